//! Traffic on the decks, the crossings and the opposite carriageway, which is only ever watched.

use course::{Course, Piece, Place, Role};
use road::{Lane, Side, ease::lerp};

use super::{Stream, cache::cell_of};
use crate::{Class, Vehicle, VehicleId};

/// How busy the side roads are.
pub(crate) struct SideTraffic {
    /// A lane is divided into slots of this many metres, which each hold at most one vehicle.
    pub slot_m: f64,
    /// The share of the slots that hold one.
    pub occupied: f64,
    /// The classes in the left lanes and in the right ones. Each item is as likely as any other.
    pub classes: [&'static [Class]; 2],
}

/// Each lane keeps one speed and no vehicle changes lane, so no two vehicles meet.
pub(super) fn vehicles(
    traffic: &SideTraffic,
    course: &Course,
    piece: &Piece,
    seconds: f64,
) -> Vec<Vehicle> {
    let SideTraffic { slot_m, occupied, classes } = *traffic;
    let (segment, mut vehicles) = (&piece.segment, Vec::new());
    if piece.role == Role::Main {
        return vehicles;
    }
    let road = course.seed().of("side traffic").at(piece.id.stretch as i64).at(piece.id.way as i64);
    for lane in segment.widths.own.lane_indices() {
        let stream = if lane < 0 { Stream::Fast } else { Stream::Slow };
        let speed = lerp(33.0, 22.0, f64::from(lane + 2) / 3.0);
        let driven = speed * seconds;
        for slot in
            cell_of(segment.start - driven, slot_m)..=cell_of(segment.end() - driven, slot_m)
        {
            let seed = road.at(lane.into()).at(slot);
            let s = (slot as f64 + 0.2 + 0.6 * seed.at(0).unit()) * slot_m + driven;
            if seed.unit() < occupied && segment.contains(s) {
                let classes = stream.branch().pick(classes);
                let class = classes[(seed.at(1).unit() * classes.len() as f64) as usize];
                // The number is negative, so that no vehicle on the main road has it.
                let id = VehicleId { stream, number: seed.bits().cast_signed() | i64::MIN };
                let place = Place { branch: Side::Right, s };
                let paint = seed.at(2).bits() as u8;
                vehicles.push(Vehicle {
                    speed,
                    ..Vehicle::new(id, class, paint, place, Lane::centre(lane))
                });
            }
        }
    }
    vehicles
}
