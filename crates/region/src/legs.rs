//! Short straight pieces of rivers or roads, found by place.

use glam::DVec2;

use crate::{
    grid::{Grid, Lattice},
    plane::nearest,
};

/// Metres. Smaller buckets hold fewer legs that are out of reach, and take longer to fill.
const BUCKET: f64 = 24.0;

#[derive(Clone, Debug)]
pub(crate) struct Legs<T> {
    legs: Vec<T>,
    buckets: Grid<Vec<u32>>,
}

impl<T> Legs<T> {
    /// `span` gives a leg's ends, and how far from it a place can be and still find it.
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
        Legs { legs, buckets }
    }

    /// Every leg that reaches a place, and some that fall a little short.
    pub(crate) fn near(&self, place: DVec2) -> impl Iterator<Item = &T> {
        let bucket = &self.buckets[self.buckets.lattice.nearest(place)];
        bucket.iter().map(|&index| &self.legs[index as usize])
    }
}
