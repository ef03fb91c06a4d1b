//! The medals of a sprint, a time trial, Dawn or an event of the school, and the rivals that drive
//! at a medal's pace.

use std::sync::Arc;

use content::steps::{finish, pause};
use course::{Course, Forks};
use sim::{Autopilot, Dawn, End, Mode, Setup, Simulation, TICK_SECONDS, TICKS_PER_SECOND, Terms};

use crate::{Driver, Medal, Outcome, Recorder, Run, Target, medal::Limits, steps::TICKS_PER_STEP};

/// A rival aims to finish this many seconds inside its medal's time, so that beating it wins the
/// medal. It tries the next margin if traffic holds it up at the very end, which
/// heavy traffic can do for many seconds.
const MARGINS: [f64; 8] = [0.05, 0.25, 0.45, 1.0, 2.0, 4.0, 8.0, 16.0];
/// If the autopilot gets no further for this many ticks, it cannot drive the road.
const GIVE_UP: u32 = 90 * TICKS_PER_SECOND;
/// The longest race that has medals, in metres. A longer one would take too long to work out.
const LONGEST: f64 = 200_000.0;

/// The results to beat on one course, under that course's rules and at one level of traffic. All
/// the cars share them.
#[derive(Clone)]
pub struct Medals {
    course: Arc<Course>,
    terms: Terms,
    limits: Limits,
}

impl Medals {
    /// Has the autopilot drive the sprint in normal traffic, or so many laps. There are none if it
    /// cannot finish a track.
    pub fn new(course: Arc<Course>, laps: u8) -> Option<Self> {
        finish(Self::in_steps(course, laps))
    }

    /// Does the work of [`Medals::new`] in [steps](content::steps).
    pub async fn in_steps(course: Arc<Course>, laps: u8) -> Option<Self> {
        Self::for_terms_in_steps(course, Terms::from(Mode::Sprint).with_laps(laps)).await
    }

    /// The medals of a run with some terms. The autopilot sets those of a sprint or a time trial by
    /// its time, and those of Dawn by its score. An event of the school brings its own. An endless
    /// run and a cruise have none.
    pub fn for_terms(course: Arc<Course>, terms: Terms) -> Option<Self> {
        finish(Self::for_terms_in_steps(course, terms))
    }

    /// Does the work of [`Medals::for_terms`] in [steps](content::steps).
    pub async fn for_terms_in_steps(course: Arc<Course>, terms: Terms) -> Option<Self> {
        let terms = Setup::on(&course, terms).terms;
        if matches!(terms.mode, Mode::Endless | Mode::Cruise) {
            return None;
        }
        let terms = medal_terms(&course, terms);
        if let Some(limits) = Limits::of_school(terms) {
            return Some(Self { course, terms, limits });
        }
        let finish = terms.finish(&course).filter(|metres| *metres <= LONGEST)?;
        let outcome = race(&course, terms, pace_setter(&course, terms)).await.outcome;
        // Every freeway can be driven, so a mishap in its traffic must not cost a seed its medals.
        let counts = outcome.end == End::Finished || course.id().is_endless();
        counts.then(|| Self { limits: Limits::set_by(&outcome, terms.mode, finish), course, terms })
    }

    /// Whether these are the medals of a setup, and so can be used again. Its car and its magnetism
    /// make no difference.
    pub fn is_for(&self, setup: &Setup) -> bool {
        setup.is_on(&self.course) && self.terms == medal_terms(&self.course, setup.terms)
    }

    /// What wins a medal.
    pub fn target(&self, medal: Medal) -> Target {
        match self.limits {
            Limits::MostTicks(ticks) => {
                Target::Seconds(f64::from(ticks[medal as usize]) * TICK_SECONDS)
            }
            Limits::LeastPoints(points) => Target::Points(points[medal as usize]),
        }
    }

    /// The longest time that wins a medal. It is infinite for one that is won by points.
    pub fn seconds(&self, medal: Medal) -> f64 {
        match self.target(medal) {
            Target::Seconds(seconds) => seconds,
            Target::Points(_) => f64::INFINITY,
        }
    }

    /// The best medal that a result wins.
    pub fn won_by(&self, outcome: &Outcome) -> Option<Medal> {
        self.limits.won_by(outcome)
    }

    /// Whether a rival can drive at each medal's pace. None can in Dawn or in the school.
    pub fn has_rivals(&self) -> bool {
        self.terms.mode.is_timed()
    }

    /// A real drive through the same traffic, which finishes as that medal's time runs out. If
    /// these medals [have no rivals](Medals::has_rivals), it is the autopilot's own drive.
    pub fn rival(&self, medal: Medal) -> Run {
        finish(self.rival_in_steps(medal))
    }

    /// Does the work of [`Medals::rival`] in [steps](content::steps).
    pub async fn rival_in_steps(&self, medal: Medal) -> Run {
        let pilot = pace_setter(&self.course, self.terms);
        if !self.has_rivals() {
            return race(&self.course, self.terms, pilot).await;
        }
        let paced = |early: f64| {
            race(&self.course, self.terms, pilot.clone().finishing_at(self.seconds(medal) - early))
        };
        for margin in MARGINS {
            let run = paced(margin).await;
            if self.won_by(run.outcome()).is_some_and(|won| won <= medal) {
                return run;
            }
        }
        paced(self.seconds(medal)).await
    }
}

/// Medals are set in the usual car, with traffic and the usual assist, whatever the player has
/// chosen. An event of the school has its own car and traffic.
fn medal_terms(course: &Course, chosen: Terms) -> Terms {
    let mode =
        if matches!(chosen.mode, Mode::Dawn | Mode::School) { chosen.mode } else { Mode::Sprint };
    let mut terms = Terms::from(mode).with_laps(chosen.laps).with_level(chosen.level);
    terms.event = chosen.event;
    Setup::on(course, terms).terms
}

/// In Dawn the autopilot takes every heavy branch, so that its score means the same on every seed.
fn pace_setter(course: &Course, terms: Terms) -> Autopilot {
    let heavy_route = |dawn: Dawn| {
        let letters: String = dawn.forks.iter().map(|at| at.heavy.pick(['L', 'R'])).collect();
        letters.parse::<Forks>().ok()
    };
    let dawn = (terms.mode == Mode::Dawn).then(|| Dawn::on(course, terms)).flatten();
    Autopilot::new(dawn.and_then(heavy_route).unwrap_or_default())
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
