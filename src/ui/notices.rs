//! Notices, stacked at the top right until they have had time to be read.

use bevy::prelude::*;

use super::theme::{AMBER, BRIGHT, Typeface, pill};
use crate::{notice::Notice, play::Stage};

const NEWS_SECONDS: f32 = 2.5;
const WARNING_SECONDS: f32 = 12.0;
/// When there are more notices than this, the oldest go early.
const MOST: usize = 3;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_board)
        .add_systems(Update, (post, take_down).chain().in_set(Stage::Present));
}

#[derive(Component)]
struct Board;

#[derive(Component)]
struct Posted {
    seconds_left: f32,
}

fn spawn_board(mut commands: Commands) {
    let node = Node {
        position_type: PositionType::Absolute,
        top: px(104),
        right: px(36),
        width: px(440),
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::End,
        row_gap: px(8),
        ..default()
    };
    commands.spawn((Board, node, GlobalZIndex(3)));
}

fn post(
    mut commands: Commands,
    mut notices: MessageReader<Notice>,
    board: Single<Entity, With<Board>>,
    face: Res<Typeface>,
) {
    for notice in notices.read() {
        let (stay, colour) =
            if notice.is_warning { (WARNING_SECONDS, AMBER) } else { (NEWS_SECONDS, BRIGHT) };
        let (mut node, background) = pill();
        node.max_width = percent(100);
        let text = (
            face.text(&notice.text, 16.0, 500, colour),
            TextLayout::linebreak(LineBreak::WordOrCharacter),
        );
        commands.spawn((Posted { seconds_left: stay }, node, background, text, ChildOf(*board)));
    }
}

fn take_down(
    mut commands: Commands,
    board: Single<&Children, With<Board>>,
    mut posted: Query<&mut Posted>,
    time: Res<Time<Real>>,
) -> Result {
    for (age, entity) in board.iter().rev().enumerate() {
        let mut posted = posted.get_mut(entity)?;
        // A long first frame is no time to read in.
        posted.seconds_left -= time.delta_secs().min(0.25);
        if posted.seconds_left < 0.0 || age >= MOST {
            commands.entity(entity).despawn();
        }
    }
    Ok(())
}
