//! The keys that start, pause and end runs.

use bevy::{prelude::*, window::WindowFocused};

use super::{LastRun, MOST_GHOSTS, Phase, Plan, Session, begin, fresh_course};

pub fn plugin(app: &mut App) {
    app.add_message::<WindowFocused>()
        .add_systems(Update, (act_on_keys, pause_without_focus).before(super::Stage::Pose));
}

fn act_on_keys(world: &mut World) {
    let pad_presses: Vec<GamepadButton> = world
        .query::<&Gamepad>()
        .iter(world)
        .flat_map(|pad| pad.get_just_pressed().copied())
        .collect();
    let keys = world.resource::<ButtonInput<KeyCode>>().clone();
    let pressed = |key: KeyCode, button: GamepadButton| {
        keys.just_pressed(key) || pad_presses.contains(&button)
    };
    let phase = *world.resource::<State<Phase>>().get();
    let plan = &world.resource::<Session>().plan;
    let (setup, mut ghosts) = (plan.setup.clone(), Vec::new());
    let go = |world: &mut World, phase: Phase| world.resource_mut::<NextState<Phase>>().set(phase);

    match phase {
        Phase::Running | Phase::Paused if pressed(KeyCode::Escape, GamepadButton::Select) => {
            go(world, Phase::Over)
        }
        Phase::Running if pressed(KeyCode::KeyP, GamepadButton::Start) => go(world, Phase::Paused),
        Phase::Paused if pressed(KeyCode::KeyP, GamepadButton::Start) => go(world, Phase::Running),
        Phase::Over => {
            ghosts.extend(plan.ghosts.iter().cloned());
            let Some(last) = world.get_resource::<LastRun>().map(|last| last.run.clone()) else {
                return;
            };
            if pressed(KeyCode::KeyG, GamepadButton::South) {
                ghosts.insert(0, last);
                ghosts.truncate(MOST_GHOSTS);
                begin(world, Plan::drive(setup, ghosts));
            } else if pressed(KeyCode::KeyV, GamepadButton::West) {
                begin(world, Plan { ghosts, ..Plan::watch(last) });
            } else if pressed(KeyCode::KeyN, GamepadButton::North) {
                begin(world, Plan::drive(sim::Setup::new(fresh_course(), setup.mode), Vec::new()));
            } else if pressed(KeyCode::KeyQ, GamepadButton::East) {
                world.write_message(AppExit::Success);
            }
        }
        _ => {}
    }
}

fn pause_without_focus(
    mut focus: MessageReader<WindowFocused>,
    phase: Res<State<Phase>>,
    mut next: ResMut<NextState<Phase>>,
) {
    if focus.read().last().is_some_and(|window| !window.focused) && *phase.get() == Phase::Running {
        next.set(Phase::Paused);
    }
}
