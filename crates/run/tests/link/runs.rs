//! Links to runs, and their lengths. To see the lengths, add `-- --nocapture length`.

use std::{
    pin::pin,
    sync::Arc,
    task::{Context, Poll, Waker},
};

use course::Rules;
use land::Seed;
use nightlane_run::{Driver, Link, LinkError, LinkedRun, Medal, Medals, Run};
use sim::{
    Autopilot, CarModel, Command, End, Mode, SchoolEvent, Setup, Skill, Terms, TrafficLevel,
};

use crate::{
    drivers::{Typist, pad, record, record_as},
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

fn modelled(setup: &Setup, skill: Skill) -> Run {
    let mut pilot = Autopilot::new(Default::default()).with_skill(skill);
    record_as(Driver::Modelled(skill), setup, 600, |sim| pilot.command(sim.world()))
}

#[test]
fn the_length_of_a_modelled_drivers_sprint_fits_a_chat_message_at_every_level() {
    for (level, skill) in TrafficLevel::ALL
        .iter()
        .flat_map(|level| Skill::ALL.iter().map(move |skill| (*level, *skill)))
    {
        let terms = Terms::from(Mode::Sprint).with_level(level);
        let lengths: Vec<usize> = (0..4)
            .map(|seed| freeway(&seed.to_string(), Mode::Sprint).with_rules(Rules::V3))
            .map(|setup| modelled(&setup.with_terms(terms), skill))
            .filter(|run| run.outcome().end == End::Finished)
            .map(|run| length_of(&run))
            .collect();
        println!("{skill} in {level} traffic, finished sprints: {lengths:?} characters");
        assert!(lengths.iter().all(|length| *length <= MOST_FOR_A_SPRINT));
        assert!(skill != Skill::Expert || !lengths.is_empty());
    }
}

#[test]
fn a_run_of_dawn_or_the_school_comes_back_whole_from_its_link() {
    let terms = Terms::from(Mode::Dawn).with_car(CarModel::Lancet).with_magnetism(75);
    let dawn = freeway("tokyo rain", Mode::Dawn).with_terms(terms);
    let on_a_track = SchoolEvent::all().iter().find(|event| !event.setup().course.is_endless());
    for setup in [dawn, SchoolEvent::all()[2].setup(), on_a_track.unwrap().setup()] {
        let run = modelled(&setup, Skill::Average);
        println!(
            "{}: {:.0} s, {} characters",
            setup.terms.mode,
            run.outcome().seconds(),
            length_of(&run)
        );
        assert_eq!(*run.setup(), setup);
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
