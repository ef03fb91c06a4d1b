//! A sprint's or a time trial's medals, and the rivals that drive at their pace.

use std::{fmt, sync::Arc};

use content::steps::{finish, pause};
use course::Course;
use sim::{Autopilot, End, Mode, Setup, Simulation, TICK_SECONDS, TICKS_PER_SECOND, Terms};

use crate::{Driver, Outcome, Recorder, Run, steps::TICKS_PER_STEP};

/// A rival aims to finish this many seconds inside its medal's time, so that beating it wins the
/// medal. It tries the next margin if traffic holds it up at the very end.
const MARGINS: [f64; 5] = [0.05, 0.25, 0.45, 1.0, 2.0];
/// If the autopilot gets no further for this many ticks, it cannot drive the road.
const GIVE_UP: u32 = 90 * TICKS_PER_SECOND;
/// The longest race that has medals, in metres. A longer one would take too long to work out.
const LONGEST: f64 = 200_000.0;

/// A prize for a time. The best medal is the least in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Medal {
    /// It is won within 106% of the autopilot's time.
    Gold,
    /// It is won within 120% of the autopilot's time.
    Silver,
    /// It is won within 150% of the autopilot's time.
    Bronze,
}

impl Medal {
    /// Every medal, from the best.
    pub const ALL: [Medal; 3] = [Medal::Gold, Medal::Silver, Medal::Bronze];

    /// Its time, in per cent of the autopilot's.
    fn percent(self) -> u32 {
        [106, 120, 150][self as usize]
    }
}

impl fmt::Display for Medal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["gold", "silver", "bronze"][*self as usize])
    }
}

/// The times to beat on one course, under that course's rules.
#[derive(Clone)]
pub struct Medals {
    course: Arc<Course>,
    terms: Terms,
    autopilot_ticks: u32,
}

impl Medals {
    /// Has the autopilot drive the sprint, or so many laps. There are none if it cannot finish.
    pub fn new(course: Arc<Course>, laps: u8) -> Option<Self> {
        finish(Self::in_steps(course, laps))
    }

    /// Does the work of [`Medals::new`] in [steps](content::steps).
    pub async fn in_steps(course: Arc<Course>, laps: u8) -> Option<Self> {
        let terms = medal_terms(&course, laps);
        terms.finish(&course).filter(|metres| *metres <= LONGEST)?;
        let outcome = race(&course, terms, Autopilot::new(Default::default())).await.outcome;
        (outcome.end == End::Finished).then_some(Self {
            autopilot_ticks: outcome.ticks,
            terms,
            course,
        })
    }

    /// Whether these are the medals of a setup's course, rules and laps, and so can be used again.
    pub fn is_for(&self, setup: &Setup) -> bool {
        setup.is_on(&self.course) && self.terms == medal_terms(&self.course, setup.terms.laps)
    }

    /// The longest time that wins a medal.
    pub fn seconds(&self, medal: Medal) -> f64 {
        f64::from(self.ticks(medal)) * TICK_SECONDS
    }

    /// The best medal that a result wins.
    pub fn won_by(&self, outcome: &Outcome) -> Option<Medal> {
        let wins =
            |medal: &Medal| outcome.end == End::Finished && outcome.ticks <= self.ticks(*medal);
        Medal::ALL.into_iter().find(wins)
    }

    /// A real drive through the same traffic, which finishes as that medal's time runs out.
    pub fn rival(&self, medal: Medal) -> Run {
        finish(self.rival_in_steps(medal))
    }

    /// Does the work of [`Medals::rival`] in [steps](content::steps).
    pub async fn rival_in_steps(&self, medal: Medal) -> Run {
        let paced = |early: f64| {
            let pilot = Autopilot::new(Default::default());
            race(&self.course, self.terms, pilot.finishing_at(self.seconds(medal) - early))
        };
        for margin in MARGINS {
            let run = paced(margin).await;
            if self.won_by(run.outcome()).is_some_and(|won| won <= medal) {
                return run;
            }
        }
        paced(self.seconds(medal)).await
    }

    fn ticks(&self, medal: Medal) -> u32 {
        self.autopilot_ticks * medal.percent() / 100
    }
}

/// Medals are set with traffic and the usual assist, whatever the player has chosen.
fn medal_terms(course: &Course, laps: u8) -> Terms {
    Setup::on(course, Terms::from(Mode::Sprint).with_laps(laps)).terms
}

async fn race(course: &Arc<Course>, terms: Terms, mut pilot: Autopilot) -> Run {
    if let Some(race) = course.race() {
        race.prepare_line().await;
    }
    let mut sim = Simulation::new(course.clone(), terms);
    let mut recorder = Recorder::new(course.clone(), Driver::Autopilot, sim.state());
    let (mut reached, mut reached_at) = (0.0, 0);
    while sim.state().end.is_none() && sim.state().tick < reached_at + GIVE_UP {
        if sim.state().furthest > reached + 1.0 {
            (reached, reached_at) = (sim.state().furthest, sim.state().tick);
        }
        if sim.state().tick.is_multiple_of(TICKS_PER_STEP) {
            pause().await;
        }
        let command = pilot.command(sim.world());
        sim.step(command);
        recorder.record(command, sim.state());
    }
    recorder.finish(sim.state())
}
