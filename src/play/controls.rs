//! Keyboard, pad and touch, gathered every frame and latched until a tick has used them.

use bevy::{input::keyboard::KeyboardInput, prelude::*};
use road::Side;
use sim::{Command, KeySteering};

use super::{
    Phase, SessionStarted,
    touch::{ReadTouches, Thumbs},
};
use crate::save::{Control, Settings};

const LATCHED: [Control; 5] =
    [Control::Throttle, Control::Brake, Control::Boost, Control::Handbrake, Control::Reset];
const STEERING: [Control; 2] = [Control::Left, Control::Right];

pub fn plugin(app: &mut App) {
    app.init_resource::<Controls>()
        .add_observer(forget_presses)
        .add_systems(PreUpdate, gather.after(ReadTouches));
}

/// A control's travel now, and a press that no tick has seen yet.
#[derive(Clone, Copy, Default)]
struct Latch {
    travel: f32,
    unseen: bool,
}

impl Latch {
    fn take(&mut self) -> f64 {
        if std::mem::take(&mut self.unseen) { 1.0 } else { self.travel.into() }
    }
}

#[derive(Resource, Default)]
pub struct Controls {
    keys: KeySteering,
    held: Option<Side>,
    stick: f32,
    latches: [Latch; LATCHED.len()],
    automatic_throttle: bool,
}

impl Controls {
    pub(super) fn take_command(&mut self) -> Command {
        let [throttle, brake, boost, handbrake, reset] = self.latches.each_mut().map(Latch::take);
        let throttle = if self.automatic_throttle && brake == 0.0 { 1.0 } else { throttle };
        let steer = self.keys.tick(self.held) + f64::from(self.stick);
        Command::new(steer, throttle, brake)
            .with_boost(boost > 0.5)
            .with_handbrake(handbrake > 0.5)
            .with_reset(reset > 0.5)
    }
}

fn forget_presses(_: On<SessionStarted>, mut controls: ResMut<Controls>) {
    *controls = Controls::default();
}

fn gather(
    mut controls: ResMut<Controls>,
    mut events: MessageReader<KeyboardInput>,
    keys: Res<ButtonInput<KeyCode>>,
    pads: Query<&Gamepad>,
    thumbs: Res<Thumbs>,
    phase: Res<State<Phase>>,
    settings: Res<Settings>,
) {
    let (bindings, running) = (&settings.controls, *phase.get() == Phase::Running);
    // This reads events and not the keys' state, because two taps can fall inside one frame.
    let presses: Vec<KeyCode> = (events.read())
        .filter(|event| running && event.state.is_pressed() && !event.repeat)
        .map(|event| event.key_code)
        .collect();
    let travel = |control: Control| {
        let on_pads = pads.iter().filter_map(|pad| pad.get(bindings.button(control)));
        let live = on_pads.map(|travel| past(travel, settings.trigger_dead_zone_percent.share()));
        let is_down = keys.any_pressed(bindings.keys(control)) || thumbs.holds(control);
        live.fold(f32::from(is_down), f32::max)
    };
    let touches = if running { &thumbs.presses[..] } else { &[] };

    let by_key = presses.iter().filter_map(|key| {
        Side::BOTH.into_iter().find(|side| bindings.has_key(side.pick(STEERING), *key))
    });
    let by_pad = Side::BOTH.into_iter().filter(|side| {
        running && pads.iter().any(|pad| pad.just_pressed(bindings.button(side.pick(STEERING))))
    });
    let by_touch = touches
        .iter()
        .filter_map(|control| Side::BOTH.into_iter().find(|side| side.pick(STEERING) == *control));
    for side in by_key.chain(by_pad).chain(by_touch) {
        controls.keys.press(side);
        controls.held = Some(side);
    }
    // When both keys are down, the later one wins.
    let down = |side: &Side| travel(side.pick(STEERING)) > 0.5;
    controls.held = controls.held.filter(down).or(Side::BOTH.into_iter().find(down));
    controls.stick = pads
        .iter()
        .map(|pad| shaped(pad.left_stick().x, settings.stick_dead_zone_percent.share()))
        .sum();

    for (latch, control) in controls.latches.iter_mut().zip(LATCHED) {
        latch.travel = travel(control);
        latch.unseen |=
            presses.iter().any(|key| bindings.has_key(control, *key)) || touches.contains(&control);
    }
    controls.automatic_throttle = settings.automatic_throttle;
}

/// Rescales travel to run from 0 at the edge of a dead zone to 1 at the end.
fn past(travel: f32, dead_zone: f32) -> f32 {
    ((travel - dead_zone) / (1.0 - dead_zone)).max(0.0)
}

/// Bends the stick's response, so that its first third is fine enough to hold a line with.
fn shaped(deflection: f32, dead_zone: f32) -> f32 {
    let live = past(deflection.abs(), dead_zone);
    (live * (0.35 + 0.65 * live)).copysign(deflection)
}
