//! Finds the laps and roads among a file's lines, and puts the likeliest first.

mod candidates;
mod gaps;
mod graph;
mod laps;
mod network;
mod roads;
mod route;

use std::collections::BTreeSet;

use super::{
    Choice, printable,
    report::{Notes, counted, metres},
    survey::{Fix, Survey},
    tags::Class,
};
use crate::track::Design;
use network::Network;
use route::Route;

/// The most layouts that are offered. Each needs a bit in a `u128`.
const MOST_LAYOUTS: usize = 99;
/// Two routes that share this much of their length are the same layout.
const ALIKE: f64 = 0.9;
/// Metres. A shorter line is a real choice only if the likeliest route is short too.
const WORTH_NAMING: f64 = 1000.0;

pub(super) struct Layouts<'a> {
    network: Network<'a>,
    /// There is at least one.
    routes: Vec<Route>,
    /// The name for a route that has none.
    file_name: &'a str,
}

impl<'a> Layouts<'a> {
    pub(super) fn find(survey: &'a Survey, file_name: &'a str) -> Layouts<'a> {
        let network = Network::new(survey);
        let mut routes =
            if survey.ways.len() > 1 { candidates::gather(&network) } else { Vec::new() };
        let is_too_long = |route: &Route| {
            route.length > *Design::METRES.end() && route.sole_way(&network).is_none()
        };
        routes
            .sort_by(|a, b| is_too_long(a).cmp(&is_too_long(b)).then(b.score.total_cmp(&a.score)));
        let detailed = Route::whole(&network, network.by_detail()[0], 0.0);
        if routes.first().is_none_or(|best| is_as_good(&detailed, best, &network)) {
            routes.insert(0, detailed);
        }
        let routes = distinct(routes, &network);
        Layouts { network, routes, file_name: survey.name.as_deref().unwrap_or(file_name) }
    }

    pub(super) fn choices(&self) -> Vec<Choice> {
        let network = &self.network;
        let likeliest: BTreeSet<usize> = self.routes[0].legs.iter().map(|leg| leg.edge).collect();
        let mut choices: Vec<Choice> = Vec::new();
        for route in &self.routes {
            let main = route
                .main_name(network, |_| true)
                .filter(|(_, length)| *length > 0.75 * route.length);
            let mut name =
                route.name.as_deref().or(main.map(|(name, _)| name)).unwrap_or(self.file_name);
            let is_unnamed = !choices.is_empty() && name == self.file_name;
            if is_unnamed || choices.iter().any(|earlier| earlier.name == name) {
                let own = route.main_name(network, |edge| !likeliest.contains(&edge));
                name = own.map_or(name, |(name, _)| name);
            }
            choices.push(Choice {
                name: printable(name),
                length: route.length,
                closed: route.closed,
            });
        }
        choices
    }

    /// The points of one layout, counted from 0.
    pub(super) fn fixes(&self, layout: usize, notes: &mut Notes) -> Vec<Fix> {
        let (network, route) = (&self.network, &self.routes[layout]);
        let fixes = route.fixes(network, notes);
        let used: BTreeSet<usize> = route.ways(network).collect();
        let unused = (0..network.paths.len()).filter(|way| !used.contains(way));
        let length: f64 = unused.clone().map(|way| network.paths[way].length()).sum();
        let name = |way: usize| network.survey.ways[way].tags.name.as_deref();
        match (unused.clone().count(), unused.clone().next().and_then(name)) {
            (0, _) => {}
            (1, Some(name)) => notes.add(format!("left out \"{name}\" ({})", metres(length))),
            (count, _) => {
                notes.add(format!("left out {} ({})", counted(count, "other line"), metres(length)))
            }
        }
        let driven: BTreeSet<usize> = route.legs.iter().map(|leg| leg.edge).collect();
        let edges = used.iter().flat_map(|way| network.edges_of[*way].clone());
        let rest: f64 = edges
            .filter(|edge| !driven.contains(edge))
            .map(|edge| network.edges[edge].length)
            .sum();
        if rest > 0.02 * route.length && route.sole_way(network).is_none() {
            notes.add(format!("left out {} of the lines that it uses", metres(rest)));
        }
        fixes
    }
}

/// Whether the way with the most points should come before the best route.
///
/// A file that has its road in one piece has most of its points there. That way is then taken
/// exactly as it is, so that small extra lines never change the road or its records.
fn is_as_good(detailed: &Route, best: &Route, network: &Network) -> bool {
    let class = |route: &Route| route.ways(network).map(|way| network.classes[way]).min();
    let is_piece = !detailed.closed && (best.closed || best.sole_way(network).is_none());
    let is_named_circuit = best.closed && best.name.is_some() && best.sole_way(network).is_none();
    let share = if is_piece || is_named_circuit { 0.98 } else { 0.5 };
    class(detailed) <= class(best).min(Some(Class::Street))
        && detailed.length >= share * best.length
}

/// Keeps the routes that differ enough from every earlier one to be a real choice.
fn distinct(routes: Vec<Route>, network: &Network) -> Vec<Route> {
    let mut kept: Vec<Route> = Vec::new();
    // Each edge has a bit for each kept route that uses it.
    let mut users = vec![0u128; network.edges.len()];
    for route in routes {
        let mut shared = vec![0.0; kept.len()];
        for leg in &route.legs {
            let mut bits = users[leg.edge];
            while bits != 0 {
                shared[bits.trailing_zeros() as usize] += network.edges[leg.edge].length;
                bits &= bits - 1;
            }
        }
        let own: f64 = route.legs.iter().map(|leg| network.edges[leg.edge].length).sum();
        let repeats = |(other, shared): (&Route, &f64)| match route.closed {
            true => *shared > ALIKE * own.max(ALIKE * other.length),
            // An open road that runs along a lap is most often that lap with a spur.
            false if other.closed => *shared > 0.3 * own,
            false => *shared > 0.7 * own.max(other.length),
        };
        let is_minor = kept.first().is_some_and(|best| {
            let least = if route.closed { 0.3 * WORTH_NAMING } else { WORTH_NAMING };
            route.length < least.min(best.length / 4.0).max(*Design::METRES.start())
        });
        if kept.len() < MOST_LAYOUTS && !is_minor && !kept.iter().zip(&shared).any(repeats) {
            for leg in &route.legs {
                users[leg.edge] |= 1 << kept.len();
            }
            kept.push(route);
        }
    }
    kept
}
