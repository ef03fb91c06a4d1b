//! The changes that can be made to a design. Each keeps its points within their limits.

use std::ops::RangeInclusive;

use bevy::math::{DVec2, DVec3};
use course::track::{Design, Leg, Point};
use road::ease::smooth_between;

/// Legs shorter than this many metres are a curve's samples, which nobody placed one by one.
const DENSE_LEG: f64 = 50.0;
/// Among such legs, this many metres are cleared for a loop.
const LOOP_ROOM: f64 = 130.0;

pub fn is_dense(design: &Design) -> bool {
    let length: f64 = design.legs().map(|[from, to]| gap(design, from, to)).sum();
    length < DENSE_LEG * design.legs().count() as f64
}

/// Gives the point after this one, if the road goes on.
pub fn next(design: &Design, point: usize) -> Option<usize> {
    Some((point + 1) % design.points.len()).filter(|next| *next > 0 || (design.closed && point > 0))
}

pub fn previous(design: &Design, point: usize) -> Option<usize> {
    point.checked_sub(1).or(Some(design.points.len() - 1).filter(|last| design.closed && *last > 0))
}

fn gap(design: &Design, a: usize, b: usize) -> f64 {
    design.points[a].plan().distance(design.points[b].plan())
}

/// Brings a point within its limits, and rounds it to the centimetre as a track's file does.
pub fn tidy(mut point: Point) -> Point {
    let number = |value: f64, range: RangeInclusive<f64>| {
        (100.0 * value.clamp(*range.start(), *range.end())).round() / 100.0 + 0.0
    };
    point.at = DVec3::new(
        number(point.at.x, Point::REACH),
        number(point.at.y, Point::HEIGHT),
        number(point.at.z, Point::REACH),
    );
    (point.width, point.bank) =
        (number(point.width, Point::WIDTH), number(point.bank, Point::BANK));
    point
}

/// Gives how much of an edit at `centre` each point takes: 1 there, falling smoothly to 0 at `reach`
/// metres along the road.
pub fn shares(design: &Design, centre: usize, reach: f64) -> Vec<f64> {
    let mut shares = vec![0.0; design.points.len()];
    shares[centre] = 1.0;
    for neighbour in [next, previous] {
        let (mut at, mut metres) = (centre, 0.0);
        while let Some(to) = neighbour(design, at).filter(|to| *to != centre && metres < reach) {
            (metres, at) = (metres + gap(design, at, to), to);
            shares[at] = smooth_between(reach, 0.0, metres).max(shares[at]);
        }
    }
    shares
}

/// Changes a point and those in reach of it, each by its share.
pub fn softly(design: &mut Design, centre: usize, reach: f64, change: impl Fn(&mut Point, f64)) {
    let shares = shares(design, centre, reach);
    for (point, share) in design.points.iter_mut().zip(shares).filter(|(_, share)| *share > 0.0) {
        change(point, share);
        *point = tidy(*point);
    }
}

/// Finds where in the list a point put on open ground belongs. An open track grows from its end,
/// or from its beginning if that is selected; a closed one takes the shortest detour.
pub fn place_for(design: &Design, selected: Option<usize>, at: DVec2) -> usize {
    let count = design.points.len();
    if !design.closed || count < 3 {
        return if selected == Some(0) && count > 1 && !design.closed { 0 } else { count };
    }
    let detour = |[from, to]: &[usize; 2]| {
        let reach = |point: usize| design.points[point].plan().distance(at);
        reach(*from) + reach(*to) - gap(design, *from, *to)
    };
    design.legs().min_by(|a, b| detour(a).total_cmp(&detour(b))).map_or(count, |[from, _]| from + 1)
}

/// Gives the points that a new one at this place in the list would be joined to.
pub fn neighbours(design: &Design, place: usize) -> impl Iterator<Item = &Point> {
    let after = design.points.get(place).or(design.points.first().filter(|_| design.closed));
    design.points[..place].last().into_iter().chain(after)
}

/// Makes a point for this place in the list, with its neighbours' mean height, width and bank.
pub fn blended(design: &Design, place: usize, at: DVec2) -> Point {
    let near: Vec<&Point> = neighbours(design, place).collect();
    let mut point = Point::new(DVec3::new(at.x, 0.0, at.y));
    if let [first, ..] = near[..] {
        let mean =
            |of: fn(&Point) -> f64| near.iter().map(|p| of(p)).sum::<f64>() / near.len() as f64;
        (point.at.y, point.width, point.bank) =
            (mean(|p| p.at.y), mean(|p| p.width), mean(|p| p.bank));
        // Both halves of a tunnel are tunnel, but a loop is not made twice.
        if near.len() == 2 && first.then == Leg::Tunnel {
            point.then = Leg::Tunnel;
        }
    }
    tidy(point)
}

pub fn insert(design: &mut Design, place: usize, point: Point) {
    // An open track that starts at its beginning still does when that moves.
    let starts_at_beginning = !design.closed && design.start == 0;
    if place <= design.start && !design.points.is_empty() && !starts_at_beginning {
        design.start += 1;
    }
    design.points.insert(place, tidy(point));
}

/// Gives the point to select in its stead.
pub fn remove(design: &mut Design, point: usize) -> Option<usize> {
    design.points.remove(point);
    design.start -= usize::from(point < design.start);
    settle_start(design);
    (!design.points.is_empty()).then(|| point.saturating_sub(1))
}

pub fn toggle_closed(design: &mut Design) {
    design.closed ^= true;
    settle_start(design);
}

/// Makes it the same road, driven the other way.
pub fn reverse(design: &mut Design) {
    let count = design.points.len();
    let old = design.points.clone();
    for (place, point) in design.points.iter_mut().enumerate() {
        *point = old[count - 1 - place];
        (point.bank, point.then) = (0.0 - point.bank, old[(2 * count - 2 - place) % count].then);
    }
    design.start = if design.closed { count.saturating_sub(design.start + 1) } else { 0 };
}

/// A start needs road ahead of it.
fn settle_start(design: &mut Design) {
    if design.start >= design.points.len() || next(design, design.start).is_none() {
        design.start = 0;
    }
}

/// Makes the legs in reach of a point a tunnel, or open road again.
pub fn toggle_tunnel(design: &mut Design, point: usize, reach: f64) {
    let (old, new) = match design.points[point].then {
        Leg::Tunnel => (Leg::Tunnel, Leg::Road),
        _ => (Leg::Road, Leg::Tunnel),
    };
    softly(design, point, reach, |near, _| {
        if near.then == old {
            near.then = new;
        }
    });
    design.points[point].then = new;
}

/// Puts a loop on the leg after a point, or takes it out. Among close points it clears the room
/// that it needs, so it gives the point's new place in the list.
pub fn toggle_loop(design: &mut Design, mut point: usize) -> usize {
    if design.points[point].then == Leg::Loop {
        design.points[point].then = Leg::Road;
        return point;
    }
    design.points[point].then = Leg::Loop;
    let dense = is_dense(design);
    while let Some(end) = next(design, point)
        && dense
        && gap(design, point, end) < LOOP_ROOM
        && end != design.start
        && design.points[end].then != Leg::Loop
        && next(design, end).is_some()
        && design.points.len() > 3
    {
        remove(design, end);
        point -= usize::from(end < point);
    }
    point
}
