//! How a text field looks.

use bevy::prelude::*;

use crate::{
    menus::TextField,
    ui::theme::{AMBER, BRIGHT, Typeface, VIOLET},
};

pub(super) fn build(entity: &mut EntityCommands, face: &Typeface, field: &TextField) {
    let node = Node {
        height: px(48),
        padding: UiRect::horizontal(px(14)),
        border: UiRect::bottom(px(2)),
        align_items: AlignItems::Center,
        // Text that is too long slides out at the left, so that the caret stays in view.
        justify_content: JustifyContent::End,
        overflow: Overflow::clip(),
        ..default()
    };
    let rigid = Node { flex_shrink: 0.0, ..default() };
    let selection = if field.is_selected { AMBER.with_alpha(0.2) } else { Color::NONE };
    let text = (face.text(&field.text, 22.0, 600, BRIGHT), TextLayout::no_wrap());
    entity.insert((
        field.clone(),
        node,
        BorderColor::all(AMBER),
        BackgroundColor(VIOLET.with_alpha(0.05)),
        children![
            (rigid.clone(), text, BackgroundColor(selection)),
            (Node { width: px(2), height: px(26), ..rigid }, BackgroundColor(AMBER)),
            Node { flex_grow: 1.0, ..default() },
        ],
    ));
}
