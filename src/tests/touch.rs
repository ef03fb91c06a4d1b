//! Driving by touch.

use bevy::input::touch::TouchPhase;
use road::Lane;
use sim::Command;

use super::*;
use crate::{
    platform::SafeArea,
    play::touch::{Thumbs, layout},
    save::Control,
};

impl Game {
    /// On a phone on its side, with the countdown just over.
    fn on_a_phone() -> Game {
        Game::driving(Plan::drive(setup(Mode::Endless), Vec::new())).touched()
    }

    fn touched(self) -> Game {
        let mut game = self;
        game.world().spawn(Window { resolution: (844, 390).into(), ..default() });
        game.finger(9, TouchPhase::Started, Vec2::ZERO);
        game.finger(9, TouchPhase::Ended, Vec2::ZERO);
        game.frame(0.0);
        game
    }

    fn finger(&mut self, id: u64, phase: TouchPhase, position: Vec2) {
        let window = Entity::PLACEHOLDER;
        self.world().write_message(TouchInput { phase, position, window, force: None, id });
    }

    /// The thumb lands well off the control's centre, as thumbs do.
    fn thumb(&mut self, id: u64, phase: TouchPhase, control: Control) {
        let controls = &self.world().resource::<Thumbs>().controls;
        let centre = controls.iter().find(|it| it.control == control).unwrap().centre;
        self.finger(id, phase, centre + Vec2::new(-35.0, -30.0));
    }

    fn pedals(&mut self) -> (f64, f64) {
        self.play(0.2, 30.0);
        let command = *self.world().resource::<Command>();
        (command.throttle(), command.brake())
    }
}

#[test]
fn each_tap_is_one_lane_while_the_other_thumb_holds_the_throttle() {
    for fps in [5.0, 60.0] {
        let mut game = Game::on_a_phone();
        game.thumb(1, TouchPhase::Started, Control::Throttle);
        game.play(3.0, fps);
        for (control, lane) in [(Control::Left, -1), (Control::Right, 0)] {
            game.thumb(2, TouchPhase::Started, control);
            game.thumb(2, TouchPhase::Ended, control);
            game.play(2.0, fps);
            assert!((game.state().car.lateral - Lane::centre(lane)).abs() < 0.01, "at {fps}");
        }
        assert_eq!(game.pedals(), (1.0, 0.0));
    }
}

#[test]
fn a_thumb_slides_from_pedal_to_pedal_and_keeps_its_hold_when_it_strays() {
    let mut game = Game::on_a_phone();
    game.thumb(1, TouchPhase::Started, Control::Throttle);
    assert_eq!(game.pedals(), (1.0, 0.0));
    game.thumb(1, TouchPhase::Moved, Control::Brake);
    assert_eq!(game.pedals(), (0.0, 1.0));
    game.finger(1, TouchPhase::Moved, Vec2::new(600.0, 20.0));
    assert_eq!(game.pedals(), (0.0, 1.0));
    game.finger(1, TouchPhase::Canceled, Vec2::ZERO);
    assert_eq!(game.pedals(), (0.0, 0.0));
}

#[test]
fn the_automatic_throttle_is_open_unless_the_brake_is_on_and_its_run_verifies() {
    let mut game = Game::on_a_phone();
    game.world().resource_mut::<Settings>().automatic_throttle = true;
    game.play(2.0, 30.0);
    assert_eq!(game.pedals(), (1.0, 0.0));
    game.thumb(1, TouchPhase::Started, Control::Brake);
    assert_eq!(game.pedals(), (0.0, 1.0));
    game.end_run();
    assert_eq!(run::verify(&game.saved()[0]), Ok(()));
}

#[test]
fn a_thumb_that_slides_onto_the_boost_keeps_the_throttle_open_and_classic_has_none() {
    let mut game = Game::with_full_boost().touched();
    let centre = |game: &mut Game, control: Control| {
        let controls = &game.world().resource::<Thumbs>().controls;
        controls.iter().find(|it| it.control == control).map(|it| it.centre)
    };
    for (phase, control) in [
        (TouchPhase::Started, Control::Throttle),
        (TouchPhase::Moved, Control::Boost),
        (TouchPhase::Moved, Control::Throttle),
    ] {
        let at = centre(&mut game, control).unwrap();
        game.finger(1, phase, at);
        assert_eq!(game.pedals(), (1.0, 0.0));
        assert_eq!(game.state().boost().unwrap().is_burning, control == Control::Boost);
    }
    assert_eq!(centre(&mut Game::on_a_phone(), Control::Boost), None);
}

#[test]
fn the_controls_go_when_a_key_is_pressed() {
    let mut game = Game::on_a_phone();
    assert!(!game.world().resource::<Thumbs>().controls.is_empty());
    game.tap(KeyCode::KeyW);
    assert!(game.world().resource::<Thumbs>().controls.is_empty());
}

#[test]
fn on_any_phone_the_controls_are_apart_large_enough_and_inside_the_safe_area() {
    let on_its_side = SafeArea { left: 47.0, right: 47.0, bottom: 21.0, top: 0.0 };
    let upright = SafeArea { top: 47.0, bottom: 34.0, ..default() };
    let phones = [
        (844.0, 390.0, on_its_side),
        (568.0, 320.0, default()),
        (390.0, 844.0, upright),
        (320.0, 568.0, default()),
    ];
    let layouts = [(false, false), (false, true), (true, false), (true, true)];
    for ((width, height, safe), (automatic, has_boost)) in
        phones.into_iter().flat_map(|phone| layouts.map(|layout| (phone, layout)))
    {
        let area = Rect::new(safe.left, safe.top, width - safe.right, height - safe.bottom);
        let controls = layout(Vec2::new(width, height), safe, automatic, has_boost);
        for (index, one) in controls.iter().enumerate() {
            assert!(one.diameter >= 48.0 && area.inflate(-one.diameter / 2.0).contains(one.centre));
            for other in &controls[..index] {
                let apart =
                    one.centre.distance(other.centre) > one.diameter.midpoint(other.diameter);
                assert!(apart, "{one:?} and {other:?} at {width}");
            }
        }
    }
}

#[test]
fn the_time_spent_in_another_tab_is_not_driven() {
    let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
    game.play(1.0, 30.0);
    let tick = game.state().tick;
    game.world().write_message(WindowFocused { window: Entity::PLACEHOLDER, focused: false });
    game.frame(60.0);
    assert_eq!((game.phase(), game.state().tick), (Phase::Paused, tick));
}
