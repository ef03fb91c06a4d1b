//! Cuts a file's ways into edges that meet only at their ends.

use std::{
    collections::{BTreeMap, BTreeSet, btree_map::Entry},
    ops::Range,
};

use glam::DVec3;

use crate::track::import::{
    path::Path,
    survey::{Fix, Survey},
    tags::Class,
};

/// Metres within which one line must stay beside another to be a copy of it.
const COPY_REACH: f64 = 12.0;
/// Only so many of the ways with the most points are searched for copies.
const MOST_ORIGINALS: usize = 12;

/// A part of a way between two junctions.
pub(super) struct Edge {
    pub way: usize,
    /// The indices in that way of its first fix and its last.
    pub fixes: [usize; 2],
    /// The nodes at those two ends.
    pub nodes: [usize; 2],
    pub length: f64,
    /// The direction in which it leaves each end.
    pub headings: [DVec3; 2],
    /// Whether it may be joined to others. A copy of another edge or way may not.
    pub joins: bool,
}

pub(super) struct Network<'a> {
    pub survey: &'a Survey,
    /// Each way's shape and class.
    pub paths: Vec<Path>,
    pub classes: Vec<Class>,
    pub edges: Vec<Edge>,
    /// Each way's edges, in order.
    pub edges_of: Vec<Range<usize>>,
    /// Each node's position.
    pub nodes: Vec<DVec3>,
}

/// Two fixes with one key are the same point.
fn key(fix: &Fix) -> [u64; 2] {
    fix.place.to_array().map(f64::to_bits)
}

impl<'a> Network<'a> {
    pub(super) fn new(survey: &'a Survey) -> Network<'a> {
        let ways = survey.ways.iter();
        let mut network = Network {
            survey,
            paths: ways.clone().map(|way| Path::of(&way.fixes, survey.in_degrees)).collect(),
            classes: ways.map(|way| way.tags.class()).collect(),
            edges: Vec::new(),
            edges_of: Vec::new(),
            nodes: Vec::new(),
        };
        let joins = network.joinable();
        network.cut(&joins);
        network.mark_repeats();
        network
    }

    /// The indices of the ways, with the most detailed first.
    pub(super) fn by_detail(&self) -> Vec<usize> {
        let ways = &self.survey.ways;
        let mut order: Vec<usize> = (0..ways.len()).collect();
        let points = |way: usize| ways[way].fixes.len().saturating_sub(ways[way].shaping_points);
        order.sort_by_key(|way| std::cmp::Reverse(points(*way)));
        order
    }

    /// A file often has one road twice: as a route and as a track, or as two laps. To join the
    /// two would make a road that goes out and comes back.
    fn joinable(&self) -> Vec<bool> {
        let (ways, order) = (&self.survey.ways, self.by_detail());
        let mut joins = vec![true; ways.len()];
        for (rank, &way) in order.iter().enumerate() {
            let path = &self.paths[way];
            let copies = |original: &usize| {
                let original = &self.paths[*original];
                let is_near = |probe| original.legs_near(probe, COPY_REACH, 0).next().is_some();
                path.probes(16).all(is_near)
            };
            let may_be_copy = !ways[way].tags.is_mapped() && path.length() > 5.0 * COPY_REACH;
            let is_copy = may_be_copy && order[..rank.min(MOST_ORIGINALS)].iter().any(copies);
            joins[way] = !is_copy && ways[way].planned == ways[order[0]].planned;
        }
        joins
    }

    /// The points where ways meet. Lines that are not from a map meet only at an end of one.
    fn junctions(&self, joins: &[bool]) -> BTreeSet<[u64; 2]> {
        let (mut junctions, mut mapped) = (BTreeSet::new(), Vec::new());
        for (index, way) in self.survey.ways.iter().enumerate().filter(|(way, _)| joins[*way]) {
            if way.tags.is_mapped() {
                let mut points: Vec<[u64; 2]> = way.fixes.iter().map(key).collect();
                points.dedup();
                mapped.extend(points);
            }
            if !self.paths[index].is_lap() {
                junctions.extend([key(&way.fixes[0]), key(&way.fixes[way.fixes.len() - 1])]);
            }
        }
        mapped.sort_unstable();
        junctions.extend(mapped.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]));
        junctions
    }

    fn cut(&mut self, joins: &[bool]) {
        let junctions = self.junctions(joins);
        let mut numbers = BTreeMap::new();
        for (index, (way, path)) in self.survey.ways.iter().zip(&self.paths).enumerate() {
            let (first_edge, mut from) = (self.edges.len(), 0);
            for to in 1..=path.last() {
                let length = path.distances[to] - path.distances[from];
                let is_cut = joins[index] && junctions.contains(&key(&way.fixes[to]));
                if length == 0.0 || !(is_cut || to == path.last()) {
                    continue;
                }
                let nodes = [from, to].map(|at| {
                    *numbers.entry(key(&way.fixes[at])).or_insert_with(|| {
                        self.nodes.push(path.positions[at]);
                        self.nodes.len() - 1
                    })
                });
                let headings = [path.heading(from, to), path.heading(to, from)];
                let (fixes, joins) = ([from, to], joins[index]);
                self.edges.push(Edge { way: index, fixes, nodes, length, headings, joins });
                from = to;
            }
            self.edges_of.push(first_edge..self.edges.len());
        }
    }

    /// An export may give a way by itself, and again as part of its relation. The one that has its
    /// own tags is kept.
    fn mark_repeats(&mut self) {
        let mut seen = BTreeMap::new();
        for index in 0..self.edges.len() {
            let edge = &self.edges[index];
            if !edge.joins {
                continue;
            }
            let path = &self.paths[edge.way];
            let middle = path.at(path.distances[edge.fixes[0]] + edge.length / 2.0);
            let [a, b] = edge.nodes;
            let is_mapped = self.survey.ways[edge.way].tags.is_mapped();
            match seen.entry(([a.min(b), a.max(b)], middle.round().as_i64vec3().to_array())) {
                Entry::Vacant(entry) => _ = entry.insert(index),
                Entry::Occupied(mut entry) => {
                    let earlier = &self.survey.ways[self.edges[*entry.get()].way];
                    let wins = is_mapped && !earlier.tags.is_mapped();
                    self.edges[if wins { entry.insert(index) } else { index }].joins = false;
                }
            }
        }
    }
}
