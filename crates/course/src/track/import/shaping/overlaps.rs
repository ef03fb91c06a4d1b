//! Finds where a line runs along the same road twice.

use glam::DVec2;

use super::{SPACING, bridges::RISE, easing::LEAST_GAP};
use crate::track::{neighbours::pairs, polyline::Polyline};

/// Metres within which two stretches are followed, since a receiver may be this far out.
const REACH: f64 = 16.0;
/// Two stretches are one road if they come this near, in metres, and stay close for this long.
const TOUCHING: f64 = 5.0;
const SHORTEST: f64 = 30.0;
/// The number of samples over which two passes may part, as at a roundabout, and still be one road.
const LONGEST_PARTING: usize = 60;
/// Two samples of one line that are no more than this many apart are in the same turn back.
const TURN_BACK: usize = 24;

/// Passes that change sides more often than this cannot be parted without crossing.
const MOST_WEAVES: usize = 6;

/// Two passes along one road.
pub(super) struct Overlap {
    /// The indices of each sample of the earlier pass, and of the later pass's sample beside it.
    pub pairs: Vec<[usize; 2]>,
    /// Whether the passes go opposite ways.
    pub opposed: bool,
}

pub(super) fn headings(line: &Polyline) -> Vec<DVec2> {
    let at = |index: usize, by: isize| line.samples[line.step(index, by)].at;
    (0..line.len()).map(|index| (at(index, 1) - at(index, -1)).normalize_or(DVec2::X)).collect()
}

/// With `trusts_heights`, a stretch that is well above another is a different road. A receiver's
/// heights drift too much for that.
pub(super) fn find(line: &Polyline, trusts_heights: bool) -> Vec<Overlap> {
    let (places, headings) = (line.places(), headings(line));
    let mut beside = Vec::new();
    pairs(&places, REACH, |a, b| {
        let alike = headings[a].dot(headings[b]);
        let is_abreast = (places[b] - places[a]).dot(headings[a]).abs() < 0.6 * SPACING;
        let is_elsewhere = alike < -0.7 || (alike > 0.7 && line.apart(a, b) > TURN_BACK);
        let rise = (line.samples[a].height - line.samples[b].height).abs();
        if is_abreast && is_elsewhere && (rise < RISE - 1.0 || !trusts_heights) {
            beside.push([a, b]);
        }
    });
    beside.sort_unstable();
    let (mut open, mut ended) = (Vec::<Overlap>::new(), Vec::new());
    for [a, b] in beside {
        ended.extend(open.extract_if(.., |overlap| a - overlap.last()[0] > LONGEST_PARTING));
        let opposed = headings[a].dot(headings[b]) < 0.0;
        match open.iter_mut().find(|overlap| overlap.opposed == opposed && overlap.leads_to([a, b]))
        {
            Some(overlap) => overlap.extend_to([a, b]),
            None => open.push(Overlap { pairs: vec![[a, b]], opposed }),
        }
    }
    ended.extend(open);
    ended.retain_mut(|overlap| overlap.trim(line));
    ended
}

impl Overlap {
    fn last(&self) -> [usize; 2] {
        self.pairs[self.pairs.len() - 1]
    }

    /// Which way the later pass's indices run: 1 or -1.
    pub(super) fn way(&self) -> isize {
        if self.opposed { -1 } else { 1 }
    }

    fn leads_to(&self, [a, b]: [usize; 2]) -> bool {
        let [last_a, last_b] = self.last();
        let expected = last_b.cast_signed() + self.way() * (a - last_a).cast_signed();
        expected.abs_diff(b.cast_signed()) <= 8 + (a - last_a) / 2
    }

    fn extend_to(&mut self, [a, b]: [usize; 2]) {
        let [last_a, last_b] = self.last();
        for next in last_a + 1..=a {
            let share = (next - last_a) as f64 / (a - last_a) as f64;
            self.pairs
                .push([next, road::ease::lerp(last_b as f64, b as f64, share).round() as usize]);
        }
    }

    /// Cuts off the ends where the passes have parted, and gives whether they are one road.
    fn trim(&mut self, line: &Polyline) -> bool {
        let gap = |[a, b]: &[usize; 2]| line.samples[*a].at.distance(line.samples[*b].at);
        let is_close = |pair: &[usize; 2]| gap(pair) < LEAST_GAP;
        let close = self.pairs.iter().filter(|pair| is_close(pair)).count() as f64 * SPACING;
        let touches = self.pairs.iter().any(|pair| gap(pair) < TOUCHING);
        self.pairs.truncate(self.pairs.iter().rposition(is_close).map_or(0, |last| last + 1));
        self.pairs.drain(..self.pairs.iter().position(is_close).unwrap_or(0));
        if close < SHORTEST || !touches {
            return false;
        }
        // Two roads that cross at a slight angle are close for a short way only.
        let crosses =
            matches!(self.sides_at_ends(line), [Some(first), Some(last)] if first != last);
        !crosses || close > 4.0 * SHORTEST
    }

    /// The side of the earlier pass to which the later one leaves at each end: 1 for the right and
    /// -1 for the left. There is none where the line turns back or ends.
    pub(super) fn sides_at_ends(&self, line: &Polyline) -> [Option<f64>; 2] {
        let side = |[a, b]: [usize; 2], outward: isize| {
            let ahead = line.samples[line.step(a, 3)].at - line.samples[line.step(a, -3)].at;
            let beyond = [line.step(a, 8 * outward), line.step(b, 8 * outward * self.way())];
            let is_end = !line.closed && beyond.iter().any(|at| *at == 0 || *at == line.len() - 1);
            let apart = line.samples[beyond[1]].at - line.samples[beyond[0]].at;
            (!is_end && line.apart(a, b) > TURN_BACK).then(|| ahead.perp_dot(apart).signum())
        };
        [side(self.pairs[0], -1), side(self.last(), 1)]
    }

    /// Whether one pass runs right above the other for some way, or weaves across it many times.
    pub(super) fn is_stacked(&self, line: &Polyline) -> bool {
        let stacked = |[a, b]: &&[usize; 2]| {
            let (a, b) = (line.samples[*a], line.samples[*b]);
            a.at.distance(b.at) < TOUCHING && (a.height - b.height).abs() > RISE / 2.0
        };
        let is_right = |[a, b]: &[usize; 2]| {
            line.leg(*a).perp_dot(line.samples[*b].at - line.samples[*a].at) > 0.0
        };
        self.pairs.iter().filter(stacked).count() as f64 * SPACING > 2.0 * SHORTEST
            || self.pairs.chunk_by(|a, b| is_right(a) == is_right(b)).count() > MOST_WEAVES
    }
}
