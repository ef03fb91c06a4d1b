//! `drive`: a run with no window.

use std::{
    io::{self, Write},
    sync::Arc,
};

use course::{Course, Rules};
use run::{Pilot, Recorder, Report, Run};
use sim::{Autopilot, Mode, Setup, Simulation, State, TICKS_PER_SECOND, Terms};

use super::{args::Drive, course::no_course, drive_logs, input, output, report};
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
    if args.telemetry.is_some() && args.telemetry == args.traffic_log {
        return Err(Failure::new(
            "the telemetry and the traffic log were given one file; give each its own",
        ));
    }
    let setup = setup_of(&args)?;
    let course = Arc::new(setup.build_course());
    let pilot = pilot_of(&args, setup.rules)?;
    let last_row = if let Pilot::Script(script) = &pilot { script.last_tick() } else { 0 };
    let goal = goal_of(&args, &course, setup.terms, last_row);

    let mut sim = Simulation::new(course.clone(), setup.terms);
    let run = match &args.telemetry {
        Some(path) => {
            output::write_file(path, |file| simulate(&mut sim, pilot, goal, last_row, Some(file)))?
        }
        None => simulate(&mut sim, pilot, goal, last_row, None).map_err(Failure::new)?,
    };
    if let Some(path) = &args.traffic_log {
        output::write_file(path, |file| drive_logs::write_traffic_log(file, &run, course))?;
    }
    let file = match args.out {
        Some(path) => run.save_as(&path).map(|()| File::at(path)).map_err(Failure::new)?,
        None => save::save_run(&Storage::find()?, &run)?,
    };
    if args.json {
        let report = Report::new(&file, Some(&run.summary()));
        output::say(report.with_failure(sim.state().failure()).to_json());
    } else {
        output::say(report::summary(&run.summary()));
        if let Some(cause) = report::why_stopped(sim.state()) {
            output::say(cause);
        }
        output::say(format_args!("saved {file}"));
    }
    Ok(())
}

/// With only the flags that were released, the rules are 2.
fn setup_of(args: &Drive) -> Result<Setup, Failure> {
    let course = args.course.id()?.or(args.terms.event.map(|event| event.setup().course));
    let course = course.ok_or_else(no_course)?;
    let roaming = course.is_endless() || args.km.or(args.seconds).is_some();
    let usual = Setup::new(course, if roaming { Mode::Cruise } else { Mode::Trial });
    // The traffic of rules 2 can be logged too.
    let for_the_log = args.traffic_log.as_ref().map(|_| Rules::V3);
    let rules = args.terms.rules.asked_for(args.skill.map(|_| "--skill"))?.or(for_the_log);
    args.terms.apply(usual.with_rules(rules.unwrap_or(Rules::V2)))
}

fn pilot_of(args: &Drive, rules: Rules) -> Result<Pilot, Failure> {
    let Some(path) = &args.inputs else {
        let autopilot = Autopilot::new(args.forks.clone());
        return Ok(Pilot::Auto(Box::new(match args.skill {
            Some(skill) => autopilot.with_skill(skill),
            None => autopilot,
        })));
    };
    let script = input::load_script(path)?;
    if script.uses_boost() && rules == Rules::V2 {
        let cure = if args.terms.rules.rules.is_some() { "give" } else { "add" };
        let predicate = format!("uses boost, which rules 2 do not have; {cure} --rules 3");
        return Err(Failure::of_file(path.display(), predicate));
    }
    Ok(Pilot::Script(script))
}

fn goal_of(args: &Drive, course: &Course, terms: Terms, last_row: u32) -> Goal {
    let has_no_finish = matches!(terms.mode, Mode::Endless | Mode::Cruise);
    let laps = args.terms.laps.or(course.id().laps()).unwrap_or(1);
    let usual = course.race().map_or(DEFAULT_METRES, |race| race.finish(laps));
    match (args.km, args.seconds) {
        (Some(km), _) => Goal::Metres(1000.0 * km),
        (_, Some(seconds)) => Goal::Ticks((seconds * f64::from(TICKS_PER_SECOND)).round() as u32),
        _ if last_row > 0 && has_no_finish && args.terms.laps.is_none() => Goal::Ticks(last_row),
        _ => Goal::Metres(terms.finish(course).unwrap_or(usual)),
    }
}

fn simulate(
    sim: &mut Simulation,
    mut pilot: Pilot,
    goal: Goal,
    last_row: u32,
    mut telemetry: Option<&mut dyn Write>,
) -> io::Result<Run> {
    let mut recorder = Recorder::new(sim.course().clone(), pilot.driver(), sim.state());
    if let Some(file) = &mut telemetry {
        drive_logs::write_telemetry_header(file, sim.state())?;
    }
    let bar = output::progress(1000);
    let mut furthest_before = f64::MIN;
    while goal.progress(sim.state()) < 1.0 {
        let command = pilot.command(sim.world());
        sim.step(command);
        let state = sim.state();
        recorder.record(command, state);
        if let Some(file) = &mut telemetry {
            drive_logs::write_telemetry(file, sim, command)?;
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
