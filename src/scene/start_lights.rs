//! The lamps under the start gantry are red during the countdown, and then green.

use bevy::prelude::*;
use course::{Race, mesh::Glow};

use super::{
    decal::{DecalPlane, Ink},
    sprites::Sprites,
};
use crate::play::{Countdown, Origin, Session, Stage};

const RED: Vec3 = Vec3::new(3.0, 0.05, 0.03);
const GREEN: Vec3 = Vec3::new(0.05, 2.2, 0.5);
/// The lamps hang this many metres above the road.
const HEIGHT: f64 = 5.85;
/// The lamps are this many metres apart.
const SPACING: f64 = 1.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, shine.in_set(Stage::Present));
}

fn shine(
    mut sprites: ResMut<Sprites>,
    session: Res<Session>,
    state: Res<sim::State>,
    countdown: Res<Countdown>,
    origin: Res<Origin>,
) {
    let on_the_grid = state.furthest < Race::GANTRY + 10.0;
    let Some(race) = session.course.race().filter(|_| on_the_grid) else { return };
    let frame = race.road().frame(Race::GANTRY);
    let at = |x: f64, y: f64| origin.local(frame.point(x, y)).as_dvec3();
    let plane = |x: f64| DecalPlane { centre: at(x, HEIGHT), right: frame.right, up: frame.up };
    plane(0.0).fill_box(
        &mut sprites.decals,
        Vec2::new(2.65, 0.55),
        0.2,
        Ink::paint(Vec3::splat(0.004)),
    );

    for lamp in -2..=2_i8 {
        // The lamps light up from the outside in, one step for each beat.
        let lit = lamp.unsigned_abs() + 1 >= countdown.number();
        let colour = if state.tick > 0 { GREEN } else { RED * if lit { 1.0 } else { 0.01 } };
        let x = f64::from(lamp) * SPACING;
        plane(x).fill_box(&mut sprites.decals, Vec2::splat(0.33), 0.33, Ink::paint(colour));
        let glow = Glow {
            position: at(x, HEIGHT),
            foot: Some(at(x, 0.0)),
            colour: colour * 0.25,
            radius: 1.5,
        };
        sprites.add(&glow, -frame.forward.as_vec3());
    }
}
