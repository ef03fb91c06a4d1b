//! Lane and fork magnetism: which lane pulls at the car, and how hard.

use bevy_ecs::prelude::*;
use road::{
    LANE_WIDTH, Lane, Side,
    ease::{lerp, smooth_between},
};
use serde::Serialize;

use crate::{
    Car, Command, Footing, RoadLane, State, TICK_SECONDS,
    streaming::{Lanes, SpawnedSegments},
};

/// The share of the available grip that the spring plans to stop with. The rest is its margin
/// against overshooting.
const STOPPING_SHARE: f64 = 0.6;
/// Steering this far, however briefly, chooses the next lane. It is the same for every car, so
/// that a tap of a key is too.
pub(crate) const CHOOSES_AT_STEER: f64 = 0.7;

/// The spring that pulls the car to the centre of a lane.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Magnet {
    pub lane: i8,
    /// That lane's lateral offset.
    pub centre: f64,
    /// The multiplier on the spring's stiffness.
    pub strength: f64,
    pub push: Option<Push>,
    pub chosen: Option<ChosenLane>,
}

/// A turn of the wheel that is far enough to switch the spring off.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Push {
    pub side: Side,
    /// The car's lane when the push began.
    pub from_lane: i8,
}

/// The lane that a firm push chose. It is kept until the car is sure to reach it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct ChosenLane {
    /// The side of the car that it lies on.
    pub side: Side,
    pub lane: i8,
}

pub(super) struct Spring {
    /// The acceleration across the road, in m/s².
    pub pull: f64,
    /// The damping that makes the spring critical, in 1/s.
    pub damping: f64,
}

impl Magnet {
    pub(crate) fn resting_in(lane: i8) -> Self {
        Self { lane, centre: Lane::centre(lane), strength: 1.0, push: None, chosen: None }
    }

    /// The spring, given the grip that the bend leaves free. Near the lane's centre it gives `-ω²x
    /// - 2ωv`. Further out it holds the speed from which that grip can still stop the car.
    pub(super) fn spring(&self, car: &Car, wheel: f64, free_grip: f64) -> Spring {
        let omega = car.spec.magnetism.omega_per_s * self.strength.sqrt();
        // A light hand opens slack in the spring on its own side, so each such position of a
        // stick holds its own line.
        let slack = car.spec.magnetism.slack_m * wheel / car.spec.magnetism.gone_at_steer;
        let offset = car.lateral - self.centre;
        let gap = offset.clamp(slack.min(0.0), slack.max(0.0)) - offset;
        let closing = (omega * gap.abs() / 2.0)
            .min((2.0 * STOPPING_SHARE * free_grip * gap.abs()).sqrt())
            .min(car.spec.magnetism.sideways_mps)
            .min(car.spec.steering.steepest_crossing * car.speed.abs());
        Spring { pull: 2.0 * omega * closing.copysign(gap), damping: 2.0 * omega }
    }

    fn follow_wheel(&mut self, car: &Car, steer: f64) {
        let way = (steer.abs() >= car.spec.magnetism.gone_at_steer).then(|| Side::of(steer));
        if way != self.push.map(|push| push.side) {
            self.push = way.map(|side| Push { side, from_lane: self.lane });
            self.chosen.take_if(|chosen| way == Some(chosen.side.other()));
        }
        if let Some(Push { side, from_lane }) = self.push
            && steer.abs() >= CHOOSES_AT_STEER
        {
            self.chosen = Some(ChosenLane { side, lane: from_lane + side.pick([-1, 1]) });
        }
    }
}

/// The lane is the one that the car would come to rest in, or one further on that was chosen.
pub(crate) fn choose_lane(
    mut state: ResMut<State>,
    command: Res<Command>,
    footing: Res<Footing>,
    spawned: Res<SpawnedSegments>,
    segments: Query<&Lanes>,
    lanes: Query<&RoadLane>,
) {
    let State { car, magnet, .. } = &mut *state;
    magnet.follow_wheel(car, command.steer() * car.facing());

    let segment =
        spawned.entities.get(&footing.piece.id).and_then(|entity| segments.get(*entity).ok());
    let own = (segment.into_iter().flat_map(Lanes::collection))
        .filter_map(|entity| lanes.get(*entity).ok())
        .filter(|RoadLane(lane)| lane.open.contains(&car.place.s))
        .map(|RoadLane(lane)| (lane.index, Lane::centre(lane.index)));
    // Before the nose, the other branch's lanes can still be reached.
    let gore = footing.piece.segment.gore.filter(|gore| gore.cushion(car.place.s) == 0.0);
    let across = gore.into_iter().flat_map(|gore| {
        let shift = 2.0 * gore.seam(&footing.frame);
        gore.sibling.lane_indices().map(move |index| (index, Lane::centre(index) + shift))
    });

    let sideways = car.velocity().1;
    let at_rest = car.lateral + sideways * sideways.abs() / (2.0 * car.freeway_grip());
    let reachable = own.chain(across);
    let gap = |(_, centre): &(i8, f64)| (centre - at_rest).abs();
    let Some(nearest) = reachable.clone().min_by(|a, b| gap(a).total_cmp(&gap(b))) else {
        return;
    };
    let find = |wanted: i8| reachable.clone().find(|(index, _)| *index == wanted);

    magnet.chosen.take_if(|ChosenLane { side, lane }| {
        f64::from(*lane - nearest.0) * side.sign() <= 0.0 || find(*lane).is_none()
    });
    // A light hand keeps its lane even over the line, or no line between two could be held.
    let leaning = command.steer() != 0.0 && magnet.push.is_none();
    let kept = magnet.chosen.map(|chosen| chosen.lane).or(leaning.then_some(magnet.lane));
    let kept =
        kept.and_then(find).filter(|lane| magnet.chosen.is_some() || gap(lane) < 0.8 * LANE_WIDTH);
    (magnet.lane, magnet.centre) = kept.unwrap_or(nearest);
}

/// The spring lets go at once, and comes back gradually.
pub(crate) fn set_strength(mut state: ResMut<State>, command: Res<Command>, footing: Res<Footing>) {
    let spec = &state.car.spec.magnetism;
    let hands = smooth_between(spec.gone_at_steer, 0.0, command.steer().abs());
    let handbrake = if command.handbrake() { spec.under_handbrake } else { 1.0 };
    let fork = footing.piece.parting.as_ref().map_or(1.0, |parting| {
        lerp(1.0, spec.through_fork, smooth_between(parting.start, parting.end, state.car.place.s))
    });
    let assist = f64::from(state.terms.magnetism_percent) / 100.0;
    let regained = state.magnet.strength + assist * TICK_SECONDS / spec.return_s;
    state.magnet.strength = (assist * hands * handbrake * fork).min(regained);
}
