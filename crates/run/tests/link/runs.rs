//! Links to runs, and their lengths. To see the lengths, add `-- --nocapture length`.

use std::{
    pin::pin,
    sync::Arc,
    task::{Context, Poll, Waker},
};

use land::Seed;
use nightlane_run::{Driver, Link, LinkError, LinkedRun, Medal, Medals, Run};
use sim::{Command, End, Mode, Terms};

use crate::{
    drivers::{Typist, pad, record},
    freeway, keys_run, proven,
};

/// Chat programs cut a message at 2,000 characters, and the site's address may take 100.
const MOST_FOR_A_SPRINT: usize = 1900;

fn linked(run: &Run) -> LinkedRun {
    let Ok(Link::Run(linked)) = Link::of_run(run) else { panic!("no link") };
    linked
}

fn length_of(run: &Run) -> usize {
    let text = Link::of_run(run).unwrap().to_text();
    assert!(text["#run=".len()..].chars().all(|c| c.is_ascii_alphanumeric()));
    assert!(proven(&text).unwrap() == *run);
    text.len()
}

#[test]
fn the_length_of_a_sprint_by_keyboard_fits_a_chat_message() {
    // This driver does not look ahead, so it needs an empty road to finish.
    let setup = freeway("tokyo rain", Mode::Sprint);
    let setup = setup.with_terms(Terms::from(Mode::Sprint).with_traffic(false));
    for (name, changes_per_second) in [("calm", 1.0), ("usual", 3.0), ("busy", 6.0)] {
        for frames_per_second in [20.0, 60.0, 144.0] {
            let (run, changes) =
                Typist { changes_per_second, frames_per_second }.drive(&setup, 50.0);
            let (length, seconds) = (length_of(&run), run.outcome().seconds());
            println!(
                "{name}, {frames_per_second} frames a second: {changes} key changes in {seconds:.0} s, {length} characters"
            );
            assert_eq!(run.outcome().end, End::Finished);
            assert!(f64::from(changes) >= 200.0 * changes_per_second);
            assert!(length <= MOST_FOR_A_SPRINT);
        }
    }
}

#[test]
fn the_length_of_a_sprint_by_autopilot_or_pad_is_less_than_its_file() {
    let course = Arc::new(freeway("tokyo rain", Mode::Sprint).build_course());
    let rival = Medals::new(course, 0).unwrap().rival(Medal::Gold);
    for (name, run) in [("autopilot", rival), ("pad", pad(200))] {
        let length = length_of(&run);
        println!("{name}: {:.0} s, {length} characters", run.outcome().seconds());
        assert!(length < run.to_bytes().len());
    }
}

#[test]
fn a_run_with_too_many_changes_makes_no_link() {
    let mut dice = Seed::from_text("noise").dice();
    let noise = record(&freeway("noise", Mode::Cruise), 300, |_| {
        Command::new(dice.within(1.0), dice.between(0.0, 1.0), dice.between(0.0, 1.0))
    });
    assert_eq!(Link::of_run(&noise), Err(LinkError::RunTooLong));
}

#[test]
fn signing_renames_only_a_person() {
    let signed = |run: &Run, name: &str| {
        let run = proven(&Link::Run(linked(run).signed(name)).to_text()).unwrap();
        Run::read(&run.to_bytes()[..]).unwrap().driver().clone()
    };
    assert_eq!(signed(&keys_run(), " <b>Zoë</b>\n"), Driver::Person("<b>Zoë</b>".to_owned()));
    assert_eq!(signed(&keys_run(), &"語".repeat(99)), Driver::Person("語".repeat(24)));
    let shared = Run::read(&include_bytes!("../corpus/runs/keys-with-autopilot.run")[..]).unwrap();
    assert_eq!(signed(&shared, "Zoë"), Driver::Shared("Zoë".to_owned()));
    let script = Run::read(&include_bytes!("../corpus/runs/one-tick.run")[..]).unwrap();
    assert_eq!(signed(&script, "Zoë"), *script.driver());
}

#[test]
fn proving_takes_many_steps_and_builds_the_course_if_it_is_given_another() {
    fn sendable<F: Future + Send + 'static>(future: F) -> F {
        future
    }
    let (run, other) = (pad(60), Arc::new(freeway("another", Mode::Sprint).build_course()));
    let mut proof = pin!(sendable(linked(&run).prove(other)));
    let (mut poll, mut polls) = (Poll::Pending, 0);
    while poll.is_pending() {
        poll = proof.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        polls += 1;
    }
    assert!(polls > 20, "{polls}");
    assert!(poll == Poll::Ready(Ok(run)));
}
