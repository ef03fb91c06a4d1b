//! Turns a route's points into a track that can be driven.
//!
//! There are two methods. The plain one blurs the line, and suits a circuit. The careful one keeps
//! hairpins, and lays a road that is driven twice side by side. Records are kept by a track's exact
//! points, so the plain method's road stands whenever it is true to the file.

mod bridges;
mod easing;
mod laps;
mod overlaps;
mod recording;
mod resampling;
mod side_by_side;
mod smoothing;
mod widening;

pub(super) use recording::Recording;

use glam::DVec2;

use super::{
    report::{Notes, counted, metres, range},
    survey::Survey,
};
use crate::{
    District,
    track::{
        Design, DesignError, Point, Track, TrackError,
        polyline::{Polyline, Sample},
    },
};

/// Metres between the samples that are worked on.
const SPACING: f64 = 2.0;
/// The share by which a length or a rise may change without a word.
const TOLERANCE: f64 = 0.02;
/// A time trial has as many laps as fit in this many metres, up to three.
const RACE_METRES: f64 = 12_000.0;
/// Metres from the lowest point to the highest that put a track in the mountains.
const MOUNTAINOUS: f64 = 120.0;
/// The same for an open road that needed the careful method, as hairpins do.
const HILLY: f64 = 50.0;

/// A line that can be driven, before its bridges are raised.
struct Shaped {
    line: Polyline,
    /// The rise in metres from which it is in the mountains.
    mountainous: f64,
    /// Metres of road that it drives more than once.
    shared: f64,
}

pub(super) fn track(
    points: &Polyline,
    survey: &Survey,
    name: &str,
    notes: &mut Notes,
) -> Result<Track, TrackError> {
    let Shaped { mut line, mountainous, shared } = shape(points, survey)?;
    if shared > 0.0 {
        notes.add(format!("laid {} of road that is driven twice side by side", metres(shared)));
    }
    let unbridged: Vec<f64> = line.samples.iter().map(|sample| sample.height).collect();
    bridges::lift(&mut line);
    if line.samples.iter().zip(&unbridged).any(|(sample, before)| sample.height > before + 0.5) {
        let crossings = counted(bridges::crossings(&line).len(), "crossing");
        notes.add(format!("raised the road over itself at {crossings}"));
    }
    let (surveyed, length) = (points.length(), line.length());
    if (length / surveyed - 1.0).abs() > TOLERANCE {
        notes.add(format!("smoothed it from {} in the file", metres(surveyed)));
    }
    let surveyed = range(points.samples.iter().map(|sample| sample.height));
    if fit_limits(&mut line) {
        notes
            .add(format!("scaled its rise down from {} to fit the game's limit", metres(surveyed)));
    } else if (range(unbridged.into_iter()) - surveyed).abs() > (TOLERANCE * surveyed).max(1.0) {
        notes.add(format!("smoothed its rise from {} in the file", metres(surveyed)));
    }

    let points: Vec<Point> = line.thinned(None).samples.into_iter().map(Sample::point).collect();
    let rise = points.iter().map(|point| point.at.y).fold(0.0, f64::max);
    let mut design = Design::new(name, points);
    design.closed = line.closed;
    design.laps = if line.closed { (RACE_METRES / length).clamp(1.0, 3.0) as u8 } else { 1 };
    design.district = if rise > mountainous { District::Mountains } else { District::Outskirts };
    Track::new(design).map_err(|error| match error {
        DesignError::Length(length) => wrong_length(length),
        _ => tangled(),
    })
}

fn shape(points: &Polyline, survey: &Survey) -> Result<Shaped, TrackError> {
    let trusts_heights = !survey.in_degrees;
    let line = resampling::resampled(points);
    if bridges::is_tangled(&line) || is_stacked(&line, trusts_heights) {
        return carefully(smoothing::smoothed(points), trusts_heights);
    }
    let plain = plainly(line, survey.format.is_recorded());
    let crossings = bridges::crossings(&plain.line).len();
    let surveyed = points.length();
    if (plain.line.length() / surveyed - 1.0).abs() <= TOLERANCE && crossings == 0 {
        return Ok(plain);
    }
    // Noise makes a line longer than its road, and few points make it shorter.
    let smoothed = smoothing::smoothed(points);
    let is_noisy = smoothed.length() < (1.0 - TOLERANCE / 2.0) * surveyed;
    let (least, most) =
        (if is_noisy { smoothed.length() } else { surveyed }, surveyed.max(smoothed.length()));
    let error = |shaped: &Shaped| {
        (1.0 - shaped.line.length() / least).max(shaped.line.length() / most - 1.0)
    };
    if error(&plain) <= TOLERANCE && crossings == 0 {
        return Ok(plain);
    }
    let is_better = |careful: &Shaped| {
        bridges::crossings(&careful.line).len() < crossings
            || error(&plain) > TOLERANCE.max(error(careful) + TOLERANCE / 4.0)
    };
    Ok(carefully(smoothed, trusts_heights).ok().filter(is_better).unwrap_or(plain))
}

/// Whether two passes along one road would end up one above the other.
fn is_stacked(line: &Polyline, trusts_heights: bool) -> bool {
    let mut blurred = line.clone();
    blurred.blur(8);
    overlaps::find(&blurred, trusts_heights).iter().any(|overlap| overlap.is_stacked(&blurred))
}

fn plainly(mut line: Polyline, is_recorded: bool) -> Shaped {
    easing::ease(&mut line, is_recorded);
    Shaped { line, mountainous: MOUNTAINOUS, shared: 0.0 }
}

fn carefully(mut line: Polyline, trusts_heights: bool) -> Result<Shaped, TrackError> {
    if bridges::is_crowded(&line) {
        return Err(tangled());
    }
    let shared = side_by_side::lay_out(&mut line, trusts_heights);
    bridges::untie(&mut line);
    if bridges::is_tangled(&line) {
        return Err(tangled());
    }
    widening::make_room(&mut line);
    smoothing::smooth_heights(&mut line);
    let mountainous = if line.closed { MOUNTAINOUS } else { HILLY };
    Ok(Shaped { line, mountainous, shared })
}

/// Moves and scales the line into the space that a track may have. Gives whether it was scaled.
fn fit_limits(line: &mut Polyline) -> bool {
    let is_out = |sample: &Sample| !Point::REACH.contains(&sample.at.abs().max_element());
    let origin = if line.samples.iter().any(is_out) { line.samples[0].at } else { DVec2::ZERO };
    let heights = line.samples.iter().map(|sample| sample.height);
    let (limit, highest) = (*Point::HEIGHT.end(), heights.clone().fold(0.0, f64::max));
    let lowest = if highest > limit { heights.fold(highest, f64::min) } else { 0.0 };
    let scale = (limit / (highest - lowest)).min(1.0);
    for sample in &mut line.samples {
        sample.at -= origin;
        sample.height = ((sample.height - lowest) * scale).min(limit);
    }
    scale < 1.0
}

/// The length is not quoted, because the user could not find it in the file.
fn wrong_length(length: f64) -> TrackError {
    let (least, most) = (Design::METRES.start(), Design::METRES.end() / 1000.0);
    let fault = if length < *least { "short" } else { "long" };
    TrackError::mistake(&format!(
        "is too {fault}: a track is from {least} m to {most} km; check its points and their units"
    ))
}

fn tangled() -> TrackError {
    let words =
        "runs over itself too often to drive; give one lap's centre line, with its points in order";
    TrackError::mistake(words)
}
