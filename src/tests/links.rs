//! Opening a friend's link, by paste or as the first thing on the screen.

use course::track::built_in;
use run::Link;

use super::*;
use crate::menus::paste::take_pasted;

fn adas_run(setup: Setup) -> Run {
    headless(setup, Driver::person("Ada"), Pilot::auto(default()), 900)
}

fn link_to(run: &Run) -> String {
    format!("https://example.org/game/{}", Link::of_run(run).unwrap().to_text())
}

impl Game {
    pub(super) fn paste(&mut self, text: &str) {
        take_pasted(self.world(), text.to_owned());
        (0..3).for_each(|_| self.frame(0.0));
    }
}

#[test]
fn a_runs_link_names_its_driver_and_result_and_is_one_key_from_the_countdown() {
    let tour = Setup::new(CourseId::Region("far away".parse().unwrap()), Mode::Trial);
    for (setup, feat) in [(setup(Mode::Endless), "score"), (tour, "distance")] {
        let (run, mut game) = (adas_run(setup), Game::open(|_| ()));
        game.paste(&format!("Beat this: {}.", link_to(&run)));
        assert_eq!(game.page().banner, format!("Ada’s {feat} to beat"));
        assert_eq!(
            game.page().title,
            crate::format::result(&run.summary(), Settings::default().units)
        );

        game.tap(KeyCode::Enter);
        assert_eq!((game.phase(), &game.plan().ghosts[..]), (Phase::Countdown, &[run][..]));
    }
}

#[test]
fn a_tour_that_is_still_being_built_gives_way_to_a_later_choice() {
    let mut game = Game::open(|_| ());
    take_pasted(game.world(), "#tour=far".into());
    game.paste("#seed=near");
    assert_eq!((game.plan().setup.course.name(), &*game.page().title), ("near", "near"));
}

#[test]
fn a_linked_run_is_watched_and_leads_back_to_its_page() {
    let (run, mut game) = (adas_run(setup(Mode::Sprint)), Game::open(|_| ()));
    game.paste(&link_to(&run));
    game.tap(KeyCode::KeyV);
    assert_eq!(game.plan().replaying(), Some(&run));
    game.tap(KeyCode::Escape);
    assert_eq!(game.page().banner, "Ada’s distance to beat");
}

#[test]
fn a_seeds_link_is_driven_and_stays_chosen_on_the_title() {
    let mut game = Game::open(|_| ());
    game.paste("#seed=tokyo%20rain&mode=sprint");
    game.choose(&["Main menu"]);
    assert_eq!(game.item("Drive").caption, "Sprint, Vesper  ·  tokyo rain");
    game.choose(&["Freeway"]);
    assert_eq!(game.item("Seed").value, "tokyo rain");

    game.choose(&["Seed"]);
    game.paste("#circuit=42&laps=5");
    game.tap(KeyCode::Enter);
    let setup = &game.plan().setup;
    assert_eq!((setup.course.to_string(), setup.terms.laps), ("circuit:42".into(), 5));
}

#[test]
fn a_bad_link_gets_a_page_that_says_why_and_the_drive_in_hand_is_kept() {
    let link = link_to(&adas_run(setup(Mode::Endless)));
    let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
    game.hold(KeyCode::KeyW);
    game.play(2.0, 30.0);
    game.paste(&link[..link.len() - 9]);
    assert!(game.page().note.starts_with("This link is cut off"), "{}", game.page().note);
    assert_eq!(game.saved().len(), 1);
    game.tap(KeyCode::Enter);
    assert_eq!(game.page().title, "NIGHTLANE");
}

#[test]
fn other_text_goes_into_the_field_or_is_remarked_on() {
    let mut game = Game::open(|_| ());
    game.paste("room #4");
    assert!(game.notices[0].contains("not a link"));
    game.choose(&["Freeway", "Seed"]);
    game.paste("room #4");
    assert_eq!(game.world().resource::<Menu>().field.text, "room #4");
}

#[test]
fn the_sites_address_is_taken_from_any_link_to_it_and_other_text_is_refused() {
    let mut game = Game::open(|_| ());
    game.choose(&["Settings", "Your data", "The site's address"]);
    game.paste("example.org");
    game.tap(KeyCode::Enter);
    assert!(game.notices[0].contains("begins with https://"));
    game.tap(KeyCode::Escape);
    game.choose(&["The site's address"]);
    game.paste("https://example.org/game/#seed=42");
    game.tap(KeyCode::Enter);
    assert_eq!(game.world().resource::<Settings>().site_address, "https://example.org/game/");
}

#[test]
fn the_editor_takes_a_links_track_and_is_not_left_for_any_other_link() {
    let mut game = Game::open(|_| ()).edit(None, None);
    let track = Setup::new(CourseId::Track(built_in()[2].clone()), Mode::Trial);
    game.paste(&Link::Course(track).to_text());
    assert_eq!(game.design(), *built_in()[2]);
    game.paste("#seed=42");
    assert!(game.notices[0].contains("holds no track") && game.design() == *built_in()[2]);
}
