//! Lines and polygons, seen from above.

use glam::DVec2;

/// Returns the unit vector that is `angle` radians from +x toward +z.
pub(crate) fn unit(angle: f64) -> DVec2 {
    let (sin, cos) = libm::sincos(angle);
    DVec2::new(cos, sin)
}

/// Finds the point of a leg that is nearest to a place. Returns its share of the way along the leg,
/// and its distance from the place.
pub(crate) fn nearest([from, to]: [DVec2; 2], place: DVec2) -> (f64, f64) {
    let (along, offset) = (to - from, place - from);
    let share = (offset.dot(along) / along.length_squared().max(1e-12)).clamp(0.0, 1.0);
    (share, (offset - along * share).length())
}

/// Returns the sides of a closed ring.
pub(crate) fn sides(ring: &[DVec2]) -> impl Iterator<Item = [DVec2; 2]> + '_ {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// Returns the x of each point where a ring crosses a line of constant z.
pub(crate) fn cuts(ring: &[DVec2], z: f64) -> impl Iterator<Item = f64> + '_ {
    sides(ring)
        .filter(move |[a, b]| (a.y <= z) != (b.y <= z))
        .map(move |[a, b]| a.x + (b.x - a.x) * (z - a.y) / (b.y - a.y))
}

pub(crate) fn contains(ring: &[DVec2], place: DVec2) -> bool {
    cuts(ring, place.y).filter(|&x| x < place.x).count() % 2 == 1
}

/// Returns a ring's signed area. It is positive if the ring turns from +x toward +z.
pub(crate) fn area(ring: &[DVec2]) -> f64 {
    sides(ring).map(|[a, b]| a.perp_dot(b)).sum::<f64>() / 2.0
}

/// Drops points by the Douglas-Peucker algorithm, while the line stays within `tolerance` metres.
pub(crate) fn simplify(line: &[DVec2], tolerance: f64) -> Vec<DVec2> {
    let mut kept = vec![line[0]];
    let mut spans = vec![(0, line.len() - 1)];
    while let Some((first, last)) = spans.pop() {
        let strays = (first + 1..last).map(|i| (nearest([line[first], line[last]], line[i]).1, i));
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((stray, i)) if stray > tolerance => spans.extend([(i, last), (first, i)]),
            _ => kept.push(line[last]),
        }
    }
    kept
}

/// Returns evenly spaced points from a line's start to its end, about `spacing` metres apart.
pub(crate) fn resample(line: &[DVec2], spacing: f64) -> Vec<DVec2> {
    let total: f64 = line.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
    let count = libm::round(total / spacing).max(1.0);
    let (mut points, mut passed) = (vec![line[0]], 0.0);
    for leg in line.windows(2) {
        let length = leg[0].distance(leg[1]);
        loop {
            let (index, step) = (points.len() as f64, total / count);
            if index >= count || index * step >= passed + length {
                break;
            }
            points.push(leg[0].lerp(leg[1], (index * step - passed) / length));
        }
        passed += length;
    }
    points.push(line[line.len() - 1]);
    points
}

/// Smooths a line with one pass of a `[1 2 1]` filter. `pinned` points at each end stay where they
/// are.
pub(crate) fn relax(line: &mut [DVec2], pinned: usize) {
    let before = line.to_vec();
    for i in pinned..line.len().saturating_sub(pinned) {
        line[i] = (before[i - 1] + before[i] * 2.0 + before[i + 1]) / 4.0;
    }
}
