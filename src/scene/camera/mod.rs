//! The game has one camera. This module places it for each viewpoint.

mod chase;
mod dodge;
mod quality;
mod views;

use bevy::{camera::RenderTarget, ecs::system::SystemParam, math::DVec3, prelude::*};
use sim::{End, Footing, Vehicle};

use super::{vehicle::VehicleModels, watched_car::WatchedCar};
use crate::{
    play::{
        Activity, CarPlaced, CarPose, Origin, RaceClock, Seat, Session, Stage, TrafficView,
        Viewpoint,
    },
    render,
    save::Settings,
};
pub use chase::Chase;
pub use quality::{ForcedQuality, Graphics};

/// On a tall screen the view is at least as wide as on a screen of this shape, so that the next
/// lanes stay in sight.
const NARROWEST_ASPECT: f32 = 0.95;

pub fn plugin(app: &mut App) {
    app.init_resource::<Staging>()
        .add_plugins(quality::plugin)
        .add_systems(Startup, spawn_camera)
        .add_observer(reset_chase)
        .add_systems(Update, aim.run_if(not(in_state(Activity::Editing))).in_set(Stage::Frame));
}

/// If this resource exists, the camera draws to its target and not to the window.
#[derive(Resource)]
pub struct Canvas(pub RenderTarget);

/// Behind the title screen, the car is shown in the part of the picture that the menu leaves free.
#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub enum Staging {
    #[default]
    Right,
    Left,
    High,
}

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
    state: &'a sim::State,
    /// These vehicles are near enough to be in the camera's way.
    traffic: &'a [Vehicle],
    pose: &'a CarPose,
    footing: &'a Footing,
    seconds: f64,
    settings: &'a Settings,
}

impl Subject<'_> {
    fn is_in_dense_traffic(&self) -> bool {
        self.state.terms.traffic && self.state.rules() != course::Rules::V2
    }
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

/// These choose the view, and shape it.
#[derive(SystemParam)]
pub(super) struct Direction<'w> {
    session: Res<'w, Session>,
    viewpoint: Res<'w, Viewpoint>,
    staging: Res<'w, Staging>,
    settings: Res<'w, Settings>,
}

pub(super) fn aim(
    camera: Single<(&mut Chase, &mut Transform, &mut Projection)>,
    car: WatchedCar,
    origin: Res<Origin>,
    clock: Res<RaceClock>,
    direction: Direction,
    models: Res<VehicleModels>,
    mut traffic: ResMut<TrafficView>,
) {
    let Direction { session, viewpoint, staging, settings } = direction;
    let (mut chase, mut transform, mut projection) = camera.into_inner();
    let (state, course) = (&car.state, &session.course);
    let traffic = traffic.vehicles(state, clock.0, dodge::span(&state.car));
    let subject = Subject {
        state,
        traffic: &traffic,
        pose: &car.pose,
        footing: &car.footing,
        seconds: clock.0,
        settings: &settings,
    };
    let following = chase.follow(&subject, car.impacts.0);
    let view = match (*viewpoint, &session.plan.seat) {
        (_, Seat::Showcase) => views::showcase(&subject, *staging, &mut chase.title_dodge),
        (Viewpoint::Roadside, _) => views::roadside(&subject, course),
        _ if state.end == Some(End::Wrecked) => {
            views::wreck(&subject, following, clock.0 - state.seconds(), course)
        }
        (Viewpoint::Bonnet, _) => {
            views::bonnet(&subject, following, models.car(state.terms.car).driven.bonnet_camera)
        }
        (Viewpoint::Chase, _) => following,
    };
    *transform = Transform::from_translation(origin.local(view.eye))
        .looking_at(origin.local(view.target), view.up.as_vec3());
    if let Projection::Perspective(lens) = &mut *projection {
        let (fov, widening) =
            (view.degrees.to_radians() as f32, NARROWEST_ASPECT / lens.aspect_ratio);
        lens.fov = if widening > 1.0 { 2.0 * (widening * (fov / 2.0).tan()).atan() } else { fov };
    }
}
