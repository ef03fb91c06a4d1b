//! Searches a graph for its main open road: the best of the direct routes from end to end.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{
    graph::{Graph, Step},
    route::Route,
};

/// How many times longer a link seems when it is driven against its direction.
const WRONG_WAY_COST: f64 = 4.0;

/// How the cheapest route reached a node.
#[derive(Clone, Copy)]
struct Arrival {
    step: Option<Step>,
    cost: f64,
    worth: f64,
}

pub(super) struct RoadSearch<'a> {
    graph: &'a Graph,
    arrivals: Vec<Option<Arrival>>,
}

impl RoadSearch<'_> {
    pub(super) fn new(graph: &Graph) -> RoadSearch<'_> {
        RoadSearch { graph, arrivals: vec![None; graph.exits.len()] }
    }

    /// The node that is furthest from anywhere is one end of the road, and the one that is
    /// furthest from that is the other. The road is then tried in both directions.
    pub(super) fn within(&mut self, component: &[usize]) -> Option<Route> {
        let links = &self.graph.links;
        let longest =
            component.iter().max_by(|a, b| links[**a].length.total_cmp(&links[**b].length))?;
        let mut from = links[*longest].nodes[0];
        let mut best: Option<Route> = None;
        for _ in 0..4 {
            let (route, end) = self.furthest(from);
            from = end;
            best = best.filter(|best| best.score >= route.score).or(Some(route));
        }
        best
    }

    /// Dijkstra's search. It gives the route that is worth the most, and the node at its end.
    fn furthest(&mut self, from: usize) -> (Route, usize) {
        let graph = self.graph;
        self.arrivals[from] = Some(Arrival { step: None, cost: 0.0, worth: 0.0 });
        let (mut reached, mut best, mut most) = (Vec::new(), from, 0.0);
        // Positive numbers are in the same order as their bits.
        let mut waiting = BinaryHeap::from([Reverse((0.0f64.to_bits(), from))]);
        while let Some(Reverse((bits, node))) = waiting.pop() {
            let Some(here) = self.arrivals[node].filter(|here| here.cost.to_bits() == bits) else {
                continue;
            };
            reached.push(node);
            if here.worth > most {
                (best, most) = (node, here.worth);
            }
            for &step in &graph.exits[node] {
                let Some(turn) = here.step.map_or(Some(0.0), |before| graph.turn(before, step))
                else {
                    continue;
                };
                let link = &graph.links[step.link];
                let slowness = if graph.is_wrong_way(step) { WRONG_WAY_COST } else { 1.0 };
                let cost = here.cost + turn + link.length * slowness / link.weight.max(0.1);
                let next = graph.end(step);
                if self.arrivals[next].is_none_or(|known| cost < known.cost) {
                    let worth = here.worth + graph.worth(step) - turn;
                    self.arrivals[next] = Some(Arrival { step: Some(step), cost, worth });
                    waiting.push(Reverse((cost.to_bits(), next)));
                }
            }
        }
        let before = |step: &Step| self.arrivals[graph.links[step.link].nodes[step.from]]?.step;
        let last = self.arrivals[best].and_then(|arrival| arrival.step);
        let mut steps: Vec<Step> = std::iter::successors(last, before).collect();
        steps.reverse();
        for node in reached {
            self.arrivals[node] = None;
        }
        (graph.route(&steps, false, most), best)
    }
}
