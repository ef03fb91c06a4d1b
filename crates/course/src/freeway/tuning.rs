//! The numbers in `freeway.ron`.

use std::{f64::consts::TAU, sync::LazyLock};

use land::Dice;
use serde::Deserialize;

pub(super) static TUNING: LazyLock<Tuning> = LazyLock::new(|| content::embedded!("freeway.ron"));

/// The range of a random number.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Bounds {
    pub least: f64,
    pub most: f64,
}

impl Bounds {
    /// Draws a uniform number from the range.
    pub(super) fn draw(self, dice: &mut Dice) -> f64 {
        dice.between(self.least, self.most)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Tuning {
    pub segment_length_m: Bounds,
    /// A segment's tangents are `2·α·length` long. Even 0.48 makes the tightest bends uneven.
    pub tangent_alpha: f64,
    /// A segment that is tighter anywhere has its turn reduced and is made again.
    pub least_radius_m: f64,
    /// A tight bend's radius is drawn nearer to the least as the difficulty rises.
    pub tight_radius_m: Bounds,
    pub sweeper_radius_m: Bounds,
    pub straight_length_m: Bounds,
    /// The greatest random turn that is added to each segment of a bend, at full difficulty.
    pub yaw_jitter_rad: f64,
    /// A trunk heads at most this far from -z. With a branch's own turn added, that stays under a
    /// right angle, so the road cannot come back and cross itself.
    pub heading_bound_rad: f64,
    /// The bank of the tightest bend, as a slope. Gentler bends get less, in proportion.
    pub bank_at_least_radius: f64,
    /// The greatest random slope between the heights' control points. It makes the crests.
    pub pitch_jitter: f64,
    /// The steepest grade at which the road follows the plain.
    pub rolling_grade: f64,
    /// The height of a climb over a street.
    pub climb_height_m: f64,
    /// The length of that climb, up and down together.
    pub climb_length_m: f64,
    /// The height from one deck's surface to the next. It has room for traffic, the slab, a beam
    /// and the bank.
    pub deck_spacing_m: f64,
    pub left_shoulder_m: f64,
    pub right_shoulder_m: f64,
    pub branch_length_m: Bounds,
    /// The share of a branch's length that its bends use up. A larger share moves the branches
    /// further apart.
    pub branch_slack: Bounds,
    /// The difficulty rises from 0 to 1 over this distance.
    pub difficulty_ramp_m: f64,
    /// After that, the difficulty falls and rises again once in this distance.
    pub difficulty_wave_m: f64,
}

impl Tuning {
    /// Returns the difficulty at distance `s`. It rises from 0 to 1 over the ramp, and then moves
    /// in waves between 0.5 and 1.
    pub(super) fn difficulty(&self, s: f64) -> f64 {
        let past_ramp = s - self.difficulty_ramp_m;
        if past_ramp < 0.0 {
            (s / self.difficulty_ramp_m).max(0.0)
        } else {
            0.75 + 0.25 * libm::cos(TAU * past_ramp / self.difficulty_wave_m)
        }
    }

    pub(super) fn section(&self, lanes: [u8; 2]) -> road::Section {
        road::Section { lanes, shoulders: [self.left_shoulder_m, self.right_shoulder_m] }
    }
}
