//! Counts of everything that could pile up in a long sitting. `RUST_LOG=nightlane=debug` prints
//! them whenever a countdown ends, and each phase as it begins.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Collider;

use crate::{
    audio,
    play::{Phase, Session},
};

pub fn plugin(app: &mut App) {
    app.add_systems(OnExit(Phase::Countdown), log_counts)
        .add_systems(Last, log_phase.run_if(state_changed::<Phase>));
}

fn log_counts(world: &mut World) {
    let tick = world.resource::<sim::State>().tick;
    let course = world.resource::<Session>().plan.setup.course.clone();
    debug!("{:?} at tick {tick} of {course}", Counts::of(world));
}

fn log_phase(phase: Res<State<Phase>>) {
    debug!("Phase {:?}", phase.get());
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Counts {
    entities: u32,
    meshes: usize,
    pub images: usize,
    pub colliders: usize,
    /// This counts music and cues. The world's mixer has a fixed number of voices.
    voices: usize,
}

impl Counts {
    pub fn of(world: &mut World) -> Counts {
        fn count<A: Asset>(world: &World) -> usize {
            world.get_resource::<Assets<A>>().map_or(0, Assets::len)
        }
        Counts {
            entities: world.entities().count_spawned(),
            meshes: count::<Mesh>(world),
            images: count::<Image>(world),
            colliders: world.query::<&Collider>().iter(world).count(),
            voices: world.get_resource::<audio::Output>().map_or(0, |output| output.0.voices()),
        }
    }
}
