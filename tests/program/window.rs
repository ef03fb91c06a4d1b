//! A real window on a virtual display, with real key presses.

use std::{
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
    thread::sleep,
    time::Duration,
};

use run::{Replay, Run};

use crate::Desk;

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

#[test]
fn a_run_driven_with_real_keys_verifies() {
    let server = Command::new("Xvfb")
        .args(["-displayfd", "1", "-nolisten", "tcp"])
        .stdout(Stdio::piped())
        .spawn();
    let mut server = Running(server.expect("Xvfb is installed by scripts/test"));
    let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let display = format!(":{number}");
    let xdotool = |line: &str| {
        Command::new("xdotool")
            .args(line.split(' '))
            .env("DISPLAY", &display)
            .output()
            .unwrap()
            .status
            .success()
    };

    let desk = Desk::new();
    let mut game = Running(
        desk.command("play --seed 42 --mode cruise --size 480x270")
            .env("DISPLAY", &display)
            .spawn()
            .unwrap(),
    );
    // Loading takes as long as it takes, so drive until a run shows that the keys arrived.
    let steered_run = (0..60).find_map(|_| {
        sleep(Duration::from_millis(500));
        assert!(game.0.try_wait().unwrap().is_none(), "the game stopped");
        if xdotool("search --name Nightlane windowfocus --sync") {
            xdotool("key r keydown Up sleep 3 key Left sleep 1 keyup Up key Escape e sleep 0.5");
        }
        desk.saved_runs().into_iter().find(|name| {
            let mut replay = Replay::new(Run::load(&desk.path(name)).unwrap());
            (0..).map_while(|tick| replay.command(tick)).any(|command| command.steer() < -0.7)
        })
    });
    let report =
        desk.json(&format!("verify {}", steered_run.expect("a run with a tap to the left")));
    assert!(report["ok"] == true && report["metres"].as_f64().unwrap() > 0.0);
}
