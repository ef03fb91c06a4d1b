//! The city: towers on the plain, pines on the slopes, and nothing on a road.

use glam::{DVec2, DVec3, Vec3, Vec3Swizzles};
use land::{Dice, Seed, noise};
use road::{
    Mesh,
    ease::{lerp, smooth_between},
};

use super::{Glow, TILE_SIZE};
use crate::Ground;

/// Metres along a plot's side.
const PLOT: f64 = 64.0;
/// Metres from a tower's corner to any pavement, which leaves room for billboards.
const SETBACK: f64 = 20.0;
const WINDOW_COLOURS: [Vec3; 5] = [
    Vec3::new(1.0, 0.62, 0.30),
    Vec3::new(1.0, 0.70, 0.42),
    Vec3::new(1.0, 0.55, 0.26),
    Vec3::new(0.50, 0.72, 1.0),
    Vec3::new(0.80, 0.85, 1.0),
];
const NEON: [Vec3; 3] =
    [Vec3::new(1.0, 0.08, 0.65), Vec3::new(0.05, 0.7, 1.0), Vec3::new(0.5, 0.2, 1.0)];
const UNLIT: [f32; 4] = [0.0; 4];

pub(super) fn build(seed: Seed, ground: &Ground, corner: DVec3, glows: &mut Vec<Glow>) -> Mesh {
    let mut mesh = Mesh::near(corner);
    let plots = (TILE_SIZE / PLOT) as u8;
    for (column, row) in (0..plots).flat_map(|column| (0..plots).map(move |row| (column, row))) {
        let centre = corner + DVec3::new(f64::from(column) + 0.5, 0.0, f64::from(row) + 0.5) * PLOT;
        let mut dice = seed.of("plot").at(centre.x as i64).at(centre.z as i64).dice();
        if ground.land.relief(centre.xz()) > 5.0 {
            (0..14).for_each(|_| pine(&mut mesh, ground, centre, &mut dice));
        } else {
            let downtown =
                smooth_between(-0.6, 0.5, noise(seed.of("downtown"), centre.xz(), 800.0));
            tower(&mut mesh, glows, ground, centre, downtown, &mut dice);
        }
    }
    mesh
}

fn tower(
    mesh: &mut Mesh,
    glows: &mut Vec<Glow>,
    ground: &Ground,
    plot: DVec3,
    downtown: f64,
    dice: &mut Dice,
) {
    let mut half = DVec2::new(dice.between(11.0, 22.0), dice.between(11.0, 22.0));
    let centre = plot + DVec3::new(dice.within(6.0), 0.0, dice.within(6.0));
    let road =
        ground.roads_within(centre, 260.0).map(|(_, near)| near.outside).fold(260.0, f64::min);
    if road < half.length() + SETBACK || !dice.chance(lerp(0.5, 0.85, downtown)) {
        return;
    }
    // Lower by the road and taller behind, so that the skyline is seen in layers.
    let tallest = lerp(40.0, 150.0, downtown) * lerp(0.55, 1.35, smooth_between(30.0, 140.0, road));
    let stature = dice.between(0.0, 1.0);
    let height = lerp(16.0, tallest, stature * stature.sqrt());
    let windows = dice.pick(&WINDOW_COLOURS).extend(dice.between(0.1, 0.42) as f32).to_array();
    let (number, neon) =
        (dice.between(0.0, 999.0).floor() as f32, dice.pick(&NEON).extend(-2.5).to_array());
    let (crowned, edged) = (dice.chance(0.22), dice.chance(0.14));

    let street = ground.height(centre);
    let tiers: &[f64] = if height > 60.0 {
        dice.pick(&[&[1.0][..], &[0.7, 1.0], &[0.5, 0.8, 1.0]])
    } else {
        &[1.0]
    };
    let mut floor = street - 14.0;
    for share in tiers {
        let roof = street + height * share;
        let first = mesh.vertices.len();
        block(mesh, centre, half, floor..roof, windows);
        mesh.vertices[first..].iter_mut().for_each(|vertex| vertex.coords[2] = number);
        block(mesh, centre, half + 0.4, roof..roof + 1.2, UNLIT);
        if crowned {
            block(mesh, centre, half + 0.55, roof + 0.3..roof + 0.9, neon);
        } else if edged {
            for side in [-1.0, 1.0] {
                block(
                    mesh,
                    centre + DVec3::new(half.x * side, 0.0, half.y),
                    DVec2::splat(0.3),
                    floor..roof,
                    neon,
                );
            }
        }
        floor = roof + 1.2;
        half *= dice.between(0.62, 0.8);
    }
    block(mesh, centre, half * 0.6, floor..floor + 4.0, UNLIT);
    if height > 70.0 {
        let tip = floor + dice.between(10.0, 24.0);
        block(mesh, centre, DVec2::splat(0.3), floor..tip, UNLIT);
        glows.push(Glow {
            position: centre.with_y(tip),
            foot: None,
            colour: Vec3::new(1.6, 0.04, 0.06),
            radius: 5.0,
        });
    }
}

/// Four walls. No road is high enough to look down on a roof.
fn block(
    mesh: &mut Mesh,
    centre: DVec3,
    half: DVec2,
    heights: std::ops::Range<f64>,
    finish: [f32; 4],
) {
    let corners = |y: f64| {
        [(-1.0, 1.0), (1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)]
            .map(|(x, z)| DVec3::new(centre.x + half.x * x, y, centre.z + half.y * z))
    };
    let (low, high) = (corners(heights.start), corners(heights.end));
    for (i, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
        mesh.face([low[i], low[next], high[next], high[i]], finish);
    }
}

fn pine(mesh: &mut Mesh, ground: &Ground, plot: DVec3, dice: &mut Dice) {
    const SIDES: u8 = 5;
    let foot = plot + DVec3::new(dice.within(PLOT / 2.0), 0.0, dice.within(PLOT / 2.0));
    let (height, twist) = (dice.between(9.0, 17.0), dice.between(0.0, 2.0));
    let foot = foot.with_y(ground.height(foot) - 1.0);
    // Trees may stand over a tunnel, but not near its roof or any open road.
    if ground.roads_within(foot, 10.0).any(|(_, near)| foot.y < near.height + 14.0) {
        return;
    }
    for (from, to, spread) in [(0.0, 0.7, 0.26), (0.42, 1.0, 0.17)] {
        let rim = |side: u8| {
            let heading = twist + from + std::f64::consts::TAU * f64::from(side) / f64::from(SIDES);
            foot + (DVec3::Y * from - road::direction(heading, 0.0) * spread) * height
        };
        let tip = foot + DVec3::Y * to * height;
        (0..SIDES).for_each(|side| mesh.face([rim(side + 1), rim(side), tip, tip], UNLIT));
    }
}
