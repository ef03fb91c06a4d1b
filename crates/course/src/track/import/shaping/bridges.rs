//! Where a surveyed line crosses itself, one stretch is lifted over the other.

use road::ease::smoother;

use super::SPACING;
use crate::track::{narrowing::CLEARANCE, neighbours::pairs, polyline::Polyline};

/// Metres from the lower road to the upper: the clearance, and room for a beam.
pub(super) const RISE: f64 = CLEARANCE + 1.2;
/// Metres of ramp: its crest takes under half the car's weight at top speed.
const RAMP: f64 = 280.0;
const MOST_CROSSINGS: usize = 100;

pub(super) struct Crossing {
    /// The indices of the earlier sample and of the later one.
    pub at: [usize; 2],
    /// The number of samples each way over which the two roads overlap.
    pub reach: isize,
}

pub(super) fn crossings(line: &Polyline) -> Vec<Crossing> {
    let (places, mut found) = (line.places(), Vec::new());
    pairs(&places, 2.5 * SPACING, |a, b| {
        let (p, q, offset) = (line.leg(a), line.leg(b), places[b] - places[a]);
        let within = |share: f64| (0.0..1.0).contains(&(share / p.perp_dot(q)));
        if line.apart(a, b) > 8
            && within(offset.perp_dot(q))
            && within(offset.perp_dot(p))
            && found.len() <= MOST_CROSSINGS
        {
            let (way, room) = (
                p.dot(q).signum() as isize,
                line.samples[a].width.max(line.samples[b].width) + 4.0,
            );
            // Half the gap between the two arms of the narrower angle is at most either's distance
            // from the other.
            let overlaps = |by: isize| {
                places[line.step(a, by)].distance(places[line.step(b, by * way)]) < 1.42 * room
            };
            let most = (line.apart(a, b) / 4).cast_signed();
            let reach = (1..most).find(|by| !overlaps(*by) && !overlaps(-by)).unwrap_or(most);
            found.push(Crossing { at: [a, b], reach });
        }
    });
    found.sort_by_key(|crossing| crossing.at);
    found
}

/// Whether it crosses or retraces itself more than bridges and narrowing can make good.
pub(super) fn is_tangled(line: &Polyline) -> bool {
    is_crowded(line) || crossings(line).len() > MOST_CROSSINGS
}

/// Whether it runs over the same ground too many times to lay the passes side by side.
pub(super) fn is_crowded(line: &Polyline) -> bool {
    // A lone stretch gives a sample 14 neighbours within this reach. Three abreast all the way is
    // no track.
    const REACH: f64 = 7.0 * SPACING;
    const MOST_NEIGHBOURS: usize = 3 * 14;
    let mut near = 0;
    pairs(&line.places(), REACH, |_, _| near += 2);
    near > MOST_NEIGHBOURS * line.len()
}

/// Takes out each loop that is too short for a bridge's ramps. Noise makes them in hairpins.
pub(super) fn untie(line: &mut Polyline) {
    const SHORTEST_LOOP: f64 = 130.0;
    for _ in 0..4 {
        let is_knot = |Crossing { at: [a, b], .. }: &Crossing| {
            let is_level = (line.samples[*a].height - line.samples[*b].height).abs() < RISE;
            is_level && (b - a) as f64 * SPACING < SHORTEST_LOOP
        };
        let mut knots: Vec<[usize; 2]> =
            crossings(line).into_iter().filter(is_knot).map(|knot| knot.at).collect();
        knots.dedup_by(|later, earlier| later[0] <= earlier[1]);
        if knots.is_empty() {
            return;
        }
        for [a, b] in knots.into_iter().rev() {
            if line.leg(a).dot(line.leg(b)) < 0.0 {
                // The road turns back here. Driven the other way round, the loop is a hairpin.
                let places: Vec<_> =
                    line.samples[a + 1..=b].iter().map(|sample| sample.at).collect();
                for (sample, at) in line.samples[a + 1..=b].iter_mut().rev().zip(places) {
                    sample.at = at;
                }
            } else {
                line.samples.drain(a + 1..=b);
            }
        }
        *line = line.evened(SPACING);
    }
}

/// The stretch that is already higher goes over, or else the later one.
pub(super) fn lift(line: &mut Polyline) {
    let crossings = crossings(line);
    // One bridge's ramp may raise the road under another, which the next round makes good.
    for Crossing { at: [a, b], reach } in crossings.iter().cycle().take(4 * crossings.len()) {
        let heights = |at: usize| -> Vec<f64> {
            (-reach..=*reach).map(|by| line.samples[line.step(at, by)].height).collect()
        };
        let (upper, lower) = if line.samples[*a].height > line.samples[*b].height + 0.5 {
            (*a, *b)
        } else {
            (*b, *a)
        };
        let floor = heights(lower).into_iter().fold(f64::MIN, f64::max);
        let short = floor + RISE - heights(upper).into_iter().fold(f64::MAX, f64::min);
        let flat = *reach as f64 * SPACING;
        let ramp = RAMP.min(line.apart(upper, lower) as f64 * SPACING - 2.0 * flat);
        for index in (0..line.len()).filter(|_| short > 0.01) {
            let away = line.apart(index, upper) as f64 * SPACING;
            line.samples[index].height += short * smoother((flat + ramp - away) / ramp).0;
        }
    }
}
