//! A pad, from the kernel's events to its motors. `fake_pad.c` stands in for the device.
#![cfg(all(target_os = "linux", target_pointer_width = "64"))]

use std::{
    fs::{self, File},
    io::Write,
    process::Command,
};

use crate::{
    Desk,
    window::{Window, wait_for},
};

/// One of the kernel's inputs, with its numbers from `linux/input-event-codes.h`.
struct Input {
    kind: u16,
    code: u16,
}

const RIGHT_TRIGGER: Input = Input { kind: 1, code: 0x139 };
const START: Input = Input { kind: 1, code: 0x13b };
const STICK_X: Input = Input { kind: 3, code: 0 };

/// Writes a `struct input_event`, which begins with a time of 16 bytes.
fn send(pad: &mut File, input: Input, value: i32) {
    let fields: [&[u8]; 4] =
        [&[0; 16], &input.kind.to_ne_bytes(), &input.code.to_ne_bytes(), &value.to_ne_bytes()];
    pad.write_all(&fields.concat()).unwrap();
}

#[derive(Clone, Copy, PartialEq)]
struct Motors {
    strong: bool,
    weak: bool,
}

/// Returns which motors were running at each setting so far.
fn motors(desk: &Desk) -> Vec<Motors> {
    let log = fs::read_to_string(desk.path("motors")).unwrap_or_default();
    let settings = log.lines().filter_map(|line| line.split_once(' '));
    settings.map(|(strong, weak)| Motors { strong: strong != "0", weak: weak != "0" }).collect()
}

#[test]
fn the_shoulder_runs_the_weak_motor_a_knock_runs_both_and_a_pause_stops_them() {
    let desk = Desk::new();
    desk.write("fake_pad.c", include_str!("fake_pad.c"));
    for line in ["cc -D_GNU_SOURCE -shared -fPIC -o fake_pad.so fake_pad.c -ldl", "mkfifo pad"] {
        let words: Vec<&str> = line.split(' ').collect();
        let status = Command::new(words[0]).args(&words[1..]).current_dir(desk.path("")).status();
        assert!(status.unwrap().success(), "{line}");
    }
    let mut pad = File::options().read(true).write(true).open(desk.path("pad")).unwrap();
    let mut window =
        Window::open_with(&desk, "play --seed 42 --mode cruise --size 320x180", |game| {
            game.env("LD_PRELOAD", desk.path("fake_pad.so")).env_remove("GILRS_DISABLE_UDEV");
        });

    send(&mut pad, RIGHT_TRIGGER, 1);
    send(&mut pad, STICK_X, 100);
    for wanted in [Motors { strong: false, weak: true }, Motors { strong: true, weak: true }] {
        wait_for(|| {
            window.attend();
            motors(&desk).contains(&wanted).then_some(())
        });
    }

    send(&mut pad, START, 1);
    // gilrs sets the motors twenty times a second.
    let two_still_seconds = [Motors { strong: false, weak: false }; 40];
    wait_for(|| motors(&desk).ends_with(&two_still_seconds).then_some(()));
}
