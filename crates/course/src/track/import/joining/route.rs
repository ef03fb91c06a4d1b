//! A lap or an open road through the network, and the one line of points that it makes.

use std::collections::{BTreeMap, BTreeSet};

use super::{gaps::LONGEST_OVERLAP, network::Network};
use crate::track::import::{
    path::Path,
    report::{Notes, counted, metres},
    survey::Fix,
    tags::has_word,
};

/// Metres. A narrower gap is not worth a note.
const NOTED_GAP: f64 = 10.0;
/// Metres of road before and after the start line that should be straight.
const GRID: [f64; 2] = [60.0, 200.0];

#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub edge: usize,
    pub backward: bool,
}

pub(super) struct Route {
    pub legs: Vec<Leg>,
    pub closed: bool,
    pub length: f64,
    /// How likely it is to be what the user wants. Only the order of the scores matters.
    pub score: f64,
    /// The name of the relation or road that it follows.
    pub name: Option<String>,
}

impl Route {
    /// One way from its first point to its last.
    pub(super) fn whole(network: &Network, way: usize, score: f64) -> Route {
        let legs =
            network.edges_of[way].clone().map(|edge| Leg { edge, backward: false }).collect();
        let path = &network.paths[way];
        Route { legs, closed: path.is_lap(), length: path.length(), score, name: None }
    }

    pub(super) fn ways<'a>(&'a self, network: &'a Network) -> impl Iterator<Item = usize> + 'a {
        self.legs.iter().map(|leg| network.edges[leg.edge].way)
    }

    /// The way that it is, if it is nothing more or less than one way.
    pub(super) fn sole_way(&self, network: &Network) -> Option<usize> {
        let way = self.ways(network).next()?;
        let is_whole = self.legs.len() == network.edges_of[way].len()
            || !network.survey.ways[way].tags.is_mapped();
        (is_whole && self.ways(network).all(|other| other == way)).then_some(way)
    }

    /// The name or number that most of its length has, among the edges that `counts`, with that
    /// name's length.
    pub(super) fn main_name<'a>(
        &self,
        network: &Network<'a>,
        counts: impl Fn(usize) -> bool,
    ) -> Option<(&'a str, f64)> {
        let mut lengths = BTreeMap::new();
        for edge in
            self.legs.iter().filter(|leg| counts(leg.edge)).map(|leg| &network.edges[leg.edge])
        {
            let tags = &network.survey.ways[edge.way].tags;
            // A name is preferred to a number that covers the same road.
            for (name, share) in [(&tags.name, 1.0), (&tags.reference, 0.9)] {
                if let Some(name) = name {
                    *lengths.entry(name.as_str()).or_insert(0.0) += share * edge.length;
                }
            }
        }
        lengths.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Its points in order. A lap's last point is its first again.
    pub(super) fn fixes(&self, network: &Network, notes: &mut Notes) -> Vec<Fix> {
        let ways = &network.survey.ways;
        if let Some(way) = self.sole_way(network) {
            return ways[way].fixes.clone();
        }
        let in_degrees = network.survey.in_degrees;
        let (mut fixes, mut widest, mut against) = (Vec::<Fix>::new(), 0.0f64, 0.0);
        let (legs, has_start) = self.begun_at_start(network);
        for leg in legs {
            let edge = &network.edges[leg.edge];
            let mut part = ways[edge.way].fixes[edge.fixes[0]..=edge.fixes[1]].to_vec();
            if leg.backward {
                part.reverse();
                against += if ways[edge.way].tags.one_way { edge.length } else { 0.0 };
            }
            widest = widest.max(drop_overlap(&mut fixes, &part, in_degrees));
            fixes.extend(part);
        }
        if self.closed {
            let first = fixes[..fixes.len().min(8)].to_vec();
            widest = widest.max(drop_overlap(&mut fixes, &first, in_degrees));
            let start = has_start.unwrap_or_else(|| straightest(&Path::of(&fixes, in_degrees)));
            let start = start % fixes.len();
            fixes.rotate_left(start);
            fixes.push(fixes[0]);
        }
        let used: BTreeSet<usize> = self.ways(network).collect();
        if used.len() > 1 {
            notes.add(format!("joined {}", counted(used.len(), "line")));
        }
        if widest > NOTED_GAP {
            notes.add(format!("closed gaps of up to {}", metres(widest)));
        }
        if against > 0.0 {
            notes.add(format!("drives {} against the one-way direction", metres(against)));
        }
        fixes
    }

    /// Turns a lap's legs to begin with a way that is named as the start, or with the file's first
    /// if the file has them in order. Gives the index of the start line's fix, if it is so found.
    fn begun_at_start(&self, network: &Network) -> (Vec<Leg>, Option<usize>) {
        let mut legs = self.legs.clone();
        if !self.closed {
            return (legs, None);
        }
        let tags = |leg: &Leg| &network.survey.ways[network.edges[leg.edge].way].tags;
        let is_start =
            |leg: &Leg| tags(leg).name.as_ref().is_some_and(|name| has_word(name, &["start"]));
        let named = legs.iter().position(is_start);
        let first = (0..legs.len()).min_by_key(|at| legs[*at].edge);
        legs.rotate_left(named.or(first).unwrap_or(0));
        let is_in_order = legs.is_sorted_by_key(|leg| leg.edge) && !tags(&legs[0]).is_mapped();
        let start = (named.is_some() || is_in_order).then_some(0);
        (legs, start)
    }
}

/// Drops the last fixes where the next part begins behind them. Gives the gap that is left.
fn drop_overlap(fixes: &mut Vec<Fix>, next: &[Fix], in_degrees: bool) -> f64 {
    let position = |fix: &Fix| fix.position(in_degrees);
    let start = position(&next[0]);
    let is_past = |fixes: &[Fix]| {
        let [.., before, last] = fixes else { return false };
        let (leg, beyond) = (position(last) - position(before), position(last) - start);
        let is_in_line = beyond.reject_from(leg).length() < 10.0 + 0.5 * beyond.length();
        leg.length() == 0.0
            || (leg.dot(beyond) > 0.0 && beyond.length() < LONGEST_OVERLAP && is_in_line)
    };
    while is_past(fixes) {
        fixes.pop();
    }
    fixes.last().map_or(0.0, |last| position(last).distance(start))
}

/// The index of the point on a lap that has the straightest road about it.
fn straightest(path: &Path) -> usize {
    let at = |metres: f64| path.at(metres.rem_euclid(path.length()));
    let chord = |index: usize| {
        let distance = path.distances[index];
        at(distance - GRID[0]).distance(at(distance + GRID[1]))
    };
    let chords = (0..=path.last()).map(chord).enumerate();
    chords.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}
