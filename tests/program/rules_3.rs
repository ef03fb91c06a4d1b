//! The flags, tables and lists that came with rules 3, and how they leave rules 2 alone.

use std::{collections::BTreeMap, sync::Arc};

use run::{Driver, Recorder};
use serde_json::{Value, json};
use sim::{Autopilot, SchoolEvent, Simulation};

use crate::{Desk, bad_input::assert_one_sentence};

const BOOSTING: &str = "seconds,steer,throttle,brake,handbrake,boost\n0,0,1,0,0,0\n1,0,1,0,0,1\n2,0,0,1,0,0\n3,0,0,0,0,0";

fn terms_of(report: &Value) -> Value {
    json!([report["rules"], report["mode"], report["car"], report["traffic_level"]])
}

#[test]
fn released_flags_alone_keep_rules_2_and_any_new_one_selects_3() {
    let desk = Desk::new();
    for (flags, terms) in [
        ("--forks LR", json!([2, "cruise", "vesper", "normal"])),
        ("--rules 3", json!([3, "cruise", "vesper", "normal"])),
        ("--traffic Heavy", json!([3, "cruise", "vesper", "heavy"])),
        ("--car wren --mode sprint", json!([3, "sprint", "wren", "normal"])),
        ("--mode dawn", json!([3, "dawn", "vesper", "normal"])),
        ("--skill novice", json!([3, "cruise", "vesper", "normal"])),
        ("--traffic-log t.csv", json!([3, "cruise", "vesper", "normal"])),
        ("--traffic-log t.csv --rules 2", json!([2, "cruise", "vesper", "normal"])),
    ] {
        let driven = desk.json(&format!("drive --seed 42 --seconds 5 {flags}"));
        assert_eq!(terms_of(&driven), terms, "{flags}");
        assert_eq!(desk.json(&format!("verify {}", driven["file"].as_str().unwrap())), driven);
    }
    let listed = desk.json_lines("runs");
    assert!(
        listed.iter().any(|run| run["driver"] == "modelled novice driver" && run["rules"] == 3)
    );
    for command in ["drive", "bench"] {
        assert!(desk.ok(&format!("{command} --help")).contains("[default: 2,"));
    }
}

#[test]
fn a_drive_of_rules_2_writes_the_very_file_that_the_release_wrote() {
    let desk = Desk::new();
    desk.write(
        "released.run",
        include_bytes!("../../crates/run/tests/corpus/runs/branch-left.run"),
    );
    desk.ok("drive --seed night~738 --mode sprint --forks L --out now.run");
    assert!(desk.read("now.run") == desk.read("released.run"));
}

#[test]
fn a_script_boosts_under_rules_3_and_the_telemetry_shows_its_pedals() {
    let desk = Desk::new();
    desk.write("in.csv", BOOSTING);
    assert_one_sentence(
        desk.run("drive --seed 42 --inputs in.csv"),
        "in.csv uses boost, which rules 2 do not have; add --rules 3",
    );
    desk.ok("drive --seed 42 --inputs in.csv --rules 3 --telemetry t.csv");
    let (header, rows) = desk.csv("t.csv");
    assert!(header.ends_with(",score,damage,throttle,brake,boost") && rows.len() == 360);
    assert_eq!(
        [120, 121, 241].map(|tick| rows[tick - 1][9..].join(" ")),
        ["1.000000 0.000000 0", "1.000000 0.000000 1", "0.000000 1.000000 0"]
    );
}

#[test]
fn the_traffic_log_has_the_vehicles_around_the_car_and_any_drive_sees_the_same_ones() {
    let desk = Desk::new();
    let number = |cell: &String| cell.parse::<f64>().unwrap();
    let [one, other] = ["--car lancet", "--skill average"].map(|flags| {
        desk.ok(&format!("drive --seed 42 --km 7 {flags} --telemetry t.csv --traffic-log v.csv"));
        let ((header, rows), car) = (desk.csv("v.csv"), desk.csv("t.csv").1);
        assert_eq!(header, "tick,id,s,lateral,speed,length,width,disturbed");
        let mut undisturbed = BTreeMap::new();
        for row in rows {
            let tick: usize = row[0].parse().unwrap();
            let car = &car[tick - 1];
            let (ahead, aside) =
                (number(&row[2]) - number(&car[1]), number(&row[3]) - number(&car[2]));
            assert!(tick.is_multiple_of(12) && (-100.001..300.001).contains(&ahead), "{row:?}");
            // A vehicle of the other branch would sooner or later be logged inside the car.
            assert!(ahead.abs() > 2.0 || aside.abs() > 1.0, "{row:?} {car:?}");
            if row[7] == "0" {
                assert!(undisturbed.insert((tick, row[1].clone()), row[2].clone()).is_none());
            }
        }
        undisturbed
    });
    let in_both: Vec<bool> = one.iter().filter_map(|(key, s)| Some(other.get(key)? == s)).collect();
    assert!(in_both.len() > 1000 && in_both.iter().all(|same| *same));
}

#[test]
fn a_drive_goes_to_its_modes_finish_or_says_why_it_stopped() {
    let desk = Desk::new();
    let dawn = desk.json("drive --seed 42 --mode dawn --traffic light");
    assert!(dawn["end"] == "finished" && dawn["metres"].as_f64().unwrap() > 15_000.0, "{dawn}");

    desk.write("crawl.csv", "seconds,steer,throttle,brake,handbrake\n0,0,0.1,0,0");
    let late = "drive --seed 42 --mode dawn --inputs crawl.csv";
    assert!(desk.ok(late).contains("\nstopped because the clock ran out\n"));
    assert_eq!(desk.json(late)["stopped_by"], "clock");

    desk.write("floor.csv", "seconds,steer,throttle,brake,handbrake\n0,0,1,0,0");
    let needs_drifts = |event: &&SchoolEvent| matches!(event.task, sim::Task::Drifts(2..));
    let event = SchoolEvent::all().iter().find(needs_drifts).unwrap().number;
    let said = desk.ok(&format!("drive --event {event} --inputs floor.csv"));
    assert!(said.contains("\nstopped because the task got to 0 of "), "{said}");
}

#[test]
fn the_school_lists_the_medals_of_the_players_own_runs() {
    let desk = Desk::new();
    desk.write("settings.ron", "(name: \"Ada\")");
    let driven = desk.json("drive --event 2");
    assert_eq!(
        (&driven["mode"], &driven["event"], &driven["end"]),
        (&"school".into(), &2.into(), &"finished".into())
    );

    let setup = SchoolEvent::all()[0].setup();
    let mut sim = Simulation::new(Arc::new(setup.build_course()), setup.terms);
    let mut recorder = Recorder::new(sim.course().clone(), Driver::person("Ada"), sim.state());
    let mut pilot = Autopilot::new(Default::default());
    while sim.state().end.is_none() {
        let command = pilot.command(sim.world());
        sim.step(command);
        recorder.record(command, sim.state());
    }
    let run = recorder.finish(sim.state());
    desk.write("runs/ada.run", run.to_bytes());

    let (events, won) = (desk.json_lines("school"), run.summary().school_medal().unwrap());
    assert_eq!(events.len(), 16);
    assert_eq!((&events[0]["medal"], &events[1]["medal"]), (&won.to_string().into(), &Value::Null));
    assert!(desk.ok("school").starts_with(&format!(" 1  {won}")));
}

#[test]
fn every_listed_car_can_be_driven_and_an_unknown_one_is_named_with_them() {
    let desk = Desk::new();
    let cars = desk.json_lines("cars");
    let names: Vec<&str> = cars.iter().map(|car| car["name"].as_str().unwrap()).collect();
    assert!(names.len() == 4 && desk.ok("cars").lines().count() == 4);
    for name in &names {
        assert_eq!(desk.json(&format!("drive --circuit 1 --seconds 1 --car {name}"))["car"], *name);
    }
    for (flag, known) in [("car", names.join(", ")), ("traffic", "light, normal, heavy".into())] {
        let output = desk.run(&format!("play --{flag} tank"));
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && said.contains("'tank'") && said.contains(&known),
            "{said}"
        );
    }
}

#[test]
fn a_flag_that_the_rules_or_the_course_lack_gets_a_sentence() {
    let desk = Desk::new();
    for (line, cause) in [
        ("drive --seed 1 --rules 2 --car wren", "rules 2 have no --car"),
        ("drive --seed 1 --rules 2 --skill expert", "rules 2 have no --skill"),
        ("drive --event 1 --rules 2", "rules 2 have no --event"),
        ("play --rules 2 --mode dawn", "rules 2 have no --mode dawn"),
        ("link --seed 1 --rules 2 --traffic light", "rules 2 have no --traffic"),
        ("shot --seed 1 --rules 2 --car bison --out a.png", "rules 2 have no --car"),
        ("bench --rules 2 --traffic heavy", "rules 2 have no --traffic"),
        ("drive --circuit 1 --mode dawn", "--mode dawn is only for the freeway"),
        ("link --circuit 1 --traffic heavy", "--traffic is only for the freeway"),
        ("drive --seed 1 --telemetry t.csv --traffic-log t.csv", "give each its own"),
    ] {
        assert_one_sentence(desk.run(line), cause);
    }
    for line in [
        "drive --seed 1 --rules 1",
        "drive --event 17",
        "drive --event 1 --seed 1",
        "drive --event 1 --car wren",
        "drive --seed 1 --traffic heavy --no-traffic",
        "drive --seed 1 --skill expert --inputs in.csv",
        "link a.run --car wren",
        "shot --run a.run --rules 3 --out a.png",
    ] {
        assert_eq!(desk.run(line).status.code(), Some(2), "{line}");
    }
    assert!(desk.saved_runs().is_empty());
}

#[test]
fn a_ghost_is_raced_under_its_own_terms_and_two_that_disagree_get_a_sentence() {
    let desk = Desk::new();
    for (name, flags) in [
        ("old", "--rules 2"),
        ("heavy", "--traffic heavy"),
        ("wren", "--car wren"),
        ("bison", "--car bison"),
    ] {
        desk.ok(&format!("drive --seed 42 --seconds 2 {flags} --out {name}.run"));
    }
    for (flags, cause) in [
        ("old.run --ghost wren.run", "old.run was driven under rules 2 and wren.run under rules 3"),
        (
            "wren.run --ghost bison.run --ghost heavy.run",
            "wren.run was driven in normal traffic and heavy.run in heavy traffic",
        ),
        ("old.run --mode dawn", "old.run was driven under other rules"),
        // These get as far as the window.
        ("wren.run --ghost bison.run --car lancet", "no display"),
        ("heavy.run --mode dawn", "no display"),
    ] {
        assert_one_sentence(desk.run(&format!("play --ghost {flags}")), cause);
    }
    for (flags, raced) in [
        ("old.run --car wren", "this is Classic cruise."),
        ("heavy.run --traffic light --mode sprint", "this is sprint, heavy traffic, Vesper."),
    ] {
        let said = String::from_utf8(desk.run(&format!("play --ghost {flags}")).stderr).unwrap();
        assert!(said.lines().next().unwrap().ends_with(raced), "{said}");
    }
}

#[test]
fn links_carry_the_level_the_car_and_the_event() {
    let desk = Desk::new();
    let course = desk.ok("link --seed x --mode dawn --traffic heavy --car wren");
    assert!(
        course.starts_with("#v=1&seed=x&mode=dawn&traffic=heavy&car=wren&rules=3&"),
        "{course}"
    );
    assert!(desk.ok("link --event 6").starts_with("#v=1&event=6&rules=3&"));
    assert!(desk.ok("link --seed x --rules 2").contains("&rules=2&"));

    let mut driven = desk.json("drive --event 3 --skill expert --out a.run");
    let link = desk.ok("link a.run");
    driven["file"] = link.trim().into();
    driven.as_object_mut().unwrap().remove("stopped_by");
    assert_eq!(desk.json(&format!("verify {}", link.trim())), driven);
}

#[test]
fn a_drive_that_was_cut_short_is_recovered_under_either_rules() {
    let desk = Desk::new();
    // The release kept a game's drives in a folder, with a lock.
    std::fs::create_dir_all(desk.path("recovery/drive-old")).unwrap();
    desk.write("recovery/drive-old/lock", "");
    desk.write("recovery/drive-old/1.run", include_bytes!("../fixtures/0.1.0/freeway.run"));
    desk.ok("drive --seed 42 --mode dawn --car bison --seconds 6 --out recovery/2.run");
    let mut rules: Vec<_> =
        desk.json_lines("runs").iter().map(|run| run["rules"].as_u64()).collect();
    rules.sort();
    assert_eq!(rules, [Some(2), Some(3)]);
    assert_eq!(desk.ok(&format!("verify {}", desk.saved_runs().join(" "))).lines().count(), 2);
}
