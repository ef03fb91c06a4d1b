//! A* over nodes and headings, which pays for distance, turns, steepness and changes of level.

use glam::DVec2;

use super::Survey;
use crate::{
    grid::{Frontier, Grid},
    settings::Roads,
};

/// Steps in columns and rows, clockwise from east. A crossing's arms take the even ones.
#[rustfmt::skip]
const HEADINGS: [(i32, i32); 16] = [
    (1, 0), (2, 1), (1, 1), (1, 2), (0, 1), (-1, 2), (-1, 1), (-2, 1),
    (-1, 0), (-2, -1), (-1, -1), (-1, -2), (0, -1), (1, -2), (1, -1), (2, -1),
];
/// Metres. A bridge or a tunnel is one long straight step, up to this.
const LONGEST_SPAN: f64 = 460.0;
/// What a metre of bridge or tunnel costs, in metres of level road.
const SPAN_COST: f64 = 3.3;
/// Overestimating what is left gives up a little of the best route for a far smaller search.
const HASTE: f64 = 1.5;
/// Metres. A saving less than this is not worth going over the same ground again for.
const WORTHWHILE: f32 = 30.0;
const NOWHERE: u32 = u32::MAX;

pub(super) fn direction(heading: usize) -> DVec2 {
    DVec2::new(HEADINGS[heading].0.into(), HEADINGS[heading].1.into()).normalize()
}

/// A place, and the headings that a new road may leave it by.
pub(super) struct Terminus {
    pub node: usize,
    pub arms: Vec<usize>,
}

pub(super) struct Route {
    /// The heading of its arm at each end, outward.
    pub arms: [usize; 2],
    /// From the end of one straight approach to the end of the other.
    pub nodes: Vec<usize>,
}

pub(super) struct Search<'a> {
    survey: &'a Survey,
    settings: &'a Roads,
    /// Too near a road or a place.
    pub taken: Grid<bool>,
    /// For each node and heading, the least cost so far and the state before it.
    best: Vec<(f32, u32)>,
    /// For each node and heading, the least cost at which a route has set off that way.
    departed: Vec<f32>,
    touched: Vec<usize>,
}

impl<'a> Search<'a> {
    pub(super) fn new(survey: &'a Survey, settings: &'a Roads) -> Self {
        let states = survey.nodes.values.len() * HEADINGS.len();
        Search {
            survey,
            settings,
            taken: Grid::filled(survey.lattice(), false),
            best: vec![(f32::MAX, NOWHERE); states],
            departed: vec![f32::MAX; states],
            touched: Vec::new(),
        }
    }

    /// The cheapest route that stays where the distances to its two ends add up to at most
    /// `reach`. A higher `caution` winds further to keep the slope down.
    pub(super) fn route(
        &mut self,
        ends: &[Terminus; 2],
        reach: f64,
        caution: f64,
    ) -> Option<Route> {
        for state in self.touched.drain(..) {
            (self.best[state], self.departed[state]) = ((f32::MAX, NOWHERE), f32::MAX);
        }
        let lattice = self.survey.lattice();
        let [from, to] = [0, 1].map(|end| lattice.place(ends[end].node));
        let [starts, goals] = [0, 1].map(|end| self.approaches(&ends[end], caution));
        if goals.is_empty() {
            return None;
        }
        let mut frontier = Frontier::default();
        let offer = |search: &mut Self, frontier: &mut Frontier, state: usize, cost, before| {
            let place = lattice.place(state / 16);
            let left = place.distance(to);
            if (cost as f32) < search.best[state].0 && place.distance(from) + left < reach {
                search.best[state] = (cost as f32, before);
                search.touched.push(state);
                frontier.push(cost + HASTE * left, state);
            }
        };
        for &(arm, node, cost) in &starts {
            offer(self, &mut frontier, node * 16 + arm, cost, NOWHERE);
        }

        let mut found: Option<(f64, usize, usize)> = None;
        while let Some((estimate, state)) = frontier.pop() {
            if found.is_some_and(|(cost, ..)| cost <= estimate) {
                break;
            }

            let (node, heading, spent) = (state / 16, state % 16, f64::from(self.best[state].0));
            for turn in [0, 1, 15, 2, 14] {
                let onward = (heading + turn) % 16;
                let sharpness = turn.min(16 - turn) as f64;
                let spent = spent + self.settings.turn_cost_m * sharpness * sharpness;
                let arrives =
                    |goal: &&(usize, usize, f64)| goal.1 == node && (goal.0 + 8) % 16 == onward;
                if let Some(&(arm, _, cost)) = goals.iter().find(arrives)
                    && found.is_none_or(|(least, ..)| spent + cost < least)
                {
                    found = Some((spent + cost, state, arm));
                }
                // Routes arrive at a node by many headings, and only the cheapest goes on each way.
                let departure = node * 16 + onward;
                if spent as f32 + WORTHWHILE >= self.departed[departure] {
                    continue;
                }
                self.departed[departure] = spent as f32;
                self.touched.push(departure);
                for (next, cost) in self.moves(node, onward, caution).into_iter().flatten() {
                    offer(self, &mut frontier, next * 16 + onward, spent + cost, state as u32);
                }
            }
        }

        let (_, last, arm) = found?;
        let before = |&state: &usize| Some(self.best[state].1).filter(|&it| it != NOWHERE);
        let mut states: Vec<usize> =
            std::iter::successors(Some(last), |state| before(state).map(|it| it as usize))
                .collect();
        states.reverse();
        Some(Route {
            arms: [states[0] % 16, arm],
            nodes: states.iter().map(|it| it / 16).collect(),
        })
    }

    /// Each arm with room for a straight run of about 130 m, the node at its end and its cost.
    fn approaches(&self, terminus: &Terminus, caution: f64) -> Vec<(usize, usize, f64)> {
        let approach = |&arm: &usize| {
            let (mut node, mut cost) = (terminus.node, 0.0);
            for _ in 0..if arm % 4 == 0 { 4 } else { 3 } {
                let next = self.survey.lattice().step(node, HEADINGS[arm]);
                let next = next.filter(|&next| !self.survey.nodes[next].closed)?;
                (cost, node) = (cost + self.cost(node, next, arm, caution), next);
            }
            (!self.taken[node]).then_some((arm, node, cost))
        };
        terminus.arms.iter().filter_map(approach).collect()
    }

    fn open_step(&self, node: usize, heading: usize) -> Option<usize> {
        let next = self.survey.lattice().step(node, HEADINGS[heading])?;
        (!self.survey.nodes[next].closed && !self.taken[next]).then_some(next)
    }

    fn length(&self, heading: usize) -> f64 {
        let (east, south) = HEADINGS[heading];
        f64::from(east * east + south * south).sqrt() * self.survey.lattice().cell
    }

    /// One step along the ground; and, where that is wet or steep, a span to the next dry ground
    /// at about this height.
    fn moves(&self, node: usize, heading: usize, caution: f64) -> [Option<(usize, f64)>; 2] {
        let Some(next) = self.open_step(node, heading) else { return [None; 2] };
        let (nodes, step) = (&self.survey.nodes, self.length(heading));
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
            (self.survey.nodes[from], self.survey.nodes[to], self.length(heading));
        let (rise, most) = ((to.height - from.height).abs(), self.settings.grade * length);
        let strain = (rise / most).min(1.0);
        // Every metre of rise beyond the grade has to be dug or built.
        let climb = 0.7 * length * strain * strain + 45.0 * (rise - most).max(0.0);
        let levels = f64::from(from.level.abs_diff(to.level)) * self.settings.level_cost_m;
        length * if to.wet { 8.0 } else { 1.0 } + caution * climb + levels
    }
}
