//! A bounded course, built whole: a track, or a region's tour.

mod hillside;
mod tour;
mod track;

use std::sync::Arc;

use glam::{DVec2, DVec3, Vec3Swizzles};
use land::{Heights, Land, Seed, Zone};
use region::Region;

use crate::{District, Race, Stretch};
use hillside::Hillside;

pub(crate) struct Venue {
    pub race: Race,
    /// Its first pieces are the race's segments, in order.
    pub stretch: Arc<Stretch>,
    pub country: Country,
}

pub(crate) struct Country {
    seed: Seed,
    zone: Arc<Zone>,
    lie: Lie,
}

enum Lie {
    /// The land passes through these spot heights along a track.
    Following(Arc<[DVec3]>),
    /// The land is the mountainside that a pass climbs.
    Climbed(Arc<Hillside>),
    /// The land is a region's own.
    Of(Arc<Toured>),
}

#[derive(Debug)]
struct Toured(Region);

impl Heights for Toured {
    fn height(&self, place: DVec2) -> f64 {
        self.0.height(place)
    }
}

impl Country {
    pub(crate) fn land(&self, centre: DVec3, radius: f64) -> Land {
        let land = Land::new(
            self.seed,
            District::terrains(),
            vec![self.zone.clone()],
            centre.xz(),
            radius,
        );
        match &self.lie {
            Lie::Following(spot_heights) => land.through(spot_heights.clone()),
            Lie::Climbed(hillside) => {
                let relief = land.clone().through([DVec3::ZERO].into());
                land.given(hillside.with_relief(relief))
            }
            Lie::Of(region) => land.given(region.clone()),
        }
    }

    pub(crate) fn region(&self) -> Option<&Region> {
        if let Lie::Of(toured) = &self.lie { Some(&toured.0) } else { None }
    }
}

/// Gives a zone that is one district without end.
fn all_of(district: District) -> Zone {
    Zone {
        borders: [f64::INFINITY, f64::NEG_INFINITY],
        countries: [district as usize; 2],
        axis: (DVec2::ZERO, DVec2::X),
        roads: Vec::new(),
        forms: Vec::new(),
    }
}
