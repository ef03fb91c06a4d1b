//! Links with a right checksum and wrong contents, which only this module can make.

use std::sync::Arc;

use content::steps::finish;
use course::{CourseId, track::built_in};
use land::Seed;
use sim::{Command, Mode, Setup};

use super::{
    Link, LinkError, LinkedRun,
    body::{self, StoredTrack},
    commands::{self, Unpacker},
    envelope,
    fields::Fields,
};
use crate::{Driver, Run, verify};

fn run() -> Run {
    Run::read(&include_bytes!("../../tests/corpus/runs/keys-freeway.run")[..]).unwrap()
}

fn forged(change: impl FnOnce(&mut LinkedRun)) -> Result<Link, LinkError> {
    let mut linked = finish(LinkedRun::of(&run())).unwrap();
    change(&mut linked);
    Link::read(&Link::Run(linked).to_text())
}

fn proven(link: Link) -> Result<Run, LinkError> {
    let Link::Run(linked) = link else { panic!("not a run") };
    let course = Arc::new(linked.setup.build_course());
    finish(linked.prove(course))
}

fn track_setup() -> Setup {
    Setup::new(CourseId::Track(built_in()[0].clone()), Mode::Trial)
}

#[test]
fn any_commands_unpack_as_they_were_packed() {
    let mut dice = Seed::from_text("commands").dice();
    for restlessness in [0.0, 0.001, 0.05, 0.5, 1.0] {
        let mut command = Command::default();
        let next = |_| {
            if dice.chance(restlessness) {
                command = Command::new(dice.within(1.3), dice.within(1.3), dice.within(1.3))
                    .with_handbrake(dice.chance(0.5))
                    .with_reset(dice.chance(0.2))
                    .with_boost(dice.chance(0.4));
            }
            command
        };
        let all: Vec<Command> = (0..40_000).map(next).collect();
        let bytes = finish(commands::pack(&all, usize::MAX)).unwrap();
        let mut unpacker = Unpacker::new(&bytes);
        assert!(all.iter().all(|command| unpacker.next_command() == Some(*command)));
    }
}

#[test]
fn a_link_that_unpacks_to_too_much_is_refused_on_reading() {
    assert!(forged(|run| run.ticks = Link::MOST_TICKS).is_ok());
    let long = forged(|run| run.ticks = Link::MOST_TICKS + 1);
    assert_eq!(long, Err(LinkError::TooLarge("an hour of driving")));

    let setup = track_setup();
    let track = StoredTrack { count: u32::MAX, ..StoredTrack::of(&setup.course).unwrap() };
    let text = envelope::seal("track", &body::write(&(Fields::of_course(&setup), Some(track))));
    assert_eq!(Link::read(&text), Err(LinkError::TooLarge("5,000 points of track")));

    let text = format!("#run={}", envelope::header(1, Link::MOST_DATA + 1));
    assert_eq!(Link::read(&text), Err(LinkError::TooLarge("100,000 characters of data")));
}

#[test]
fn a_newer_format_rules_or_field_says_so_whatever_follows() {
    let newer = |text: String| Link::read(&text).unwrap_err().to_string();
    assert!(newer(format!("#run={}ab", envelope::header(2, 900))).contains("format version 2"));
    for (key, value, said) in [("rules", "999", "rules version 999"), ("wings", "2", "\"wings\"")] {
        let fields = Fields(vec![(key.to_owned(), value.to_owned())]);
        let message = newer(envelope::seal("run", &body::write(&(fields, [0xff_u8; 9]))));
        assert!(message.contains("newer") && message.contains(said), "{message}");
    }
}

#[test]
fn a_false_result_or_name_is_refused() {
    let mut boastful = run();
    boastful.outcome.score += 1;
    assert_eq!(proven(Link::of_run(&boastful).unwrap()), Err(LinkError::Unproven));
    let changes: [fn(&mut LinkedRun); 3] = [
        |run| run.ticks -= 1,
        |run| run.commands[3] ^= 0x40,
        |run| run.setup.course = CourseId::Freeway("another".parse().unwrap()),
    ];
    for change in changes {
        assert_eq!(proven(forged(change).unwrap()), Err(LinkError::Unproven));
    }
    let two_lines = forged(|run| run.driver = Driver::Person("a\nb".to_owned()));
    assert!(matches!(two_lines, Err(LinkError::Damaged(_))));
}

#[test]
fn a_run_of_rules_2_is_refused_if_it_holds_what_they_lack() {
    let mut all = run().minute(0).commands;
    all[100] = all[100].with_boost(true);
    let boosted = forged(|run| run.commands = finish(commands::pack(&all, usize::MAX)).unwrap());
    assert!(
        matches!(proven(boosted.unwrap()), Err(LinkError::Damaged(why)) if why.contains("boost"))
    );

    let changes: [fn(&mut LinkedRun); 4] = [
        |run| run.setup.terms.mode = Mode::Dawn,
        |run| run.setup.terms.car = sim::CarModel::Bison,
        |run| run.setup.terms.level = sim::TrafficLevel::Light,
        |run| run.driver = Driver::Modelled(sim::Skill::Expert),
    ];
    for change in changes {
        let said = forged(change).unwrap_err().to_string();
        assert!(said.contains("do not have"), "{said}");
    }
}

#[test]
fn a_run_that_is_too_long_or_of_unreleased_rules_makes_no_link() {
    assert_eq!(Link::of_run(&Run { rules_version: 1, ..run() }), Err(LinkError::OlderRules(1)));
    let mut long = run();
    long.outcome.ticks = Link::MOST_TICKS + 1;
    assert_eq!(Link::of_run(&long), Err(LinkError::RunTooLong));
}

#[test]
fn mangled_contents_never_panic_and_whatever_is_proven_verifies() {
    let mut dice = Seed::from_text("contents").dice();
    let bodies = [
        ("run", body::write_run(&finish(LinkedRun::of(&run())).unwrap())),
        ("track", body::write_setup(&track_setup())),
    ];
    let (mut refused, mut unproven) = (0, 0);
    for (key, mut bytes) in bodies.into_iter().cycle().take(400) {
        let at = dice.between(0.0, bytes.len() as f64) as usize;
        bytes[at] = dice.between(0.0, 256.0) as u8;
        match Link::read(&envelope::seal(key, &bytes)) {
            Ok(link @ Link::Run(_)) => match proven(link) {
                Ok(run) => assert_eq!(verify(&run), Ok(())),
                Err(_) => unproven += 1,
            },
            Ok(_) => {}
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 50 && unproven > 20, "{refused} and {unproven}");
}
