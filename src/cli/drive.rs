//! `drive`: a run with no window.

use std::{
    io::{self, Write},
    sync::Arc,
};

use course::Course;
use run::{Pilot, Recorder, Run};
use sim::{Footing, Mode, Setup, Simulation, State, TICKS_PER_SECOND, Terms};

use super::{args::Drive, course::check_laps, input, output, report};
use crate::{
    failure::Failure,
    platform::{File, Storage},
    save,
};

const DEFAULT_METRES: f64 = 10_000.0;
/// Once its script has run out, a drive ends after this many ticks without progress.
const PATIENCE: u32 = 60 * TICKS_PER_SECOND;

#[derive(Clone, Copy)]
enum Goal {
    Metres(f64),
    Ticks(u32),
}

impl Goal {
    /// Gives how far the drive has got, from 0 at its start to 1 at its end.
    fn progress(self, state: &State) -> f64 {
        let (done, whole) = match self {
            Goal::Metres(metres) => (state.furthest, metres),
            Goal::Ticks(ticks) => (f64::from(state.tick), f64::from(ticks)),
        };
        if done >= whole || state.end.is_some() || state.tick == Run::MOST_TICKS {
            1.0
        } else {
            done / whole
        }
    }
}

pub fn drive(args: Drive) -> Result<(), Failure> {
    let course = Arc::new(Course::new(args.course.required()?));
    check_laps(course.id(), args.laps)?;
    let roaming = course.race().is_none() || args.km.or(args.seconds).is_some();
    let mode = args.mode.map_or(if roaming { Mode::Cruise } else { Mode::Trial }, Mode::from);
    let laps = args.laps.or(course.id().laps()).unwrap_or(1);
    let terms = Terms::from(mode).with_traffic(!args.no_traffic).with_laps(laps);
    let terms = Setup::new(course.id().clone(), terms).terms;
    let script = args.inputs.as_deref().map(input::load_script).transpose()?;
    let last_row = script.as_ref().map_or(0, |script| script.last_tick());
    let goal = match (args.km, args.seconds) {
        (Some(km), _) => Goal::Metres(1000.0 * km),
        (_, Some(seconds)) => Goal::Ticks((seconds * f64::from(TICKS_PER_SECOND)).round() as u32),
        _ if last_row > 0 && !terms.mode.is_timed() && args.laps.is_none() => Goal::Ticks(last_row),
        _ => Goal::Metres(course.race().map_or(DEFAULT_METRES, |race| race.finish(laps))),
    };
    let pilot = script.map_or_else(|| Pilot::auto(args.forks), Pilot::Script);

    let sim = Simulation::new(course, terms);
    let run = match &args.telemetry {
        Some(path) => {
            output::write_file(path, |file| simulate(sim, pilot, goal, last_row, Some(file)))?
        }
        None => simulate(sim, pilot, goal, last_row, None).map_err(Failure::new)?,
    };
    let file = match args.out {
        Some(path) => run.save_as(&path).map(|()| File::at(path)).map_err(Failure::new)?,
        None => save::save_run(&Storage::find()?, &run)?,
    };
    if args.json {
        report::json(&file, Some(&run.summary()), None, None);
    } else {
        output::say(format_args!("{}\nsaved {file}", report::summary(&run.summary())));
    }
    Ok(())
}

fn simulate(
    mut sim: Simulation,
    mut pilot: Pilot,
    goal: Goal,
    last_row: u32,
    mut telemetry: Option<&mut dyn Write>,
) -> io::Result<Run> {
    let mut recorder = Recorder::new(sim.course().clone(), pilot.driver(), sim.state());
    if let Some(file) = &mut telemetry {
        writeln!(file, "tick,s,lateral,lane_offset,speed,magnetism,kind,score,damage")?;
    }
    let bar = output::progress(1000);
    let mut furthest_before = f64::MIN;
    while goal.progress(sim.state()) < 1.0 {
        let command = pilot.command(sim.world());
        sim.step(command);
        let state = sim.state();
        recorder.record(command, state);
        if let Some(file) = &mut telemetry {
            write_row(file, state, sim.world().resource())?;
        }
        if state.tick.is_multiple_of(PATIENCE) {
            bar.set_position((1000.0 * goal.progress(state)) as u64);
            let stalled =
                state.furthest < std::mem::replace(&mut furthest_before, state.furthest) + 1.0;
            if stalled && state.tick >= last_row + PATIENCE && matches!(goal, Goal::Metres(_)) {
                let cause = if matches!(pilot, Pilot::Script(_)) {
                    "The script's last row"
                } else {
                    "The road"
                };
                output::note(format_args!(
                    "{cause} leaves the car getting no further, so the drive ends there."
                ));
                break;
            }
        }
    }
    Ok(recorder.finish(sim.state()))
}

fn write_row(file: &mut dyn Write, state: &State, footing: &Footing) -> io::Result<()> {
    let car = &state.car;
    write!(file, "{},", state.tick)?;
    for value in
        [car.place.s, car.lateral, footing.lane_offset(car.lateral), car.speed, state.magnetism()]
    {
        write!(file, "{},", super::export::Decimal(value))?;
    }
    let (kind, damage) = (footing.piece.segment.kind.name(), super::export::Decimal(car.damage));
    writeln!(file, "{kind},{},{damage}", state.score.points())
}
