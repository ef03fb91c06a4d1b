//! Turns clicks and taps on buttons into presses.
//!
//! A mouse presses a button as it goes down. A finger presses one as it lifts, and only if it has
//! stayed in place, because it may be scrolling.

use bevy::{input::touch::TouchPhase, prelude::*, ui::ComputedStackIndex, window::CursorMoved};

use super::widgets::Clickable;
use crate::{menus::Press, play::Stage};

/// A finger may slip by this many of the window's pixels during a tap.
const SLIP: f32 = 14.0;

pub fn plugin(app: &mut App) {
    app.add_message::<Swipe>()
        .add_systems(Update, (read_mouse, read_fingers).before(Stage::Respond));
}

/// A finger has moved down by this many of the layout's pixels.
#[derive(Message)]
pub struct Swipe(pub f32);

struct Finger {
    id: u64,
    from: Vec2,
    last: Vec2,
    /// This is the button that it came down on. It is forgotten once the finger slips.
    press: Option<Press>,
}

fn read_mouse(
    mut presses: MessageWriter<Press>,
    mut moves: MessageReader<CursorMoved>,
    clickables: Query<(&Clickable<Press>, Ref<Interaction>)>,
    buttons: Res<ButtonInput<MouseButton>>,
) {
    // A page that opens under a resting mouse keeps its own focus.
    let has_moved = moves.read().count() > 0;
    let has_clicked = buttons.just_pressed(MouseButton::Left);
    for (Clickable(press), interaction) in &clickables {
        match (*interaction, press) {
            (Interaction::Hovered, Press::Click { cell, .. }) if has_moved => {
                presses.write(Press::Hover(*cell));
            }
            (Interaction::Pressed, _) if has_clicked && interaction.is_changed() => {
                _ = presses.write(press.clone())
            }
            _ => {}
        }
    }
    presses.write_batch(buttons.just_pressed(MouseButton::Right).then_some(Press::Back));
}

/// A thumb that was steering when a menu opened under it came down on no button, and so presses none.
fn read_fingers(
    mut presses: MessageWriter<Press>,
    mut swipes: MessageWriter<Swipe>,
    mut touches: MessageReader<TouchInput>,
    buttons: Query<(
        &Clickable<Press>,
        &ComputedNode,
        &UiGlobalTransform,
        &ComputedStackIndex,
        &InheritedVisibility,
    )>,
    window: Single<&Window>,
    scale: Res<UiScale>,
    mut fingers: Local<Vec<Finger>>,
) {
    let button_at = |position: Vec2| {
        let under = buttons.iter().filter(|(_, node, place, _, visible)| {
            visible.get() && node.contains_point(**place, position * window.scale_factor())
        });
        under.max_by_key(|(_, _, _, order, _)| order.0).map(|(Clickable(press), ..)| press.clone())
    };
    for &TouchInput { phase, position, id, .. } in touches.read() {
        let known = fingers.iter().position(|finger| finger.id == id).map(|at| fingers.remove(at));
        match (phase, known) {
            (TouchPhase::Started, _) => {
                fingers.push(Finger {
                    id,
                    from: position,
                    last: position,
                    press: button_at(position),
                });
            }
            (TouchPhase::Moved, Some(mut finger)) => {
                if position.distance(finger.from) > SLIP {
                    swipes.write(Swipe((position.y - finger.last.y) / scale.0));
                    (finger.last, finger.press) = (position, None);
                }
                fingers.push(finger);
            }
            (TouchPhase::Ended, Some(finger)) => {
                presses.write_batch(
                    finger.press.filter(|it| button_at(finger.from).as_ref() == Some(it)),
                );
            }
            _ => {}
        }
    }
}
