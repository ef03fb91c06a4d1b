//! What one stretch of road asks of the land around it.

use glam::DVec2;
use road::ease::smooth_between;

/// Metres either side of a zone's border, and of its axis, over which countries blend.
pub(crate) const BORDER: f64 = 260.0;
const DIVIDE: f64 = 70.0;

/// A band of the world between two values of z, which a course crosses toward -z.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    /// The z of its near border, or infinity for the first, and of its far one.
    pub borders: [f64; 2],
    /// The country to the left and to the right of its axis, by its place in the land's list.
    pub countries: [usize; 2],
    /// A point on that axis, and the direction to its right.
    pub axis: (DVec2, DVec2),
    /// Its main roads' lines, roughly. Mountains stand back from them.
    pub roads: Vec<[DVec2; 2]>,
    /// A later one is laid over an earlier.
    pub forms: Vec<Landform>,
}

/// A shape along a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Landform {
    pub spine: Vec<DVec2>,
    /// Metres from the spine to where it meets the land around.
    pub radius: f64,
    pub shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// So many metres above the plain.
    Ridge(f64),
    /// So many metres below it.
    Valley(f64),
    /// Open water.
    Strait,
    /// No spur, cliff or canyon.
    Clearing,
    /// A clearing at the height of the plain.
    Junction,
}

impl Zone {
    /// Its two countries' shares of a place.
    pub(crate) fn shares(&self, place: DVec2) -> [f64; 2] {
        let [entered, left] = self.borders.map(|z| smooth_between(-BORDER, BORDER, z - place.y));
        let right = smooth_between(-DIVIDE, DIVIDE, (place - self.axis.0).dot(self.axis.1));
        [1.0 - right, right].map(|share| share * (entered - left))
    }
}

impl Landform {
    /// Metres from the spine.
    pub fn distance(&self, place: DVec2) -> f64 {
        distance_to(self.spine.windows(2).map(|leg| [leg[0], leg[1]]), place)
    }

    /// From 1 within `core` of its radius, to 0 at its edge.
    pub(crate) fn inside(&self, place: DVec2, core: f64) -> f64 {
        smooth_between(self.radius, core * self.radius, self.distance(place))
    }
}

pub(crate) fn distance_to(legs: impl Iterator<Item = [DVec2; 2]>, place: DVec2) -> f64 {
    let to_leg = |[from, to]: [DVec2; 2]| {
        let (along, offset) = (to - from, place - from);
        let share = (offset.dot(along) / along.length_squared()).clamp(0.0, 1.0);
        (offset - along * share).length_squared()
    };
    legs.map(to_leg).fold(f64::MAX, f64::min).sqrt()
}
