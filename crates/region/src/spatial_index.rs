//! A spatial index, which finds the short straight legs of rivers or roads near a place.

use glam::DVec2;

use crate::{
    geometry::nearest,
    grid::{Grid, Lattice},
};

/// The side of a bucket, in metres. Smaller buckets hold fewer legs that are out of reach, but take
/// longer to fill.
const BUCKET: f64 = 24.0;

#[derive(Clone, Debug)]
pub(crate) struct SpatialIndex<T> {
    legs: Vec<T>,
    buckets: Grid<Vec<u32>>,
}

impl<T> SpatialIndex<T> {
    /// Builds the index. `span` gives a leg's ends, and the distance in metres from which it must
    /// be found.
    pub(crate) fn new(extent: f64, legs: Vec<T>, span: impl Fn(&T) -> ([DVec2; 2], f64)) -> Self {
        let lattice = Lattice::spaced(extent, BUCKET);
        let mut buckets = Grid::filled(lattice, Vec::new());
        for (index, leg) in (0..).zip(&legs) {
            let (ends, reach) = span(leg);
            let reach = reach + lattice.cell * std::f64::consts::FRAC_1_SQRT_2;
            for bucket in lattice.around(ends, reach) {
                if nearest(ends, lattice.place(bucket)).1 < reach {
                    buckets[bucket].push(index);
                }
            }
        }
        SpatialIndex { legs, buckets }
    }

    /// Returns every leg that reaches a place, and some that fall a little short.
    pub(crate) fn near(&self, place: DVec2) -> impl Iterator<Item = &T> {
        let bucket = &self.buckets[self.buckets.lattice.nearest(place)];
        bucket.iter().map(|&index| &self.legs[index as usize])
    }
}
