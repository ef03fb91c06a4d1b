//! A camera that follows the car steps aside for a vehicle, and does not pass through it.

use std::ops::Range;

use bevy::math::DVec3;
use road::ease::smooth_between;
use sim::{Car, Vehicle};

use super::Subject;

/// The camera stays this many metres from a vehicle, which is more than its near plane and a mirror.
const CLEARANCE: f64 = 0.55;
/// The camera starts to move when a vehicle is this many metres ahead of it or behind it. Any more,
/// and it would move for the vehicle that the car is following.
const NOTICE: f64 = 7.0;
/// The camera drifts back to its place with this time constant, in seconds.
const RETURN_SECONDS: f64 = 0.5;

/// Returns the distances along the road at which a vehicle may be in a camera's way.
pub fn span(car: &Car) -> Range<f64> {
    car.place.s - 28.0..car.place.s + 12.0
}

#[derive(Default)]
pub struct Dodge {
    /// At the race time `seconds`, the camera was this many metres to the right of its place.
    aside: f64,
    seconds: f64,
}

impl Dodge {
    /// Returns the camera's x, moved out of the way of any vehicle that `is_tall` enough to meet it.
    /// Like `eye`, it is measured from the car along the road's axes.
    pub(super) fn clear_of(
        &mut self,
        subject: &Subject,
        eye: DVec3,
        is_tall: fn(&Vehicle) -> bool,
    ) -> f64 {
        let &Subject { state, footing, traffic, seconds, .. } = subject;
        let elapsed = (seconds - std::mem::replace(&mut self.seconds, seconds)).max(0.0);
        // In a bend, the road behind the car lies to one side of the car's axis.
        let bend = footing.frame.curvature * eye.z * eye.z / 2.0;
        let mut x = eye.x + self.aside * (-elapsed / RETURN_SECONDS).exp();
        for vehicle in traffic.iter().filter(|vehicle| is_tall(vehicle)) {
            let Some(shift) = footing.shift_from(vehicle.place.branch) else { continue };
            let ahead = vehicle.place.s - (state.car.place.s - eye.z);
            let long = vehicle.class.half_length();
            let nearness = smooth_between(NOTICE, CLEARANCE, ahead.abs() - long);
            let slanted = vehicle.slant * ahead.clamp(-long, long);
            let centre = vehicle.lateral - slanted + shift - state.car.lateral + bend;
            let room = (vehicle.class.half_width() + CLEARANCE) * nearness;
            if (x - centre).abs() < room {
                x = centre + room * (x - centre).signum();
            }
        }
        self.aside = x - eye.x;
        x
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use bevy::prelude::*;
    use course::CourseId;
    use run::Pilot;
    use sim::{Footing, Mode, Setup, Simulation, Terms, Traffic, TrafficLevel};

    use super::{
        super::{CameraView, Chase, Staging, views},
        *,
    };
    use crate::{
        play::{CarPose, Pose},
        save::Settings,
    };

    /// The autopilot drives for a minute in heavy traffic. This returns the least metres from the
    /// camera to the box of a vehicle that `counts`, seen from above.
    fn nearest_miss(
        mut view: impl FnMut(&Subject) -> CameraView,
        counts: fn(&Vehicle) -> bool,
    ) -> f64 {
        let terms = Terms::from(Mode::Cruise).with_level(TrafficLevel::Heavy);
        let setup = Setup::new(CourseId::Freeway("title".parse().unwrap()), terms);
        let course = Arc::new(setup.build_course());
        let (mut sim, mut traffic) =
            (Simulation::new(course.clone(), setup.terms), Traffic::new(course.clone()));
        let (mut pilot, settings, mut least) =
            (Pilot::auto(default()), Settings::default(), f64::MAX);
        for _ in 0..3600 {
            for _ in 0..2 {
                let command = pilot.command(sim.world());
                sim.step(command);
            }
            let (state, footing) = (sim.state(), sim.world().resource::<Footing>());
            let (mut pose, seconds) = (CarPose::default(), state.seconds());
            *pose = Pose::on_road(&footing.frame, state.car.lateral, 0.0, state.car.yaw());
            let traffic = traffic.vehicles(state, seconds, span(&state.car));
            let eye = view(&Subject {
                state,
                traffic: &traffic,
                pose: &pose,
                footing,
                seconds,
                settings: &settings,
            })
            .eye;
            for vehicle in traffic.iter().filter(|vehicle| counts(vehicle)) {
                let frame = Footing::new(&course, vehicle.place).frame;
                let body = Pose::on_road(&frame, vehicle.lateral, 0.0, vehicle.slant);
                let local = (body.body.inverse() * (eye - body.position)).abs();
                let outside = (local.x - vehicle.class.half_width())
                    .max(local.z - vehicle.class.half_length());
                least = least.min(outside);
            }
        }
        least
    }

    #[test]
    fn the_title_s_camera_passes_close_to_vehicles_and_never_through_one() {
        for staging in [Staging::Right, Staging::Left] {
            let mut dodge = Dodge::default();
            let miss =
                nearest_miss(|subject| views::showcase(subject, staging, &mut dodge), |_| true);
            assert!((0.3..1.5).contains(&miss), "{miss} m");
        }
    }

    #[test]
    fn the_chase_camera_never_passes_through_a_lorry() {
        let mut chase = Chase::default();
        let miss = nearest_miss(|subject| chase.follow(subject, 0.0), |it| it.class.is_heavy());
        assert!((0.3..6.0).contains(&miss), "{miss} m");
    }
}
