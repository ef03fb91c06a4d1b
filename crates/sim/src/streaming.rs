//! Segment entities: spawned ahead of the car, despawned behind it and on the branch not taken.

use std::{collections::BTreeMap, sync::Arc};

use bevy_ecs::prelude::*;
use course::{Course, Piece, PieceId, Role, Stretch};
use road::{Lane, Side};

use crate::{Footing, State};

/// The segments that should exist are chosen again each time the car has gone this far.
const REFRESH_METRES: f64 = 20.0;
/// This many metres of road are kept behind a car that is clearly going forward.
const BEHIND: f64 = 200.0;
/// Below this speed in m/s the car could turn round before a far view was ready.
const TURNING_SPEED: f64 = 20.0;

/// The course of the simulation that is installed in a world.
#[derive(Resource, Clone)]
pub struct ActiveCourse(pub Arc<Course>);

/// Segments exist within this many metres of the car. It never changes what the car does.
#[derive(Resource, Clone, Copy, Debug)]
pub struct Horizon(pub f64);

impl Default for Horizon {
    fn default() -> Self {
        Self(BEHIND)
    }
}

/// Keeps as much road behind the car as ahead of it, for a camera that looks back.
#[derive(Resource, Clone, Copy, Debug, Default)]
pub struct RearView(pub bool);

/// A segment entity. Its meshes, colliders and lamps are its children, and are despawned with it.
#[derive(Component, Clone)]
pub struct RoadSegment(pub Arc<Piece>);

/// A lane entity.
#[derive(Component, Clone, Debug)]
pub struct RoadLane(pub Lane);

/// The segment entity that a lane belongs to.
#[derive(Component)]
#[relationship(relationship_target = Lanes)]
pub struct LaneOf(pub Entity);

/// A segment's lane entities, which are despawned with it.
#[derive(Component)]
#[relationship_target(relationship = LaneOf, linked_spawn)]
pub struct Lanes(Vec<Entity>);

#[derive(Resource, Default)]
pub(crate) struct SpawnedSegments {
    pub entities: BTreeMap<PieceId, Entity>,
    chosen_for: Option<Viewpoint>,
}

/// The segments are chosen again whenever this changes.
#[derive(Clone, Copy, PartialEq)]
struct Viewpoint {
    /// The car's distance, in whole steps of [`REFRESH_METRES`].
    step: i64,
    branch: Option<Side>,
    looks_back: bool,
}

pub(crate) fn stream_segments(
    mut commands: Commands,
    mut spawned: ResMut<SpawnedSegments>,
    course: Res<ActiveCourse>,
    horizon: Res<Horizon>,
    rear_view: Res<RearView>,
    footing: Res<Footing>,
    state: Res<State>,
) {
    let s = state.car.place.s;
    let looks_back = rear_view.0 || state.car.velocity().0 < TURNING_SPEED;
    let branch = footing.piece.segment.branch;
    let view = Some(Viewpoint { step: (s / REFRESH_METRES) as i64, branch, looks_back });
    if spawned.chosen_for == view {
        return;
    }
    spawned.chosen_for = view;

    let behind = if looks_back { horizon.0 } else { BEHIND };
    let circles_back = course.0.race().is_some();
    let mut kept = BTreeMap::new();
    // A side road can come into view well before the place where it meets ours.
    for stretch in course.0.stretches(s - behind - 60.0..s + 2.0 * horizon.0) {
        let wanted = |piece: &&Arc<Piece>| {
            (circles_back || piece.along > s - behind - 60.0)
                && piece.segment.may_reach(footing.frame.position, horizon.0)
                && !is_hidden(&stretch, piece, &footing)
        };
        for piece in stretch.pieces.iter().filter(wanted) {
            let entity =
                spawned.entities.remove(&piece.id).unwrap_or_else(|| spawn(&mut commands, piece));
            kept.insert(piece.id, entity);
        }
    }
    for gone in std::mem::replace(&mut spawned.entities, kept).into_values() {
        commands.entity(gone).despawn();
    }
}

/// Whether a piece is on the branch not taken, behind the ridge between the two.
fn is_hidden(stretch: &Stretch, piece: &Piece, footing: &Footing) -> bool {
    let (ours, curve) = (footing.piece.segment.branch, piece.segment.curve());
    piece.role == Role::Main
        && ours.is_some_and(|ours| piece.segment.branch == Some(ours.other()))
        && [curve.start, curve.end].iter().all(|end| stretch.screens(footing.frame.position, *end))
}

fn spawn(commands: &mut Commands, piece: &Arc<Piece>) -> Entity {
    let segment = commands.spawn(RoadSegment(piece.clone())).id();
    for lane in piece.segment.lanes() {
        commands.spawn((RoadLane(lane), LaneOf(segment)));
    }
    segment
}

/// Chooses the segments now, wherever the car was before.
pub(crate) fn refresh(world: &mut World) {
    world.get_resource_or_init::<SpawnedSegments>().chosen_for = None;
    world.run_system_cached(stream_segments).expect("an installed simulation has its resources");
}

pub(crate) fn clear(world: &mut World) {
    let spawned = std::mem::take(&mut *world.get_resource_or_init::<SpawnedSegments>());
    for entity in spawned.entities.into_values() {
        world.despawn(entity);
    }
}
