//! Turns two keys into analogue steering.

use std::collections::VecDeque;

use road::{Side, ease::approach};

use crate::car::magnetism::CHOOSES_AT_STEER;

/// The share of full lock that is gained in a tick, and that is lost. The wheel takes 0.1 s to turn
/// fully, and half of that to come back.
const RISE: f64 = 1.0 / 12.0;
const FALL: f64 = 1.0 / 6.0;
/// The most presses that may wait their turn. More than the road has lanes would be a surprise.
const QUEUE: usize = 4;

/// Steering by two keys. Every press is latched until it has turned the wheel far enough to choose
/// a lane, so a tap counts even if it begins and ends between two ticks.
#[derive(Clone, Debug, Default)]
pub struct KeySteering {
    lock: f64,
    turning: Option<Side>,
    waiting: VecDeque<Side>,
}

impl KeySteering {
    /// Notes that a key has gone down.
    pub fn press(&mut self, side: Side) {
        if self.waiting.len() < QUEUE {
            self.waiting.push_back(side);
        }
    }

    /// The steering for one tick, given the key that is down.
    pub fn tick(&mut self, held: Option<Side>) -> f64 {
        // A second press the same way waits for the wheel to centre, so that it is a second choice.
        if self.turning.is_none() {
            self.turning = self.waiting.pop_front_if(|side| self.lock * side.sign() <= 0.0);
        }
        let wanted = self.turning.or(held.filter(|_| self.waiting.is_empty()));
        let target = wanted.map_or(0.0, Side::sign);
        let rate = if self.lock * target < 0.0 || target == 0.0 { FALL } else { RISE };
        self.lock = approach(self.lock, target, rate);
        self.turning.take_if(|side| self.lock * side.sign() > CHOOSES_AT_STEER + 0.01);
        self.lock
    }
}
