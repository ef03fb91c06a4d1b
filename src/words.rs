//! Figures as people read them. The HUD, the menus and the command line all use these, so that
//! one result never shows as two numbers.

use run::Summary;
use sim::{End, Mode, Terms};

use crate::profile::Units;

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
        (Mode::Sprint, End::Finished) => clock(run.outcome.seconds()),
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
pub fn terms(terms: Terms) -> String {
    let usual = Terms::from(terms.mode);
    let assist = (terms.magnetism_percent != usual.magnetism_percent)
        .then(|| format!("magnetism {}%", terms.magnetism_percent));
    let empty = (!terms.traffic).then(|| "no traffic".to_owned());
    [Some(terms.mode.to_string()), assist, empty]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(", ")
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
