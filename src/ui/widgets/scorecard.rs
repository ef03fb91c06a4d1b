//! A card that adds up a score, with Dawn's route beside or below it.

use bevy::prelude::*;

use super::route_map;
use crate::{
    format,
    menus::Scorecard,
    ui::theme::{AMBER, BRIGHT, DIM, FAINT, PANEL, Typeface},
};

/// The route's map has this size in pixels, on a desktop and on a phone.
const MAP: Vec2 = Vec2::new(280.0, 150.0);
const COMPACT_MAP: Vec2 = Vec2::new(116.0, 76.0);

pub fn build(entity: &mut EntityCommands, face: &Typeface, card: &Scorecard, is_compact: bool) {
    let (size, padding, map) = if is_compact { (13.0, 8, COMPACT_MAP) } else { (17.0, 22, MAP) };
    let node = Node {
        flex_direction: if is_compact { FlexDirection::Row } else { FlexDirection::Column },
        padding: UiRect::axes(px(padding + 4), px(padding)),
        column_gap: px(16),
        row_gap: px(22),
        border_radius: BorderRadius::all(px(if is_compact { 10 } else { 16 })),
        justify_content: JustifyContent::Center,
        ..default()
    };
    entity.insert((node, BackgroundColor(PANEL.with_alpha(1.0)))).with_children(|parts| {
        if !card.lines.is_empty() {
            let mut sum = parts.spawn(Node {
                flex_direction: FlexDirection::Column,
                flex_grow: 1.0,
                row_gap: px(if is_compact { 0 } else { 6 }),
                ..default()
            });
            let line = |name: &str, points: u64, colour: Color| {
                let figure = face.text(format::points(points), size, 700, colour);
                (
                    Node { justify_content: JustifyContent::SpaceBetween, ..default() },
                    children![face.text(name, size, 500, DIM), figure],
                )
            };
            for (name, points) in &card.lines {
                sum.with_child(line(name, *points, BRIGHT));
            }
            // A phone has no room for the total, which is the page's title too.
            if !is_compact {
                sum.with_child((Node { height: px(1), ..default() }, BackgroundColor(FAINT)))
                    .with_child(line("Score", card.lines.iter().map(|line| line.1).sum(), AMBER));
            }
        }
        if let Some(route) = &card.route {
            let mut column = parts.spawn(Node {
                flex_direction: FlexDirection::Column,
                align_items: AlignItems::Center,
                justify_content: JustifyContent::Center,
                row_gap: px(6),
                ..default()
            });
            column
                .with_children(|column| {
                    route_map::build(&mut column.spawn_empty(), face, route, map)
                })
                .with_child(face.text(route.caption(), size, 600, DIM));
        }
    });
}
