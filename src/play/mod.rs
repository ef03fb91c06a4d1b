//! Driving, replaying and racing: everything that the game does but draw and sound.

mod controls;
mod ghosts;
mod keys;
mod motion;
mod session;
mod ticking;

#[cfg(test)]
mod tests;

use bevy::prelude::*;

pub use ghosts::{MOST_GHOSTS, Rival};
pub use motion::{CarPose, Knocks, Pose, RaceClock};
pub use session::{Began, LastRun, Plan, Session, begin, fresh_course};

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Phase {
    /// The first view is being built.
    #[default]
    Loading,
    /// On the start line. The clock starts with the first input.
    Ready,
    Running,
    Paused,
    Over,
}

/// The order of a frame, after its ticks.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    /// Where the car and the ghosts are, between two ticks.
    Pose,
    /// The camera and the drawing origin.
    Frame,
    /// Everything that is seen and heard.
    Present,
}

/// Whether there is enough to show for a run to start. Without a picture there always is.
#[derive(Resource)]
pub struct ViewReady(pub bool);

pub fn plugin(app: &mut App) {
    app.init_state::<Phase>()
        .insert_resource(ViewReady(true))
        .configure_sets(Update, (Stage::Pose, Stage::Frame, Stage::Present).chain())
        .add_plugins((
            session::plugin,
            controls::plugin,
            keys::plugin,
            ticking::plugin,
            motion::plugin,
            ghosts::plugin,
        ));
}
