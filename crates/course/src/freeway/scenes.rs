//! What a stretch passes through, and the landforms that make sure of it.

use std::ops::Range;

use glam::Vec3Swizzles;
use land::{Dice, Landform};
use road::Road;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Scene {
    /// The opposite carriageway alongside, a climb over a street and roads crossing overhead.
    Avenue,
    /// One or two decks above the road.
    Stack,
    /// A ridge to bore.
    Ridge,
    /// A valley to bridge.
    Valley,
}

impl Scene {
    /// Metres, with room at each end for its side roads to leave or its slopes to level out.
    pub fn draw_length(self, dice: &mut Dice) -> f64 {
        match self {
            Scene::Avenue => 1750.0,
            Scene::Stack => dice.between(850.0, 1000.0),
            Scene::Ridge => dice.between(850.0, 1250.0),
            Scene::Valley => dice.between(750.0, 950.0),
        }
    }

    /// The ridge or valley that this scene lays along a road, `radius` metres to each side.
    pub fn landform(self, road: &Road, span: &Range<f64>, radius: f64) -> Option<Landform> {
        let rise = match self {
            Scene::Ridge => 0.24 * radius,
            Scene::Valley => -0.15 * radius,
            Scene::Avenue | Scene::Stack => return None,
        };
        let (from, to) = (span.start + radius, span.end - radius);
        let point =
            |i: u8| road.frame(road::ease::lerp(from, to, f64::from(i) / 6.0)).position.xz();
        Some(Landform { spine: (0..=6).map(point).collect(), radius, rise })
    }
}
