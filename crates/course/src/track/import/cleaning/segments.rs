//! Parts a line where its segments do not follow each other, so that they can be joined afresh.

use super::leaps::{Steps, leads_on};
use crate::track::import::{path::Path, survey::Way};

/// Metres within which one segment plainly goes on from the last.
const NEAR: f64 = 30.0;
/// Metres beyond which a step that is out of line parts two recordings.
const FAR: f64 = 3000.0;
/// A line with fewer points than this is drawn by hand, and any step in it may be long.
const FEWEST_POINTS: usize = 50;
/// With more loose ends than this, comparing each with every other would take too long.
const MOST_LOOSE_ENDS: usize = 2000;

/// Parts a way between segments that are out of order. A recording that only paused stays whole.
pub(super) fn split_disordered(way: Way, in_degrees: bool) -> Vec<Way> {
    if way.breaks.is_empty() {
        return vec![way];
    }
    let cuts = out_of_order(&Path::of(&way.fixes, in_degrees), &way.breaks);
    split(way, cuts)
}

/// Parts a way where it leaps to another place and stays there.
pub(super) fn split_at_leaps(way: Way, in_degrees: bool) -> Vec<Way> {
    if way.fixes.len() < FEWEST_POINTS {
        return vec![way];
    }
    let path = Path::of(&way.fixes, in_degrees);
    let far = (50.0 * Steps::of(&path).long).max(FAR);
    let is_leap = |next: &usize| path.leg(next - 1) > far && !leads_on(&path, next - 1);
    split(way, (1..=path.last()).filter(is_leap).collect())
}

/// Each cut is the index of a new part's first fix.
fn split(way: Way, cuts: Vec<usize>) -> Vec<Way> {
    if cuts.is_empty() {
        return vec![way];
    }
    let ends: Vec<usize> = [0].into_iter().chain(cuts).chain([way.fixes.len()]).collect();
    ends.windows(2).map(|ends| way.with_fixes(&way.fixes[ends[0]..ends[1]])).collect()
}

/// The breaks at which some other loose end is much nearer than the next segment is.
fn out_of_order(path: &Path, breaks: &[usize]) -> Vec<usize> {
    let mut gaps: Vec<usize> =
        breaks.iter().copied().filter(|next| path.leg(next - 1) > NEAR).collect();
    let loose: Vec<usize> =
        gaps.iter().flat_map(|next| [next - 1, *next]).chain([0, path.last()]).collect();
    let has_nearer = |end: usize, gap: f64| {
        let is_nearer =
            |other: &usize| path.positions[*other].distance(path.positions[end]) < gap / 4.0;
        // The other end of a very short segment is near without being a way on.
        let is_elsewhere =
            |other: &&usize| (path.distances[**other] - path.distances[end]).abs() > gap / 2.0;
        loose.iter().filter(is_elsewhere).any(is_nearer)
    };
    if loose.len() <= MOST_LOOSE_ENDS {
        gaps.retain(|next| {
            [next - 1, *next].iter().any(|end| has_nearer(*end, path.leg(next - 1)))
        });
    }
    gaps
}
