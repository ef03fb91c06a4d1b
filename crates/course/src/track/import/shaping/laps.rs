//! Finds one lap in a recording that passes the same places again.

use std::ops::Range;

use glam::DVec2;

use crate::track::{Design, import::path::Path, polyline::Polyline};

/// Metres from a place within which a line that passes it again has made a lap.
pub(super) const START_LINE: f64 = 6.0;
/// Metres from a lap within which the rest of the recording is on it.
const ON_LAP: f64 = 20.0;
/// The number of places along the whole recording from which a lap is looked for.
const PROBES: u32 = 64;

pub(super) struct Lap {
    pub samples: Range<usize>,
    /// The share of the recording that lies on it.
    pub coverage: f64,
    /// Whether it is what the recording is of, and not a loop along the way.
    pub is_main: bool,
}

pub(super) fn find(line: &Polyline, path: &Path) -> Option<Lap> {
    let search = Search { line, path };
    let first = search.first_lap().map(|lap| search.weigh(lap, 0.5));
    let usual = search.usual_lap().map(|lap| search.weigh(lap, 0.8));
    match (first, usual) {
        // A session that ends in the pit lane where it began looks like one lap of many turns.
        (Some(first), Some(usual)) if usual.is_main => {
            let is_many = search.length(&first.samples) > 1.5 * search.length(&usual.samples);
            Some(if first.is_main && !(is_many && usual.coverage > 0.7) { first } else { usual })
        }
        (first, usual) => first.or(usual),
    }
}

struct Search<'a> {
    line: &'a Polyline,
    path: &'a Path,
}

impl Search<'_> {
    fn length(&self, lap: &Range<usize>) -> f64 {
        self.path.distances[lap.end] - self.path.distances[lap.start]
    }

    fn after(&self, from: usize, metres: f64) -> usize {
        self.path.index_at(self.path.distances[from] + metres)
    }

    /// This is taken over a few fixes, so that one stray fix does not turn it.
    fn heading(&self, from: usize) -> DVec2 {
        let to = self.after(from, 3.0 * START_LINE).min(self.path.last());
        (self.line.samples[to].at - self.line.samples[from].at).normalize_or_zero()
    }

    /// The samples from `first` until the line passes there again, going the same way.
    fn lap_from(&self, first: usize) -> Option<Range<usize>> {
        let line = self.line;
        let (start, ahead) = (line.samples.get(first)?, self.heading(first));
        let passes = |index: &usize| {
            let (leg, offset) = (line.leg(*index), start.at - line.samples[*index].at);
            let share = offset.dot(leg) / leg.length_squared();
            share <= 1.0
                && offset.distance(leg * share.max(0.0)) < START_LINE
                && (line.samples[*index].height - start.height).abs() < 2.0 * START_LINE
                && self.heading(*index).dot(ahead) > 0.8
        };
        let earliest = self.after(first, *Design::METRES.start());
        let mut near = self.path.legs_near(start.at.extend(0.0), START_LINE + 1.0, earliest);
        Some(first..near.find(passes)? + 1)
    }

    /// Whether the recording goes on along the lap, and did not only brush past its start.
    fn goes_round_again(&self, lap: &Range<usize>) -> bool {
        const ONWARD: f64 = 120.0;
        let further = self.path.at(self.path.distances[lap.start] + ONWARD);
        let again = self.path.legs_near(further, 2.0 * START_LINE, lap.end - 1).next();
        again.is_some_and(|leg| {
            self.path.distances[leg] < self.path.distances[lap.end] + 2.0 * ONWARD
        })
    }

    /// A recording may begin off the circuit, so places a little further along are tried too.
    fn first_lap(&self) -> Option<Range<usize>> {
        let tries: Vec<_> =
            (0..16).map(|step| self.lap_from(self.after(0, 120.0 * f64::from(step)))).collect();
        // Two in a row are needed, because one alone may be a crossing at a slight angle.
        let repeated = |pair: &[Option<Range<usize>>]| {
            pair[1].as_ref().and(pair[0].clone()).filter(|lap| self.goes_round_again(lap))
        };
        let ends_there =
            |lap: &Range<usize>| self.path.length() - self.path.distances[lap.end] < 240.0;
        tries[0].clone().filter(ends_there).or_else(|| tries.windows(2).find_map(repeated))
    }

    /// The earliest lap of the length that most laps in the recording have.
    fn usual_lap(&self) -> Option<Range<usize>> {
        let start =
            |probe: u32| self.after(0, self.path.length() * f64::from(probe) / f64::from(PROBES));
        let mut laps: Vec<Range<usize>> = (0..PROBES)
            .filter_map(|probe| self.lap_from(start(probe)))
            .filter(|lap| self.goes_round_again(lap))
            .collect();
        laps.dedup();
        let agreeing = |lap: &Range<usize>| {
            let agrees =
                |other: &&Range<usize>| (self.length(other) / self.length(lap) - 1.0).abs() < 0.02;
            laps.iter().filter(agrees).count()
        };
        let most = laps.iter().map(agreeing).max().filter(|most| *most >= 3)?;
        laps.iter().find(|lap| agreeing(lap) == most).cloned()
    }

    /// A lap is the main thing if it has `enough` of the recording, or is long and is driven twice.
    fn weigh(&self, samples: Range<usize>, enough: f64) -> Lap {
        let lap = Path::new(self.path.positions[samples.start..=samples.end].to_vec());
        let coverage = self.path.share_near(&lap, ON_LAP, 100);
        let is_repeated = coverage * self.path.length() > 1.8 * lap.length();
        let is_main =
            coverage >= enough || (is_repeated && lap.length() > 500.0 && coverage > 0.25);
        Lap { samples, coverage, is_main }
    }
}
