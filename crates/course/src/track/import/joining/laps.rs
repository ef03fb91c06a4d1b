//! Searches a graph for laps: routes that come back to their start and pass no node twice.
//!
//! The number of laps can grow exponentially with the junctions, so the search has a budget. It
//! goes straight on first, and so meets the likeliest laps early.

use super::{
    graph::{Graph, Step},
    route::Route,
};

/// Steps of search for each link, and more for each of the first few.
const STEPS_PER_LINK: usize = 20;
const EXTRA_STEPS_PER_LINK: usize = 1500;
const MOST_LINKS_WITH_EXTRA: usize = 300;
/// A node with more exits than this is no road junction, and only so many are tried.
const MOST_EXITS: usize = 12;

pub(super) struct LapSearch<'a> {
    graph: &'a Graph,
    /// Whether each link is out of the search, and how many links each node has left.
    removed: Vec<bool>,
    degrees: Vec<usize>,
    on_route: Vec<bool>,
    heeds_one_way: bool,
    budget: usize,
    found: Vec<Route>,
}

/// A step of the route so far.
struct Visit {
    step: Step,
    /// The route's worth up to the end of the step.
    worth: f64,
    /// The turns that are still to be tried from there, with the cheapest last.
    untried: Vec<Turn>,
}

struct Turn {
    step: Step,
    cost: f64,
}

impl LapSearch<'_> {
    pub(super) fn new(graph: &Graph, heeds_one_way: bool) -> LapSearch<'_> {
        LapSearch {
            graph,
            removed: vec![false; graph.links.len()],
            degrees: graph.exits.iter().map(Vec::len).collect(),
            on_route: vec![false; graph.exits.len()],
            heeds_one_way,
            budget: 0,
            found: Vec::new(),
        }
    }

    /// The laps among a component's links, each scored by its worth.
    pub(super) fn within(&mut self, component: &[usize]) -> Vec<Route> {
        let links = &self.graph.links;
        let mut total = STEPS_PER_LINK * component.len()
            + EXTRA_STEPS_PER_LINK * component.len().min(MOST_LINKS_WITH_EXTRA);
        for link in component {
            self.trim(links[*link].nodes.into());
        }
        let mut order = component.to_vec();
        order.sort_by(|a, b| {
            (links[*b].length * links[*b].weight).total_cmp(&(links[*a].length * links[*a].weight))
        });
        // Once every lap through a link is known, that link is taken away.
        for link in order {
            for from in 0..2 {
                if !self.removed[link] {
                    self.budget = total / 3;
                    total -= self.budget;
                    self.search(Step { link, from });
                    total += self.budget;
                }
            }
            self.remove(link);
            self.trim(links[link].nodes.into());
        }
        std::mem::take(&mut self.found)
    }

    fn remove(&mut self, link: usize) {
        if !std::mem::replace(&mut self.removed[link], true) {
            for node in self.graph.links[link].nodes {
                self.degrees[node] -= 1;
            }
        }
    }

    /// Takes away the dead ends that reach these nodes, since no lap can use them.
    fn trim(&mut self, mut nodes: Vec<usize>) {
        while let Some(node) = nodes.pop() {
            let mut exits = self.graph.exits[node].iter();
            if self.degrees[node] == 1
                && let Some(&step) = exits.find(|step| !self.removed[step.link])
            {
                self.remove(step.link);
                nodes.push(self.graph.end(step));
            }
        }
    }

    fn is_open(&self, step: Step) -> bool {
        !(self.removed[step.link] || (self.heeds_one_way && self.graph.is_wrong_way(step)))
    }

    fn search(&mut self, first: Step) {
        let graph = self.graph;
        let home = graph.links[first.link].nodes[first.from];
        let mut route: Vec<Visit> = Vec::new();
        let mut next = self.is_open(first).then_some(Turn { step: first, cost: 0.0 });
        while self.budget > 0 {
            self.budget -= 1;
            if let Some(Turn { step, cost }) = next {
                let worth =
                    route.last().map_or(0.0, |visit| visit.worth) + graph.worth(step) - cost;
                let node = graph.end(step);
                if node == home {
                    let steps: Vec<Step> =
                        route.iter().map(|visit| visit.step).chain([step]).collect();
                    self.budget = self.budget.saturating_sub(steps.len());
                    let lap =
                        graph.turn(step, first).map(|cost| graph.route(&steps, true, worth - cost));
                    self.found.extend(lap);
                } else if !std::mem::replace(&mut self.on_route[node], true) {
                    route.push(Visit { step, worth, untried: self.turns_after(step) });
                }
            }
            let Some(last) = route.last_mut() else { return };
            next = last.untried.pop();
            if next.is_none() {
                self.on_route[graph.end(last.step)] = false;
                route.pop();
            }
        }
        for visit in route {
            self.on_route[graph.end(visit.step)] = false;
        }
    }

    fn turns_after(&self, before: Step) -> Vec<Turn> {
        let exits = self.graph.exits[self.graph.end(before)].iter().take(MOST_EXITS);
        let open = exits.filter(|step| step.link != before.link && self.is_open(**step));
        let turn = |&step: &Step| Some(Turn { step, cost: self.graph.turn(before, step)? });
        let mut turns: Vec<Turn> = open.filter_map(turn).collect();
        turns.sort_by(|a, b| b.cost.total_cmp(&a.cost));
        turns
    }
}
