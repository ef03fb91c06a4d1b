//! A region's tour, with the roads and crossings that it passes by.

use std::sync::Arc;

use content::steps::pause;
use glam::DVec3;
use land::Seed;
use region::Region;
use road::{Hermite, Kind, Road, Segment};

use super::{Country, Lie, Toured, Venue, all_of};
use crate::{
    District, Race, Role, SeedText,
    furnish::{self, Way},
};

/// Metres from the first crossing's centre to the start line, and from the finish to the last's.
const LEAD_IN: f64 = 44.0;
const RUN_OUT: f64 = 150.0;

impl Venue {
    pub(crate) async fn of_tour(seed: Seed, name: &SeedText) -> Venue {
        // A land with nowhere to lay a road gives way to the next.
        let mut config = name.region();
        let toured = loop {
            match Region::in_steps(&config).await {
                Ok(region) => break Arc::new(Toured(region)),
                Err(_) => config.seed += 1,
            }
        };
        let region = &toured.0;
        pause().await;
        region.prepare_spots().await;
        pause().await;
        let district = seed.of("district").dice().pick(&[District::Mountains, District::Outskirts]);
        let country = Country { seed, zone: all_of(district).into(), lie: Lie::Of(toured.clone()) };

        let mut road = region.tour().road.clone();
        for segment in road.segments_mut() {
            segment.start -= LEAD_IN;
        }
        let mut ways = vec![Way::new(Role::Main, road.clone())];
        ways.extend(region.side_roads().map(|link| Way::new(Role::Byway, link.road.clone())));
        ways.extend(unvisited_crossings(region).map(|road| Way::new(Role::Byway, road)));
        let land = country.land(DVec3::ZERO, region.config().extent_m);
        let layout = furnish::BareRoads { ways, land, screen: None, parting: None };

        let length = road.end() - RUN_OUT;
        let race = Race::new(road, length);
        let stretch = furnish::furnish_tour(seed, region, district, &race, &layout).await.into();
        Venue { race, stretch, country }
    }
}

/// Gives each crossing that the tour misses as one segment, from its centre to its first arm.
fn unvisited_crossings(region: &Region) -> impl Iterator<Item = Road> {
    let visited = |place: usize| region.tour().stops.iter().any(|stop| stop.place == place);
    let crossings =
        region.crossings().iter().enumerate().filter(move |(place, _)| !visited(*place));
    crossings.map(|(_, crossing)| {
        let arm = crossing.arms[0];
        let road = &region.roads()[arm.road].road;
        let mouth = road.frame([road.start(), road.end()][arm.end]).position;
        let curve = Hermite::between(
            (crossing.centre, arm.outward),
            (mouth, arm.outward),
            mouth.distance(crossing.centre),
        );
        let mut segment = Segment::new(0, 0.0, curve, road.segments()[0].widths);
        segment.kind = Kind::Crossing;
        Road::new(vec![segment])
    })
}
