//! Codes whether a control changes on a tick, which is most of a keyboard run's link. It is part of
//! link format 1, so it is frozen.

use super::coder::{Coder, Odds};

/// The odds of a change are learnt apart for each of these spans of ticks without one.
const QUIET_SPANS: [u8; 10] = [1, 2, 3, 4, TAP_TICKS, TAP_TICKS + 1, 16, 32, 64, 128];
/// A short tap holds the wheel for this many ticks after its first, and then lets go by itself.
const TAP_TICKS: u8 = 8;

/// The time since any control changed. The game reads the controls once a frame, so at 60 or 30
/// frames a second nearly all changes are an even number of ticks apart.
#[derive(Clone, Copy)]
pub(super) enum Beat {
    /// Another control has changed on this very tick.
    Now,
    Odd,
    Even,
}

impl Beat {
    pub(super) fn next(self) -> Beat {
        match self {
            Beat::Now | Beat::Even => Beat::Odd,
            Beat::Odd => Beat::Even,
        }
    }
}

/// Where a control is. Each posture has its own odds.
#[derive(Clone, Copy)]
pub(super) enum Posture {
    Released,
    Pressed,
    /// Only a stick, a trigger or a program leaves a control part of the way.
    Between,
}

/// When one control has changed so far.
#[derive(Clone, Copy)]
pub(super) struct Changes {
    quiet_ticks: u8,
    /// The odds for each posture, quiet span and beat.
    odds: [[[Odds; 3]; QUIET_SPANS.len() + 1]; 3],
}

impl Changes {
    pub(super) const NEW: Changes =
        Changes { quiet_ticks: u8::MAX, odds: [[[Odds::RARE; 3]; QUIET_SPANS.len() + 1]; 3] };

    pub(super) fn code(
        &mut self,
        coder: &mut impl Coder,
        posture: Posture,
        beat: &mut Beat,
        changed: bool,
    ) -> bool {
        let span = QUIET_SPANS.partition_point(|start| *start <= self.quiet_ticks);
        let changed = coder.bit(&mut self.odds[posture as usize][span][*beat as usize], changed);
        // The end of a tap says nothing about when frames begin.
        if changed && self.quiet_ticks != TAP_TICKS {
            *beat = Beat::Now;
        }
        self.quiet_ticks = if changed { 0 } else { self.quiet_ticks.saturating_add(1) };
        changed
    }
}
