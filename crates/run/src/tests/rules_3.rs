//! Runs of rules 3 in their files, and runs of rules 2 that are forged to hold what only those have.

use std::sync::Arc;

use course::{CourseId, Rules, track::built_in};
use sim::{
    Autopilot, CarModel, Command, End, Mode, SchoolEvent, Setup, Simulation, Skill, Terms,
    TrafficLevel,
};

use super::{drive, forged};
use crate::{medal::Limits, *};

fn freeway(terms: impl Into<Terms>) -> Setup {
    Setup::new(CourseId::Freeway("format".parse().unwrap()), terms).with_rules(Rules::V3)
}

/// A modelled driver's run, with the boost's button held for every other second.
fn modelled(setup: &Setup, ticks: u32) -> Run {
    let mut sim = Simulation::new(Arc::new(setup.build_course()), setup.terms);
    let mut pilot =
        Pilot::Auto(Box::new(Autopilot::new(Default::default()).with_skill(Skill::Expert)));
    let mut recorder = Recorder::new(sim.course().clone(), pilot.driver(), sim.state());
    while sim.state().tick < ticks && sim.state().end.is_none() {
        let command = pilot.command(sim.world()).with_boost(sim.state().tick % 240 < 120);
        sim.step(command);
        recorder.record(command, sim.state());
    }
    recorder.finish(sim.state())
}

fn heavy_dawn() -> Run {
    let terms = Terms::from(Mode::Dawn).with_level(TrafficLevel::Heavy).with_car(CarModel::Wren);
    modelled(&freeway(terms), 600)
}

fn format_of(run: &Run) -> u8 {
    run.to_bytes()[8]
}

/// Alters a file before its checksum, and mends its length and its checksum.
fn read_altered(run: &Run, alter: impl FnOnce(&mut Vec<u8>)) -> Result<Run, ReadError> {
    let mut bytes = run.to_bytes();
    bytes.truncate(bytes.len() - 4);
    alter(&mut bytes);
    let length = (bytes.len() as u32 - 14).to_le_bytes();
    bytes[10..14].copy_from_slice(&length);
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    Run::read(&bytes[..])
}

fn find(bytes: &[u8], word: &str) -> usize {
    bytes.windows(word.len()).rposition(|window| window == word.as_bytes()).unwrap()
}

#[track_caller]
fn assert_damaged(read: Result<Run, ReadError>, cause: &str) {
    assert!(matches!(read, Err(ReadError::Damaged(said)) if said.contains(cause)), "{read:?}");
}

#[test]
fn every_mode_level_car_and_event_comes_back_from_format_2_and_verifies() {
    let mut setups: Vec<Setup> = SchoolEvent::all().iter().map(SchoolEvent::setup).collect();
    setups.extend([Mode::Endless, Mode::Sprint, Mode::Cruise, Mode::Dawn].map(freeway));
    for (car, level) in CarModel::ALL.iter().zip(TrafficLevel::ALL.iter().cycle()) {
        let setup = freeway(Terms::from(Mode::Dawn).with_car(*car).with_level(*level));
        setups.extend([setup.clone().with_course(CourseId::Track(built_in()[0].clone())), setup]);
    }
    for setup in setups {
        let run = modelled(&setup, 500);
        assert_eq!((run.setup(), run.driver()), (&setup, &Driver::Modelled(Skill::Expert)));
        assert_eq!((format_of(&run), verify(&run)), (2, Ok(())));
        assert_eq!(Run::read(&run.to_bytes()[..]).unwrap(), run);
        assert_eq!(Ghost::new(&run).car(), setup.terms.car);
    }
}

#[test]
fn a_recorder_of_rules_2_leaves_out_what_they_lack_and_writes_format_1() {
    let run = modelled(&freeway(Mode::Sprint).with_rules(Rules::V2), 500);
    assert_eq!((format_of(&run), run.driver()), (1, &Driver::Autopilot));
    assert!(!run.minute(0).commands.iter().any(|command| command.boost()));
    assert_eq!(verify(&Run::read(&run.to_bytes()[..]).unwrap()), Ok(()));
}

#[test]
fn a_file_of_rules_2_is_refused_if_it_holds_what_they_lack() {
    assert_damaged(
        forged(|_, minute| minute.commands[9] = Command::default().with_boost(true)),
        "boost",
    );
    assert_damaged(forged(|run, _| run.setup.terms.mode = Mode::Dawn), "its rules");
    assert_damaged(forged(|run, _| run.setup.terms.mode = Mode::School), "its rules");
    assert_damaged(forged(|run, _| run.driver = Driver::Modelled(Skill::Novice)), "its driver");
    assert_damaged(read_altered(&drive("two", 10), |bytes| bytes[8] = 2), "its format");
    assert_damaged(read_altered(&heavy_dawn(), |bytes| bytes[8] = 1), "its format");

    let mut json = serde_json::to_value(heavy_dawn()).unwrap();
    (json["rules"], json["driver"]) = (2.into(), "Script".into());
    json["setup"]["terms"]["mode"] = "Sprint".into();
    let refusal = serde_json::from_value::<Run>(json).unwrap_err().to_string();
    assert!(refusal.contains("its rules"), "{refusal}");
}

#[test]
fn an_event_must_be_on_its_own_road_in_its_own_car() {
    let honest = modelled(&SchoolEvent::all()[0].setup(), 10);
    let changes: [fn(&mut Setup); 4] = [
        |setup| setup.terms.event = 200,
        |setup| setup.terms.mode = Mode::Sprint,
        |setup| {
            setup.terms.car = *CarModel::ALL.iter().find(|car| **car != setup.terms.car).unwrap()
        },
        |setup| setup.course = CourseId::Freeway("an easier road".parse().unwrap()),
    ];
    for change in changes {
        let mut run = honest.clone();
        change(&mut run.setup);
        assert_damaged(Run::read(&run.to_bytes()[..]), "does not suit");
    }
}

#[test]
fn format_2_passes_over_an_unknown_name_but_not_an_unknown_car() {
    let run = heavy_dawn();
    let with_a_note = read_altered(&run, |bytes| {
        let count = find(bytes, "level") - 2;
        bytes[count] += 1;
        bytes.extend(b"\x04note\x02hi");
    });
    assert_eq!(with_a_note.unwrap(), run);
    let other_car = read_altered(&run, |bytes| {
        let name = find(bytes, "wren");
        bytes[name] = b'b';
    });
    assert_damaged(other_car, "no known car");
}

#[test]
fn no_mended_byte_of_format_2_can_panic_or_prove_other_terms() {
    let run = heavy_dawn();
    for (at, mask) in (14..run.to_bytes().len() - 4).flat_map(|at| [(at, 1), (at, 0x80)]) {
        if let Ok(read) = read_altered(&run, |bytes| bytes[at] ^= mask) {
            assert!(verify(&read).is_err() || read.summary() == run.summary(), "byte {at}");
        }
    }
}

#[test]
fn runs_of_both_formats_pass_through_serde_among_other_values() {
    let runs = (drive("serde", 500), 7_u8, heavy_dawn(), 9_u8);
    assert!(postcard::from_bytes(&postcard::to_allocvec(&runs).unwrap()) == Ok(runs.clone()));
    let json = serde_json::to_value(&runs).unwrap();
    assert!(json[0].get("extras").is_none() && json[2]["extras"][1][1] == "wren");
    assert!(serde_json::from_value::<(Run, u8, Run, u8)>(json).unwrap() == runs);
}

#[test]
fn an_autopilot_that_stops_short_sets_medals_at_its_pace_so_far() {
    let half = Outcome {
        ticks: 9000,
        metres: 5000.0,
        score: 500,
        end: End::Wrecked,
        splits: Vec::new(),
        hash: 0,
    };
    let whole = Outcome {
        ticks: 18_000,
        metres: 10_000.4,
        score: 1000,
        end: End::Finished,
        ..half.clone()
    };
    for mode in [Mode::Sprint, Mode::Dawn] {
        assert_eq!(Limits::set_by(&half, mode, 10_000.0), Limits::set_by(&whole, mode, 10_000.0));
    }
}

#[test]
fn the_sentence_for_unreleased_rules_names_the_oldest_that_can_be_proven() {
    let said = Unproven::OlderRules(1).to_string();
    assert!(said.contains("version 1 and the oldest that this game has is version 2;"), "{said}");
}
