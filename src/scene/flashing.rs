//! Nothing may flash three times a second or more, because that can cause seizures. This module
//! holds the limits that depend on the car.

use course::{District, Paving, Piece};
use road::ease::smooth_between;

const MOST_FLASHES_A_SECOND: f64 = 3.0;
/// In the best lit districts, the car passes a street lamp in each of these many metres.
const CLOSEST_LAMPS: f64 = 30.0;
/// The pools even out over these m/s, just before they would pass too quickly.
const EVENING_OUT: f64 = 4.0;

/// Returns how far the lamps' pools give way to an even light, from 0 to 1. Only boost makes a car
/// fast enough for that.
pub fn steadiness(piece: &Piece, speed: f64) -> f32 {
    let is_well_lit = piece.paving == Paving::Freeway
        && matches!(piece.district, District::Downtown | District::Harbour);
    let limit = MOST_FLASHES_A_SECOND * CLOSEST_LAMPS;
    if is_well_lit { smooth_between(limit - EVENING_OUT, limit, speed.abs()) as f32 } else { 0.0 }
}

/// Returns how brightly the car glows when a share of its grace is `left`. The glow only ever
/// fades, so a hit is one flash, and a dimmer one if the player has asked for `reduced` flashing.
pub fn grace_glow(left: f64, reduced: bool) -> f32 {
    smooth_between(0.0, 0.6, left) as f32 * if reduced { 0.4 } else { 1.0 }
}

#[cfg(test)]
mod tests {
    use course::{Course, CourseId, LampKind};
    use sim::CarModel;

    use super::{
        super::{
            traffic::{BEACON_HERTZ, INDICATOR_HERTZ},
            vehicle::blink,
        },
        *,
    };

    #[test]
    fn at_any_speed_street_lamps_pass_under_three_times_a_second_or_are_evened_out() {
        let course = Course::new(CourseId::Freeway("flashes".parse().unwrap()));
        let mut poles = Vec::new();
        for piece in course.route(&Default::default()).take_while(|it| it.segment.start < 40e3) {
            let street = piece.lamps.iter().filter(|lamp| lamp.kind == LampKind::Street);
            poles.extend(street.map(|lamp| (lamp.s, piece.clone())));
        }
        poles.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut evened = 0;
        for [(from, first), (to, second)] in poles.array_windows() {
            for speed in (1..=110).map(f64::from).filter(|speed| speed / (to - from) > 3.0) {
                let steady = steadiness(first, speed).max(steadiness(second, speed));
                assert_eq!(steady, 1.0, "{speed} m/s at {from} m");
                evened += 1;
            }
            for model in CarModel::ALL {
                assert!(steadiness(first, model.top_speed()) < 0.5, "{model}");
            }
        }
        assert!(evened > 1000);
    }

    #[test]
    fn indicators_and_both_beacons_together_flash_under_three_times_a_second() {
        let flashes_a_second = |hertz: f64, side: f64, reduced: bool| {
            let at = |step: i32| blink(side * f64::from(step) / 100.0, hertz, reduced);
            (0..1000).filter(|step| at(*step) < 0.8 && at(step + 1) >= 0.8).count() as f64 / 10.0
        };
        let beacons =
            |reduced| [-1.0, 1.0].map(|side| flashes_a_second(BEACON_HERTZ, side, reduced));
        assert!((1.0..3.0).contains(&flashes_a_second(INDICATOR_HERTZ, 1.0, false)));
        assert!((1.0..3.0).contains(&beacons(false).iter().sum::<f64>()));
        assert_eq!(beacons(true), [0.0; 2]);
    }

    #[test]
    fn the_glow_of_grace_only_fades_and_is_dimmer_on_request() {
        let glow: Vec<f32> =
            (0..=100).map(|left| grace_glow(f64::from(left) / 100.0, false)).collect();
        assert!(glow.is_sorted() && glow[0] == 0.0 && glow[100] == 1.0);
        assert!((0.1..0.5).contains(&grace_glow(1.0, true)));
    }
}
