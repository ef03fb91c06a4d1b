//! A run's result, for people and for programs.

use std::path::Path;

use run::{End, Run};
use serde::Serialize;

use super::output::say;
use crate::{failure::Failure, hud::clock};

/// One line of `--json`. A run that could not be read has only `ok`, `file` and `error`.
#[derive(Serialize)]
struct Report {
    ok: bool,
    #[serde(flatten)]
    result: Option<Figures>,
    file: String,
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
}

pub fn json(path: &Path, run: Option<&Run>, failure: Option<&Failure>) {
    let figures = |run: &Run| Figures {
        course: run.setup().course.to_string(),
        mode: run.setup().mode.to_string(),
        ticks: run.outcome().ticks,
        seconds: run.outcome().seconds(),
        metres: run.outcome().metres,
        score: run.outcome().score,
        end: run.outcome().end,
        hash: format!("{:016x}", run.outcome().hash),
    };
    let report = Report {
        ok: failure.is_none(),
        result: run.map(figures),
        file: path.display().to_string(),
        error: failure.map(Failure::to_string),
    };
    say(serde_json::to_string(&report).expect("a report is plain values"));
}

pub fn summary(run: &Run) -> String {
    let (setup, outcome) = (run.setup(), run.outcome());
    format!(
        "{:.2} km in {} by {}, {} on seed \"{}\", hash {:016x}",
        outcome.metres / 1000.0,
        clock(outcome.seconds()),
        run.driver(),
        setup.mode,
        setup.course.seed(),
        outcome.hash,
    )
}
