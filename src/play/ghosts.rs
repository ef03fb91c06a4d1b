//! The ghosts being raced: where each is, and the gap to it.

use bevy::prelude::*;
use run::{Ghost, Medal};
use sim::{ActiveCourse, TICK_SECONDS};

use super::{Pose, RaceClock, Session, SessionStarted, Stage, TickEvent};
use crate::{
    notice::Notice,
    save::{Library, Settings},
};

pub const MOST_GHOSTS: usize = 8;
/// A ghost that is more than this many metres along the freeway from the car is not drawn.
const SIGHT: f64 = 900.0;

pub fn plugin(app: &mut App) {
    app.add_message::<Split>()
        .add_observer(spawn_rivals)
        .add_systems(Update, (follow_traces, compare_splits).in_set(Stage::Centre));
}

#[derive(Component)]
pub struct Rival {
    pub ghost: Ghost,
    /// Rivals are numbered from 0, and splits are timed against the first.
    pub number: usize,
    /// The medal whose pace it drives at.
    pub medal: Option<Medal>,
    /// The pose is `None` while the ghost is out of sight.
    pub pose: Option<Pose>,
    pub braking: bool,
    /// The player is this many seconds behind the ghost. Past the end of its run there is no gap.
    pub gap: Option<f64>,
}

impl Rival {
    pub(super) fn new(ghost: Ghost, number: usize, medal: Option<Medal>) -> Rival {
        Rival { ghost, number, medal, pose: None, braking: false, gap: None }
    }
}

/// A kilometre's or a sector's race time, and how far behind the first ghost's it is.
#[derive(Message, Clone, Copy)]
pub struct Split {
    pub number: usize,
    pub seconds: f64,
    pub behind: Option<f64>,
}

fn spawn_rivals(
    _: On<SessionStarted>,
    mut commands: Commands,
    session: Res<Session>,
    settings: Res<Settings>,
    library: Res<Library>,
    old: Query<Entity, With<Rival>>,
) {
    for rival in &old {
        commands.entity(rival).despawn();
    }
    let plan = &session.plan;
    let mut ghosts: Vec<Ghost> = plan.ghosts.iter().map(Ghost::new).collect();
    if ghosts.is_empty() && plan.is_driven() && settings.best_ghost {
        match library.record(&settings, &plan.setup).map(|best| best.load()) {
            Some(Ok(best)) => ghosts.push(Ghost::new(&best).named("Your best")),
            Some(Err(failure)) => _ = commands.write_message(Notice::of(&failure)),
            None => {}
        }
    }
    for (number, ghost) in ghosts.into_iter().enumerate() {
        commands.spawn(Rival::new(ghost, number, None));
    }
}

fn follow_traces(
    mut rivals: Query<&mut Rival>,
    clock: Res<RaceClock>,
    state: Res<sim::State>,
    course: Res<ActiveCourse>,
) {
    for mut rival in &mut rivals {
        let near = course.0.race().is_some()
            || (rival.ghost.distance(clock.0) - state.car.place.s).abs() < SIGHT;
        let traced =
            near.then(|| rival.ghost.pose(&course.0, clock.0)).filter(|traced| !traced.fallen);
        rival.braking = traced.is_some_and(|traced| traced.braking);
        rival.pose = traced.map(|traced| Pose::of_ghost(&course.0, &traced));
        rival.gap = rival.ghost.gap(state.furthest, state.seconds());
    }
}

fn compare_splits(
    mut events: MessageReader<TickEvent>,
    mut splits: MessageWriter<Split>,
    rivals: Query<&Rival>,
) {
    for event in events.read() {
        if let TickEvent::Split { number, tick } = *event {
            let first = rivals.iter().min_by_key(|rival| rival.number);
            let theirs = first.and_then(|rival| rival.ghost.outcome().splits.get(number - 1));
            let seconds = |tick: u32| f64::from(tick) * TICK_SECONDS;
            let behind = theirs.map(|theirs| seconds(tick) - seconds(*theirs));
            splits.write(Split { number, seconds: seconds(tick), behind });
        }
    }
}
