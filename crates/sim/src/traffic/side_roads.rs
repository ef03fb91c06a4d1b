//! Traffic on the decks, the crossings and the opposite carriageway, which is only ever watched.

use course::{Course, Piece, Place, Role};
use road::{Lane, Side, ease::lerp};

use super::{Stream, Vehicle, VehicleId, memo::cell_of, rules::RULES};

/// Metres of a lane that hold at most one vehicle, and the share of them that do.
const SLOT: f64 = 60.0;
const OCCUPIED: f64 = 0.36;

/// The vehicles on one piece of a side road at a race time, placed by that road's own distances.
/// Each lane keeps one speed and nobody changes lane, so nobody meets.
pub fn side_road_vehicles(course: &Course, piece: &Piece, seconds: f64) -> Vec<Vehicle> {
    let (segment, mut vehicles) = (&piece.segment, Vec::new());
    if piece.role == Role::Main {
        return vehicles;
    }
    let road = course.seed().of("side traffic").at(piece.id.stretch as i64).at(piece.id.way as i64);
    for lane in segment.widths.own.lane_indices() {
        let stream = if lane < 0 { Stream::Fast } else { Stream::Slow };
        let speed = lerp(33.0, 22.0, f64::from(lane + 2) / 3.0);
        let driven = speed * seconds;
        for slot in cell_of(segment.start - driven, SLOT)..=cell_of(segment.end() - driven, SLOT) {
            let seed = road.at(lane.into()).at(slot);
            let s = (slot as f64 + 0.2 + 0.6 * seed.at(0).unit()) * SLOT + driven;
            if seed.unit() < OCCUPIED && segment.contains(s) {
                let classes = &RULES.flow(stream).classes;
                let class = classes[(seed.at(1).unit() * classes.len() as f64) as usize];
                // Negative, to be apart from the main road's.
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
