//! The three medals, and the results that win them.

use std::fmt;

use sim::{End, Mode, TICKS_PER_SECOND, Targets, Terms};

use crate::{Outcome, Run, Summary};

/// The times that win gold, silver and bronze, in per cent of the autopilot's.
const TIME_PERCENTS: [u32; 3] = [106, 120, 150];
/// The scores that win gold and silver in Dawn, in per cent of the autopilot's.
const DAWN_GOLD_PERCENT: u64 = 80;
const DAWN_SILVER_PERCENT: u64 = 40;

/// A prize for a finished run. The best medal is the least in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Medal {
    /// A race wins it within 106% of the autopilot's time.
    Gold,
    /// A race wins it within 120% of the autopilot's time.
    Silver,
    /// A race wins it within 150% of the autopilot's time, and Dawn by any finish.
    Bronze,
}

impl Medal {
    /// Every medal, from the best.
    pub const ALL: [Medal; 3] = [Medal::Gold, Medal::Silver, Medal::Bronze];
}

impl fmt::Display for Medal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["gold", "silver", "bronze"][*self as usize])
    }
}

/// What a finished run needs in order to win a medal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Target {
    /// This time or a shorter one.
    Seconds(f64),
    /// This score or a higher one. With 0, any finish wins.
    Points(u64),
}

/// The results that win gold, silver and bronze, in that order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Limits {
    MostTicks([u32; 3]),
    LeastPoints([u64; 3]),
}

impl Limits {
    pub(crate) fn of_school(terms: Terms) -> Option<Limits> {
        let ticks = |seconds: f64| (seconds * f64::from(TICKS_PER_SECOND)).round() as u32;
        match terms.school_event()?.targets {
            Targets::Seconds(times) => Some(Limits::MostTicks(times.map(ticks))),
            Targets::Points(scores) => Some(Limits::LeastPoints(scores)),
            _ => None,
        }
    }

    /// If the autopilot did not finish, the rest of the way is taken to go as its drive went.
    pub(crate) fn set_by(autopilot: &Outcome, mode: Mode, finish: f64) -> Limits {
        let scale = (finish / autopilot.metres.max(1.0)).max(1.0);
        if mode == Mode::Dawn {
            let score = (autopilot.score as f64 * scale) as u64;
            let percents = [DAWN_GOLD_PERCENT, DAWN_SILVER_PERCENT, 0];
            Limits::LeastPoints(percents.map(|percent| score * percent / 100))
        } else {
            let ticks = ((f64::from(autopilot.ticks) * scale) as u32).min(Run::MOST_TICKS);
            Limits::MostTicks(TIME_PERCENTS.map(|percent| ticks * percent / 100))
        }
    }

    pub(crate) fn won_by(self, outcome: &Outcome) -> Option<Medal> {
        let wins = |medal: &Medal| match self {
            Limits::MostTicks(ticks) => outcome.ticks <= ticks[*medal as usize],
            Limits::LeastPoints(points) => outcome.score >= points[*medal as usize],
        };
        Medal::ALL.into_iter().find(wins).filter(|_| outcome.end == End::Finished)
    }
}

impl Summary {
    /// The medal that it won, if it is a run of one of the school's events.
    pub fn school_medal(&self) -> Option<Medal> {
        Limits::of_school(self.setup.terms)?.won_by(&self.outcome)
    }
}
