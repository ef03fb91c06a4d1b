//! Has the page lay a real text field over the one that the game draws. A phone raises its keyboard
//! only for a real one.

use bevy::prelude::*;

use crate::{menus::TextField, platform::browser::page};

pub fn plugin(app: &mut App) {
    app.add_systems(Last, follow_field);
}

fn follow_field(
    fields: Query<(&TextField, &ComputedNode, &UiGlobalTransform)>,
    window: Single<&Window>,
    mut last: Local<Option<(TextField, Rect)>>,
) {
    let scale = window.scale_factor();
    let shown = fields.iter().next().map(|(field, node, place)| {
        (field.clone(), Rect::from_center_size(place.translation / scale, node.size / scale))
    });
    if shown == *last {
        return;
    }
    match &shown {
        Some((field, area)) => {
            let (corner, size) = (area.min, area.size());
            page().show_field(&field.text, field.most_letters, corner.x, corner.y, size.x, size.y);
        }
        None => page().hide_field(),
    }
    *last = shown;
}
