//! Gates stand over the road for one run: Dawn's checkpoints and its signs before each fork, and
//! the finish.

mod model;

use bevy::{camera::visibility::NoAutoAabb, prelude::*};
use course::{Course, Place, Rules, SignStyle};
use road::Side;
use sim::{Dawn, Mode, Terms};

use super::{DRAW_DISTANCE, dawn::DawnRace};
use crate::play::{Anchor, Session, SessionStarted, Stage};

/// A gate exists within this many metres along the road, which is further than it can be seen.
const REACH: f64 = 1.3 * DRAW_DISTANCE;
/// The choice is offered at these metres before a fork's start, between the fork's own signs.
const CHOICES_BEFORE: [f64; 2] = [620.0, 170.0];
/// A sign that would be under a roof moves back by one of these metres, if that frees it.
const STEPS_BACK: [f64; 5] = [0.0, 30.0, 60.0, 90.0, 120.0];
/// A track's own banner serves as the finish if it is within this many metres.
const SAME_LINE: f64 = 30.0;

pub fn plugin(app: &mut App) {
    let has_new_run = resource_changed::<DawnRace>;
    app.add_observer(clear_gates)
        .add_systems(Update, plan_gates.run_if(has_new_run).in_set(Stage::Frame))
        .add_systems(Update, stream_gates.in_set(Stage::Present));
}

#[derive(Component, Clone, Copy, Debug, PartialEq)]
struct Gate {
    place: Place,
    purpose: Purpose,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Purpose {
    /// Two signs offer the branches of the next fork.
    Choice {
        heavy: Side,
    },
    /// The checkpoint adds these seconds. One that begins a heavy branch says so too.
    Checkpoint {
        seconds: f64,
        doubles: bool,
    },
    Finish,
}

fn clear_gates(_: On<SessionStarted>, mut commands: Commands, gates: Query<Entity, With<Gate>>) {
    for gate in &gates {
        commands.entity(gate).despawn();
    }
}

fn plan_gates(mut commands: Commands, session: Res<Session>, dawn: Res<DawnRace>) {
    for gate in gates(&session.course, session.plan.setup.terms, dawn.0.as_ref()) {
        commands.spawn(gate);
    }
}

/// Lists a gate for each branch at each line. Where the road is whole, only the left one is built.
fn gates(course: &Course, terms: Terms, dawn: Option<&Dawn>) -> Vec<Gate> {
    let mut gates = Vec::new();
    let mut across = |s: f64, purpose: &dyn Fn(Side) -> Purpose| {
        let gate = |branch| Gate { place: Place { branch, s }, purpose: purpose(branch) };
        gates.extend(Side::BOTH.map(gate));
    };
    if let Some(dawn) = dawn {
        for fork in &dawn.forks {
            for before in CHOICES_BEFORE {
                let s = in_the_open(course, fork.fork.span.start - before);
                across(s, &|_| Purpose::Choice { heavy: fork.heavy });
            }
        }
        for checkpoint in dawn.checkpoints.iter().filter(|it| it.s < dawn.finish()) {
            let begins = dawn.forks.iter().find(|fork| fork.fork.nose == checkpoint.s);
            across(checkpoint.s, &|branch| Purpose::Checkpoint {
                seconds: checkpoint.seconds,
                doubles: begins.is_some_and(|fork| fork.heavy == branch),
            });
        }
    }
    let is_marked =
        course.rules() != Rules::V2 && (course.race().is_none() || terms.mode == Mode::School);
    if let Some(finish) = terms.finish(course).filter(|_| is_marked) {
        across(finish, &|_| Purpose::Finish);
    }
    gates
}

fn in_the_open(course: &Course, s: f64) -> f64 {
    let is_open = |s: &f64| course.piece(Place { branch: Side::Left, s: *s }).covers.is_empty();
    STEPS_BACK.into_iter().map(|back| s - back).find(is_open).unwrap_or(s)
}

/// Returns whether another gate or a track's banner stands at this gate's place.
fn is_spare(course: &Course, gate: &Gate) -> bool {
    let Place { branch, s } = gate.place;
    let has_banner = |s_near: f64| {
        let piece = course.piece(Place { branch, s: s_near.clamp(0.0, course.ends().end) });
        piece.signs.iter().any(|sign| {
            matches!(sign.style, SignStyle::Banner { chequered: true })
                && (sign.s - piece.segment.on_own_lap(s)).abs() < SAME_LINE
        })
    };
    (branch == Side::Right && course.piece(gate.place).segment.branch.is_none())
        || [s - SAME_LINE, s, s + SAME_LINE].into_iter().any(has_banner)
}

/// A gate has an anchor while its model exists.
fn stream_gates(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    gates: Query<(Entity, &Gate, Has<Anchor>)>,
    session: Res<Session>,
    state: Res<sim::State>,
) {
    let course = &session.course;
    // On a circuit, the finish must not show until the car has passed its place for the last time.
    let lap = course.race().filter(|race| race.road().is_closed()).map(|race| race.length());
    let reach = lap.map_or(REACH, |lap| REACH.min(0.9 * lap));
    for (entity, gate, is_built) in &gates {
        let is_near = (gate.place.s - state.car.place.s).abs() < reach;
        if is_built && !is_near {
            commands.entity(entity).despawn_children().remove::<Anchor>();
        } else if is_near && !is_built && is_spare(course, gate) {
            commands.entity(entity).despawn();
        } else if is_near && !is_built {
            let model = model::build(&course.piece(gate.place), gate);
            commands.entity(entity).insert(Anchor(model.anchor));
            for (look, mesh) in model.parts {
                commands.spawn((look, mesh.add_to(&mut meshes), NoAutoAabb, ChildOf(entity)));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use course::CourseId;
    use sim::{SchoolEvent, Setup};

    use super::*;

    fn standing(setup: &Setup, dawn: Option<&Dawn>) -> Vec<Gate> {
        let course = setup.build_course();
        gates(&course, setup.terms, dawn).into_iter().filter(|it| !is_spare(&course, it)).collect()
    }

    #[test]
    fn dawn_offers_each_fork_twice_and_every_route_passes_a_gate_at_each_checkpoint() {
        let setup = Setup::new(CourseId::Freeway("gates".parse().unwrap()), Mode::Dawn);
        let course = setup.build_course();
        let dawn = Dawn::on(&course, setup.terms).unwrap();
        let gates = standing(&setup, Some(&dawn));
        for fork in &dawn.forks {
            let before = fork.fork.span.start - 800.0..fork.fork.span.start;
            let near = gates.iter().filter(|gate| before.contains(&gate.place.s));
            let purposes: Vec<Purpose> = near.map(|gate| gate.purpose).collect();
            assert_eq!(purposes, [Purpose::Choice { heavy: fork.heavy }; 2]);
        }
        for (checkpoint, branch) in
            dawn.checkpoints.iter().flat_map(|it| Side::BOTH.map(|side| (it, side)))
        {
            let piece = course.piece(Place { branch, s: checkpoint.s });
            let is_over = |gate: &&Gate| {
                gate.place.s == checkpoint.s && course.piece(gate.place).id == piece.id
            };
            let [gate] = gates.iter().filter(is_over).collect::<Vec<_>>()[..] else {
                panic!("{checkpoint:?}")
            };
            let doubles =
                dawn.forks.iter().any(|it| it.fork.nose == checkpoint.s && it.heavy == branch);
            let adds_time = Purpose::Checkpoint { seconds: checkpoint.seconds, doubles };
            assert_eq!(
                gate.purpose,
                if checkpoint.s < dawn.finish() { adds_time } else { Purpose::Finish }
            );
        }
    }

    #[test]
    fn a_lesson_on_the_freeway_has_a_finish_gate_and_a_classic_sprint_has_none() {
        for event in SchoolEvent::all().iter().filter(|event| event.setup().course.is_endless()) {
            let gates = standing(&event.setup(), None);
            let is_finish =
                |gate: &Gate| (gate.place.s, gate.purpose) == (event.metres, Purpose::Finish);
            assert!(!gates.is_empty() && gates.iter().all(is_finish), "{}", event.title);
        }
        let classic = Setup::new(CourseId::Freeway("gates".parse().unwrap()), Mode::Sprint);
        assert_eq!(standing(&classic, None), []);
    }
}
