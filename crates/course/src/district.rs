//! The five districts, from the files in `districts/`, and which of them a stretch is in.

use std::sync::LazyLock;

use glam::Vec3;
use land::{Seed, Terrain};
use road::Side;
use serde::Deserialize;

static CHARACTERS: LazyLock<[Character; District::ALL.len()]> = LazyLock::new(|| {
    [
        content::embedded!("districts/downtown.ron"),
        content::embedded!("districts/harbour.ron"),
        content::embedded!("districts/mountains.ron"),
        content::embedded!("districts/canyon.ron"),
        content::embedded!("districts/outskirts.ron"),
    ]
});

/// A kind of surroundings, with its own land, scenery, light and music.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[non_exhaustive]
pub enum District {
    /// An elevated road among skyscrapers.
    Downtown,
    /// Quays, cranes and open water.
    Harbour,
    /// Peaks, ravines and pines.
    Mountains,
    /// Stepped mesas and river gorges.
    Canyon,
    /// Plains with small towns and wind turbines.
    Outskirts,
}

/// Everything that makes one district different, as its file in `districts/` gives it.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Character {
    /// The words that can end a place's name, such as "Quay".
    pub(crate) places: Vec<String>,
    pub(crate) road: RoadCharacter,
    pub(crate) land: Terrain,
    /// The props that a plot can hold, each with its probability. The remaining plots are empty.
    pub(crate) props: Vec<(Prop, f64)>,
    /// The prop that covers ridges, in place of all others.
    pub(crate) on_ridges: Prop,
    /// The rare props, each with its probability. They are chosen before `props`.
    pub(crate) landmarks: Vec<(Prop, f64)>,
    #[serde(default)]
    pub(crate) power_lines: bool,
    pub(crate) ground: GroundCover,
    /// The colours of the sky and the lamps.
    pub light: Light,
    /// The style of the music.
    pub music: Music,
}

/// How a district shapes the freeway and what stands along it.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct RoadCharacter {
    /// Every trunk has an avenue, a ridge and one of these scenes.
    pub scenes: Vec<Scene>,
    /// The scene in the middle of a branch.
    pub branch: Scene,
    /// This multiplies the radius of bends. The least radius still applies.
    pub radius_scale: f64,
    /// This multiplies the random slopes that make crests.
    pub crests: f64,
    /// One lamp pole stands for every so many that the closest spacing would have.
    pub poles_every: u8,
    /// The share of the possible billboard positions that get a billboard.
    pub billboards: f64,
}

/// What the freeway passes through for about a kilometre.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub(crate) enum Scene {
    /// The opposite carriageway runs alongside. The road climbs over one street and passes under
    /// others.
    Avenue,
    /// One or two decks run above the road.
    Stack,
    /// A ridge lies across the road, which makes a tunnel.
    Ridge,
    /// A valley lies across the road, which makes a bridge.
    Valley,
    /// The road crosses open water on a cable-stayed bridge.
    Strait,
    /// Nothing is added to the district's own land.
    Open,
}

/// A kind of scenery that stands on one plot of land.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub(crate) enum Prop {
    Tower,
    Skyscraper,
    Spire,
    Wheel,
    Warehouse,
    Containers,
    Tanks,
    Floodlight,
    Crane,
    Ship,
    Chimneys,
    Pines,
    Trees,
    Rocks,
    Butte,
    Mast,
    Houses,
    Turbine,
}

/// How a district's ground is painted.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct GroundCover {
    pub colour: Vec3,
    /// The share of the ground that is lit streets, from 0 to 1.
    pub town: f32,
    /// How strongly the cliffs are banded, from 0 to 1.
    pub strata: f32,
}

/// A district's sky and lighting. Colours are linear RGB.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Light {
    /// The sky's colour at the horizon.
    pub horizon: Vec3,
    /// The sky's colour straight overhead.
    pub zenith: Vec3,
    /// The light on a surface that faces down.
    pub from_below: Vec3,
    /// The light on a surface that faces up.
    pub from_above: Vec3,
    /// The light on a surface that faces the moon.
    pub moon: Vec3,
    /// The colour of the street lamps.
    pub lamps: Vec3,
    /// The density of the haze. At 1, it hides the ground at about a kilometre.
    pub haze: f32,
    /// The brightness of the stars. At 0, there are none.
    pub stars: f32,
}

/// The style of a district's music.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Music {
    /// The tempo.
    pub beats_per_minute: f32,
    /// The seven notes of the scale, in semitones above the key note.
    pub scale: [u8; 7],
    /// How open the filters are, from 0 to 1.
    pub brightness: f32,
    /// How busy the drums and the bass are, from 0 to 1.
    pub drive: f32,
}

impl District {
    /// Every district. The land numbers its countries in this order.
    pub const ALL: [District; 5] = {
        use District::*;
        [Downtown, Harbour, Mountains, Canyon, Outskirts]
    };

    /// Returns the district's name on the command line.
    pub fn name(self) -> &'static str {
        ["downtown", "harbour", "mountains", "canyon", "outskirts"][self as usize]
    }

    /// Returns the contents of the district's file.
    pub fn character(self) -> &'static Character {
        &CHARACTERS[self as usize]
    }

    /// Returns each district's terrain, in the order of [`District::ALL`].
    pub(crate) fn terrains() -> Vec<&'static Terrain> {
        District::ALL.map(|district| &district.character().land).into()
    }

    /// Returns the district of a trunk, or of one branch of a fork. Trunks go through all five in
    /// the seed's own order, starting downtown. A fork's branches differ from each other and from
    /// the trunks at both of its ends.
    pub(crate) fn of_stretch(seed: Seed, stretch: usize, side: Side) -> District {
        let (seed, mut order) = (seed.of("districts"), District::ALL);
        seed.dice().shuffle(&mut order[1..]);
        order.rotate_left(stretch / 2 % District::ALL.len());
        if stretch.is_multiple_of(2) {
            return order[0];
        }
        seed.at(stretch as i64).dice().shuffle(&mut order[2..]);
        order[2 + side as usize]
    }
}

impl Light {
    /// Adds a share of another light to this one.
    pub(crate) fn plus(self, other: &Light, share: f32) -> Light {
        Light {
            horizon: self.horizon + other.horizon * share,
            zenith: self.zenith + other.zenith * share,
            from_below: self.from_below + other.from_below * share,
            from_above: self.from_above + other.from_above * share,
            moon: self.moon + other.moon * share,
            lamps: self.lamps + other.lamps * share,
            haze: self.haze + other.haze * share,
            stars: self.stars + other.stars * share,
        }
    }
}

/// A seed's weather. It changes how the course looks and sounds, and never the driving.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weather {
    /// There is no mist or rain. Half of all seeds are clear.
    Clear,
    /// A quarter of all seeds have mist.
    Mist,
    /// A quarter of all seeds have rain.
    Rain,
}
