//! The numbers in `car.ron`.

use std::sync::LazyLock;

use serde::Deserialize;

pub(crate) static CAR: LazyLock<Tuning> = LazyLock::new(|| content::embedded!("car.ron"));

/// m/s².
pub(crate) const GRAVITY: f64 = 9.81;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tuning {
    pub half_width_m: f64,
    pub half_length_m: f64,
    pub top_speed_mps: f64,
    pub reverse_speed_mps: f64,
    /// Acceleration while the tyres are the limit, before the engine's power is.
    pub launch_mps2: f64,
    pub power_w_per_kg: f64,
    /// Deceleration over speed squared.
    pub drag_per_m: f64,
    /// The same again from grit and standing water on a shoulder. Less makes it a short cut.
    pub shoulder_drag_per_m: f64,
    /// Above 0.6 it holds a parked car on the steepest grade.
    pub rolling_mps2: f64,
    pub brake_mps2: f64,
    pub handbrake_mps2: f64,
    /// Sideways acceleration at rest. Downforce doubles it at top speed.
    pub grip_mps2: f64,
    pub turning_radius_m: f64,
    pub steering: Steering,
    pub magnetism: Magnetism,
    pub cornering: Cornering,
    pub drift: Drift,
    pub barrier: Barrier,
    pub damage: Damage,
    pub reset_ticks: u16,
    /// From leaving a loop to being put back.
    pub fall_ticks: u16,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Steering {
    /// Speed across the road at full lock. More is twitchy; less cannot dodge.
    pub sideways_mps: f64,
    /// The most of the car's speed that steering or magnetism turns sideways.
    pub steepest_crossing: f64,
    /// How quickly sideways speed follows the wheel. Less feels like a boat.
    pub response_per_s: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Magnetism {
    pub omega_per_s: f64,
    pub gone_at_steer: f64,
    /// How far off centre the car may rest as steering nears that point.
    pub slack_m: f64,
    /// Steering this far, however briefly, chooses the next lane.
    pub chooses_at_steer: f64,
    pub return_s: f64,
    pub under_handbrake: f64,
    pub through_fork: f64,
    /// The fastest that it carries the car across, which sets how long a lane change takes.
    pub sideways_mps: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Cornering {
    /// How quickly the car's path follows the wheel. Less feels heavy; more, nervous.
    pub response_per_s: f64,
    /// How much tighter than its grip allows a full drift turns.
    pub drift_gain: f64,
    /// How far ahead the walls' magnetism looks. More would fight a line that brushes an apex.
    pub guard_sight_s: f64,
    /// The gap that it leaves to a wall.
    pub guard_gap_m: f64,
    /// The share of the grip that it may steer with. More takes corners for the driver.
    pub guard_grip: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Drift {
    pub least_speed_mps: f64,
    /// The slide's angle with the wheel straight, and what full lock adds or takes away.
    pub angle_rad: f64,
    pub steered_angle_rad: f64,
    /// What is left of sideways speed in a slide. More reaches the barrier too soon to enjoy it.
    pub steering_share: f64,
    pub scrub_mps2_per_rad: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Barrier {
    /// Speed lost along a barrier for each m/s into it.
    pub friction: f64,
    pub scrape_mps2: f64,
    /// Multiplies both on a track. Less wins a medal for a car that is never steered.
    pub on_a_track: f64,
    /// The share of speed lost in each metre of a nose's cushion.
    pub cushion_per_m: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Damage {
    /// The closing speed of a square hit that wrecks a whole car. Damage goes as its 3/2 power.
    pub fatal_mps: f64,
    /// What the gentlest hit does, so that pushing a vehicle along cannot go on for ever.
    pub least: f64,
    /// A sideways knock or a barrier that takes less speed than this is only a scrape.
    pub harmless_mps: f64,
    /// The speed that barriers would have to take in hits to wreck the car.
    pub fatal_barrier_mps: f64,
    /// Corners that overlap by less than this slide past each other. More forgives more.
    pub glancing_m: f64,
    /// The share of the closing speed that each metre of such an overlap takes.
    pub clip_per_m: f64,
    pub scrape_mps2: f64,
    /// Of the closing speed, what the car bounces away with, and the least that can be.
    pub rebound: f64,
    pub least_rebound_mps: f64,
    /// The share of speed that one takes, and its damage at top speed.
    pub cone: (f64, f64),
    pub debris: (f64, f64),
    /// The shares that are gone when the car is all but wrecked.
    pub power_lost: f64,
    pub grip_lost: f64,
}

impl Tuning {
    /// A sound engine's acceleration at full throttle.
    pub(crate) fn pull(&self, speed: f64) -> f64 {
        self.launch_mps2.min(self.power_w_per_kg / speed.max(1.0))
    }

    /// Deceleration from the tyres and the air.
    pub(crate) fn drag(&self, speed: f64) -> f64 {
        self.rolling_mps2 + self.drag_per_m * speed * speed
    }
}
