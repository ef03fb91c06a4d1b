//! The tables that `drive` can write: the car's telemetry, and the traffic around it.

use std::{
    io::{self, Write},
    sync::Arc,
};

use course::{Course, Place, Rules};
use run::{Replay, Run};
use sim::{Command, Footing, Simulation, State, Traffic};

use super::export::Decimal;

/// The traffic log has rows this many ticks apart.
const TRAFFIC_EVERY: u32 = 12;
/// It has the vehicles within this many metres behind the car, and ahead of it.
const BEHIND: f64 = 100.0;
const AHEAD: f64 = 300.0;

/// Scripts read the telemetry of rules 2, so that keeps the columns that it was released with.
fn shows_pedals(state: &State) -> bool {
    state.rules() != Rules::V2
}

pub fn write_telemetry_header(file: &mut dyn Write, state: &State) -> io::Result<()> {
    let pedals = if shows_pedals(state) { ",throttle,brake,boost" } else { "" };
    writeln!(file, "tick,s,lateral,lane_offset,speed,magnetism,kind,score,damage{pedals}")
}

/// Writes the row of the tick that `command` has just driven.
pub fn write_telemetry(file: &mut dyn Write, sim: &Simulation, command: Command) -> io::Result<()> {
    let (state, footing) = (sim.state(), sim.world().resource::<Footing>());
    let car = &state.car;
    write!(file, "{},", state.tick)?;
    for value in
        [car.place.s, car.lateral, footing.lane_offset(car.lateral), car.speed, state.magnetism()]
    {
        write!(file, "{},", Decimal(value))?;
    }
    let (kind, damage) = (footing.piece.segment.kind.name(), Decimal(car.damage));
    write!(file, "{kind},{},{damage}", state.score.points())?;
    if shows_pedals(state) {
        let [throttle, brake] = [command.throttle(), command.brake()].map(Decimal);
        write!(file, ",{throttle},{brake},{}", u8::from(command.boost()))?;
    }
    writeln!(file)
}

/// Drives a run again on its course, and writes the whole log.
pub fn write_traffic_log(file: &mut dyn Write, run: &Run, course: Arc<Course>) -> io::Result<()> {
    writeln!(file, "tick,id,s,lateral,speed,length,width,disturbed")?;
    let (mut traffic, mut replay) = (Traffic::new(course.clone()), Replay::new(run.clone()));
    let mut sim = Simulation::new(course, run.setup().terms);
    while let Some(command) = replay.command(sim.state().tick) {
        sim.step(command);
        if sim.state().tick.is_multiple_of(TRAFFIC_EVERY) {
            write_vehicles(file, &mut traffic, sim.state())?;
        }
    }
    Ok(())
}

fn write_vehicles(file: &mut dyn Write, traffic: &mut Traffic, state: &State) -> io::Result<()> {
    let Place { branch, s } = state.car.place;
    let mut vehicles = traffic.vehicles(state, state.seconds(), s - BEHIND..s + AHEAD);
    vehicles.sort_by(|one, other| one.place.s.total_cmp(&other.place.s));
    for vehicle in vehicles {
        // Where the branches are not parted yet, both are measured from the car's own.
        let beside = Footing::new(traffic.course(), Place { branch, s: vehicle.place.s });
        let Some(shift) = beside.shift_from(vehicle.place.branch) else { continue };
        write!(file, "{},{},", state.tick, vehicle.id.to_bits())?;
        let (length, width) = (2.0 * vehicle.class.half_length(), 2.0 * vehicle.class.half_width());
        for value in [vehicle.place.s, vehicle.lateral + shift, vehicle.speed, length, width] {
            write!(file, "{},", Decimal(value))?;
        }
        writeln!(file, "{}", u8::from(vehicle.disturbed))?;
    }
    Ok(())
}
