//! The runs of the corpus. They are built into the test, so it needs no file system, and a
//! missing file stops it from compiling.

use nightlane_run::Run;

use crate::events::Event;

pub(crate) struct Recording {
    /// The name of its file, without the extension.
    pub name: &'static str,
    pub bytes: &'static [u8],
    /// What it was recorded to show. It may hold other events too.
    pub events: &'static [Event],
}

impl Recording {
    pub(crate) fn run(&self) -> Run {
        Run::read(self.bytes).unwrap_or_else(|error| panic!("{} {error}", self.name))
    }
}

macro_rules! recordings {
    ($($name:literal: [$($event:ident),*],)*) => {
        &[$(Recording {
            name: $name,
            bytes: include_bytes!(concat!("runs/", $name, ".run")),
            events: &[$(Event::$event),*],
        },)*]
    };
}

/// Nightlane 0.1.0 recorded these. They are in the order of their names.
pub(crate) const CORPUS: &[Recording] = recordings! {
    "branch-left": [LeftBranch, ClosePass],
    "branch-right": [RightBranch, ClosePass],
    "circuit-cruise": [HitBarrier, Reset, Reversing],
    "circuit-recipe": [WallAssist, ScrapeBarrier],
    "circuit-reverse": [Reversing],
    "circuit-trial": [],
    "daily": [ClosePass],
    "drifts": [ScoredDrift],
    "gore-crossed": [CrossedGore, LeftBranch],
    "held-at-a-crawl": [HeldTraffic],
    "held-traffic": [HeldTraffic],
    "hit-barrier": [HitBarrier],
    "hit-breakdown": [HitCone, HitParked],
    "hit-car": [HitCar, ShovedTraffic],
    "hit-corner": [HitCar, BrokenCombo],
    "hit-emergency": [HitEmergency],
    "hit-in-reverse": [HitBehind, HeldTraffic, Reversing],
    "hit-lorry": [HitHeavy, ShovedTraffic],
    "light-stick": [],
    "litter-debris": [HitDebris],
    "litter-roadworks": [HitCone],
    "loop-fall": [FallFromLoop, Reset, UpsideDown],
    "magnetism-0": [ScrapeBarrier, ClosePass],
    "magnetism-150": [ClosePass, ScrapeVehicle],
    "magnetism-35": [HitCar],
    "nose-left": [HitNose, LeftBranch],
    "nose-right": [HitNose, RightBranch],
    "one-tick": [],
    "over-100-km": [LeftBranch, RightBranch, Thread],
    "resets": [Reset, BrokenCombo],
    "restless-cruise": [HitCar, ScrapeBarrier, Reset, HeldTraffic],
    "restless-empty-road": [ScrapeBarrier, Reset],
    "reverse-to-the-wall": [Reversing, HitEndWall, LeftBehind],
    "scrape-barriers": [ScrapeBarrier, Shoulder],
    "scrape-bus": [ScrapeVehicle],
    "scrape-vehicle": [ScrapeVehicle, ShovedTraffic],
    "threading": [Thread, ClosePass],
    "tour-cruise": [ScrapeBarrier, WallAssist],
    "tour-trial": [],
    "track-built-in": [],
    "track-drawn": [UpsideDown],
    "track-open": [UpsideDown, Airborne],
    "wreck-at-roadworks": [HitCone, HitParked],
    "wreck-endless": [ShovedTraffic],
    "wreck-sprint": [HitCar],
    "wrong-way": [WrongWay, Reset],
};
