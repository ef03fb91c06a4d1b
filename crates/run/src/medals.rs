//! A sprint's medals, and the rivals that drive at their pace.

use std::{fmt, sync::Arc};

use course::Course;
use sim::{Autopilot, End, Mode, Setup, Simulation, TICK_SECONDS, TICKS_PER_SECOND};

use crate::{Driver, Outcome, Recorder, Run};

/// Seconds inside a medal's time that its rival aims for, so that beating the rival wins it.
/// It tries the next if traffic holds it up at the very end.
const MARGINS: [f64; 5] = [0.05, 0.25, 0.45, 1.0, 2.0];
/// No sprint takes the autopilot anything like this many ticks.
const GIVE_UP: u32 = 900 * TICKS_PER_SECOND;

/// From the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Medal {
    Gold,
    Silver,
    Bronze,
}

impl Medal {
    pub const ALL: [Medal; 3] = [Medal::Gold, Medal::Silver, Medal::Bronze];

    /// Of the autopilot's time.
    fn percent(self) -> u32 {
        [106, 120, 150][self as usize]
    }
}

impl fmt::Display for Medal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["gold", "silver", "bronze"][*self as usize])
    }
}

/// The times to beat on one course.
#[derive(Clone)]
pub struct Medals {
    course: Arc<Course>,
    autopilot_ticks: u32,
}

impl Medals {
    /// Has the autopilot drive the sprint.
    pub fn new(course: Arc<Course>) -> Self {
        let run = sprint(&course, Autopilot::new(Default::default()));
        Self { autopilot_ticks: run.outcome().ticks, course }
    }

    /// The longest time that wins a medal.
    pub fn seconds(&self, medal: Medal) -> f64 {
        f64::from(self.ticks(medal)) * TICK_SECONDS
    }

    pub fn won_by(&self, outcome: &Outcome) -> Option<Medal> {
        let wins =
            |medal: &Medal| outcome.end == End::Finished && outcome.ticks <= self.ticks(*medal);
        Medal::ALL.into_iter().find(wins)
    }

    /// A real drive through the same traffic, which finishes as that medal's time runs out.
    pub fn rival(&self, medal: Medal) -> Run {
        let paced = |early: f64| {
            let pilot = Autopilot::new(Default::default());
            sprint(&self.course, pilot.finishing_at(self.seconds(medal) - early))
        };
        let in_time = |run: &Run| self.won_by(run.outcome()).is_some_and(|won| won <= medal);
        MARGINS.into_iter().map(paced).find(in_time).unwrap_or_else(|| paced(self.seconds(medal)))
    }

    fn ticks(&self, medal: Medal) -> u32 {
        self.autopilot_ticks * medal.percent() / 100
    }
}

fn sprint(course: &Arc<Course>, mut pilot: Autopilot) -> Run {
    let setup = Setup::new(course.id().clone(), Mode::Sprint);
    let mut sim = Simulation::new(course.clone(), setup.terms);
    let mut recorder = Recorder::new(setup, Driver::Autopilot, sim.state());
    while sim.state().end.is_none() && sim.state().tick < GIVE_UP {
        let command = pilot.command(sim.world());
        sim.step(command);
        recorder.record(command, sim.state());
    }
    recorder.finish(sim.state())
}
