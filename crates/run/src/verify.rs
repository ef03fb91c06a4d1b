//! Proves a run by driving its commands again.

use std::{borrow::Borrow, sync::Arc};

use course::{Course, Rules};
use sim::{Command, Simulation, State, TICK_SECONDS};

use crate::{
    Run,
    minute::{HASH_EVERY, Minute, SAMPLE_EVERY, TICKS_PER_MINUTE},
    record::{note_split, outcome_of},
    trace::Sample,
};

/// Why a run is not proven. Each message is written to follow the name of the run's file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unproven {
    /// The run is not what its commands give.
    #[error(
        "fails verification: its {what} differs from the simulation at {:.2} s (tick {tick}); use the file as it was first saved",
        f64::from(*tick) * TICK_SECONDS
    )]
    Mismatch {
        /// The first tick at which the two differ.
        tick: u32,
        /// The part of the run that differs.
        what: &'static str,
    },
    /// The run was driven under this version of the rules, which is older than any release's.
    #[error(
        "cannot be proven, because it was driven under rules version {0} and the oldest that this game has is version {oldest}; it can still be watched and raced",
        oldest = Rules::ALL[0].number()
    )]
    OlderRules(u16),
}

/// Checks every trace sample, state hash and split, and then the result, under the run's own rules.
pub fn verify(run: &Run) -> Result<(), Unproven> {
    Verifier::new(run)?.advance(u32::MAX).map(drop)
}

/// How far a [`Verifier`] or a [`TimelineBuilder`](crate::TimelineBuilder) has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The ticks that have been dealt with.
    pub ticks: u32,
    /// The ticks that the run has.
    pub total_ticks: u32,
}

impl Progress {
    /// Whether the whole run has been dealt with, its result included.
    pub fn is_done(self) -> bool {
        self.ticks == self.total_ticks
    }

    /// The share of the work that is done, from 0 to 1.
    pub fn share(self) -> f64 {
        if self.is_done() { 1.0 } else { f64::from(self.ticks) / f64::from(self.total_ticks) }
    }
}

/// Does the work of [`verify`] in steps, so that a long run holds up no frame and no other job.
/// To stop it, drop it.
///
/// `R` is a [`Run`], or anything that lends one, such as a reference or an `Arc`.
///
/// ```
/// # use nightlane_run::{Run, Unproven, Verifier};
/// /// Gives `None` if `keep_going` calls the work off.
/// fn prove(run: &Run, keep_going: impl Fn(f64) -> bool) -> Result<Option<()>, Unproven> {
///     let mut verifier = Verifier::new(run)?;
///     loop {
///         let progress = verifier.advance(1200)?;
///         if progress.is_done() {
///             return Ok(Some(()));
///         } else if !keep_going(progress.share()) {
///             return Ok(None);
///         }
///     }
/// }
/// ```
pub struct Verifier<R = Run> {
    run: R,
    sim: Simulation,
    /// The minute that holds the latest tick.
    minute: Minute,
    splits: Vec<u32>,
    /// This is set at the first mismatch, or once the result has been checked.
    verdict: Option<Result<(), Unproven>>,
}

impl<R: Borrow<Run>> Verifier<R> {
    /// Builds the run's course and puts the car on the start line. It simulates no tick.
    pub fn new(run: R) -> Result<Self, Unproven> {
        let stored: &Run = run.borrow();
        if !stored.has_current_rules() {
            return Err(Unproven::OlderRules(stored.rules_version));
        }
        let course = Arc::new(stored.setup.build_course());
        Self::on(run, course)
    }

    /// The course must be the run's own, and this game must have the run's rules.
    pub(crate) fn on(run: R, course: Arc<Course>) -> Result<Self, Unproven> {
        let stored: &Run = run.borrow();
        let sim = Simulation::new(course, stored.setup.terms);
        check(stored.start == Sample::of(sim.state(), Command::default()), 0, "trace")?;
        Ok(Self { run, sim, minute: Minute::default(), splits: Vec::new(), verdict: None })
    }

    /// Checks up to `budget` more ticks. The run is proven once this gives a [`Progress`] that
    /// [is done](Progress::is_done). After that, or after an error, it gives the same answer again.
    pub fn advance(&mut self, budget: u32) -> Result<Progress, Unproven> {
        self.advance_and_watch(budget, |_| ())
    }

    /// Advances, and shows `watch` the state after each tick.
    pub(crate) fn advance_and_watch(
        &mut self,
        budget: u32,
        mut watch: impl FnMut(&State),
    ) -> Result<Progress, Unproven> {
        let total_ticks = self.run.borrow().outcome.ticks;
        let ticks = self.state().tick.saturating_add(budget).min(total_ticks);
        if self.verdict.is_none() {
            let checked = (self.state().tick..ticks).try_for_each(|tick| {
                watch(self.check_tick(tick)?);
                Ok(())
            });
            if checked.is_err() || ticks == total_ticks {
                self.verdict = Some(checked.and_then(|()| self.check_result()));
            }
        }
        self.verdict.clone().unwrap_or(Ok(())).map(|()| Progress { ticks, total_ticks })
    }

    pub(crate) fn state(&self) -> &State {
        self.sim.state()
    }

    pub(crate) fn into_run(self) -> R {
        self.run
    }

    /// Runs the tick that follows the first `done`, and checks all that the run stores about it.
    fn check_tick(&mut self, done: u32) -> Result<&State, Unproven> {
        let (run, in_minute) = (self.run.borrow(), done % TICKS_PER_MINUTE);
        if in_minute == 0 {
            self.minute = run.minute((done / TICKS_PER_MINUTE) as usize);
        }
        let command = self.minute.commands.get(in_minute as usize).copied();
        let command = command.filter(|_| self.sim.state().end.is_none());
        let command = command.ok_or(Unproven::Mismatch { tick: done, what: "length" })?;
        self.sim.step(command);

        let state = self.sim.state();
        if state.tick.is_multiple_of(SAMPLE_EVERY) {
            let stored = self.minute.trace.get((in_minute / SAMPLE_EVERY) as usize);
            check(stored == Some(&Sample::of(state, command)), state.tick, "trace")?;
        }
        if state.tick.is_multiple_of(HASH_EVERY) {
            let stored = self.minute.hashes.get((in_minute / HASH_EVERY) as usize);
            check(stored == Some(&state.hash()), state.tick, "state hash")?;
        }
        note_split(&mut self.splits, self.sim.course(), state);
        if self.splits.last() == Some(&state.tick) {
            let stored = run.outcome.splits.get(self.splits.len() - 1);
            check(stored == Some(&state.tick), state.tick, "split")?;
        }
        Ok(state)
    }

    fn check_result(&self) -> Result<(), Unproven> {
        let (run, state) = (self.run.borrow(), self.state());
        check(run.outcome == outcome_of(state, self.splits.clone()), state.tick, "result")
    }
}

fn check(same: bool, tick: u32, what: &'static str) -> Result<(), Unproven> {
    if same { Ok(()) } else { Err(Unproven::Mismatch { tick, what }) }
}
