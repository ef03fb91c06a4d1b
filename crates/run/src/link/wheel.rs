//! Predicts the steering, and codes only where the prediction fails.
//!
//! Keys turn the wheel along fixed ramps, so one press explains many ticks. The ramps here are part
//! of link format 1 and are frozen, whatever becomes of [`sim::KeySteering`]. Steering that they
//! do not explain is still coded exactly, and only takes more room.

use super::{
    changes::{Beat, Changes, Posture},
    coder::{Coder, Numbers, Odds},
};

/// A key turns the wheel fully in this many ticks, and it comes back twice as fast.
const RAMP_TICKS: f64 = 12.0;
/// The steering of a command at full lock.
const FULL_LOCK: f64 = 127.0;
/// The ticks that are looked at to choose between keys. A ramp from lock to lock is shorter.
const LOOK_AHEAD: usize = 24;

/// What is moving the wheel.
#[derive(Clone, Copy, PartialEq)]
enum Hand {
    NoKey,
    LeftKey,
    RightKey,
    /// The wheel stays at this steering.
    Stick(i8),
}

const KEYS: [Hand; 3] = [Hand::NoKey, Hand::LeftKey, Hand::RightKey];

impl Hand {
    /// Moves the lock, which runs from -1 to 1, on by a tick and gives the steering. It is a float
    /// as the game's is, because rounding errors decide whether half lock is 63 or 64.
    fn turn(self, lock: &mut f64) -> i8 {
        let target: f64 = match self {
            Hand::NoKey => 0.0,
            Hand::LeftKey => -1.0,
            Hand::RightKey => 1.0,
            Hand::Stick(steer) => {
                *lock = libm::round(f64::from(steer) / FULL_LOCK * RAMP_TICKS) / RAMP_TICKS;
                return steer;
            }
        };
        let rate = if *lock * target < 0.0 || target == 0.0 { 2.0 } else { 1.0 } / RAMP_TICKS;
        *lock = target.clamp(*lock - rate, *lock + rate);
        libm::round(*lock * FULL_LOCK) as i8
    }

    fn gives(self, mut lock: f64, steer: i8) -> bool {
        self.turn(&mut lock) == steer
    }
}

pub(super) struct Wheel {
    hand: Hand,
    lock: f64,
    steer: i8,
    changes: Changes,
    /// For each hand, the odds that the next is a stick, that it is a key, and that the key is left.
    next_hand: [[Odds; 3]; 4],
    /// A stick's moves are learnt apart after a move to the right and after one to the left.
    moves: [Numbers; 2],
    moved_left: bool,
}

impl Wheel {
    pub(super) const NEW: Wheel = Wheel {
        hand: Hand::NoKey,
        lock: 0.0,
        steer: 0,
        changes: Changes::NEW,
        next_hand: [[Odds::EVEN; 3]; 4],
        moves: [Numbers::NEW; 2],
        moved_left: false,
    };

    /// Codes one tick's steering. A writer gives the steering from this tick on, and a reader none.
    pub(super) fn code(&mut self, coder: &mut impl Coder, beat: &mut Beat, ahead: &[i8]) -> i8 {
        let (posture, row) = match self.hand {
            Hand::NoKey => (Posture::Released, 0),
            Hand::LeftKey => (Posture::Pressed, 1),
            Hand::RightKey => (Posture::Pressed, 2),
            Hand::Stick(_) => (Posture::Between, 3),
        };
        let hand = self.explain(ahead);
        if self.changes.code(coder, posture, beat, hand != self.hand) {
            let [stick, key, left] = &mut self.next_hand[row];
            self.hand = if coder.bit(stick, matches!(hand, Hand::Stick(_))) {
                let moved = i32::from(*ahead.first().unwrap_or(&0)) - i32::from(self.steer);
                let moved = self.moves[usize::from(self.moved_left)].code(coder, moved);
                self.moved_left = moved < 0;
                Hand::Stick(self.steer.wrapping_add(moved as i8))
            } else if !coder.bit(key, hand != Hand::NoKey) {
                Hand::NoKey
            } else if coder.bit(left, hand == Hand::LeftKey) {
                Hand::LeftKey
            } else {
                Hand::RightKey
            };
        }
        self.steer = self.hand.turn(&mut self.lock);
        self.steer
    }

    /// Chooses a hand that gives the next steering. Only the writer does this, so a better choice
    /// would need no new format.
    fn explain(&self, ahead: &[i8]) -> Hand {
        let Some(&steer) = ahead.first().filter(|steer| !self.hand.gives(self.lock, **steer))
        else {
            return self.hand;
        };
        let keys = KEYS.into_iter().filter(|key| key.gives(self.lock, steer));
        let best = keys.map(|key| (self.reach(key, ahead), key)).max_by_key(|(reach, _)| *reach);
        match (best, self.hand) {
            // A stick often lands on a key's ramp by chance, for one tick.
            (None, _) | (Some(((_, 1), _)), Hand::Stick(_)) => Hand::Stick(steer),
            (Some((_, key)), _) => key,
        }
    }

    /// Gives whether a key can take over where this one fails, and how many ticks it explains.
    fn reach(&self, key: Hand, ahead: &[i8]) -> (bool, usize) {
        let mut lock = self.lock;
        for (ticks, &steer) in ahead.iter().take(LOOK_AHEAD).enumerate() {
            let before = lock;
            if key.turn(&mut lock) != steer {
                return (KEYS.iter().any(|other| other.gives(before, steer)), ticks);
            }
        }
        (true, LOOK_AHEAD)
    }
}
