use std::process::Output;

use crate::Desk;

#[track_caller]
pub(crate) fn assert_one_sentence(output: Output, cause: &str) {
    let said = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), said.lines().count()), (Some(1), 1), "{said}");
    assert!(said.contains(cause) && said.contains("; ") && output.stdout.is_empty(), "{said}");
}

#[test]
fn a_bad_run_file_is_named_with_its_fault_by_every_command() {
    let desk = Desk::new();
    desk.ok("drive --seed 42 --seconds 5 --out good.run");
    let good = desk.read("good.run");
    let with_byte = |at: usize, value: u8| [&good[..at], &[value], &good[at + 1..]].concat();
    desk.write("cut.run", &good[..good.len() / 2]);
    desk.write("damaged.run", with_byte(40, !good[40]));
    desk.write("newer.run", with_byte(8, 99));
    desk.write("foreign.run", "GIF89a");
    let faults = [
        "missing.run does not exist",
        "cut.run is cut off",
        "damaged.run is damaged",
        "newer.run was saved by a newer",
        "foreign.run is not a Nightlane run",
        ". cannot be read",
    ];
    for fault in faults {
        for command in
            ["verify", "replay", "play --ghost", "shot --out a.png --run", "render --out a.wav"]
        {
            assert_one_sentence(
                desk.run(&format!("{command} {}", fault.split(' ').next().unwrap())),
                fault,
            );
        }
    }
    let mixed = desk.run("verify cut.run good.run --json");
    let oks: Vec<_> = String::from_utf8_lossy(&mixed.stdout)
        .lines()
        .map(|line| line.starts_with("{\"ok\":true"))
        .collect();
    assert_eq!((mixed.status.code(), oks), (Some(1), vec![false, true]));
}

#[test]
fn other_bad_input_gets_one_sentence_and_loses_nothing() {
    let desk = Desk::new();
    desk.ok("drive --seed 42 --seconds 5 --out good.run");
    let good = desk.read("good.run");
    desk.write("in.csv", "seconds,steer,throttle,brake,handbrake\n0,hard left,1,0,0");
    for (line, cause) in [
        ("drive --seed ~", "the seed is empty"),
        ("play --seed=", "the seed is empty"),
        ("play --seed 43 --ghost good.run", "good.run was driven on seed \"42\", not \"43\""),
        ("drive --seed 42 --inputs in.csv", "in.csv line 2 has steer \"hard left\""),
        ("drive --seed 42 --seconds 6 --out good.run", "good.run already exists"),
        ("drive --seed 42 --seconds 6 --telemetry good.run", "good.run is a run"),
        ("drive --seed 42 --seconds 1 --out no/such.run", "no/such.run cannot be written"),
        ("export --seed 42 --out road.obj", "road.obj has no format"),
        ("render good.run --out a.avi", "a.avi has no format"),
        ("shot --run good.run --at 9s --out a.png", "the run ends at 5.00 s"),
        ("play", "there is no display"),
        ("good.run", "there is no display"),
        ("gone.run", "gone.run does not exist"),
        ("replay good.run", "there is no display"),
    ] {
        assert_one_sentence(desk.run(line), cause);
    }
    assert_eq!(desk.read("good.run"), good);
}

#[test]
#[cfg(target_os = "linux")]
fn a_dead_display_and_a_missing_adapter_are_explained() {
    let desk = Desk::new();
    let dead = desk.command("play").env("WAYLAND_DISPLAY", desk.path("no-socket")).output();
    assert_one_sentence(dead.unwrap(), "there is no display");
    let no_driver =
        ["VK_DRIVER_FILES", "VK_ICD_FILENAMES"].map(|name| (name, desk.path("none.json")));
    assert_one_sentence(
        desk.command("shot --seed 42 --out a.png").envs(no_driver).output().unwrap(),
        "no graphics adapter",
    );
}

#[test]
fn wrong_usage_exits_with_2() {
    let desk = Desk::new();
    for line in [
        "drive",
        "verify",
        "plya",
        "drive --seed 1 --daily",
        "drive --seed 1 --km 1 --seconds 1",
        "drive --seed 1 --km NaN",
        "drive --seed 1 --km 1e9",
        "drive --seed 1 --forks LXR",
        "shot --seed 1 --at soon --out a.png",
        "shot --seed 1 --size 0x0 --out a.png",
    ] {
        assert_eq!(desk.run(line).status.code(), Some(2), "{line}");
    }
}
