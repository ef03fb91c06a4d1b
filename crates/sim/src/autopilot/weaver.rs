//! A driver that races through traffic with a player's two keys and two pedals.
//!
//! It knows what a player can see: the lanes ahead, hazards, and each vehicle's place, speed and
//! indicator. Ten times a second it looks for the highest speed at which there is a way through.

use std::collections::VecDeque;

use bevy_ecs::world::World;
use course::Forks;
use road::Side;

use super::{outlook::Outlook, pedals, plan};
use crate::{
    ActiveCourse, Command, Footing, KeySteering, State, TICK_SECONDS, Traffic,
    setup::SPRINT_METRES, tuning::CAR,
};

/// Ticks between decisions, which are also the steps of its plans.
pub(super) const BEAT: u32 = 12;
/// m/s between the speeds that it tries.
const SPEED_STEP: f64 = 6.0;
/// Ticks into a stall at which it backs away, pulls out and plans again.
const ESCAPE: [u32; 3] = [360, 660, 1020];
/// m/s at which it pulls out.
const EDGING: f64 = 12.0;

#[derive(Clone)]
pub(super) struct Weaver {
    forks: Forks,
    /// Beats from seeing something to acting on it.
    lag: usize,
    /// Ticks from a decision to its reaching the controls.
    reaction: u32,
    traffic: Option<Traffic>,
    keys: KeySteering,
    /// The speed that its feet are after.
    speed: f64,
    /// The lane that it has decided on, and the tick until which it is changing to it.
    changing: Option<(i8, u32)>,
    on_the_way: VecDeque<Decision>,
    /// Ticks since it last got a few metres on, and where that was.
    stalled: u32,
    stalled_at: f64,
}

#[derive(Clone, Copy)]
struct Decision {
    due: u32,
    speed: f64,
    tap: Option<Side>,
}

impl Weaver {
    pub(super) fn new(forks: Forks) -> Self {
        Self {
            forks,
            lag: 0,
            reaction: 0,

            traffic: None,
            keys: KeySteering::default(),
            speed: 0.0,
            changing: None,
            on_the_way: VecDeque::new(),
            stalled: 0,
            stalled_at: 0.0,
        }
    }

    pub(super) fn with_reaction(self, ticks: u32) -> Self {
        Self { reaction: ticks, lag: ticks.div_ceil(BEAT) as usize, ..self }
    }

    pub(super) fn command(&mut self, world: &World, due: Option<f64>) -> Command {
        let state = world.resource::<State>();
        if state.tick.is_multiple_of(BEAT) {
            let decision = self.decide(world, state, due);
            self.on_the_way.push_back(decision);
        }
        while let Some(decision) = self.on_the_way.pop_front_if(|next| next.due <= state.tick) {
            self.speed = decision.speed;
            decision.tap.inspect(|side| self.keys.press(*side));
        }
        let car = &state.car;
        let escaping = (ESCAPE[0]..ESCAPE[2]).contains(&self.stalled);
        self.stalled += 1;
        if !escaping && ((car.place.s - self.stalled_at).abs() > 10.0 || self.stalled > ESCAPE[2]) {
            (self.stalled, self.stalled_at) = (0, car.place.s);
        }
        if escaping {
            return self.escape(world, state);
        }
        // Coarse pedals keep its runs small.
        let [throttle, brake] = pedals(car, self.speed, 4.0);
        let astray = car.bearing.abs() > 1.0 && car.resetting == 0;
        Command::new(self.keys.tick(None), throttle, brake).with_reset(astray)
    }

    /// At rest against a hazard, every plan begins with a crash. So it makes room first.
    fn escape(&mut self, world: &World, state: &State) -> Command {
        if self.stalled < ESCAPE[1] {
            self.keys = KeySteering::default();
            return Command::new(0.0, 0.0, 1.0);
        } else if self.stalled == ESCAPE[1] + BEAT * 10 {
            self.keys
                .press(Side::of(world.resource::<Footing>().edges.middle() - state.car.lateral));
        }
        let [throttle, brake] = pedals(&state.car, EDGING, 4.0);
        Command::new(self.keys.tick(None), throttle, brake)
    }

    fn decide(&mut self, world: &World, state: &State, due: Option<f64>) -> Decision {
        let course = &world.resource::<ActiveCourse>().0;
        self.traffic.take_if(|traffic| traffic.course().id() != course.id());
        let traffic = self.traffic.get_or_insert_with(|| Traffic::new(course.clone()));
        self.changing.take_if(|(_, until)| *until <= state.tick);
        let (lane, busy) = self
            .changing
            .map_or((state.lane(), 0), |(lane, until)| (lane, (until - state.tick) / BEAT));
        let mut outlook = Outlook::new(traffic, state, world.resource(), &self.forks, lane);

        let fastest = due.map_or(f64::MAX, |due| {
            let left = (SPRINT_METRES - state.furthest).max(1.0);
            // It gets a little ahead early on, to have time in hand for a late hold-up.
            (1.0 + 0.1 * (left / 1500.0).min(1.0)) * left
                / (due - state.seconds()).max(TICK_SECONDS)
        });
        let fastest = fastest.min(CAR.top_speed_mps);
        let slower = (0..).map(|step| state.car.speed.min(fastest) - f64::from(step) * SPEED_STEP);
        let speeds = [fastest].into_iter().chain(slower.take_while(|speed| *speed > 0.0));
        let mut best: Option<(f64, plan::Way)> = None;
        for speed in speeds.chain([0.0]) {
            let blocked = outlook.blocked(speed, (self.speed, self.lag));
            let way = plan::find_way(&blocked, lane, self.lag.max(busy as usize), self.lag);
            if best.is_none_or(|(_, best)| way.cost < best.cost) {
                best = Some((speed, way));
            }
            if way.is_clear() {
                break;
            }
        }

        let (speed, way) = best.expect("stopping is always tried");
        let due = state.tick + self.reaction;
        if let Some(side) = way.tap {
            self.changing = Some((lane + side.pick([-1, 1]), due + plan::CHANGE as u32 * BEAT));
        }
        Decision { due, speed, tap: way.tap }
    }
}
