//! The acoustics of a place on the road.

use std::sync::LazyLock;

use serde::Deserialize;

static ROOMS: LazyLock<Rooms> = LazyLock::new(|| content::embedded!("rooms.ron"));

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Rooms {
    open: Room,
    under_deck: Room,
    tunnel: Room,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Room {
    /// Seconds for low notes to fall by 60 dB.
    decay_s: f64,
    /// How much sound is sent into the reverb.
    pub(crate) level_db: f64,
    /// From 0 to 1: how much sooner high notes die.
    pub(crate) damping: f64,
}

impl Room {
    /// The room of a place that is some way, from 0 to 1, into a tunnel and under a deck.
    pub fn sheltered(tunnel: f64, deck: f64) -> Room {
        ROOMS.open.toward(ROOMS.under_deck, deck).toward(ROOMS.tunnel, tunnel)
    }

    /// Freeverb's combs lose `1 - feedback` on each trip, so 60 dB takes `-3/log₁₀ feedback` trips.
    pub(crate) fn feedback(&self) -> f64 {
        const TRIP_SECONDS: f64 = 0.032;
        10.0_f64.powf(-3.0 * TRIP_SECONDS / self.decay_s)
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
