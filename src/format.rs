//! Figures as people read them. The HUD, the menus and the command line all use these, so that
//! one result never shows as two numbers.

use course::{CourseId, Rules};
use jiff::Timestamp;
use road::Side;
use run::{Summary, Target};
use serde::{Deserialize, Serialize};
use sim::{End, Mode, Setup, TICK_SECONDS, Task, TaskProgress, Terms, TrafficLevel};

use crate::platform;

const METRES_IN_A_MILE: f64 = 1609.344;
const METRES_IN_A_FOOT: f64 = 0.3048;

/// The player's choice of speed, which brings its distances and lengths with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Units {
    Kmh,
    Mph,
}

/// A unit of length, such as the foot.
#[derive(Clone, Copy)]
pub struct Unit {
    pub metres: f64,
    pub symbol: &'static str,
}

impl Units {
    /// Gives a figure and its unit's symbol.
    pub fn speed(self, metres_per_second: f64) -> (f64, &'static str) {
        let per_hour = 3600.0 * metres_per_second / self.long().metres;
        (per_hour, if self == Units::Kmh { "km/h" } else { "mph" })
    }

    /// Gives the unit for distances along a road.
    pub fn long(self) -> Unit {
        match self {
            Units::Kmh => Unit { metres: 1000.0, symbol: "km" },
            Units::Mph => Unit { metres: METRES_IN_A_MILE, symbol: "mi" },
        }
    }

    /// Gives the unit for heights and widths.
    pub fn short(self) -> Unit {
        match self {
            Units::Kmh => Unit { metres: 1.0, symbol: "m" },
            Units::Mph => Unit { metres: METRES_IN_A_FOOT, symbol: "ft" },
        }
    }
}

/// Writes a race time, to the hundredth of a second.
pub fn clock(seconds: f64) -> String {
    let hundredths = (seconds * 100.0).round() as u64;
    let (minutes, rest) =
        (hundredths / 6000, format!("{:02}.{:02}", hundredths / 100 % 60, hundredths % 100));
    if minutes < 60 {
        format!("{minutes}:{rest}")
    } else {
        format!("{}:{:02}:{rest}", minutes / 60, minutes % 60)
    }
}

/// Writes seconds behind with a plus sign, and seconds ahead with a minus.
pub fn gap(seconds: f64) -> String {
    let rounded = (seconds * 100.0).round() / 100.0;
    format!("{}{:.2}", if rounded < 0.0 { '\u{2212}' } else { '+' }, rounded.abs())
}

/// Only a whole car is at 0%, and only a wreck at 100%.
pub fn damage(share: f64) -> String {
    format!("damage {:.0}%", (100.0 * share).floor().max(1.0))
}

/// Writes a score in groups of three digits.
pub fn points(points: u64) -> String {
    if points < 1000 {
        points.to_string()
    } else {
        format!("{},{:03}", self::points(points / 1000), points % 1000)
    }
}

pub fn distance(units: Units, metres: f64, decimals: usize) -> String {
    let unit = units.long();
    format!("{:.decimals$} {}", metres / unit.metres, unit.symbol)
}

/// Writes a height or a width, to a tenth of its unit.
pub fn length(units: Units, metres: f64) -> String {
    let unit = units.short();
    // Adding zero turns a negative zero into a plain one.
    format!("{} {}", (10.0 * metres / unit.metres).round() / 10.0 + 0.0, unit.symbol)
}

/// Whether a run on these terms is judged by its score.
pub fn is_scored(terms: Terms) -> bool {
    terms.mode != Mode::Cruise && !terms.is_timed()
}

/// Writes the one figure that a run is judged by.
pub fn result(run: &Summary, units: Units) -> String {
    match (run.setup.terms, run.outcome.end) {
        (terms, _) if is_scored(terms) => points(run.outcome.score),
        (terms, End::Finished) if terms.is_timed() => clock(run.outcome.seconds()),
        _ => distance(units, run.outcome.metres, 2),
    }
}

/// Writes the result that a medal needs.
pub fn target(target: Target) -> String {
    match target {
        Target::Seconds(seconds) => clock(seconds),
        Target::Points(score) => points(score),
        _ => String::new(),
    }
}

/// Says what a lesson asks for, and how much of it is done. Some ask only for their finish.
pub fn task(task: Task, TaskProgress { done, needed, .. }: TaskProgress) -> Option<String> {
    let counted = match task {
        Task::Overtakes(_) => "Vehicles passed",
        Task::ClosePasses(_) => "Close passes",
        Task::Threads(_) => "Threads",
        Task::Slingshots(_) => "Slingshots",
        Task::Drifts(_) => "Drifts",
        Task::BoostSeconds(_) => "Seconds of boost",
        Task::Branch(side) => return Some(format!("Take the {} branch", self::side(side))),
        Task::NoHits => return Some("No hits".into()),
        _ => return None,
    };
    Some(format!("{counted}  {done} / {needed}"))
}

pub fn side(side: Side) -> &'static str {
    side.pick(["left", "right"])
}

pub fn ending(end: End) -> &'static str {
    match end {
        End::Finished => "finished",
        End::Wrecked => "wrecked",
        _ => "stopped",
    }
}

/// Names the mode and the car, with whatever was unusual about the driving. Rules 2 have only one
/// car, and a lesson fixes its own.
pub fn terms(setup: &Setup) -> String {
    let (terms, usual) = (setup.terms, Terms::from(setup.terms.mode));
    let mode = match (terms.mode, setup.course.laps()) {
        (Mode::Trial, Some(_)) => counted(terms.laps.into(), "lap"),
        (Mode::School, _) => format!("lesson {}", terms.event),
        (mode, _) => self::mode(mode),
    };
    let is_free = setup.rules != Rules::V2 && terms.mode != Mode::School;
    let level = (terms.level != TrafficLevel::Normal).then(|| format!("{} traffic", terms.level));
    let car = is_free.then(|| terms.car.title().to_owned());
    let assist = (terms.magnetism_percent != usual.magnetism_percent)
        .then(|| format!("magnetism {}%", terms.magnetism_percent));
    let is_empty = !terms.traffic && setup.course.is_endless() && terms.mode != Mode::School;
    let empty = is_empty.then(|| "no traffic".to_owned());
    let parts = [Some(mode), level.filter(|_| is_free), car, assist, empty];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// Does as [`terms`] does, with the name that players know rules 2 by.
pub fn rules_and_terms(setup: &Setup) -> String {
    format!("{}{}", if setup.rules == Rules::V2 { "Classic " } else { "" }, terms(setup))
}

/// Gives a lesson's title, or else the course's name.
pub fn name(setup: &Setup) -> &str {
    setup.terms.school_event().map_or(setup.course.name(), |event| &event.title)
}

/// Does as [`noun`] does, but knows a lesson.
pub fn kind(setup: &Setup) -> &'static str {
    if setup.terms.mode == Mode::School { "lesson" } else { noun(&setup.course) }
}

pub fn mode(mode: Mode) -> String {
    if mode == Mode::Trial { "time trial".to_owned() } else { mode.to_string() }
}

/// Writes a number of things, as in "1 lap" and "3 laps".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Names what sort of course it is.
pub fn noun(course: &CourseId) -> &'static str {
    match course {
        CourseId::Freeway(_) => "seed",
        CourseId::Circuit(..) => "circuit",
        CourseId::Region(_) => "region",
        _ => "track",
    }
}

/// Names a course in full, as in `circuit "tokyo rain", width 14`.
pub fn course(course: &CourseId) -> String {
    let recipe =
        if let CourseId::Circuit(_, recipe) = course { recipe.to_string() } else { String::new() };
    format!("{} \"{}\"{recipe}", noun(course), course.name())
}

/// Writes a race time that was counted in ticks.
pub fn ticks(ticks: u32) -> String {
    clock(f64::from(ticks) * TICK_SECONDS)
}

pub fn date(when: Timestamp) -> String {
    platform::clock::local(when).strftime("%Y-%m-%d %H:%M").to_string()
}

pub fn capitalised(text: impl ToString) -> String {
    let text = text.to_string();
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Cuts text to at most so many characters, of which the last is then an ellipsis.
pub fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        text.to_owned()
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_carry_when_they_round() {
        assert_eq!(
            [0.0, 59.996, 83.25, 3723.5].map(clock),
            ["0:00.00", "1:00.00", "1:23.25", "1:02:03.50"]
        );
        assert_eq!([-0.004, 0.996, -1.5].map(gap), ["+0.00", "+1.00", "\u{2212}1.50"]);
        assert_eq!([999, 1000, 12_003_040].map(points), ["999", "1,000", "12,003,040"]);
        assert_eq!(distance(Units::Mph, 10_000.0, 2), "6.21 mi");
    }
}
