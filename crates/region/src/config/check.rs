//! The range of every setting, and the rules for what is given by hand.

use glam::DVec2;

use super::{Config, MOST_SIZE, size::LEAST_SIZE};
use crate::{Error, Outline, places::LEAST_SPACING, terrain::LevelScale};

/// Each list that is given by hand has at most this many entries.
const MOST_ITEMS: usize = 64;
/// An outline has at most this many points.
const MOST_POINTS: usize = 256;
const MOST_HOLES: usize = 4;
/// A name has at most this many characters.
const MOST_NAME: usize = 60;
/// The level grid has at most this many cells along a side.
const MOST_CELLS: f64 = 1024.0;

impl Config {
    /// Checks the settings, and names the first one that is out of range. Every function that makes
    /// a region calls this itself.
    pub fn check(&self) -> Result<(), Error> {
        self.check_numbers()?;
        self.check_places()?;
        self.check_outlines()
    }

    fn check_numbers(&self) -> Result<(), Error> {
        macro_rules! ranges {
            ($($($key:ident).+: $least:expr, $most:expr;)*) => {$(
                let trail = [$(stringify!($key)),+];
                self.within(&trail, self.$($key).+.into(), $least.into(), $most.into())?;
            )*};
        }
        ranges! {
            size: LEAST_SIZE, MOST_SIZE;
            extent_m: 1500, 16384;
            levels.cell_m: (self.extent_m / MOST_CELLS).ceil().max(4.0), 64;
            levels.underwater: 1, 4;
            levels.plateaus: 1, 8;
            levels.step_m: 1, 60;
            levels.depth_step_m: 1, 60;
            levels.sea_share: 0, 0.6;
            levels.cliff_share: 0, 1;
            levels.blobs: 0, 64;
            places.towns: 0, 48;
            places.dungeons: 0, 16;
            places.exits: 0, 16;
            places.portals: 0, 16;
            places.spacing_m: LEAST_SPACING, 4000;
            roads.width_m: 3, 20;
            roads.grade: 0.04, 0.2;
            roads.loops: 0, 32;
            roads.turn_cost_m: 0, 500;
            roads.level_cost_m: 0, 5000;
            roads.simplify_m: 0, 20;
            roads.bed_m: 0, 2;
            roads.verge_m: 1, 16;
            roads.tunnel_m: 12, 60;
            roads.bridge_m: 4, 40;
            ramps.character_m: 0.7, 10;
            ramps.mean_deg: 10, 45;
            ramps.start_deg: 0, self.ramps.mean_deg - 1.0;
            ramps.end_deg: 60, 89;
            noise.road_m: 0, 0.5;
            noise.lowland_m: 0, 10;
            noise.highland_m: 0, 10;
            noise.turbulence_m: 0, 400;
            noise.erosion: 0, 2;
            water.rivers: 0, 32;
            water.river_width_m: 6, 60;
            water.lakes: 0, 32;
            water.lake_width_m: 60, 400;
            water.canyons: 0, 32;
            water.canyon_width_m: 80, 400;
            mountains.height_m: 0, 2000;
            mountains.spurs: 0, 12;
            mountains.background_m: 10, 2000;
            mountains.snow_line_m: 0, 5000;
            foliage.beach: 0, 1;
            foliage.meadow: 0, 1;
            foliage.forest: 0, 1;
            foliage.heath: 0, 1;
            foliage.rock: 0, 1;
            foliage.snow: 0, 1;
            boundaries.inset_m: 0, 400;
            boundaries.width_m: 0.5, 64;
            zones.generated: 0, 32;
            navigation.walkable_deg: 15, 80;
            navigation.cliff_deg: self.navigation.walkable_deg, 85;
        }
        let (least, most) = self.roads.tour_m;
        self.within(&["roads", "tour_m"], least, 0.0, 100_000.0)?;
        self.within(&["roads", "tour_m"], most, least, 100_000.0)
    }

    /// Checks one number. `trail` is the setting's path, such as `["roads", "grade"]`.
    fn within(&self, trail: &[&str], value: f64, least: f64, most: f64) -> Result<(), Error> {
        self.require((least..=most).contains(&value), trail, || {
            format!("`{}` is {value}, but must be from {least} to {most}", trail.join("."))
        })
    }

    fn require(
        &self,
        holds: bool,
        trail: &[&str],
        what: impl FnOnce() -> String,
    ) -> Result<(), Error> {
        if holds { Ok(()) } else { Err(self.source.mistake(trail, what())) }
    }

    fn check_names(&self, section: &str, names: Vec<&str>) -> Result<(), Error> {
        self.require(names.len() <= MOST_ITEMS, &[section, "by_hand"], || {
            format!("`{section}.by_hand` has {} entries; the most is {MOST_ITEMS}", names.len())
        })?;
        for (index, &name) in names.iter().enumerate() {
            let fits = !name.trim().is_empty() && name.chars().count() <= MOST_NAME;
            self.require(fits, &[section, name], || {
                format!("a name in `{section}.by_hand` must have 1 to {MOST_NAME} characters")
            })?;
            self.require(!names[..index].contains(&name), &[section, name, name], || {
                format!("two {section} are named \"{name}\"")
            })?;
        }
        Ok(())
    }

    fn check_places(&self) -> Result<(), Error> {
        let sites = &self.places.by_hand;
        self.check_names("places", sites.iter().map(|site| &*site.name).collect())?;
        for (index, site) in sites.iter().enumerate() {
            let (name, half) = (&*site.name, self.half());
            self.require(site.at.abs().cmple(DVec2::splat(half)).all(), &["places", name], || {
                let DVec2 { x, y } = site.at;
                format!(
                    "\"{name}\" at ({x}, {y}) is off the map, which runs from -{half} to {half}"
                )
            })?;
            for other in &sites[..index] {
                let apart = other.at.distance(site.at);
                self.require(apart >= LEAST_SPACING, &["places", name], || {
                    format!(
                        "\"{name}\" is {apart:.0} m from \"{}\", but roads need {LEAST_SPACING} m \
                         between places",
                        other.name
                    )
                })?;
            }
        }
        Ok(())
    }

    fn check_outlines(&self) -> Result<(), Error> {
        let (shapes, level_scale) = (&self.levels.shapes, LevelScale::new(self));
        self.require(shapes.len() <= MOST_ITEMS, &["shapes"], || {
            format!("`levels.shapes` has {} entries; the most is {MOST_ITEMS}", shapes.len())
        })?;
        let mut trail = vec!["shapes"];
        for (number, shape) in (1..).zip(shapes) {
            trail.push("level");
            let (level, least, most) = (shape.level, level_scale.lowest, level_scale.peaks());
            self.require((least..=most).contains(&level), &trail, || {
                format!("shape {number} has level {level}, but levels run from {least} to {most}")
            })?;
            self.check_outline(&shape.outline, &trail, &format!("shape {number}"))?;
        }
        let (zones, boundaries) = (&self.zones.by_hand, &self.boundaries.by_hand);
        self.check_names("zones", zones.iter().map(|zone| &*zone.name).collect())?;
        for zone in zones {
            let called = format!("zone \"{}\"", zone.name);
            self.check_outline(&zone.outline, &["zones", &zone.name], &called)?;
        }
        self.check_names("boundaries", boundaries.iter().map(|each| &*each.name).collect())?;
        for boundary in boundaries {
            let called = format!("boundary \"{}\"", boundary.name);
            let trail = ["boundaries", &boundary.name];
            self.require(boundary.holes.len() <= MOST_HOLES, &trail, || {
                format!("{called} has more than {MOST_HOLES} holes")
            })?;
            for outline in boundary.holes.iter().chain([&boundary.outline]) {
                self.check_outline(outline, &trail, &called)?;
            }
        }
        Ok(())
    }

    fn check_outline(&self, outline: &Outline, trail: &[&str], called: &str) -> Result<(), Error> {
        let (points, least, size, turn) = match outline {
            Outline::Ellipse { centre, size_m, turn_deg }
            | Outline::Rectangle { centre, size_m, turn_deg } => {
                (std::slice::from_ref(centre), 1, *size_m, *turn_deg)
            }
            Outline::Spline { points, width_m } => (&points[..], 2, DVec2::splat(*width_m), 0.0),
            Outline::Polygon { points } => (&points[..], 3, DVec2::ONE, 0.0),
        };
        let furthest = 2.0 * self.extent_m;
        let reach = DVec2::splat(furthest);
        self.require((least..=MOST_POINTS).contains(&points.len()), trail, || {
            format!("{called} needs {least} to {MOST_POINTS} points, and has {}", points.len())
        })?;
        self.require(points.iter().all(|point| point.abs().cmple(reach).all()), trail, || {
            format!("{called} must lie within {furthest} m of the map's centre")
        })?;
        self.require(size.cmpge(DVec2::ONE).all() && size.cmple(reach).all(), trail, || {
            format!("{called} must be from 1 to {furthest} m across")
        })?;
        self.require(turn.abs() <= 360.0, trail, || {
            format!("{called} must be turned by -360 to 360 degrees")
        })
    }
}
