//! A vehicle's line across the road. It depends on distance and not on time, so a vehicle that
//! has been held up still leaves a lane before it ends.

use std::ops::Range;

use course::Place;
use road::{Lane, Side};

use super::{
    LaneMap,
    platoon::{PlatoonMember, platoon},
    spec::TRAFFIC,
};
use crate::{
    Class,
    traffic::{LaneChange, Stream, cache::cell_of},
};

/// How far a vehicle may stray from its preferred line, as a share of the lanes, for two intervals
/// at a time. More makes more lane changes.
const WANDER: f64 = 0.3;
/// While an emergency vehicle is within these metres of it, a vehicle keeps off the right lane.
const SIREN: Range<f64> = -190.0..40.0;
/// An emergency vehicle keeps this many metres outside the right edge line.
const SHOULDER_LINE: f64 = 1.45;

/// The lane change at the start of the interval that holds `s`. It may keep to the same lane.
pub(super) fn lane_change(
    member: &mut PlatoonMember,
    lane_map: &mut LaneMap,
    s: f64,
) -> LaneChange {
    if member.id.stream == Stream::Emergency {
        let segment = &lane_map.course.piece(Place { branch: Side::Right, s }).segment;
        return LaneChange::none(segment.edges(s).lanes[1] + SHOULDER_LINE);
    }
    let interval = cell_of(s - member.interval_phase, TRAFFIC.interval_m);
    let [from, to] = [interval - 1, interval].map(|interval| lane(member, lane_map, interval));
    LaneChange {
        from: Lane::centre(from) + member.bias,
        to: Lane::centre(to) + member.bias,
        start: interval_start(member, interval) + TRAFFIC.signal_m,
        length: TRAFFIC.lane_change_m * (1.0 + f64::from((to - from).abs())) / 2.0,
    }
}

fn interval_start(member: &PlatoonMember, interval: i64) -> f64 {
    member.interval_phase + interval as f64 * TRAFFIC.interval_m
}

fn lane(member: &mut PlatoonMember, lane_map: &mut LaneMap, interval: i64) -> i8 {
    if let Some(lane) = member.lanes.peek(interval) {
        return *lane;
    }
    let lane = choose_lane(member, lane_map, interval);
    *member.lanes.get(interval, || lane)
}

/// Chooses a lane that is open from when the vehicle starts to move in until it has moved out.
fn choose_lane(member: &PlatoonMember, lane_map: &mut LaneMap, interval: i64) -> i8 {
    let side = member.id.stream.branch();
    let moving_in = interval_start(member, interval) + TRAFFIC.signal_m;
    let moved_out = moving_in + TRAFFIC.interval_m + 1.5 * TRAFFIC.lane_change_m;
    let span = moving_in - Class::LONGEST_HALF..moved_out + Class::LONGEST_HALF;

    let mut lanes = lane_map.lanes(side, span.clone()).half(side);
    lane_map.hazards(side, span.clone(), |hazard| lanes.keep_to(hazard.keep, hazard.lane));
    if side == Side::Right && lanes.count() > 1 && hears_siren(member, lane_map, &span) {
        lanes.rightmost -= 1;
    }
    // Between the lanes of a two-lane branch it would block both, so there it does not wander.
    let narrow = lanes.forked && lanes.count() < 3;
    let wander =
        if narrow { 0.0 } else { 2.0 * member.seed.at(interval.div_euclid(2)).unit() - 1.0 };
    let across = (member.preference + WANDER * wander) * f64::from(lanes.count());
    (lanes.leftmost + across as i8).min(lanes.rightmost).max(lanes.leftmost)
}

/// Whether an emergency vehicle comes by while this one is within `span`, at their mean speeds.
fn hears_siren(member: &PlatoonMember, lane_map: &LaneMap, span: &Range<f64>) -> bool {
    let (own, siren) = (TRAFFIC.stream(member.id.stream), TRAFFIC.stream(Stream::Emergency));
    // This is where an emergency vehicle would have had to start, to draw level at `s`.
    let level_at = |s: f64| s - siren.speed_mps * (s - member.origin) / own.speed_mps;
    let origins = level_at(span.end) + SIREN.start..level_at(span.start) + SIREN.end;
    let [first, last] =
        [origins.start, origins.end].map(|s| cell_of(s - siren.first_m, siren.period_m));
    (first.max(0)..=last)
        .flat_map(|index| platoon(&lane_map.course, Stream::Emergency, index))
        .any(|vehicle| origins.contains(&vehicle.origin))
}
