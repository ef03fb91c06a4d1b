//! Finds a road's route by A* over nodes and headings. Distance, turns, steepness and changes of
//! level all have a cost.

use content::steps::Budget;
use glam::DVec2;

use super::RouteGrid;
use crate::{
    grid::{Frontier, Grid},
    settings::Roads,
};

/// The sixteen headings, as steps in columns and rows, clockwise from east. A crossing's arms use
/// the even ones.
#[rustfmt::skip]
const HEADINGS: [(i32, i32); 16] = [
    (1, 0), (2, 1), (1, 1), (1, 2), (0, 1), (-1, 2), (-1, 1), (-2, 1),
    (-1, 0), (-2, -1), (-1, -1), (-1, -2), (0, -1), (1, -2), (1, -1), (2, -1),
];
/// The search treats a bridge or a tunnel as one long straight step, of up to about this many
/// metres.
const LONGEST_SPAN: f64 = 460.0;
/// A metre of bridge or tunnel costs as much as this many metres of level road.
const SPAN_COST: f64 = 3.3;
/// The estimate of the remaining cost is multiplied by this. The route is then a little worse than
/// the best, and the search is far smaller.
const HEURISTIC_WEIGHT: f64 = 1.5;
/// A state is expanded again only if that saves more than this cost, in metres of level road.
const LEAST_GAIN: f32 = 30.0;
/// A step expands this many states.
const STATES_PER_STEP: usize = 4000;
const NOWHERE: u32 = u32::MAX;

/// The cheapest way to a state that is known so far. A state is `node * 16 + heading`.
#[derive(Clone, Copy)]
struct Visit {
    cost: f32,
    /// The state before this one, or `NOWHERE` at the start of a route.
    before: u32,
}

const UNVISITED: Visit = Visit { cost: f32::MAX, before: NOWHERE };

/// A straight run out of a place.
struct Approach {
    /// The heading away from the place.
    arm: usize,
    /// The node at the far end of the run.
    node: usize,
    cost: f64,
}

/// A complete route, as the search holds it.
#[derive(Clone, Copy)]
struct Arrival {
    cost: f64,
    /// The last state before the destination's approach.
    state: usize,
    /// The arm by which the route enters the destination.
    arm: usize,
}

pub(super) fn direction(heading: usize) -> DVec2 {
    let (east, south) = HEADINGS[heading];
    DVec2::new(east.into(), south.into()).normalize()
}

/// A place, and the headings that a new road may leave it by.
pub(super) struct Terminus {
    pub node: usize,
    pub arms: Vec<usize>,
}

pub(super) struct Route {
    /// The heading by which the route leaves the place at each end.
    pub arms: [usize; 2],
    /// The nodes from the end of one straight approach to the end of the other.
    pub nodes: Vec<usize>,
}

pub(super) struct Search<'a> {
    route_grid: &'a RouteGrid,
    settings: &'a Roads,
    /// This marks the nodes that are too near a road or a place.
    pub taken: Grid<bool>,
    /// The cheapest way to each state.
    best: Vec<Visit>,
    /// The least cost at which a route has left each node by each heading.
    departed: Vec<f32>,
    /// The states that must be reset before the next search.
    touched: Vec<usize>,
}

impl<'a> Search<'a> {
    pub(super) fn new(route_grid: &'a RouteGrid, settings: &'a Roads) -> Self {
        let states = route_grid.nodes.values.len() * HEADINGS.len();
        Search {
            route_grid,
            settings,
            taken: Grid::filled(route_grid.lattice(), false),
            best: vec![UNVISITED; states],
            departed: vec![f32::MAX; states],
            touched: Vec::new(),
        }
    }

    /// Finds a cheap route, among the nodes whose distances to the two ends add up to less than
    /// `reach` metres. With a higher `caution`, the route winds further to avoid slopes.
    pub(super) async fn route(
        &mut self,
        ends: &[Terminus; 2],
        reach: f64,
        caution: f64,
    ) -> Option<Route> {
        for state in self.touched.drain(..) {
            (self.best[state], self.departed[state]) = (UNVISITED, f32::MAX);
        }
        let lattice = self.route_grid.lattice();
        let [from, to] = [0, 1].map(|end| lattice.place(ends[end].node));
        let [starts, goals] = [0, 1].map(|end| self.approaches(&ends[end], caution));
        if goals.is_empty() {
            return None;
        }
        let mut frontier = Frontier::default();
        let offer = |search: &mut Self, frontier: &mut Frontier, state: usize, cost, before| {
            let place = lattice.place(state / 16);
            let left = place.distance(to);
            if (cost as f32) < search.best[state].cost && place.distance(from) + left < reach {
                search.best[state] = Visit { cost: cost as f32, before };
                search.touched.push(state);
                frontier.push(cost + HEURISTIC_WEIGHT * left, state);
            }
        };
        for &Approach { arm, node, cost } in &starts {
            offer(self, &mut frontier, node * 16 + arm, cost, NOWHERE);
        }

        let mut found: Option<Arrival> = None;
        let mut budget = Budget::new(STATES_PER_STEP);
        while let Some((estimate, state)) = frontier.pop() {
            if found.is_some_and(|found| found.cost <= estimate) {
                break;
            }
            budget.spend(1).await;

            let (node, heading, spent) = (state / 16, state % 16, f64::from(self.best[state].cost));
            for turn in [0, 1, 15, 2, 14] {
                let onward = (heading + turn) % 16;
                let sharpness = turn.min(16 - turn) as f64;
                let spent = spent + self.settings.turn_cost_m * sharpness * sharpness;
                let arrives = |goal: &&Approach| goal.node == node && (goal.arm + 8) % 16 == onward;
                if let Some(&Approach { arm, cost, .. }) = goals.iter().find(arrives)
                    && found.is_none_or(|found| spent + cost < found.cost)
                {
                    found = Some(Arrival { cost: spent + cost, state, arm });
                }
                // Routes reach a node by many headings, but only the cheapest goes on in each
                // direction.
                let departure = node * 16 + onward;
                if spent as f32 + LEAST_GAIN >= self.departed[departure] {
                    continue;
                }
                self.departed[departure] = spent as f32;
                self.touched.push(departure);
                for (next, cost) in self.moves(node, onward, caution).into_iter().flatten() {
                    offer(self, &mut frontier, next * 16 + onward, spent + cost, state as u32);
                }
            }
        }

        let Arrival { state: last, arm, .. } = found?;
        let before = |&state: &usize| Some(self.best[state].before).filter(|&it| it != NOWHERE);
        let mut states: Vec<usize> =
            std::iter::successors(Some(last), |state| before(state).map(|it| it as usize))
                .collect();
        states.reverse();
        Some(Route {
            arms: [states[0] % 16, arm],
            nodes: states.iter().map(|it| it / 16).collect(),
        })
    }

    /// Returns an approach for each free arm that has room for a straight run of about 130 m.
    fn approaches(&self, terminus: &Terminus, caution: f64) -> Vec<Approach> {
        let approach = |&arm: &usize| {
            let (mut node, mut cost) = (terminus.node, 0.0);
            for _ in 0..if arm % 4 == 0 { 4 } else { 3 } {
                let next = self.route_grid.lattice().step(node, HEADINGS[arm]);
                let next = next.filter(|&next| !self.route_grid.nodes[next].closed)?;
                (cost, node) = (cost + self.cost(node, next, arm, caution), next);
            }
            (!self.taken[node]).then_some(Approach { arm, node, cost })
        };
        terminus.arms.iter().filter_map(approach).collect()
    }

    fn open_step(&self, node: usize, heading: usize) -> Option<usize> {
        let next = self.route_grid.lattice().step(node, HEADINGS[heading])?;
        (!self.route_grid.nodes[next].closed && !self.taken[next]).then_some(next)
    }

    fn length(&self, heading: usize) -> f64 {
        let (east, south) = HEADINGS[heading];
        f64::from(east * east + south * south).sqrt() * self.route_grid.lattice().cell
    }

    /// Returns the nodes that a route can go to next, each with its cost. The first is one step
    /// along the ground. Where that step is wet or steep, the second is a bridge or a tunnel to the
    /// next dry ground at about this height.
    fn moves(&self, node: usize, heading: usize, caution: f64) -> [Option<(usize, f64)>; 2] {
        let Some(next) = self.open_step(node, heading) else { return [None; 2] };
        let (nodes, step) = (&self.route_grid.nodes, self.length(heading));
        let rise = |to: usize| (nodes[to].height - nodes[node].height).abs();
        let mut span = None;
        if !nodes[node].wet && (nodes[next].wet || rise(next) > 1.5 * self.settings.grade * step) {
            let (mut far, mut length) = (next, step);
            while let Some(further) = self.open_step(far, heading).filter(|_| length < LONGEST_SPAN)
            {
                (far, length) = (further, length + step);
                if !nodes[far].wet && rise(far) < 0.6 * self.settings.grade * length {
                    span = Some((far, SPAN_COST * length + 60.0));
                    break;
                }
            }
        }
        [Some((next, self.cost(node, next, heading, caution))), span]
    }

    fn cost(&self, from: usize, to: usize, heading: usize, caution: f64) -> f64 {
        let (from, to, length) =
            (self.route_grid.nodes[from], self.route_grid.nodes[to], self.length(heading));
        let (rise, most) = ((to.height - from.height).abs(), self.settings.grade * length);
        let strain = (rise / most).min(1.0);
        // Every metre of rise beyond the grade has to be dug or built.
        let climb = 0.7 * length * strain * strain + 45.0 * (rise - most).max(0.0);
        let levels = f64::from(from.level.abs_diff(to.level)) * self.settings.level_cost_m;
        length * if to.wet { 8.0 } else { 1.0 } + caution * climb + levels
    }
}
