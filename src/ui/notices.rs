//! Notices, stacked at the top right until they have had time to be read.

use bevy::prelude::*;

use super::{
    Form, Screen,
    theme::{AMBER, BRIGHT, PANEL, Typeface, VIOLET, pill},
};
use crate::{
    notice::Notice,
    play::{Preparing, Stage},
};

const NEWS_SECONDS: f32 = 2.5;
const WARNING_SECONDS: f32 = 12.0;
/// A long notice stays until it could have been read at this speed.
const LETTERS_PER_SECOND: f32 = 16.0;
/// When there are more notices than this, the oldest go early.
const MOST: usize = 3;
/// The player is told what they are waiting for after this long.
const PATIENCE_SECONDS: f32 = 0.7;

pub fn plugin(app: &mut App) {
    let place_board = place_board.run_if(resource_changed::<Screen>);
    app.add_systems(Startup, spawn_board).add_systems(
        Update,
        (place_board, tell_of_waiting, post, take_down).chain().in_set(Stage::Present),
    );
}

#[derive(Component)]
struct Board;

#[derive(Component)]
struct Posted {
    seconds_left: f32,
}

fn spawn_board(mut commands: Commands) {
    commands.spawn((Board, Node::default(), GlobalZIndex(4)));
}

fn place_board(mut board: Single<&mut Node, With<Board>>, screen: Res<Screen>) {
    let (top, right, width) = match screen.form {
        Form::Desktop => (104.0, 36.0, 440),
        Form::Low => (8.0, 16.0, 420),
        Form::Tall => (120.0, 16.0, 408),
    };
    **board = Node {
        position_type: PositionType::Absolute,
        top: px(screen.safe.top + top),
        right: px(screen.safe.right + right),
        width: px(width),
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::End,
        row_gap: px(8),
        ..default()
    };
}

/// Most work is done too soon to be worth a word.
fn tell_of_waiting(
    mut notices: MessageWriter<Notice>,
    preparing: Res<Preparing>,
    time: Res<Time<Real>>,
    mut waited: Local<f32>,
) {
    let before = std::mem::take(&mut *waited);
    let Some(activity) = preparing.activity() else { return };
    *waited = before + time.delta_secs();
    if (before..*waited).contains(&PATIENCE_SECONDS) {
        notices.write(Notice::new(format!("{activity}…")));
    }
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
        let stay = stay.max(notice.text.chars().count() as f32 / LETTERS_PER_SECOND);
        let node = Node { max_width: percent(100), border: px(1).into(), ..pill().0 };
        // It is opaque, because it may lie over neon or over a menu's words.
        let background =
            (BackgroundColor(PANEL.with_alpha(1.0)), BorderColor::all(VIOLET.with_alpha(0.2)));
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
