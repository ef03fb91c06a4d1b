//! Dawn's routes as a tree that grows upward from the start, with the one that was taken lit.

use bevy::prelude::*;
use road::Side;

use crate::{
    menus::Route,
    ui::theme::{AMBER, RED, Typeface, disc},
};

/// The roads that were not taken are opaque, so that they do not darken where they meet.
const UNLIT: Color = Color::srgb(0.3, 0.27, 0.4);
/// The road before the first fork has this share of the height.
const TRUNK: f32 = 0.13;

pub fn build(entity: &mut EntityCommands, face: &Typeface, route: &Route, size: Vec2) {
    let (forks, width) = (route.heavy.len(), size.y / 30.0);
    // After so many forks there are 2^forks roads, which are counted from the left.
    let place = |passed: usize, index: usize| {
        let across = (index as f32 + 0.5) / (1 << passed) as f32;
        size * Vec2::new(across, (1.0 - TRUNK) * (1.0 - passed as f32 / forks as f32))
    };
    entity.insert(Node { width: px(size.x), height: px(size.y), ..default() });
    for passed in 1..=forks {
        for index in 0..1 << passed {
            entity.with_child(road(
                place(passed - 1, index / 2),
                place(passed, index),
                0.5 * width,
                UNLIT,
            ));
        }
    }
    for index in 0..1 << forks {
        entity.with_child(spot(place(forks, index), 1.4 * width, UNLIT));
    }

    entity.with_child(road(size * Vec2::new(0.5, 1.0), place(0, 0), width, AMBER));
    let mut index = 0;
    for (fork, (side, heavy)) in route.taken.iter().zip(&route.heavy).enumerate() {
        let from = place(fork, index);
        index = 2 * index + side.pick([0, 1]);
        let to = place(fork + 1, index);
        entity.with_child(road(from, to, width, AMBER));
        if side == heavy {
            // The label stands on the outer side of its branch, and a little below.
            let letters = (size.y / 10.0).max(10.0);
            let aside = if *side == Side::Left { -1.8 } else { 0.6 };
            let at = from.midpoint(to) + letters * Vec2::new(aside, -0.1);
            entity.with_child((at_corner(at, Node::default()), face.text("×2", letters, 800, RED)));
        }
    }
    entity.with_child(spot(place(route.taken.len(), index), 2.6 * width, AMBER));
}

fn at_corner(corner: Vec2, node: Node) -> Node {
    Node { position_type: PositionType::Absolute, left: px(corner.x), top: px(corner.y), ..node }
}

fn spot(centre: Vec2, side: f32, colour: Color) -> impl Bundle {
    let (node, colour) = disc(side, colour);
    (at_corner(centre - side / 2.0, node), colour)
}

/// Makes a line with round ends, as a bar that is turned about its middle.
fn road(from: Vec2, to: Vec2, width: f32, colour: Color) -> impl Bundle {
    let (size, (node, colour)) = (Vec2::new(from.distance(to) + width, width), disc(width, colour));
    (
        at_corner(from.midpoint(to) - size / 2.0, Node { width: px(size.x), ..node }),
        colour,
        UiTransform::from_rotation(Rot2::radians((to - from).to_angle())),
    )
}
