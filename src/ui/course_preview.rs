//! The map beside a menu, of the course that has the focus. It is drawn off the main thread.

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
};

use super::{course_map::CourseMap, theme::PANEL};
use crate::{menus::Preview, play::Stage};

/// The card is this many pixels each way.
const SIDE: f32 = 380.0;

pub fn plugin(app: &mut App) {
    let systems = (start_drawing.run_if(resource_changed::<Preview>), show_drawing);
    app.add_systems(Update, systems.chain().in_set(Stage::Present));
}

#[derive(Component)]
struct Card;

#[derive(Component)]
struct Drawing(Task<Option<Image>>);

/// The card stays, empty, between one course and the next, so that it does not flicker.
fn start_drawing(
    mut commands: Commands,
    preview: Res<Preview>,
    old: Option<Single<Entity, With<Card>>>,
) {
    if let Some(old) = old {
        commands.entity(*old).despawn();
    }
    if !preview.is_wanted() {
        return;
    }
    let node = Node {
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
    let mut card =
        commands.spawn((Card, node, BackgroundColor(PANEL.with_alpha(0.985)), GlobalZIndex(2)));
    if let Some(course) = preview.course.clone() {
        card.insert(Drawing(AsyncComputeTaskPool::get().spawn(async move {
            let road = course.race()?.road();
            Some(CourseMap::of(road).draw(&course, road))
        })));
    }
}

fn show_drawing(
    mut commands: Commands,
    card: Single<(Entity, &mut Drawing)>,
    mut images: ResMut<Assets<Image>>,
) {
    let (card, mut drawing) = card.into_inner();
    let Some(map) = check_ready(&mut drawing.0) else { return };
    commands.entity(card).remove::<Drawing>();
    if let Some(map) = map {
        let whole = Node { width: percent(100), ..default() };
        commands.spawn((ImageNode::new(images.add(map)), whole, ChildOf(card)));
    }
}
