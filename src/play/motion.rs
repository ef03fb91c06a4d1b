//! Where the car is between two ticks.

use bevy::{
    math::{DMat3, DQuat, DVec3},
    prelude::*,
};
use course::Course;
use road::Frame;
use run::GhostPose;
use sim::{Footing, TICK_SECONDS};

use super::{CarPlaced, Countdown, Stage, Tumbling, ticking::is_moving};

pub fn plugin(app: &mut App) {
    app.world_mut().spawn((PlayerCar, Transform::IDENTITY));
    app.init_resource::<LastTicks>()
        .init_resource::<CarPose>()
        .init_resource::<RaceClock>()
        .init_resource::<Impacts>()
        .add_observer(place_car)
        .add_systems(Update, is_moving.pipe(interpolate).in_set(Stage::Pose));
}

/// A car's true place in the world. Its nose is toward its own -z.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pose {
    pub position: DVec3,
    /// This turns the world's axes to those of the road under the car.
    pub road: DQuat,
    /// This turns the world's axes to those of the car's body.
    pub body: DQuat,
}

impl Pose {
    pub fn on_road(frame: &Frame, lateral: f64, height: f64, yaw: f64) -> Pose {
        let road = DQuat::from_mat3(&DMat3::from_cols(frame.right, frame.up, -frame.forward));
        Pose {
            position: frame.point(lateral, height),
            road,
            body: road * DQuat::from_rotation_y(-yaw),
        }
    }

    pub fn of_ghost(course: &Course, traced: &GhostPose) -> Pose {
        Pose::on_road(
            &Footing::new(course, traced.place).frame,
            traced.lateral,
            traced.height,
            traced.yaw,
        )
    }

    fn of_car(state: &sim::State, footing: &Footing) -> Pose {
        Pose::on_road(&footing.frame, state.car.lateral, state.car.height, state.car.yaw())
    }
}

#[derive(Component)]
pub struct PlayerCar;

/// Where the player's car is in this frame.
#[derive(Resource, Default, Deref, DerefMut)]
pub struct CarPose(Pose);

/// The race time, in seconds, that this frame shows. It is negative before the start.
#[derive(Resource, Default)]
pub struct RaceClock(pub f64);

/// All the speed lost to impacts so far, in m/s. It is a total, so none is missed between frames.
#[derive(Resource, Default)]
pub struct Impacts(pub f64);

#[derive(Resource, Default)]
struct LastTicks {
    previous: Pose,
    latest: Pose,
}

/// An impact takes at least this many m/s in one tick. Less is the steady drag of a scrape.
const LEAST_IMPACT: f64 = 0.3;

pub(super) fn note_tick(world: &mut World) {
    let pose = Pose::of_car(world.resource(), world.resource());
    let car = world.resource::<sim::State>().car;
    let mut last = world.resource_mut::<LastTicks>();
    *last = LastTicks { previous: last.latest, latest: pose };
    world.resource_mut::<Impacts>().note(&car);
}

impl Impacts {
    pub fn note(&mut self, car: &sim::Car) {
        if car.impact > LEAST_IMPACT {
            self.0 += car.impact;
        }
    }
}

fn place_car(
    _: On<CarPlaced>,
    state: Res<sim::State>,
    footing: Res<Footing>,
    mut last: ResMut<LastTicks>,
) {
    let pose = Pose::of_car(&state, &footing);
    *last = LastTicks { previous: pose, latest: pose };
}

fn interpolate(
    In(moving): In<bool>,
    tumbling: Query<(), (With<PlayerCar>, With<Tumbling>)>,
    last: Res<LastTicks>,
    state: Res<sim::State>,
    time: Res<Time<Fixed>>,
    countdown: Res<Countdown>,
    mut pose: ResMut<CarPose>,
    mut clock: ResMut<RaceClock>,
) {
    let tumbling = !tumbling.is_empty();
    // A wreck keeps its own slow clock, but the race goes on through a fall.
    if tumbling && state.car.falling == 0 {
        return;
    }
    let share = if moving { time.overstep_fraction_f64() } else { 1.0 };
    let (from, to) = (last.previous, last.latest);
    if !tumbling {
        pose.0 = Pose {
            position: from.position.lerp(to.position, share),
            road: from.road.lerp(to.road, share),
            body: from.body.lerp(to.body, share),
        };
    }
    clock.0 = if state.tick == 0 {
        -countdown.left
    } else {
        state.seconds() - (1.0 - share) * TICK_SECONDS
    };
}
