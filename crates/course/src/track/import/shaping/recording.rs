//! A route's points in the world's axes, and the part of them that is driven.

use std::ops::Range;

use glam::DVec2;
use road::ease::smooth_between;

use super::{
    laps::{self, START_LINE},
    wrong_length,
};
use crate::track::{
    Design, DesignError, Point, TrackError,
    import::{
        Choice,
        path::{Path, quantile},
        projection,
        report::{Notes, metres},
        survey::{Fix, Margins},
    },
    polyline::{Polyline, Sample},
};

/// A fix that is within this many metres of the last one adds nothing.
const REPEATED: f64 = 0.9;
/// Metres over which a lap that misses its start is mended.
const SEAM: f64 = 100.0;
/// Metres from the origin beyond which a survey is moved to start there.
const FAR: f64 = 10_000.0;

/// Metres. A shorter loop along the way is a roundabout or a car park, and is no choice.
const SHORTEST_OFFERED: f64 = 400.0;

/// Where a sample came from.
#[derive(Clone, Copy)]
struct Source {
    /// Its line in the file, or 0 if that is not known.
    line: usize,
    /// Metres to the right from it to the middle of the road.
    off_centre: f64,
}

/// The different places of a route, as an open line.
pub(in crate::track::import) struct Recording {
    line: Polyline,
    sources: Vec<Source>,
    path: Path,
}

/// What is driven of a recording.
pub(in crate::track::import) enum Part {
    Lap(Range<usize>),
    Whole,
}

impl Recording {
    pub(in crate::track::import) fn new(
        fixes: &[Fix],
        in_degrees: bool,
    ) -> Result<Recording, TrackError> {
        const USUAL: Margins =
            Margins { left: Point::USUAL_WIDTH / 2.0, right: Point::USUAL_WIDTH / 2.0 };
        let origin = fixes.first().map_or(DVec2::ZERO, |fix| fix.place);
        let project = projection::about(origin);
        let moved = if origin.length() > FAR { origin } else { DVec2::ZERO };
        let lowest = fixes.iter().filter_map(|fix| fix.height).fold(f64::MAX, f64::min);
        // What a fix lacks, it takes from the last that had it.
        let mut height = fixes.iter().find_map(|fix| fix.height).unwrap_or(lowest);
        let mut margins = fixes.iter().find_map(|fix| fix.margins).unwrap_or(USUAL);
        let (mut samples, mut sources) = (Vec::<Sample>::new(), Vec::new());
        for fix in fixes {
            let place = if in_degrees { project(fix.place) } else { fix.place - moved };
            // North is -z, which leaves the track unmirrored seen from above.
            let at = DVec2::new(place.x, -place.y);
            (height, margins) = (fix.height.unwrap_or(height), fix.margins.unwrap_or(margins));
            if samples.last().is_none_or(|last| last.at.distance(at) > REPEATED) {
                let width = (margins.left + margins.right)
                    .clamp(*Point::WIDTH.start(), *Point::WIDTH.end());
                samples.push(Sample { at, height: height - lowest, width });
                sources.push(Source {
                    line: fix.line,
                    off_centre: (margins.right - margins.left) / 2.0,
                });
            }
        }
        if samples.len() < 3 {
            return Err(DesignError::TooFewPoints(samples.len(), 3).into());
        }
        let path = Path::new(samples.iter().map(|sample| sample.at.extend(0.0)).collect());
        Ok(Recording { line: Polyline { samples, closed: false }, sources, path })
    }

    /// The likeliest part first, and then the other if the choice is a real one.
    pub(in crate::track::import) fn parts(&self) -> Vec<Part> {
        let Some(lap) = laps::find(&self.line, &self.path) else { return vec![Part::Whole] };
        let has_more = lap.coverage < 0.6 && self.path.length() <= *Design::METRES.end();
        match (lap.is_main, has_more) {
            (true, false) => vec![Part::Lap(lap.samples)],
            (true, true) => vec![Part::Lap(lap.samples), Part::Whole],
            (false, _)
                if self.path.distances[lap.samples.end]
                    - self.path.distances[lap.samples.start]
                    < SHORTEST_OFFERED =>
            {
                vec![Part::Whole]
            }
            (false, _) => vec![Part::Whole, Part::Lap(lap.samples)],
        }
    }

    pub(in crate::track::import) fn choice(&self, part: &Part, name: &str) -> Choice {
        let line = self.cut(part);
        Choice { name: name.to_owned(), length: line.length(), closed: line.closed }
    }

    fn cut(&self, part: &Part) -> Polyline {
        let mut line = self.line.clone();
        if let Part::Lap(lap) = part {
            line.closed = true;
            meet_start(&mut line, lap);
            line.samples = line.samples[lap.clone()].to_vec();
        } else {
            line.closed = nearly_meets(&line);
        }
        while line.closed && line.len() > 3 && is_stub(&line) {
            line.samples.pop();
        }
        line
    }

    /// The part's points, along the middle of the road.
    pub(in crate::track::import) fn line(
        &self,
        part: &Part,
        notes: &mut Notes,
    ) -> Result<Polyline, TrackError> {
        let mut line = self.cut(part);
        let sources = &self.sources[if let Part::Lap(lap) = part { lap.start } else { 0 }..];
        check_length(&line, sources)?;
        let recorded = self.path.length();
        let gap = self.path.positions[0].distance(self.path.positions[self.path.last()]);
        let usual_leg =
            quantile((0..line.len()).map(|index| line.leg(index).length()).collect(), 0.9);
        if recorded > 1.02 * line.length() {
            notes.add(format!("kept one lap of the {} recorded", metres(recorded)));
        } else if line.closed
            && matches!(part, Part::Whole)
            && gap > (0.02 * recorded).max(1.5 * usual_leg)
        {
            notes.add(format!("closed the lap across a gap of {}", metres(gap)));
        }
        // The line goes to the middle, so that both edges stay where they were.
        let places = line.places();
        for (index, source) in sources.iter().enumerate().take(line.len()) {
            let ahead = places[line.step(index, 1)] - places[line.step(index, -1)];
            line.samples[index].at += ahead.normalize_or_zero().perp() * source.off_centre;
        }
        Ok(line)
    }
}

/// No two laps take the same line, so a lap's end is drawn gently across to its start.
fn meet_start(line: &mut Polyline, lap: &Range<usize>) {
    let (start, end) = (line.samples[lap.start].at, line.samples[lap.end - 1].at);
    let miss = (start - end).reject_from(line.leg(lap.end - 1));
    let near = |sample: &&mut Sample| sample.at.distance(start) < SEAM;
    for sample in line.samples[lap.start + 1..lap.end].iter_mut().rev().take_while(near) {
        sample.at += miss * smooth_between(SEAM, 0.0, sample.at.distance(start));
    }
}

/// Whether the leg that closes the lap is too short to trust its direction.
fn is_stub(line: &Polyline) -> bool {
    let (last, before) = (line.leg(line.len() - 1), line.leg(line.len() - 2));
    last.length() <= REPEATED.max(START_LINE.min(before.length() / 2.0))
}

/// Whether it ends no further from its start than its points lie from each other.
fn nearly_meets(line: &Polyline) -> bool {
    let longest = (0..line.len()).map(|index| line.leg(index).length()).fold(0.0, f64::max);
    let (first, last) = (line.samples[0], line.samples[line.len() - 1]);
    let (gap, length) = (last.at.distance(first.at), line.length());
    // A pass may end right above its start. An altimeter drifts, but not by this much.
    let is_above = (last.height - first.height).abs() > 60.0 + 0.2 * gap && gap > 30.0;
    gap < (1.5 * longest).max(0.02 * length) && gap < 0.8 * length && !is_above
}

fn check_length(line: &Polyline, sources: &[Source]) -> Result<(), TrackError> {
    let (mut length, limit) = (0.0, *Design::METRES.end());
    for (index, source) in sources[1..line.len()].iter().enumerate() {
        length += line.leg(index).length();
        if length > limit && source.line > 0 {
            let what = format!(
                "takes the track past the limit of {} km; end it before there, or check the units",
                limit / 1000.0
            );
            return Err(TrackError::on_line(source.line, what));
        }
    }
    if Design::METRES.contains(&line.length()) { Ok(()) } else { Err(wrong_length(line.length())) }
}
