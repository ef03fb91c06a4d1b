//! One drive through the region's places.

use glam::DVec3;
use road::{Hermite, Kind, Road};

use crate::{
    Arm, Config, PlaceKind,
    roads::{Network, SETBACK, chain},
};

/// The search tries at most this many paths, because a large network has too many to try them all.
const MOST_PATHS: u32 = 40_000;

/// A drive through the region. It starts at the centre of one place's crossing, ends at the centre
/// of another's, and passes no place twice.
#[derive(Clone, Debug, PartialEq)]
pub struct Tour {
    /// The whole drive as one road, which starts at distance 0. It begins with a straight.
    pub road: Road,
    /// Every place on the tour, from the start to the finish.
    pub stops: Vec<Stop>,
    /// Every crossing between the start and the finish.
    pub passages: Vec<Passage>,
    /// The ids of the region's roads that the tour uses, in order.
    pub roads: Vec<usize>,
}

/// A place that the tour visits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    /// The place's index in [`Region::places`](crate::Region::places).
    pub place: usize,
    /// The distance along the tour to the middle of the place's crossing, in metres.
    pub distance: f64,
}

/// The tour's way through one crossing.
#[derive(Clone, Debug, PartialEq)]
pub struct Passage {
    /// The crossing's index, which is also its place's.
    pub place: usize,
    /// The distances along the tour at which it enters and leaves the crossing, in metres.
    pub distances: [f64; 2],
    /// The exit that the tour takes.
    pub taken: Exit,
    /// The other exits, from left to right.
    pub others: Vec<Exit>,
}

/// A way out of a crossing, as a driver entering it sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exit {
    /// Whether the exit is to the left, straight ahead or to the right.
    pub turn: Turn,
    /// The turn to the right, in radians. It is a multiple of 45°, and at most 90° either way.
    pub angle: f64,
    /// The id of the road that the exit leads onto.
    pub road: usize,
    /// The index of the place at that road's other end.
    pub leads_to: usize,
}

/// The direction of an [`Exit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// The exit turns left, by 45° or 90°.
    Left,
    /// The exit goes straight on.
    Ahead,
    /// The exit turns right, by 45° or 90°.
    Right,
}

impl Tour {
    /// Chooses the path of the wanted length that has the most towns, tunnels and bridges. If no
    /// path has that length, it chooses the nearest to it.
    pub(crate) fn new(config: &Config, network: &Network) -> Tour {
        let first = network.crossings[0].arms[0];
        let mut search =
            TourSearch { config, network, best_score: f64::MIN, best_path: vec![first], budget: 0 };
        for (start, crossing) in network.crossings.iter().enumerate() {
            search.budget = MOST_PATHS / network.places.len() as u32;
            for &arm in &crossing.arms {
                // A start is better if the road's second segment is straight too.
                let segments = network.links[arm.road].road.segments();
                let second = &segments[[1, segments.len() - 2][arm.end]];
                let opening = 4.0 * f64::from(second.kind == Kind::Straight);
                let town = 2.0 * f64::from(network.places[start].kind == PlaceKind::Town);
                search.extend(&mut vec![arm], &mut vec![start], 0.0, opening + town);
            }
        }
        lay(network, &search.best_path, config.roads.width_m)
    }

    /// Returns whether the tour has the length that the settings ask for.
    pub(crate) fn fits(&self, config: &Config) -> bool {
        let (least, most) = config.roads.tour_m;
        (least..=most).contains(&self.road.end())
    }
}

/// A depth-first search for the best path. A path is the list of the arms by which it leaves each
/// place.
struct TourSearch<'a> {
    config: &'a Config,
    network: &'a Network,
    best_score: f64,
    best_path: Vec<Arm>,
    /// The number of paths that may still be tried from the current start.
    budget: u32,
}

impl TourSearch<'_> {
    /// Scores a path, and then every longer path that begins with it. `length` and `reward` do not
    /// yet include the path's last arm.
    fn extend(&mut self, path: &mut Vec<Arm>, visited: &mut Vec<usize>, length: f64, reward: f64) {
        let (network, arm) = (self.network, path[path.len() - 1]);
        let link = &network.links[arm.road];
        let place = link.ends[1 - arm.end];
        if visited.contains(&place) || self.budget == 0 {
            return;
        }
        self.budget -= 1;
        let has = |kind: Kind| f64::from(link.road.segments().iter().any(|it| it.kind == kind));
        let is_town = f64::from(network.places[place].kind == PlaceKind::Town);
        let reward = reward + 0.5 + is_town + 1.5 * has(Kind::Tunnel) + has(Kind::Bridge);
        let length = length + link.road.end() + 2.0 * SETBACK;
        // A turn through a crossing is up to 12 m shorter than the way through its centre.
        let shortest = length - 12.0 * path.len() as f64;
        let (least, most) = self.config.roads.tour_m;
        let miss = (least - shortest).max(length - most);
        let score = if miss > 0.0 { -miss } else { reward + is_town };
        if score > self.best_score {
            (self.best_score, self.best_path) = (score, path.clone());
        }
        if length < most {
            visited.push(place);
            for &onward in &network.crossings[place].arms {
                path.push(onward);
                self.extend(path, visited, length, reward);
                path.pop();
            }
            visited.pop();
        }
    }
}

/// Joins the roads and crossings of a path into one road.
fn lay(network: &Network, path: &[Arm], width: f64) -> Tour {
    let straight = |from: DVec3, to: DVec3| Hermite {
        start: from,
        end: to,
        start_tangent: to - from,
        end_tangent: to - from,
    };
    let mut pieces: Vec<(Hermite, Kind)> = Vec::new();
    // Each entry is a crossing: the index of its curve, its place, and the arms in and out.
    let mut turns = Vec::new();
    let start = network.links[path[0].road].ends[path[0].end];
    let (mut place, mut arrival) = (start, None);
    for &arm in path {
        let (crossing, link) = (&network.crossings[place], &network.links[arm.road]);
        let curve = match arrival {
            None => straight(crossing.centre, crossing.centre + arm.outward * SETBACK),
            Some(from) => {
                turns.push((pieces.len(), place, from, arm));
                crossing.turn(from, arm)
            }
        };
        pieces.push((curve, Kind::Crossing));
        let segments = link.road.segments().iter();
        match arm.end {
            0 => pieces.extend(segments.map(|it| (*it.curve(), it.kind))),
            _ => pieces.extend(segments.rev().map(|it| (reversed(it.curve()), it.kind))),
        }
        place = link.ends[1 - arm.end];
        arrival = network.crossings[place].arms.iter().copied().find(|it| it.road == arm.road);
    }
    let (last_curve, _) = pieces[pieces.len() - 1];
    let last_mouth = last_curve.end;
    pieces.push((straight(last_mouth, network.crossings[place].centre), Kind::Crossing));

    let mut segments = chain(pieces.iter().map(|&(curve, _)| curve), width);
    for (segment, &(_, kind)) in segments.iter_mut().zip(&pieces) {
        segment.kind = kind;
    }
    let mut stops = vec![Stop { place: start, distance: 0.0 }];
    let mut passages = Vec::new();
    for (piece, place, from, to) in turns {
        let (segment, arms) = (&segments[piece], network.crossings[place].arms.iter());
        let mut others: Vec<Exit> = arms
            .filter(|&&arm| arm != from && arm != to)
            .map(|&arm| exit(network, from, arm))
            .collect();
        others.sort_by(|a, b| a.angle.total_cmp(&b.angle));
        stops.push(Stop { place, distance: segment.middle() });
        let (distances, taken) = ([segment.start, segment.end()], exit(network, from, to));
        passages.push(Passage { place, distances, taken, others });
    }
    let road = Road::new(segments);
    stops.push(Stop { place, distance: road.end() });
    Tour { road, stops, passages, roads: path.iter().map(|arm| arm.road).collect() }
}

fn reversed(curve: &Hermite) -> Hermite {
    Hermite {
        start: curve.end,
        end: curve.start,
        start_tangent: -curve.end_tangent,
        end_tangent: -curve.start_tangent,
    }
}

fn exit(network: &Network, from: Arm, to: Arm) -> Exit {
    let ahead = -from.outward;
    let angle = libm::atan2(to.outward.dot(ahead.cross(DVec3::Y)), to.outward.dot(ahead));
    let turn = match angle {
        ..-0.1 => Turn::Left,
        0.1.. => Turn::Right,
        _ => Turn::Ahead,
    };
    Exit { turn, angle, road: to.road, leads_to: network.links[to.road].ends[1 - to.end] }
}
