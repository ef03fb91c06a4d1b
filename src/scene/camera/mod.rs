//! The game has one camera. This module places it for each viewpoint, and sets it up for each
//! quality.

mod chase;
mod views;

use bevy::{
    camera::{Hdr, RenderTarget},
    math::DVec3,
    post_process::bloom::{Bloom, BloomPrefilter},
    prelude::*,
};
use sim::{End, Footing};

use super::watched_car::WatchedCar;
use crate::{
    play::{Activity, CarPlaced, CarPose, Origin, RaceClock, Seat, Session, Stage, Viewpoint},
    render,
    save::{Quality, Settings},
};
pub use chase::Chase;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_camera).add_observer(reset_chase).add_systems(
        Update,
        (
            aim.run_if(not(in_state(Activity::Editing))),
            apply_quality.run_if(resource_changed::<Settings>),
        )
            .in_set(Stage::Frame),
    );
}

/// This resource holds what is known about the graphics adapter at launch.
#[derive(Resource, Clone, Copy)]
pub struct Graphics {
    /// The command line asked for this quality, which overrides the settings.
    pub forced: Option<Quality>,
    /// This quality suits the adapter. It applies when nothing else is chosen.
    pub suited: Quality,
    /// The adapter draws with the CPU.
    pub software: bool,
}

impl Graphics {
    pub fn quality(&self, settings: &Settings) -> Quality {
        self.forced.or(settings.quality).unwrap_or(self.suited)
    }
}

/// If this resource exists, the camera draws to its target and not to the window.
#[derive(Resource)]
pub struct Canvas(pub RenderTarget);

/// A view places the camera, in world coordinates.
#[derive(Clone, Copy)]
struct CameraView {
    eye: DVec3,
    target: DVec3,
    up: DVec3,
    /// This is the field of view from top to bottom.
    degrees: f64,
}

/// A view is worked out from these facts.
struct Subject<'a> {
    car: &'a sim::Car,
    pose: &'a CarPose,
    footing: &'a Footing,
    seconds: f64,
    settings: &'a Settings,
}

fn spawn_camera(mut commands: Commands, canvas: Option<Res<Canvas>>) {
    let mut camera = commands.spawn((
        Chase::default(),
        render::camera(),
        Projection::Perspective(PerspectiveProjection { near: 0.3, far: 9000.0, ..default() }),
        IsDefaultUiCamera,
        BoxShadowSamples(2),
    ));
    if let Some(canvas) = canvas {
        camera.insert(canvas.0.clone());
    }
}

fn reset_chase(_: On<CarPlaced>, mut cameras: Query<&mut Chase>) {
    for mut chase in &mut cameras {
        *chase = default();
    }
}

fn apply_quality(
    mut commands: Commands,
    camera: Single<Entity, With<Chase>>,
    graphics: Res<Graphics>,
    settings: Res<Settings>,
) {
    let (mut camera, quality) = (commands.entity(*camera), graphics.quality(&settings));
    camera.insert(if quality == Quality::Low { Msaa::Off } else { Msaa::Sample4 });
    if quality == Quality::High {
        camera.insert((
            Hdr,
            Bloom {
                intensity: 0.3,
                prefilter: BloomPrefilter { threshold: 0.45, threshold_softness: 0.5 },
                ..Bloom::OLD_SCHOOL
            },
        ));
    } else {
        camera.remove::<(Hdr, Bloom)>();
    }
}

fn aim(
    camera: Single<(&mut Chase, &mut Transform, &mut Projection)>,
    car: WatchedCar,
    origin: Res<Origin>,
    clock: Res<RaceClock>,
    session: Res<Session>,
    viewpoint: Res<Viewpoint>,
    settings: Res<Settings>,
) {
    let (mut chase, mut transform, mut projection) = camera.into_inner();
    let (state, course) = (&car.state, &session.course);
    let subject = Subject {
        car: &state.car,
        pose: &car.pose,
        footing: &car.footing,
        seconds: clock.0,
        settings: &settings,
    };
    let following = chase.follow(&subject, car.impacts.0);
    let view = match (*viewpoint, &session.plan.seat) {
        (_, Seat::Showcase) => views::showcase(&subject),
        (Viewpoint::Roadside, _) => views::roadside(&subject, course),
        _ if state.end == Some(End::Wrecked) => {
            views::wreck(&subject, following, clock.0 - state.seconds(), course)
        }
        (Viewpoint::Bonnet, _) => views::bonnet(&subject, following),
        (Viewpoint::Chase, _) => following,
    };
    *transform = Transform::from_translation(origin.local(view.eye))
        .looking_at(origin.local(view.target), view.up.as_vec3());
    if let Projection::Perspective(lens) = &mut *projection {
        lens.fov = view.degrees.to_radians() as f32;
    }
}
