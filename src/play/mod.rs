//! Driving, replaying and racing: everything that the game does but draw and sound.

mod controls;
mod ghosts;
mod medals;
mod motion;
mod origin;
mod plan;
mod rumble;
mod session;
mod ticking;
mod traffic;
pub mod viewer;

use bevy::prelude::*;

pub use ghosts::{MOST_GHOSTS, Rival, Split};
pub use medals::{MedalTimes, has_medals};
pub use motion::{CarPose, Impacts, PlayerCar, Pose, RaceClock};
pub use origin::{Anchor, Origin, Tumbling};
pub use plan::{Plan, Seat, daily_course, fresh_course, fresh_seed, is_daily};
pub use session::{SessionStarted, Countdown, LastRun, CarPlaced, Session, begin, end_run, pause, resume};
pub use ticking::TickEvent;
pub use traffic::{TrafficView, TrafficCar};

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Phase {
    /// The first view is being built.
    #[default]
    Loading,
    /// Before the start, and after a pause.
    Countdown,
    Running,
    Paused,
    /// The simulation has stopped, and Rapier has the car.
    Wreck,
    Over,
}

/// The order of a frame, after its ticks.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    /// Menus and other keys that may begin or end a run.
    Respond,
    /// Where the car is, between two ticks.
    Pose,
    /// The drawing origin.
    Centre,
    /// Ghosts, traffic and the camera.
    Frame,
    /// Everything that is seen and heard.
    Present,
}

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Viewpoint {
    #[default]
    Chase,
    Bonnet,
    Roadside,
}

/// Whether there is enough to show for a run to start. Without a picture there always is.
#[derive(Resource)]
pub struct ViewReady(pub bool);

pub fn plugin(app: &mut App) {
    let stages = (Stage::Respond, Stage::Pose, Stage::Centre, Stage::Frame, Stage::Present);
    app.init_state::<Phase>()
        .insert_resource(ViewReady(true))
        .init_resource::<Viewpoint>()
        .configure_sets(Update, stages.chain())
        .add_plugins((
            session::plugin,
            controls::plugin,
            ticking::plugin,
            motion::plugin,
            origin::plugin,
            ghosts::plugin,
            medals::plugin,
            traffic::plugin,
            rumble::plugin,
            viewer::plugin,
        ));
}
