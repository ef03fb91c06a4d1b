//! The state hash of rules 3: XXH3 of the values that this file lists, in this order.

use super::{V3State, damage::Recovery, feats::FeatProgress};
use crate::{
    CarModel, Failure, Mode, Score, Source, State, Terms, TrafficLevel,
    rules::hashing::{
        Bytes, write_blow_and_end, write_car, write_disturbance, write_magnet, write_score,
        write_side, write_vehicle,
    },
};

const MODES: [Mode; 6] =
    [Mode::Endless, Mode::Sprint, Mode::Cruise, Mode::Trial, Mode::Dawn, Mode::School];
const LEVELS: [TrafficLevel; 3] = [TrafficLevel::Light, TrafficLevel::Normal, TrafficLevel::Heavy];
const CARS: [CarModel; 4] = [CarModel::Vesper, CarModel::Wren, CarModel::Bison, CarModel::Lancet];
const FAILURES: [Failure; 2] = [Failure::OutOfTime, Failure::TaskUndone];
const SOURCES: [Source; 7] = {
    use Source::*;
    [Distance, ClosePass, Thread, Slingshot, Drift, HeavyBranch, TimeLeft]
};

pub(super) fn hash(state: &State) -> u64 {
    let mut out = Bytes::new();
    out.unsigned(state.tick);
    write_terms(&mut out, state.terms);
    write_car(&mut out, &state.car);
    out.floats([state.car.boost, state.furthest]);
    write_magnet(&mut out, &state.magnet);
    write_score(&mut out, &state.score);
    write_tally(&mut out, &state.score);
    write_blow_and_end(&mut out, state);
    write_progress(&mut out, &state.v3);
    write_disturbance(&mut out, &state.v3.disturbance);
    write_feats(&mut out, &state.v3.feats);
    write_recovery(&mut out, &state.v3.recovery);
    out.unsigned(state.history);
    out.hash()
}

fn write_terms(out: &mut Bytes, terms: Terms) {
    out.variant(&MODES, terms.mode);
    out.variant(&LEVELS, terms.level);
    out.variant(&CARS, terms.car);
    for byte in [terms.traffic.into(), terms.magnetism_percent, terms.laps, terms.event] {
        out.byte(byte);
    }
}

fn write_tally(out: &mut Bytes, score: &Score) {
    for earned in SOURCES.map(|source| score.earned(source)) {
        out.unsigned(earned.count);
        out.unsigned(earned.points);
    }
}

fn write_progress(out: &mut Bytes, v3: &V3State) {
    out.optional(v3.boost, |out, boost| {
        out.floats([boost.charge]);
        out.byte(boost.is_burning.into());
    });
    out.optional(v3.dawn, |out, dawn| {
        out.floats([dawn.seconds_left]);
        out.unsigned(dawn.checkpoints as u64);
        for branch in dawn.route {
            out.optional(branch, write_side);
        }
    });
    out.optional(v3.failure, |out, failure| out.variant(&FAILURES, failure));
    out.unsigned(v3.boosted_ticks);
    out.unsigned(v3.hits);
    out.floats([v3.part_point]);
}

fn write_feats(out: &mut Bytes, feats: &FeatProgress) {
    out.unsigned(feats.encounters.len() as u64);
    for met in &feats.encounters {
        write_vehicle(out, met.vehicle);
        out.floats([met.least_gap, met.least_warning]);
    }
    out.signed(feats.passed_below);
    out.unsigned(feats.passed.len() as u64);
    for number in &feats.passed {
        out.signed(*number);
    }
    out.optional(feats.half_thread, |out, half| {
        write_side(out, half.side);
        out.unsigned(half.tick);
    });
    out.floats([feats.line]);
    for count in [
        feats.passed_at,
        feats.passes_on_line,
        feats.paid_on_line,
        feats.drift_ticks,
        feats.drifts_counted,
    ] {
        out.unsigned(count);
    }
}

fn write_recovery(out: &mut Bytes, recovery: &Recovery) {
    let Recovery { grace_s, worst_hit, barrier_mps, lasting, clean_s, spared } = *recovery;
    out.floats([grace_s, worst_hit, barrier_mps, lasting, clean_s]);
    out.optional(spared, |out, spared| {
        write_vehicle(out, spared.vehicle);
        out.floats([spared.seconds_left]);
    });
}
