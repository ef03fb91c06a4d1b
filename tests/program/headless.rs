use crate::Desk;

#[test]
fn drive_and_verify_report_the_same_result() {
    let desk = Desk::new();
    let driven = desk.json("drive --seed ~Tokyo~RAIN --km 6 --forks R --out a.run");
    assert_eq!(driven, desk.json("verify a.run"));
    assert_eq!(driven["course"], "freeway:tokyo rain");
    assert_eq!(
        (&driven["ok"], &driven["mode"], &driven["end"]),
        (&true.into(), &"cruise".into(), &"stopped".into())
    );
    assert!((6000.0..6001.0).contains(&driven["metres"].as_f64().unwrap()));
    assert!(
        (driven["seconds"].as_f64().unwrap() * 120.0 - driven["ticks"].as_f64().unwrap()).abs()
            < 1e-6
    );
    assert_ne!(driven["hash"], desk.json("drive --seed tokyo~rain --km 6 --forks L")["hash"]);
}

#[test]
fn every_drive_is_saved_under_its_own_name() {
    let desk = Desk::new();
    (1..=3).for_each(|seconds| _ = desk.ok(&format!("drive --seed 42 --seconds {seconds}")));
    assert_eq!(desk.ok(&format!("verify {}", desk.saved_runs().join(" "))).lines().count(), 3);
}

#[test]
fn telemetry_follows_a_script_tick_by_tick() {
    let desk = Desk::new();
    desk.write(
        "in.csv",
        "seconds,steer,throttle,brake,handbrake\n0,0,1,0,0\n5,-1,1,0,0\n5.1,0,1,0,0\n8,0,1,0,0",
    );
    desk.ok("drive --seed 42 --inputs in.csv --telemetry t.csv");
    let (header, rows) = desk.csv("t.csv");
    assert_eq!(header, "tick,s,lateral,lane_offset,speed,magnetism,kind,score,damage");
    assert_eq!(rows.len(), 960);
    let cell = |tick: usize, column: usize| {
        (rows[tick - 1][column].parse::<f64>().unwrap() * 100.0).round() / 100.0
    };
    assert_eq!(
        [cell(600, 2), cell(600, 5), cell(601, 5), cell(960, 2), cell(960, 3)],
        [1.8, 1.0, 0.0, -1.8, 0.0]
    );
}

#[test]
fn a_script_that_never_gets_there_still_ends() {
    let desk = Desk::new();
    desk.write("in.csv", "seconds,steer,throttle,brake,handbrake\n0,0,1,0,0\n3,0,0,0,0");
    assert!(
        desk.json("drive --seed 42 --inputs in.csv --km 5")["metres"].as_f64().unwrap() < 1000.0
    );
}

#[test]
fn the_centre_line_has_a_row_a_metre_and_the_branches_meet_again() {
    let desk = Desk::new();
    let [left, right] = ["L", "R"].map(|side| {
        desk.ok(&format!("export --seed 42 --km 8.2 --forks {side} --out {side}.csv"));
        desk.csv(&format!("{side}.csv"))
    });
    assert_eq!(left.0, "s,x,y,z,up_x,up_y,up_z,width,lanes,segment,kind");
    assert_eq!(
        (left.1.len(), left.1[0][7].as_str(), left.1[0][8].as_str()),
        (8201, "18.600000", "4")
    );
    let point = |row: &Vec<String>| {
        bevy::math::DVec3::from_array([1, 2, 3].map(|i| row[i].parse().unwrap()))
    };
    assert!(
        left.1
            .windows(2)
            .all(|rows| (point(&rows[0]).distance(point(&rows[1])) - 1.0).abs() < 1e-4)
    );
    assert_ne!(left.1[5800], right.1[5800]);
    assert_eq!(left.1[8200], right.1[8200]);
}

#[test]
fn each_mode_ends_in_its_own_way() {
    let desk = Desk::new();
    desk.write("floor.csv", "seconds,steer,throttle,brake,handbrake\n0,0,1,0,0");
    let drive = |options: &str| {
        let report = desk.json(&format!("drive --seed 42 {options}"));
        (
            report["end"].as_str().unwrap().to_owned(),
            report["metres"].as_f64().unwrap() as u32,
            report["score"] != 0,
        )
    };
    assert_eq!(drive("--mode sprint --km 50"), ("finished".into(), 10_000, true));
    assert_eq!(drive("--mode endless --km 12"), ("stopped".into(), 12_000, true));
    assert_eq!(drive("--mode cruise --km 3 --inputs floor.csv"), ("stopped".into(), 3000, false));
    assert_eq!(
        drive("--mode endless --km 40 --inputs floor.csv --no-traffic"),
        ("stopped".into(), 40_000, true)
    );
    assert_eq!(drive("--mode endless --km 40 --inputs floor.csv --telemetry t.csv").0, "wrecked");
    let last = desk.csv("t.csv").1.pop().unwrap();
    assert!(last[7].parse::<u64>().unwrap() > 0 && last[8] == "1.000000");
    desk.ok(&format!("verify {}", desk.saved_runs().join(" ")));
}

#[test]
fn the_daily_course_is_the_same_in_every_time_zone() {
    let desk = Desk::new();
    let today = || jiff::Timestamp::now().strftime("freeway:daily %Y-%m-%d").to_string();
    for zone in ["<+14>-14", "<-12>12"] {
        let before = today();
        let output = desk.command("drive --daily --seconds 1 --json").env("TZ", zone).output();
        let report: serde_json::Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
        assert!(report["course"] == before || report["course"] == today(), "{report}");
    }
}

#[test]
fn runs_lists_what_it_can_read_and_names_what_it_cannot() {
    let desk = Desk::new();
    assert_eq!(desk.ok("runs"), "");
    let driven = desk.json("drive --seed 42 --mode sprint");
    desk.write("runs/0.run", "junk");
    let output = desk.run("runs --json");
    let lines: Vec<serde_json::Value> = String::from_utf8_lossy(&output.stdout)
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert!(
        output.status.success()
            && String::from_utf8_lossy(&output.stderr).contains("0.run is not a Nightlane run")
    );
    assert_eq!(
        (&lines[0]["seconds"], &lines[0]["record"], &lines[1]["ok"]),
        (&driven["seconds"], &false.into(), &false.into())
    );
    assert!(desk.ok("runs").contains("finished by autopilot, sprint on seed \"42\""));
}
