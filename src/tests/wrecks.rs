use course::Place;
use road::Side;
use sim::Footing;

use super::*;
use crate::play::{CarPlaced, Origin, PlayerCar, TrafficCar, Tumbling};

/// Everything that tumbles: whether it is the player's car, and its true position.
fn bodies(world: &mut World) -> Vec<(bool, bevy::math::DVec3)> {
    let mut all = world.query_filtered::<(&Transform, Has<PlayerCar>), With<Tumbling>>();
    all.iter(world)
        .map(|(place, own)| (own, world.resource::<Origin>().world(place.translation)))
        .collect()
}

#[test]
fn a_wreck_tumbles_with_the_struck_vehicle_and_nothing_falls_through_the_road_even_at_1000_km() {
    let course = Course::new(setup(Mode::Endless).course);
    for (s, fps) in [
        (500.0, 60.0),
        (2600.0, 12.0),
        (5200.0, 144.0),
        (1e6, 60.0),
        (1e6 + 2500.0, 5.0),
        (1e6 + 5000.0, 30.0),
    ] {
        let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
        let mut state =
            sim::State::placed(&course, game.state().terms, Place { branch: Side::Right, s });
        (state.car.speed, state.car.damage, state.tick) = (80.0, 0.9, (s / 70.0 * 120.0) as u32);
        sim::restore(game.world(), state);
        game.world().trigger(CarPlaced);
        game.hold(KeyCode::ArrowUp);
        game.until(Phase::Wreck);

        let (hash, place) = (game.state().hash(), game.state().car.place);
        let struck = game.state().blow.unwrap().vehicle;
        let (mut most_tilted, mut travelled) = (1.0_f32, 0.0);
        while game.phase() == Phase::Wreck {
            game.frame(1.0 / fps);
            for (own, at) in bodies(game.world()) {
                let pieces = course
                    .stretches(place.s - 400.0..place.s + 400.0)
                    .flat_map(|stretch| stretch.pieces.clone());
                let beneath = pieces
                    .filter(|piece| piece.role == course::Role::Main)
                    .map(|piece| piece.segment.nearest(at));
                for near in beneath.filter(|near| near.outside < 0.0) {
                    assert!(
                        at.y > near.height - 0.3,
                        "{} m under the road at {s}",
                        near.height - at.y
                    );
                }
                if own {
                    travelled = at.distance(Footing::new(&course, place).frame.position);
                }
            }
            let world = game.world();
            most_tilted = most_tilted.min(
                world.query_filtered::<&Transform, With<PlayerCar>>().single(world).unwrap().up().y,
            );
        }
        let world = game.world();
        let thrown = world
            .query_filtered::<&TrafficCar, With<Tumbling>>()
            .iter(world)
            .any(|thrown| Some(thrown.vehicle.id) == struck);
        assert!(
            most_tilted < 0.8 && travelled > 10.0 && (thrown || struck.is_none()),
            "{most_tilted} {travelled} at {s}"
        );
        assert_eq!(game.state().hash(), hash);

        game.tap(KeyCode::KeyR);
        assert!(bodies(game.world()).is_empty());
    }
}
