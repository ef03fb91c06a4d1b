//! Words that are pinned to places on the track.

use bevy::{
    math::{DVec2, DVec3},
    prelude::*,
};

use crate::{
    editor::{Editor, Viewport, parameter::Parameter, pick::LIFT_OFFSET},
    format::capitalised,
    play::{Activity, Stage},
    ui::theme::{self, AMBER, BRIGHT, PANEL, RED, Typeface},
};

const MOST: usize = 8;
/// A label is twice this many of the layout's pixels high.
const HALF_HEIGHT: f32 = 9.5;

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Activity::Editing), spawn_labels)
        .add_systems(Update, pin.in_set(Stage::Present).run_if(in_state(Activity::Editing)));
}

#[derive(Component)]
struct Label(usize);

struct Pinned {
    words: String,
    colour: Color,
    at: DVec3,
    /// The label stands this many pixels above its place.
    rise: f64,
}

fn spawn_labels(mut commands: Commands, face: Res<Typeface>) {
    let node = Node {
        position_type: PositionType::Absolute,
        padding: UiRect::axes(px(7), px(2)),
        border_radius: BorderRadius::MAX,
        ..default()
    };
    for number in 0..MOST {
        let text = (face.text("", 12.0, 700, BRIGHT), TextLayout::no_wrap());
        commands.spawn((
            Label(number),
            DespawnOnExit(Activity::Editing),
            node.clone(),
            BackgroundColor(PANEL),
            text,
            Visibility::Hidden,
        ));
    }
}

/// Lists the labels, the most needed first.
fn wanted(editor: &Editor) -> impl Iterator<Item = Pinned> {
    let (document, design) = (&editor.document, editor.document.design());
    let height = document.selected_point().map(|point| Pinned {
        words: Parameter::Height.words(point.at.y, editor.units),
        colour: AMBER,
        at: point.at,
        rise: LIFT_OFFSET,
    });
    let finish = design.points.last().filter(|_| !design.closed && document.sliced().is_some());
    let lines = [("START", design.points.get(design.start)), ("FINISH", finish)];
    let lines = lines.into_iter().filter_map(|(words, point)| {
        Some(Pinned { words: words.into(), colour: BRIGHT, at: point?.at, rise: 12.0 })
    });
    let faults = document.faults().iter().map(|fault| Pinned {
        words: capitalised(fault.flaw),
        colour: RED,
        at: fault.at,
        rise: -26.0,
    });
    height.into_iter().chain(lines).chain(faults)
}

fn pin(
    mut labels: Query<(&Label, &mut UiTransform, &mut Text, &mut TextColor, &mut Visibility)>,
    editor: Res<Editor>,
    viewport: Res<Viewport>,
    scale: Res<UiScale>,
) {
    let mut shown: Vec<(Pinned, Vec2)> = Vec::new();
    let project = editor.orbit.projector();
    for label in wanted(&editor) {
        let Some(pixel) = project(label.at) else { continue };
        let place = viewport.in_window(pixel + DVec2::new(14.0, -label.rise));
        let in_sight = Rect::from_corners(Vec2::ZERO, viewport.size).contains(place);
        let corner = (place / scale.0 - Vec2::Y * HALF_HEIGHT).round();
        let overlaps = |(_, other): &(Pinned, Vec2)| {
            (corner - *other).abs().cmplt(Vec2::new(110.0, 2.0 * HALF_HEIGHT)).all()
        };
        if in_sight && shown.len() < MOST && !shown.iter().any(overlaps) {
            shown.push((label, corner));
        }
    }
    for (label, mut transform, mut text, mut colour, mut visibility) in &mut labels {
        theme::show(&mut visibility, label.0 < shown.len());
        if let Some((pinned, corner)) = shown.get(label.0) {
            transform.set_if_neq(UiTransform::from_translation(Val2::px(corner.x, corner.y)));
            theme::rewrite(&mut text, pinned.words.clone());
            colour.set_if_neq(TextColor(pinned.colour));
        }
    }
}
