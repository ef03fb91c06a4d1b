//! Runs and pins that a released Nightlane recorded, and that every later one must match.
//!
//! Nothing in `runs/` or `pins/` is ever made again. If a test here fails, the change has broken
//! players' runs, and it is the change that must be mended. `docs/compatibility.md` says more.

mod autopilot;
mod digest;
mod events;
mod recordings;
mod replays;
mod roads;

use std::{collections::BTreeSet, sync::Arc};

use course::{CourseId, Rules};
use events::{Event, Observer};
use nightlane_run::{Driver, Link, Recorder, Replay, Run, Summary, verify};
use recordings::CORPUS;
use sim::{End, Mode, Simulation};

/// Compares some lines with a file in `pins/`.
macro_rules! assert_pinned {
    ($file:literal, $lines:expr) => {
        assert_same_lines($file, include_str!(concat!("pins/", $file)), &$lines)
    };
}

#[track_caller]
fn assert_same_lines(file: &str, pinned: &str, found: &[String]) {
    for (pinned, found) in pinned.lines().zip(found) {
        assert!(pinned == found, "pins/{file} has\n  {pinned}\nbut this build gives\n  {found}");
    }
    assert_eq!(pinned.lines().count(), found.len(), "the number of lines in pins/{file}");
}

#[test]
fn every_released_run_verifies() {
    let failure = |recording: &recordings::Recording| {
        verify(&recording.run()).err().map(|why| format!("{} {why}", recording.name))
    };
    let failures: Vec<String> = CORPUS.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{} runs fail:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn every_file_holds_the_result_that_was_first_recorded() {
    let results: Vec<_> = CORPUS.iter().map(|r| replays::result(r.name, &r.run())).collect();
    assert_pinned!("results.txt", results);
}

#[test]
fn every_run_is_written_as_it_was_read() {
    for recording in CORPUS {
        let run = recording.run();
        let written = run.to_bytes();
        // A track is compressed again, and another compressor may rightly give other bytes.
        if matches!(run.setup().course, CourseId::Track(_)) {
            assert!(Run::read(&written[..]).unwrap() == run, "{}", recording.name);
        } else {
            assert!(written == recording.bytes, "{}", recording.name);
        }
    }
}

#[test]
fn replaying_each_run_gives_the_events_that_it_was_recorded_for() {
    for recording in CORPUS {
        let run = recording.run();
        let course = Arc::new(run.setup().build_course());
        let mut sim = Simulation::new(course.clone(), run.setup().terms);
        let mut recorder = Recorder::new(course, run.driver().clone(), sim.state());
        let (mut observer, mut replay) = (Observer::new(&sim), Replay::new(run.clone()));
        while let Some(command) = replay.command(sim.state().tick) {
            sim.step(command);
            observer.watch(&sim);
            recorder.record(command, sim.state());
        }
        for event in recording.events {
            assert!(observer.events.contains(event), "{} has no {event:?}", recording.name);
        }
        assert_eq!(recorder.finish(sim.state()).summary(), run.summary(), "{}", recording.name);
    }
}

#[test]
fn replaying_each_run_from_its_link_gives_the_same_file() {
    for recording in CORPUS {
        let run = recording.run();
        let text = Link::of_run(&run).unwrap().to_text();
        println!("{}: {:.0} s, {} characters", recording.name, run.outcome().seconds(), text.len());
        let Ok(Link::Run(linked)) = Link::read(&text) else { panic!("{}", recording.name) };
        let course = Arc::new(linked.setup().build_course());
        let proven = content::steps::finish(linked.prove(course));
        assert!(proven.is_ok_and(|it| it.to_bytes() == run.to_bytes()), "{}", recording.name);
    }
}

#[test]
fn the_corpus_covers_every_event_mode_ending_driver_and_kind_of_course() {
    let shown: BTreeSet<Event> = CORPUS.iter().flat_map(|r| r.events).copied().collect();
    let missing: Vec<_> = Event::ALL.iter().filter(|event| !shown.contains(event)).collect();
    assert!(missing.is_empty(), "no run shows {missing:?}");

    let summaries: Vec<Summary> = CORPUS.iter().map(|r| r.run().summary()).collect();
    assert!(summaries.len() >= 40);
    assert!(summaries.iter().all(|run| run.setup.rules == Rules::V2 && run.rules_version == 2));
    let has = |wanted: &dyn Fn(&Summary) -> bool| summaries.iter().any(wanted);
    for mode in [Mode::Endless, Mode::Sprint, Mode::Cruise, Mode::Trial] {
        assert!(has(&|run| run.setup.terms.mode == mode), "{mode}");
    }
    for end in [End::Stopped, End::Finished, End::Wrecked] {
        assert!(has(&|run| run.outcome.end == end), "{end:?}");
    }
    for (percent, endless) in [(0, true), (150, true), (0, false), (150, false)] {
        let has_assist = |run: &Summary| run.setup.terms.magnetism_percent == percent;
        assert!(has(&|run| has_assist(run) && run.setup.course.is_endless() == endless));
    }
    assert!(has(&|run| run.setup.course.is_endless() && !run.setup.terms.traffic));
    assert!(has(&|run| matches!(run.setup.course, CourseId::Circuit(..))));
    assert!(has(&|run| matches!(run.setup.course, CourseId::Region(_))));
    assert!(has(&|run| matches!(&run.setup.course, CourseId::Track(track) if track.closed)));
    assert!(has(&|run| matches!(&run.setup.course, CourseId::Track(track) if !track.closed)));
    assert!(has(&|run| run.driver == Driver::Autopilot));
    assert!(has(&|run| run.driver == Driver::Script));
    assert!(has(&|run| matches!(run.driver, Driver::Person(_))));
    assert!(has(&|run| matches!(run.driver, Driver::Shared(_))));
    assert!(has(&|run| run.outcome.metres > 100_000.0));
}

#[test]
fn replaying_shows_the_pinned_vehicles_hazards_and_ghosts() {
    let runs = CORPUS.iter().map(|recording| (recording.name, recording.run()));
    // The longest run would double the time that this takes.
    let short = runs.filter(|(_, run)| run.outcome().metres < 20_000.0);
    let views: Vec<_> = short.map(|(name, run)| replays::view(name, &run)).collect();
    assert_pinned!("replays.txt", views);
}

#[test]
fn typed_seeds_give_their_pinned_worlds() {
    assert_pinned!("seeds.txt", roads::seeds());
}

#[test]
fn freeways_have_their_pinned_roads() {
    assert_pinned!("freeways.txt", roads::freeways());
}

#[test]
fn circuits_have_their_pinned_roads() {
    assert_pinned!("circuits.txt", roads::circuits());
}

#[test]
fn tours_have_their_pinned_roads() {
    assert_pinned!("tours.txt", roads::tours());
}

#[test]
fn built_in_and_drawn_tracks_have_their_pinned_roads() {
    assert_pinned!("tracks.txt", roads::tracks());
}

#[test]
fn the_autopilot_has_its_pinned_results() {
    assert_pinned!("autopilot.txt", autopilot::results());
}

#[test]
fn medals_have_their_pinned_times_and_rivals() {
    assert_pinned!("medals.txt", autopilot::medals());
}
