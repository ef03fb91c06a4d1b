//! Modelled drivers, whose runs show how long a link is.

use std::sync::Arc;

use land::Seed;
use nightlane_run::{Driver, Recorder, Run};
use road::Side;
use sim::{Command, KeySteering, Mode, Setup, Simulation, TICKS_PER_SECOND};

/// A driver who presses keys at random times, which is the hardest timing to predict.
pub(crate) struct Typist {
    /// How many times a second a key goes down or up.
    pub changes_per_second: f64,
    pub frames_per_second: f64,
}

/// The keys that are down.
#[derive(Clone, Copy, Default)]
struct Keys {
    steering: Option<Side>,
    throttle: bool,
    brake: bool,
}

impl Typist {
    /// Drives until the run ends, and also gives the number of key changes. It taps the steering
    /// keys, lifts the throttle and dabs the brake, and does both for longer above `speed`, in m/s.
    pub(crate) fn drive(&self, setup: &Setup, speed: f64) -> (Run, u32) {
        let mut dice = Seed::from_text("typist").dice();
        let (mut wheel, mut keys, mut changes) = (KeySteering::default(), Keys::default(), 0);
        let (frame, mut next_frame) = (1.0 / self.frames_per_second, 0.0);
        let run = record(setup, 600, |sim| {
            let car = &sim.state().car;
            while next_frame <= sim.state().seconds() {
                next_frame += frame * dice.between(0.98, 1.02);
                // A key changes after a random time with this mean, in seconds.
                let mut after = |seconds: f64| {
                    let changed = dice.chance(frame / seconds);
                    changes += u32::from(changed);
                    changed
                };
                // A press and its release are two changes, and steering has two thirds of them all.
                let cycle = 2.0 / self.changes_per_second;
                let steers = after(if keys.steering.is_some() { 0.12 } else { 1.5 * cycle - 0.12 });
                let [lift, dab] = if car.speed > speed { [3.0, 2.0] } else { [0.5, 0.3] }
                    .map(|share| share * cycle);
                keys.throttle ^= after(if keys.throttle { 4.0 * cycle - lift } else { lift });
                keys.brake ^= after(if keys.brake { dab } else { 12.0 * cycle - dab });
                if steers {
                    let side = Side::of(dice.within(4.0) - car.lateral);
                    keys.steering = keys.steering.xor(Some(side));
                    keys.steering.inspect(|side| wheel.press(*side));
                }
            }
            Command::new(wheel.tick(keys.steering), keys.throttle.into(), keys.brake.into())
        });
        (run, changes)
    }
}

/// A stick and a trigger that move on every frame, at 60 frames a second.
pub(crate) fn pad(seconds: u32) -> Run {
    let mut dice = Seed::from_text("pad").dice();
    let (mut steer, mut throttle) = (0.0_f64, 1.0_f64);
    record(&crate::freeway("pad", Mode::Cruise), seconds, |sim| {
        if sim.state().tick.is_multiple_of(2) {
            steer = 0.95 * steer + dice.within(0.06);
            throttle = (throttle + dice.within(0.05)).clamp(0.5, 1.1);
        }
        Command::new(steer, throttle, 0.0)
    })
}

pub(crate) fn record(
    setup: &Setup,
    most_seconds: u32,
    driver: impl FnMut(&Simulation) -> Command,
) -> Run {
    record_as(Driver::person("modelled driver"), setup, most_seconds, driver)
}

pub(crate) fn record_as(
    name: Driver,
    setup: &Setup,
    most_seconds: u32,
    mut driver: impl FnMut(&Simulation) -> Command,
) -> Run {
    let course = Arc::new(setup.build_course());
    let mut sim = Simulation::new(course.clone(), setup.terms);
    let mut recorder = Recorder::new(course, name, sim.state());
    while sim.state().end.is_none() && sim.state().tick < most_seconds * TICKS_PER_SECOND {
        let command = driver(&sim);
        sim.step(command);
        recorder.record(command, sim.state());
    }
    recorder.finish(sim.state())
}
