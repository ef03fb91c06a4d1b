//! Beside a menu, the map of the course that has the focus.

use bevy::prelude::*;
use course::{Course, CourseId};

use super::{outline::Chart, theme::PANEL};
use crate::{play::Stage, menus::Menu};

const SIDE: f32 = 380.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_map.in_set(Stage::Present).run_if(resource_changed::<Menu>));
}

#[derive(Component)]
struct Preview(CourseId);

fn show_map(
    mut commands: Commands,
    menu: Res<Menu>,
    shown: Query<(Entity, &Preview)>,
    mut images: ResMut<Assets<Image>>,
) {
    let (row, column) = menu.focus();
    let item = menu.page.rows.get(row).and_then(|items| items.get(column));
    let wanted = item.and_then(|item| item.map.as_ref()).or(menu.page.map.as_ref());
    if shown.iter().next().map(|(_, preview)| &preview.0) == wanted {
        return;
    }
    shown.iter().for_each(|(entity, _)| commands.entity(entity).despawn());
    let Some(course) = wanted.cloned().map(Course::new) else { return };
    let Some(road) = course.race().map(|race| race.road()) else { return };

    let card = Node {
        position_type: PositionType::Absolute,
        right: px(64),
        top: percent(50),
        margin: UiRect::top(px(-SIDE / 2.0)),
        width: px(SIDE),
        height: px(SIDE),
        padding: px(18).into(),
        border_radius: BorderRadius::all(px(16)),
        ..default()
    };
    let map = (
        ImageNode::new(images.add(Chart::of(road).draw(&course, road))),
        Node { width: percent(100), ..default() },
    );
    commands.spawn((
        Preview(course.id().clone()),
        card,
        BackgroundColor(PANEL.with_alpha(0.985)),
        GlobalZIndex(2),
        children![map],
    ));
}
