//! This module stands loose objects on the road: barrels at a fork's nose, and a hazard's cones,
//! tyres and crates.

use bevy::{
    math::{DVec2, DVec3, dvec2},
    prelude::*,
};
use course::{Piece, Role};
use road::Side;
use sim::{Hazard, LitterKind, RoadSegment};

use super::lathe::{OutlinePoint, lathe, point};
use crate::{
    physics::LooseObject,
    play::{CarPlaced, Stage, TrafficView},
    render::{Look, upload},
};

const BARREL: LooseObject = LooseObject { radius: 0.3, height: 0.95 };
/// Each barrel stands x metres before the nose, and y metres to the right of the seam.
const BARREL_PLACES: [DVec2; 9] = [
    dvec2(0.7, -0.32),
    dvec2(0.7, 0.32),
    dvec2(2.0, -0.31),
    dvec2(2.0, 0.31),
    dvec2(3.4, 0.0),
    dvec2(4.8, 0.0),
    dvec2(6.2, 0.0),
    dvec2(7.6, 0.0),
    dvec2(9.0, 0.0),
];

// A finish is a colour in linear RGB, followed by how strongly it glows.
const YELLOW: [f32; 4] = [1.0, 0.5, 0.03, 0.45];
const ORANGE: [f32; 4] = [1.0, 0.2, 0.02, 0.8];
const BAND: [f32; 4] = [1.0, 0.95, 0.85, 1.1];
const BLACK: [f32; 4] = [0.05, 0.05, 0.055, 0.0];
const WOOD: [f32; 4] = [0.75, 0.48, 0.22, 0.3];
const BATTEN: [f32; 4] = [0.4, 0.24, 0.1, 0.25];

// These outlines start at the bottom, and are in shares of the object's radius and height.
const BARREL_OUTLINE: &[OutlinePoint] = &[
    point(0.0, 0.0, BLACK),
    point(0.85, 0.0, YELLOW),
    point(0.95, 0.55, BAND),
    point(0.98, 0.72, YELLOW),
    point(1.0, 0.92, BLACK),
    point(1.0, 1.0, BLACK),
    point(0.0, 1.02, BLACK),
];
const CONE_OUTLINE: &[OutlinePoint] = &[
    point(0.0, 0.0, BLACK),
    point(1.3, 0.0, BLACK),
    point(1.3, 0.06, BLACK),
    point(0.9, 0.06, ORANGE),
    point(0.62, 0.42, BAND),
    point(0.42, 0.68, ORANGE),
    point(0.16, 1.0, ORANGE),
    point(0.0, 1.0, ORANGE),
];
const TYRE_OUTLINE: &[OutlinePoint] = &[
    point(0.0, 0.0, BLACK),
    point(1.1, 0.0, BLACK),
    point(1.2, 0.5, BLACK),
    point(1.1, 1.0, BLACK),
    point(0.7, 1.0, BAND),
    point(0.6, 0.8, BATTEN),
    point(0.0, 0.8, BATTEN),
];
const CRATE_OUTLINE: &[OutlinePoint] = &[
    point(0.0, 0.0, BATTEN),
    point(1.3, 0.0, BATTEN),
    point(1.3, 0.14, WOOD),
    point(1.3, 0.46, BATTEN),
    point(1.3, 0.54, WOOD),
    point(1.3, 0.86, BATTEN),
    point(1.3, 1.0, WOOD),
    point(0.0, 1.0, WOOD),
];

pub fn plugin(app: &mut App) {
    app.init_resource::<LitterMeshes>()
        .add_observer(clear_litter)
        .add_systems(Update, place_litter.in_set(Stage::Present));
}

#[derive(Resource)]
struct LitterMeshes {
    barrel: Handle<Mesh>,
    /// These meshes are in the order of [`LitterKind`].
    litter: [Handle<Mesh>; 3],
}

fn size_of(kind: LitterKind) -> LooseObject {
    let height = if kind == LitterKind::Tyre { 0.34 } else { 0.8 };
    LooseObject { radius: kind.radius() as f32, height }
}

impl FromWorld for LitterMeshes {
    fn from_world(world: &mut World) -> Self {
        let mut meshes = world.resource_mut::<Assets<Mesh>>();
        let mut turn = |size: LooseObject, sides: u32, outline: &[OutlinePoint]| {
            let in_metres = |share: &OutlinePoint| OutlinePoint {
                radius: share.radius * f64::from(size.radius),
                along: (share.along - 0.5) * f64::from(size.height),
                finish: share.finish,
            };
            let outline: Vec<OutlinePoint> = outline.iter().map(in_metres).collect();
            let mut mesh = road::Mesh::default();
            lathe(&mut mesh, DVec3::ZERO, DVec3::Y, sides, &outline);
            meshes.add(upload(&mesh))
        };
        Self {
            barrel: turn(BARREL, 12, BARREL_OUTLINE),
            litter: [
                turn(size_of(LitterKind::Cone), 8, CONE_OUTLINE),
                turn(size_of(LitterKind::Tyre), 12, TYRE_OUTLINE),
                turn(size_of(LitterKind::Crate), 4, CRATE_OUTLINE),
            ],
        }
    }
}

/// This segment has been given its loose objects.
#[derive(Component)]
struct HasLitter;

fn clear_litter(
    _: On<CarPlaced>,
    mut commands: Commands,
    objects: Query<Entity, With<LooseObject>>,
    segments: Query<Entity, With<HasLitter>>,
) {
    for object in &objects {
        commands.entity(object).despawn();
    }
    for segment in &segments {
        commands.entity(segment).remove::<HasLitter>();
    }
}

pub(super) fn is_on(hazard: &Hazard, piece: &Piece) -> bool {
    piece.role == Role::Main && piece.segment.branch != Some(hazard.branch.other())
}

fn place_litter(
    mut commands: Commands,
    segments: Query<(Entity, &RoadSegment), Without<HasLitter>>,
    mut traffic_view: ResMut<TrafficView>,
    state: Res<sim::State>,
    meshes: Res<LitterMeshes>,
) {
    for (entity, RoadSegment(piece)) in
        segments.iter().filter(|(_, segment)| segment.0.role == Role::Main)
    {
        let segment = &piece.segment;
        commands.entity(entity).insert(HasLitter);
        let mut stand = |mesh: &Handle<Mesh>, size: LooseObject, s: f64, lateral: f64| {
            let at = segment.frame(s).point(lateral, f64::from(size.height) / 2.0)
                - segment.curve().start.round();
            let place = Transform::from_translation(at.as_vec3())
                .with_rotation(Quat::from_rotation_y(s.fract() as f32 * 6.0));
            commands.spawn((size, Mesh3d(mesh.clone()), Look::Fittings, place, ChildOf(entity)));
        };
        if let Some(gore) =
            segment.gore.filter(|gore| gore.open == Side::Right && gore.nose == segment.end())
        {
            for DVec2 { x: before, y: aside } in BARREL_PLACES {
                let s = gore.nose - before;
                stand(&meshes.barrel, BARREL, s, gore.seam(&segment.frame(s)) + aside);
            }
        }
        for hazard in traffic_view
            .hazards(&state, segment.start - 1.0..segment.end() + 1.0)
            .iter()
            .filter(|hazard| is_on(hazard, piece))
        {
            for litter in hazard.litter.iter().filter(|litter| segment.contains(litter.s)) {
                stand(
                    &meshes.litter[litter.kind as usize],
                    size_of(litter.kind),
                    litter.s,
                    litter.lateral,
                );
            }
        }
    }
}
