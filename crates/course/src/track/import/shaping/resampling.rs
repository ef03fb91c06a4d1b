//! Draws a smooth curve through a survey's points, and samples it evenly.

use glam::{DVec2, Vec3Swizzles};

use super::SPACING;
use crate::track::{
    polyline::{Polyline, Sample},
    spline,
};

pub(super) fn resampled(line: &Polyline) -> Polyline {
    splined(&hold_straights(line)).evened(SPACING)
}

/// A long leg beside a short one is a straight that meets a corner. A point near that end keeps
/// the spline from bowing it.
fn hold_straights(line: &Polyline) -> Polyline {
    let mut samples: Vec<Sample> = Vec::new();
    for (index, sample) in line.samples.iter().enumerate() {
        let (next, length) = (line.samples[line.step(index, 1)], line.leg(index).length());
        let [before, after] =
            [-1, 1].map(|by| 1.5 * line.leg(line.step(index, by)).length() / length);
        let shares = [(before, before), (after, 1.0 - after)];
        let held = shares.into_iter().filter(|(near, _)| *near > 0.0 && *near < 0.35);
        for sample in [*sample].into_iter().chain(held.map(|(_, share)| sample.toward(next, share)))
        {
            samples
                .extend(samples.last().is_none_or(|last| last.at != sample.at).then_some(sample));
        }
    }
    samples.pop_if(|last| line.closed && last.at == line.samples[0].at);
    Polyline { samples, closed: line.closed }
}

fn splined(line: &Polyline) -> Polyline {
    let leg = |index: usize| Some(line.leg(index)).filter(|leg| *leg != DVec2::ZERO);
    let velocity = |index: usize| {
        spline::velocity(leg(line.step(index, -1)).filter(|_| line.closed || index > 0), leg(index))
    };
    let mut samples = Vec::new();
    for (index, from) in line.samples.iter().enumerate() {
        let (next, steps) =
            (line.step(index, 1), libm::ceil(2.0 * line.leg(index).length() / SPACING).max(1.0));
        let curve =
            spline::leg([from.at, line.samples[next].at], [velocity(index), velocity(next)]);
        let sample =
            |t: f64| Sample { at: curve.position(t).xz(), ..from.toward(line.samples[next], t) };
        samples.extend((0..steps as u32).map(|step| sample(f64::from(step) / steps)));
    }
    Polyline { samples, closed: line.closed }
}
