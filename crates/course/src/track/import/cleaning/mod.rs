//! Drops what is not a position or a height, and parts lines that only seem to be whole.

mod heights;
mod leaps;
mod segments;

pub(super) use heights::drop_false_heights;

use super::{
    path::Path,
    survey::{MOST_WAYS, Survey, Way, too_much},
};
use crate::track::{DesignError, TrackError};

/// A point at 0°, 0° is real only if its line has another within this many degrees of there.
const NEAR_NULL_ISLAND: f64 = 0.02;

/// Leaves the survey with at least one way, and each way with at least two different points.
pub(super) fn drop_false_positions(survey: &mut Survey) -> Result<(), TrackError> {
    let (mut unfixed, mut stray, in_degrees) = (0, 0, survey.in_degrees);
    let mut parts = Vec::new();
    for mut way in std::mem::take(&mut survey.ways) {
        let kept = has_position(&way, in_degrees);
        unfixed += retain(&mut way, &kept);
        if !way.fixes.is_empty() {
            parts.extend(segments::split_disordered(way, in_degrees));
        }
        if parts.len() > MOST_WAYS {
            return Err(TrackError::mistake(&too_much()));
        }
    }
    let most_points = parts.len().min(1);
    for mut way in parts {
        let kept = leaps::on_the_line(&Path::of(&way.fixes, in_degrees));
        stray += retain(&mut way, &kept);
        for mut part in segments::split_at_leaps(way, in_degrees) {
            if part.tags.reversed {
                part.fixes.reverse();
            }
            if part.fixes.iter().any(|fix| fix.place != part.fixes[0].place) {
                survey.ways.push(part);
            } else {
                stray += part.fixes.len();
            }
        }
    }
    survey.notes.left_out(unfixed, "point", "with no position");
    survey.notes.left_out(stray, "stray point", "");
    match survey.ways.len() {
        0 if most_points == 0 && unfixed > 0 => Err(TrackError::mistake(
            "has no point with a position; record again once the receiver has a fix",
        )),
        0 => Err(DesignError::TooFewPoints(most_points, 3).into()),
        _ => Ok(()),
    }
}

/// A receiver that has no fix writes nothing, or zeros.
fn has_position(way: &Way, in_degrees: bool) -> Vec<bool> {
    let places = || way.fixes.iter().map(|fix| fix.place);
    let is_near_zero = |size: f64| size > 0.0 && size < NEAR_NULL_ISLAND;
    let zero_is_real = !in_degrees || places().any(|place| is_near_zero(place.length()));
    places().map(|place| !place.is_nan() && (zero_is_real || place.length() > 0.0)).collect()
}

/// Keeps the fixes that are marked, and gives the number that were dropped.
fn retain(way: &mut Way, kept: &[bool]) -> usize {
    let mut new_indices = vec![0];
    for keep in kept {
        new_indices.push(new_indices[new_indices.len() - 1] + usize::from(*keep));
    }
    let mut marks = kept.iter();
    way.fixes.retain(|_| marks.next() == Some(&true));
    for start in &mut way.breaks {
        *start = new_indices[*start];
    }
    way.breaks.dedup();
    way.breaks.retain(|start| (1..way.fixes.len()).contains(start));
    kept.len() - way.fixes.len()
}
