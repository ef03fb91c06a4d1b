//! Roadworks, debris and broken-down cars. Each closes one lane, and stays where it is.

use std::ops::Range;

use course::{Course, Place};
use land::Dice;
use road::{LANE_WIDTH, Lane, Side, ease::lerp};

use super::{Class, Signal, Stream, Vehicle, VehicleId, rules::RULES, survey::Lanes};

/// Metres into its cell that a hazard may start, and the longest that one is.
const LATEST_START: f64 = 90.0;
const LONGEST: f64 = 220.0;
/// Metres before and after a hazard over which the road must keep its lanes.
const STEADY: f64 = 100.0;
/// Metres over which cones close a lane, and between them.
const TAPER: f64 = 60.0;
const CONE_SPACING: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HazardKind {
    Roadworks,
    Debris,
    Breakdown,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hazard {
    pub kind: HazardKind,
    /// The branch that it is on, or its half of the trunk.
    pub branch: Side,
    pub span: Range<f64>,
    pub lane: i8,
    /// The side on which its own stream passes it.
    pub keep: Side,
    /// What gives way when it is hit.
    pub litter: Vec<Litter>,
    /// What does not.
    pub(crate) parked: Vec<Vehicle>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LitterKind {
    Cone,
    Tyre,
    Crate,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Litter {
    pub kind: LitterKind,
    pub s: f64,
    pub lateral: f64,
}

impl LitterKind {
    /// Metres, seen from above.
    pub fn radius(self) -> f64 {
        match self {
            LitterKind::Cone => 0.2,
            LitterKind::Tyre | LitterKind::Crate => 0.42,
        }
    }
}

impl Hazard {
    /// The distance from which it is announced.
    pub fn warned_from(&self) -> f64 {
        self.span.start - RULES.warning_m
    }

    /// The hazard of one cell on one side's half, if it has one and the road has room for it.
    pub(super) fn draw(
        course: &Course,
        side: Side,
        cell: i64,
        mut lanes: impl FnMut(Range<f64>) -> Lanes,
    ) -> Option<Hazard> {
        let seed = course.seed().of("hazard").at(cell);
        let mut dice = seed.at(side as i64).dice();
        let start = cell as f64 * RULES.hazard_cell_m + dice.between(0.0, LATEST_START);
        let chance = RULES.by_difficulty(course.difficulty(start), |level| level.hazard_chance);
        if cell < 2 || !dice.chance(chance) {
            return None;
        }
        let road = lanes(start - STEADY..start + LONGEST + STEADY);
        let steady = [start, start + LONGEST].iter().all(|s| lanes(*s..*s) == road);
        // The trunk's two halves take turns, so that it never loses two lanes at once.
        let other_half = road.joined && side != seed.dice().pick(&Side::BOTH);
        if !steady || (road.forked && road.joined) || road.count() < 3 || other_half {
            return None;
        }

        let kind = dice.pick(&[HazardKind::Roadworks, HazardKind::Debris, HazardKind::Breakdown]);
        let by_the_wall = road.joined && kind != HazardKind::Debris;
        let end = if by_the_wall { side } else { dice.pick(&Side::BOTH) };
        let lane = end.pick(road.half(side).ends);
        // A branch's other lanes come and go, so traffic can always fall back on this one.
        if road.forked && lane == side.pick([-1, 0]) {
            return None;
        }
        let mut hazard = Hazard {
            kind,
            branch: side,
            span: start..start,
            lane,
            keep: end.other(),
            litter: Vec::new(),
            parked: Vec::new(),
        };
        hazard.lay_out(cell, &mut dice);
        Some(hazard)
    }

    fn lay_out(&mut self, cell: i64, dice: &mut Dice) {
        let start = self.span.start;
        let edge = LANE_WIDTH / 2.0 - 0.35;
        match self.kind {
            HazardKind::Roadworks => {
                self.span.end = start + dice.between(150.0, LONGEST);
                let along = (0..).map(|cone| f64::from(cone) * CONE_SPACING);
                let length = self.span.end - start;
                for along in along.take_while(|along| *along < length) {
                    self.drop(LitterKind::Cone, along, lerp(-edge, edge, (along / TAPER).min(1.0)));
                }
                self.park(cell, Class::Trailer, TAPER + 12.0, dice);
                self.park(cell, Class::Van, TAPER + 60.0, dice);
            }
            HazardKind::Debris => {
                self.span.end = start + 30.0;
                for along in [0.0, 7.0, 13.0, 22.0, 29.0] {
                    let kind = dice.pick(&[LitterKind::Tyre, LitterKind::Crate, LitterKind::Crate]);
                    self.drop(kind, along, dice.within(1.1));
                }
            }
            HazardKind::Breakdown => {
                self.span.end = start + 50.0;
                for (along, aside) in [(0.0, -1.0), (12.0, 0.0), (24.0, 1.0)] {
                    self.drop(LitterKind::Cone, along, aside);
                }
                self.park(cell, dice.pick(&[Class::Saloon, Class::Hatchback]), 45.0, dice);
            }
        }
    }

    /// `aside` is metres from the lane's centre, toward the side that stays open.
    fn drop(&mut self, kind: LitterKind, along: f64, aside: f64) {
        let lateral = Lane::centre(self.lane) + aside * self.keep.sign();
        self.litter.push(Litter { kind, s: self.span.start + along, lateral });
    }

    fn park(&mut self, cell: i64, class: Class, along: f64, dice: &mut Dice) {
        let number = 4 * cell + 2 * self.branch as i64 + self.parked.len() as i64;
        let id = VehicleId { stream: Stream::Parked, number };
        let place = Place { branch: self.branch, s: self.span.start + along };
        let lateral = Lane::centre(self.lane) - 0.3 * self.keep.sign();
        let vehicle = Vehicle::new(id, class, dice.between(0.0, 256.0) as u8, place, lateral);
        self.parked.push(Vehicle { signal: Signal::Hazard, ..vehicle });
    }
}
