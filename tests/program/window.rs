//! A real window on a virtual display, with real key presses.

use std::{
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
    thread::sleep,
    time::Duration,
};

use run::{Replay, Run};

use crate::Desk;

pub(crate) struct Running(pub(crate) Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

/// The game in a window, on a display of its own.
pub(crate) struct Window {
    game: Running,
    _server: Running,
    pub(crate) display: String,
}

impl Window {
    pub(crate) fn open(desk: &Desk, line: &str) -> Window {
        Window::open_with(desk, line, |_| ())
    }

    /// `prepare` may change the game's environment and where its output goes.
    pub(crate) fn open_with(desk: &Desk, line: &str, prepare: impl FnOnce(&mut Command)) -> Window {
        let server = Command::new("Xvfb")
            // A server that resets as `xdotool` leaves would turn the game away.
            .args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"])
            .stdout(Stdio::piped())
            .spawn();
        let mut server = Running(server.expect("Xvfb is installed by scripts/test"));
        let number =
            BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let display = format!(":{number}");
        let mut command = desk.command(line);
        // The game must not hold off the screen saver of the desktop that runs the tests.
        prepare(command.env("DISPLAY", &display).env_remove("DBUS_SESSION_BUS_ADDRESS"));
        let game = Running(command.spawn().unwrap());
        Window { game, _server: server, display }
    }

    /// Gives it the focus and runs `xdotool`'s commands, unless it has not opened yet.
    pub(crate) fn send(&mut self, line: &str) {
        assert!(self.game.0.try_wait().unwrap().is_none(), "the game stopped");
        let xdotool = |line: &str| {
            let mut xdotool = Command::new("xdotool");
            xdotool
                .args(line.split(' '))
                .env("DISPLAY", &self.display)
                .output()
                .unwrap()
                .status
                .success()
        };
        if xdotool("search --name Nightlane windowfocus --sync") {
            xdotool(line);
        }
    }

    /// Gives it the focus, and resumes the drive if the lack of the focus has paused it.
    pub(crate) fn attend(&mut self) {
        self.send("key Return");
    }
}

#[track_caller]
pub(crate) fn wait_for<T>(mut attempt: impl FnMut() -> Option<T>) -> T {
    let found = (0..240).find_map(|_| {
        sleep(Duration::from_millis(500));
        attempt()
    });
    found.expect("it never came")
}

#[test]
fn a_run_driven_with_real_keys_has_the_settings_car_and_level_and_verifies() {
    let desk = Desk::new();
    desk.write("settings.ron", "(car: wren, traffic: light)");
    let mut window = Window::open(&desk, "play --seed 42 --mode cruise --size 480x270");
    // Loading takes as long as it takes, so drive until a run shows that the keys arrived.
    let steered_run = (0..60).find_map(|_| {
        sleep(Duration::from_millis(500));
        window.send("key r keydown Up sleep 3 key Left sleep 1 keyup Up key Escape e sleep 0.5");
        desk.saved_runs().into_iter().find(|name| {
            let mut replay = Replay::new(Run::load(&desk.path(name)).unwrap());
            (0..).map_while(|tick| replay.command(tick)).any(|command| command.steer() < -0.7)
        })
    });
    let report =
        desk.json(&format!("verify {}", steered_run.expect("a run with a tap to the left")));
    assert!(report["ok"] == true && report["metres"].as_f64().unwrap() > 0.0);
    assert!(report["rules"] == 3 && report["car"] == "wren" && report["traffic_level"] == "light");
}
