//! The acoustics of a place on the road.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use crate::SAMPLE_RATE;

static ROOMS: LazyLock<Rooms> = LazyLock::new(|| content::embedded!("rooms.ron"));

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Rooms {
    open: Room,
    under_deck: Room,
    tunnel: Room,
}

/// How a place echoes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Room {
    /// Low notes take this many seconds to fall by 60 dB.
    decay_s: f64,
    /// The sound is sent into the reverb at this level, in decibels.
    pub(crate) level_db: f64,
    /// This runs from 0 to 1. The higher it is, the sooner high notes die away.
    damping: f64,
}

impl Room {
    /// Returns the room of a place that is partly inside a tunnel and partly under a deck. Each
    /// share runs from 0 to 1, and both are 0 on the open road.
    pub fn sheltered(tunnel: f64, deck: f64) -> Room {
        ROOMS.open.toward(ROOMS.under_deck, deck).toward(ROOMS.tunnel, tunnel)
    }

    /// Freeverb's combs lose `1 - feedback` on each trip, so 60 dB takes `-3/log₁₀ feedback` trips.
    pub(crate) fn feedback(&self) -> f64 {
        const TRIP_SECONDS: f64 = 0.032;
        10.0_f64.powf(-3.0 * TRIP_SECONDS / self.decay_s)
    }

    /// The damping `d` is the pole of a filter that runs once a sample. That filter takes as much
    /// from each audible note at any rate if `(1 - d)² / d × rate²` stays the same.
    pub(crate) fn damping_at(&self, sample_rate: u32) -> f64 {
        if sample_rate == SAMPLE_RATE {
            return self.damping;
        }
        let ratio = f64::from(SAMPLE_RATE) / f64::from(sample_rate);
        let wanted = ((1.0 - self.damping) * ratio).powi(2) / self.damping;
        // This is the root of (1 - d)² / d = wanted that lies between 0 and 1.
        2.0 / (2.0 + wanted + (wanted * (wanted + 4.0)).sqrt())
    }

    fn toward(self, other: Room, share: f64) -> Room {
        let blend = |from: f64, to: f64| from + (to - from) * share;
        Room {
            decay_s: blend(self.decay_s, other.decay_s),
            level_db: blend(self.level_db, other.level_db),
            damping: blend(self.damping, other.damping),
        }
    }
}
