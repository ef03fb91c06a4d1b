//! Converts an elevation, which is measured in levels, to a level's number and to metres.

use land::SEA_LEVEL;
use road::ease::{lerp, smooth};

use crate::{Config, settings::RampStyle};

/// Above the plateaus, where there are no more steps, one unit of elevation is this many metres.
pub(super) const MOUNTAIN_UNIT: f64 = 30.0;
/// The share of a step that the ground climbs between one cliff and the next.
const TREAD: f64 = 0.35;

/// The heights of a region's levels. Level `k` is the ground whose elevation is from `k` up to
/// `k + 1`, and the shore is at 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LevelScale {
    /// The deepest level under the sea.
    pub lowest: i8,
    /// The first level above the plateaus.
    pub background: i8,
    /// The elevation at which the peaks begin.
    pub peak_elevation: f64,
    /// The height from one dry level to the next, in metres.
    pub step: f64,
    depth_step: f64,
}

impl LevelScale {
    pub(crate) fn new(config: &Config) -> LevelScale {
        let levels = &config.levels;
        let background = levels.plateaus as i8 + 1;
        LevelScale {
            lowest: -(levels.underwater as i8),
            background,
            peak_elevation: f64::from(background) + config.mountains.background_m / MOUNTAIN_UNIT,
            step: match config.ramps.style {
                RampStyle::Drivable => levels.step_m,
                RampStyle::Progressive => levels.step_m.min(1.5 * config.ramps.character_m),
            },
            depth_step: levels.depth_step_m,
        }
    }

    /// Returns the highest level, which is that of the visual-only peaks.
    pub(crate) fn peaks(&self) -> i8 {
        self.background + 1
    }

    pub(crate) fn level(&self, elevation: f64) -> i8 {
        if elevation >= self.peak_elevation {
            return self.peaks();
        }
        // The cast rounds toward zero, so the offset makes it round negative elevations down too.
        ((elevation + 64.0) as i32 - 64).clamp(self.lowest.into(), self.background.into()) as i8
    }

    /// Returns the elevation at which a level begins.
    pub(crate) fn foot(&self, level: i8) -> f64 {
        if level == self.peaks() { self.peak_elevation } else { level.into() }
    }

    /// Returns the playable level that a height in metres belongs to.
    pub(crate) fn level_at_height(&self, height: f64) -> i8 {
        (((height - SEA_LEVEL) / self.step) as i8).clamp(0, self.background - 1)
    }

    /// Returns the height of an elevation in metres, as if there were no cliffs.
    pub(crate) fn height(&self, elevation: f64) -> f64 {
        let top = f64::from(self.background);
        SEA_LEVEL
            + elevation.min(0.0) * self.depth_step
            + elevation.clamp(0.0, top) * self.step
            + (elevation - top).max(0.0) * MOUNTAIN_UNIT
    }

    /// Returns the height of an elevation in metres, with cliffs. As `cliff` goes from 0 to 1, most
    /// of the level's rise is gathered into the last share `width` of the level.
    pub(crate) fn terraced(&self, elevation: f64, cliff: f64, width: f64) -> f64 {
        let level = f64::from(elevation as i32);
        let within = elevation - level;
        let stepped = TREAD * within + (1.0 - TREAD) * smooth((within - 1.0) / width + 1.0);
        self.height(level + lerp(within, stepped, cliff))
    }
}
