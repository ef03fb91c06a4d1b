//! When the screen saver is held off.

use run::Timeline;

use super::*;
use crate::platform::KeepAwake;

fn is_held(game: &mut Game) -> bool {
    game.play(0.1, 60.0);
    game.world().resource::<KeepAwake>().0
}

#[test]
fn the_screen_stays_awake_for_a_drive_and_not_for_the_menus() {
    let mut game = Game::open(|_| ());
    assert!(!is_held(&mut game), "the title's car is driving, but behind a menu");
    game.begin(Plan::drive(setup(Mode::Endless), Vec::new()));
    assert!(is_held(&mut game));
    game.tap(KeyCode::Escape);
    assert!(!is_held(&mut game));
    game.tap(KeyCode::Escape);
    assert!(is_held(&mut game));
    game.end_run();
    assert!(!is_held(&mut game));
}

#[test]
fn a_replay_keeps_the_screen_awake_only_while_it_plays_in_a_focused_window() {
    let run = headless(setup(Mode::Cruise), me(), Pilot::auto(default()), 600);
    let mut game = Game::driving(Plan::watch(Timeline::new(run).unwrap(), Vec::new()));
    for focused in [true, false, true] {
        game.focus(focused);
        assert_eq!((is_held(&mut game), game.phase()), (focused, Phase::Running));
    }
    game.until(Phase::Paused);
    assert!(!is_held(&mut game), "the replay has reached its end");
}
