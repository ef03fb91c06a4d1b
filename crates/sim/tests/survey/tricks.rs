//! Cheap ways to a medal or a score, none of which may work.

use nightlane_sim::{
    CarModel, Command, End, Footing, Mode, Simulation, State, Terms, TrafficLevel,
};
use road::{LANE_WIDTH, Side};

use crate::{Road, roads};

/// Bronze is this many times the autopilot's time.
const BRONZE: f64 = 1.5;
/// Endless scores are compared over this many seconds.
const SECONDS: u32 = 240;

/// A line that is held without looking at the traffic.
#[derive(Clone, Copy, Debug)]
enum Line {
    /// This many metres to the right of the reference line.
    At(f64),
    /// This many metres outside an edge line.
    Edge(Side, f64),
    /// Against a barrier.
    Wall(Side),
}

fn lines() -> Vec<Line> {
    let lanes = (-3..=3).map(|half| Line::At(f64::from(half) * LANE_WIDTH / 2.0));
    let edges =
        Side::BOTH.map(|side| [Line::Edge(side, -0.15), Line::Edge(side, 0.2), Line::Wall(side)]);
    lanes.chain(edges.into_iter().flatten()).chain([Line::Edge(Side::Right, 1.5)]).collect()
}

fn hold(line: Line, sim: &Simulation) -> Command {
    let (car, edges) = (&sim.state().car, sim.world().resource::<Footing>().edges);
    let target = match line {
        Line::At(lateral) => lateral.clamp(edges.lanes[0] + 0.5, edges.lanes[1] - 0.5),
        Line::Edge(side, outside) => side.pick(edges.lanes) + side.sign() * outside,
        Line::Wall(side) => side.pick(edges.walls),
    };
    let steer = 0.5 * (target - car.lateral) - 0.05 * car.velocity().1;
    Command::new(steer.clamp(-0.6, 0.6), 1.0, 0.0).with_boost(true)
}

fn drive_by(
    road: &Road,
    terms: Terms,
    seconds: f64,
    mut command: impl FnMut(&Simulation) -> Command,
) -> State {
    let mut sim = Simulation::new(road.course.clone(), terms);
    while sim.state().end.is_none() && sim.state().seconds() < seconds {
        sim.step(command(&sim));
    }
    sim.state().clone()
}

#[test]
fn no_blind_line_wins_a_medal_or_a_tenth_of_the_autopilots_score() {
    let (mut faults, mut best_share) = (Vec::new(), 0.0_f64);
    for (number, road) in roads(3).enumerate() {
        // Each seed takes its turn at a level and a car, and tries every line and assist in it.
        let (level, car) = (TrafficLevel::ALL[number % 3], CarModel::ALL[(number / 3 + 1) % 4]);
        let terms = |mode: Mode| Terms::from(mode).with_level(level);
        let bronze = BRONZE * road.drive(terms(Mode::Sprint), road.pilot(), 600).seconds();
        let par = road.drive(terms(Mode::Endless), road.pilot(), SECONDS).score.points() as f64;
        for (line, assist) in lines().into_iter().flat_map(|line| [0, 100, 150].map(|a| (line, a)))
        {
            let blind = |mode: Mode, seconds: f64| {
                let terms = terms(mode).with_car(car).with_magnetism(assist);
                drive_by(&road, terms, seconds, |sim| hold(line, sim))
            };
            let share = blind(Mode::Endless, SECONDS.into()).score.points() as f64 / par;
            best_share = best_share.max(share);
            let won = [(Mode::Sprint, bronze), (Mode::Dawn, 900.0)]
                .map(|(mode, seconds)| blind(mode, seconds).end == Some(End::Finished));
            if share >= 0.1 || won.contains(&true) {
                faults.push(format!(
                    "{} {level} {car} {line:?} {assist}%: {share:.2} {won:?}",
                    road.name()
                ));
            }
        }
    }
    println!("the best blind line scores {:.1}% of the autopilot's", 100.0 * best_share);
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn waiting_reversing_resetting_and_sliding_earn_less_than_driving_on() {
    type Trick = fn(&State, Command) -> Command;
    fn every(state: &State, period: u32, from: f64, to: f64) -> bool {
        (from..to).contains(&(state.seconds() % f64::from(period)))
    }
    let tricks: [(&str, Trick); 5] = [
        ("waiting", |state, sane| {
            if every(state, 999, 20.0, 100.0) {
                Command::default().with_handbrake(true)
            } else {
                sane
            }
        }),
        ("reversing", |state, sane| {
            if every(state, 30, 18.0, 30.0) { Command::new(0.0, 0.0, 1.0) } else { sane }
        }),
        ("resetting", |state, sane| sane.with_reset(every(state, 20, 19.0, 19.1))),
        ("falling back", |state, sane| {
            if every(state, 6, 4.0, 6.0) { Command::new(sane.steer(), 0.0, 1.0) } else { sane }
        }),
        ("sliding", |_, sane| sane.with_handbrake(true)),
    ];
    let mut scores = [0; 6];
    for road in roads(3) {
        scores[5] += road.drive(Mode::Endless, road.pilot(), SECONDS).score.points();
        for ((_, trick), score) in tricks.iter().zip(&mut scores) {
            let mut pilot = road.pilot();
            let command = |sim: &Simulation| trick(sim.state(), pilot.command(sim.world()));
            *score += drive_by(&road, Mode::Endless.into(), SECONDS.into(), command).score.points();
        }
    }
    for ((name, _), score) in tricks.iter().zip(scores) {
        println!("{name} scores {}% of driving on", 100 * score / scores[5]);
    }
    assert!(scores[..5].iter().all(|score| *score < scores[5]));
}
