//! The land's height has three layers: a rolling plain, each country's relief on top of it, and a
//! course's landforms on top of that.

use std::{fmt::Debug, sync::Arc};

use glam::{DVec2, DVec3, Vec3Swizzles};
use road::ease::lerp;

use crate::{
    Landform, Seed, Shape, Terrain, Zone, noise,
    terrain::{FAR_FROM_ROAD, RoadInfluence, SEA_BED},
    zone::distance_to,
};

/// The height of the sea's surface, in metres. The plain is always above it.
pub const SEA_LEVEL: f64 = -24.0;

/// Returns the height of the plain, the smooth surface that roads follow. It stays within ±17 m.
/// `place` is a world `(x, z)`.
pub fn plain(seed: Seed, place: DVec2) -> f64 {
    let seed = seed.of("land");
    14.0 * noise(seed.at(0), place, 2100.0) + 3.0 * noise(seed.at(1), place, 700.0)
}

/// The part of a seed's land that is near one point. Any two parts that hold the same place give
/// exactly the same height for it.
#[derive(Clone, Debug)]
pub struct Land {
    seed: Seed,
    countries: Vec<&'static Terrain>,
    zones: Vec<Arc<Zone>>,
    roads: Vec<[DVec2; 2]>,
    forms: Vec<Landform>,
    /// The plain is interpolated from these points, if there are any.
    spot_heights: Arc<[DVec3]>,
    /// These heights replace all three layers, if they are given.
    given: Option<Arc<dyn Heights>>,
}

/// A source of heights that were made elsewhere, such as a region's.
pub trait Heights: Debug + Send + Sync {
    /// Returns the height at a world `(x, z)`, in metres.
    fn height(&self, place: DVec2) -> f64;
}

impl Land {
    /// A zone can shape the land up to this many metres beyond its borders.
    pub const ZONE_REACH: f64 = FAR_FROM_ROAD;

    /// Makes the land within `radius` metres of `centre`. `zones` must hold, in order, every zone
    /// that reaches that circle. A zone names its countries by their index in `countries`.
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

    /// Makes the plain follow these points. A drawn track needs this, because its heights are fixed
    /// before there is any land.
    pub fn through(self, spot_heights: Arc<[DVec3]>) -> Self {
        Self { spot_heights, ..self }
    }

    /// Takes every height from `heights`. [`Land::countries`] still answers as before, but the
    /// countries' relief and the landforms are not used.
    pub fn given(self, heights: Arc<dyn Heights>) -> Self {
        Self { given: Some(heights), ..self }
    }

    /// Returns the plain's height. Spot heights are blended by Shepard's interpolation, with
    /// weights of `1/d⁴` that are rounded off within 20 m.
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

    /// Returns the index of each country at a place, with its share. The shares add up to 1.
    pub fn countries(&self, place: DVec2) -> impl Iterator<Item = (usize, f64)> + '_ {
        let of_zone = move |zone: &Arc<Zone>| match (zone.countries, zone.shares(place)) {
            ([left, right], [a, b]) if left == right => [(left, a + b), (right, 0.0)],
            ([left, right], [a, b]) => [(left, a), (right, b)],
        };
        self.zones.iter().flat_map(of_zone).filter(|(_, share)| *share > 0.0)
    }

    /// Returns the rough distance to the nearest main road, in metres. It is at most
    /// [`Land::ZONE_REACH`].
    pub fn from_road(&self, place: DVec2) -> f64 {
        distance_to(self.roads.iter().copied(), place).min(FAR_FROM_ROAD)
    }

    /// Returns how far up a ridge a place is, from 0 at its foot or beyond to 1 on its crest.
    pub fn on_ridge(&self, place: DVec2) -> f64 {
        let ridges = self.forms.iter().filter(|form| matches!(form.shape, Shape::Ridge(_)));
        ridges.map(|form| form.inside(place, 0.0)).fold(0.0, f64::max)
    }

    /// Returns the ground's height at a world `(x, z)`, in metres. Under water, that is the height
    /// of the bed.
    pub fn height(&self, place: DVec2) -> f64 {
        if let Some(given) = &self.given {
            return given.height(place);
        }
        let (plain, seed) = (self.plain(place), self.seed.of("relief"));
        let mut influence = RoadInfluence {
            plain,
            from_road: self.from_road(place),
            relief_share: 1.0,
            sink_share: 1.0,
        };
        for form in
            self.forms.iter().filter(|form| matches!(form.shape, Shape::Clearing | Shape::Junction))
        {
            let outside = 1.0 - form.inside(place, 0.3);
            influence.relief_share *= outside;
            influence.sink_share *= if form.shape == Shape::Junction { outside } else { 1.0 };
        }
        let relief = |(country, share): (usize, f64)| {
            share * self.countries[country].height(seed, place, &influence)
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
