//! Points come from quick metres among traffic, and from feats. A combo multiplies both.

use std::sync::LazyLock;

use bevy_ecs::prelude::*;
use serde::Deserialize;

use super::{
    Between, boost, damage,
    feats::{self, Deed},
};
use crate::{
    Award, Command, Feat, Footing, Mode, Score, Source, State, TICK_SECONDS,
    car::contact::NearbyVehicles,
};

static SCORE: LazyLock<ScoreSpec> = LazyLock::new(|| content::embedded!("rules/v3/score.ron"));

/// A car earns nothing with more than about this many metres of its width over an edge line.
const OVERHANG: f64 = 0.35;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ScoreSpec {
    /// The points for a metre, from the slowest tier. Below the first, feats earn nothing either.
    tiers: Vec<Tier>,
    /// Metres earn points for this long after a pass, so an empty road is not worth waiting for.
    in_traffic_s: f64,
    close_pass: Pay,
    thread: Pay,
    slingshot: Pay,
    drift: Pay,
    most_combo: f64,
    /// How long the combo holds after a feat, and how quickly it then falls.
    hold_s: f64,
    drain_per_s: f64,
    /// What each second on the clock is worth at Dawn's finish.
    points_per_second_left: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Tier {
    from_mps: f64,
    multiplier: f64,
}

/// What a feat earns, from the least daring to the most.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Pay {
    points: Between,
    /// What it adds to the combo. A drift neither adds to it nor holds it, or else a handbrake
    /// that is never let go would keep a combo alive for ever.
    combo: Option<Between>,
}

pub(super) fn is_left_behind(state: &State) -> bool {
    f64::from(state.tick - state.v3.feats.passed_at) * TICK_SECONDS > SCORE.in_traffic_s
}

pub(super) fn earn(
    mut state: ResMut<State>,
    footing: Res<Footing>,
    nearby: Res<NearbyVehicles>,
    command: Res<Command>,
) {
    let state = &mut *state;
    let touching = damage::is_touching(state) || state.car.resetting > 0;
    run_down_combo(&mut state.score, touching);
    if touching {
        boost::spill(state);
    }

    let speed = state.car.stride / TICK_SECONDS;
    let tier = SCORE.tiers.iter().rfind(|tier| speed >= tier.from_mps);
    let reach = state.car.spec.half_width_m - OVERHANG;
    let is_on_a_shoulder =
        [-reach, reach].iter().any(|side| footing.is_shoulder(state.car.lateral + side));
    let tier = tier.filter(|_| !touching && !is_on_a_shoulder);
    let is_scored = state.terms.mode != Mode::Cruise && state.end.is_none();
    // Cruise has no score, but its feats still earn boost.
    for deed in feats::recognise(state, &nearby.0).into_iter().filter(|_| tier.is_some()) {
        boost::earn(state, deed.source, deed.daring);
        if is_scored {
            reward(state, deed);
        }
    }

    // A drift is paid as a feat, and not for its metres too.
    let tier = tier.filter(|_| is_scored && !state.is_left_behind() && !command.handbrake());
    state.score.tier = tier.map_or(0.0, |tier| tier.multiplier);
    let gained = (state.car.place.s - state.furthest).max(0.0);
    state.v3.part_point += gained * state.score.tier * state.score.combo;
    let whole = state.v3.part_point as u64;
    state.v3.part_point -= whole as f64;
    add(state, Source::Distance, whole);
}

/// Pays for the seconds that are left at Dawn's finish.
pub(super) fn pay_for_time_left(state: &mut State, seconds: f64) {
    tally(&mut state.score, Source::TimeLeft, (seconds * SCORE.points_per_second_left) as u64);
}

fn run_down_combo(score: &mut Score, touching: bool) {
    score.award = None;
    score.feat = (touching && score.combo > 1.0).then_some(Feat::Broken);
    score.hold_left_s = if touching { 0.0 } else { (score.hold_left_s - TICK_SECONDS).max(0.0) };
    if touching {
        score.combo = 1.0;
    } else if score.hold_left_s == 0.0 {
        score.combo = (score.combo - SCORE.drain_per_s * TICK_SECONDS).max(1.0);
    }
}

fn reward(state: &mut State, deed: Deed) {
    let pay = match deed.source {
        Source::ClosePass => &SCORE.close_pass,
        Source::Thread => &SCORE.thread,
        Source::Slingshot => &SCORE.slingshot,
        _ => &SCORE.drift,
    };
    let points = add(state, deed.source, (pay.points.at(deed.daring) * state.score.combo) as u64);
    let score = &mut state.score;
    score.tally[deed.source as usize].count += 1;
    if let Some(gain) = pay.combo {
        score.combo = (score.combo + gain.at(deed.daring)).min(SCORE.most_combo);
        (score.hold_left_s, score.hold_full_s) = (SCORE.hold_s, SCORE.hold_s);
    }
    if score.award.is_none_or(|best| points > best.points) {
        (score.award, score.feat) = (Some(Award { source: deed.source, points }), Some(deed.feat));
    }
}

/// Adds points, twice over on a heavy branch of Dawn, and gives how many that made.
fn add(state: &mut State, source: Source, points: u64) -> u64 {
    let extra = if state.v3.dawn.is_some_and(|dawn| dawn.pays_double) { points } else { 0 };
    tally(&mut state.score, source, points);
    tally(&mut state.score, Source::HeavyBranch, extra);
    points + extra
}

fn tally(score: &mut Score, source: Source, points: u64) {
    score.tally[source as usize].points += points;
    score.points += points as f64;
}
