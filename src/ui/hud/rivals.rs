//! The gap to each ghost at the top, and its name over its roof.

use bevy::{math::DVec3, prelude::*};

use super::{
    Fit, HudRoot,
    dawn::{BehindSigns, BelowClock},
};
use crate::{
    format,
    play::{Origin, Rival, Stage, replay_controls::HudShown},
    scene::{Chase, tint},
    ui::theme::{Typeface, pill, rewrite, shadow, show},
};

/// A ghost's name is shown while it is between these numbers of metres from the camera.
const NAMED: std::ops::Range<f32> = 11.0..220.0;
const NAME_WIDTH: f32 = 240.0;

pub fn plugin(app: &mut App) {
    app.add_systems(PreStartup, spawn_gap_row)
        .add_observer(label_rival)
        .add_systems(Update, (show_gaps, float_names).in_set(Stage::Present));
}

#[derive(Component)]
struct GapRow;

#[derive(Component)]
#[relationship(relationship_target = Labels)]
struct LabelOf(Entity);

#[derive(Component)]
#[relationship_target(relationship = LabelOf, linked_spawn)]
struct Labels(Vec<Entity>);

#[derive(Component)]
struct Gap;

fn spawn_gap_row(mut commands: Commands, root: Res<HudRoot>) {
    let node = Node {
        position_type: PositionType::Absolute,
        left: percent(22),
        width: percent(56),
        justify_content: JustifyContent::Center,
        flex_wrap: FlexWrap::Wrap,
        column_gap: px(8),
        row_gap: px(6),
        ..default()
    };
    commands.spawn((
        GapRow,
        BelowClock([52.0; 3]),
        BehindSigns,
        node,
        Fit::from_top([26.0, 10.0, 126.0]),
        ChildOf(root.0),
    ));
}

fn label_rival(
    add: On<Add, Rival>,
    mut commands: Commands,
    rivals: Query<&Rival>,
    row: Single<Entity, With<GapRow>>,
    face: Res<Typeface>,
) -> Result {
    let rival = rivals.get(add.entity)?;
    let colour = tint(rival).lighter(0.1);
    commands.spawn((
        Gap,
        LabelOf(add.entity),
        ChildOf(*row),
        pill(),
        face.text("", 18.0, 600, colour),
    ));
    commands.spawn((
        LabelOf(add.entity),
        Node { position_type: PositionType::Absolute, width: px(NAME_WIDTH), ..default() },
        (
            face.text(rival.ghost.name(), 14.0, 600, colour),
            shadow(),
            TextLayout::justify(Justify::Center),
        ),
        Visibility::Hidden,
    ));
    Ok(())
}

fn show_gaps(mut gaps: Query<(&LabelOf, &mut Text), With<Gap>>, rivals: Query<&Rival>) {
    for (rival, mut text) in
        gaps.iter_mut().filter_map(|(label, text)| Some((rivals.get(label.0).ok()?, text)))
    {
        let gap = rival.gap.map_or("beaten".to_owned(), format::gap);
        rewrite(&mut text, format!("{}  {gap}", rival.ghost.name()));
    }
}

fn float_names(
    mut names: Query<(&LabelOf, &mut UiTransform, &mut Visibility), Without<Gap>>,
    rivals: Query<&Rival>,
    camera: Single<(&Camera, &Transform), With<Chase>>,
    origin: Res<Origin>,
    scale: Res<UiScale>,
    shown: Res<HudShown>,
) {
    let (camera, eye) = *camera;
    for (label, mut transform, mut visibility) in &mut names {
        let roof = rivals
            .get(label.0)
            .ok()
            .and_then(|rival| rival.pose)
            .map(|pose| origin.local(pose.position + DVec3::Y * 1.5));
        let near = roof.filter(|roof| NAMED.contains(&roof.distance(eye.translation)));
        let pixel = near.and_then(|roof| camera.world_to_viewport(&(*eye).into(), roof).ok());
        show(&mut visibility, pixel.is_some() && shown.0);
        if let Some(at) = pixel.map(|pixel| pixel / scale.0) {
            transform.translation = Val2::px(at.x - NAME_WIDTH / 2.0, at.y - 20.0);
        }
    }
}
