//! From the lie of the land, which counts in levels, to level ids and metres.

use land::SEA_LEVEL;
use road::ease::{lerp, smooth};

use crate::{Config, settings::RampStyle};

/// Metres for each unit of lie above the plateaus, where there are no more steps.
pub(super) const MOUNTAIN_UNIT: f64 = 30.0;
/// The share of a step that the ground climbs between one cliff and the next.
const TREAD: f64 = 0.35;

/// Level `k` is the ground whose lie is from `k` up to `k + 1`. The shore is at 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ladder {
    pub lowest: i8,
    /// The first level above the plateaus.
    pub background: i8,
    /// The lie at which the peaks begin.
    pub peak_lie: f64,
    pub step: f64,
    depth_step: f64,
}

impl Ladder {
    pub(crate) fn new(config: &Config) -> Ladder {
        let levels = &config.levels;
        let background = levels.plateaus as i8 + 1;
        Ladder {
            lowest: -(levels.underwater as i8),
            background,
            peak_lie: f64::from(background) + config.mountains.background_m / MOUNTAIN_UNIT,
            step: match config.ramps.style {
                RampStyle::Drivable => levels.step_m,
                RampStyle::Progressive => levels.step_m.min(1.5 * config.ramps.character_m),
            },
            depth_step: levels.depth_step_m,
        }
    }

    pub(crate) fn peaks(&self) -> i8 {
        self.background + 1
    }

    pub(crate) fn level(&self, lie: f64) -> i8 {
        if lie >= self.peak_lie {
            return self.peaks();
        }
        ((lie + 64.0) as i32 - 64).clamp(self.lowest.into(), self.background.into()) as i8
    }

    /// The lie at which a level begins.
    pub(crate) fn foot(&self, level: i8) -> f64 {
        if level == self.peaks() { self.peak_lie } else { level.into() }
    }

    /// The playable level that a height belongs to.
    pub(crate) fn level_at_height(&self, height: f64) -> i8 {
        (((height - SEA_LEVEL) / self.step) as i8).clamp(0, self.background - 1)
    }

    /// The height with no cliffs.
    pub(crate) fn height(&self, lie: f64) -> f64 {
        let top = f64::from(self.background);
        SEA_LEVEL
            + lie.min(0.0) * self.depth_step
            + lie.clamp(0.0, top) * self.step
            + (lie - top).max(0.0) * MOUNTAIN_UNIT
    }

    /// The height where a share `cliff` of the level's step is gathered into the last `width` of it.
    pub(crate) fn terraced(&self, lie: f64, cliff: f64, width: f64) -> f64 {
        let level = f64::from(lie as i32);
        let within = lie - level;
        let stepped = TREAD * within + (1.0 - TREAD) * smooth((within - 1.0) / width + 1.0);
        self.height(level + lerp(within, stepped, cliff))
    }
}
