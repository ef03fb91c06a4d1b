//! The ghosts being raced: where each is, and the gap to it.

use bevy::prelude::*;
use run::Ghost;
use sim::{ActiveCourse, Footing};

use super::{Began, Pose, RaceClock, Session, Stage};

pub const MOST_GHOSTS: usize = 8;
/// Metres along the road beyond which a ghost is not drawn.
const SIGHT: f64 = 900.0;

pub fn plugin(app: &mut App) {
    app.add_observer(spawn_rivals)
        .add_systems(Update, follow_traces.after(Stage::Pose).before(Stage::Frame));
}

#[derive(Component)]
pub struct Rival {
    pub ghost: Ghost,
    /// Its place in the plan's list.
    pub number: usize,
    /// `None` while it is out of sight.
    pub pose: Option<Pose>,
    pub braking: bool,
    /// Seconds that the player trails it by, or `None` beyond the end of its run.
    pub gap: Option<f64>,
}

fn spawn_rivals(
    _: On<Began>,
    mut commands: Commands,
    session: Res<Session>,
    old: Query<Entity, With<Rival>>,
) {
    old.iter().for_each(|rival| commands.entity(rival).despawn());
    for (number, run) in session.plan.ghosts.iter().enumerate() {
        commands.spawn(Rival {
            ghost: Ghost::new(run),
            number,
            pose: None,
            braking: false,
            gap: None,
        });
    }
}

fn follow_traces(
    mut rivals: Query<&mut Rival>,
    clock: Res<RaceClock>,
    state: Res<sim::State>,
    course: Res<ActiveCourse>,
) {
    for mut rival in &mut rivals {
        let near = (rival.ghost.distance(clock.0) - state.car.place.s).abs() < SIGHT;
        let traced = near.then(|| rival.ghost.pose(&course.0, clock.0));
        rival.braking = traced.is_some_and(|traced| traced.braking);
        rival.pose = traced.map(|traced| {
            Pose::on_road(
                &Footing::new(&course.0, traced.place).frame,
                traced.lateral,
                traced.height,
                traced.yaw,
            )
        });
        rival.gap = rival.ghost.gap(state.furthest, state.seconds());
    }
}
