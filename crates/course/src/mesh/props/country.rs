//! Outside the city: trees, rocks, houses, masts, turbines and power lines.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3, I64Vec2, Vec3};
use land::SEA_LEVEL;

use super::{
    PLOT, PropSite,
    shapes::{BEACON_RED, DARK, PALE, floodlight, matt},
};

/// No pine grows above this height, in metres.
const TREE_LINE: f64 = 230.0;
/// Power lines are this many plots apart.
const LINE_SPACING: i64 = 17;
/// Pylons are this many plots apart along a line.
const SPAN: i64 = 4;
const PYLON_HEIGHT: f64 = 58.0;
const SANDSTONE: [f32; 4] = matt(0.3, 0.125, 0.075);

pub(super) fn pine(site: &mut PropSite) {
    let (height, shade) = (site.dice.between(12.0, 24.0), site.dice.between(0.7, 1.3) as f32);
    if let Some(foot) = site.scatter(0.25 * height).filter(|foot| foot.y < TREE_LINE) {
        // Only pines by the road are seen closely enough to need many tiers.
        let (tiers, sides) = if site.room < PLOT { (5, 7) } else { (2, 5) };
        for tier in (0..tiers).map(|tier| f64::from(tier) / f64::from(tiers)) {
            let (from, to, spread) = (
                0.95 * tier - 0.05,
                (tier + 0.2 + 0.9 / f64::from(tiers)).min(1.0),
                0.24 - 0.2 * tier,
            );
            site.turned(
                foot + DVec3::X * 0.37 * tier,
                sides,
                &[(spread * height, from * height), (0.0, to * height)],
                matt(0.025 * shade, 0.06 * shade, 0.055 * shade),
            );
        }
    }
}

pub(super) fn tree(site: &mut PropSite) {
    let (height, girth) = (site.dice.between(9.0, 17.0), site.dice.between(0.2, 0.45));
    if let Some(foot) = site.scatter(girth * height) {
        let outline = [(0.1, -0.2), (0.12, 0.18), (1.0, 0.42), (0.8, 0.8), (0.0, 1.0)];
        site.turned(
            foot,
            5,
            &outline.map(|(out, up)| (out * girth * height, up * height)),
            matt(0.04, 0.085, 0.05),
        );
    }
}

pub(super) fn rock_or_cactus(site: &mut PropSite) {
    let (size, cactus) = (site.dice.between(1.5, 5.5), site.dice.chance(0.5));
    let Some(foot) = site.scatter(size + 1.0) else { return };
    if !cactus {
        return site.turned(
            foot,
            5,
            &[(size, -3.0), (1.1 * size, 0.35 * size), (0.55 * size, size), (0.0, 1.1 * size)],
            SANDSTONE,
        );
    }
    let (green, height) = (matt(0.06, 0.13, 0.07), 5.0 + size);
    site.strut(foot - DVec3::Y * 3.0, foot + DVec3::Y * height, 1.0, green);
    for (side, elbow) in [(-1.0, 0.4), (1.0, 0.55)] {
        let (shoulder, arm) = (foot + DVec3::Y * elbow * height, DVec3::new(1.7 * side, 0.3, 0.0));
        site.strut(shoulder, shoulder + arm, 0.7, green);
        site.strut(shoulder + arm, shoulder + arm + DVec3::Y * 0.32 * height, 0.75, green);
    }
}

/// Builds a pillar of rock with a slope of scree round its foot.
pub(super) fn butte(site: &mut PropSite) {
    let (radius, height) = (site.dice.between(13.0, 26.0), site.dice.between(70.0, 150.0));
    let outline = [
        (2.3, -0.6),
        (2.2, 0.0),
        (1.15, 0.3),
        (1.0, 0.62),
        (1.08, 0.66),
        (0.9, 0.93),
        (1.0, 0.96),
        (0.9, 1.0),
        (0.0, 1.02),
    ];
    for (band, shade) in outline
        .map(|(out, up)| (out * radius, up * height))
        .windows(2)
        .zip([1.0, 0.75, 1.2].into_iter().cycle())
    {
        site.turned(site.at, 7, band, SANDSTONE.map(|channel| channel * shade));
    }
}

pub(super) fn mast(site: &mut PropSite) {
    let top = site.at + DVec3::Y * 130.0;
    site.turned(site.at, 3, &[(3.0, -30.0), (0.5, 130.0)], DARK);
    for share in [0.4, 0.7, 1.0] {
        site.beacon(site.at.lerp(top, share), BEACON_RED, 5.0);
    }
}

pub(super) fn houses(site: &mut PropSite) {
    for (x, z) in [(-15.0, -13.0), (14.0, -6.0), (-4.0, 17.0)] {
        let at = site.at + DVec3::new(x, 0.0, z);
        let (eaves, first) = (site.at.y + 7.0, site.mesh.vertices.len());
        site.block(at, DVec2::new(7.0, 5.6), eaves - 21.0..eaves, [1.0, 0.62, 0.28, 0.55]);
        let number = site.dice.between(0.0, 999.0).floor() as f32;
        site.number_building(first, number);
        let roof = |y: f64, depth: f64| {
            [(-7.6, depth), (7.6, depth), (7.6, -depth), (-7.6, -depth)]
                .map(|(x, z)| (at + DVec3::new(x, 0.0, z)).with_y(y))
        };
        site.mesh.solid(roof(eaves, 6.4), roof(eaves + 4.2, 0.05), matt(0.16, 0.1, 0.1));
    }
    site.beacon(site.at + DVec3::Y * 8.0, Vec3::new(1.0, 0.52, 0.17), 3.2);
}

pub(super) fn turbine(site: &mut PropSite) {
    const HEIGHT: f64 = 105.0;
    const BLADE: f64 = 52.0;
    let (hub, lit_from) = (site.at + DVec3::new(0.0, HEIGHT, 5.0), site.mesh.vertices.len());
    site.turned(site.at, 6, &[(3.2, -15.0), (1.7, HEIGHT)], PALE);
    site.strut(hub, hub - DVec3::Z * 13.0, 4.5, PALE);
    site.beacon(hub + DVec3::Y * 4.0, BEACON_RED, 5.0);

    let (first, phase) = (site.mesh.vertices.len(), site.dice.between(0.0, TAU));
    for blade in [0.0, 1.0, 2.0] {
        let (sin, cos) = libm::sincos(phase + TAU * blade / 3.0);
        let (out, across) = (DVec3::new(cos, sin, 0.0), DVec3::new(-sin, cos, 0.0));
        let mut corners = [
            hub,
            hub + out * 10.0 - across * 1.6,
            hub + out * BLADE,
            hub + out * 10.0 + across * 3.0,
        ];
        for _ in 0..2 {
            site.mesh.face(corners, PALE);
            corners.reverse();
        }
    }
    // In moonlight alone, white blades would not stand out from the haze behind them.
    floodlight(site.mesh, lit_from, site.at.y, Vec3::new(0.3, 0.32, 0.4), 900.0);
    let hub = (hub - site.mesh.anchor).as_vec3();
    // The shader turns each blade about the hub, so it needs every vertex's offset from there.
    for vertex in &mut site.mesh.vertices[first..] {
        let arm = vertex.position - hub;
        vertex.coords = [arm.x, arm.y, 0.0, 1.0];
    }
}

/// Returns whether a power line crosses a plot. The lines run diagonally across the grid.
pub(super) fn is_on_power_line(plot: I64Vec2) -> bool {
    (plot.x + plot.y).rem_euclid(LINE_SPACING) == 0
}

/// Builds a pylon on every few plots, with wires to the next pylon if that one stands too.
pub(super) fn power_line(site: &mut PropSite, plot: I64Vec2) {
    let (ground, step) = (site.ground, DVec3::new(1.0, 0.0, -1.0) * SPAN as f64 * PLOT);
    let stands = |at: DVec3| {
        let place = DVec2::new(at.x, at.z);
        let theirs = ground
            .land
            .countries(place)
            .all(|(country, _)| crate::District::ALL[country].character().power_lines);
        theirs
            && ground.land.on_ridge(place) == 0.0
            && ground.roads_within(at, 14.0).next().is_none()
            && ground.height(at) > SEA_LEVEL
    };
    if plot.x.rem_euclid(SPAN) != 0 || !stands(site.at) {
        return;
    }
    let (steel, across) = (matt(0.2, 0.21, 0.24), DVec3::new(1.0, 0.0, 1.0).normalize());
    let (foot, top) = (site.at - DVec3::Y * 6.0, site.at + DVec3::Y * PYLON_HEIGHT);
    let legs = [DVec3::X, DVec3::Z, DVec3::NEG_X, DVec3::NEG_Z].map(|out| foot + out * 8.0);
    for (i, leg) in legs.into_iter().enumerate() {
        site.strut(leg, top, 0.7, steel);
        for (low, high) in [(0.0, 0.3), (0.5, 0.3)] {
            site.strut(leg.lerp(top, low), legs[(i + 1) % 4].lerp(top, high), 0.4, steel);
        }
    }
    let next = site.at + step;
    let rise = DVec3::Y * (ground.height(next) - site.at.y);
    for (drop, reach) in [(8.0, 8.0), (18.0, 11.0)] {
        let ends = [-reach, reach].map(|out| top - DVec3::Y * drop + across * out);
        site.strut(ends[0], ends[1], 0.8, steel);
        for end in ends {
            let hang = |t: f64| end + (step + rise) * t - DVec3::Y * 30.0 * t * (1.0 - t);
            let clear = |t: f64| {
                ground.roads_within(hang(t), 30.0).all(|(_, near)| hang(t).y > near.height + 12.0)
            };
            if stands(next) && (0..=8).all(|i| clear(f64::from(i) / 8.0)) {
                for t in [0.0, 0.25, 0.5, 0.75] {
                    site.strut(hang(t), hang(t + 0.25), 0.22, DARK);
                }
            }
        }
    }
}
