//! `shot` saves one frame from the game's renderer, and needs no window.

use std::sync::Arc;

use course::{Course, District, Forks, Piece, Place};
use road::Kind;
use run::{Ghost, Pilot, Run, Timeline};
use sim::{Command, Mode, Simulation, State, TICKS_PER_SECOND, Terms, Traffic};

use super::{
    args::{Moment, Shot},
    ghosts, input, output,
};
use crate::{
    failure::Failure,
    offscreen::{Framing, Offscreen},
    play::{Plan, Seat},
    screenshot,
};

/// A car that is placed on the road, and not driven there, has this speed in m/s.
const PLACED_SPEED: f64 = 69.0;
/// On a circuit, a placed car is slow enough to corner at this many m/s².
const PLACED_GRIP: f64 = 14.0;
const DEFAULT_SECONDS: f64 = 7.0;
/// A ghost leads a placed car by this many seconds, which puts it in view.
const GHOST_LEAD: f64 = 0.2;
/// A freeway has every kind of road within this many metres, so a search stops there.
const SEARCH: f64 = 50_000.0;

pub fn shot(args: Shot) -> Result<(), Failure> {
    if input::extension(&args.out) != "png" {
        return Err(Failure::of_file(args.out.display(), "is not a PNG's name; end it with .png"));
    }
    let run = args.run.as_deref().map(input::load_run).transpose()?;
    let of_run = run.as_ref().map(Run::setup);
    let id = args.course.id()?.or(of_run.map(|setup| setup.course.clone()));
    let (plan, _) = ghosts::plan(id, Mode::Endless.into(), &args.terms, &args.ghosts)?;
    let Plan { setup, ghosts, .. } = plan;
    let setup = of_run.cloned().unwrap_or_else(|| {
        // A picture has traffic even if its ghost had none.
        let terms = setup.terms.with_traffic(!args.terms.no_traffic);
        setup.with_terms(terms)
    });
    let course = Arc::new(setup.build_course());

    let place_at = |s: f64| placed(&course, setup.terms, &args.forks, s, ghosts.first());
    let length = run.as_ref().map_or(f64::MAX, |run| run.outcome().seconds());
    let (state, command) = match args.at.unwrap_or(Moment::Seconds(DEFAULT_SECONDS.min(length))) {
        Moment::Seconds(seconds) if seconds > length + 0.005 => {
            return Err(Failure::new(format_args!(
                "the run ends at {length:.2} s, before {seconds} s; give an earlier time"
            )));
        }
        Moment::Seconds(seconds) => {
            let tick = (seconds * f64::from(TICKS_PER_SECOND)).round() as u32;
            match run.zip(args.run.as_deref()) {
                Some((run, path)) => replayed(
                    course.clone(),
                    Timeline::new(run)
                        .map_err(|why| Failure::of_file(input::name_of(path), why))?,
                    tick,
                ),
                None => driven(
                    Simulation::new(course.clone(), setup.terms),
                    Pilot::auto(args.forks.clone()),
                    tick,
                ),
            }
        }
        Moment::Metres(s) if s > course.ends().end => {
            let km = course.ends().end / 1000.0;
            return Err(Failure::new(format_args!(
                "the road ends at {km:.2} km; give a shorter distance"
            )));
        }
        Moment::Metres(s) => place_at(s),
        Moment::District(district) => place_at(best_view(&course, &args.forks, district)),
        Moment::Kind(kind) => place_at(well_inside(&course, &args.forks, kind)?),
    };
    let framing = Framing {
        size: args.view.size,
        quality: args.view.quality,
        viewpoint: args.camera,
        hud: !args.no_hud,
    };
    let mut offscreen = Offscreen::open(
        Plan { setup, seat: Seat::Posed, ghosts },
        Some((state, command)),
        framing,
    )?;
    let png = screenshot::encode(offscreen.photograph()?)?;
    output::write_file(&args.out, |file| file.write_all(&png))?;
    output::say(format_args!("saved {}", args.out.display()));
    Ok(())
}

fn replayed(course: Arc<Course>, mut timeline: Timeline, tick: u32) -> (State, Command) {
    let mut sim = Simulation::new(course, timeline.setup().terms);
    timeline.seek(sim.world_mut(), tick);
    (sim.state().clone(), *sim.world().resource())
}

fn driven(mut sim: Simulation, mut pilot: Pilot, tick: u32) -> (State, Command) {
    let mut last = Command::default();
    while sim.state().tick < tick {
        last = pilot.command(sim.world());
        sim.step(last);
    }
    (sim.state().clone(), last)
}

fn placed(
    course: &Arc<Course>,
    terms: Terms,
    forks: &Forks,
    s: f64,
    ghost: Option<&Run>,
) -> (State, Command) {
    let fork = course.piece(Place { branch: road::Side::Left, s }).fork;
    let mut state = State::placed(course, terms, Place { branch: forks.side(fork), s });
    // A gap at time zero is minus the time at which the ghost got here.
    let ghost_time = ghost.and_then(|run| Ghost::new(run).gap(s, 0.0)).map(|gap| GHOST_LEAD - gap);
    state.tick = (ghost_time.unwrap_or(s / PLACED_SPEED) * f64::from(TICKS_PER_SECOND)) as u32;
    state.car.speed = PLACED_SPEED;
    if let Some(line) = course.race().map(|race| race.line().at(s)) {
        state.car.lateral = line.lateral;
        state.car.bearing = line.bearing;
        state.car.speed = PLACED_SPEED.min((PLACED_GRIP / line.curvature.abs()).sqrt());
    }
    // The clock moves on until no vehicle is driving through the car or the camera.
    let (mut traffic, lateral) = (Traffic::new(course.clone()), state.car.lateral);
    let in_the_way =
        |vehicle: &sim::Vehicle| vehicle.speed > 0.0 && (vehicle.lateral - lateral).abs() < 2.6;
    while traffic.vehicles(&state, state.seconds(), s - 16.0..s + 16.0).iter().any(in_the_way) {
        state.tick += TICKS_PER_SECOND / 10;
    }
    // One tick gives the gauges their readings.
    let (mut sim, command) =
        (Simulation::resume(course.clone(), state), Command::new(0.0, 1.0, 0.0));
    sim.step(command);
    (sim.state().clone(), command)
}

/// Returns the distance to the middle of the first road of a kind.
fn well_inside(course: &Course, forks: &Forks, kind: Kind) -> Result<f64, Failure> {
    let near = course.route(forks).take_while(|piece| piece.segment.start < SEARCH);
    let other = |piece: &Arc<Piece>| piece.segment.kind != kind;
    let first: Vec<Arc<Piece>> = near.skip_while(other).take_while(|piece| !other(piece)).collect();
    let (Some(from), Some(to)) = (first.first(), first.last()) else {
        let cure = if course.race().is_some() { "another course" } else { "other --forks" };
        return Err(Failure::new(format_args!("this route has no {}; try {cure}", kind.name())));
    };
    Ok((from.segment.start + to.segment.end()) / 2.0)
}

/// Returns the distance to the middle of the longest open road on a district's first trunk.
fn best_view(course: &Course, forks: &Forks, district: District) -> f64 {
    let other = |piece: &Arc<Piece>| piece.district != district || piece.segment.branch.is_some();
    let trunk: Vec<Arc<Piece>> =
        course.route(forks).skip_while(other).take_while(|piece| !other(piece)).collect();
    let open = trunk.split(|piece| !piece.covers.is_empty()).filter(|run| !run.is_empty());
    open.max_by_key(|run| run.len()).map_or(0.0, |run| run[run.len() / 2].segment.start)
}
