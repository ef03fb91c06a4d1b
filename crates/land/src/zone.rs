//! Zones and landforms, by which one stretch of road shapes the land around it.

use glam::DVec2;
use road::ease::smooth_between;

/// Countries blend over this many metres on each side of a zone's border.
pub(crate) const BORDER: f64 = 260.0;
/// Countries blend over this many metres on each side of a zone's axis.
const DIVIDE: f64 = 70.0;

/// A band of the world between two values of z, which a course crosses toward -z.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    /// The z of the near border and of the far one. The first zone's near border is infinity.
    pub borders: [f64; 2],
    /// The countries to the left and to the right of the axis, as indices into the land's list.
    pub countries: [usize; 2],
    /// A point on the line that divides the two countries, and the unit vector to the right of that
    /// line.
    pub axis: (DVec2, DVec2),
    /// The main roads, as rough straight legs. Mountains stand back from them.
    pub roads: Vec<[DVec2; 2]>,
    /// The landforms, in order. A later one is laid over an earlier one.
    pub forms: Vec<Landform>,
}

/// A ridge, a valley or another shape that is laid on the land along a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Landform {
    /// The line that the shape follows, as world `(x, z)` points.
    pub spine: Vec<DVec2>,
    /// The distance from the spine to where the shape meets the land around it, in metres.
    pub radius: f64,
    /// What the landform does to the ground.
    pub shape: Shape,
}

/// What a [`Landform`] does to the ground.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// The ground rises to at least about this many metres above the plain.
    Ridge(f64),
    /// The ground sinks to at least about this many metres below the plain.
    Valley(f64),
    /// The ground sinks to the sea bed, which leaves open water.
    Strait,
    /// The ground has no spur, cliff or canyon.
    Clearing,
    /// The ground is a clearing that is also at the height of the plain.
    Junction,
}

impl Zone {
    /// Returns the shares of a place that the left and the right country have.
    pub(crate) fn shares(&self, place: DVec2) -> [f64; 2] {
        let [past_near, past_far] =
            self.borders.map(|z| smooth_between(-BORDER, BORDER, z - place.y));
        let (on_axis, rightward) = self.axis;
        let right = smooth_between(-DIVIDE, DIVIDE, (place - on_axis).dot(rightward));
        [1.0 - right, right].map(|share| share * (past_near - past_far))
    }
}

impl Landform {
    /// Returns the distance from the spine to a place, in metres.
    pub fn distance(&self, place: DVec2) -> f64 {
        distance_to(self.spine.windows(2).map(|leg| [leg[0], leg[1]]), place)
    }

    /// Returns 1 within the share `core` of the radius, and falls smoothly to 0 at the full radius.
    pub(crate) fn inside(&self, place: DVec2, core: f64) -> f64 {
        smooth_between(self.radius, core * self.radius, self.distance(place))
    }
}

/// Returns the distance from a place to the nearest of some straight legs, in metres.
pub(crate) fn distance_to(legs: impl Iterator<Item = [DVec2; 2]>, place: DVec2) -> f64 {
    let to_leg = |[from, to]: [DVec2; 2]| {
        let (along, offset) = (to - from, place - from);
        let share = (offset.dot(along) / along.length_squared()).clamp(0.0, 1.0);
        (offset - along * share).length_squared()
    };
    legs.map(to_leg).fold(f64::MAX, f64::min).sqrt()
}
