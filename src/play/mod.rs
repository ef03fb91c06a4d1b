//! Driving, replaying and racing: everything that the game does but draw and sound.

mod controls;
mod countdown;
mod ghosts;
mod keep_awake;
mod medals;
mod motion;
mod origin;
mod plan;
mod preparing;
pub mod replay_controls;
mod rumble;
mod session;
mod states;
mod ticking;
pub mod touch;
mod traffic;

use bevy::prelude::*;
use sim::CarModel;

pub use countdown::Countdown;
pub use ghosts::{MOST_GHOSTS, Rival, Split};
pub use medals::{MedalTimes, has_medals};
pub use motion::{CarPose, Impacts, PlayerCar, Pose, RaceClock};
pub use origin::{Anchor, Origin, Tumbling};
pub use plan::{Plan, Seat, fresh_course, fresh_seed, new_setup, todays_daily};
pub use preparing::{Preparing, carry_out, course_in_steps, prepare, request, request_then};
pub use session::{
    CarPlaced, LastRun, Session, SessionStarted, begin, begin_on, end_run, pause, resume,
    toggle_autopilot,
};
pub use states::{Activity, Phase};
pub use ticking::{Awarded, TickEvent, TimeAdded};
pub use traffic::{TrafficCar, TrafficView};

/// The order of a frame, after its ticks.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    /// Menus and hotkeys act, and may begin or end a run.
    Respond,
    /// The car is placed between its last two ticks.
    Pose,
    /// The drawing origin follows the car.
    Centre,
    /// Traffic and the camera are placed about that origin.
    Frame,
    /// Everything else that is seen and heard is brought up to date.
    Present,
}

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Viewpoint {
    #[default]
    Chase,
    Bonnet,
    Roadside,
}

/// The car that the garage shows. There is one only while that page is open.
#[derive(Resource, Default, PartialEq)]
pub struct Showroom {
    pub car: Option<CarModel>,
}

/// It is true once there is enough to show for a run to start. Without a picture it always is.
#[derive(Resource)]
pub struct ViewReady(pub bool);

pub fn plugin(app: &mut App) {
    let stages = (Stage::Respond, Stage::Pose, Stage::Centre, Stage::Frame, Stage::Present);
    app.init_state::<Phase>()
        .init_state::<Activity>()
        .insert_resource(ViewReady(true))
        .init_resource::<Viewpoint>()
        .init_resource::<Showroom>()
        .configure_sets(Update, stages.chain())
        .add_plugins((
            countdown::plugin,
            preparing::plugin,
            touch::plugin,
            controls::plugin,
            ticking::plugin,
            motion::plugin,
            origin::plugin,
            ghosts::plugin,
            medals::plugin,
            traffic::plugin,
            rumble::plugin,
            keep_awake::plugin,
            replay_controls::plugin,
        ));
}
