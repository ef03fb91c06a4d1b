//! A bounded course's map in the corner, with the car and its ghosts on it.

use std::sync::{Arc, Weak};

use bevy::prelude::*;
use course::Course;

use super::{BottomCorner, Fit, HudRoot};
use crate::{
    play::{self, CarPose, MOST_GHOSTS, Rival, Session, SessionStarted, Stage},
    scene::tint,
    ui::Form,
    ui::course_map::CourseMap,
    ui::theme::{AMBER, PANEL, show},
};

/// The map, a phone's map and a dot are so many pixels each way.
const SIDE: f32 = 190.0;
const PHONE_SIDE: f32 = 110.0;
const DOT: f32 = 12.0;

pub fn plugin(app: &mut App) {
    app.add_systems(PreStartup, spawn_map)
        .add_observer(draw_map)
        .add_systems(Update, move_dots.in_set(Stage::Present));
}

#[derive(Component, Default)]
struct Minimap {
    course: Weak<Course>,
    /// The freeway has none.
    chart: Option<CourseMap>,
}

impl Minimap {
    fn is_of(&self, course: &Arc<Course>) -> bool {
        self.course.as_ptr() == Arc::as_ptr(course)
    }
}

/// It holds a ghost's number, or `None` for the player's own dot.
#[derive(Component)]
struct Dot(Option<usize>);

fn spawn_map(mut commands: Commands, root: Res<HudRoot>) {
    let square = |side: f32| Node {
        position_type: PositionType::Absolute,
        width: px(side),
        height: px(side),
        ..default()
    };
    let fit = Fit::new(|node, form| {
        let (left, bottom, side) =
            if form == Form::Desktop { (30, 22, SIDE) } else { (10, 10, PHONE_SIDE) };
        (node.left, node.bottom, node.width, node.height) =
            (px(left), px(bottom), px(side), px(side));
    });
    let corner = (square(SIDE), fit);
    let map = commands
        .spawn((Minimap::default(), BottomCorner, corner, ImageNode::default(), ChildOf(root.0)))
        .id();
    for ghost in (0..=MOST_GHOSTS).map(Some).chain([None]) {
        let round = Node { border: px(2).into(), border_radius: BorderRadius::MAX, ..square(DOT) };
        commands.spawn((
            Dot(ghost),
            round,
            BorderColor::all(PANEL),
            BackgroundColor(AMBER),
            ChildOf(map),
        ));
    }
}

/// A restart keeps the map that it has.
fn draw_map(
    _: On<SessionStarted>,
    mut commands: Commands,
    map: Single<(&mut Minimap, &mut ImageNode, &mut Visibility)>,
    session: Res<Session>,
) {
    let (mut map, mut picture, mut visibility) = map.into_inner();
    let course = session.course.clone();
    if map.is_of(&course) {
        return;
    }
    let chart = course.race().map(|race| CourseMap::of(race.road()));
    *map = Minimap { course: Arc::downgrade(&course), chart };
    picture.image = default();
    show(&mut visibility, false);
    let Some(chart) = chart else { return };
    let drawing =
        async move { (course.race().map(|race| chart.draw(&course, race.road())), course) };
    commands.queue(|world: &mut World| {
        play::carry_out(world, "Drawing the map", drawing, |world, drawn| {
            world.run_system_cached_with(show_map, drawn).ok();
        });
    });
}

fn show_map(
    In((drawing, course)): In<(Option<Image>, Arc<Course>)>,
    map: Single<(&Minimap, &mut ImageNode, &mut Visibility)>,
    mut images: ResMut<Assets<Image>>,
) {
    let (map, mut picture, mut visibility) = map.into_inner();
    if let Some(drawing) = drawing.filter(|_| map.is_of(&course)) {
        picture.image = images.add(drawing);
        show(&mut visibility, true);
    }
}

fn move_dots(
    map: Single<(&Minimap, &ComputedNode)>,
    mut dots: Query<(&Dot, &mut UiTransform, &mut BackgroundColor, &mut Visibility)>,
    rivals: Query<&Rival>,
    car: Res<CarPose>,
) {
    let (Minimap { chart: Some(chart), .. }, node) = *map else { return };
    let side = node.size.x * node.inverse_scale_factor;
    for (Dot(number), mut transform, mut colour, mut visibility) in &mut dots {
        let rival = rivals.iter().find(|rival| Some(rival.number) == *number);
        let pose = if number.is_some() { rival.and_then(|rival| rival.pose) } else { Some(**car) };
        show(&mut visibility, pose.is_some());
        if let Some(at) = pose.map(|pose| chart.place(pose.position) * side - DOT / 2.0) {
            transform.translation = Val2::px(at.x, at.y);
            transform.scale = Vec2::splat(if rival.is_some() { 0.9 } else { 1.2 });
            colour.set_if_neq(BackgroundColor(rival.map_or(AMBER, tint)));
        }
    }
}
