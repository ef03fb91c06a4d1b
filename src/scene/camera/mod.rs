//! The one camera: where each viewpoint puts it, and what each quality asks of it.

mod chase;
pub mod scale;
mod shots;

use bevy::{
    camera::{Hdr, RenderTarget},
    math::DVec3,
    post_process::bloom::{Bloom, BloomPrefilter},
    prelude::*,
};
use sim::{ActiveCourse, End, Footing};

use crate::{
    play::{
        Activity, CarPlaced, CarPose, Impacts, Origin, RaceClock, Seat, Session, Stage, Viewpoint,
    },
    render,
    save::{Quality, Settings},
};
pub use chase::Chase;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_camera)
        .add_observer(|_: On<CarPlaced>, mut cameras: Query<&mut Chase>| {
            cameras.iter_mut().for_each(|mut chase| *chase = default())
        })
        .add_systems(
            Update,
            (
                aim.run_if(not(in_state(Activity::Editing))),
                apply_quality.run_if(resource_changed::<Settings>),
            )
                .in_set(Stage::Frame),
        );
}

/// The quality that was asked for on the command line, and the one that suits the adapter.
#[derive(Resource, Clone, Copy)]
pub struct Graphics {
    pub forced: Option<Quality>,
    pub suited: Quality,
    pub software: bool,
}

impl Graphics {
    pub fn quality(&self, settings: &Settings) -> Quality {
        self.forced.or(settings.quality).unwrap_or(self.suited)
    }
}

/// Where to draw, when it is not the window.
#[derive(Resource)]
pub struct Canvas(pub RenderTarget);

/// In the world.
#[derive(Clone, Copy)]
struct Shot {
    eye: DVec3,
    target: DVec3,
    up: DVec3,
    /// Top to bottom.
    degrees: f64,
}

/// What a shot may look at.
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
    (state, footing, knocks, course): (
        Res<sim::State>,
        Res<Footing>,
        Res<Impacts>,
        Res<ActiveCourse>,
    ),
    (pose, origin, clock): (Res<CarPose>, Res<Origin>, Res<RaceClock>),
    (session, viewpoint, settings): (Res<Session>, Res<Viewpoint>, Res<Settings>),
) {
    let (mut chase, mut transform, mut projection) = camera.into_inner();
    let subject = Subject {
        car: &state.car,
        pose: &pose,
        footing: &footing,
        seconds: clock.0,
        settings: &settings,
    };
    let following = chase.follow(&subject, knocks.0);
    let shot = match (*viewpoint, &session.plan.seat) {
        (_, Seat::Showcase) => shots::showcase(&subject),
        (Viewpoint::Roadside, _) => shots::roadside(&subject, &course.0),
        _ if state.end == Some(End::Wrecked) => {
            shots::wreck(&subject, following, clock.0 - state.seconds(), &course.0)
        }
        (Viewpoint::Bonnet, _) => shots::bonnet(&subject, following),
        (Viewpoint::Chase, _) => following,
    };
    *transform = Transform::from_translation(origin.local(shot.eye))
        .looking_at(origin.local(shot.target), shot.up.as_vec3());
    if let Projection::Perspective(lens) = &mut *projection {
        lens.fov = shot.degrees.to_radians() as f32;
    }
}
