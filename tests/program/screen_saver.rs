//! The screen saver waits while the game is played, both under plain X11 and on a desktop.
#![cfg(target_os = "linux")]

use std::{
    fs::File,
    io::{BufRead, BufReader},
    process::{Command, Stdio},
    sync::{Arc, Mutex},
    thread::sleep,
    time::Duration,
};

use zbus::blocking::connection;

use crate::{
    Desk,
    window::{Running, Window, wait_for},
};

const DRIVE: &str = "play --seed 42 --mode cruise --size 320x180";

/// Returns how long the X server thinks that the player has been away.
fn idle_time(window: &Window) -> Duration {
    let output = Command::new("xprintidle").env("DISPLAY", &window.display).output();
    let output = output.expect("xprintidle is installed by scripts/test");
    Duration::from_millis(String::from_utf8(output.stdout).unwrap().trim().parse().unwrap())
}

#[test]
fn x11_sees_no_idle_time_during_a_drive_but_does_in_the_pause_menu() {
    const UNTOUCHED: Duration = Duration::from_secs(4);
    let desk = Desk::new();
    let mut window = Window::open(&desk, DRIVE);
    wait_for(|| {
        window.attend();
        sleep(UNTOUCHED);
        (idle_time(&window) < UNTOUCHED / 2).then_some(())
    });
    window.send("key Escape");
    wait_for(|| (idle_time(&window) > UNTOUCHED).then_some(()));
}

/// It stands in for a desktop's service, and lists the cookies that have not been given back.
#[derive(Clone, Default)]
struct ScreenSaver(Arc<Mutex<Vec<u32>>>);

#[zbus::interface(name = "org.freedesktop.ScreenSaver")]
impl ScreenSaver {
    fn inhibit(&self, application: &str, reason: &str) -> u32 {
        assert!(application == "Nightlane" && !reason.is_empty());
        self.0.lock().unwrap().push(77);
        77
    }

    fn un_inhibit(&self, cookie: u32) {
        self.0.lock().unwrap().retain(|held| *held != cookie);
    }
}

impl ScreenSaver {
    fn holds(&self) -> usize {
        self.0.lock().unwrap().len()
    }
}

/// Starts a bus that has no services, and returns it with its address.
fn private_bus(desk: &Desk) -> (Running, String) {
    let socket = desk.path("private-bus");
    let policy = r#"<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>"#;
    let config = format!(
        r#"<busconfig><listen>unix:path={}</listen><policy context="default">{policy}</policy></busconfig>"#,
        socket.display()
    );
    desk.write("bus.conf", config);
    let daemon = Command::new("dbus-daemon")
        .args(["--nofork", "--print-address", "--config-file"])
        .arg(desk.path("bus.conf"))
        .stdout(Stdio::piped())
        .spawn();
    let mut daemon = Running(daemon.expect("dbus-daemon is installed by scripts/test"));
    let address = BufReader::new(daemon.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    (daemon, address)
}

#[test]
fn a_desktop_is_asked_to_wait_during_a_drive_and_its_going_away_is_no_error() {
    let desk = Desk::new();
    let (daemon, address) = private_bus(&desk);
    let saver = ScreenSaver::default();
    let _service = connection::Builder::address(address.as_str())
        .and_then(|bus| bus.name("org.freedesktop.ScreenSaver"))
        .and_then(|bus| bus.serve_at("/org/freedesktop/ScreenSaver", saver.clone()))
        .and_then(connection::Builder::build)
        .unwrap();
    let mut window = Window::open_with(&desk, DRIVE, |game| {
        game.env("DBUS_SESSION_BUS_ADDRESS", &address);
        game.stderr(File::create(desk.path("stderr")).unwrap());
    });

    wait_for(|| {
        window.attend();
        (saver.holds() == 1).then_some(())
    });
    window.send("key Escape");
    wait_for(|| (saver.holds() == 0).then_some(()));
    window.send("key Escape");
    wait_for(|| (saver.holds() == 1).then_some(()));

    drop(daemon);
    window.send("key Escape");
    wait_for(|| (idle_time(&window) > Duration::from_secs(2)).then_some(()));
    let printed = String::from_utf8(desk.read("stderr")).unwrap();
    assert!(!printed.contains("panic") && !printed.to_lowercase().contains("error"), "{printed}");
}
