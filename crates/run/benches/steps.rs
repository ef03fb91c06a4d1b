//! The longest step of each kind of work that is done in steps, and the longest single call of the
//! kinds that are not: `cargo bench -p nightlane-run --profile dev --bench steps`.
//!
//! The steps are the same on every try, so each is given its least time over a few tries. That
//! leaves out the time that other programs took.

use std::{
    f64::consts::TAU,
    hint::black_box,
    pin::pin,
    sync::Arc,
    task::{Context, Poll, Waker},
    time::{Duration, Instant},
};

use course::{
    Course, CourseId, District, Place, Rules,
    mesh::{self, Layer, Tile},
    track::{Design, Point, Track, built_in},
};
use nightlane_run::{Driver, Ghost, Link, Medal, Medals, Recorder, Run, Timeline};
use road::Side;
use sim::{Autopilot, Mode, Simulation, TICKS_PER_SECOND};

const TRIES: usize = 4;
const SEEDS: [&str; 6] = ["bench", "tokyo rain", "north coast", "42", "harbour", "zürich"];

fn main() {
    let seeded = |id: fn(course::SeedText) -> CourseId| {
        SEEDS.map(|seed| id(seed.parse().expect("a valid seed"))).to_vec()
    };
    let groups = [
        ("freeways", seeded(CourseId::Freeway)),
        ("tours", seeded(CourseId::Region)),
        ("circuits", seeded(|seed| CourseId::Circuit(seed, Default::default()))),
        ("built-in tracks", built_in().iter().cloned().map(CourseId::Track).collect()),
        ("20 km pass", vec![winding_track(1000, District::Mountains)]),
        ("98 km pass", vec![winding_track(5000, District::Mountains)]),
        ("98 km downtown", vec![winding_track(5000, District::Downtown)]),
    ];
    for (name, ids) in groups {
        let build = |id: &CourseId| Course::in_steps(id.clone(), Rules::NEWEST);
        report(name, "course", ids.iter().map(|id| steps(|| build(id))));
        // The freeway makes its stretches as it is driven, so each try needs a new one.
        let shared = Arc::new(content::steps::finish(build(&ids[0])));
        let course = || match ids[0].is_endless() {
            true => Arc::new(Course::new(ids[0].clone())),
            false => shared.clone(),
        };
        report(name, "medals", [steps(|| Medals::in_steps(course(), 1))]);
        if let Some(medals) = Medals::new(course(), 1) {
            report(name, "rival", [steps(|| medals.rival_in_steps(Medal::Gold))]);
            let run = medals.rival(Medal::Gold);
            report(name, "timeline", [steps(|| Timeline::in_steps(run.clone(), course()))]);
            if let Ok(Link::Run(linked)) = Link::of_run(&run) {
                report(name, "proof", [steps(|| linked.clone().prove(course()))]);
            }
            links(name, &run);
        }
        meshes(name, &ids);
    }
    report("freeways", "stretch", seeded(CourseId::Freeway).iter().map(stretches));
    let run = hour_of_driving();
    report("an hour's run", "Ghost::new", [least(|| vec![time(|| Ghost::new(&run))])]);
    report("an hour's run", "ghost", [steps(|| Ghost::in_steps(&run))]);
    links("an hour's run", &run);
}

fn links(name: &str, run: &Run) {
    report(name, "make a link", [steps(|| Link::of_run_in_steps(run))]);
    if let Ok(text) = Link::of_run(run).map(|link| link.to_text()) {
        report(name, "read a link", [least(|| vec![time(|| Link::read(&text))])]);
    }
}

fn report(subject: &str, work: &str, jobs: impl IntoIterator<Item = Vec<Duration>>) {
    let jobs: Vec<Vec<Duration>> = jobs.into_iter().collect();
    let millis = |time: Option<Duration>| time.unwrap_or_default().as_secs_f64() * 1000.0;
    println!(
        "{subject:16}{work:12} longest {:5.1} ms; at most {:4} in a job, and {:6.1} ms in all",
        millis(jobs.iter().flatten().copied().max()),
        jobs.iter().map(Vec::len).max().unwrap_or(0),
        millis(jobs.iter().map(|times| times.iter().sum()).max()),
    );
}

fn time<T>(call: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let _result = black_box(call());
    start.elapsed()
}

fn least(mut one_try: impl FnMut() -> Vec<Duration>) -> Vec<Duration> {
    let lesser = |a: Vec<Duration>, b: Vec<Duration>| a.into_iter().zip(b).map(|(a, b)| a.min(b));
    (0..TRIES).map(|_| one_try()).reduce(|a, b| lesser(a, b).collect()).unwrap_or_default()
}

fn steps<F: Future>(begin: impl Fn() -> F) -> Vec<Duration> {
    least(|| {
        let (mut future, mut context) = (pin!(begin()), Context::from_waker(Waker::noop()));
        let (mut times, mut poll) = (Vec::new(), Poll::Pending);
        while poll.is_pending() {
            times.push(time(|| poll = future.as_mut().poll(&mut context)));
        }
        times
    })
}

/// Times pieces and tiles at up to 40 places along each course, with the road already made.
fn meshes(name: &str, ids: &[CourseId]) {
    let layers = [(Layer::Ground, 0), (Layer::Ground, 2), (Layer::Props, 0), (Layer::Landmarks, 2)];
    let (mut pieces, mut tiles) = (Vec::new(), layers.map(|_| Vec::new()));
    for id in ids {
        let course = content::steps::finish(Course::in_steps(id.clone(), Rules::NEWEST));
        let length = course.race().map_or(40_000.0, |race| race.length());
        for s in (0..40).map(|place| length * f64::from(place) / 40.0) {
            let piece = course.piece(Place { branch: Side::Left, s });
            let at = piece.segment.frame(s).position;
            pieces.push(least(|| vec![time(|| mesh::piece_model(&course, &piece))]));
            for ((layer, level), times) in layers.into_iter().zip(&mut tiles) {
                let tile = Tile::holding(level, [at.x, at.z].into());
                times.push(least(|| vec![time(|| mesh::tile_model(&course, layer, tile))]));
            }
        }
    }
    report(name, "piece", pieces);
    for ((layer, level), times) in layers.into_iter().zip(tiles) {
        report(name, &format!("{layer:?} {level}"), times);
    }
}

/// Times each kilometre of the first 60. The slow ones are those that begin a stretch.
fn stretches(id: &CourseId) -> Vec<Duration> {
    least(|| {
        let course = Course::new(id.clone());
        let place = |km: u8| Place { branch: Side::Left, s: 1000.0 * f64::from(km) };
        (0..60).map(|km| time(|| course.piece(place(km)))).collect()
    })
}

/// An open road that winds as it climbs, with its points about 20 m apart.
fn winding_track(count: u16, district: District) -> CourseId {
    let point = |index: u16| {
        let along = f64::from(index);
        let aside = 110.0 * libm::sin(TAU * along / 30.0);
        Point::new([aside, 0.35 * along, -10.0 * along].into())
    };
    let mut design = Design::new("Winding", (0..count).map(point).collect());
    (design.closed, design.district) = (false, district);
    CourseId::Track(Track::new(design).expect("a track within the limits"))
}

fn hour_of_driving() -> Run {
    let course = Arc::new(Course::new(CourseId::Freeway(SEEDS[0].parse().expect("a valid seed"))));
    let mut sim = Simulation::new(course.clone(), Mode::Cruise.into());
    let mut recorder = Recorder::new(course, Driver::Autopilot, sim.state());
    let mut pilot = Autopilot::new(Default::default());
    for _ in 0..3600 * TICKS_PER_SECOND {
        let command = pilot.command(sim.world());
        sim.step(command);
        recorder.record(command, sim.state());
    }
    recorder.finish(sim.state())
}
