//! The car, in road coordinates, and the systems that move it. Every version of the rules shares
//! this code, and gives the car its own numbers.

pub(crate) mod barriers;
pub(crate) mod contact;
pub(crate) mod cornering;
pub(crate) mod drift;
pub(crate) mod litter;
pub(crate) mod magnetism;
pub(crate) mod model;
pub(crate) mod motion;
pub(crate) mod pedals;
mod spec;
pub(crate) mod steering;

use course::{Place, Rules};
use road::{Frame, Side};
use serde::Serialize;

use crate::{Mode, rules::rulebook};
pub(crate) use spec::{BoostSpec, CarSpec, GRAVITY};

/// The player's car. Angles are radians to the right, lengths are metres and speeds are m/s.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Car {
    /// Its branch, and its distance along the road.
    pub place: Place,
    /// How far it is to the right of the road's reference line.
    pub lateral: f64,
    /// How far it is above the surface. This is zero unless it is in the air.
    pub height: f64,
    /// Its speed away from the surface.
    pub climb: f64,
    /// Its speed along its line of travel, which is negative in reverse.
    pub speed: f64,
    /// The angle from the road to its line of travel. Beyond a right angle it faces backwards.
    pub bearing: f64,
    /// The angle from its line of travel to its body.
    pub slip: f64,
    /// How far into a drift it is, from -1 (nose left) to 1.
    pub drift: f64,
    /// The curvature of its path, in 1/m.
    pub turn: f64,
    /// How far along the road it went in the last tick.
    pub stride: f64,
    /// Its damage, from 0 to 1. At 1 it is a wreck.
    pub damage: f64,
    /// The side of the road on which it touches a barrier or a vehicle.
    pub scraping: Option<Side>,
    /// The speed that contact took from it in the last tick.
    pub impact: f64,
    /// Ticks until a reset lets it go.
    pub resetting: u16,
    /// Ticks until it is brought back from a fall. Until then it stays where it left the road.
    pub falling: u16,
    /// How hard its boost pushes, from 0 to 1.
    pub boost: f64,
    #[serde(skip)]
    pub(crate) spec: &'static CarSpec,
}

impl Car {
    /// The car of rules 2, at rest and facing forward. [`State::placed`](crate::State::placed)
    /// gives the car of any course's rules.
    pub fn parked(place: Place, lateral: f64) -> Self {
        Self::at_rest(rulebook(Rules::V2).car(Mode::Cruise.into()), place, lateral)
    }

    pub(crate) fn at_rest(spec: &'static CarSpec, place: Place, lateral: f64) -> Self {
        Self {
            place,
            lateral,
            height: 0.0,
            climb: 0.0,
            speed: 0.0,
            bearing: 0.0,
            slip: 0.0,
            drift: 0.0,
            turn: 0.0,
            stride: 0.0,
            damage: 0.0,
            scraping: None,
            impact: 0.0,
            resetting: 0,
            falling: 0,
            boost: 0.0,
            spec,
        }
    }

    /// The angle from the road to its body.
    pub fn yaw(&self) -> f64 {
        self.bearing + self.slip
    }

    /// Its speed along the road, and across it to the right.
    pub fn velocity(&self) -> (f64, f64) {
        let (sin, cos) = libm::sincos(self.bearing);
        (self.speed * cos, self.speed * sin)
    }

    /// Its speed as a share of top speed. Boost takes it a little over 1.
    pub fn pace(&self) -> f64 {
        self.speed.abs() / self.spec.top_speed_mps
    }

    /// The highest speed that it can reach with the boost that it has now.
    pub(crate) fn top_speed(&self) -> f64 {
        let factor = self.spec.boost.map_or(1.0, |boost| boost.top_speed_factor);
        self.spec.top_speed_mps * road::ease::lerp(1.0, factor, self.boost)
    }

    /// This is 1 while it points down the road, and -1 while it points back.
    pub(crate) fn facing(&self) -> f64 {
        if self.bearing.abs() <= std::f64::consts::FRAC_PI_2 { 1.0 } else { -1.0 }
    }

    /// The engine's acceleration at full throttle and some speed, in m/s².
    pub(crate) fn pull(&self, speed: f64) -> f64 {
        self.spec.pull(speed) * (1.0 - self.spec.wear.power_lost * self.damage)
    }

    /// The whole budget of sideways acceleration, in m/s².
    pub(crate) fn grip(&self) -> f64 {
        let pace = self.pace();
        self.spec.grip_mps2 * (1.0 + pace * pace) * (1.0 - self.spec.wear.grip_lost * self.damage)
    }

    /// The same budget on the freeway.
    pub(crate) fn freeway_grip(&self) -> f64 {
        self.grip() * (1.0 + self.spec.steering.grip_gain)
    }

    /// The acceleration that holds it to the road, in m/s²: `g·cos θ + v²κ`.
    pub(crate) fn load(&self, frame: &Frame) -> f64 {
        let along = self.velocity().0.min(self.spec.lift_ends_mps.unwrap_or(f64::MAX));
        GRAVITY * frame.up.y + frame.dip * along * along
    }

    /// The length of its own path for each metre of the road, which is less inside a bend.
    pub(crate) fn path_scale(&self, frame: &Frame) -> f64 {
        (1.0 - frame.curvature * self.lateral).max(0.2)
    }

    /// Whether its wheels are on the road.
    pub(crate) fn is_grounded(&self) -> bool {
        self.height == 0.0 && self.falling == 0
    }

    /// How far it reaches along the road from its centre. Its corners are taken as rounded.
    pub(crate) fn half_reach(&self) -> f64 {
        let CarSpec { half_width_m, half_length_m, .. } = *self.spec;
        half_width_m + (half_length_m - half_width_m) * libm::cos(self.yaw()).abs()
    }

    /// How far its corners reach across the road from its centre.
    pub(crate) fn half_span(&self) -> f64 {
        let (sin, cos) = libm::sincos(self.yaw());
        self.spec.half_width_m * cos.abs() + self.spec.half_length_m * sin.abs()
    }
}

/// The same angle, from -π to π.
pub(crate) fn wrap_angle(angle: f64) -> f64 {
    libm::remainder(angle, std::f64::consts::TAU)
}

/// Ends a decay before it reaches subnormal numbers, which are slow.
fn flush_to_zero(value: f64) -> f64 {
    if value.abs() < 1e-12 { 0.0 } else { value }
}
