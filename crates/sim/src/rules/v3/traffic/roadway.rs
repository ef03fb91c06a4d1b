//! The road as traffic finds it: its lanes, its hazards, and what stands on its shoulder.

use std::{ops::Range, sync::Arc};

use course::{Course, Place};
use road::Side;

use super::spec::TRAFFIC;
use crate::{
    Class, Hazard, HazardKind, Signal, Vehicle, VehicleId,
    traffic::{
        Stream,
        cache::{Cache, cell_of},
        hazard_layout::{LONGEST, lay_out},
        lanes::{LaneRange, OpenLanes},
    },
};

/// A hazard starts at most this many metres into its cell.
const LATEST_START: f64 = 150.0;
/// The trunk must keep its four lanes for this many metres before and after a hazard. That is more
/// than a squad looks ahead, so none has to avoid a hazard and choose a branch at once.
const STEADY: f64 = 480.0;
/// A vehicle on the shoulder stands this many metres outside the edge line.
const SHOULDER_LINE: f64 = 1.7;

/// Looks things up on a course, and remembers the latest.
#[derive(Clone)]
pub(crate) struct Roadway {
    pub course: Arc<Course>,
    open: OpenLanes,
    hazards: Cache<Option<Arc<Hazard>>, 8>,
    stranded: Cache<Vec<Vehicle>, 8>,
}

impl Roadway {
    pub(super) fn new(course: Arc<Course>) -> Self {
        let (open, hazards, stranded) = Default::default();
        Self { course, open, hazards, stranded }
    }

    /// The lanes that the road has all along a span, whether or not a hazard stands in one.
    pub(crate) fn lanes(&mut self, branch: Side, span: Range<f64>) -> LaneRange {
        self.open.over(&self.course, branch, span)
    }

    /// The same, without the lanes that hazards close.
    pub(super) fn lanes_for_traffic(&mut self, branch: Side, span: Range<f64>) -> LaneRange {
        let mut lanes = self.lanes(branch, span.clone());
        self.hazards(span, |hazard| lanes.keep_to(hazard.keep, hazard.lane));
        lanes
    }

    /// Calls `visit` with each hazard that has a part in `span`.
    pub(super) fn hazards(&mut self, span: Range<f64>, mut visit: impl FnMut(&Arc<Hazard>)) {
        let size = TRAFFIC.hazard_cell_m;
        for cell in cell_of(span.start, size)..=cell_of(span.end, size) {
            let (course, open) = (&self.course, &mut self.open);
            let hazard = self.hazards.get(cell, || hazard(course, open, cell).map(Arc::new));
            if let Some(hazard) = hazard
                && hazard.span.start < span.end
                && hazard.span.end > span.start
            {
                visit(hazard);
            }
        }
    }

    /// Adds the vehicles that stand within `span`, in hazards and on the shoulder.
    pub(super) fn add_parked(&mut self, span: &Range<f64>, found: &mut Vec<Vehicle>) {
        let is_within = |vehicle: &&Vehicle| span.contains(&vehicle.place.s);
        self.hazards(span.clone(), |hazard| found.extend(hazard.parked.iter().filter(is_within)));
        let size = TRAFFIC.shoulder_cell_m;
        for cell in cell_of(span.start, size)..=cell_of(span.end, size) {
            let both =
                || Side::BOTH.into_iter().filter_map(|side| stranded(&self.course, side, cell));
            found.extend(self.stranded.get(cell, || both().collect()).iter().filter(is_within));
        }
    }
}

/// A hazard closes one of the trunk's two outer lanes.
fn hazard(course: &Course, open: &mut OpenLanes, cell: i64) -> Option<Hazard> {
    let mut dice = course.seed().of("closure").at(cell).dice();
    let start = cell as f64 * TRAFFIC.hazard_cell_m + dice.between(0.0, LATEST_START);
    if cell < 2 || !dice.chance(TRAFFIC.hazard_chance) {
        return None;
    }
    let road = open.over(course, Side::Left, start - STEADY..start + LONGEST + STEADY);
    if road.forked {
        return None;
    }
    let side = dice.pick(&Side::BOTH);
    let mut hazard = Hazard {
        kind: dice.pick(&[HazardKind::Roadworks, HazardKind::Debris, HazardKind::Breakdown]),
        branch: side,
        span: start..start,
        lane: side.pick([road.leftmost, road.rightmost]),
        keep: side.other(),
        litter: Vec::new(),
        parked: Vec::new(),
        warning_m: TRAFFIC.warning_m,
    };
    lay_out(&mut hazard, cell, &mut dice);
    Some(hazard)
}

/// A vehicle that has stopped on the right shoulder of one branch. The trunk counts as the right.
fn stranded(course: &Course, branch: Side, cell: i64) -> Option<Vehicle> {
    /// The edge line must be straight for this many metres each way.
    const STRAIGHT: f64 = 60.0;
    let number = 2 * cell + branch as i64;
    let mut dice = course.seed().of("stranded").at(number).dice();
    let s = (cell as f64 + dice.between(0.1, 0.9)) * TRAFFIC.shoulder_cell_m;
    if cell < 1 || !dice.chance(TRAFFIC.shoulder_chance) {
        return None;
    }
    let edge_at = |s: f64| {
        let segment = &course.piece(Place { branch, s }).segment;
        let (edges, is_own) = (segment.edges(s), segment.branch.unwrap_or(Side::Right) == branch);
        let is_wide = edges.walls[1] - edges.lanes[1] > SHOULDER_LINE + 1.1;
        (is_own && is_wide && segment.gore.is_none()).then_some(edges.lanes[1])
    };
    let edge = edge_at(s)?;
    if edge_at(s - STRAIGHT) != Some(edge) || edge_at(s + STRAIGHT) != Some(edge) {
        return None;
    }
    let class = dice.pick(&[Class::Saloon, Class::Hatchback, Class::Van, Class::Coupe]);
    let (id, paint) = (VehicleId { stream: Stream::Shoulder, number }, dice.between(0.0, 256.0));
    let vehicle = Vehicle::new(id, class, paint as u8, Place { branch, s }, edge + SHOULDER_LINE);
    Some(Vehicle { signal: Signal::Hazard, ..vehicle })
}
