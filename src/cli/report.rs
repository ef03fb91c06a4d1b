//! A run's result as one line for people. `run::Report` is the one for programs.

use run::Summary;
use sim::{Failure, State};

use crate::format;

pub fn summary(run @ Summary { setup, driver, outcome, .. }: &Summary) -> String {
    let medal = run.school_medal().map(|medal| format!(", {medal} medal"));
    let points = format::is_scored(setup.terms)
        .then(|| format!(", {} points", format::points(outcome.score)));
    let best_lap = run.best_lap().map(|ticks| format!(", best lap {}", format::ticks(ticks)));
    format!(
        "{:.2} km in {}{}{}, {} by {driver}, {} on {}, hash {:016x}",
        outcome.metres / 1000.0,
        format::clock(outcome.seconds()),
        points.or(best_lap).unwrap_or_default(),
        medal.unwrap_or_default(),
        format::ending(outcome.end),
        format::terms(setup),
        format::course(&setup.course),
        outcome.hash,
    )
}

/// Says why the rules stopped a run, if they did. Its file does not hold this.
pub fn why_stopped(state: &State) -> Option<String> {
    let cause = match (state.failure()?, state.terms.school_event().zip(state.task())) {
        (Failure::OutOfTime, _) => "the clock ran out".to_owned(),
        (_, Some((event, task))) if task.needed > 1 => {
            format!("the task got to {} of {}: {}", task.done, task.needed, event.goal)
        }
        (_, Some((event, _))) => format!("the task was not done: {}", event.goal),
        (_, None) => return None,
    };
    Some(format!("stopped because {cause}"))
}
