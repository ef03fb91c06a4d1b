//! The chase camera, and what each quality asks of it.

use bevy::{
    camera::{Hdr, RenderTarget},
    core_pipeline::tonemapping::{DebandDither, Tonemapping},
    light::cluster::{ClusterConfig, GlobalClusterSettings},
    math::{DQuat, DVec3},
    post_process::bloom::Bloom,
    prelude::*,
    render::view::NoIndirectDrawing,
};
use road::ease::{lerp, smooth_between};
use sim::Footing;

use super::{Origin, origin};
use crate::play::{Began, CarPose, Knocks, Phase, Stage};

/// Each pair is at rest and at top speed.
const DISTANCE: (f64, f64) = (7.9, 7.5);
const HEIGHT: (f64, f64) = (2.45, 2.4);
const FIELD_OF_VIEW_DEGREES: (f64, f64) = (47.0, 56.0);
/// The point that it looks at: metres ahead of the car, and above the road.
const GAZE: (f64, f64) = (20.0, 1.6);
/// Seconds by which it trails the car across the road.
const LAG: f64 = 0.11;
/// Metres that it keeps inside the walls, which may be a tunnel's.
const WALL_CLEARANCE: f64 = 0.2;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_camera)
        .add_observer(|_: On<Began>, mut cameras: Query<&mut Chase>| {
            cameras.iter_mut().for_each(|mut chase| chase.eased = None)
        })
        .add_systems(Update, chase.in_set(Stage::Frame).after(origin::follow_car));
}

#[derive(Resource, Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Quality {
    /// Nothing but the scene itself
    Low,
    /// With multisampling
    Medium,
    /// With multisampling and bloom
    High,
}

/// Where to draw, when it is not the window.
#[derive(Resource)]
pub struct Canvas(pub RenderTarget);

#[derive(Component, Default)]
pub struct Chase {
    /// `None` until the first frame of a run, which it starts in place.
    eased: Option<Eased>,
    knocks_felt: f64,
    shake: f64,
}

/// What follows the car with a delay.
#[derive(Clone, Copy)]
struct Eased {
    pace: f64,
    sideways: f64,
    /// Radians right of the road's direction.
    swing: f64,
}

fn spawn_camera(
    mut commands: Commands,
    quality: Res<Quality>,
    canvas: Option<Res<Canvas>>,
    mut clusters: ResMut<GlobalClusterSettings>,
) {
    // The night material uses no lights, so there are none to cluster.
    clusters.gpu_clustering = None;
    let mut camera = commands.spawn((
        Chase::default(),
        Camera3d::default(),
        Projection::Perspective(PerspectiveProjection { near: 0.3, far: 3000.0, ..default() }),
        ClusterConfig::None,
        // The material does both of these itself, and saves a pass.
        (Tonemapping::None, DebandDither::Disabled),
        if *quality == Quality::Low { Msaa::Off } else { Msaa::Sample4 },
        IsDefaultUiCamera,
        // With a few hundred meshes, culling on the GPU costs more than it saves.
        NoIndirectDrawing,
    ));
    if *quality == Quality::High {
        camera.insert((Hdr, Bloom { intensity: 0.12, ..Bloom::NATURAL }));
    }
    if let Some(canvas) = canvas {
        camera.insert(canvas.0.clone());
    }
}

fn chase(
    camera: Single<(&mut Chase, &mut Transform, &mut Projection)>,
    (state, footing, knocks): (Res<sim::State>, Res<Footing>, Res<Knocks>),
    (pose, origin): (Res<CarPose>, Res<Origin>),
    (time, phase): (Res<Time>, Res<State<Phase>>),
) {
    let (mut chase, mut transform, mut projection) = camera.into_inner();
    let car = &state.car;
    let dt = if *phase.get() == Phase::Running { time.delta_secs_f64() } else { 0.0 };
    // It hardly turns for a lane change, and goes all the way round with a car that does.
    let swing = car.bearing * lerp(0.3, 1.0, smooth_between(0.25, 0.9, car.bearing.abs()));
    let wanted = Eased { pace: car.pace(), sideways: car.velocity().1, swing };
    let eased = chase.eased.map_or(wanted, |eased| eased.toward(wanted, dt));
    chase.eased = Some(eased);
    let blow = knocks.0 - std::mem::replace(&mut chase.knocks_felt, knocks.0);
    chase.shake = (chase.shake * (-7.0 * dt).exp() + 0.012 * blow).min(0.12);

    let by_pace = |(rest, top): (f64, f64)| lerp(rest, top, eased.pace * eased.pace);
    let heading = DQuat::from_rotation_y(-eased.swing);
    let lag = DVec3::X * eased.sideways * LAG * eased.swing.cos().abs();
    let mut eye = heading * DVec3::new(0.0, by_pace(HEIGHT), by_pace(DISTANCE)) - lag;
    if footing.piece.segment.gore.is_none() {
        let [left, right] = footing.edges.walls.map(|wall| wall - car.lateral);
        eye.x = eye.x.clamp(left + WALL_CLEARANCE, right - WALL_CLEARANCE);
    }
    let seconds = state.seconds();
    let jolt = DVec3::new((61.0 * seconds).sin(), (47.0 * seconds).cos(), 0.0) * chase.shake;
    let gaze = heading * DVec3::new(0.0, GAZE.1, -GAZE.0) - lag;

    let place = |offset: DVec3| origin.local(pose.position + pose.road * offset);
    // Half of the road's bank tilts the horizon enough to be felt.
    let up = (pose.road * DVec3::Y + DVec3::Y).as_vec3();
    *transform = Transform::from_translation(place(eye + jolt)).looking_at(place(gaze), up);
    if let Projection::Perspective(lens) = &mut *projection {
        lens.fov = by_pace(FIELD_OF_VIEW_DEGREES).to_radians() as f32;
    }
}

impl Eased {
    /// Exponential, so that it is the same at any frame rate.
    fn toward(self, wanted: Eased, dt: f64) -> Eased {
        use std::f64::consts::{PI, TAU};
        let share = |seconds: f64| 1.0 - (-dt / seconds).exp();
        let turn = (wanted.swing - self.swing + PI).rem_euclid(TAU) - PI;
        Eased {
            pace: lerp(self.pace, wanted.pace, share(0.4)),
            sideways: lerp(self.sideways, wanted.sideways, share(LAG)),
            swing: self.swing + turn * share(0.25),
        }
    }
}
