//! The map beside a menu, of the course that has the focus. It is drawn in the background.

use bevy::prelude::*;

use super::{Form, Screen, course_map::CourseMap, menu::PHONE_MARGIN, theme::PANEL};
use crate::{menus::Preview, platform::Job, play::Stage};

/// The card is this many pixels each way, on a desktop and on a phone.
const SIDE: f32 = 380.0;
const PHONE_SIDE: f32 = 128.0;

pub fn plugin(app: &mut App) {
    let has_changed = resource_changed::<Preview>.or_else(resource_changed::<Screen>);
    let systems = (start_drawing.run_if(has_changed), show_drawing);
    app.add_systems(Update, systems.chain().in_set(Stage::Present));
}

#[derive(Component)]
struct Card;

#[derive(Component)]
struct Drawing(Job<Option<Image>>);

/// The card stays, empty, between one course and the next, so that it does not flicker.
fn start_drawing(
    mut commands: Commands,
    preview: Res<Preview>,
    screen: Res<Screen>,
    old: Option<Single<Entity, With<Card>>>,
) {
    if let Some(old) = old {
        commands.entity(*old).despawn();
    }
    if !preview.is_wanted() {
        return;
    }
    let node = place(&screen);
    let mut card =
        commands.spawn((Card, node, BackgroundColor(PANEL.with_alpha(0.985)), GlobalZIndex(3)));
    if let Some(course) = preview.course.clone() {
        card.insert(Drawing(Job::start(async move {
            let road = course.race()?.road();
            Some(CourseMap::of(road).draw(&course, road))
        })));
    }
}

/// On a phone it goes where the menu leaves a corner free.
fn place(screen: &Screen) -> Node {
    let square = |side: f32| Node {
        position_type: PositionType::Absolute,
        width: px(side),
        height: px(side),
        padding: px(side / 21.0).into(),
        border_radius: BorderRadius::all(px(16)),
        ..default()
    };
    let UiRect { right, top, bottom, .. } = screen.insets(PHONE_MARGIN);
    let beside_the_back_button = px(screen.safe.left + PHONE_MARGIN + 90.0);
    match screen.form {
        Form::Desktop => {
            let margin = UiRect::top(px(-SIDE / 2.0));
            Node { right: px(64), top: percent(50), margin, ..square(SIDE) }
        }
        Form::Low => Node { left: beside_the_back_button, bottom, ..square(PHONE_SIDE) },
        Form::Tall => Node { right, top, ..square(PHONE_SIDE) },
    }
}

fn show_drawing(
    mut commands: Commands,
    card: Single<(Entity, &mut Drawing)>,
    mut images: ResMut<Assets<Image>>,
) {
    let (card, mut drawing) = card.into_inner();
    let Some(map) = drawing.0.take() else { return };
    commands.entity(card).remove::<Drawing>();
    if let Some(map) = map {
        let whole = Node { width: percent(100), ..default() };
        commands.spawn((ImageNode::new(images.add(map)), whole, ChildOf(card)));
    }
}
