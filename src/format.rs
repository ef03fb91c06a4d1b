//! Figures as people read them. The HUD, the menus and the command line all use these, so that
//! one result never shows as two numbers.

use course::CourseId;
use run::Summary;
use sim::{End, Mode, Setup, TICK_SECONDS, Terms};

use crate::save::Units;

/// A race time, to the hundredth of a second.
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

/// Seconds behind, or with a minus sign ahead.
pub fn gap(seconds: f64) -> String {
    let rounded = (seconds * 100.0).round() / 100.0;
    format!("{}{:.2}", if rounded < 0.0 { '\u{2212}' } else { '+' }, rounded.abs())
}

/// Only a whole car is at 0%, and only a wreck at 100%.
pub fn damage(share: f64) -> String {
    format!("damage {:.0}%", (100.0 * share).floor().max(1.0))
}

/// In groups of three digits.
pub fn points(points: u64) -> String {
    if points < 1000 {
        points.to_string()
    } else {
        format!("{},{:03}", self::points(points / 1000), points % 1000)
    }
}

pub fn distance(units: Units, metres: f64, decimals: usize) -> String {
    let (figure, unit) = units.distance(metres);
    format!("{figure:.decimals$} {unit}")
}

/// The one figure that a run is judged by.
pub fn result(run: &Summary, units: Units) -> String {
    match (run.setup.terms.mode, run.outcome.end) {
        (Mode::Endless, _) => points(run.outcome.score),
        (Mode::Sprint | Mode::Trial, End::Finished) => clock(run.outcome.seconds()),
        _ => distance(units, run.outcome.metres, 2),
    }
}

pub fn ending(end: End) -> &'static str {
    match end {
        End::Finished => "finished",
        End::Wrecked => "wrecked",
        _ => "stopped",
    }
}

/// A mode, with whatever was unusual about the driving.
pub fn terms(setup: &Setup) -> String {
    let (terms, usual) = (setup.terms, Terms::from(setup.terms.mode));
    let mode = match (terms.mode, setup.course.laps()) {
        (Mode::Trial, Some(_)) => laps(terms.laps),
        (mode, _) => self::mode(mode),
    };
    let assist = (terms.magnetism_percent != usual.magnetism_percent)
        .then(|| format!("magnetism {}%", terms.magnetism_percent));
    let empty =
        (!setup.terms.traffic && setup.course.is_endless()).then(|| "no traffic".to_owned());
    [Some(mode), assist, empty].into_iter().flatten().collect::<Vec<_>>().join(", ")
}

pub fn mode(mode: Mode) -> String {
    if mode == Mode::Trial { "time trial".to_owned() } else { mode.to_string() }
}

pub fn laps(count: u8) -> String {
    format!("{count} lap{}", if count == 1 { "" } else { "s" })
}

/// What sort of course it is.
pub fn noun(course: &CourseId) -> &'static str {
    match course {
        CourseId::Freeway(_) => "seed",
        CourseId::Circuit(..) => "circuit",
        CourseId::Region(_) => "region",
        _ => "track",
    }
}

/// Such as `circuit "tokyo rain", width 14`.
pub fn course(course: &CourseId) -> String {
    let recipe =
        if let CourseId::Circuit(_, recipe) = course { recipe.to_string() } else { String::new() };
    format!("{} \"{}\"{recipe}", noun(course), course.name())
}

/// A race time that was counted in ticks.
pub fn ticks(ticks: u32) -> String {
    clock(f64::from(ticks) * TICK_SECONDS)
}

pub fn date(when: std::time::SystemTime) -> String {
    jiff::Zoned::try_from(when)
        .map_or(String::new(), |when| when.strftime("%Y-%m-%d %H:%M").to_string())
}

pub fn capitalised(text: impl ToString) -> String {
    let text = text.to_string();
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Cut to so many characters, with an ellipsis.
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
