//! The state hash of rules 2: XXH3 of the values that this file lists, in this order.
//! Run files hold these hashes, so the list is frozen.

use super::score::FeatProgress;
use crate::{
    Mode, State, Terms,
    rules::hashing::{
        Bytes, write_blow_and_end, write_car, write_disturbance, write_magnet, write_score,
        write_side, write_vehicle,
    },
};

const MODES: [Mode; 4] = [Mode::Endless, Mode::Sprint, Mode::Cruise, Mode::Trial];

pub(super) fn hash(state: &State) -> u64 {
    let mut out = Bytes::new();
    out.unsigned(state.tick);
    write_car(&mut out, &state.car);
    out.floats([state.furthest]);
    write_score(&mut out, &state.score);
    write_feat_progress(&mut out, &state.v2.feats);
    write_blow_and_end(&mut out, state);
    write_terms(&mut out, state.terms);
    write_disturbance(&mut out, &state.v2.disturbance);
    write_magnet(&mut out, &state.magnet);
    out.unsigned(state.history);
    out.hash()
}

fn write_feat_progress(out: &mut Bytes, feats: &FeatProgress) {
    for number in feats.last_passed {
        out.signed(number);
    }
    for alongside in feats.alongside {
        out.optional(alongside, |out, alongside| {
            write_vehicle(out, alongside.vehicle);
            out.floats([alongside.least_gap]);
        });
    }
    out.optional(feats.last_close_pass, |out, pass| {
        write_side(out, pass.side);
        out.unsigned(pass.tick);
    });
    out.unsigned(feats.drift_ticks);
}

fn write_terms(out: &mut Bytes, terms: Terms) {
    out.variant(&MODES, terms.mode);
    out.byte(terms.traffic.into());
    out.byte(terms.magnetism_percent);
    out.byte(terms.laps);
}
