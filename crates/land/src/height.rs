//! The land's height: a rolling plain, with ridges and valleys where a course asks for them.

use glam::DVec2;

use crate::{Seed, noise};

/// Places are world `(x, z)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Land {
    seed: Seed,
    pub forms: Vec<Landform>,
}

/// A ridge or a valley along a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Landform {
    pub spine: Vec<DVec2>,
    /// Metres from the spine to where it meets the plain.
    pub radius: f64,
    /// Metres above the plain at the spine; negative for a valley.
    pub rise: f64,
}

impl Land {
    pub fn new(seed: Seed) -> Self {
        Self { seed: seed.of("land"), forms: Vec::new() }
    }

    /// The height without any landform.
    pub fn plain(&self, place: DVec2) -> f64 {
        14.0 * noise(self.seed.at(0), place, 2100.0) + 3.0 * noise(self.seed.at(1), place, 700.0)
    }

    /// Metres that landforms add to the plain. Crags stay within a tenth of it.
    pub fn relief(&self, place: DVec2) -> f64 {
        let smooth: f64 = self.forms.iter().map(|form| form.relief(place)).sum();
        if smooth == 0.0 {
            return 0.0;
        }
        smooth * (1.0 + 0.1 * noise(self.seed.at(2), place, 70.0))
    }

    pub fn height(&self, place: DVec2) -> f64 {
        self.plain(place) + self.relief(place)
    }
}

impl Landform {
    /// Metres from the spine.
    pub fn distance(&self, place: DVec2) -> f64 {
        let to_leg = |leg: &[DVec2]| {
            let (along, offset) = (leg[1] - leg[0], place - leg[0]);
            let share = (offset.dot(along) / along.length_squared()).clamp(0.0, 1.0);
            (offset - along * share).length_squared()
        };
        self.spine.windows(2).map(to_leg).fold(f64::MAX, f64::min).sqrt()
    }

    fn relief(&self, place: DVec2) -> f64 {
        let inside = (1.0 - self.distance(place) / self.radius).max(0.0);
        self.rise * inside * inside * (3.0 - 2.0 * inside)
    }
}
