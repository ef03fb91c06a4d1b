//! Boost is felt through the pad, and any car can be wrecked at its speed.

use bevy::input::gamepad::GamepadRumbleRequest;
use course::{Place, Rules};
use road::Side;
use sim::{CarModel, Command, SchoolEvent, Task, Terms};

use super::*;
use crate::play::{CarPlaced, Origin, PlayerCar};

#[test]
fn boost_kicks_the_pad_and_then_throbs_until_it_ends() {
    let teaches_boost = |event: &&SchoolEvent| matches!(event.task, Task::BoostSeconds(_));
    let lesson = SchoolEvent::all().iter().find(teaches_boost).unwrap();
    let mut game = Game::driving(Plan::drive(lesson.setup(), Vec::new()));
    game.world().spawn(Gamepad::default());
    let mut felt = |boost: bool| {
        let mut strengths = Vec::new();
        for _ in 0..8 {
            sim::step(game.world(), Command::new(0.0, 1.0, 0.0).with_boost(boost));
            // Only the real clock moves, so that the game runs no tick of its own.
            game.world().resource_mut::<Time<Virtual>>().pause();
            game.frame(0.06);
            for request in game.world().resource_mut::<Messages<GamepadRumbleRequest>>().drain() {
                if let GamepadRumbleRequest::Add { intensity, .. } = request {
                    strengths.push(intensity.strong_motor);
                }
            }
        }
        strengths
    };
    assert!(felt(false).is_empty());
    let pulses = felt(true);
    assert!(pulses.len() >= 3 && pulses[0] > 2.0 * pulses[1] && pulses[1] > 0.1, "{pulses:?}");
    assert!(felt(false).is_empty());
}

#[test]
fn every_car_tumbles_on_the_road_when_it_is_wrecked_at_boosted_speed() {
    for &car in CarModel::ALL {
        let terms = Terms::from(Mode::Endless).with_car(car);
        let setup = setup(Mode::Endless).with_rules(Rules::V3).with_terms(terms);
        let course = setup.build_course();
        let mut game = Game::driving(Plan::drive(setup, Vec::new()));
        let mut state = sim::State::placed(&course, terms, Place { branch: Side::Right, s: 500.0 });
        (state.car.speed, state.car.damage) = (1.15 * car.top_speed(), 1.0);
        sim::restore(game.world(), state);
        game.world().trigger(CarPlaced);
        game.until(Phase::Wreck);

        let pieces: Vec<_> = course.route(&default()).take(40).collect();
        let mut most_tilted = 1.0_f32;
        while game.phase() == Phase::Wreck {
            game.frame(1.0 / 30.0);
            let world = game.world();
            let body =
                *world.query_filtered::<&Transform, With<PlayerCar>>().single(world).unwrap();
            let at = world.resource::<Origin>().world(body.translation);
            for near in pieces.iter().map(|piece| piece.segment.nearest(at)) {
                assert!(near.outside >= 0.0 || at.y > near.height - 0.3, "{car} is under the road");
            }
            most_tilted = most_tilted.min(body.up().y);
        }
        assert!(most_tilted < 0.8, "{car}");
    }
}
