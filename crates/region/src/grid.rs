//! Values at evenly spaced points from one side of the map to the other.

use std::ops::{Index, IndexMut, Range};

use content::steps;
use glam::DVec2;

/// A step samples the land or its noise at this many points.
const POINTS_PER_STEP: usize = 4096;

/// The positions of a grid's points. Indices run from west to east, and then from north to south.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lattice {
    /// The number of points along each side.
    pub side: usize,
    /// The distance between neighbouring points, in metres.
    pub cell: f64,
    half: f64,
}

impl Lattice {
    pub(crate) fn new(extent: f64, side: usize) -> Lattice {
        Lattice { side, cell: extent / (side - 1) as f64, half: extent / 2.0 }
    }

    /// Makes a lattice whose points are about `cell` metres apart.
    pub(crate) fn spaced(extent: f64, cell: f64) -> Lattice {
        Lattice::new(extent, libm::round(extent / cell) as usize + 1)
    }

    pub(crate) fn indices(self) -> Range<usize> {
        0..self.side * self.side
    }

    /// Returns the x of a column or the z of a row, in metres.
    pub(crate) fn metres(self, line: usize) -> f64 {
        line as f64 * self.cell - self.half
    }

    pub(crate) fn place(self, index: usize) -> DVec2 {
        DVec2::new(self.metres(index % self.side), self.metres(index / self.side))
    }

    /// Returns the columns or rows that lie between two coordinates.
    pub(crate) fn between(self, least: f64, most: f64) -> Range<usize> {
        let line =
            |metres: f64| (((metres + self.half) / self.cell).ceil() as usize).min(self.side);
        line(least)..line(most)
    }

    /// Returns every point in the bounding box of a leg, after growing the box by `reach` metres.
    pub(crate) fn around(self, [a, b]: [DVec2; 2], reach: f64) -> impl Iterator<Item = usize> {
        let (least, most) = (a.min(b) - reach, a.max(b) + reach);
        let columns = self.between(least.x, most.x);
        let row = move |row: usize| columns.clone().map(move |column| row * self.side + column);
        self.between(least.y, most.y).flat_map(row)
    }

    #[inline]
    pub(crate) fn nearest(self, place: DVec2) -> usize {
        let at = self.position(place) + 0.5;
        at.y as usize * self.side + at.x as usize
    }

    /// Returns the point that is so many columns and rows away, if it is on the map.
    #[inline]
    pub(crate) fn step(self, index: usize, (east, south): (i32, i32)) -> Option<usize> {
        let side = self.side as u32;
        let column = (index as u32 % side).wrapping_add_signed(east);
        let row = (index as u32 / side).wrapping_add_signed(south);
        (column < side && row < side).then(|| (row * side + column) as usize)
    }

    /// Returns the neighbours that are on the map: first those across a side, and then those across
    /// a corner.
    pub(crate) fn neighbours(self, index: usize) -> impl Iterator<Item = usize> {
        let (column, row) = (index % self.side, index / self.side);
        [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)]
            .into_iter()
            .filter_map(move |(east, south)| {
                let (x, z) = (column.wrapping_add_signed(east), row.wrapping_add_signed(south));
                (x < self.side && z < self.side).then(|| z * self.side + x)
            })
    }

    /// Marks every point that can be reached from `starts` by steps across sides. `open` says
    /// whether a step from one point to another is allowed.
    pub(crate) fn flood(
        self,
        starts: impl IntoIterator<Item = usize>,
        open: impl Fn(usize, usize) -> bool,
    ) -> Grid<bool> {
        let mut reached = Grid::filled(self, false);
        let mut frontier: Vec<usize> = starts.into_iter().collect();
        for &start in &frontier {
            reached[start] = true;
        }
        while let Some(from) = frontier.pop() {
            let steps = [(1, 0), (0, 1), (-1, 0), (0, -1)];
            for to in steps.into_iter().filter_map(|step| self.step(from, step)) {
                if !reached[to] && open(from, to) {
                    reached[to] = true;
                    frontier.push(to);
                }
            }
        }
        reached
    }

    /// Returns a place in columns and rows, clamped to the map.
    #[inline]
    fn position(self, place: DVec2) -> DVec2 {
        ((place + self.half) / self.cell).clamp(DVec2::ZERO, DVec2::splat((self.side - 1) as f64))
    }
}

/// One value for each point of a lattice.
#[derive(Clone, Debug)]
pub(crate) struct Grid<T> {
    pub lattice: Lattice,
    pub values: Vec<T>,
}

impl<T: Clone> Grid<T> {
    pub(crate) fn filled(lattice: Lattice, value: T) -> Self {
        Grid { lattice, values: vec![value; lattice.indices().len()] }
    }

    pub(crate) fn from_fn(lattice: Lattice, value: impl FnMut(usize) -> T) -> Self {
        Grid { lattice, values: lattice.indices().map(value).collect() }
    }

    /// Does the work of [`Grid::from_fn`] in steps, for values that are slow to work out.
    pub(crate) async fn in_steps(lattice: Lattice, value: impl FnMut(usize) -> T) -> Self {
        let values = steps::from_fn(lattice.indices().len(), POINTS_PER_STEP, value).await;
        Grid { lattice, values }
    }
}

impl Grid<f64> {
    /// Returns the value and the gradient of the cubic B-spline over the points. That surface has
    /// no creases.
    pub(crate) fn smooth(&self, place: DVec2) -> (f64, DVec2) {
        let (at, side) = (self.lattice.position(place), self.lattice.side);
        let basis = |x: f64| {
            let line = x as usize;
            let (t, u) = (x - line as f64, 1.0 - (x - line as f64));
            let inner = |t: f64| (0.5 * t - 1.0) * t * t + 2.0 / 3.0;
            (
                [line.saturating_sub(1), line, (line + 1).min(side - 1), (line + 2).min(side - 1)],
                [u * u * u / 6.0, inner(t), inner(u), t * t * t / 6.0],
                [-u * u / 2.0, t * (1.5 * t - 2.0), -u * (1.5 * u - 2.0), t * t / 2.0],
            )
        };
        let ((columns, across, across_slope), (rows, down, down_slope)) =
            (basis(at.x), basis(at.y));
        let weigh =
            |v: [f64; 4], w: [f64; 4]| v[0] * w[0] + v[1] * w[1] + v[2] * w[2] + v[3] * w[3];
        let (mut values, mut slopes) = ([0.0; 4], [0.0; 4]);
        for i in 0..4 {
            let row = &self.values[rows[i] * side..];
            let row = [row[columns[0]], row[columns[1]], row[columns[2]], row[columns[3]]];
            (values[i], slopes[i]) = (weigh(row, across), weigh(row, across_slope));
        }
        let slope = DVec2::new(weigh(slopes, down), weigh(values, down_slope));
        (weigh(values, down), slope / self.lattice.cell)
    }

    /// Blurs the values with a `[1 2 1]` filter along each axis.
    pub(crate) fn blur(&mut self) {
        for (east, south) in [(1, 0), (0, 1)] {
            *self = Grid::from_fn(self.lattice, |i| {
                let beside = |step| self[self.lattice.step(i, step).unwrap_or(i)];
                (beside((east, south)) + 2.0 * self[i] + beside((-east, -south))) / 4.0
            });
        }
    }
}

impl<T> Index<usize> for Grid<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        &self.values[index]
    }
}

impl<T> IndexMut<usize> for Grid<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.values[index]
    }
}

/// A priority queue of grid points. The lowest cost comes first, and ties go to the lowest index.
#[derive(Default)]
pub(crate) struct Frontier(std::collections::BinaryHeap<std::cmp::Reverse<u64>>);

impl Frontier {
    /// Adds a point. The bits of a float that is not negative sort as the float does, so the cost
    /// and the index are packed into one integer.
    pub(crate) fn push(&mut self, cost: f64, index: usize) {
        let cost = u64::from((cost.max(0.0) as f32).to_bits());
        self.0.push(std::cmp::Reverse(cost << 32 | index as u64));
    }

    pub(crate) fn pop(&mut self) -> Option<(f64, usize)> {
        let turn = self.0.pop()?.0;
        Some((f32::from_bits((turn >> 32) as u32).into(), turn as u32 as usize))
    }
}
