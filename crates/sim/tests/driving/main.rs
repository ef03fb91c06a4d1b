//! How the car behaves, through commands alone.

mod autopilot;
mod barriers;
mod contact;
mod exactness;
mod forks;
mod handling;
mod rules;
mod rules3;
mod score;
mod streaming;
mod tracks;
mod traffic;

use std::sync::Arc;

use course::{Course, CourseId, Place};
use land::Seed;
use nightlane_sim::{Command, Footing, Mode, Simulation, State, Terms};
use road::{Kind, Side};

fn course(seed: impl ToString) -> Arc<Course> {
    Arc::new(Course::new(CourseId::Freeway(seed.to_string().parse().unwrap())))
}

fn empty_road() -> Terms {
    Terms::from(Mode::Cruise).with_traffic(false)
}

/// A car already moving, in the lane just right of the reference line.
fn rolling(
    course: &Arc<Course>,
    s: f64,
    speed: f64,
    adjust: impl FnOnce(&mut State),
) -> Simulation {
    let mut state = State::placed(course, empty_road(), Place { branch: Side::Right, s });
    state.car.speed = speed;
    adjust(&mut state);
    Simulation::resume(course.clone(), state)
}

/// Steers while holding a speed.
fn cruise(sim: &mut Simulation, speed: f64, steer: f64) {
    let throttle = (speed - sim.state().car.speed) * 2.0 + 0.2;
    sim.step(Command::new(steer, throttle, 0.0));
}

fn footing(sim: &Simulation) -> &Footing {
    sim.world().resource()
}

fn first(course: &Course, kind: Kind) -> f64 {
    let forks = Default::default();
    course.route(&forks).find(|piece| piece.segment.kind == kind).unwrap().segment.start
}

/// A driver who does anything at all, a fraction of a second at a time, but mostly goes forward.
fn restless(seed: u32) -> impl Iterator<Item = Command> {
    let mut dice = Seed::from_text("restless").at(seed.into()).dice();
    std::iter::repeat_with(move || {
        let steer = if dice.chance(0.5) { dice.within(1.3) } else { 0.0 };
        let brake = if dice.chance(0.12) { 1.0 } else { 0.0 };
        let command = Command::new(steer, dice.between(0.5, 2.0) * (1.0 - brake), brake);
        let command = command.with_handbrake(dice.chance(0.1)).with_reset(dice.chance(0.004));
        std::iter::repeat_n(command, dice.between(1.0, 150.0) as usize)
    })
    .flatten()
}
