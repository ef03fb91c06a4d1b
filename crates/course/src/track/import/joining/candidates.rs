//! Gathers every lap and road that the user might want, and scores each.
//!
//! A route's score is its length, less what its turns at junctions cost, times the factors here.

use std::collections::BTreeMap;

use super::{graph::Graph, laps::LapSearch, network::Network, roads::RoadSearch, route::Route};
use crate::track::{Design, import::tags::Class};

/// The factors for a lap and for an open road.
#[derive(Clone, Copy)]
struct Factors {
    lap: f64,
    road: f64,
}

/// In a map of a whole town, a circuit is likelier than any road. A circuit that the map itself
/// names is likelier than the longest lap that its tarmac allows.
const NAMED_CIRCUIT: Factors = Factors { lap: 80.0, road: 4.0 };
const RACEWAY: Factors = Factors { lap: 40.0, road: 2.0 };
const NAMED_ROAD: Factors = Factors { lap: 2.0, road: WHOLE_ROAD };
const ANY_ROAD: Factors = Factors { lap: 2.0, road: 1.0 };
/// The factor for a road that has one name or leaves nothing out.
const WHOLE_ROAD: f64 = 1.4;
/// Only so many of the longest relations, and of the longest named roads, are searched.
const MOST_GROUPS: usize = 32;
/// Streets with more loops than this are a town, in which no lap is likelier than another.
const MOST_STREET_LOOPS: usize = 40;

pub(super) fn gather(network: &Network) -> Vec<Route> {
    let up_to = |worst: Class| -> Vec<usize> {
        (0..network.classes.len()).filter(|way| network.classes[*way] <= worst).collect()
    };
    let weight = |way: usize| weight(network.classes[way]);
    let (raceways, roads) = (up_to(Class::Raceway), up_to(Class::Street));
    let mut routes = Vec::new();
    for group in groups(network, &roads) {
        let mut found = search(&Graph::new(network, &group.ways, weight), group.factors);
        for route in &mut found {
            route.name = group.name.map(str::to_owned);
        }
        routes.extend(found);
    }
    routes.extend(search(&Graph::new(network, &raceways, weight), RACEWAY));
    if !raceways.is_empty()
        && !routes.iter().any(|route| route.closed && route.score > 10.0 * route.length)
    {
        // A circuit may borrow a public road, but should be raceway for most of its length.
        let borrowing =
            |way: usize| if network.classes[way] == Class::Raceway { 1.0 } else { -1.5 };
        let graph = Graph::new(network, &up_to(Class::Service), borrowing);
        routes.extend(search(&graph, Factors { road: 0.0, ..RACEWAY }));
    }
    if roads.len() > raceways.len() {
        routes.extend(search(&Graph::new(network, &roads, weight), ANY_ROAD));
    }
    routes.extend(single_ways(network, &roads, &routes));
    for worst in [Class::PitLane, Class::Scenery] {
        if !routes.iter().any(|route| route.length >= *Design::METRES.start()) {
            routes.extend(search(&Graph::new(network, &up_to(worst), |_| 1.0), ANY_ROAD));
        }
    }
    routes
}

/// What a metre of each class is worth.
fn weight(class: Class) -> f64 {
    if class <= Class::Road { 1.0 } else { 0.6 }
}

/// The ways of one relation, or of one name or number.
struct Group<'a> {
    name: Option<&'a str>,
    factors: Factors,
    ways: Vec<usize>,
}

fn groups<'a>(network: &Network<'a>, ways: &[usize]) -> Vec<Group<'a>> {
    let (mut relations, mut roads) = (BTreeMap::new(), BTreeMap::new());
    for &way in ways {
        let tags = &network.survey.ways[way].tags;
        for relation in &tags.relations {
            let factors = if relation.is_circuit { NAMED_CIRCUIT } else { NAMED_ROAD };
            let new = Group { name: relation.name.as_deref(), factors, ways: Vec::new() };
            relations.entry(relation.id).or_insert(new).ways.push(way);
        }
        if let Some(road) =
            tags.road().filter(|_| tags.is_mapped() && network.classes[way] != Class::Raceway)
        {
            let new = Group { name: None, factors: NAMED_ROAD, ways: Vec::new() };
            roads.entry(road).or_insert(new).ways.push(way);
        }
    }
    let longest = |mut groups: Vec<Group<'a>>| {
        groups.sort_by_cached_key(|group| {
            let length: f64 = group.ways.iter().map(|way| network.paths[*way].length()).sum();
            std::cmp::Reverse((length * group.factors.lap) as u64)
        });
        groups.truncate(MOST_GROUPS);
        for group in &mut groups {
            group.ways.dedup();
        }
        groups
    };
    let mut groups = longest(relations.into_values().collect());
    groups.extend(longest(roads.into_values().collect()));
    groups
}

fn search(graph: &Graph, factors: Factors) -> Vec<Route> {
    let (mut strict, mut lenient) = (LapSearch::new(graph, true), LapSearch::new(graph, false));
    let (mut roads, mut routes) = (RoadSearch::new(graph), Vec::new());
    for component in graph.components() {
        let links = || component.iter().map(|link| &graph.links[*link]);
        let total: f64 = links().map(|link| link.length).sum();
        // Euler's formula gives the number of independent loops.
        let nodes: f64 = links()
            .flat_map(|link| link.nodes)
            .map(|node| 1.0 / graph.exits[node].len() as f64)
            .sum();
        let loops = (component.len() + 1).saturating_sub(nodes.round() as usize);
        if loops > 0 && (loops <= MOST_STREET_LOOPS || factors.lap >= RACEWAY.lap) {
            let mut laps = strict.within(&component);
            // One way that is tagged the wrong way round should not cost the whole lap.
            if !laps.iter().any(|lap| lap.length > total / 3.0) && links().any(|link| link.one_way)
            {
                laps.extend(lenient.within(&component));
            }
            // A roundabout or a paddock's loop is a small share of the roads about it.
            laps.retain(|lap| lap.length > (total / 8.0).min(1500.0));
            routes.extend(
                laps.into_iter().map(|lap| Route { score: lap.score * factors.lap, ..lap }),
            );
        }
        if let Some(road) = roads.within(&component) {
            let factor = if road.length > 0.95 * total {
                factors.road.max(WHOLE_ROAD)
            } else {
                factors.road
            };
            routes.extend(
                (factors.road > 0.0).then_some(Route { score: road.score * factor, ..road }),
            );
        }
    }
    routes.retain(|route| route.score > 0.0 && !route.legs.is_empty());
    routes
}

/// The lines that were not joined, and those of a recording that is too long once joined.
fn single_ways(network: &Network, ways: &[usize], routes: &[Route]) -> Vec<Route> {
    let mut alone = vec![false; network.paths.len()];
    for route in routes.iter().filter(|route| route.length > *Design::METRES.end()) {
        for way in route.ways(network) {
            alone[way] = true;
        }
    }
    let is_single = |way: &usize| {
        let mut edges = network.edges[network.edges_of[*way].clone()].iter();
        !network.survey.ways[*way].tags.is_mapped()
            && (alone[*way] || edges.all(|edge| !edge.joins))
    };
    let single = |way: usize| {
        let path = &network.paths[way];
        Route::whole(network, way, path.length() * if path.is_lap() { 1.8 } else { 0.9 })
    };
    ways.iter().copied().filter(is_single).map(single).collect()
}
