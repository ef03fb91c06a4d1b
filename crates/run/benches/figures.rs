//! The figures in `docs/performance.md`: `cargo bench -p nightlane-run --profile dev`.
//!
//! A figure that depends on the rules is given for each version, in normal traffic.

use std::{hint::black_box, sync::Arc};

use course::{
    Course, CourseId, Place, Rules,
    mesh::{self, Layer},
};
use divan::{Bencher, counter::ItemsCount};
use land::Seed;
use nightlane_run::{Driver, Medals, Recorder, Run, Timeline, verify};
use road::Side;
use sim::{Autopilot, Command, KeySteering, Mode, Simulation, Skill, TICKS_PER_SECOND};

const MINUTES: u32 = 10;
const RULES: [u16; 2] = [2, 3];

fn main() {
    let per_minute = |run: Run| (run.to_bytes().len() / MINUTES as usize).to_string();
    let row = |name: &str, [old, new]: [String; 2]| println!("{name:32}{old:>8}{new:>8}");
    row("a run file's bytes a minute", RULES.map(|rules| format!("rules {rules}")));
    row("the autopilot", RULES.map(|rules| per_minute(autopilot(rules, MINUTES))));
    for skill in Skill::ALL {
        let size = per_minute(modelled(*skill));
        row(&Driver::Modelled(*skill).to_string(), ["-".to_owned(), size]);
    }
    row("busy keys", RULES.map(|rules| per_minute(busy_keys(rules))));
    row("a restless stick", RULES.map(|rules| per_minute(restless_stick(rules))));
    divan::main();
}

fn course_under(rules: u16) -> Course {
    let rules = Rules::try_from(rules).expect("rules that this game has");
    Course::with_rules(CourseId::Freeway("bench".parse().expect("a valid seed")), rules)
}

/// The road is the same under all rules.
fn course() -> Course {
    course_under(Rules::NEWEST.number())
}

fn record(rules: u16, minutes: u32, mut driver: impl FnMut(&Simulation) -> Command) -> Run {
    let mut sim = Simulation::new(Arc::new(course_under(rules)), Mode::Cruise.into());
    let mut recorder = Recorder::new(sim.course().clone(), Driver::Script, sim.state());
    for _ in 0..minutes * 60 * TICKS_PER_SECOND {
        let command = driver(&sim);
        sim.step(command);
        recorder.record(command, sim.state());
    }
    recorder.finish(sim.state())
}

fn autopilot(rules: u16, minutes: u32) -> Run {
    let mut pilot = Autopilot::new(Default::default());
    record(rules, minutes, |sim| pilot.command(sim.world()))
}

fn modelled(skill: Skill) -> Run {
    let mut pilot = Autopilot::new(Default::default()).with_skill(skill);
    record(3, MINUTES, |sim| pilot.command(sim.world()))
}

/// About three steering presses and one pedal change a second.
fn busy_keys(rules: u16) -> Run {
    let mut dice = Seed::from_text("keys").dice();
    let (mut keys, mut held, mut pedals) = (KeySteering::default(), None, (1.0, 0.0));
    record(rules, MINUTES, |_| {
        if dice.chance(0.05) {
            held = held.xor(Some(dice.pick(&Side::BOTH)));
            held.inspect(|side| keys.press(*side));
        }
        if dice.chance(0.01) {
            pedals = dice.pick(&[(1.0, 0.0), (1.0, 0.0), (1.0, 0.0), (0.0, 0.0), (0.0, 1.0)]);
        }
        Command::new(keys.tick(held), pedals.0, pedals.1)
    })
}

/// The stick and both triggers move by up to a tenth of their travel on every tick.
fn restless_stick(rules: u16) -> Run {
    let mut dice = Seed::from_text("stick").dice();
    let (mut steer, mut throttle, mut brake) = (0.0_f64, 1.0_f64, 0.0_f64);
    record(rules, MINUTES, |_| {
        steer = (steer + dice.within(0.2)).clamp(-1.0, 1.0);
        throttle = (throttle + dice.within(0.1)).clamp(0.5, 1.0);
        brake = (brake + dice.within(0.1)).clamp(0.0, 0.3);
        Command::new(steer, throttle, brake)
    })
}

/// An item is a second of driving, so items a second is the multiple of real time.
fn verify_the_file(bencher: Bencher, run: &Run) {
    let bytes = run.to_bytes();
    bencher.counter(ItemsCount::new(MINUTES * 60)).bench(|| {
        verify(&Run::read(&bytes[..]).expect("a whole file")).expect("an honest run");
    });
}

#[divan::bench(sample_count = 10, args = RULES)]
fn verify_the_autopilot_under_rules(bencher: Bencher, rules: u16) {
    verify_the_file(bencher, &autopilot(rules, MINUTES));
}

#[divan::bench(sample_count = 10, args = RULES)]
fn verify_a_stick_under_rules(bencher: Bencher, rules: u16) {
    verify_the_file(bencher, &restless_stick(rules));
}

#[divan::bench(sample_count = 10, args = Skill::ALL)]
fn verify_a_modelled_driver(bencher: Bencher, skill: &Skill) {
    verify_the_file(bencher, &modelled(*skill));
}

/// Planning, simulating and recording. An item is a second of driving.
#[divan::bench(sample_count = 10, args = RULES)]
fn drive_by_autopilot_under_rules(bencher: Bencher, rules: u16) {
    bencher.counter(ItemsCount::new(MINUTES * 60)).bench(|| autopilot(rules, MINUTES));
}

/// Each sample of the medals begins with no road made.
#[divan::bench(sample_count = 10, args = RULES)]
fn medals_of_a_sprint_under_rules(rules: u16) -> Medals {
    Medals::for_terms(Arc::new(course_under(rules)), Mode::Sprint.into())
        .expect("a sprint has medals")
}

#[divan::bench(sample_count = 10)]
fn medals_of_dawn() -> Medals {
    Medals::for_terms(Arc::new(course_under(3)), Mode::Dawn.into()).expect("Dawn has medals")
}

/// To random ticks, with the game's own view distance.
#[divan::bench(sample_count = 100, args = RULES)]
fn seek_in_an_hour_under_rules(bencher: Bencher, rules: u16) {
    let mut timeline = Timeline::new(autopilot(rules, 60)).expect("an honest run");
    let (course, mut world) = (Arc::new(course_under(rules)), bevy_ecs::world::World::new());
    world.insert_resource(sim::Horizon(1120.0));
    sim::install(&mut world, course.clone(), sim::State::new(&course, Mode::Cruise.into()));
    let (mut dice, ticks) = (Seed::from_text("seek").dice(), timeline.run().outcome().ticks);
    bencher.bench_local(|| timeline.seek(&mut world, dice.between(0.0, ticks.into()) as u32));
}

/// An item is a segment of any road in the first 20 km, from nothing to lit meshes.
#[divan::bench(sample_count = 10)]
fn generate_and_mesh_segments(bencher: Bencher) {
    let count: usize = course().stretches(0.0..20_000.0).map(|stretch| stretch.pieces.len()).sum();
    bencher.counter(ItemsCount::new(count)).bench(|| {
        let course = course();
        for stretch in course.stretches(0.0..20_000.0) {
            stretch
                .pieces
                .iter()
                .for_each(|piece| drop(black_box(mesh::piece_model(&course, piece))));
        }
    });
}

/// An item is a tile beside the road, one from every kilometre of the first 40, with the road
/// already made.
#[divan::bench(sample_count = 10, args = [(Layer::Ground, 0), (Layer::Ground, 2), (Layer::Props, 0), (Layer::Landmarks, 2)])]
fn mesh_tiles(bencher: Bencher, (layer, level): (Layer, u8)) {
    let course = course();
    let tile = |km: u8| {
        let s = 1000.0 * f64::from(km);
        let at = course.piece(Place { branch: Side::Left, s }).segment.frame(s).position;
        mesh::tile_model(&course, layer, mesh::Tile::holding(level, [at.x, at.z].into()))
    };
    bencher.counter(ItemsCount::new(40u8)).bench(|| (0..40).map(tile).collect::<Vec<_>>());
}

#[divan::bench(sample_count = 10)]
fn jump_to_1000_km() {
    black_box(course().piece(Place { branch: Side::Left, s: 1e6 }));
}
