//! What each kind of hazard puts in its lane.

use course::Place;
use land::Dice;
use road::{LANE_WIDTH, Lane, ease::lerp};

use super::Stream;
use crate::{Class, Hazard, HazardKind, Litter, LitterKind, Signal, Vehicle, VehicleId};

/// The length of the longest hazard, in metres.
pub(crate) const LONGEST: f64 = 220.0;
/// Cones close a lane over this many metres.
const TAPER: f64 = 60.0;
const CONE_SPACING: f64 = 10.0;

/// Gives a hazard its length, its litter and its vehicles. `cell` numbers those vehicles.
pub(crate) fn lay_out(hazard: &mut Hazard, cell: i64, dice: &mut Dice) {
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
