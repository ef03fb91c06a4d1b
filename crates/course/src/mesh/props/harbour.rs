//! The harbour: yards, tanks, cranes, ships, chimneys, and a bridge's pylons.

use glam::{DVec2, DVec3, Vec3, Vec3Swizzles};
use land::SEA_LEVEL;
use road::{Mesh, Side};

use super::{
    Glow, PropSite,
    shapes::{BEACON_RED, DARK, PALE, floodlight as light_up, matt, neon, strut},
};
use crate::{Course, Piece, Place};

const FLOOD: Vec3 = Vec3::new(0.75, 0.9, 1.0);
const BOXES: [[f32; 4]; 5] = [
    matt(0.55, 0.1, 0.06),
    matt(0.06, 0.22, 0.5),
    matt(0.7, 0.36, 0.05),
    matt(0.08, 0.36, 0.26),
    matt(0.55, 0.56, 0.58),
];

pub(super) fn warehouse(site: &mut PropSite) {
    let (at, half) =
        (site.at, DVec2::new(site.dice.between(16.0, 26.0), site.dice.between(14.0, 24.0)));
    site.floodlit(FLOOD * 0.7, 5.0, |site| {
        site.block(at, half, at.y - 12.0..at.y + 13.0, matt(0.3, 0.36, 0.42))
    });
    site.block(at, half + 0.1, at.y + 9.5..at.y + 10.6, neon(Vec3::new(1.0, 0.7, 0.4), 0.7));
}

pub(super) fn containers(site: &mut PropSite) {
    let at = site.at;
    site.floodlit(FLOOD * 0.5, 20.0, |site| {
        for (row, column) in (-1..=1).flat_map(|row| (-1..=1).map(move |column| (row, column))) {
            stack(
                site,
                at + DVec3::new(f64::from(column) * 15.0, 0.0, f64::from(row) * 16.0),
                DVec2::new(6.1, 5.0),
            );
        }
    });
}

/// Builds a stack of up to three tiers of containers.
fn stack(site: &mut PropSite, foot: DVec3, half: DVec2) {
    let mut floor = foot.y - 6.0;
    for tier in 1..site.dice.pick(&[1, 2, 3, 3, 4]) {
        let (roof, finish) = (foot.y + 5.2 * f64::from(tier), site.dice.pick(&BOXES));
        site.block(foot, half, floor..roof, finish);
        floor = roof;
    }
}

pub(super) fn tanks(site: &mut PropSite) {
    let (at, height) = (site.at, site.dice.between(16.0, 30.0));
    for side in [-1.0, 1.0] {
        let foot = at + DVec3::new(14.0 * side, 0.0, 9.0 * side);
        site.floodlit(FLOOD * 0.6, 4.0, |site| {
            site.turned(foot, 12, &[(14.5, -12.0), (14.5, height), (0.0, height + 3.0)], PALE)
        });
        site.beacon(foot + DVec3::Y * (height + 4.0), BEACON_RED * 0.6, 2.5);
    }
}

pub(super) fn floodlight(site: &mut PropSite) {
    let top = site.at + DVec3::Y * 46.0;
    site.strut(site.at - DVec3::Y * 8.0, top, 0.9, PALE);
    site.block(top, DVec2::splat(1.8), top.y..top.y + 1.2, neon(FLOOD, 5.0));
    lamp(site, top, 12.0);
}

/// Adds a white lamp that is reflected in the water.
fn lamp(site: &mut PropSite, position: DVec3, radius: f64) {
    site.glows.push(Glow {
        position,
        foot: Some(position.with_y(SEA_LEVEL)),
        colour: FLOOD * 0.8,
        radius,
    });
}

/// Builds a gantry crane, if there is water beside the plot for its boom to reach over.
pub(super) fn crane(site: &mut PropSite) {
    let wet = |way: &DVec3| site.ground.land.height((site.at + *way * 60.0).xz()) < SEA_LEVEL;
    let Some(out) = [DVec3::X, DVec3::NEG_X, DVec3::Z, DVec3::NEG_Z].into_iter().find(wet) else {
        return;
    };
    let (foot, along) = (site.at, out.cross(DVec3::Y));
    let at = |reach: f64, height: f64, aside: f64| {
        foot + out * reach + DVec3::Y * height + along * aside
    };
    let (paint, raised) = (
        site.dice.pick(&[matt(0.8, 0.12, 0.06), matt(0.85, 0.5, 0.08), matt(0.7, 0.75, 0.8)]),
        site.dice.chance(0.4),
    );
    let (apex, tip) =
        (at(10.0, 92.0, 0.0), if raised { at(32.0, 116.0, 0.0) } else { at(60.0, 60.0, 0.0) });
    site.floodlit(Vec3::new(1.3, 1.0, 0.7), 55.0, |site| {
        for aside in [-10.0, 10.0] {
            for reach in [-13.0, 13.0] {
                site.strut(at(reach, -12.0, aside), at(reach, 60.0, aside), 2.4, paint);
            }
            site.strut(at(-13.0, 24.0, aside), at(13.0, 24.0, aside), 2.0, paint);
            site.strut(at(-13.0, 24.0, aside), at(13.0, 58.0, aside), 1.4, paint);
            site.strut(at(13.0, 60.0, aside), apex, 1.6, paint);
        }
        for reach in [-13.0, 13.0] {
            site.strut(at(reach, 59.0, -10.0), at(reach, 59.0, 10.0), 2.4, paint);
        }
        site.strut(at(-36.0, 60.0, 0.0), at(13.0, 60.0, 0.0), 4.5, paint);
        site.strut(at(13.0, 60.0, 0.0), tip, 4.0, paint);
        for end in [tip, at(-34.0, 61.0, 0.0)] {
            site.strut(apex, end, 0.8, paint);
        }
        site.block(at(-16.0, 0.0, 0.0), DVec2::splat(5.0), foot.y + 62.0..foot.y + 69.0, PALE);
    });
    site.beacon(apex + DVec3::Y * 2.0, BEACON_RED, 5.0);
    for position in [at(-22.0, 56.0, 0.0), at(16.0, 56.0, 0.0)] {
        lamp(site, position, 8.0);
    }
}

pub(super) fn ship(site: &mut PropSite) {
    let at = site.at.with_y(SEA_LEVEL);
    let along = |x: f64| at + DVec3::X * x;
    if [-95.0, 95.0].iter().any(|x| site.ground.land.height(along(*x).xz()) > SEA_LEVEL - 3.0) {
        return;
    }
    let outline = |y: f64, flare: f64| {
        [(-85.0, 14.0), (70.0 + flare, 0.1), (70.0 + flare, -0.1), (-85.0, -14.0)]
            .map(|(x, z)| at + DVec3::new(x, y, z))
    };
    site.floodlit(FLOOD * 0.55, 60.0, |site| {
        site.block(along(-12.0), DVec2::new(72.0, 14.0), at.y..at.y + 11.0, matt(0.16, 0.04, 0.04));
        site.mesh.solid(outline(0.0, 8.0), outline(13.0, 24.0), matt(0.16, 0.04, 0.04));
        for bay in -3..=3 {
            stack(site, along(f64::from(bay) * 15.0) + DVec3::Y * 14.0, DVec2::new(6.5, 12.5));
        }
    });
    site.block(
        along(-68.0),
        DVec2::new(7.0, 13.0),
        at.y + 11.0..at.y + 42.0,
        [1.0, 0.8, 0.5, 0.75],
    );
    for (x, height) in [(-68.0, 48.0), (0.0, 38.0), (78.0, 26.0)] {
        lamp(site, along(x) + DVec3::Y * height, 7.0);
    }
}

pub(super) fn chimneys(site: &mut PropSite) {
    let (at, height) = (site.at, site.dice.between(110.0, 170.0));
    site.block(at, DVec2::new(26.0, 16.0), at.y - 12.0..at.y + 32.0, [1.0, 0.62, 0.3, 0.3]);
    for side in [-1.0, 1.0] {
        let foot = at + DVec3::X * 14.0 * side;
        site.floodlit(Vec3::new(0.7, 0.5, 0.35), 70.0, |site| {
            for (band, finish) in [[0.0, 0.7], [0.7, 0.8], [0.8, 0.9], [0.9, 1.0]]
                .into_iter()
                .zip([PALE, matt(0.8, 0.08, 0.06)].into_iter().cycle())
            {
                site.turned(
                    foot,
                    7,
                    &band.map(|share| (7.0 - 3.5 * share, share * height)),
                    finish,
                );
            }
        });
        site.beacon(foot + DVec3::Y * (height + 1.5), BEACON_RED, 6.0);
    }
}

/// Builds an A-shaped pylon over the road at `s`, with fans of cables to both edges of the deck.
pub(super) fn bridge_pylon(
    course: &Course,
    piece: &Piece,
    s: f64,
    mesh: &mut Mesh,
    glows: &mut Vec<Glow>,
) {
    const HEIGHT: f64 = 108.0;
    const CABLES: u8 = 9;
    const CABLE_SPACING: f64 = 15.0;
    let edge = |s: f64, side: Side, out: f64| {
        let segment =
            &course.piece(Place { branch: piece.segment.branch.unwrap_or(side), s }).segment;
        segment.frame(s).point(side.pick(segment.edges(s).walls) + side.sign() * out, 0.0)
    };
    let [left, right] = Side::BOTH.map(|side| edge(s, side, 5.5));
    let (top, first) = ((left + right) / 2.0 + DVec3::Y * HEIGHT, mesh.vertices.len());
    let across = (right - left).normalize();
    for foot in [left, right] {
        mesh.bar([foot, top], across, [3.4, 4.6], PALE);
        mesh.bar([foot.with_y(SEA_LEVEL - 10.0), foot], across, [4.2, 6.0], PALE);
    }
    mesh.bar([left, right].map(|end| end - DVec3::Y * 4.0), DVec3::Y, [3.5, 4.0], DARK);
    mesh.bar([top - DVec3::Y * 6.0, top + DVec3::Y * 14.0], across, [3.6, 4.8], PALE);
    light_up(mesh, first, left.y, FLOOD * 1.3, 110.0);
    for (side, way) in Side::BOTH.into_iter().flat_map(|side| [(side, -1.0), (side, 1.0)]) {
        for cable in (1..=CABLES).map(f64::from) {
            let ends = [
                edge(s + way * cable * CABLE_SPACING, side, 1.0),
                top + DVec3::Y * (2.0 * cable - 8.0),
            ];
            strut(mesh, ends, 0.2, neon(Vec3::new(0.25, 0.7, 1.0), 0.9));
        }
    }
    glows.push(Glow {
        position: top + DVec3::Y * 16.0,
        foot: None,
        colour: BEACON_RED,
        radius: 7.0,
    });
}
