use std::sync::Arc;

use bevy_ecs::world::World;
use course::{Piece, Place, Role};
use nightlane_sim::{Autopilot, Horizon, LaneOf, RoadSegment, State, install, step};
use road::{Kind, Side};

use crate::{course, first};

fn far_sighted(seed: &str, s: f64) -> World {
    let (course, mut world) = (course(seed), World::new());
    world.insert_resource(Horizon(1100.0));
    let mut state = State::placed(&course, crate::empty_road(), Place { branch: Side::Right, s });
    state.car.speed = 70.0;
    install(&mut world, course, state);
    world
}

fn pieces(world: &mut World) -> Vec<Arc<Piece>> {
    world.query::<&RoadSegment>().iter(world).map(|segment| segment.0.clone()).collect()
}

#[test]
fn both_branches_are_there_on_the_approach_and_the_other_goes_once_hidden() {
    let fork = first(&course("view"), Kind::Fork);
    let other_within = |s: f64, reach: f64| {
        let pieces = pieces(&mut far_sighted("view", s));
        pieces
            .iter()
            .filter(|piece| {
                piece.segment.branch == Some(Side::Left) && (piece.along - s).abs() < reach
            })
            .count()
    };
    assert!(other_within(fork - 300.0, 900.0) >= 5);
    assert!(other_within(fork + 400.0, 300.0) >= 4);
    assert_eq!(other_within(fork + 1250.0, 300.0), 0);
}

#[test]
fn every_deck_of_a_stack_has_its_own_lanes() {
    let stretch = course("view").stretches(0.0..1.0).next().unwrap();
    let decks: Vec<_> = stretch.pieces.iter().filter(|piece| piece.role == Role::Deck).collect();
    let mut world = far_sighted("view", decks[decks.len() / 4].along);
    let owners: Vec<_> = world.query::<&LaneOf>().iter(&world).map(|lane| lane.0).collect();
    for deck in [decks[decks.len() / 4], decks[decks.len() * 3 / 4]] {
        let lanes = owners
            .iter()
            .filter(|owner| world.get::<RoadSegment>(**owner).unwrap().0.id == deck.id);
        assert_eq!(lanes.count(), 4);
    }
}

#[test]
fn driving_1000_km_leaves_no_entity_behind() {
    let mut world = far_sighted("far", 0.0);
    let mut pilot = Autopilot::new(Default::default());
    while world.resource::<State>().furthest < 1_000_000.0 {
        let command = pilot.command(&world);
        step(&mut world, command);
    }
    let driven = world.entities().count_spawned();
    let state = world.resource::<State>().clone();
    let mut fresh = far_sighted("far", 0.0);
    step(&mut fresh, Default::default());
    nightlane_sim::restore(&mut fresh, state);
    assert_eq!(driven, fresh.entities().count_spawned());
}
