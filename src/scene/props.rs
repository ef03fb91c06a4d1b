//! What stands loose on a segment: barrels at a nose, and a hazard's litter.

use bevy::{math::DVec3, prelude::*};
use course::{Piece, Role};
use road::Side;
use sim::{Hazard, LitterKind, RoadSegment};

use super::vehicle::lathe;
use crate::{
    physics::Loose,
    play::{CarPlaced, Stage, TrafficView},
    render::{Look, upload},
};

const BARREL: Loose = Loose { radius: 0.3, height: 0.95 };
/// Metres before the nose and to the side of the seam.
const BARRELS: [(f64, f64); 9] = [
    (0.7, -0.32),
    (0.7, 0.32),
    (2.0, -0.31),
    (2.0, 0.31),
    (3.4, 0.0),
    (4.8, 0.0),
    (6.2, 0.0),
    (7.6, 0.0),
    (9.0, 0.0),
];

pub fn plugin(app: &mut App) {
    app.init_resource::<PropMeshes>()
        .add_observer(clear_props)
        .add_systems(Update, furnish_segments.in_set(Stage::Present));
}

#[derive(Resource)]
struct PropMeshes {
    barrel: Handle<Mesh>,
    /// By [`LitterKind`].
    litter: [Handle<Mesh>; 3],
}

fn size_of(kind: LitterKind) -> Loose {
    let height = if kind == LitterKind::Tyre { 0.34 } else { 0.8 };
    Loose { radius: kind.radius() as f32, height }
}

impl FromWorld for PropMeshes {
    fn from_world(world: &mut World) -> Self {
        const YELLOW: [f32; 4] = [1.0, 0.5, 0.03, 0.45];
        const ORANGE: [f32; 4] = [1.0, 0.2, 0.02, 0.8];
        const BAND: [f32; 4] = [1.0, 0.95, 0.85, 1.1];
        const BLACK: [f32; 4] = [0.05, 0.05, 0.055, 0.0];
        const WOOD: [f32; 4] = [0.75, 0.48, 0.22, 0.3];
        const BATTEN: [f32; 4] = [0.4, 0.24, 0.1, 0.25];
        let mut meshes = world.resource_mut::<Assets<Mesh>>();
        // Outlines are in shares of the radius and the height, from the bottom.
        let mut turn = |size: Loose, sides: u32, outline: &[(f64, f64, [f32; 4])]| {
            let scaled = |(out, up, finish): &(f64, f64, [f32; 4])| {
                (out * f64::from(size.radius), (up - 0.5) * f64::from(size.height), *finish)
            };
            let mut mesh = road::Mesh::default();
            lathe(
                &mut mesh,
                DVec3::ZERO,
                DVec3::Y,
                sides,
                &outline.iter().map(scaled).collect::<Vec<_>>(),
            );
            meshes.add(upload(&mesh))
        };
        Self {
            barrel: turn(
                BARREL,
                12,
                &[
                    (0.0, 0.0, BLACK),
                    (0.85, 0.0, YELLOW),
                    (0.95, 0.55, BAND),
                    (0.98, 0.72, YELLOW),
                    (1.0, 0.92, BLACK),
                    (1.0, 1.0, BLACK),
                    (0.0, 1.02, BLACK),
                ],
            ),
            litter: [
                turn(
                    size_of(LitterKind::Cone),
                    8,
                    &[
                        (0.0, 0.0, BLACK),
                        (1.3, 0.0, BLACK),
                        (1.3, 0.06, BLACK),
                        (0.9, 0.06, ORANGE),
                        (0.62, 0.42, BAND),
                        (0.42, 0.68, ORANGE),
                        (0.16, 1.0, ORANGE),
                        (0.0, 1.0, ORANGE),
                    ],
                ),
                turn(
                    size_of(LitterKind::Tyre),
                    12,
                    &[
                        (0.0, 0.0, BLACK),
                        (1.1, 0.0, BLACK),
                        (1.2, 0.5, BLACK),
                        (1.1, 1.0, BLACK),
                        (0.7, 1.0, BAND),
                        (0.6, 0.8, BATTEN),
                        (0.0, 0.8, BATTEN),
                    ],
                ),
                turn(
                    size_of(LitterKind::Crate),
                    4,
                    &[
                        (0.0, 0.0, BATTEN),
                        (1.3, 0.0, BATTEN),
                        (1.3, 0.14, WOOD),
                        (1.3, 0.46, BATTEN),
                        (1.3, 0.54, WOOD),
                        (1.3, 0.86, BATTEN),
                        (1.3, 1.0, WOOD),
                        (0.0, 1.0, WOOD),
                    ],
                ),
            ],
        }
    }
}

#[derive(Component)]
struct Furnished;

fn clear_props(
    _: On<CarPlaced>,
    mut commands: Commands,
    props: Query<Entity, With<Loose>>,
    segments: Query<Entity, With<Furnished>>,
) {
    props.iter().for_each(|prop| commands.entity(prop).despawn());
    segments.iter().for_each(|segment| _ = commands.entity(segment).remove::<Furnished>());
}

pub(super) fn is_on(hazard: &Hazard, piece: &Piece) -> bool {
    piece.role == Role::Main && piece.segment.branch != Some(hazard.branch.other())
}

fn furnish_segments(
    mut commands: Commands,
    segments: Query<(Entity, &RoadSegment), Without<Furnished>>,
    (mut traffic_view, state): (ResMut<TrafficView>, Res<sim::State>),
    meshes: Res<PropMeshes>,
) {
    for (entity, RoadSegment(piece)) in
        segments.iter().filter(|(_, segment)| segment.0.role == Role::Main)
    {
        let segment = &piece.segment;
        commands.entity(entity).insert(Furnished);
        let mut stand = |mesh: &Handle<Mesh>, size: Loose, s: f64, lateral: f64| {
            let at = segment.frame(s).point(lateral, f64::from(size.height) / 2.0)
                - segment.curve().start.round();
            let place = Transform::from_translation(at.as_vec3())
                .with_rotation(Quat::from_rotation_y(s.fract() as f32 * 6.0));
            commands.spawn((size, Mesh3d(mesh.clone()), Look::Fittings, place, ChildOf(entity)));
        };
        if let Some(gore) =
            segment.gore.filter(|gore| gore.open == Side::Right && gore.nose == segment.end())
        {
            for (before, aside) in BARRELS {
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
