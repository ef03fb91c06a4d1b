//! What a bounded course is to whoever races on it: a lap, sectors, checkpoints and a line.
//!
//! Distances go on growing from lap to lap. So the furthest that a car has got says which
//! checkpoints it has passed, all in order, and reversing over the line earns nothing.

mod line;

use std::{ops::Range, sync::OnceLock};

use content::steps::finish;
use road::{Kind, Road};

pub use line::{LinePoint, RacingLine};

/// Metres between checkpoints, roughly.
const CHECKPOINT_SPACING: f64 = 300.0;
/// Metres in which a car gets from rest to well over a loop's least speed.
const RUN_UP: f64 = 150.0;
/// Metres that keep a returned car clear of a loop's exit and of the wall behind the start.
const CLEAR: f64 = 10.0;

/// The road of a bounded course, with its start, finish, sectors and checkpoints.
pub struct Race {
    road: Road,
    length: f64,
    loops: Vec<Range<f64>>,
    line: OnceLock<RacingLine>,
}

impl Race {
    /// The number of sectors in a lap, or from an open road's start line to its finish.
    pub const SECTORS: usize = 3;
    /// Metres past a start or finish line that its gantry stands, to be seen from the grid.
    pub const GANTRY: f64 = 16.0;

    pub(crate) fn new(road: Road, length: f64) -> Race {
        let loops = road.segments().iter().filter(|segment| segment.kind == Kind::Loop);
        let loops = loops.map(|segment| segment.start..segment.end()).collect();
        Race { road, length, loops, line: OnceLock::new() }
    }

    /// The road that is raced on.
    pub fn road(&self) -> &Road {
        &self.road
    }

    /// Metres in a lap, or from an open road's start line to its finish.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The distance of the finish of so many laps.
    pub fn finish(&self, laps: u8) -> f64 {
        self.split(Race::SECTORS * usize::from(laps))
    }

    pub(crate) fn split(&self, number: usize) -> f64 {
        self.length * (number as f64 / Race::SECTORS as f64)
    }

    /// Where a car that has got so far is put back: at its last checkpoint, or before that if a
    /// loop would otherwise leave it no run-up.
    pub fn return_point(&self, furthest: f64) -> f64 {
        let sector = self.split(1);
        let spacing = sector / libm::round(sector / CHECKPOINT_SPACING).max(1.0);
        let checkpoint = libm::floor(furthest / spacing) * spacing;
        let (laps, floor) = if self.road.is_closed() {
            (libm::floor(checkpoint / self.length) * self.length, f64::MIN)
        } else {
            (0.0, self.road.start() + CLEAR)
        };

        // The loops are taken from the last backward, through the next lap, this one and the one before.
        let shifts: &[f64] = if self.road.is_closed() { &[1.0, 0.0, -1.0] } else { &[0.0] };
        let mut s = checkpoint - laps;
        let mut moved = false;
        for (shift, span) in
            shifts.iter().flat_map(|shift| self.loops.iter().rev().map(move |span| (shift, span)))
        {
            let [entry, exit] = [span.start, span.end].map(|s| s + shift * self.length);
            if (entry - RUN_UP..exit).contains(&s) {
                // Between two loops, what room there is has to do.
                s = if moved && s > entry { exit + CLEAR } else { entry - RUN_UP };
                moved = true;
            }
        }
        (laps + s).max(floor)
    }

    /// The racing line, which is worked out when it is first asked for.
    pub fn line(&self) -> &RacingLine {
        self.line.get_or_init(|| finish(RacingLine::through(&self.road)))
    }

    /// Works out the racing line in [steps](content::steps), unless it is already known.
    pub async fn prepare_line(&self) {
        if self.line.get().is_none() {
            let line = RacingLine::through(&self.road).await;
            self.line.get_or_init(|| line);
        }
    }
}
