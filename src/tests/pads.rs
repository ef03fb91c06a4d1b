use bevy::input::gamepad::{
    GamepadConnection, GamepadConnectionEvent, GamepadRumbleRequest, RawGamepadAxisChangedEvent,
    RawGamepadButtonChangedEvent, RawGamepadEvent,
};

use super::*;

struct Pad(Entity);

impl Pad {
    fn plug_in(game: &mut Game) -> Pad {
        let pad = game.world().spawn_empty().id();
        let connection =
            GamepadConnection::Connected { name: "pad".into(), vendor_id: None, product_id: None };
        game.world().write_message(GamepadConnectionEvent::new(pad, connection));
        game.frame(0.0);
        Pad(pad)
    }

    fn squeeze(&self, game: &mut Game, button: GamepadButton, travel: f32) {
        game.world().write_message(RawGamepadEvent::Button(RawGamepadButtonChangedEvent::new(
            self.0, button, travel,
        )));
        game.frame(0.01);
    }

    fn tap(&self, game: &mut Game, button: GamepadButton) {
        [1.0, 0.0].into_iter().for_each(|travel| self.squeeze(game, button, travel));
    }

    fn lean(&self, game: &mut Game, x: f32) {
        game.world().write_message(RawGamepadEvent::Axis(RawGamepadAxisChangedEvent::new(
            self.0,
            GamepadAxis::LeftStickX,
            x,
        )));
        game.play(0.1, 60.0);
    }
}

#[test]
fn a_pad_plugged_in_mid_run_steers_by_degrees_and_pulling_it_out_pauses() {
    let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
    game.play(0.5, 60.0);
    let pad = Pad::plug_in(&mut game);
    pad.squeeze(&mut game, GamepadButton::RightTrigger2, 0.5);
    pad.lean(&mut game, -0.09);
    assert_eq!(game.world().resource::<sim::Command>().steer(), 0.0);
    pad.lean(&mut game, -0.5);
    let command = *game.world().resource::<sim::Command>();
    assert!(
        (0.45..0.55).contains(&command.throttle()) && (-0.35..-0.2).contains(&command.steer()),
        "{command:?}"
    );

    game.world().write_message(GamepadConnectionEvent::new(pad.0, GamepadConnection::Disconnected));
    game.play(0.1, 60.0);
    assert_eq!(
        (game.phase(), &game.notices),
        (Phase::Paused, &vec!["Pad connected".to_owned(), "Pad disconnected".to_owned()])
    );
    game.tap(KeyCode::Escape);
    game.play(1.5, 60.0);
    assert_eq!(*game.world().resource::<sim::Command>(), default());
}

#[test]
fn a_pad_does_nothing_while_another_window_has_the_focus() {
    let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
    let pad = Pad::plug_in(&mut game);
    game.focus(false);
    for button in [GamepadButton::DPadDown, GamepadButton::South, GamepadButton::Start] {
        pad.tap(&mut game, button);
    }
    assert_eq!((game.phase(), game.world().resource::<Menu>().focus().row), (Phase::Paused, 0));
    game.focus(true);
    pad.tap(&mut game, GamepadButton::South);
    assert_eq!(game.phase(), Phase::Countdown);
}

#[test]
fn a_pad_alone_chooses_a_mode_drives_feels_a_wreck_and_watches_it() {
    let mut game = Game::open(|_| ());
    game.world().resource_mut::<menus::ChosenFreeway>().0 = setup(Mode::Endless).course;
    let pad = Pad::plug_in(&mut game);
    let (up, down, accept) = (GamepadButton::DPadUp, GamepadButton::DPadDown, GamepadButton::South);
    let to_classic = [down, down, down, accept, up, up, GamepadButton::DPadRight];
    for button in to_classic.into_iter().chain([down, down, accept]) {
        pad.tap(&mut game, button);
    }
    pad.squeeze(&mut game, GamepadButton::RightTrigger2, 1.0);
    assert_eq!(game.plan().setup, setup(Mode::Sprint));
    game.until(Phase::Wreck);
    let mut requests = game.world().resource_mut::<Messages<GamepadRumbleRequest>>();
    assert!(requests.drain().any(|request| matches!(request, GamepadRumbleRequest::Add { intensity, .. } if intensity.strong_motor > 0.3)));
    for button in [
        GamepadButton::South,
        GamepadButton::DPadDown,
        GamepadButton::DPadDown,
        GamepadButton::South,
    ] {
        pad.tap(&mut game, button);
    }
    assert!(game.world().resource::<Session>().plan.replaying().is_some());
}

#[test]
fn a_pads_button_boosts_and_a_late_press_of_it_leaves_the_results_open() {
    let mut game = Game::with_full_boost();
    let pad = Pad::plug_in(&mut game);
    pad.squeeze(&mut game, GamepadButton::RightTrigger2, 1.0);
    pad.squeeze(&mut game, GamepadButton::East, 1.0);
    game.play(0.5, 30.0);
    assert!(game.state().boost().unwrap().is_burning);

    pad.squeeze(&mut game, GamepadButton::East, 0.0);
    game.end_run();
    pad.tap(&mut game, GamepadButton::East);
    assert!(game.page().kicker.starts_with("stopped"));
    game.play(1.0, 30.0);
    pad.tap(&mut game, GamepadButton::East);
    assert_eq!(game.page().title, "NIGHTLANE");
}
