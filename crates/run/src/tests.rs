//! Tests that have to reach inside a run, to forge one.

mod rules_3;

use std::sync::Arc;

use course::{Course, CourseId, Rules};
use sim::{Autopilot, Command, Mode, Setup, Simulation};

use crate::{minute::Minute, *};

fn drive(seed: &str, ticks: u32) -> Run {
    let id = CourseId::Freeway(seed.parse().unwrap());
    let mut sim = Simulation::new(Arc::new(Course::new(id.clone())), Mode::Cruise.into());
    let mut recorder = Recorder::new(sim.course().clone(), Driver::Autopilot, sim.state());
    let mut pilot = Autopilot::new(Default::default());
    for _ in 0..ticks {
        let command = pilot.command(sim.world());
        sim.step(command);
        recorder.record(command, sim.state());
    }
    recorder.finish(sim.state())
}

/// Alters a run and passes it through a file, whose checksum is then right.
fn forged(alter: impl FnOnce(&mut Run, &mut Minute)) -> Result<Run, ReadError> {
    let mut run = drive("forge", 10_000);
    let mut second_minute = run.minute(1);
    alter(&mut run, &mut second_minute);
    run.minutes = [run.minutes[0].clone(), second_minute.pack()].into();
    Run::read(&run.to_bytes()[..])
}

fn first_mismatch(alter: impl FnOnce(&mut Run, &mut Minute)) -> (&'static str, u32) {
    match verify(&forged(alter).unwrap()) {
        Err(Unproven::Mismatch { tick, what }) => (what, tick),
        other => panic!("{other:?}"),
    }
}

#[test]
fn runs_of_any_length_come_back_from_a_file_and_verify() {
    for ticks in [0, 1, 11, 480, 7199, 7200, 7201, 20_000] {
        let run = drive("round trip", ticks);
        assert_eq!(Run::read(&run.to_bytes()[..]).unwrap(), run);
        assert_eq!(verify(&run), Ok(()));
    }
}

#[test]
fn a_forgery_with_a_good_checksum_fails_at_the_first_moment_that_differs() {
    assert_eq!(verify(&forged(|_, _| ()).unwrap()), Ok(()));
    let swerve = |_: &mut Run, minute: &mut Minute| {
        minute.commands[100..110].fill(Command::new(1.0, 1.0, 0.0))
    };
    assert_eq!(first_mismatch(swerve), ("trace", 7304));
    assert_eq!(first_mismatch(|_, minute| minute.trace[9].0[1] += 1), ("trace", 7280));
    assert_eq!(first_mismatch(|_, minute| minute.hashes[1] ^= 1), ("state hash", 8160));
    assert_eq!(first_mismatch(|run, _| run.outcome.metres += 0.001), ("result", 10_000));
    assert_eq!(first_mismatch(|run, _| run.outcome.end = sim::End::Finished), ("result", 10_000));
    assert_eq!(first_mismatch(|run, _| run.setup.terms.traffic = false), ("state hash", 480));
    assert!(first_mismatch(|run, _| run.setup.terms.magnetism_percent = 90).1 <= 480);
    assert_eq!(first_mismatch(|run, _| run.outcome.score = 9), ("result", 10_000));
    assert_eq!(first_mismatch(|run, _| run.outcome.splits.push(9_999)), ("result", 10_000));
    assert_eq!(first_mismatch(|run, _| run.outcome.splits[2] -= 1).0, "split");
    assert!(
        first_mismatch(|run, _| run.setup.course = CourseId::Freeway("other".parse().unwrap())).1
            <= 480
    );
}

#[test]
fn even_a_command_that_changes_nothing_cannot_be_altered() {
    let ease_off = |_: &mut Run, minute: &mut Minute| {
        assert_eq!(minute.commands[2799].throttle(), 1.0);
        minute.commands[2799] = Command::new(minute.commands[2799].steer(), 0.98, 0.0);
    };
    // At top speed a little less throttle leaves the car exactly where it was.
    assert_eq!(first_mismatch(ease_off), ("result", 10_000));
}

#[test]
fn a_run_cannot_go_on_after_its_wreck() {
    let setup = Setup::new(CourseId::Freeway("wreck".parse().unwrap()), Mode::Endless);
    let mut sim = Simulation::new(Arc::new(Course::new(setup.course.clone())), setup.terms);
    let mut recorder = Recorder::new(sim.course().clone(), Driver::Script, sim.state());
    let mut drive_on = || {
        sim.step(Command::new(0.0, 1.0, 0.0));
        recorder.record(Command::new(0.0, 1.0, 0.0), sim.state());
        sim.state().end.map(|_| recorder.finish(sim.state()))
    };
    let honest = std::iter::repeat_with(&mut drive_on).flatten().next().unwrap();
    assert_eq!((verify(&honest), honest.outcome.end), (Ok(()), sim::End::Wrecked));
    assert_eq!(
        verify(&drive_on().unwrap()),
        Err(Unproven::Mismatch { tick: honest.outcome.ticks, what: "length" })
    );
}

#[test]
fn a_well_summed_file_of_impossible_contents_is_damaged() {
    let damaged = |result: Result<Run, ReadError>| matches!(result, Err(ReadError::Damaged(_)));
    assert!(damaged(forged(|run, _| run.outcome.ticks = u32::MAX)));
    assert!(damaged(forged(|run, _| run.outcome.ticks += 1)));
    assert!(damaged(forged(|run, _| run.setup.terms.magnetism_percent = 151)));
    assert!(damaged(forged(|run, _| run.outcome.metres = f64::NAN)));
    assert!(damaged(forged(|run, _| run.driver = Driver::Person("a\nb".into()))));
    assert!(damaged(forged(|_, minute| minute.trace[5].0[0] = i64::MAX)));
    assert!(damaged(forged(|_, minute| minute.trace.clear())));
    assert!(damaged(forged(|_, minute| minute.commands = vec![Command::default(); 1_000_000])));
    assert!(matches!(
        forged(|run, _| run.rules_version = sim::RULES_VERSION + 1),
        Err(ReadError::Newer("rules", _))
    ));
}

#[test]
fn every_cut_and_every_flipped_byte_is_refused() {
    let bytes = drive("cut", 900).to_bytes();
    assert!(matches!(Run::read(&[][..]), Err(ReadError::Empty)));
    assert!(matches!(Run::read(&b"seconds,steer"[..]), Err(ReadError::Foreign)));
    assert!(matches!(Run::read(&[&bytes[..], b"x"].concat()[..]), Err(ReadError::Damaged(_))));
    for at in 1..bytes.len() {
        assert!(matches!(Run::read(&bytes[..at]), Err(ReadError::CutOff)));
        let mut flipped = bytes.clone();
        flipped[at] ^= 0x10;
        let error = Run::read(&flipped[..]).unwrap_err();
        assert_eq!(matches!(error, ReadError::Newer("format", _)), (8..10).contains(&at));
    }
}

#[test]
fn no_mended_byte_can_panic_the_reader_the_ghost_or_the_verifier() {
    let bytes = drive("fuzz", 900).to_bytes();
    let (course, body) = (Course::new(CourseId::Freeway("fuzz".parse().unwrap())), bytes.len() - 4);
    let mut refused = 0;
    for (at, mask) in (14..body).flat_map(|at| [1, 0x80, 0xff].map(|mask| (at, mask))) {
        let mut altered = bytes[..body].to_vec();
        altered[at] ^= mask;
        altered.extend(crc32fast::hash(&altered).to_le_bytes());
        let proven = Run::read(&altered[..]).is_ok_and(|run| {
            Ghost::new(&run).pose(&course, 3.33);
            verify(&run).is_ok()
        });
        refused += usize::from(!proven);
    }
    // What is left is padding in the compressed streams, and the driver, who cannot be proven.
    assert!(refused > (body - 14) * 3 * 95 / 100);
}

#[test]
fn saving_never_replaces_another_run_and_a_seed_never_chooses_a_path() {
    let folder = tempfile::tempdir().unwrap();
    let (one, other) = (drive("../../é x", 10), drive("../../é x", 20));
    let paths = [&one, &other].map(|run| run.save_in(folder.path(), "today").unwrap());
    assert_eq!(
        paths,
        ["today_------é-x.run", "today_------é-x_2.run"].map(|name| folder.path().join(name))
    );
    assert!(matches!(other.save_as(&paths[0]), Err(SaveError::Exists(_))));
    one.save_as(&paths[0]).unwrap();
    assert_eq!(Run::load(&paths[0]).unwrap(), one);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_run_under_older_rules_is_watched_from_its_trace_but_not_proven() {
    let honest = drive("forge", 10_000);
    // Commands that no longer lead where they did.
    let older = forged(|run, minute| {
        run.rules_version = 1;
        minute.commands.fill(Command::new(1.0, 0.0, 1.0));
    });
    assert_eq!(verify(older.as_ref().unwrap()), Err(Unproven::OlderRules(1)));

    let [driven, traced] = [honest, older.unwrap()].map(|run| {
        let mut timeline = Timeline::new(run).unwrap();
        let setup = timeline.setup();
        let mut sim = Simulation::new(Arc::new(Course::new(setup.course)), setup.terms);
        timeline.seek(sim.world_mut(), 7000);
        std::iter::from_fn(|| timeline.step(sim.world_mut()).map(|_| sim.state().car))
            .collect::<Vec<_>>()
    });
    assert_eq!(traced.len(), 3000);
    for (was, shown) in driven.iter().zip(&traced).take(2980) {
        assert!((was.place.s - shown.place.s).abs() < 0.1 && (was.speed - shown.speed).abs() < 3.0);
    }
}

#[test]
fn lists_and_names_that_would_swell_in_memory_are_refused_as_they_are_read() {
    let honest = drive("swell", 10);
    let empty = Minute::default().pack();
    let mut swollen = [honest.clone(), honest.clone(), honest.clone()];
    swollen[0].minutes = vec![empty; 1441];
    swollen[1].outcome.splits = vec![0; 300_001];
    swollen[2].minutes = vec![Minute { hashes: vec![0; 16], ..honest.minute(0) }.pack()];
    for run in swollen {
        let refusal = Run::read(&run.to_bytes()[..]).unwrap_err().to_string();
        assert!(refusal.contains("do not parse"), "{refusal}");
    }
    let mut huge = honest.to_bytes();
    huge[10..14].copy_from_slice(&(65_u32 << 20).to_le_bytes());
    let endless = std::io::Read::chain(&huge[..], std::io::repeat(0));
    assert!(Run::read(endless).unwrap_err().to_string().contains("over 64 MiB"));
}

#[test]
fn no_mended_byte_of_a_run_on_a_track_can_panic_whatever_reads_it() {
    let course = Arc::new(Course::new(CourseId::Track(course::track::built_in()[2].clone())));
    let sim = Simulation::new(course.clone(), Mode::Trial.into());
    let bytes = Recorder::new(course, Driver::Script, sim.state()).finish(sim.state()).to_bytes();
    let (body, mut refused) = (bytes.len() - 4, 0);
    for (at, mask) in (14..body).flat_map(|at| [1, 0x80].map(|mask| (at, mask))) {
        let mut altered = bytes[..body].to_vec();
        altered[at] ^= mask;
        altered.extend(crc32fast::hash(&altered).to_le_bytes());
        refused += usize::from(!Run::read(&altered[..]).is_ok_and(|run| verify(&run).is_ok()));
    }
    assert!(refused > body);
}

/// The verdict of a verifier that is advanced by `budget` ticks at a time.
fn verify_in_steps(run: &Run, budget: u32) -> Result<(), Unproven> {
    let (mut verifier, mut ticks) = (Verifier::new(run)?, 0);
    loop {
        let progress = verifier.advance(budget);
        assert_eq!(verifier.advance(0), progress);
        ticks = (ticks + budget).min(run.outcome.ticks);
        assert_eq!(progress.clone()?.ticks, ticks);
        if progress?.is_done() {
            return Ok(());
        }
    }
}

#[test]
fn a_verifier_keeps_to_its_budget_and_gives_the_same_verdict_in_steps_of_any_size() {
    let mismatch = |tick: u32, what: &'static str| Err(Unproven::Mismatch { tick, what });
    for (run, verdict) in [
        (drive("empty", 0), Ok(())),
        (forged(|_, _| ()).unwrap(), Ok(())),
        (forged(|_, minute| minute.hashes[1] ^= 1).unwrap(), mismatch(8160, "state hash")),
        (forged(|run, _| run.outcome.score = 9).unwrap(), mismatch(10_000, "result")),
    ] {
        for budget in [1, 997, 7200, 10_000] {
            assert_eq!(verify_in_steps(&run, budget), verdict, "in steps of {budget}");
        }
    }
}

#[test]
fn a_verifier_that_has_failed_never_goes_on_to_succeed() {
    let run = forged(|_, minute| minute.trace[9].0[1] += 1).unwrap();
    let mut verifier = Verifier::new(Arc::new(run)).unwrap();
    assert_eq!(verifier.advance(2500).map(Progress::share), Ok(0.25));
    // A server hands each step to whichever thread is free.
    let later = std::thread::spawn(move || [5000, u32::MAX].map(|budget| verifier.advance(budget)));
    for answer in later.join().unwrap() {
        assert_eq!(answer, Err(Unproven::Mismatch { tick: 7280, what: "trace" }));
    }
}

#[test]
fn a_timeline_that_is_built_in_steps_seeks_to_the_states_of_the_drive() {
    let mut builder = TimelineBuilder::new(drive("steps", 6000)).unwrap();
    for ticks in [1700, 3400] {
        assert_eq!(builder.advance(1700), Ok(Progress { ticks, total_ticks: 6000 }));
    }
    let mut timeline = builder.finish().unwrap();
    let setup = timeline.setup();
    let mut sim = Simulation::new(Arc::new(setup.build_course()), setup.terms);
    for tick in [6000, 0, 1800, 3599] {
        timeline.seek(sim.world_mut(), tick);
        assert_eq!(sim.state().hash(), drive("steps", tick).outcome.hash, "at {tick}");
    }

    let mut builder =
        TimelineBuilder::new(forged(|run, _| run.outcome.score = 9).unwrap()).unwrap();
    assert!(builder.advance(9999).is_ok() && builder.finish().is_err());
}

#[test]
fn a_run_keeps_its_rules_through_its_file_its_summary_and_its_timeline() {
    for rules in Rules::ALL.iter().copied() {
        let course = Course::with_rules(CourseId::Freeway("kept".parse().unwrap()), rules);
        let sim = Simulation::new(Arc::new(course), Mode::Sprint.into());
        let recorder = Recorder::new(sim.course().clone(), Driver::Script, sim.state());
        let bytes = recorder.finish(sim.state()).to_bytes();
        let (run, summary) = (Run::read(&bytes[..]).unwrap(), Summary::read(&bytes[..]).unwrap());
        assert_eq!((summary.setup.rules, summary.rules_version), (rules, rules.number()));
        assert_eq!((run.summary(), verify(&run)), (summary, Ok(())));
        assert!(Timeline::new(run).unwrap().setup().is_on(sim.course()));
    }
}

#[test]
fn a_run_under_unreleased_rules_keeps_its_number_and_competes_with_no_other() {
    let run = forged(|run, _| run.rules_version = 1).unwrap();
    assert_eq!((run.rules_version(), run.setup().rules), (1, Rules::V2));
    assert_ne!(run.summary().contest(), Contest::of(run.setup()));
}

#[test]
fn medals_are_used_again_only_for_their_own_course_rules_and_laps() {
    let circuit = |seed: &str| CourseId::Circuit(seed.parse().unwrap(), Default::default());
    let setup = Setup::new(circuit("a"), sim::Terms::from(Mode::Trial).with_laps(1));
    let medals = Medals::new(Arc::new(setup.build_course()), 1).unwrap();
    assert!(medals.is_for(&setup.clone().with_terms(setup.terms.with_magnetism(0))));
    assert!(!medals.is_for(&setup.clone().with_terms(setup.terms.with_laps(2))));
    assert!(!medals.is_for(&setup.clone().with_course(circuit("b"))));
    for rules in Rules::ALL {
        assert_eq!(medals.is_for(&setup.clone().with_rules(*rules)), *rules == setup.rules);
    }
}

#[test]
fn runs_and_setups_keep_their_released_form_in_other_serde_formats() {
    let released = r#"{"course":{"Freeway":"json"},"terms":{"mode":"Cruise","traffic":true,"magnetism_percent":100,"laps":0}}"#;
    let run = drive("json", 500);
    assert_eq!(serde_json::from_str::<Setup>(released).unwrap(), run.setup);

    let json = serde_json::to_string(&drive("json", 0)).unwrap();
    let start = format!(r#"{{"rules":2,"setup":{released},"driver":"Autopilot","outcome":{{"#);
    assert!(json.starts_with(&start) && json.contains(r#""end":"stopped""#), "{json}");

    let mut value = serde_json::to_value(&run).unwrap();
    assert_eq!(serde_json::from_value::<Run>(value.clone()).unwrap(), run);
    value["outcome"]["ticks"] = 499.into();
    assert!(serde_json::from_value::<Run>(value).is_err());
}
