//! A chosen part of the network, with its gaps closed, in which laps and roads are searched for.

use glam::DVec3;

use super::{
    gaps,
    network::Network,
    route::{Leg, Route},
};

/// Metres of road that a turn of one radian at a junction counts against a route. A lap goes
/// straight on where a pit lane or a short cut turns off.
const TURN_COST: f64 = 120.0;
/// The same for leaving a way before its end.
const LEAVING_COST: f64 = 25.0;
/// The cosines of the sharpest turn at a junction, and where only two ways meet.
const SHARPEST_AT_JUNCTION: f64 = -0.75;
const SHARPEST: f64 = -0.985;

/// An edge of the network, or a gap between two of them.
pub(super) struct Link {
    /// This is `None` for a gap.
    pub edge: Option<usize>,
    pub way: Option<usize>,
    pub nodes: [usize; 2],
    pub length: f64,
    /// What each of its metres is worth to a route.
    pub weight: f64,
    pub one_way: bool,
    /// The direction in which it leaves each end.
    pub headings: [DVec3; 2],
}

/// A link, and the end at which it is entered: 0 to drive it forward, or 1 to drive it backward.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Step {
    pub link: usize,
    pub from: usize,
}

pub(super) struct Graph {
    pub links: Vec<Link>,
    /// The steps that leave each node.
    pub exits: Vec<Vec<Step>>,
    pub positions: Vec<DVec3>,
}

impl Graph {
    /// `weight` gives the worth of a metre of each way.
    pub(super) fn new(network: &Network, ways: &[usize], weight: impl Fn(usize) -> f64) -> Graph {
        let edges = ways.iter().flat_map(|way| network.edges_of[*way].clone());
        let edges: Vec<usize> = edges.filter(|edge| network.edges[*edge].joins).collect();
        let mut nodes: Vec<usize> =
            edges.iter().flat_map(|edge| network.edges[*edge].nodes).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let mut graph = Graph {
            links: Vec::new(),
            exits: vec![Vec::new(); nodes.len()],
            positions: nodes.iter().map(|node| network.nodes[*node]).collect(),
        };
        for index in edges {
            let edge = &network.edges[index];
            graph.add(Link {
                edge: Some(index),
                way: Some(edge.way),
                nodes: edge.nodes.map(|node| nodes.partition_point(|other| *other < node)),
                length: edge.length,
                weight: weight(edge.way),
                one_way: network.survey.ways[edge.way].tags.one_way,
                headings: edge.headings,
            });
        }
        gaps::close(&mut graph, network);
        graph
    }

    pub(super) fn add(&mut self, link: Link) {
        for from in 0..2 {
            self.exits[link.nodes[from]].push(Step { link: self.links.len(), from });
        }
        self.links.push(link);
    }

    /// The node at which a step arrives.
    pub(super) fn end(&self, step: Step) -> usize {
        self.links[step.link].nodes[1 - step.from]
    }

    pub(super) fn is_wrong_way(&self, step: Step) -> bool {
        self.links[step.link].one_way && step.from == 1
    }

    /// What a step adds to a route. Of two routes that are alike but for their direction, the one
    /// that follows the file is worth a little more.
    pub(super) fn worth(&self, step: Step) -> f64 {
        let link = &self.links[step.link];
        let worth = link.length * link.weight;
        let share = if self.is_wrong_way(step) { 0.3 } else { 0.001 * step.from as f64 };
        worth - worth.abs() * share
    }

    /// What it costs to go from one step to the next, or `None` if no car would.
    pub(super) fn turn(&self, before: Step, after: Step) -> Option<f64> {
        let (from, to) = (&self.links[before.link], &self.links[after.link]);
        let cosine = -from.headings[1 - before.from].dot(to.headings[after.from]);
        if self.exits[self.end(before)].len() <= 2 {
            return (cosine > SHARPEST).then_some(0.0);
        }
        let leaving = if from.way == to.way { 0.0 } else { LEAVING_COST };
        (cosine > SHARPEST_AT_JUNCTION).then(|| leaving + TURN_COST * libm::acos(cosine.min(1.0)))
    }

    /// The links of each part that hangs together.
    pub(super) fn components(&self) -> Vec<Vec<usize>> {
        let (mut components, mut seen) = (Vec::new(), vec![false; self.exits.len()]);
        for first in 0..self.exits.len() {
            let (mut links, mut waiting) = (Vec::new(), vec![first]);
            while let Some(node) = waiting.pop() {
                if !std::mem::replace(&mut seen[node], true) {
                    let exits = self.exits[node].iter();
                    links.extend(exits.clone().filter(|step| step.from == 0).map(|step| step.link));
                    waiting.extend(exits.map(|step| self.end(*step)));
                }
            }
            components.extend((!links.is_empty()).then_some(links));
        }
        components
    }

    pub(super) fn route(&self, steps: &[Step], closed: bool, score: f64) -> Route {
        let leg = |step: &Step| {
            self.links[step.link].edge.map(|edge| Leg { edge, backward: step.from == 1 })
        };
        let length = steps.iter().map(|step| self.links[step.link].length).sum();
        Route { legs: steps.iter().filter_map(leg).collect(), closed, length, score, name: None }
    }
}
