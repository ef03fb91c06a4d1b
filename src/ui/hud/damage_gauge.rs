//! The car's damage, with the grace after a hit and the mending that follows.

use bevy::prelude::*;

use super::gauges::METER_WIDTH;
use crate::{
    format,
    play::Stage,
    ui::theme::{BRIGHT, CYAN, RED, Typeface, fill, filling, make_room, rewrite, shadow, track},
};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, read_damage.in_set(Stage::Present));
}

#[derive(Component, Clone, Copy)]
enum Meter {
    Damage,
    Grace,
}

#[derive(Component)]
struct Caption;

/// The damage at the last tick that was seen, and whether it had fallen.
#[derive(Default)]
struct Seen {
    tick: u32,
    damage: f64,
    is_mending: bool,
}

pub fn gauge(face: &Typeface) -> impl Bundle {
    let meter = |meter: Meter, height: f32, colour: Color| {
        (track(px(METER_WIDTH), height), children![(meter, filling(colour))])
    };
    (
        Node { flex_direction: FlexDirection::Column, row_gap: px(3), ..default() },
        children![
            (Caption, face.text("", 15.0, 700, RED), shadow()),
            meter(Meter::Grace, 3.0, BRIGHT),
            meter(Meter::Damage, 5.0, RED)
        ],
    )
}

fn read_damage(
    caption: Single<(&mut Text, &mut TextColor), With<Caption>>,
    mut meters: Query<(&Meter, &mut Node, &ChildOf)>,
    mut tracks: Query<&mut Node, Without<Meter>>,
    state: Res<sim::State>,
    mut seen: Local<Seen>,
) -> Result {
    let (tick, damage) = (state.tick, state.car.damage);
    if tick != seen.tick {
        *seen = Seen { tick, damage, is_mending: tick > seen.tick && damage < seen.damage };
    }
    let grace = if state.end.is_none() { state.grace() } else { 0.0 };
    let (words, ink) = match format::damage(damage) {
        _ if damage == 0.0 => (if grace > 0.0 { "grace" } else { "" }.to_owned(), BRIGHT),
        words if grace > 0.0 => (format!("{words}  ·  grace"), BRIGHT),
        words if seen.is_mending => (format!("{words}  ·  mending"), CYAN),
        words => (words, RED),
    };
    let (mut text, mut colour) = caption.into_inner();
    rewrite(&mut text, words);
    colour.set_if_neq(TextColor(ink));
    for (meter, mut node, track) in &mut meters {
        let share = match meter {
            Meter::Damage => damage,
            Meter::Grace => grace,
        };
        make_room(&mut tracks.get_mut(track.parent())?, share > 0.0);
        fill(&mut node, share);
    }
    Ok(())
}
