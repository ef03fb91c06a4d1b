//! A run's result as JSON. Scripts rely on the fields' names and order, so fields are only added.

use std::fmt::Display;

use serde::Serialize;
use sim::{CarModel, End, Failure, TICK_SECONDS, TrafficLevel};

use crate::Summary;

/// One line of `--json`. A report with no run has only `ok`, `file` and `error`.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Report {
    ok: bool,
    #[serde(flatten)]
    run: Option<RunFields>,
    file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    record: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped_by: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct RunFields {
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
    /// The race time at each kilometre of the freeway, or each sector of any other course.
    splits: Vec<f64>,
    /// The seconds that each whole lap took.
    laps: Vec<f64>,
    best_lap: Option<f64>,
    rules: u16,
    car: CarModel,
    traffic_level: TrafficLevel,
    /// The number of the school's event.
    event: Option<u8>,
}

impl Report {
    /// Starts a report on a file, which may be named by a path or an address. `run` is `None` if
    /// the file could not be read.
    pub fn new(file: impl Display, run: Option<&Summary>) -> Self {
        let (file, run) = (file.to_string(), run.map(RunFields::of));
        Self { ok: true, run, file, record: None, error: None, stopped_by: None }
    }

    /// Says why the run could not be read or proven, and makes `ok` false.
    pub fn with_error(self, error: impl Display) -> Self {
        Self { ok: false, error: Some(error.to_string()), ..self }
    }

    /// Says whether the run holds a record.
    pub fn with_record(self, is_record: bool) -> Self {
        Self { record: Some(is_record), ..self }
    }

    /// Says why the rules stopped the run, if they did. Its file does not hold this.
    pub fn with_failure(self, failure: Option<Failure>) -> Self {
        let cause = |failure: Failure| match failure {
            Failure::OutOfTime => "clock",
            Failure::TaskUndone => "task",
            _ => "rules",
        };
        Self { stopped_by: failure.map(cause), ..self }
    }

    /// The report as one line of JSON, with no line break at its end.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a report is plain values")
    }
}

impl RunFields {
    fn of(run: &Summary) -> Self {
        let Summary { setup, driver, outcome, .. } = run;
        let seconds = |ticks: u32| f64::from(ticks) * TICK_SECONDS;
        Self {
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
            best_lap: run.best_lap().map(seconds),
            rules: run.rules_version,
            car: setup.terms.car,
            traffic_level: setup.terms.level,
            event: setup.terms.school_event().map(|event| event.number),
        }
    }
}
