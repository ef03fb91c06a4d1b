//! Links: what they hold, what they survive and how long they are.

mod courses;
mod damage;
mod drivers;
mod examples;
mod messages;
mod runs;

use std::sync::Arc;

use content::steps::finish;
use course::{CourseId, track::built_in};
use nightlane_run::{Link, LinkError, Run};
use sim::{Mode, Setup};

fn keys_run() -> Run {
    Run::read(&include_bytes!("../corpus/runs/keys-freeway.run")[..]).unwrap()
}

fn freeway(seed: &str, mode: Mode) -> Setup {
    Setup::new(CourseId::Freeway(seed.parse().unwrap()), mode)
}

/// One link of each form that the game makes.
fn made_links() -> [Link; 3] {
    [
        Link::Course(freeway("tokyo rain & 50%25 zürich.", Mode::Sprint)),
        Link::Course(Setup::new(CourseId::Track(built_in()[0].clone()), Mode::Trial)),
        Link::of_run(&keys_run()).unwrap(),
    ]
}

fn proven(text: &str) -> Result<Run, LinkError> {
    let Link::Run(linked) = Link::read(text)? else { panic!("{text} is not a run") };
    let course = Arc::new(linked.setup().build_course());
    finish(linked.prove(course))
}
