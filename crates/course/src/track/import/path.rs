//! A line of positions in metres, with the distance to each along it.

use glam::DVec3;

use super::survey::Fix;

/// Metres over which a direction is measured, so that one stray point does not turn it.
const HEADING_REACH: f64 = 15.0;

pub(super) struct Path {
    pub positions: Vec<DVec3>,
    /// Metres along the line from its first position to each.
    pub distances: Vec<f64>,
}

impl Path {
    pub(super) fn new(positions: Vec<DVec3>) -> Path {
        let mut distances = Vec::with_capacity(positions.len());
        let mut sum = 0.0;
        for (index, position) in positions.iter().enumerate() {
            sum += position.distance(positions[index.saturating_sub(1)]);
            distances.push(sum);
        }
        Path { positions, distances }
    }

    pub(super) fn of(fixes: &[Fix], in_degrees: bool) -> Path {
        Path::new(fixes.iter().map(|fix| fix.position(in_degrees)).collect())
    }

    pub(super) fn last(&self) -> usize {
        self.positions.len() - 1
    }

    pub(super) fn length(&self) -> f64 {
        self.distances[self.last()]
    }

    /// Metres from a position to the next.
    pub(super) fn leg(&self, index: usize) -> f64 {
        self.distances[index + 1] - self.distances[index]
    }

    /// The index of the first position that is at least `metres` along, which may be past the end.
    pub(super) fn index_at(&self, metres: f64) -> usize {
        self.distances.partition_point(|distance| *distance < metres)
    }

    /// The position that is `metres` along, or the nearer end.
    pub(super) fn at(&self, metres: f64) -> DVec3 {
        match self.index_at(metres) {
            0 => self.positions[0],
            next if next > self.last() => self.positions[self.last()],
            next => {
                let share = (metres - self.distances[next - 1]) / self.leg(next - 1);
                self.positions[next - 1].lerp(self.positions[next], share)
            }
        }
    }

    /// The direction in which the line leaves one position on its way to another.
    pub(super) fn heading(&self, from: usize, toward: usize) -> DVec3 {
        let ahead = self.distances[toward] - self.distances[from];
        let reached = self.at(self.distances[from] + ahead.clamp(-HEADING_REACH, HEADING_REACH));
        (reached - self.positions[from]).normalize_or_zero()
    }

    /// Whether it ends near enough to its start to be a lap by itself.
    pub(super) fn is_lap(&self) -> bool {
        let gap = self.positions[0].distance(self.positions[self.last()]);
        self.length() > 100.0 && gap < (0.02 * self.length()).max(30.0)
    }

    /// The legs from `first` on that come within `reach` of a point, by their first indices.
    pub(super) fn legs_near(
        &self,
        point: DVec3,
        reach: f64,
        first: usize,
    ) -> impl Iterator<Item = usize> {
        let mut next = first;
        std::iter::from_fn(move || {
            while next < self.last() {
                let index = next;
                let leg = self.positions[index + 1] - self.positions[index];
                let offset = point - self.positions[index];
                let share = (offset.dot(leg) / leg.length_squared().max(1e-12)).clamp(0.0, 1.0);
                if offset.distance(leg * share) < reach {
                    next += 1;
                    return Some(index);
                }
                // The line cannot come near until it has gone at least this much further.
                let skipped = self.index_at(self.distances[index] + offset.length() - reach);
                next = skipped.saturating_sub(1).max(index + 1);
            }
            None
        })
    }

    /// The share of this line's length that is within `reach` of another, from so many probes.
    pub(super) fn share_near(&self, other: &Path, reach: f64, probes: u32) -> f64 {
        let is_near = |point: &DVec3| other.legs_near(*point, reach, 0).next().is_some();
        self.probes(probes).filter(is_near).count() as f64 / f64::from(probes)
    }

    /// Positions that are evenly spread along it.
    pub(super) fn probes(&self, count: u32) -> impl Iterator<Item = DVec3> {
        (0..count)
            .map(move |probe| self.at(self.length() * (f64::from(probe) + 0.5) / f64::from(count)))
    }
}

/// The value that this share of the values lies below, or 0 if there are none.
pub(super) fn quantile(mut values: Vec<f64>, share: f64) -> f64 {
    if values.is_empty() {
        return 0.0;
    }
    let index = ((values.len() as f64 * share) as usize).min(values.len() - 1);
    *values.select_nth_unstable_by(index, f64::total_cmp).1
}
