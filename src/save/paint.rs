//! The colours that the player's car can have.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Paint {
    /// Each car has its own colour.
    #[default]
    Works,
    Cobalt,
    Scarlet,
    Saffron,
    Jade,
    Violet,
    Pearl,
    Graphite,
}

impl Paint {
    pub const ALL: [Paint; 8] = {
        use Paint::*;
        [Works, Cobalt, Scarlet, Saffron, Jade, Violet, Pearl, Graphite]
    };

    pub fn name(self) -> &'static str {
        ["Works", "Cobalt", "Scarlet", "Saffron", "Jade", "Violet", "Pearl", "Graphite"]
            [self as usize]
    }

    /// Gives `None` for the works paint, which depends on the car.
    pub fn colour(self) -> Option<Color> {
        Some(match self {
            Paint::Works => return None,
            Paint::Cobalt => Color::srgb(0.08, 0.40, 0.74),
            Paint::Scarlet => Color::srgb(0.78, 0.07, 0.10),
            Paint::Saffron => Color::srgb(0.92, 0.64, 0.08),
            Paint::Jade => Color::srgb(0.06, 0.58, 0.42),
            Paint::Violet => Color::srgb(0.46, 0.20, 0.80),
            Paint::Pearl => Color::srgb(0.82, 0.84, 0.90),
            Paint::Graphite => Color::srgb(0.20, 0.21, 0.25),
        })
    }
}
