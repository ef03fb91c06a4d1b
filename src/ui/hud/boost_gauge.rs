//! The store of boost, under the speed.
//!
//! The bar trails the true charge, and the part between the two shows what has just been gained or
//! spilt.

use bevy::prelude::*;
use road::ease::approach;

use crate::{
    play::{CarPlaced, Stage},
    ui::{
        Form, Screen,
        theme::{
            AMBER, BRIGHT, CYAN, DIM, PANEL, RED, Typeface, fill, filling, make_room, rewrite,
            shadow, track,
        },
    },
};

/// The bar catches up with the charge by this share of a full store each second.
const CATCH_UP: f64 = 0.6;
/// The bar is this many pixels wide, on a desktop and on a phone.
const WIDTH: f32 = 210.0;
const PHONE_WIDTH: f32 = 140.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Trailing>()
        .add_observer(catch_up)
        .add_systems(Update, read_boost.in_set(Stage::Present));
}

/// The charge as the bar shows it.
#[derive(Resource, Default)]
struct Trailing(f64);

#[derive(Component, Clone, Copy)]
enum Part {
    Whole,
    Change,
    Charge,
}

#[derive(Component)]
struct Caption;

pub fn gauge(face: &Typeface) -> impl Bundle {
    let layer = |part: Part| {
        let (node, colour) = filling(CYAN);
        (part, Node { position_type: PositionType::Absolute, ..node }, colour)
    };
    let whole = Node {
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::End,
        row_gap: px(3),
        margin: UiRect::top(px(5)),
        ..default()
    };
    let bar = (
        track(percent(100), 12.0).0,
        BackgroundColor(PANEL),
        Outline::new(px(1), px(1), BRIGHT.with_alpha(0.25)),
        children![layer(Part::Change), layer(Part::Charge)],
    );
    (Part::Whole, whole, children![bar, (Caption, face.text("", 13.0, 750, DIM), shadow())])
}

fn catch_up(_: On<CarPlaced>, mut trailing: ResMut<Trailing>, state: Res<sim::State>) {
    trailing.0 = state.boost().map_or(0.0, |boost| boost.charge);
}

fn read_boost(
    mut parts: Query<(&Part, &mut Node, &mut BackgroundColor)>,
    caption: Single<(&mut Text, &mut TextColor), With<Caption>>,
    mut trailing: ResMut<Trailing>,
    state: Res<sim::State>,
    screen: Res<Screen>,
    time: Res<Time>,
) {
    let boost = state.boost().unwrap_or_default();
    let shown = approach(trailing.0, boost.charge, CATCH_UP * time.delta_secs_f64());
    trailing.0 = if boost.is_burning { shown.min(boost.charge) } else { shown };
    let (words, ink, change) = match trailing.0 {
        _ if boost.is_burning => ("BOOSTING", AMBER, BRIGHT),
        shown if shown > boost.charge => ("BOOST SPILT", RED, RED),
        1.0 => ("BOOST FULL", CYAN, BRIGHT),
        _ => ("BOOST", DIM, BRIGHT),
    };
    for (part, mut node, mut colour) in &mut parts {
        match part {
            Part::Whole => {
                make_room(&mut node, state.boost().is_some());
                let width = px(if screen.form == Form::Desktop { WIDTH } else { PHONE_WIDTH });
                node.map_unchanged(|node| &mut node.width).set_if_neq(width);
            }
            Part::Change => {
                fill(&mut node, trailing.0.max(boost.charge));
                colour.set_if_neq(BackgroundColor(change));
            }
            Part::Charge => {
                fill(&mut node, trailing.0.min(boost.charge));
                colour.set_if_neq(BackgroundColor(if boost.is_burning { AMBER } else { CYAN }));
            }
        }
    }
    let (mut text, mut colour) = caption.into_inner();
    rewrite(&mut text, words.to_owned());
    colour.set_if_neq(TextColor(ink));
}
