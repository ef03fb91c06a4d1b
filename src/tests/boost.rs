//! Boost on the keys. The pad's and the touch screen's tests are with those.

use std::fs;

use sim::{SchoolEvent, Task};

use super::{fixtures::fixture, *};
use crate::save::Control;

/// This lesson starts with boost in its store.
pub fn boost_lesson() -> &'static SchoolEvent {
    SchoolEvent::all().iter().find(|it| matches!(it.task, Task::BoostSeconds(_))).unwrap()
}

impl Game {
    pub(super) fn with_full_boost() -> Game {
        Game::driving(Plan::drive(boost_lesson().setup(), Vec::new()))
    }

    fn burns_on(&mut self, key: KeyCode) -> bool {
        self.hold(key);
        self.play(0.3, 30.0);
        let is_burning = self.state().boost().unwrap().is_burning;
        self.release(key);
        self.play(0.1, 30.0);
        is_burning
    }
}

#[test]
fn either_key_boosts_while_it_is_held_and_the_run_verifies() {
    let mut game = Game::with_full_boost();
    game.hold(KeyCode::ArrowUp);
    let burnt = [KeyCode::ShiftLeft, KeyCode::KeyZ, KeyCode::Slash].map(|key| game.burns_on(key));
    assert_eq!(burnt, [true, false, true]);
    assert!(!game.state().boost().unwrap().is_burning);
    game.end_run();
    assert_eq!(run::verify(&game.saved()[0]), Ok(()));
}

#[test]
fn in_classic_the_key_does_nothing_to_the_run() {
    let [plain, boosted] = [KeyCode::KeyZ, KeyCode::ShiftLeft].map(|key| {
        let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
        game.hold(KeyCode::ArrowUp);
        game.hold(key);
        game.play(2.0, 30.0);
        game.end_run();
        game.saved()
    });
    assert!(plain == boosted && run::verify(&boosted[0]).is_ok());
}

#[test]
fn it_is_rebound_on_the_controls_page() {
    let mut game = Game::open(|_| ());
    game.choose(&["Settings", "Keys", "Boost"]);
    game.tap(KeyCode::KeyB);
    assert_eq!(game.item("Boost").value, "B");

    let mut game = Game::open_in(game.home);
    game.begin(Plan::drive(boost_lesson().setup(), Vec::new()));
    assert_eq!([KeyCode::ShiftLeft, KeyCode::KeyB].map(|key| game.burns_on(key)), [false, true]);
}

#[test]
fn released_settings_keep_every_key_and_button_and_boost_takes_free_ones() {
    let released = fs::read_to_string(fixture("settings.ron")).unwrap();
    let rebound = released
        .replace(
            r#"["Space", "ShiftRight"], pad: "South""#,
            r#"["ShiftLeft", "Slash"], pad: "East""#,
        )
        .replace(r#"["KeyC"], pad: "North""#, r#"["KeyZ"], pad: "RightTrigger""#);
    let mut game = Game::open(|home| fs::write(home.join("settings.ron"), &rebound).unwrap());
    let controls = game.world().resource::<Settings>().controls.clone();
    let bound = |control| (controls.keys(control).collect::<Vec<_>>(), controls.button(control));
    assert_eq!(
        [Control::Handbrake, Control::Camera, Control::Boost].map(bound),
        [
            (vec![KeyCode::ShiftLeft, KeyCode::Slash], GamepadButton::East),
            (vec![KeyCode::KeyZ], GamepadButton::RightTrigger),
            (vec![KeyCode::Period, KeyCode::KeyQ], GamepadButton::LeftThumb),
        ]
    );
    assert!(game.notices.is_empty() && game.files("") == ["settings.ron"]);

    game.begin(Plan::drive(boost_lesson().setup(), Vec::new()));
    assert_eq!([KeyCode::ShiftLeft, KeyCode::KeyQ].map(|key| game.burns_on(key)), [false, true]);
}
