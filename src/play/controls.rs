//! Keyboard and pad, gathered every frame and latched until a tick has used them.

use bevy::{
    input::{InputSystems, keyboard::KeyboardInput},
    prelude::*,
};
use road::Side;
use sim::{Command, KeySteering};

use super::{Began, Phase};

/// Key codes are positions, so this is the same cluster on AZERTY.
const LEFT: Binding = Binding([KeyCode::ArrowLeft, KeyCode::KeyA], GamepadButton::DPadLeft);
const RIGHT: Binding = Binding([KeyCode::ArrowRight, KeyCode::KeyD], GamepadButton::DPadRight);
const THROTTLE: Binding = Binding([KeyCode::ArrowUp, KeyCode::KeyW], GamepadButton::RightTrigger2);
const BRAKE: Binding = Binding([KeyCode::ArrowDown, KeyCode::KeyS], GamepadButton::LeftTrigger2);
const HANDBRAKE: Binding = Binding([KeyCode::Space, KeyCode::ShiftRight], GamepadButton::South);
const RESET: Binding = Binding([KeyCode::Backspace, KeyCode::KeyX], GamepadButton::West);
const STICK_DEAD_ZONE: f32 = 0.1;

pub fn plugin(app: &mut App) {
    app.init_resource::<Controls>()
        .add_observer(|_: On<Began>, mut controls: ResMut<Controls>| {
            *controls = Controls::default()
        })
        .add_systems(
            PreUpdate,
            (gather, start_on_input.run_if(in_state(Phase::Ready))).chain().after(InputSystems),
        );
}

struct Binding([KeyCode; 2], GamepadButton);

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
    /// Throttle, brake, handbrake and reset.
    latches: [Latch; 4],
}

impl Controls {
    pub(super) fn take_command(&mut self) -> Command {
        let [throttle, brake, handbrake, reset] = self.latches.each_mut().map(Latch::take);
        let steer = self.keys.tick(self.held) + f64::from(self.stick);
        Command::new(steer, throttle, brake).with_handbrake(handbrake > 0.5).with_reset(reset > 0.5)
    }
}

fn gather(
    mut controls: ResMut<Controls>,
    mut events: MessageReader<KeyboardInput>,
    keys: Res<ButtonInput<KeyCode>>,
    pads: Query<&Gamepad>,
    phase: Res<State<Phase>>,
) {
    // Events, not the frame's key state: two taps can fall inside one frame.
    let presses: Vec<KeyCode> = (events.read())
        .filter(|event| event.state.is_pressed() && !event.repeat)
        .map(|event| event.key_code)
        .filter(|_| matches!(phase.get(), Phase::Ready | Phase::Running))
        .collect();
    let travel = |Binding(codes, button): &Binding| {
        let on_pads = pads.iter().filter_map(|pad| pad.get(*button));
        on_pads.fold(f32::from(keys.any_pressed(*codes)), f32::max)
    };

    let steering = [(Side::Left, LEFT), (Side::Right, RIGHT)];
    let by_key = presses
        .iter()
        .filter_map(|code| steering.iter().find(|(_, binding)| binding.0.contains(code)));
    let by_pad =
        steering.iter().filter(|(_, binding)| pads.iter().any(|pad| pad.just_pressed(binding.1)));
    for (side, _) in by_key.chain(by_pad.filter(|_| *phase.get() == Phase::Running)) {
        controls.keys.press(*side);
        controls.held = Some(*side);
    }
    // With both down, the later one wins.
    let down = |side: &Side| travel(&steering[*side as usize].1) > 0.5;
    controls.held = controls.held.filter(down).or(Side::BOTH.into_iter().find(down));
    controls.stick = pads.iter().map(|pad| shaped(pad.left_stick().x)).sum();

    for (latch, binding) in controls.latches.iter_mut().zip([THROTTLE, BRAKE, HANDBRAKE, RESET]) {
        latch.travel = travel(&binding);
        latch.unseen |= presses.iter().any(|code| binding.0.contains(code));
    }
}

/// Past the dead zone, a curve that gives the first third of the stick to holding a line.
fn shaped(deflection: f32) -> f32 {
    let live = ((deflection.abs() - STICK_DEAD_ZONE) / (1.0 - STICK_DEAD_ZONE)).max(0.0);
    (live * (0.35 + 0.65 * live)).copysign(deflection)
}

fn start_on_input(controls: Res<Controls>, mut phase: ResMut<NextState<Phase>>) {
    if controls.latches[..2].iter().any(|pedal| pedal.unseen || pedal.travel > 0.1) {
        phase.set(Phase::Running);
    }
}
