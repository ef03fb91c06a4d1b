//! Where a run's score came from, and which way it went through Dawn's forks.

use road::Side;
use sim::{Dawn, Score, Source};

use crate::format;

#[derive(Clone, Default, PartialEq)]
pub struct Scorecard {
    /// Each is the name of a source with its points. Together they make the score.
    pub lines: Vec<(String, u64)>,
    pub route: Option<Route>,
}

#[derive(Clone, PartialEq)]
pub struct Route {
    /// The branch that was taken at each fork that the run reached.
    pub taken: Vec<Side>,
    /// The branch of every fork that pays double.
    pub heavy: Vec<Side>,
}

impl Scorecard {
    pub(super) fn of(score: &Score, route: Option<Route>) -> Scorecard {
        let line = |source: &Source| {
            let earned = score.earned(*source);
            let name = match source {
                Source::ClosePass if earned.count == 1 => "1 close pass".into(),
                Source::ClosePass => format!("{} close passes", earned.count),
                Source::Thread => format::counted(earned.count as usize, "thread"),
                Source::Slingshot => format::counted(earned.count as usize, "slingshot"),
                Source::Drift => format::counted(earned.count as usize, "drift"),
                Source::HeavyBranch => "Heavy branches".into(),
                Source::TimeLeft => "Time left".into(),
                _ => "Distance".into(),
            };
            (earned.points > 0).then_some((name, earned.points))
        };
        Scorecard { lines: Source::ALL.iter().filter_map(line).collect(), route }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty() && self.route.is_none()
    }
}

impl Route {
    pub(super) fn through(dawn: &Dawn, taken: impl IntoIterator<Item = Side>) -> Route {
        let heavy = dawn.forks.iter().map(|fork| fork.heavy).collect();
        Route { taken: taken.into_iter().take(Dawn::FORKS).collect(), heavy }
    }

    /// The routes are numbered from the left. One that was cut short has no number.
    pub fn caption(&self) -> String {
        let forks = self.heavy.len();
        if self.taken.len() < forks {
            return format!("{} of {forks} forks", self.taken.len());
        }
        let index = self.taken.iter().fold(0, |index, side| 2 * index + side.pick([0, 1]));
        format!("Route {} of {}", index + 1, 1 << forks)
    }
}
