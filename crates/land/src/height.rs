//! The land's height: a rolling plain, each country's relief on it, and a course's landforms on
//! that.

use std::{fmt::Debug, sync::Arc};

use glam::{DVec2, DVec3, Vec3Swizzles};
use road::ease::lerp;

use crate::{
    Landform, Seed, Shape, Terrain, Zone, noise,
    terrain::{FAR_FROM_ROAD, SEA_BED, Setting},
    zone::distance_to,
};

/// The height of all water, in metres. The plain is always above it.
pub const SEA_LEVEL: f64 = -24.0;

/// The smooth height, between ±17 m, that roads follow. Places are world `(x, z)`.
pub fn plain(seed: Seed, place: DVec2) -> f64 {
    let seed = seed.of("land");
    14.0 * noise(seed.at(0), place, 2100.0) + 3.0 * noise(seed.at(1), place, 700.0)
}

/// One neighbourhood of a seed's land. Any two that hold a place agree about it exactly.
#[derive(Clone, Debug)]
pub struct Land {
    seed: Seed,
    countries: Vec<&'static Terrain>,
    zones: Vec<Arc<Zone>>,
    roads: Vec<[DVec2; 2]>,
    forms: Vec<Landform>,
    /// If there are any, the plain passes through these.
    spot_heights: Arc<[DVec3]>,
    given: Option<Arc<dyn Heights>>,
}

/// Land that was made elsewhere.
pub trait Heights: Debug + Send + Sync {
    fn height(&self, place: DVec2) -> f64;
}

impl Land {
    /// Metres beyond its borders that a zone can shape the land.
    pub const ZONE_REACH: f64 = FAR_FROM_ROAD;

    /// The land within `radius` of `centre`, given in order every zone that reaches there.
    pub fn new(
        seed: Seed,
        countries: Vec<&'static Terrain>,
        zones: Vec<Arc<Zone>>,
        centre: DVec2,
        radius: f64,
    ) -> Self {
        let roads = zones.iter().flat_map(|zone| zone.roads.iter().copied());
        let roads = roads
            .filter(|leg| distance_to([*leg].into_iter(), centre) < radius + FAR_FROM_ROAD)
            .collect();
        let forms = zones.iter().flat_map(|zone| &zone.forms);
        let forms =
            forms.filter(|form| form.distance(centre) < radius + form.radius).cloned().collect();
        Self { seed, countries, zones, roads, forms, spot_heights: Arc::new([]), given: None }
    }

    /// For a road whose heights came first: the plain follows it, instead of it the plain.
    pub fn through(self, spot_heights: Arc<[DVec3]>) -> Self {
        Self { spot_heights, ..self }
    }

    /// With its countries still, but none of their relief.
    pub fn given(self, heights: Arc<dyn Heights>) -> Self {
        Self { given: Some(heights), ..self }
    }

    /// Shepard's interpolation, with weights of `1/d⁴` that are rounded off within 20 m.
    fn plain(&self, place: DVec2) -> f64 {
        if self.spot_heights.is_empty() {
            return plain(self.seed, place);
        }
        let weighed = |spot: &DVec3| {
            let squared = spot.xz().distance_squared(place) + 400.0;
            DVec2::new(spot.y, 1.0) / (squared * squared)
        };
        let sum: DVec2 = self.spot_heights.iter().map(weighed).sum();
        sum.x / sum.y
    }

    /// The countries at a place, with shares that add up to 1.
    pub fn countries(&self, place: DVec2) -> impl Iterator<Item = (usize, f64)> + '_ {
        let of_zone = move |zone: &Arc<Zone>| match (zone.countries, zone.shares(place)) {
            ([left, right], [a, b]) if left == right => [(left, a + b), (right, 0.0)],
            ([left, right], [a, b]) => [(left, a), (right, b)],
        };
        self.zones.iter().flat_map(of_zone).filter(|(_, share)| *share > 0.0)
    }

    /// Metres to the nearest main road, roughly, and at most [`Land::ZONE_REACH`].
    pub fn from_road(&self, place: DVec2) -> f64 {
        distance_to(self.roads.iter().copied(), place).min(FAR_FROM_ROAD)
    }

    /// How far up a ridge a place is, from 0 to 1.
    pub fn on_ridge(&self, place: DVec2) -> f64 {
        let ridges = self.forms.iter().filter(|form| matches!(form.shape, Shape::Ridge(_)));
        ridges.map(|form| form.inside(place, 0.0)).fold(0.0, f64::max)
    }

    /// Under water it is the bed's.
    pub fn height(&self, place: DVec2) -> f64 {
        if let Some(given) = &self.given {
            return given.height(place);
        }
        let (plain, seed) = (self.plain(place), self.seed.of("relief"));
        let mut setting = Setting { plain, from_road: self.from_road(place), wild: 1.0, free: 1.0 };
        for form in
            self.forms.iter().filter(|form| matches!(form.shape, Shape::Clearing | Shape::Junction))
        {
            let outside = 1.0 - form.inside(place, 0.3);
            setting.wild *= outside;
            setting.free *= if form.shape == Shape::Junction { outside } else { 1.0 };
        }
        let relief = |(country, share): (usize, f64)| {
            share * self.countries[country].height(seed, place, &setting)
        };
        self.forms.iter().fold(self.countries(place).map(relief).sum(), |height, form| {
            // Crags stay within a tenth of a form's rise.
            let crags = || 1.0 + 0.1 * noise(seed.at(0), place, 70.0);
            match form.shape {
                Shape::Ridge(rise) => {
                    lerp(height, height.max(plain + rise * crags()), form.inside(place, 0.0))
                }
                Shape::Valley(depth) => {
                    lerp(height, height.min(plain - depth * crags()), form.inside(place, 0.0))
                }
                Shape::Strait => lerp(height, SEA_BED, form.inside(place, 0.75)),
                Shape::Clearing | Shape::Junction => height,
            }
        })
    }
}
