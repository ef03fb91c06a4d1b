//! Fits the ground to the roads. It is levelled across them, cut away above them and filled below
//! them.

use glam::{DVec2, Vec3Swizzles};
use land::{Seed, gradient_noise};
use road::{
    Kind,
    ease::{lerp, smooth_between},
};

use crate::{
    Config,
    geometry::contains,
    roads::{Network, SETBACK, terrace_height},
    settings::RampStyle,
    spatial_index::SpatialIndex,
    terrain::LevelScale,
};

/// Even the deepest cutting or embankment ends this many metres beyond the verge.
const REACH: f64 = 50.0;
/// Each segment is treated as this many straight legs.
const LEGS: u32 = 6;
/// A leg's level band runs this many metres past its ends, to close the gaps on the outside of a
/// bend.
const OVERLAP: f64 = 1.5;
/// Earthworks are this many times as steep at their ends as at their sides. That gives a tunnel a
/// face to enter, and keeps the end of a bridge's embankment out of its river.
const HEADWALL: f64 = 3.0;

/// One thing that the ground is fitted to.
#[derive(Clone, Debug)]
enum Work {
    Leg(Leg),
    /// A level disc under the crossing that has this index.
    Pad(usize),
}

/// A short straight part of a road.
#[derive(Clone, Debug)]
struct Leg {
    road: usize,
    kind: Kind,
    from: DVec2,
    forward: DVec2,
    length: f64,
    /// The distance along the road at the leg's start, in metres.
    s: f64,
    /// The road's height at the leg's start, in metres.
    height: f64,
    grade: f64,
}

/// The leg that is nearest to a place.
struct NearestLeg {
    /// The distance from the place to the leg, in metres.
    away: f64,
    road: usize,
    /// The distance along the road, in metres.
    s: f64,
    kind: Kind,
}

/// The pavement over, under or on the ground at a place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paved {
    /// The road's id. A crossing gives the id of its first road.
    pub road: usize,
    pub kind: Kind,
    pub ramp: bool,
}

/// The ground at one place, after it has been fitted to the roads.
pub(crate) struct FittedGround {
    pub height: f64,
    pub paved: Option<Paved>,
    /// The distance to the nearest pavement that is not in a tunnel, in metres. It is at most
    /// `REACH`.
    pub from_road: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Earthworks {
    works: SpatialIndex<Work>,
    /// Each crossing's outline.
    outlines: Vec<Vec<DVec2>>,
    level_scale: LevelScale,
    seed: Seed,
}

impl Earthworks {
    pub(crate) fn new(config: &Config, network: &Network) -> Earthworks {
        let mut works: Vec<Work> = (0..network.places.len()).map(Work::Pad).collect();
        for (road, link) in network.links.iter().enumerate() {
            for segment in link.road.segments() {
                let distance =
                    |i: u32| segment.start + segment.length * f64::from(i) / f64::from(LEGS);
                works.extend((0..LEGS).map(|i| {
                    let [from, to] = [i, i + 1].map(|i| segment.frame(distance(i)).position);
                    let (forward, length) = (to - from).xz().normalize_and_length();
                    let (s, height, grade) = (distance(i), from.y, (to.y - from.y) / length);
                    let (from, kind) = (from.xz(), segment.kind);
                    Work::Leg(Leg { road, kind, from, forward, length, s, height, grade })
                }));
            }
        }
        let reach = config.roads.width_m / 2.0 + config.roads.verge_m + REACH + OVERLAP;
        let span = |work: &Work| match work {
            Work::Leg(leg) => ([leg.from, leg.from + leg.forward * leg.length], reach),
            Work::Pad(place) => ([network.crossings[*place].centre.xz(); 2], SETBACK + reach),
        };
        let outline =
            |crossing: &crate::Crossing| crossing.outline.iter().map(|at| at.xz()).collect();
        Earthworks {
            works: SpatialIndex::new(config.extent_m, works, span),
            outlines: network.crossings.iter().map(outline).collect(),
            level_scale: LevelScale::new(config),
            seed: config.seed_of("road noise"),
        }
    }

    /// Fits the ground at a place to the roads near it. `natural` is its height without them.
    pub(crate) fn shape(
        &self,
        config: &Config,
        network: &Network,
        place: DVec2,
        natural: f64,
    ) -> FittedGround {
        let (half_width, verge) = (config.roads.width_m / 2.0, config.roads.verge_m);
        let (mut floor, mut ceiling) = (natural, f64::MAX);
        let (mut paved, mut from_road) = (None, REACH);
        let mut nearest = NearestLeg { away: f64::MAX, road: 0, s: 0.0, kind: Kind::Crossing };
        for work in self.works.near(place) {
            let (back, height, kind) = match *work {
                Work::Leg(ref leg) => {
                    let offset = place - leg.from;
                    let (along, aside) =
                        (offset.dot(leg.forward), offset.perp_dot(leg.forward).abs());
                    let beyond = (-along).max(along - leg.length).max(0.0);
                    let away = DVec2::new(aside, beyond).length();
                    let height =
                        leg.height + leg.grade * along.clamp(-OVERLAP, leg.length + OVERLAP);
                    if away < nearest.away {
                        nearest =
                            NearestLeg { away, road: leg.road, s: leg.s + along, kind: leg.kind };
                    }
                    if leg.kind == Kind::Tunnel {
                        continue;
                    }
                    from_road = from_road.min(away - half_width);
                    let outside =
                        DVec2::new(aside - half_width - verge, HEADWALL * (beyond - OVERLAP));
                    (outside.max(DVec2::ZERO).length(), height, leg.kind)
                }
                Work::Pad(index) => {
                    let crossing = &network.crossings[index];
                    let away = place.distance(crossing.centre.xz());
                    if away < SETBACK + half_width && contains(&self.outlines[index], place) {
                        let road = crossing.arms[0].road;
                        paved = Some(Paved { road, kind: Kind::Crossing, ramp: false });
                    }
                    from_road = from_road.min(away - SETBACK);
                    ((away - SETBACK - verge).max(0.0), crossing.centre.y, Kind::Crossing)
                }
            };
            if back < REACH {
                // Slopes start gently and steepen, so that they meet even a mountainside.
                let bed = height - config.roads.bed_m;
                let slope = back * (0.3 + 0.6 * back / (REACH - back) + 0.015 * back);
                ceiling = ceiling.min(bed + 1.3 * slope);
                if kind != Kind::Bridge {
                    floor = floor.max(bed - slope);
                }
            }
        }

        let mut height = floor.min(ceiling);
        let NearestLeg { away, road, s, kind } = nearest;
        let link = &network.links[road];
        if away <= half_width && paved.is_none() {
            paved =
                Some(Paved { road, kind, ramp: link.ramps.iter().any(|ramp| ramp.contains(s)) });
        }
        if from_road < verge + 8.0 {
            let band = smooth_between(verge + 8.0, verge, from_road);

            if config.ramps.style == RampStyle::Progressive
                && !matches!(kind, Kind::Bridge | Kind::Tunnel)
            {
                let start =
                    self.level_scale.level_at_height(network.places[link.ends[0]].position.y);
                let rises = link.ramps.iter().map(|ramp| ramp.progressive_rise(s, &config.ramps));
                let stepped = terrace_height(&self.level_scale, start) + rises.sum::<f64>();
                height = lerp(height, stepped - config.roads.bed_m, band);
            }
            height += band * config.noise.road_m * gradient_noise(self.seed, place, 9.0);
        }
        FittedGround { height, paved, from_road }
    }
}
