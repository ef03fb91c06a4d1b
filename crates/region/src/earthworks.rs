//! The land as the roads leave it: level across them, cut above them and filled below.

use glam::{DVec2, Vec3Swizzles};
use land::{Seed, gradient_noise};
use road::{
    Kind,
    ease::{lerp, smooth_between},
};

use crate::{
    Config,
    legs::Legs,
    plane::contains,
    roads::{Network, SETBACK, terrace_height},
    settings::RampStyle,
    terrain::Ladder,
};

/// Metres beyond the verge at which the deepest works end.
const REACH: f64 = 50.0;
/// Legs in a segment.
const LEGS: u32 = 6;
/// Metres past its ends that a leg's band runs on, to close the gaps on the outside of a bend.
const OVERLAP: f64 = 1.5;
/// How much steeper works are at their ends than at their sides. It gives a tunnel a face to enter,
/// and keeps a bridge's abutment out of its river.
const HEADWALL: f64 = 3.0;

#[derive(Clone, Debug)]
enum Work {
    Leg(Leg),
    /// A level disc under a crossing, by its place's index.
    Pad(usize),
}

#[derive(Clone, Debug)]
struct Leg {
    road: usize,
    kind: Kind,
    from: DVec2,
    forward: DVec2,
    length: f64,
    /// The road's distance and height at its start.
    s: f64,
    height: f64,
    grade: f64,
}

/// The pavement over, under or on the ground at a place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paved {
    /// In a crossing, the id of its first road.
    pub road: usize,
    pub kind: Kind,
    pub ramp: bool,
}

pub(crate) struct Shaped {
    pub height: f64,
    pub paved: Option<Paved>,
    /// Metres from the nearest pavement in the open, as far as the works reach.
    pub from_road: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Earthworks {
    works: Legs<Work>,
    /// Each crossing's outline.
    outlines: Vec<Vec<DVec2>>,
    ladder: Ladder,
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
            works: Legs::new(config.extent_m, works, span),
            outlines: network.crossings.iter().map(outline).collect(),
            ladder: Ladder::new(config),
            seed: config.seed_of("road noise"),
        }
    }

    pub(crate) fn shape(
        &self,
        config: &Config,
        network: &Network,
        place: DVec2,
        natural: f64,
    ) -> Shaped {
        let (half_width, verge) = (config.roads.width_m / 2.0, config.roads.verge_m);
        let (mut floor, mut ceiling) = (natural, f64::MAX);
        let (mut paved, mut from_road) = (None, REACH);
        // The nearest leg: metres to it, its road, and the distance and kind there.
        let mut nearest = (f64::MAX, 0, 0.0, Kind::Crossing);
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
                    if away < nearest.0 {
                        nearest = (away, leg.road, leg.s + along, leg.kind);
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
        let (away, road, s, kind) = nearest;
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
                let start = self.ladder.level_at_height(network.places[link.ends[0]].position.y);
                let rises = link.ramps.iter().map(|ramp| ramp.progressive_rise(s, &config.ramps));
                let stepped = terrace_height(&self.ladder, start) + rises.sum::<f64>();
                height = lerp(height, stepped - config.roads.bed_m, band);
            }
            height += band * config.noise.road_m * gradient_noise(self.seed, place, 9.0);
        }
        Shaped { height, paved, from_road }
    }
}
