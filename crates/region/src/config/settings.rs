//! The sections of a [`Config`](super::Config). Each number's range is in `check.rs`.

use glam::DVec2;
use serde::{Deserialize, Serialize};

use crate::{Boundary, Outline, PlaceKind, Zone};

/// Declares a section whose settings may each be left out, with their defaults beside them.
macro_rules! section {
    ($(#[$doc:meta])* $name:ident {
        $($(#[$field_doc:meta])* $field:ident: $type:ty = $default:expr,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }
    };
}
pub(super) use section;

section! {
    /// The land is divided into levels by height. Level 0 is the lowland, and negative levels are
    /// under water. Above the plateaus come the background and then the peaks, which are scenery.
    Levels {
        /// The spacing of the grid that holds the land's broad form, in metres.
        cell_m: f64 = 16.0,
        /// The number of levels under the sea.
        underwater: u8 = 2,
        /// The number of plateau levels above the lowland.
        plateaus: u8 = 3,
        /// The height from one dry level to the next, in metres.
        step_m: f64 = 30.0,
        /// The height from one underwater level to the next, in metres.
        depth_step_m: f64 = 10.0,
        /// The rough share of the map that is sea.
        sea_share: f64 = 0.2,
        /// The rough share of a level's edge that is cliff. The rest is slope.
        cliff_share: f64 = 0.4,
        /// The number of extra hills and basins in every 16 km².
        blobs: u8 = 12,
        /// Areas that are held at a level. They are laid over the generated land, in order.
        shapes: Vec<Shape> = Vec::new(),
    }
}

/// An area of ground that is held at one level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shape {
    /// The level, where 0 is the lowland.
    pub level: i8,
    /// The area that is held at that level.
    pub outline: Outline,
}

section! {
    /// The places that roads join. Each count is a maximum that includes the places given by hand,
    /// and a crowded map gets fewer.
    Places {
        /// The greatest number of towns.
        towns: u8 = 9,
        /// The greatest number of dungeons.
        dungeons: u8 = 3,
        /// The greatest number of exits.
        exits: u8 = 2,
        /// The greatest number of portals.
        portals: u8 = 2,
        /// The least distance from a generated place to any other place, in metres.
        spacing_m: f64 = 450.0,
        /// Places whose names and positions are given.
        by_hand: Vec<Site> = Vec::new(),
    }
}

/// A place that is given by hand.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Site {
    /// The name on signs and in the exported files.
    pub name: String,
    /// What kind of place it is.
    pub kind: PlaceKind,
    /// The position as `(x, z)`, in metres east and south of the map's centre.
    pub at: DVec2,
}

section! {
    /// The size of the roads, and how their routes are chosen.
    Roads {
        /// The width between the barriers, in metres.
        width_m: f64 = 11.0,
        /// The steepest grade, as the rise for each horizontal metre.
        grade: f64 = 0.09,
        /// The greatest number of extra roads, beyond those that are needed to join every place.
        loops: u8 = 5,
        /// A route takes a detour of this many metres to avoid a 22° turn. A 45° turn costs four
        /// times as much.
        turn_cost_m: f64 = 14.0,
        /// A route takes a detour of this many metres to avoid a change of level.
        level_cost_m: f64 = 60.0,
        /// A route may move this many metres when it is simplified by the Douglas-Peucker
        /// algorithm.
        simplify_m: f64 = 12.0,
        /// The depth of the ground under the pavement, in metres.
        bed_m: f64 = 0.2,
        /// The width of the level band on each side of the pavement, in metres.
        verge_m: f64 = 5.0,
        /// A tunnel is made where the ground is this many metres above a road. It goes on while 60%
        /// of that depth remains.
        tunnel_m: f64 = 13.0,
        /// A bridge is made where the ground is this many metres below a road. It goes on while 60%
        /// of that drop remains. Water always gets a bridge.
        bridge_m: f64 = 10.0,
        /// The least and the greatest length that the tour aims for, in metres.
        tour_m: (f64, f64) = (5000.0, 10000.0),
    }
}

/// How a road climbs from one level to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RampStyle {
    /// Ramps keep to the roads' grade, so a car can climb them.
    #[serde(alias = "Drivable")]
    Drivable,
    /// Ramps steepen into a wall, and levels are at most 1.5 times a character's height apart. This
    /// is for games that are played on foot, and it shapes only the ground.
    #[serde(alias = "Progressive")]
    Progressive,
}

section! {
    /// How a road climbs from one level to the next. The numbers apply only to progressive ramps.
    Ramps {
        /// The kind of ramp.
        style: RampStyle = RampStyle::Drivable,
        /// The height of the player's character, in metres.
        character_m: f64 = 1.8,
        /// The mean slope from foot to top, in degrees. It sets the ramp's length.
        mean_deg: f64 = 30.0,
        /// The slope at the foot, in degrees.
        start_deg: f64 = 15.0,
        /// The slope at the top, in degrees.
        end_deg: f64 = 87.0,
    }
}

section! {
    /// The roughness and the erosion of the ground.
    Noise {
        /// The greatest bump or dip in the ground under a road, in metres.
        road_m: f64 = 0.05,
        /// The greatest bump or dip on the lowland, in metres.
        lowland_m: f64 = 1.5,
        /// The greatest bump or dip on the top plateau and above it, in metres.
        highland_m: f64 = 3.0,
        /// How far turbulence pushes the land sideways, in metres. 0 turns it off.
        turbulence_m: f64 = 110.0,
        /// How deeply water has cut valleys and gullies, where 1 is the usual depth. 0 turns it
        /// off.
        erosion: f64 = 1.0,
    }
}

section! {
    /// The rivers, and the lakes and canyons that lie on them. A map with no sea has no rivers.
    Water {
        /// The greatest number of rivers.
        rivers: u8 = 4,
        /// The width of a river at its mouth, in metres.
        river_width_m: f64 = 20.0,
        /// The greatest number of lakes. A river has at most one.
        lakes: u8 = 2,
        /// The rough width of a lake, in metres.
        lake_width_m: f64 = 150.0,
        /// The greatest number of canyons. They follow the largest rivers.
        canyons: u8 = 1,
        /// The rough width of a canyon, in metres.
        canyon_width_m: f64 = 190.0,
    }
}

section! {
    /// The mountain range, which lies on the side of the map that is furthest from the sea.
    Mountains {
        /// The rough height of the highest peaks above the plateaus, in metres. 0 leaves the range
        /// out.
        height_m: f64 = 430.0,
        /// The number of ridges that run from the range toward the sea.
        spurs: u8 = 3,
        /// The background ends and the visual-only peaks begin this many metres above the plateaus.
        background_m: f64 = 90.0,
        /// The height above the sea at which snow begins, in metres.
        snow_line_m: f64 = 340.0,
    }
}

section! {
    /// The density of plants in each biome, from 0 to 1.
    Foliage {
        /// The density on beaches.
        beach: f64 = 0.03,
        /// The density in meadows.
        meadow: f64 = 0.2,
        /// The density in forests.
        forest: f64 = 0.95,
        /// The density on heaths.
        heath: f64 = 0.35,
        /// The density on rock.
        rock: f64 = 0.04,
        /// The density on snow.
        snow: f64 = 0.0,
    }
}

section! {
    /// The limits on all movement. A boundary that is given by hand replaces a generated one of the
    /// same name.
    Boundaries {
        /// Whether a boundary is generated round the edge of the map.
        edge: bool = true,
        /// Whether boundaries are generated round the visual-only peaks.
        interior: bool = true,
        /// Whether boundaries are generated round the sea that is deeper than level -1.
        ocean: bool = true,
        /// The distance from the map's edge to the edge boundary, in metres.
        inset_m: f64 = 48.0,
        /// The width of the lines in the boundary mask, in metres.
        width_m: f64 = 8.0,
        /// Boundaries whose outlines are given.
        by_hand: Vec<Boundary> = Vec::new(),
    }
}

section! {
    /// The areas that are closed to walking and swimming. A zone that is given by hand replaces a
    /// generated one of the same name.
    Zones {
        /// The greatest number of zones that are generated.
        generated: u8 = 3,
        /// Zones whose outlines are given.
        by_hand: Vec<Zone> = Vec::new(),
    }
}

section! {
    /// The slopes that decide the navigation and cliff masks.
    Navigation {
        /// The steepest slope that is walkable, in degrees.
        walkable_deg: f64 = 35.0,
        /// Ground that is steeper than this many degrees is cliff.
        cliff_deg: f64 = 45.0,
    }
}
