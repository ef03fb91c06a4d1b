//! Randomness hashed from a seed, a purpose and a place.

use rand_chacha::{
    ChaCha8Rng,
    rand_core::{Rng, SeedableRng},
};
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// A node in a tree of XXH3 hashes. Every use of randomness takes its own branch, as in
/// `seed.of("shape").at(index)`, so that adding a draw for one purpose moves nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seed(u64);

impl Seed {
    /// Makes the root of a tree from any text.
    pub fn from_text(text: &str) -> Seed {
        Seed(0).of(text)
    }

    /// Returns the branch for a named purpose.
    pub fn of(self, purpose: &str) -> Seed {
        Seed(xxh3_64_with_seed(purpose.as_bytes(), self.0))
    }

    /// Returns the branch for an index or a coordinate.
    pub fn at(self, index: i64) -> Seed {
        Seed(xxh3_64_with_seed(&index.to_le_bytes(), self.0))
    }

    /// Returns the 64-bit hash itself.
    #[inline]
    pub fn bits(self) -> u64 {
        self.0
    }

    /// Returns one uniform random number, from 0 up to but not including 1.
    pub fn unit(self) -> f64 {
        unit_from(self.0)
    }

    /// Starts a stream of random numbers, for a use that needs more than one.
    pub fn dice(self) -> Dice {
        Dice(ChaCha8Rng::seed_from_u64(self.0))
    }
}

/// A stream of random numbers from ChaCha8. The conversions to ranges and choices are our own, so
/// that no update of a dependency can change a road.
pub struct Dice(ChaCha8Rng);

impl Dice {
    /// Draws a uniform number from `low` up to `high`.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * unit_from(self.0.next_u64())
    }

    /// Draws a uniform number from `-reach` up to `reach`.
    pub fn within(&mut self, reach: f64) -> f64 {
        self.between(-reach, reach)
    }

    /// Returns `true` with a probability from 0 to 1.
    pub fn chance(&mut self, probability: f64) -> bool {
        self.between(0.0, 1.0) < probability
    }

    /// Draws -1 or 1, with equal chances.
    pub fn sign(&mut self) -> f64 {
        if self.chance(0.5) { -1.0 } else { 1.0 }
    }

    /// Draws one of the choices, with equal chances.
    ///
    /// # Panics
    /// Panics if there are no choices.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Puts the items in a random order, by the Fisher-Yates shuffle.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    fn below(&mut self, count: usize) -> usize {
        (self.0.next_u64() % count as u64) as usize
    }
}

/// Makes a number from 0 up to 1 out of the top 53 bits, which are all that an `f64` can hold.
fn unit_from(bits: u64) -> f64 {
    (bits >> 11) as f64 / (1u64 << 53) as f64
}
