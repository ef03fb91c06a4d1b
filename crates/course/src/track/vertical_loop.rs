//! A vertical loop: a circle with eased ends, which moves aside so that its exit clears its entry.
//!
//! In its own plane the road pitches up by `θ(u)` after `u` metres. Curvature rises evenly from 0
//! to `1/R`, holds, and falls again, so the load builds up instead of arriving at once.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};
use road::{
    Frame, Station,
    ease::{lerp, smooth_between, smoother},
    integrate,
};

/// The circle's radius, and the length of each eased end, in metres.
const RADIUS: f64 = 20.0;
const EASE: f64 = 30.0;
/// The two eased ends turn as far as one would at full curvature.
const LENGTH: f64 = TAU * RADIUS + EASE;
const STEPS: u32 = 156;
/// The share of their height that the barriers keep. A tall one would catch a wheel upside down.
const KERB: f64 = 0.3;
/// Metres that a leg needs to hold a loop, with level road at both ends.
pub(super) const SHORTEST_LEG: f64 = 100.0;

/// Gives the road's direction after `u` metres, as its parts forward and up: `(cos θ, sin θ)`.
fn pitch(u: f64) -> DVec2 {
    let eased =
        |u: f64| if u < EASE { u * u / (2.0 * EASE * RADIUS) } else { (u - EASE / 2.0) / RADIUS };
    let angle = if u < LENGTH / 2.0 { eased(u) } else { TAU - eased(LENGTH - u) };
    DVec2::new(libm::cos(angle), libm::sin(angle))
}

/// Gives each step's `u`, and its place forward and up from the entry.
fn profile() -> impl Iterator<Item = (f64, DVec2)> {
    let u = |step: u32| LENGTH * f64::from(step) / f64::from(STEPS);
    (0..=STEPS).scan(DVec2::ZERO, move |at, step| {
        *at += integrate(u(step.saturating_sub(1)), u(step), pitch);
        Some((u(step), *at))
    })
}

/// Metres along and to the right from the entry to the exit, for a road of some width.
pub(super) fn footprint(width: f64) -> DVec2 {
    DVec2::new(profile().last().map_or(0.0, |(_, at)| at.x), 1.15 * width + 3.0)
}

/// Gives the stations from a level entry up to the exit, and the exit's distance. The exit itself
/// is not among them.
pub(super) fn stations(entry: &Station) -> (Vec<Station>, f64) {
    let (base, aside) = (entry.frame, footprint(entry.walls[1] - entry.walls[0]).y);
    let in_plane = |v: DVec2| -> DVec3 { base.forward * v.x + base.up * v.y };
    let drift = |u: f64| aside * smoother(u / LENGTH).1 / LENGTH;
    let (mut s, mut last) = (entry.s, 0.0);
    let station = |(u, at): (f64, DVec2)| {
        s += integrate(std::mem::replace(&mut last, u), u, |u| (1.0 + drift(u) * drift(u)).sqrt());
        let position = base.position + in_plane(at) + base.right * aside * smoother(u / LENGTH).0;
        // The derivative of the position, and the way to the centre of the circle.
        let (tangent, inward) =
            (in_plane(pitch(u)) + base.right * drift(u), in_plane(pitch(u).perp()));
        let barrier = lerp(1.0, KERB, smooth_between(0.0, EASE / 2.0, u.min(LENGTH - u)));
        Station { s, frame: Frame::facing(position, tangent, inward), barrier, ..*entry }
    };
    let mut stations: Vec<Station> = profile().map(station).collect();
    stations.pop();
    (stations, s)
}
