//! The numbers that make one car differ from another. Each version of the rules has them in a
//! RON file, and gives them to the [`Car`](super::Car).

use serde::Deserialize;

/// The acceleration of gravity, in m/s².
pub(crate) const GRAVITY: f64 = 9.81;

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CarSpec {
    pub half_width_m: f64,
    pub half_length_m: f64,
    pub top_speed_mps: f64,
    pub reverse_speed_mps: f64,
    /// The acceleration at low speed, where the tyres are the limit and not the engine.
    pub launch_mps2: f64,
    pub power_w_per_kg: f64,
    /// The air's deceleration, divided by the square of the speed.
    pub drag_per_m: f64,
    /// The same again, from grit and water on a shoulder. Less makes the shoulder a short cut.
    pub shoulder_drag_per_m: f64,
    /// The tyres' deceleration. Above 0.6 it holds a parked car on the steepest grade.
    pub rolling_mps2: f64,
    pub brake_mps2: f64,
    pub handbrake_mps2: f64,
    /// The most sideways acceleration at low speed. Downforce doubles it at top speed.
    pub grip_mps2: f64,
    pub turning_radius_m: f64,
    pub steering: SteeringSpec,
    pub magnetism: MagnetismSpec,
    pub cornering: CorneringSpec,
    pub drift: DriftSpec,
    pub barrier: BarrierSpec,
    pub contact: ContactSpec,
    pub wear: WearSpec,
    /// How long a reset holds the car still.
    pub reset_ticks: u16,
    /// The time from leaving a loop to being put back.
    pub fall_ticks: u16,
    /// A faster car is no lighter on a crest than it is at this speed, for which crests are built.
    #[serde(default)]
    pub lift_ends_mps: Option<f64>,
    /// The most that the tyres can push on a shoulder's grit.
    #[serde(default)]
    pub shoulder_pull_mps2: Option<f64>,
    #[serde(default)]
    pub boost: Option<BoostSpec>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BoostSpec {
    /// The top speed while boosting, as a multiple of the usual one.
    pub top_speed_factor: f64,
    /// The acceleration that it adds.
    pub push_mps2: f64,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SteeringSpec {
    /// Speed across the road at full lock. More is twitchy; less cannot dodge.
    pub sideways_mps: f64,
    /// The most of the car's speed that steering or magnetism turns sideways.
    pub steepest_crossing: f64,
    /// How quickly sideways speed follows the wheel. Less feels like a boat.
    pub response_per_s: f64,
    /// The share by which the grip is greater on the freeway, which quickens a lane change.
    #[serde(default)]
    pub grip_gain: f64,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct MagnetismSpec {
    /// The natural frequency of the spring that pulls the car to its lane. More centres it sooner.
    pub omega_per_s: f64,
    /// Steering this far, as a share of full lock, switches the spring off.
    pub gone_at_steer: f64,
    /// How far off centre the car may rest as steering nears that point.
    pub slack_m: f64,
    /// The time that the spring takes to come back in full.
    pub return_s: f64,
    /// The share of the spring that is left under the handbrake.
    pub under_handbrake: f64,
    /// The share of the spring that is left where a fork's branches part.
    pub through_fork: f64,
    /// The fastest that it carries the car across, which sets how long a lane change takes.
    pub sideways_mps: f64,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CorneringSpec {
    /// How quickly the car's path follows the wheel. Less feels heavy; more, nervous.
    pub response_per_s: f64,
    /// How much tighter than its grip allows a full drift turns.
    pub drift_gain: f64,
    /// How far ahead the assist looks for a wall. More would fight a line that brushes an apex.
    pub assist_sight_s: f64,
    /// The gap that the assist leaves to a wall.
    pub assist_gap_m: f64,
    /// The share of the grip that the assist may steer with. More takes corners for the driver.
    pub assist_grip: f64,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct DriftSpec {
    /// Below this speed a drift cannot start, and one that is under way ends.
    pub least_speed_mps: f64,
    /// The slide's angle with the wheel straight.
    pub angle_rad: f64,
    /// What full lock adds to that angle, or takes from it.
    pub steered_angle_rad: f64,
    /// What is left of sideways speed in a slide. More reaches the barrier too soon to enjoy it.
    pub steering_share: f64,
    /// The deceleration for each radian by which the body is turned from its line of travel.
    pub scrub_mps2_per_rad: f64,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BarrierSpec {
    /// The speed that is lost along a barrier for each m/s into it.
    pub friction: f64,
    /// The deceleration from rubbing along a barrier.
    pub scrape_mps2: f64,
    /// On a track, both are multiplied by this. Less wins a medal for a car that is never steered.
    pub on_a_track: f64,
    /// The share of speed lost in each metre of a nose's cushion.
    pub cushion_per_m: f64,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ContactSpec {
    /// A sideways knock or a barrier that takes less speed than this is only a scrape.
    pub harmless_mps: f64,
    /// Corners that overlap by less than this slide past each other. More forgives more.
    pub glancing_m: f64,
    /// The share of the closing speed that each metre of such an overlap takes.
    pub clip_per_m: f64,
    /// The deceleration from rubbing along a vehicle.
    pub scrape_mps2: f64,
    /// The share of the closing speed with which the car bounces away.
    pub rebound: f64,
    /// After a hit on its nose or its tail, the car bounces away at least this fast.
    pub least_rebound_mps: f64,
}

/// The shares of power and grip that are gone when the car is all but wrecked.
#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct WearSpec {
    pub power_lost: f64,
    pub grip_lost: f64,
}

impl CarSpec {
    /// An undamaged engine's acceleration at full throttle, in m/s².
    pub(crate) fn pull(&self, speed: f64) -> f64 {
        self.launch_mps2.min(self.power_w_per_kg / speed.max(1.0))
    }

    /// The deceleration from the tyres and the air, in m/s².
    pub(crate) fn drag(&self, speed: f64) -> f64 {
        self.rolling_mps2 + self.drag_per_m * speed * speed
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use course::{Course, CourseId};

    use super::*;
    use crate::{Command, Mode, Simulation, State, Terms};

    #[test]
    fn a_car_drives_by_the_numbers_that_it_was_given_even_after_a_reset() {
        let course = Arc::new(Course::new(CourseId::Freeway("spec".parse().unwrap())));
        let usual = State::new(&course, Terms::from(Mode::Cruise).with_traffic(false));
        let slow_spec = CarSpec { top_speed_mps: 30.0, ..content::embedded!("rules/v2/car.ron") };
        let mut slow = usual.clone();
        slow.car.spec = Box::leak(Box::new(slow_spec));

        let cars = [usual, slow].map(|state| {
            let mut sim = Simulation::resume(course.clone(), state);
            for tick in 0..3000 {
                sim.step(Command::new(0.0, 1.0, 0.0).with_reset(tick == 100));
            }
            sim.state().car
        });
        assert!(cars[0].speed > 70.0);
        assert_eq!((cars[1].speed, cars[1].pace()), (30.0, 1.0));
    }
}
