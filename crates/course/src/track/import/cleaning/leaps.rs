//! Finds the points to which a receiver leapt by mistake.
//!
//! A map may put a kilometre between two points of a straight, so length alone proves nothing. A
//! leap is far longer than the line's other steps, and does not lead on along the road.

use glam::DVec3;

use crate::track::import::path::{Path, quantile};

/// A line with fewer places than this has no usual step to compare with.
const FEWEST_PLACES: usize = 16;
/// The most different places that one false excursion may have.
const LONGEST_EXCURSION: usize = 12;
/// Metres. Anything shorter is noise, which is smoothed out later.
const SHORTEST_LEAP: f64 = 25.0;
/// Metres beyond which even a map's line does not go out and back in two steps.
const FAR_LEAP: f64 = 2000.0;

/// How long the steps of one line usually are.
pub(super) struct Steps {
    /// Metres that nine in ten steps are shorter than.
    pub long: f64,
    /// Whether the steps are alike, as a receiver's are and a map's are not.
    steady: bool,
}

impl Steps {
    pub(super) fn of(path: &Path) -> Steps {
        let legs: Vec<f64> =
            (0..path.last()).map(|index| path.leg(index)).filter(|leg| *leg > 0.0).collect();
        let (count, median) = (legs.len(), quantile(legs.clone(), 0.5));
        let long = quantile(legs, 0.9);
        Steps { long, steady: count >= 50 && long < 2.5 * median }
    }

    /// Metres beyond which a step to a group of points is a leap.
    fn leap(&self) -> f64 {
        if self.steady { (6.0 * self.long).max(100.0) } else { (20.0 * self.long).max(FAR_LEAP) }
    }
}

/// Whether each position belongs to the line.
pub(super) fn on_the_line(path: &Path) -> Vec<bool> {
    // A logger repeats its last position until it has a new one, so each place is judged once.
    let mut places = path.positions.clone();
    places.dedup();
    let mut kept = vec![true; places.len()];
    if places.len() >= FEWEST_PLACES {
        let distinct = Path::new(places);
        let steps = Steps::of(&distinct);
        drop_excursions(&distinct, &steps, &mut kept);
        drop_ends(&distinct, &steps, &mut kept);
    }
    let runs = path.positions.chunk_by(|a, b| a == b);
    runs.zip(kept).flat_map(|(run, keep)| std::iter::repeat_n(keep, run.len())).collect()
}

/// An excursion leaps away from the line, and soon leaps back to where it left.
fn drop_excursions(path: &Path, steps: &Steps, kept: &mut [bool]) {
    let lone_leap = (2.5 * steps.long).max(SHORTEST_LEAP);
    let mut from = 0;
    while from + 2 <= path.last() {
        let returns_at = |to: &usize| {
            let leap = path.leg(from).min(path.leg(to - 1));
            let direct = path.positions[from].distance(path.positions[*to]);
            if *to == from + 2 {
                leap > lone_leap && direct < 0.6 * leap
            } else {
                // Two straights that meet in a hairpin also go out and come back.
                let is_road = leap < FAR_LEAP && leads_on(path, from);
                leap > steps.leap() && direct < 0.6 * leap && !is_road
            }
        };
        let mut candidates = from + 2..=(from + 1 + LONGEST_EXCURSION).min(path.last());
        let back = if path.leg(from) > lone_leap { candidates.find(returns_at) } else { None };
        if let Some(to) = back {
            kept[from + 1..to].fill(false);
        }
        from = back.unwrap_or(from + 1);
    }
}

/// A receiver's first guesses may be far from where it then finds itself, and so may its last.
fn drop_ends(path: &Path, steps: &Steps, kept: &mut [bool]) {
    let last = path.last();
    let most = (last / 10).clamp(1, 5 * LONGEST_EXCURSION);
    let is_leap = |index: &usize| {
        let stays = kept[*index] && kept[index + 1];
        let is_straight = leads_on(path, *index) && !(steps.steady && path.leg(*index) > FAR_LEAP);
        stays && path.leg(*index) > steps.leap() && !is_straight
    };
    // A lap's two ends are near each other, however long its first or last step is.
    let gap = path.positions[0].distance(path.positions[last]);
    let is_apart =
        |index: &usize| gap > path.leg(*index) / 4.0 || path.leg(*index) > 2.5 * FAR_LEAP;
    // What is cut off must be a cluster of guesses, and not a stretch of road.
    let is_cluster = |index: usize, legs: std::ops::Range<usize>| {
        let own: f64 = legs.map(|at| path.leg(at)).filter(|leg| *leg < steps.leap()).sum();
        own < path.leg(index) / 4.0
    };
    let head = (0..most).rev().filter(is_leap).filter(is_apart).find(|at| is_cluster(*at, 0..*at));
    let mut tails = (last - most..last).filter(is_leap).filter(is_apart);
    let tail = tails.find(|at| is_cluster(*at, at + 1..last));
    if let Some(index) = head {
        kept[..=index].fill(false);
    }
    if let Some(index) = tail {
        kept[index + 1..].fill(false);
    }
}

/// Whether a step is in line with the road on each side of it, as a straight or a tunnel is.
pub(super) fn leads_on(path: &Path, index: usize) -> bool {
    /// Metres. Few real straights are longer, and a leap may be in line by chance.
    const LONGEST_STRAIGHT: f64 = 20_000.0;
    let step = (path.positions[index + 1] - path.positions[index]).normalize_or_zero();
    let sides = [-path.heading(index, 0), path.heading(index + 1, path.last())];
    let is_in_line = |side: &DVec3| *side == DVec3::ZERO || side.dot(step) > 0.85;
    path.leg(index) < LONGEST_STRAIGHT && sides.iter().all(is_in_line)
}
