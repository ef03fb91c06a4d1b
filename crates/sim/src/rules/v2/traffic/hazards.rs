//! Where hazards are, and how each is laid out.

use std::ops::Range;

use course::{Course, Place};
use land::Dice;
use road::{LANE_WIDTH, Lane, Side, ease::lerp};

use super::{lane_map::LaneRange, spec::TRAFFIC};
use crate::{
    Class, Hazard, HazardKind, Litter, LitterKind, Signal, Vehicle, VehicleId, traffic::Stream,
};

/// A hazard starts at most this many metres into its cell.
const LATEST_START: f64 = 90.0;
/// The length of the longest hazard, in metres.
const LONGEST: f64 = 220.0;
/// The road must keep its lanes for this many metres before and after a hazard.
const STEADY: f64 = 100.0;
/// Cones close a lane over this many metres.
const TAPER: f64 = 60.0;
const CONE_SPACING: f64 = 10.0;

/// The hazard of one cell on one side's half, if it has one and the road has room for it.
pub(super) fn generate(
    course: &Course,
    side: Side,
    cell: i64,
    mut lanes: impl FnMut(Range<f64>) -> LaneRange,
) -> Option<Hazard> {
    let seed = course.seed().of("hazard").at(cell);
    let mut dice = seed.at(side as i64).dice();
    let start = cell as f64 * TRAFFIC.hazard_cell_m + dice.between(0.0, LATEST_START);
    let chance = TRAFFIC.by_difficulty(course.difficulty(start), |level| level.hazard_chance);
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
    let half = road.half(side);
    let lane = end.pick([half.leftmost, half.rightmost]);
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
        warning_m: TRAFFIC.warning_m,
    };
    lay_out(&mut hazard, cell, &mut dice);
    Some(hazard)
}

fn lay_out(hazard: &mut Hazard, cell: i64, dice: &mut Dice) {
    let start = hazard.span.start;
    let edge = LANE_WIDTH / 2.0 - 0.35;
    match hazard.kind {
        HazardKind::Roadworks => {
            hazard.span.end = start + dice.between(150.0, LONGEST);
            let along = (0..).map(|cone| f64::from(cone) * CONE_SPACING);
            let length = hazard.span.end - start;
            for along in along.take_while(|along| *along < length) {
                let aside = lerp(-edge, edge, (along / TAPER).min(1.0));
                add_litter(hazard, LitterKind::Cone, along, aside);
            }
            park(hazard, cell, Class::Trailer, TAPER + 12.0, dice);
            park(hazard, cell, Class::Van, TAPER + 60.0, dice);
        }
        HazardKind::Debris => {
            hazard.span.end = start + 30.0;
            for along in [0.0, 7.0, 13.0, 22.0, 29.0] {
                let kind = dice.pick(&[LitterKind::Tyre, LitterKind::Crate, LitterKind::Crate]);
                add_litter(hazard, kind, along, dice.within(1.1));
            }
        }
        HazardKind::Breakdown => {
            hazard.span.end = start + 50.0;
            for (along, aside) in [(0.0, -1.0), (12.0, 0.0), (24.0, 1.0)] {
                add_litter(hazard, LitterKind::Cone, along, aside);
            }
            park(hazard, cell, dice.pick(&[Class::Saloon, Class::Hatchback]), 45.0, dice);
        }
    }
}

/// `aside` is metres from the lane's centre, toward the side that stays open.
fn add_litter(hazard: &mut Hazard, kind: LitterKind, along: f64, aside: f64) {
    let lateral = Lane::centre(hazard.lane) + aside * hazard.keep.sign();
    hazard.litter.push(Litter { kind, s: hazard.span.start + along, lateral });
}

fn park(hazard: &mut Hazard, cell: i64, class: Class, along: f64, dice: &mut Dice) {
    let number = 4 * cell + 2 * hazard.branch as i64 + hazard.parked.len() as i64;
    let id = VehicleId { stream: Stream::Parked, number };
    let place = Place { branch: hazard.branch, s: hazard.span.start + along };
    let lateral = Lane::centre(hazard.lane) - 0.3 * hazard.keep.sign();
    let vehicle = Vehicle::new(id, class, dice.between(0.0, 256.0) as u8, place, lateral);
    hazard.parked.push(Vehicle { signal: Signal::Hazard, ..vehicle });
}
