//! A whole Dawn, and one that runs out of time.

use road::Side;
use run::Link;
use sim::{End, TrafficLevel};

use super::*;
use crate::{format, play::MedalTimes};

fn dawn() -> Plan {
    let setup = setup_3(Mode::Dawn);
    Plan::drive(setup.clone().with_terms(setup.terms.with_level(TrafficLevel::Light)), Vec::new())
}

#[test]
fn the_hud_follows_the_forks_and_the_results_add_up_the_score_and_draw_the_route() {
    let mut game = Game::with_hud(dawn());
    game.wait_for(|world| world.resource::<MedalTimes>().medals.is_some());
    assert!(game.rivals().is_empty(), "no ghost can pace a score");
    let plan = game.world().resource::<Session>().dawn.clone().unwrap();
    let heavy = plan.forks[0].heavy;
    let taken = [heavy, Side::Right, Side::Left];
    let forks: String = taken.iter().map(|side| side.pick(['L', 'R'])).collect();
    assert!(game.shows(&plan.start_seconds.to_string()) && !game.shows("Calm"));
    game.lend_wheel(Pilot::auto(forks.parse().unwrap()));

    game.play_until(|state| state.furthest > plan.forks[0].fork.nose - 400.0);
    let signs = heavy.pick([["◀  Heavy ×2", "Calm  ▶"], ["◀  Calm", "Heavy ×2  ▶"]]);
    assert!(signs.iter().all(|sign| game.shows(sign)), "{:?}", game.hud());
    game.play_until(|state| state.dawn().unwrap().checkpoints == 1);
    assert!(game.shows(&format!("+{} s", plan.checkpoints[0].seconds)) && !game.shows("Calm"));
    assert!(game.hud().contains(&"points ×2".to_owned()));
    game.play_until(|state| state.dawn().unwrap().checkpoints == 2);
    assert!(!game.hud().contains(&"points ×2".to_owned()));

    game.play_until(|state| state.end.is_some());
    game.play(1.0, 20.0);
    let (run, page) = (game.saved().remove(0), game.page().clone());
    assert_eq!(
        (run.outcome().end, &page.title),
        (End::Finished, &format::points(run.outcome().score))
    );
    assert_eq!(page.scorecard.lines.iter().map(|line| line.1).sum::<u64>(), run.outcome().score);
    assert!(
        ["Distance", "Heavy branches", "Time left"].iter().all(|name| page
            .scorecard
            .lines
            .iter()
            .any(|line| line.0 == *name))
    );
    assert!(page.banner.contains("medal") || page.note.contains("Bronze needs"));
    let route = page.scorecard.route.unwrap();
    assert_eq!(
        (&route.taken[..], route.caption()),
        (&taken[..], format!("Route {} of 8", heavy.pick([3, 7])))
    );

    game.paste(&Link::of_run(&run).unwrap().to_text());
    assert!(
        game.page().banner.ends_with("score to beat") && game.page().scorecard.route == Some(route)
    );
}

#[test]
fn the_clock_beats_when_it_is_low_unless_flashing_is_reduced_and_the_results_say_that_it_ran_out() {
    let mut game = Game::with_hud(dawn());
    let swells = |game: &mut Game| {
        (0..10).any(|_| {
            game.frame(0.1);
            let world = game.world();
            let mut texts = world.query::<(&Text, &UiTransform)>();
            texts.iter(world).any(|(text, it)| text.0.parse::<f64>().is_ok() && it.scale.x > 1.05)
        })
    };
    game.play(2.0, 10.0);
    assert!(!swells(&mut game));
    game.play_until(|state| state.dawn().unwrap().seconds_left < 8.0);
    assert!(swells(&mut game));
    game.world().resource_mut::<Settings>().reduced_flashing = true;
    assert!(!swells(&mut game));

    game.until(Phase::Over);
    game.frame(0.0);
    let page = game.page();
    assert!(page.kicker.starts_with("out of time") && page.note.starts_with("Time ran out "));
    assert_eq!(page.scorecard.route.as_ref().unwrap().caption(), "0 of 3 forks");
}
