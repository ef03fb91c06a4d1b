//! The app itself, with no window, frame by frame.

use std::{sync::Arc, time::Duration};

use bevy::{
    input::{
        ButtonState, InputPlugin,
        gamepad::{
            GamepadConnection, GamepadConnectionEvent, RawGamepadAxisChangedEvent,
            RawGamepadButtonChangedEvent, RawGamepadEvent,
        },
        keyboard::{Key, KeyboardInput},
    },
    state::app::StatesPlugin,
    time::TimeUpdateStrategy,
};
use course::{Course, CourseId};
use run::{Pilot, Recorder, Replay, Run, Script};
use sim::{Mode, Setup, Simulation};

use super::*;
use crate::home::Home;

const SCRIPT: &str = "seconds,steer,throttle,brake,handbrake
0,0,1,0,0\n4,-1,1,0,0\n4.1,0,1,0,0\n7,0.6,1,0,1\n7.6,0.4,1,0,0\n10,0,0,1,0\n12,-0.07,1,0,0";

struct Game {
    app: App,
    home: tempfile::TempDir,
}

fn setup() -> Setup {
    Setup::new(CourseId::Freeway("in the app".parse().unwrap()), Mode::Cruise)
}

fn scripted() -> Pilot {
    Pilot::Script(Script::parse(SCRIPT.as_bytes()).unwrap())
}

fn headless(mut pilot: Pilot, ticks: u32) -> Run {
    let mut sim = Simulation::new(Arc::new(Course::new(setup().course)));
    let mut recorder = Recorder::new(setup(), pilot.driver(), sim.state());
    for _ in 0..ticks {
        let command = pilot.command(sim.world()).unwrap();
        sim.step(command);
        recorder.record(command, sim.state());
    }
    recorder.finish(sim.state())
}

impl Game {
    fn new(plan: Plan) -> Game {
        let (mut app, home) = (App::new(), tempfile::tempdir().unwrap());
        app.add_plugins((MinimalPlugins, StatesPlugin, InputPlugin, plugin))
            .insert_resource(Home::at(home.path().into()));
        begin(app.world_mut(), plan);
        let mut game = Game { app, home };
        game.play(0.1, 60.0);
        game
    }

    fn frame(&mut self, seconds: f64) {
        self.app
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f64(seconds)));
        self.app.update();
    }

    fn play(&mut self, seconds: f64, fps: f64) {
        (0..(seconds * fps) as u32).for_each(|_| self.frame(1.0 / fps));
    }

    fn key(&mut self, key_code: KeyCode, state: ButtonState) {
        let (logical_key, window) = (Key::Dead(None), Entity::PLACEHOLDER);
        self.app.world_mut().write_message(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: None,
            repeat: false,
            window,
        });
    }

    /// Down and up again inside one frame, which is too short to hold a tick.
    fn tap(&mut self, key: KeyCode) {
        self.key(key, ButtonState::Pressed);
        self.key(key, ButtonState::Released);
        (0..3).for_each(|_| self.frame(0.0));
    }

    fn state(&self) -> &sim::State {
        self.app.world().resource()
    }

    fn phase(&self) -> Phase {
        *self.app.world().resource::<State<Phase>>().get()
    }

    fn saved(&self) -> Vec<Run> {
        let files = std::fs::read_dir(self.home.path().join("runs")).into_iter().flatten();
        files.map(|file| Run::load(&file.unwrap().path()).unwrap()).collect()
    }
}

#[test]
fn one_script_gives_one_run_at_any_frame_rate_through_a_stall_and_beside_ghosts() {
    let ghost = headless(Pilot::Auto(sim::Autopilot::new(default())), 1500);
    for (fps, stall, ghosts) in
        [(30.0, 0.0, 0), (60.0, 0.0, 0), (144.0, 0.0, 0), (60.0, 3.0, 0), (144.0, 0.7, 3)]
    {
        let mut game = Game::new(Plan {
            pilot: Some(scripted()),
            ..Plan::drive(setup(), vec![ghost.clone(); ghosts])
        });
        game.play(7.2, fps);
        game.frame(stall);
        game.play(20.0, fps);
        game.tap(KeyCode::Escape);
        assert!(game.state().tick > 3200);
        assert_eq!(game.saved(), [headless(scripted(), game.state().tick)], "at {fps}");
    }
}

#[test]
fn a_tap_shorter_than_a_frame_changes_one_lane() {
    for fps in [15.0, 60.0, 500.0] {
        let mut game = Game::new(Plan::drive(setup(), Vec::new()));
        game.key(KeyCode::KeyW, ButtonState::Pressed);
        game.play(4.0, fps);
        game.tap(KeyCode::ArrowLeft);
        game.play(2.0, fps);
        assert!((game.state().car.lateral - road::Lane::centre(-1)).abs() < 0.01, "at {fps}");
    }
}

#[test]
fn a_pad_steers_by_degrees_and_its_trigger_is_analogue() {
    let mut game = Game::new(Plan::drive(setup(), Vec::new()));
    let world = game.app.world_mut();
    let pad = world.spawn_empty().id();
    let connection =
        GamepadConnection::Connected { name: "pad".into(), vendor_id: None, product_id: None };
    world.write_message(GamepadConnectionEvent::new(pad, connection));
    world.write_message(RawGamepadEvent::Button(RawGamepadButtonChangedEvent::new(
        pad,
        GamepadButton::RightTrigger2,
        0.5,
    )));
    world.write_message(RawGamepadEvent::Axis(RawGamepadAxisChangedEvent::new(
        pad,
        GamepadAxis::LeftStickX,
        -0.5,
    )));
    game.play(0.5, 60.0);
    let command = game.app.world().resource::<sim::Command>();
    assert!(
        (0.45..0.55).contains(&command.throttle()) && (-0.35..-0.2).contains(&command.steer()),
        "{command:?}"
    );
}

#[test]
fn the_car_is_drawn_moving_evenly_between_ticks_at_1_km_and_at_1000() {
    for s in [1e3, 1e6] {
        let mut game = Game::new(Plan {
            pilot: Some(Pilot::Auto(sim::Autopilot::new(default()))),
            ..Plan::drive(setup(), Vec::new())
        });
        let mut state = sim::State::placed(
            &Course::new(setup().course),
            course::Place { branch: road::Side::Left, s },
        );
        state.car.speed = 80.0;
        sim::restore(game.app.world_mut(), state);
        game.play(0.2, 144.0);
        let drawn = |_| {
            game.frame(1.0 / 144.0);
            game.app.world().resource::<CarPose>().position
        };
        let path: Vec<_> = (0..400).map(drawn).collect();
        assert!(
            path.windows(3)
                .all(|p| (p[0] + p[2] - p[1] * 2.0).length() < 0.003 && p[0].distance(p[1]) > 0.5),
            "at {s}"
        );
    }
}

#[test]
fn a_run_is_saved_replayed_exactly_and_raced_with_one_key_each() {
    let mut game = Game::new(Plan::drive(setup(), Vec::new()));
    game.play(1.0, 60.0);
    assert_eq!((game.phase(), game.state().tick), (Phase::Ready, 0));
    game.key(KeyCode::ArrowUp, ButtonState::Pressed);
    game.play(3.0, 60.0);
    game.tap(KeyCode::KeyD);
    game.play(3.0, 60.0);
    game.key(KeyCode::ArrowUp, ButtonState::Released);
    game.tap(KeyCode::Escape);
    let [run] = &game.saved()[..] else { panic!("one run is saved") };
    assert_eq!(
        (run::verify(run), run),
        (Ok(()), &headless(Pilot::Replay(Replay::new(run.clone())), run.outcome().ticks))
    );

    game.tap(KeyCode::KeyV);
    game.play(7.0, 37.0);
    assert_eq!(
        (game.phase(), game.state().hash(), game.saved().len()),
        (Phase::Over, run.outcome().hash, 1)
    );

    game.tap(KeyCode::KeyG);
    game.key(KeyCode::ArrowDown, ButtonState::Pressed);
    game.key(KeyCode::ArrowUp, ButtonState::Pressed);
    game.play(0.5, 60.0);
    game.key(KeyCode::ArrowDown, ButtonState::Released);
    game.play(4.0, 60.0);
    let world = game.app.world_mut();
    let gap = world.query::<&Rival>().single(world).unwrap().gap.unwrap();
    assert!((gap - 0.5).abs() < 0.03, "{gap}");
}

#[test]
fn closing_the_window_saves_the_run() {
    let mut game = Game::new(Plan { pilot: Some(scripted()), ..Plan::drive(setup(), Vec::new()) });
    game.play(1.0, 60.0);
    game.app.world_mut().write_message(AppExit::Success);
    game.frame(0.0);
    assert_eq!(game.saved()[0].outcome().hash, game.state().hash());
}
