//! The app itself, with no window, frame by frame. Only those that use `Offscreen` need a graphics
//! adapter.

mod backups;
mod boost;
mod boosting;
mod circuits;
mod dawn;
mod deleting;
mod driving;
mod editing;
mod fixtures;
mod garage;
mod hot_reload;
mod hud;
mod leaks;
mod links;
mod looks;
mod navigation;
mod opening;
mod pads;
mod qualities;
mod render_scale;
mod replays;
mod resizing;
mod school;
mod screen_saver;
mod storage;
mod title;
mod touch;
mod wrecks;

use std::{path::Path, sync::Arc, time::Duration};

use bevy::{
    input::{
        ButtonState, InputPlugin,
        keyboard::{Key, KeyboardInput},
    },
    prelude::*,
    state::app::StatesPlugin,
    time::TimeUpdateStrategy,
    window::WindowFocused,
};
use course::{Course, CourseId, Rules};
use run::{Driver, Pilot, Recorder, Run};
use sim::{Mode, Setup, Simulation};

use crate::{
    menus::{self, Cell, Item, Menu, Page},
    notice::Notice,
    physics,
    platform::{self, Storage},
    play::{self, Phase, Plan, Rival, Session},
    save::{self, Settings},
};

struct Game {
    app: App,
    home: Arc<tempfile::TempDir>,
    notices: Vec<String>,
}

/// It is under rules 2, whose results never change.
fn setup(mode: Mode) -> Setup {
    setup_3(mode).with_rules(Rules::V2)
}

fn setup_3(mode: Mode) -> Setup {
    Setup::new(CourseId::Freeway("in the app".parse().unwrap()), mode).with_rules(Rules::V3)
}

fn me() -> Driver {
    Settings::default().driver()
}

fn headless(setup: Setup, driver: Driver, mut pilot: Pilot, ticks: u32) -> Run {
    let mut sim = Simulation::new(Arc::new(setup.build_course()), setup.terms);
    let mut recorder = Recorder::new(sim.course().clone(), driver, sim.state());
    while sim.state().tick < ticks && sim.state().end.is_none() {
        let command = pilot.command(sim.world());
        sim.step(command);
        recorder.record(command, sim.state());
    }
    recorder.finish(sim.state())
}

impl Game {
    /// On the title screen.
    fn open(prepare: impl FnOnce(&Path)) -> Game {
        let home = tempfile::tempdir().unwrap();
        prepare(home.path());
        Game::open_in(Arc::new(home))
    }

    fn open_in(home: Arc<tempfile::TempDir>) -> Game {
        Game::open_with(home, |_| ())
    }

    fn open_with(home: Arc<tempfile::TempDir>, more_plugins: fn(&mut App)) -> Game {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, StatesPlugin, InputPlugin, TransformPlugin))
            .insert_resource(Storage::under(home.path().into()))
            .add_plugins((
                platform::plugin,
                save::plugin,
                play::plugin,
                physics::plugin,
                menus::plugin,
            ))
            .add_plugins(crate::editor::plugin)
            .add_systems(PostStartup, menus::show_title);
        more_plugins(&mut app);
        let mut game = Game { app, home, notices: Vec::new() };
        game.focus(true);
        game.play(0.1, 60.0);
        game
    }

    /// On the start line, with the countdown just over.
    fn driving(plan: Plan) -> Game {
        let mut game = Game::open(|_| ());
        game.begin(plan);
        game
    }

    fn begin(&mut self, plan: Plan) {
        play::begin(self.world(), plan);
        self.until(Phase::Running);
    }

    /// Something else works the player's controls.
    fn lend_wheel(&mut self, pilot: Pilot) {
        self.world().resource_mut::<Session>().pilot = Some(pilot);
    }

    fn world(&mut self) -> &mut World {
        self.app.world_mut()
    }

    fn frame(&mut self, seconds: f64) {
        self.app
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f64(seconds)));
        self.app.update();
        // No time passes for the game while a tour is built or a run is proved.
        while self.app.world().resource::<play::Preparing>().activity().is_some() {
            self.app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO));
            std::thread::sleep(Duration::from_millis(1));
            self.app.update();
        }
        let mut notices = self.app.world_mut().resource_mut::<Messages<Notice>>();
        self.notices.extend(notices.drain().map(|notice| notice.text));
    }

    fn play(&mut self, seconds: f64, fps: f64) {
        (0..(seconds * fps) as u32).for_each(|_| self.frame(1.0 / fps));
    }

    #[track_caller]
    fn until(&mut self, phase: Phase) {
        for _ in 0..20_000 {
            // A change of phase that is due comes before any time passes.
            self.frame(0.0);
            if self.phase() == phase {
                return;
            }
            self.frame(0.05);
        }
        panic!("{phase:?} never came; it is {:?}", self.phase());
    }

    /// For work on other threads.
    #[track_caller]
    fn wait_for(&mut self, done: impl Fn(&mut World) -> bool) {
        let came = (0..60_000).any(|_| {
            std::thread::sleep(Duration::from_millis(1));
            self.frame(0.0);
            done(self.world())
        });
        assert!(came);
    }

    fn send_key(&mut self, key_code: KeyCode, state: ButtonState, text: Option<&str>) {
        let (logical_key, window) = (Key::Dead(None), Entity::PLACEHOLDER);
        self.world().write_message(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: text.map(Into::into),
            repeat: false,
            window,
        });
    }

    fn hold(&mut self, key: KeyCode) {
        self.send_key(key, ButtonState::Pressed, None);
    }

    fn release(&mut self, key: KeyCode) {
        self.send_key(key, ButtonState::Released, None);
    }

    /// Down and up again inside one frame, which is too short to hold a tick.
    fn tap(&mut self, key: KeyCode) {
        self.hold(key);
        self.release(key);
        (0..3).for_each(|_| self.frame(0.0));
    }

    /// Finds the first item whose label starts with this.
    #[track_caller]
    fn cell(&self, label: &str) -> Cell {
        let cell = self.page().rows.iter().enumerate().find_map(|(row, items)| {
            Some(Cell { row, column: items.iter().position(|it| it.label.starts_with(label))? })
        });
        cell.unwrap_or_else(|| panic!("{} has no {label}", self.page().title))
    }

    #[track_caller]
    fn item(&self, label: &str) -> &Item {
        self.page().item(self.cell(label)).unwrap()
    }

    /// Moves down and along the open menu to the item with this label.
    #[track_caller]
    fn go_to(&mut self, label: &str) {
        let cell = self.cell(label);
        loop {
            match self.app.world().resource::<Menu>().focus() {
                focus if focus == cell => return,
                focus if focus.row == cell.row => self.tap(KeyCode::ArrowRight),
                _ => self.tap(KeyCode::ArrowDown),
            }
        }
    }

    #[track_caller]
    fn choose(&mut self, labels: &[&str]) {
        for label in labels {
            self.go_to(label);
            self.tap(KeyCode::Enter);
        }
    }

    /// The autopilot drives Endless for the player, who then ends the run.
    fn score_for(&mut self, seconds: f64) {
        self.begin(Plan::drive(setup(Mode::Endless), Vec::new()));
        self.lend_wheel(Pilot::auto(default()));
        self.play(seconds, 20.0);
        self.end_run();
    }

    /// This is all that Bevy does as its event loop ends, and on Cmd+Q no frame comes before it.
    fn close(&mut self) {
        self.world().clear_all();
    }

    fn focus(&mut self, focused: bool) {
        self.world().write_message(WindowFocused { window: Entity::PLACEHOLDER, focused });
        self.frame(0.0);
    }

    fn command(&mut self, key: KeyCode) {
        self.hold(KeyCode::ControlLeft);
        self.tap(key);
        self.release(KeyCode::ControlLeft);
        self.frame(0.0);
    }

    /// The names in one of the home's folders.
    fn files(&self, folder: &str) -> Vec<String> {
        let files = std::fs::read_dir(self.home.path().join(folder)).into_iter().flatten();
        let mut names: Vec<_> =
            files.map(|file| file.unwrap().file_name().display().to_string()).collect();
        names.sort();
        names
    }

    fn end_run(&mut self) {
        self.tap(KeyCode::Escape);
        self.tap(KeyCode::KeyE);
    }

    /// Holds the throttle for long enough to make a run, and goes back to the title.
    fn drive_and_leave(&mut self) {
        self.until(Phase::Running);
        self.hold(KeyCode::ArrowUp);
        self.play(3.0, 20.0);
        self.release(KeyCode::ArrowUp);
        self.end_run();
        self.choose(&["Main menu"]);
    }

    fn plan(&self) -> &Plan {
        &self.app.world().resource::<Session>().plan
    }

    fn page(&self) -> &Page {
        &self.app.world().resource::<Menu>().page
    }

    fn state(&self) -> &sim::State {
        self.app.world().resource()
    }

    fn phase(&self) -> Phase {
        *self.app.world().resource::<State<Phase>>().get()
    }

    fn rivals(&mut self) -> Vec<(String, Option<f64>)> {
        let world = self.world();
        let mut rivals: Vec<&Rival> = world.query::<&Rival>().iter(world).collect();
        rivals.sort_by_key(|rival| rival.number);
        rivals.iter().map(|rival| (rival.ghost.name().to_owned(), rival.gap)).collect()
    }

    /// From the shortest.
    fn saved(&self) -> Vec<Run> {
        let files = std::fs::read_dir(self.home.path().join("runs")).into_iter().flatten();
        let mut runs: Vec<Run> =
            files.filter_map(|file| Run::load(&file.unwrap().path()).ok()).collect();
        runs.sort_by_key(|run| run.outcome().ticks);
        runs
    }
}
