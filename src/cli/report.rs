//! A run's result, for people and for programs.

use run::Summary;
use serde::Serialize;
use sim::{End, Mode};

use super::output::say;
use crate::{failure::Failure, format, platform::File};

/// One line of `--json`. A run that could not be read has only `ok`, `file` and `error`.
#[derive(Serialize)]
struct Report {
    ok: bool,
    #[serde(flatten)]
    result: Option<Figures>,
    file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    record: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

#[derive(Serialize)]
struct Figures {
    course: String,
    mode: String,
    ticks: u32,
    seconds: f64,
    metres: f64,
    score: u64,
    end: End,
    hash: String,
    driver: String,
    traffic: bool,
    magnetism_percent: u8,
    /// Seconds at each kilometre of the freeway, or each sector of any other course.
    splits: Vec<f64>,
    /// Seconds that each whole lap took.
    laps: Vec<f64>,
    best_lap: Option<f64>,
}

pub fn json(file: &File, run: Option<&Summary>, failure: Option<&Failure>, record: Option<bool>) {
    let seconds = |ticks: u32| f64::from(ticks) * sim::TICK_SECONDS;
    let figures = |run @ Summary { setup, driver, outcome, .. }: &Summary| Figures {
        course: setup.course.to_string(),
        mode: setup.terms.mode.to_string(),
        ticks: outcome.ticks,
        seconds: outcome.seconds(),
        metres: outcome.metres,
        score: outcome.score,
        end: outcome.end,
        hash: format!("{:016x}", outcome.hash),
        driver: driver.to_string(),
        traffic: setup.terms.traffic,
        magnetism_percent: setup.terms.magnetism_percent,
        splits: outcome.splits.iter().copied().map(seconds).collect(),
        laps: run.laps().into_iter().map(seconds).collect(),
        best_lap: run.laps().into_iter().min().map(seconds),
    };
    let report = Report {
        ok: failure.is_none(),
        result: run.map(figures),
        file: file.to_string(),
        record,
        error: failure.map(Failure::to_string),
    };
    say(serde_json::to_string(&report).expect("a report is plain values"));
}

pub fn summary(run @ Summary { setup, driver, outcome, .. }: &Summary) -> String {
    let points = (setup.terms.mode == Mode::Endless)
        .then(|| format!(", {} points", format::points(outcome.score)));
    let best_lap =
        run.laps().into_iter().min().map(|ticks| format!(", best lap {}", format::ticks(ticks)));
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
