//! Describes a run and what its replay shows as lines of text, to be compared with the pins.

use std::{collections::BTreeMap, sync::Arc};

use course::Course;
use nightlane_run::{Ghost, Run, Timeline};
use sim::{Class, Hazard, Signal, Simulation, State, TICK_SECONDS, Traffic, Vehicle};

use crate::digest::Digest;

/// The moments of a run at which its traffic is looked at.
const LOOKS: u32 = 12;

/// What a run's file says of it. This shows that the file is the one that was first recorded.
pub(crate) fn result(name: &str, run: &Run) -> String {
    let (terms, outcome) = (run.setup().terms, run.outcome());
    format!(
        "{name}: {} {} traffic={} magnetism={} laps={} by {}, {:?} ticks={} metres={:.2} score={} splits={} hash={:016x}",
        run.setup().course,
        terms.mode,
        terms.traffic,
        terms.magnetism_percent,
        terms.laps,
        run.driver(),
        outcome.end,
        outcome.ticks,
        outcome.metres,
        outcome.score,
        outcome.splits.len(),
        outcome.hash,
    )
}

/// The vehicles, hazards and ghost that a viewer sees on seeking through a run. The state's hash
/// covers none of a vehicle that the car never comes near.
pub(crate) fn view(name: &str, run: &Run) -> String {
    let mut timeline = Timeline::new(run.clone()).unwrap();
    let setup = timeline.setup();
    let course = Arc::new(Course::new(setup.course));
    let mut sim = Simulation::new(course.clone(), setup.terms);
    let (mut traffic, ghost) = (Traffic::new(course.clone()), Ghost::new(run));

    let [mut vehicles, mut hazards, mut poses] = std::array::from_fn(|_| Digest::new());
    // An id is opaque, so each vehicle is numbered in the order in which it is first seen.
    let mut numbers = BTreeMap::new();
    for look in 1..=LOOKS {
        timeline.seek(sim.world_mut(), run.outcome().ticks * look / LOOKS);
        let state: &State = sim.state();
        // A frame is drawn between two ticks.
        let seconds = state.seconds() - 0.4 * TICK_SECONDS;
        let sight = state.car.place.s - 300.0..state.car.place.s + 1200.0;
        for vehicle in traffic.vehicles(state, seconds, sight.clone()) {
            let next = numbers.len() as u32;
            vehicles.add([*numbers.entry(vehicle.id).or_insert(next)]);
            add_vehicle(&mut vehicles, &vehicle);
        }
        for hazard in traffic.hazards(state, sight) {
            add_hazard(&mut hazards, &hazard);
        }
        let pose = ghost.pose(&course, seconds);
        poses.add([pose.place.s, pose.place.branch.sign(), pose.lateral, pose.height, pose.yaw]);
    }
    format!("{name}: seen={} vehicles={vehicles} hazards={hazards} ghost={poses}", numbers.len())
}

fn add_vehicle(digest: &mut Digest, vehicle: &Vehicle) {
    let class = Class::ALL.iter().position(|class| *class == vehicle.class).unwrap();
    let signal = match vehicle.signal {
        Signal::Off => 0.0,
        Signal::Turn(side) => side.sign(),
        Signal::Hazard => 2.0,
    };
    digest.add([class as u8, vehicle.paint, vehicle.braking.into(), vehicle.disturbed.into()]);
    digest.add([vehicle.class.half_width(), vehicle.class.half_length(), signal]);
    digest.add([vehicle.place.branch.sign(), vehicle.place.s, vehicle.lateral]);
    digest.add([vehicle.speed, vehicle.slant]);
}

fn add_hazard(digest: &mut Digest, hazard: &Hazard) {
    digest.add([hazard.kind as i8, hazard.lane]);
    digest.add([hazard.branch.sign(), hazard.keep.sign(), hazard.span.start, hazard.span.end]);
    digest.add([hazard.warned_from()]);
    for litter in &hazard.litter {
        digest.add([f64::from(litter.kind as u8), litter.kind.radius(), litter.s, litter.lateral]);
    }
}
