//! A vehicle's line across the road. It depends on distance and not on time, so a vehicle that
//! has been held up still leaves a lane before it ends.

use std::ops::Range;

use course::Place;
use road::{Lane, Side};

use super::{
    Change, Class, Stream, Survey,
    memo::cell_of,
    platoon::{Member, platoon},
    rules::RULES,
};

/// How far its liking may stray for two legs at a time. More makes more lane changes.
const WHIM: f64 = 0.3;
/// Metres from a vehicle over which a siren makes it keep off the right-hand lane.
const SIREN: Range<f64> = -190.0..40.0;
/// Metres outside the right edge line that an emergency vehicle keeps to.
const SHOULDER_LINE: f64 = 1.45;

/// The change of lane that opens the leg that holds `s`, after a signal. It may be no change.
pub(super) fn change(member: &mut Member, survey: &mut Survey, s: f64) -> Change {
    if member.id.stream == Stream::Emergency {
        let segment = &survey.course.piece(Place { branch: Side::Right, s }).segment;
        return Change::none(segment.edges(s).lanes[1] + SHOULDER_LINE);
    }
    let leg = cell_of(s - member.leg_phase, RULES.leg_m);
    let [from, to] = [leg - 1, leg].map(|leg| lane(member, survey, leg));
    Change {
        from: Lane::centre(from) + member.bias,
        to: Lane::centre(to) + member.bias,
        start: leg_start(member, leg) + RULES.signal_m,
        length: RULES.lane_change_m * (1.0 + f64::from((to - from).abs())) / 2.0,
    }
}

fn leg_start(member: &Member, leg: i64) -> f64 {
    member.leg_phase + leg as f64 * RULES.leg_m
}

fn lane(member: &mut Member, survey: &mut Survey, leg: i64) -> i8 {
    if let Some(lane) = member.lanes.peek(leg) {
        return *lane;
    }
    let lane = choose_lane(member, survey, leg);
    *member.lanes.get(leg, || lane)
}

/// One that is open from when it starts to move in until it has moved out again.
fn choose_lane(member: &Member, survey: &mut Survey, leg: i64) -> i8 {
    let side = member.id.stream.branch();
    let moving_in = leg_start(member, leg) + RULES.signal_m;
    let moved_out = moving_in + RULES.leg_m + 1.5 * RULES.lane_change_m;
    let span = moving_in - Class::LONGEST_HALF..moved_out + Class::LONGEST_HALF;

    let mut lanes = survey.lanes(side, span.clone()).half(side);
    survey.hazards(side, span.clone(), |hazard| lanes.keep_to(hazard.keep, hazard.lane));
    if side == Side::Right && lanes.count() > 1 && hears_siren(member, survey, &span) {
        lanes.ends[1] -= 1;
    }
    // Between the lanes of a two-lane branch it would block both, so there it has no whims.
    let narrow = lanes.forked && lanes.count() < 3;
    let whim = if narrow { 0.0 } else { 2.0 * member.seed.at(leg.div_euclid(2)).unit() - 1.0 };
    let across = (member.liking + WHIM * whim) * f64::from(lanes.count());
    (lanes.ends[0] + across as i8).min(lanes.ends[1]).max(lanes.ends[0])
}

/// Whether, at their mean speeds, an emergency vehicle comes by while it is within `span`.
fn hears_siren(member: &Member, survey: &Survey, span: &Range<f64>) -> bool {
    let (own, siren) = (RULES.flow(member.id.stream), RULES.flow(Stream::Emergency));
    // Where one would have had to start, to draw level with it at `s`.
    let level_at = |s: f64| s - siren.speed_mps * (s - member.origin) / own.speed_mps;
    let origins = level_at(span.end) + SIREN.start..level_at(span.start) + SIREN.end;
    let [first, last] =
        [origins.start, origins.end].map(|s| cell_of(s - siren.first_m, siren.period_m));
    (first.max(0)..=last)
        .flat_map(|index| platoon(&survey.course, Stream::Emergency, index))
        .any(|vehicle| origins.contains(&vehicle.origin))
}
