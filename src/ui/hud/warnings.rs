//! The line that warns of a hazard or a siren ahead, a fall, or driving the wrong way.

use std::{cmp::Ordering, ops::Range};

use bevy::prelude::*;
use course::Paving;
use sim::{Footing, HazardKind, State};

use super::{Fit, HudRoot, dawn::BelowClock};
use crate::{
    play::{Stage, TrafficCar, TrafficView},
    ui::theme::{AMBER, Typeface, centred, pill, rewrite, show},
};

/// A siren is announced while it is between these numbers of metres ahead.
const SIREN: Range<f64> = 170.0..260.0;
/// A hazard in another lane is announced for this many metres. One in the car's own lane is
/// announced until the car gets there.
const MENTION: f64 = 130.0;
/// No hazard is announced from further than this many metres away.
const LOOK_AHEAD: f64 = 500.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_line).add_systems(Update, warn.in_set(Stage::Present));
}

#[derive(Component)]
struct Warning;

fn spawn_line(mut commands: Commands, face: Res<Typeface>, root: Res<HudRoot>) {
    commands.spawn((
        BelowClock([14.0, 0.0, 14.0]),
        centred(),
        Fit::from_top([108.0, 108.0, 204.0]),
        ChildOf(root.0),
        children![(Warning, pill(), face.text("", 19.0, 700, AMBER), Visibility::Hidden)],
    ));
}

fn warn(
    warning: Single<(&mut Text, &mut Visibility), With<Warning>>,
    mut traffic: ResMut<TrafficView>,
    cars: Query<&TrafficCar>,
    state: Res<State>,
    footing: Res<Footing>,
) {
    let hears_siren = cars.iter().any(|TrafficCar { vehicle, .. }| {
        vehicle.class.is_emergency()
            && SIREN.contains(&(vehicle.place.s - state.car.place.s))
            && footing.shift_from(vehicle.place.branch).is_some()
    });
    let words = hazard_ahead(&mut traffic, &state, &footing)
        .or_else(|| hears_siren.then(|| "⚠  Emergency vehicle on the shoulder".to_owned()))
        .or_else(|| mishap(&state.car, &footing).map(str::to_owned));
    let (mut text, mut visibility) = warning.into_inner();
    show(&mut visibility, words.is_some() && state.end.is_none());
    rewrite(&mut text, words.unwrap_or_default());
}

fn hazard_ahead(traffic: &mut TrafficView, state: &State, footing: &Footing) -> Option<String> {
    let s = state.car.place.s;
    let hazard = traffic.hazards(state, s..s + LOOK_AHEAD).into_iter().find(|hazard| {
        let until = if hazard.lane == state.lane() {
            hazard.span.start
        } else {
            hazard.warned_from() + MENTION
        };
        (hazard.warned_from()..until).contains(&s) && footing.shift_from(hazard.branch).is_some()
    })?;
    let name = match hazard.kind {
        HazardKind::Roadworks => "Roadworks",
        HazardKind::Debris => "Debris",
        HazardKind::Breakdown => "Breakdown",
    };
    let side = match hazard.lane.cmp(&state.lane()) {
        Ordering::Less => "to your left",
        Ordering::Equal => "IN YOUR LANE",
        Ordering::Greater => "to your right",
    };
    Some(format!("⚠  {name} {side}"))
}

fn mishap(car: &sim::Car, footing: &Footing) -> Option<&'static str> {
    if car.falling > 0 {
        return Some("Too slow for the loop");
    }
    let is_going_back = car.speed > 3.0 && car.velocity().0 < 0.0;
    (is_going_back && footing.piece.paving != Paving::Freeway).then_some("⚠  WRONG WAY")
}
