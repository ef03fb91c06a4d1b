//! Boost: earned by feats, spent on a button, and spilt by contact.

use std::sync::LazyLock;

use bevy_ecs::prelude::*;
use road::ease::approach;
use serde::Deserialize;

use super::{Between, cars};
use crate::{Command, Source, State, TICK_SECONDS, car::BoostSpec};

pub(super) static BOOST: LazyLock<BoostRules> =
    LazyLock::new(|| content::embedded!("rules/v3/boost.ron"));

/// Each gain and loss is a share of a full store.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct BoostRules {
    pub effect: BoostSpec,
    /// The time that the push takes to come in full, and to go.
    swell_s: f64,
    /// A boost cannot begin on less, or a held button would sputter at every pass.
    pub least_charge: f64,
    /// What each feat adds. Where there are two numbers, the more daring feat gets the greater.
    close_pass: Between,
    thread: f64,
    slingshot: Between,
    drift: f64,
    /// What each second of a scrape spills. A hit spills it all.
    spill_per_s: f64,
}

pub(super) fn spend(mut state: ResMut<State>, command: Res<Command>) {
    let State { car, terms, v3, .. } = &mut *state;
    let Some(boost) = &mut v3.boost else { return };
    let is_able = car.speed >= 0.0 && car.resetting == 0 && command.brake() == 0.0;
    let has_enough =
        if boost.is_burning { boost.charge > 0.0 } else { boost.charge >= BOOST.least_charge };
    boost.is_burning = command.boost() && is_able && has_enough;
    if boost.is_burning {
        let spent = TICK_SECONDS / cars::record(terms.car).boost_seconds;
        boost.charge = (boost.charge - spent).max(0.0);
        v3.boosted_ticks += 1;
    }
    car.boost = approach(car.boost, f64::from(boost.is_burning), TICK_SECONDS / BOOST.swell_s);
}

/// Pays for a feat. `daring` is from 0, where it only just counts, to 1.
pub(super) fn earn(state: &mut State, feat: Source, daring: f64) {
    let gain = match feat {
        Source::ClosePass => BOOST.close_pass.at(daring),
        Source::Thread => BOOST.thread,
        Source::Slingshot => BOOST.slingshot.at(daring),
        _ => BOOST.drift,
    };
    add(state, gain);
}

/// Takes what one tick of contact costs.
pub(super) fn spill(state: &mut State) {
    add(state, if state.blow.is_some() { -1.0 } else { -BOOST.spill_per_s * TICK_SECONDS });
}

fn add(state: &mut State, share: f64) {
    if let Some(boost) = &mut state.v3.boost {
        boost.charge = (boost.charge + share).clamp(0.0, 1.0);
    }
}
