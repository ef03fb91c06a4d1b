//! The controls on a touch screen: where each lies under the thumbs, and which are pressed.
//!
//! A thumb cannot feel an edge, so a touch goes to the nearest control even if it is well outside it.

use std::collections::BTreeMap;

use bevy::{
    input::{InputSystems, keyboard::KeyboardInput, touch::TouchPhase},
    prelude::*,
};
use sim::Mode;

use super::Session;
use crate::{
    platform::{Focus, SafeArea, host},
    save::{Control, Settings},
};

/// These are in the window's own pixels, of which a phone has about six to a millimetre.
const LARGE: f32 = 88.0;
const SMALL: f32 = 62.0;
const GAP: f32 = 10.0;
/// A touch counts within this many of a control's radii from its centre.
const REACH: f32 = 2.6;
/// The reset is offered below this speed in m/s, where no thumb will land on it in passing.
const STUCK_SPEED: f64 = 3.0;

pub fn plugin(app: &mut App) {
    let thumbs = Thumbs { in_use: host::is_touch_first(), ..default() };
    app.insert_resource(thumbs).add_systems(
        PreUpdate,
        (follow_hands, lay_out, read_touches).chain().in_set(ReadTouches).after(InputSystems),
    );
}

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct ReadTouches;

/// A round control, in the window's pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TouchControl {
    pub control: Control,
    pub centre: Vec2,
    pub diameter: f32,
    pub is_in_bottom_row: bool,
}

#[derive(Resource, Default)]
pub struct Thumbs {
    /// It is true if the screen was touched more lately than any key, pad or mouse button.
    pub in_use: bool,
    /// There are none unless the player is driving by touch.
    pub controls: Vec<TouchControl>,
    /// These were touched in this frame, in order, even if they have been let go again.
    pub presses: Vec<Control>,
    /// Each finger that is on a control, by the system's number for it.
    fingers: BTreeMap<u64, Control>,
}

impl Thumbs {
    /// A thumb on the boost holds the throttle too, so that it can slide between the two.
    pub fn holds(&self, control: Control) -> bool {
        let holds = |held: &Control| {
            *held == control || (*held, control) == (Control::Boost, Control::Throttle)
        };
        self.fingers.values().any(holds)
    }

    fn nearest(&self, position: Vec2) -> Option<Control> {
        let radii = |it: &TouchControl| 2.0 * it.centre.distance(position) / it.diameter;
        let near = self.controls.iter().filter(|it| radii(it) < REACH);
        near.min_by(|a, b| radii(a).total_cmp(&radii(b))).map(|it| it.control)
    }
}

/// Steering is under the left thumb and the pedals are under the right, with the boost above
/// the outer one.
pub fn layout(
    window: Vec2,
    safe: SafeArea,
    automatic_throttle: bool,
    has_boost: bool,
) -> Vec<TouchControl> {
    let (left, right) = (safe.left + GAP, window.x - safe.right - GAP);
    // Four large controls must fit side by side on an upright phone.
    let large = LARGE.min((right - left - 3.0 * GAP) / 4.0);
    let (step, low) = (large + GAP, window.y - safe.bottom.max(GAP) - large / 2.0);
    let (first, last) = (left + large / 2.0, right - large / 2.0);
    let high = low - (large + SMALL) / 2.0 - GAP;
    let at = |control: Control, x: f32, y: f32| TouchControl {
        control,
        centre: Vec2::new(x, y),
        diameter: if y == low { large } else { SMALL },
        is_in_bottom_row: y == low,
    };
    let mut controls = vec![
        at(Control::Left, first, low),
        at(Control::Right, first + step, low),
        at(Control::Reset, first.midpoint(last).min(last - step - SMALL - GAP), high),
    ];
    controls.extend(if automatic_throttle {
        vec![at(Control::Handbrake, last - step, low), at(Control::Brake, last, low)]
    } else {
        vec![
            at(Control::Brake, last - step, low),
            at(Control::Throttle, last, low),
            at(Control::Handbrake, if has_boost { last - step } else { last }, high),
        ]
    });
    controls.extend(has_boost.then(|| at(Control::Boost, last, high)));
    controls
}

fn follow_hands(
    mut thumbs: ResMut<Thumbs>,
    mut touches: MessageReader<TouchInput>,
    mut keys: MessageReader<KeyboardInput>,
    mouse: Res<ButtonInput<MouseButton>>,
    pads: Query<&Gamepad>,
) {
    let by_other = keys.read().any(|key| key.state.is_pressed())
        || mouse.get_just_pressed().next().is_some()
        || pads.iter().any(|pad| pad.get_just_pressed().next().is_some());
    thumbs.in_use = touches.read().count() > 0 || (thumbs.in_use && !by_other);
}

fn lay_out(
    mut thumbs: ResMut<Thumbs>,
    window: Single<&Window>,
    safe: Res<SafeArea>,
    settings: Res<Settings>,
    session: Res<Session>,
    state: Res<sim::State>,
) {
    thumbs.controls.clear();
    if thumbs.in_use && session.plan.is_driven() {
        let is_stuck = state.furthest > 0.0 && state.car.speed.abs() < STUCK_SPEED;
        let is_hands_off = state.terms.mode == Mode::Cruise && session.pilot.is_some();
        let mut controls =
            layout(window.size(), *safe, settings.automatic_throttle, state.boost().is_some());
        controls.retain(|it| !is_hands_off && (it.control != Control::Reset || is_stuck));
        thumbs.controls = controls;
    }
}

/// A thumb that slides onto another control presses that one. One that slides off into nothing
/// keeps its hold.
fn read_touches(
    mut thumbs: ResMut<Thumbs>,
    mut touches: MessageReader<TouchInput>,
    focus: Res<Focus>,
) {
    thumbs.presses.clear();
    for touch in touches.read() {
        if matches!(touch.phase, TouchPhase::Ended | TouchPhase::Canceled) {
            thumbs.fingers.remove(&touch.id);
        } else if let Some(control) = thumbs.nearest(touch.position)
            && thumbs.fingers.insert(touch.id, control) != Some(control)
        {
            thumbs.presses.push(control);
        }
    }
    // The end of a touch may never be told once the player has left.
    if !focus.0 {
        thumbs.fingers.clear();
    }
}
