//! Lane and fork magnetism: which lane pulls at the car, and how hard.

use bevy_ecs::prelude::*;
use road::{
    LANE_WIDTH, Lane, Side,
    ease::{lerp, smooth_between},
};
use serde::Serialize;

use crate::{
    Car, Command, Footing, RoadLane, State, TICK_SECONDS,
    streaming::{Lanes, Streamed},
    tuning::CAR,
};

/// The share of the available grip that the spring plans to stop with. The rest is its margin
/// against overshooting.
const STOPPING_SHARE: f64 = 0.6;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Magnet {
    pub lane: i8,
    /// That lane's lateral offset.
    pub centre: f64,
    pub strength: f64,
    /// The way across the road that the wheel is turned, and the lane when it first was.
    push: Option<(Side, i8)>,
    /// A lane that a firm push chose, and which way it lies, until the car is sure to reach it.
    chosen: Option<(Side, i8)>,
}

impl Magnet {
    pub(crate) fn resting_in(lane: i8) -> Self {
        Self { lane, centre: Lane::centre(lane), strength: 1.0, push: None, chosen: None }
    }

    /// The spring's acceleration across the road and the damping that makes it critical, given
    /// the grip that is free. Near the centre it is `-ω²x - 2ωv`; further out it holds the
    /// speed from which that grip can still stop the car.
    pub(crate) fn pull(&self, car: &Car, wheel: f64, free_grip: f64) -> (f64, f64) {
        let omega = CAR.magnetism.omega_per_s * self.strength.sqrt();
        // A light hand opens slack in the spring on its own side, so each such position of a
        // stick holds its own line.
        let slack = CAR.magnetism.slack_m * wheel / CAR.magnetism.gone_at_steer;
        let offset = car.lateral - self.centre;
        let gap = offset.clamp(slack.min(0.0), slack.max(0.0)) - offset;
        let closing = (omega * gap.abs() / 2.0)
            .min((2.0 * STOPPING_SHARE * free_grip * gap.abs()).sqrt())
            .min(CAR.magnetism.sideways_mps)
            .min(CAR.steering.steepest_crossing * car.speed.abs());
        (2.0 * omega * closing.copysign(gap), 2.0 * omega)
    }

    fn follow_wheel(&mut self, steer: f64) {
        let way = (steer.abs() >= CAR.magnetism.gone_at_steer).then(|| Side::of(steer));
        if way != self.push.map(|(side, _)| side) {
            self.push = way.map(|side| (side, self.lane));
            self.chosen.take_if(|(side, _)| way == Some(side.other()));
        }
        if let Some((side, from)) =
            self.push.filter(|_| steer.abs() >= CAR.magnetism.chooses_at_steer)
        {
            self.chosen = Some((side, from + side.pick([-1, 1])));
        }
    }
}

/// The lane is the one that the car would come to rest in, or one further on that was chosen.
pub(crate) fn choose_lane(
    mut state: ResMut<State>,
    command: Res<Command>,
    footing: Res<Footing>,
    streamed: Res<Streamed>,
    segments: Query<&Lanes>,
    lanes: Query<&RoadLane>,
) {
    let State { car, magnet, .. } = &mut *state;
    magnet.follow_wheel(command.steer() * car.facing());

    let segment =
        streamed.entities.get(&footing.piece.id).and_then(|entity| segments.get(*entity).ok());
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
    let at_rest = car.lateral + sideways * sideways.abs() / (2.0 * car.grip());
    let reachable = own.chain(across);
    let gap = |(_, centre): &(i8, f64)| (centre - at_rest).abs();
    let Some(nearest) = reachable.clone().min_by(|a, b| gap(a).total_cmp(&gap(b))) else {
        return;
    };
    let find = |wanted: i8| reachable.clone().find(|(index, _)| *index == wanted);

    magnet.chosen.take_if(|(side, lane)| {
        f64::from(*lane - nearest.0) * side.sign() <= 0.0 || find(*lane).is_none()
    });
    // A light hand keeps its lane even over the line, or no line between two could be held.
    let leaning = command.steer() != 0.0 && magnet.push.is_none();
    let kept = magnet.chosen.map(|(_, lane)| lane).or(leaning.then_some(magnet.lane));
    let kept =
        kept.and_then(find).filter(|lane| magnet.chosen.is_some() || gap(lane) < 0.8 * LANE_WIDTH);
    (magnet.lane, magnet.centre) = kept.unwrap_or(nearest);
}

/// It lets go at once, and comes back gradually.
pub(crate) fn set_strength(mut state: ResMut<State>, command: Res<Command>, footing: Res<Footing>) {
    let tuning = &CAR.magnetism;
    let hands = smooth_between(tuning.gone_at_steer, 0.0, command.steer().abs());
    let handbrake = if command.handbrake() { tuning.under_handbrake } else { 1.0 };
    let fork = footing.piece.parting.as_ref().map_or(1.0, |parting| {
        lerp(
            1.0,
            tuning.through_fork,
            smooth_between(parting.start, parting.end, state.car.place.s),
        )
    });
    let assist = f64::from(state.terms.magnetism_percent) / 100.0;
    let regained = state.magnet.strength + assist * TICK_SECONDS / tuning.return_s;
    state.magnet.strength = (assist * hands * handbrake * fork).min(regained);
}
