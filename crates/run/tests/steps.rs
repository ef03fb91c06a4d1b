//! Work that is done in steps takes many of them, and gives what the same work gives at once.

use std::{
    pin::pin,
    sync::Arc,
    task::{Context, Poll, Waker},
};

use course::{Course, CourseId, Forks, track::built_in};
use nightlane_run::{Ghost, Link, Medal, Medals, Run, Timeline, Unproven};
use sim::{Mode, Setup, Simulation};

/// Gives the number of polls and the result. The bounds are those that a task pool asks for.
fn polled<T>(future: impl Future<Output = T> + Send + 'static) -> (usize, T) {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    let mut polls = 1;
    loop {
        match future.as_mut().poll(&mut context) {
            Poll::Ready(result) => return (polls, result),
            Poll::Pending => polls += 1,
        }
    }
}

fn freeway(seed: &str) -> Arc<Course> {
    Arc::new(Course::new(CourseId::Freeway(seed.parse().unwrap())))
}

#[test]
fn a_course_in_steps_has_the_same_pieces_and_racing_line() {
    let seed = || "steps".parse().unwrap();
    for (id, least_polls) in [
        (CourseId::Region(seed()), 100),
        (CourseId::Circuit(seed(), Default::default()), 15),
        (CourseId::Track(built_in()[4].clone()), 15),
        (CourseId::Freeway(seed()), 2),
    ] {
        let setup = Setup::new(id, Mode::Cruise);
        let (polls, stepped) = polled(setup.build_course_in_steps());
        assert!(polls >= least_polls, "{} took {polls} polls", setup.course);
        assert!(setup.is_on(&stepped));

        let whole = setup.build_course();
        let pieces =
            |course: &Course| course.route(&Forks::default()).take(200).collect::<Vec<_>>();
        assert!(pieces(&stepped) == pieces(&whole), "{}", setup.course);
        let line = |course: &Course| course.race().map(|race| race.line().at(700.0).lateral);
        assert_eq!(line(&stepped), line(&whole));
    }
}

#[test]
fn medals_and_rivals_in_steps_are_the_same() {
    let course = freeway("steps");
    let whole = Medals::new(course.clone(), 0).unwrap();
    let (polls, stepped) = polled(Medals::in_steps(course, 0));
    let stepped = stepped.unwrap();
    assert!(polls > 50, "{polls}");
    assert_eq!(stepped.seconds(Medal::Gold), whole.seconds(Medal::Gold));

    let (polls, rival) = polled(async move { stepped.rival_in_steps(Medal::Silver).await });
    assert!(polls > 50, "{polls}");
    assert!(rival == whole.rival(Medal::Silver));
}

#[test]
fn a_timeline_in_steps_builds_a_course_only_if_it_is_given_another() {
    let run = Run::read(&include_bytes!("corpus/runs/tour-cruise.run")[..]).unwrap();
    let course = Arc::new(run.setup().build_course());
    let state_at_a_minute = |timeline: Result<Timeline, Unproven>| {
        let mut sim = Simulation::new(course.clone(), run.setup().terms);
        timeline.unwrap().seek(sim.world_mut(), 7200);
        sim.state().hash()
    };
    let (polls, given) = polled(Timeline::in_steps(run.clone(), course.clone()));
    let (more_polls, built) = polled(Timeline::in_steps(run.clone(), freeway("another")));
    assert!(polls > 10 && more_polls > polls + 100, "{polls} and {more_polls}");

    let whole = state_at_a_minute(Timeline::new(run.clone()));
    assert_eq!([state_at_a_minute(given), state_at_a_minute(built)], [whole; 2]);
}

#[test]
fn a_long_ghost_in_steps_is_the_same() {
    let run = Run::read(&include_bytes!("corpus/runs/over-100-km.run")[..]).unwrap();
    let whole = Ghost::new(&run);
    let (polls, stepped) = polled(async move { Ghost::in_steps(&run).await });
    assert!(polls > 2, "{polls}");
    assert_eq!(stepped.gap(90_000.0, 1000.0).unwrap(), whole.gap(90_000.0, 1000.0).unwrap());
}

#[test]
fn a_long_runs_link_in_steps_is_the_same() {
    let run = Run::read(&include_bytes!("corpus/runs/over-100-km.run")[..]).unwrap();
    let whole = Link::of_run(&run).unwrap();
    let (polls, stepped) = polled(async move { Link::of_run_in_steps(&run).await });
    assert!(polls > 5, "{polls}");
    assert!(stepped == Ok(whole));
}
