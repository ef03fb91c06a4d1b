//! Points are new metres × a tier for speed × a combo for daring.

use std::sync::LazyLock;

use bevy_ecs::prelude::*;
use road::{Side, ease::lerp};
use serde::{Deserialize, Serialize};

use super::V2State;
use crate::{
    Car, Feat, Footing, Mode, Score, State, TICK_SECONDS, TICKS_PER_SECOND, VehicleId,
    car::contact::NearbyVehicles, traffic::Stream,
};

static SCORE: LazyLock<ScoreSpec> = LazyLock::new(|| content::embedded!("rules/v2/score.ron"));

/// The gap beside a vehicle counts from this many metres short of its tail.
const APPROACH: f64 = 1.0;
/// A drift scores while the car is further into it than this.
const SCORING_DRIFT: f64 = 0.6;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ScoreSpec {
    /// The tiers, from the slowest. The first is above the traffic's own speed, or else sitting
    /// in a gap would pay for ever.
    tiers: Vec<Tier>,
    /// The widest gap that is a close pass. A pass from the centre of the next lane is within it,
    /// so that a keyboard can earn one.
    close_m: f64,
    /// What a pass adds to the combo at that gap, and with no gap at all.
    widest_pass_gain: f64,
    closest_pass_gain: f64,
    /// Two close passes on opposite sides within this time are a thread.
    thread_s: f64,
    /// What a thread adds to the combo, besides the gain of its second pass.
    thread_gain: f64,
    /// What each second of a drift adds to the combo, for at most `drift_seconds`.
    drift_gain: f64,
    drift_seconds: u32,
    most_combo: f64,
    /// How long the combo holds after a feat. It holds longer the faster the car is.
    hold_at_rest_s: f64,
    hold_at_top_speed_s: f64,
    /// How quickly the combo falls once it no longer holds.
    drain_per_s: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Tier {
    from_mps: f64,
    multiplier: f64,
}

/// What has to be remembered to recognise the next feat. Each array has an item for each stream.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct FeatProgress {
    /// The number of the last vehicle passed, or -1 before the first.
    pub last_passed: [i64; 4],
    pub alongside: [Option<Alongside>; 4],
    pub last_close_pass: Option<ClosePass>,
    /// How long the present drift has lasted.
    pub drift_ticks: u32,
}

/// The vehicle that the car most recently drew level with.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(super) struct Alongside {
    pub vehicle: VehicleId,
    /// The narrowest that the gap between them has been, in metres.
    pub least_gap: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(super) struct ClosePass {
    pub side: Side,
    pub tick: u32,
}

impl Default for FeatProgress {
    fn default() -> Self {
        Self { last_passed: [-1; 4], alongside: [None; 4], last_close_pass: None, drift_ticks: 0 }
    }
}

pub(super) fn earn(mut state: ResMut<State>, footing: Res<Footing>) {
    // Waiting for the road to empty would otherwise pay without any risk.
    let counts = state.terms.mode != Mode::Cruise && state.end.is_none() && !state.is_left_behind();
    let State { car, score, furthest, blow, v2: V2State { feats, .. }, .. } = &mut *state;
    let gained = (car.place.s - *furthest).max(0.0);

    let touching = car.scraping.is_some() || blow.is_some() || car.resetting > 0;
    score.feat = (touching && score.combo > 1.0).then_some(Feat::Broken);
    score.hold_left_s = if touching { 0.0 } else { (score.hold_left_s - TICK_SECONDS).max(0.0) };
    if touching {
        score.combo = 1.0;
    } else if score.hold_left_s == 0.0 {
        score.combo = (score.combo - SCORE.drain_per_s * TICK_SECONDS).max(1.0);
    }

    let speed = car.velocity().0;
    let fair = counts && !touching && !footing.is_shoulder(car.lateral);
    let tier = SCORE.tiers.iter().rfind(|tier| fair && speed >= tier.from_mps);
    score.tier = tier.map_or(0.0, |tier| tier.multiplier);
    score.points += gained * score.tier * score.combo;

    // A drift is rewarded in the middle of each of its first seconds.
    feats.drift_ticks = if car.drift.abs() > SCORING_DRIFT { feats.drift_ticks + 1 } else { 0 };
    let is_mid_second = feats.drift_ticks % TICKS_PER_SECOND == TICKS_PER_SECOND / 2;
    if is_mid_second && feats.drift_ticks / TICKS_PER_SECOND < SCORE.drift_seconds {
        reward(score, Feat::Drift, SCORE.drift_gain, car);
    }
}

/// A vehicle is passed as the car's centre draws level with its own, and only the first time.
pub(super) fn count_passes(mut state: ResMut<State>, nearby: Res<NearbyVehicles>) {
    let State { car, score, tick, v2: V2State { feats, disturbance }, .. } = &mut *state;
    for vehicle in &nearby.0 {
        let (id, stream) = (vehicle.id, vehicle.id.stream as usize);
        let ahead = vehicle.place.s - car.place.s;
        let level = ahead < vehicle.class.half_length() + car.half_reach() + APPROACH;
        if !level || id.number <= feats.last_passed[stream] {
            continue;
        }
        let aside = vehicle.lateral - car.lateral;
        let so_far = feats.alongside[stream].filter(|alongside| alongside.vehicle == id);
        let gap = (aside.abs() - vehicle.class.half_width() - car.half_span())
            .min(so_far.map_or(f64::MAX, |alongside| alongside.least_gap));
        feats.alongside[stream] = Some(Alongside { vehicle: id, least_gap: gap });
        if ahead <= 0.0 {
            feats.last_passed[stream] = id.number;
            score.passes += u32::from(id.stream != Stream::Parked);
            if gap < SCORE.close_m && !disturbance.has_shoved(id) {
                let pass = ClosePass { side: Side::of(aside), tick: *tick };
                reward_pass(score, feats, pass, gap, car);
            }
        }
    }
}

fn reward_pass(score: &mut Score, feats: &mut FeatProgress, pass: ClosePass, gap: f64, car: &Car) {
    let closeness = 1.0 - gap.max(0.0) / SCORE.close_m;
    let gain = lerp(SCORE.widest_pass_gain, SCORE.closest_pass_gain, closeness * closeness);
    let threads = |last: ClosePass| {
        last.side != pass.side && f64::from(pass.tick - last.tick) * TICK_SECONDS < SCORE.thread_s
    };
    if feats.last_close_pass.take().is_some_and(threads) {
        reward(score, Feat::Thread, gain + SCORE.thread_gain, car);
    } else {
        feats.last_close_pass = Some(pass);
        reward(score, Feat::Pass { side: pass.side, closeness }, gain, car);
    }
}

/// A feat counts only while the car is earning points.
fn reward(score: &mut Score, feat: Feat, gain: f64, car: &Car) {
    if score.tier > 0.0 {
        score.combo = (score.combo + gain).min(SCORE.most_combo);
        score.hold_full_s = lerp(SCORE.hold_at_rest_s, SCORE.hold_at_top_speed_s, car.pace());
        score.hold_left_s = score.hold_full_s;
        score.feat = Some(feat);
    }
}
