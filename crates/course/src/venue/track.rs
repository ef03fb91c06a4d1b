//! A track standing in the night world. Its road comes first, and the land is fitted to it.

use std::sync::Arc;

use content::steps::{self, pause};
use glam::{DVec2, DVec3, Vec3Swizzles};
use land::{Landform, Seed, Shape, Zone};
use road::{Kind, Road, Segment};

use super::{Country, Hillside, Lie, Venue, all_of};
use crate::{
    District, Paving, Race, Role,
    furnish::{self, Way},
    track::{Layout, Leg, Track},
};

/// Metres either side of the road over which the district's own relief returns.
const LEVELLED: f64 = 240.0;
/// Metres that the hill over a tunnel rises, and reaches to each side.
const HILL_HEIGHT: f64 = 24.0;
const HILL_REACH: f64 = 85.0;
/// Metres within which a lower road's earthworks take the ground from under a higher one.
const UNDERCUT: f64 = 36.0;
/// Metres above that road, and above the land, from which a road is a bridge.
const ABOVE_ROAD: f64 = 2.5;
const ABOVE_LAND: f64 = 4.5;
/// Metres of rise from which an open road is a pass, and from which even a lap is one.
const PASS_RISE: f64 = 40.0;
const LAP_OVER_PASS_RISE: f64 = 350.0;
/// The most places at which the road is sounded for the land's sake.
const SOUNDINGS: f64 = 400.0;
/// A step sounds the ground under this many segments.
const SEGMENTS_PER_STEP: usize = 32;

impl Venue {
    pub(crate) async fn of_track(seed: Seed, track: &Track) -> Venue {
        let Layout { mut road, length, .. } = Layout::in_steps(track).await;
        raise(&mut road, is_undercut).await;
        pause().await;
        let mut country = country_around(seed, track.district, &road);
        let middle = road.frame((road.start() + road.end()) / 2.0).position;
        let mut land = country.land(middle, road.end() - road.start());
        raise(&mut road, |_, point| point.y > land.height(point.xz()) + ABOVE_LAND).await;
        pause().await;
        // A segment's kind is part of the road and never changes, so a pass takes its kinds from
        // the same land as any other track, and only then is given its mountain.
        let paving = if is_pass(track, &road) { Paving::Pass } else { Paving::Circuit };
        if paving == Paving::Pass {
            country.lie = Lie::Climbed(Arc::new(Hillside::along(seed, &road).await));
            land = country.land(middle, road.end() - road.start());
        }

        let ways = vec![Way::new(Role::Main, road.clone())];
        let layout = furnish::BareRoads { ways, land, screen: None, parting: None };
        let race = Race::new(road, length);
        let stretch = furnish::furnish_track(seed, track, paving, &race, &layout).await.into();
        Venue { race, stretch, country }
    }
}

/// Whether it is a road that climbs through the country, and not a circuit.
fn is_pass(track: &Track, road: &Road) -> bool {
    let heights = || track.points.iter().map(|point| point.at.y);
    let rise = heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min);
    // Hairpins that lie one above the other make bridges of much of the road.
    let bridges = road.segments().iter().filter(|segment| segment.kind == Kind::Bridge).count();
    let is_stacked = 4 * bridges > road.segments().len() && rise >= 2.0 * PASS_RISE;
    matches!(track.district, District::Mountains | District::Outskirts)
        && (is_stacked || rise >= if track.closed { LAP_OVER_PASS_RISE } else { PASS_RISE })
        && track.points.iter().all(|point| point.then != Leg::Loop)
}

/// A place on the road, which the land is fitted to.
struct Sounding {
    kind: Kind,
    at: DVec3,
}

fn country_around(seed: Seed, district: District, road: &Road) -> Country {
    let length = road.end() - road.start();
    let count = libm::ceil(length / 30.0).min(SOUNDINGS);
    let soundings: Vec<Sounding> = (0..=count as usize)
        .map(|i| road.start() + length * i as f64 / count)
        .map(|s| Sounding { kind: road.at(s).kind, at: road.frame(s).position })
        .filter(|sounding| sounding.kind != Kind::Loop)
        .collect();
    let mut line: Vec<DVec2> =
        soundings.iter().step_by(2).map(|sounding| sounding.at.xz()).collect();
    line.push(road.frame(road.end()).position.xz());
    line.dedup();

    let levelled = (0..line.len()).step_by(12).map(|from| Landform {
        spine: line[from..line.len().min(from + 13)].to_vec(),
        radius: LEVELLED,
        shape: Shape::Junction,
    });
    let tunnels = road.segments().iter().filter(|segment| segment.kind == Kind::Tunnel);
    let hills = tunnels.map(|segment| Landform {
        spine: [0.4, 0.6]
            .map(|share| segment.frame(segment.start + share * segment.length).position.xz())
            .into(),
        radius: HILL_REACH,
        shape: Shape::Ridge(HILL_HEIGHT),
    });
    let zone = Zone {
        roads: line.windows(2).map(|leg| [leg[0], leg[1]]).collect(),
        forms: levelled.chain(hills).collect(),
        ..all_of(district)
    };
    let grounded = soundings.iter().filter(|sounding| sounding.kind != Kind::Bridge);
    let lie = Lie::Following(grounded.map(|sounding| sounding.at - DVec3::Y).collect());
    Country { seed, zone: zone.into(), lie }
}

/// Makes a bridge of each segment of open road that has a point where one is `wanted`.
async fn raise(road: &mut Road, wanted: impl Fn(&[&Segment], DVec3) -> bool) {
    let needs_bridge = |index: usize| {
        let segment = &road.segments()[index];
        let (centre, reach) = (segment.curve().position(0.5), segment.length + UNDERCUT);
        let near = road.segments().iter().filter(|other| {
            let apart = (segment.on_own_lap(other.middle()) - segment.middle()).abs();
            let adjoins = apart < (segment.length + other.length) / 2.0 + UNDERCUT;
            !adjoins && other.kind != Kind::Tunnel && other.may_reach(centre, reach)
        });
        let near: Vec<&Segment> = near.collect();
        let at = |step: u8| segment.frame(segment.start + segment.length * f64::from(step) / 6.0);
        matches!(segment.kind, Kind::Straight | Kind::Curve)
            && (0..=6).any(|step| wanted(&near, at(step).position))
    };
    let bridges = steps::from_fn(road.segments().len(), SEGMENTS_PER_STEP, needs_bridge).await;
    for (segment, _) in road.segments_mut().iter_mut().zip(bridges).filter(|(_, is)| *is) {
        segment.kind = Kind::Bridge;
    }
}

fn is_undercut(others: &[&Segment], point: DVec3) -> bool {
    let mut near = others.iter().map(|other| other.nearest(point));
    near.any(|near| near.outside < UNDERCUT && near.height < point.y - ABOVE_ROAD)
}
