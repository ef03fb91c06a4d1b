//! Seeded roads, as metres east, north and up.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3};
use land::{Dice, Seed};

pub(crate) fn dice(purpose: &str, seed: i64) -> Dice {
    Seed::from_text(purpose).at(seed).dice()
}

fn direction(angle: f64) -> DVec2 {
    DVec2::new(libm::cos(angle), libm::sin(angle))
}

/// An anticlockwise lap of 2 to 4 km with 30 m of rise. Its first point is not repeated.
pub(crate) fn lap(seed: i64, count: usize) -> Vec<DVec3> {
    let mut dice = dice("lap", seed);
    let size = dice.between(330.0, 520.0);
    let phases = [dice.within(PI), dice.within(PI)];
    let point = |index: usize| {
        let angle = TAU * index as f64 / count as f64;
        let lobes =
            0.28 * libm::cos(2.0 * angle + phases[0]) + 0.14 * libm::cos(3.0 * angle + phases[1]);
        (direction(angle) * size * (1.0 + lobes)).extend(815.0 - 15.0 * libm::cos(angle))
    };
    (0..count).map(point).collect()
}

/// An open road that winds east for about 3 km, and rises by 100 m.
pub(crate) fn valley_road(seed: i64, count: usize) -> Vec<DVec3> {
    let mut dice = dice("valley", seed);
    let (swing, waves) = (dice.between(60.0, 130.0), dice.between(2.0, 4.0));
    let point = |index: usize| {
        let share = index as f64 / (count - 1) as f64;
        DVec3::new(2400.0 * share, swing * libm::sin(TAU * waves * share), 800.0 + 100.0 * share)
    };
    (0..count).map(point).collect()
}

/// A mountain pass that climbs by 8%, with hairpins of 6.5 to 10 m radius.
pub(crate) fn pass(seed: i64, hairpins: usize, spacing: f64) -> Vec<DVec3> {
    let mut dice = dice("pass", seed);
    let mut places = vec![DVec2::ZERO];
    for leg in 0..=hairpins {
        let (from, way) = (places[places.len() - 1], if leg % 2 == 0 { 1.0 } else { -1.0 });
        let (length, gain) = (dice.between(90.0, 220.0), dice.between(15.0, 35.0));
        let steps = (length / spacing).ceil();
        places.extend((1..=steps as u32).map(|step| {
            let share = f64::from(step) / steps;
            let drift = share - libm::sin(2.0 * TAU * share) / (2.0 * TAU);
            from + DVec2::new(way * length * share, gain * drift)
        }));
        let radius = dice.between(6.5, 10.0);
        let centre = places[places.len() - 1] + DVec2::Y * radius;
        let steps = (PI * radius / spacing.min(4.0)).ceil();
        places.extend((1..=steps as u32).filter(|_| leg < hairpins).map(|step| {
            centre + direction(way * PI * f64::from(step) / steps - PI / 2.0) * radius
        }));
    }
    let (mut last, mut height) = (places[0], 1500.0);
    let climb = |place: DVec2| {
        height += 0.08 * std::mem::replace(&mut last, place).distance(place);
        place.extend(height)
    };
    places.into_iter().map(climb).collect()
}

/// The points as a receiver records them: up to `reach` metres out, and twice that in height.
pub(crate) fn noisy(points: &[DVec3], reach: f64, seed: i64) -> Vec<DVec3> {
    let mut dice = dice("noise", seed);
    let mut error = || DVec3::new(dice.within(reach), dice.within(reach), dice.within(2.0 * reach));
    points.iter().map(|point| *point + error()).collect()
}

/// The lap with its first point again at its end.
pub(crate) fn ring(points: &[DVec3]) -> Vec<DVec3> {
    points.iter().chain(&points[..1]).copied().collect()
}

/// Metres from the first point to the last, seen from above.
pub(crate) fn length(points: &[DVec3]) -> f64 {
    points.windows(2).map(|leg| leg[0].truncate().distance(leg[1].truncate())).sum()
}
