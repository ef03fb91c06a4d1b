//! A run's result as one line for people. `run::Report` is the one for programs.

use run::Summary;
use sim::Mode;

use crate::format;

pub fn summary(run @ Summary { setup, driver, outcome, .. }: &Summary) -> String {
    let points = (setup.terms.mode == Mode::Endless)
        .then(|| format!(", {} points", format::points(outcome.score)));
    let best_lap = run.best_lap().map(|ticks| format!(", best lap {}", format::ticks(ticks)));
    format!(
        "{:.2} km in {}{}, {} by {driver}, {} on {}, hash {:016x}",
        outcome.metres / 1000.0,
        format::clock(outcome.seconds()),
        points.or(best_lap).unwrap_or_default(),
        format::ending(outcome.end),
        format::terms(setup),
        format::course(&setup.course),
        outcome.hash,
    )
}
