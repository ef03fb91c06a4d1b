//! The score as a player sees it. Each version of the rules decides how it is earned.

use road::Side;
use serde::Serialize;

/// Something that the driver did which changes the combo.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Feat {
    /// The car passed close by a vehicle.
    Pass {
        /// The side of the car that the vehicle was on.
        side: Side,
        /// This is 0 for the widest gap that counts, and 1 for no gap at all.
        closeness: f64,
    },
    /// The car made two close passes, on opposite sides and almost at once.
    Thread,
    /// The car held a drift.
    Drift,
    /// Contact or a reset ended a combo.
    Broken,
}

/// What points are earned for, from rules 3 on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Source {
    /// New road, driven quickly among traffic.
    Distance,
    /// A pass with little room to spare.
    ClosePass,
    /// A pass between two vehicles.
    Thread,
    /// A run up behind a vehicle that ends in a late pull out, and a pass.
    Slingshot,
    /// A held drift.
    Drift,
    /// The second half of all that is earned on one of Dawn's heavy branches.
    HeavyBranch,
    /// The seconds that are left at Dawn's finish.
    TimeLeft,
}

impl Source {
    /// Every source, in the order in which results list them.
    pub const ALL: &[Source] = {
        use Source::*;
        &[Distance, ClosePass, Thread, Slingshot, Drift, HeavyBranch, TimeLeft]
    };
}

/// The points that one feat has just earned.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Award {
    /// The kind of feat.
    pub source: Source,
    /// Its points, with the combo and any doubling.
    pub points: u64,
}

/// All that one source has earned in a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Earned {
    /// The number of feats. It is 0 for a source that is not a feat.
    pub count: u32,
    /// The whole points. Those of all the sources add up to the score.
    pub points: u64,
}

/// The points so far, and what multiplies the next ones.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Score {
    pub(crate) points: f64,
    /// The multiplier that feats have built up. It is at least 1.
    pub combo: f64,
    /// Seconds until the combo starts to drain.
    pub(crate) hold_left_s: f64,
    /// What `hold_left_s` was just after the last feat.
    pub(crate) hold_full_s: f64,
    /// The multiplier that speed earned in the last tick. It is zero while the car is slow, on
    /// the shoulder or touching anything.
    pub tier: f64,
    /// The feat of the last tick, if there was one.
    pub feat: Option<Feat>,
    /// The number of vehicles overtaken. Each counts once.
    pub passes: u32,
    /// The best award of the last tick. Rules 2 give none.
    pub award: Option<Award>,
    pub(crate) tally: [Earned; Source::ALL.len()],
}

impl Default for Score {
    fn default() -> Self {
        Self {
            points: 0.0,
            combo: 1.0,
            hold_left_s: 0.0,
            hold_full_s: 1.0,
            tier: 0.0,
            feat: None,
            passes: 0,
            award: None,
            tally: Default::default(),
        }
    }
}

impl Score {
    /// The whole points earned so far.
    pub fn points(&self) -> u64 {
        self.points as u64
    }

    /// What one source has earned. Rules 2 keep no such tally, and give nothing for each.
    pub fn earned(&self, source: Source) -> Earned {
        self.tally[source as usize]
    }

    /// The share that is left of the time for which the combo holds, from 1 down to 0.
    pub fn hold(&self) -> f64 {
        self.hold_left_s / self.hold_full_s
    }
}
