//! Downtown: towers, skyscrapers, a spire and a big wheel.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3, Vec3};
use road::ease::{lerp, smooth_between};

use super::{
    PropSite, SETBACK,
    shapes::{BEACON_RED, DARK, PALE, neon},
};

const WINDOW_COLOURS: [Vec3; 5] = [
    Vec3::new(1.0, 0.62, 0.30),
    Vec3::new(1.0, 0.70, 0.42),
    Vec3::new(1.0, 0.55, 0.26),
    Vec3::new(0.50, 0.72, 1.0),
    Vec3::new(0.80, 0.85, 1.0),
];
const NEON: [Vec3; 3] =
    [Vec3::new(1.0, 0.08, 0.65), Vec3::new(0.05, 0.7, 1.0), Vec3::new(0.5, 0.2, 1.0)];

pub(super) fn tower(site: &mut PropSite, skyscraper: bool) {
    let dice = &mut site.dice;
    // A tower beside a road shrinks to fit, so that the row of buildings has no gaps.
    let half = DVec2::new(dice.between(14.0, 25.0), dice.between(14.0, 25.0));
    let mut half = half.clamp_length_max(site.room - SETBACK);
    let stature = dice.between(0.0, 1.0);
    // Towers are lower by the road and taller behind, so that the skyline is seen in layers.
    let tallest = lerp(85.0, 125.0, smooth_between(30.0, 140.0, site.room));
    let height = if skyscraper {
        lerp(140.0, 330.0, stature * stature)
    } else {
        lerp(26.0, tallest, stature * stature.sqrt())
    };
    let windows = dice.pick(&WINDOW_COLOURS).extend(dice.between(0.12, 0.5) as f32).to_array();
    let (number, tubes) = (dice.between(0.0, 999.0).floor() as f32, neon(dice.pick(&NEON), 2.5));
    let (crowned, edged) = (dice.chance(if skyscraper { 0.5 } else { 0.22 }), dice.chance(0.16));
    let tiers: &[f64] = if height > 60.0 {
        dice.pick(&[&[1.0][..], &[0.7, 1.0], &[0.5, 0.8, 1.0]])
    } else {
        &[1.0]
    };
    let tube = if skyscraper { 0.9 } else { 0.3 };

    let (centre, mut floor) = (site.at, site.footing(half));
    for share in tiers {
        let (roof, first) = (centre.y + height * share, site.mesh.vertices.len());
        site.block(centre, half, floor..roof, windows);
        site.number_building(first, number);
        if crowned {
            site.block(centre, half + 0.3, roof - 2.0 * tube..roof, tubes);
        } else if edged {
            for side in [-1.0, 1.0] {
                site.block(
                    centre + DVec3::new(half.x * side, 0.0, half.y),
                    DVec2::splat(tube),
                    floor..roof,
                    tubes,
                );
            }
        }
        floor = roof;
        half *= site.dice.between(0.62, 0.8);
    }
    site.block(centre, half * 0.7, floor..floor + 4.5, DARK);
    if height > 90.0 {
        let tip = centre.with_y(floor + site.dice.between(0.1, 0.2) * height);
        site.strut(centre.with_y(floor), tip, 2.0 * tube, DARK);
        site.beacon(tip, BEACON_RED, 5.0);
    }
}

/// Builds a broadcasting tower with a lit pod.
pub(super) fn spire(site: &mut PropSite) {
    let (foot, colour) = (site.at - DVec3::Y * 10.0, site.dice.pick(&NEON));
    site.floodlit(colour * 0.9 + 0.25, 260.0, |site| {
        site.turned(foot, 8, &[(24.0, 0.0), (11.0, 90.0), (7.0, 300.0), (25.0, 322.0)], PALE);
        site.turned(foot, 8, &[(25.0, 334.0), (6.0, 352.0), (4.0, 400.0), (0.6, 490.0)], PALE);
    });
    site.turned(foot, 8, &[(25.0, 322.0), (25.0, 334.0)], neon(Vec3::new(1.0, 0.8, 0.55), 1.8));
    site.turned(foot, 8, &[(9.0, 394.0), (9.0, 399.0)], neon(colour, 3.0));
    site.beacon(foot + DVec3::Y * 492.0, BEACON_RED, 9.0);
}

pub(super) fn wheel(site: &mut PropSite) {
    const SPOKES: u8 = 20;
    const RADIUS: f64 = 92.0;
    let hub = site.at + DVec3::Y * (RADIUS + 30.0);
    let rim = |spoke: u8| {
        let (sin, cos) = libm::sincos(TAU * f64::from(spoke) / f64::from(SPOKES));
        hub + DVec3::new(cos, sin, 0.0) * RADIUS
    };
    for spoke in 0..SPOKES {
        site.strut(rim(spoke), rim(spoke + 1), 2.2, neon(NEON[1], 2.5));
        site.strut(hub, rim(spoke), 1.0, neon(NEON[usize::from(spoke % 2) * 2], 1.6));
    }
    for side in [-1.0, 1.0] {
        site.strut(site.at + DVec3::new(45.0 * side, -10.0, 4.0), hub, 4.0, PALE);
    }
}
