//! Dawn's clock. It comes from each leg's length and a pace, and never from the autopilot, so a
//! better autopilot changes no run.

use std::sync::{Arc, LazyLock};

use course::Course;
use serde::Deserialize;

use crate::{Dawn, DawnProgress, Mode, State, TICK_SECONDS, Terms};

static CLOCK: LazyLock<ClockSpec> = LazyLock::new(|| content::embedded!("rules/v3/dawn.ron"));

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ClockSpec {
    /// The mean speed that uses up each leg's time exactly, in normal traffic. A leg ends at a
    /// fork's nose or at its merge.
    paces_mps: [f64; 2 * Dawn::FORKS],
    /// What a crash takes off the clock. The speed that it loses is made up too soon to matter.
    crash_s: f64,
    /// What the paces are multiplied by in light, normal and heavy traffic.
    by_level: [f64; 3],
}

/// The whole seconds that are given for a leg, which is counted from 0.
pub(crate) fn seconds_for(leg: usize, metres: f64, terms: Terms) -> f64 {
    libm::round(metres / (CLOCK.paces_mps[leg] * CLOCK.by_level[terms.level as usize]))
}

/// Sets the clock of a new state, if its mode has one.
pub(super) fn wind(state: &mut State, course: &Course) {
    let plan = (state.terms.mode == Mode::Dawn).then(|| Dawn::on(course, state.terms)).flatten();
    state.v3.dawn = plan.as_ref().map(|plan| DawnProgress {
        seconds_left: plan.start_seconds,
        checkpoints: 0,
        added: None,
        lost: None,
        route: [None; Dawn::FORKS],
        pays_double: false,
    });
    state.v3.dawn_plan = plan.map(Arc::new);
}

/// Runs the clock for one tick, and notes any checkpoint and branch.
pub(super) fn run_down(state: &mut State) {
    let (Some(progress), Some(plan)) = (&mut state.v3.dawn, &state.v3.dawn_plan) else { return };
    (progress.added, progress.lost) = (None, None);
    if state.end.is_some() {
        return;
    }
    // A grace is at its full length only in the tick of the crash that begins it.
    progress.lost = (state.v3.recovery.grace() == 1.0).then_some(CLOCK.crash_s);
    let spent = TICK_SECONDS + progress.lost.unwrap_or(0.0);
    progress.seconds_left = (progress.seconds_left - spent).max(0.0);
    let next = plan.checkpoints.get(progress.checkpoints);
    if let Some(checkpoint) = next.filter(|checkpoint| state.furthest >= checkpoint.s) {
        progress.checkpoints += 1;
        progress.seconds_left += checkpoint.seconds;
        progress.added = Some(checkpoint.seconds).filter(|seconds| *seconds > 0.0);
    }

    // An odd number of checkpoints ends with a nose.
    let (fork, branch) = (progress.checkpoints / 2, state.car.place.branch);
    let is_on_a_branch = progress.checkpoints % 2 == 1;
    if is_on_a_branch {
        progress.route[fork] = Some(branch);
    }
    progress.pays_double = is_on_a_branch && branch == plan.forks[fork].heavy;
}
