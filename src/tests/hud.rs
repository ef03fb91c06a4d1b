//! The HUD's words. Nothing is laid out or drawn.

use bevy::text::FontAtlasSet;
use run::Timeline;
use sim::{CarModel, Source, Task};

use super::{boost::boost_lesson, *};
use crate::{format, ui};

impl Game {
    /// On the start line, with the countdown just over.
    pub(super) fn with_hud(plan: Plan) -> Game {
        let mut game = Game::open_with(Arc::new(tempfile::tempdir().unwrap()), |app| {
            app.init_resource::<Assets<Font>>()
                .init_resource::<Assets<Image>>()
                .init_resource::<FontAtlasSet>()
                .init_resource::<UiScale>()
                .add_plugins((ui::plugin, ui::hud_window_plugin));
        });
        game.begin(plan);
        game
    }

    /// Gives every text that would be on the screen.
    pub(super) fn hud(&mut self) -> Vec<String> {
        let world = self.world();
        let mut texts = world.query::<(Entity, &Text)>();
        let is_shown = |text: Entity| {
            let parent = |child: &Entity| world.get::<ChildOf>(*child).map(ChildOf::parent);
            std::iter::successors(Some(text), parent).all(|entity| {
                world.get::<Visibility>(entity) != Some(&Visibility::Hidden)
                    && world.get::<Node>(entity).is_some_and(|node| node.display != Display::None)
            })
        };
        texts
            .iter(world)
            .filter(|(text, _)| is_shown(*text))
            .map(|(_, text)| text.0.clone())
            .collect()
    }

    pub(super) fn shows(&mut self, words: &str) -> bool {
        self.hud().iter().any(|text| text.contains(words))
    }

    #[track_caller]
    pub(super) fn play_until(&mut self, has_come: impl Fn(&sim::State) -> bool) {
        let came = (0..4000).any(|_| {
            self.frame(0.2);
            has_come(self.state())
        });
        assert!(came, "{:?}", self.state());
    }
}

#[test]
fn a_lesson_shows_its_goal_and_keys_at_first_and_then_its_progress() {
    let lesson = boost_lesson();
    let Task::BoostSeconds(needed) = lesson.task else { unreachable!() };
    let mut game = Game::with_hud(Plan::drive(lesson.setup(), Vec::new()));
    for words in [&lesson.goal, "Left Shift  boost", &format!("Seconds of boost  0 / {needed}")] {
        assert!(game.shows(words), "{words} in {:?}", game.hud());
    }
    game.hold(KeyCode::ArrowUp);
    game.hold(KeyCode::ShiftLeft);
    game.play(1.2, 30.0);
    assert!(game.shows("BOOSTING") && game.shows(&format!("boost  1 / {needed}")));
    game.play_until(|state| state.furthest > 200.0);
    assert!(!game.shows(&lesson.goal) && game.shows("✓"));
}

#[test]
fn a_hit_spills_the_boost_and_gives_grace_and_clean_driving_mends() {
    let mut game = Game::with_hud(Plan::drive(setup_3(Mode::Endless), Vec::new()));
    game.hold(KeyCode::ArrowUp);
    game.play_until(|state| state.car.damage > 0.0);
    assert!(game.shows("%  ·  grace"), "{:?}", game.hud());
    game.lend_wheel(Pilot::auto(default()));
    let mends = (0..600).any(|_| {
        game.frame(0.2);
        game.shows("%  ·  mending")
    });
    assert!(mends);

    game.begin(Plan::drive(boost_lesson().setup(), Vec::new()));
    game.hold(KeyCode::ArrowUp);
    game.play(0.1, 60.0);
    assert!(game.shows("BOOST FULL"));
    game.play_until(|state| state.boost().unwrap().charge < 0.5);
    assert!(game.shows("BOOST SPILT"), "{:?}", game.hud());
}

#[test]
fn feats_are_named_with_their_points_and_add_up_on_one_line_for_each_kind() {
    let mut game = Game::with_hud(Plan::drive(setup_3(Mode::Endless), Vec::new()));
    game.lend_wheel(Pilot::auto(default()));
    let tick_by_tick = (0..20_000).find_map(|_| {
        game.frame(sim::TICK_SECONDS);
        game.state().score.award.filter(|award| award.source == Source::ClosePass)
    });
    let award = tick_by_tick.unwrap();
    assert!(game.shows(&format!("Close pass  +{}", award.points)), "{:?}", game.hud());

    game.world().write_message(play::Awarded(award));
    game.frame(0.0);
    let lines: Vec<String> =
        game.hud().into_iter().filter(|it| it.starts_with("Close pass")).collect();
    assert_eq!(lines, [format!("Close pass ×2  +{}", format::points(2 * award.points))]);
}

#[test]
fn each_version_of_the_rules_has_its_own_words_for_being_left_behind_and_only_3_has_boost() {
    for (setup, words) in
        [(setup_3(Mode::Endless), "weave for"), (setup(Mode::Endless), "catch the traffic")]
    {
        let is_classic = setup.rules == Rules::V2;
        let mut game = Game::with_hud(Plan::drive(setup, Vec::new()));
        game.play_until(sim::State::is_left_behind);
        assert!(game.shows(words));
        assert_eq!((game.shows("Classic"), game.shows("BOOST")), (is_classic, !is_classic));
    }
}

#[test]
fn the_key_for_boost_is_taught_once_there_is_some() {
    let mut game = Game::with_hud(Plan::drive(setup_3(Mode::Endless), Vec::new()));
    assert!(!game.shows("Left Shift"));
    let lesson = boost_lesson().setup();
    let course = Arc::new(lesson.build_course());
    sim::install(game.world(), course.clone(), sim::State::new(&course, lesson.terms));
    game.play(0.1, 60.0);
    assert!(game.shows("Hold  Left Shift  to use it"), "{:?}", game.hud());
}

#[test]
fn a_replay_names_its_car() {
    let hers = setup_3(Mode::Endless);
    let hers = hers.clone().with_terms(hers.terms.with_car(CarModel::Wren));
    let run = headless(hers, Driver::person("Ada"), Pilot::auto(default()), 300);
    let mut game = Game::with_hud(Plan::watch(Timeline::new(run).unwrap(), Vec::new()));
    assert!(game.shows("replay of Ada") && game.shows("endless, Wren"));
}
