//! The numbers in `freeway.ron`.

use std::{f64::consts::TAU, sync::LazyLock};

use serde::Deserialize;

pub(super) static RULES: LazyLock<Rules> = LazyLock::new(|| content::embedded!("freeway.ron"));

/// Pairs are the least and the most of a uniform draw, unless they say otherwise.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Rules {
    pub segment_length_m: (f64, f64),
    /// Tangents are `2·α·length` long. Even 0.48 puts a twitch in the tightest bends.
    pub tangent_alpha: f64,
    /// A segment that is tighter anywhere has its turn reduced and is made again.
    pub least_radius_m: f64,
    /// From the tightest bend at full difficulty to the gentlest at none.
    pub tight_radius_m: (f64, f64),
    pub sweeper_radius_m: (f64, f64),
    pub straight_length_m: (f64, f64),
    /// Random yaw of each segment in a bend, at full difficulty.
    pub yaw_jitter_rad: f64,
    /// With a branch's swing added this stays under a right angle, so the road cannot return
    /// to cross itself.
    pub heading_bound_rad: f64,
    /// Crossfall, as a slope; gentler bends get less in proportion.
    pub bank_at_least_radius: f64,
    /// Random pitch between height controls, as a slope. It makes the crests.
    pub pitch_jitter: f64,
    /// The steepest slope while following the land.
    pub rolling_grade: f64,
    pub climb_height_m: f64,
    pub climb_length_m: f64,
    /// From one deck's surface to the next: headroom, slab, beam and banking.
    pub deck_spacing_m: f64,
    /// Left and right.
    pub shoulders_m: (f64, f64),
    pub branch_length_m: (f64, f64),
    /// The share of a branch's length that its swing uses up. More parts the branches further.
    pub branch_slack: (f64, f64),
    pub difficulty_ramp_m: f64,
    pub difficulty_wave_m: f64,
}

impl Rules {
    /// Rises from 0 to 1 over the ramp, then comes in waves between 0.5 and 1.
    pub(super) fn difficulty(&self, s: f64) -> f64 {
        let past_ramp = s - self.difficulty_ramp_m;
        if past_ramp < 0.0 {
            (s / self.difficulty_ramp_m).max(0.0)
        } else {
            0.75 + 0.25 * libm::cos(TAU * past_ramp / self.difficulty_wave_m)
        }
    }

    pub(super) fn section(&self, lanes: [u8; 2]) -> road::Section {
        road::Section { lanes, shoulders: self.shoulders_m.into() }
    }
}
