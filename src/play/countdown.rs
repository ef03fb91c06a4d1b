//! The wait before a session runs: for its first view, and then for three beats.

use bevy::prelude::*;

use super::{Phase, Seat, Session, Stage, ViewReady};

pub fn plugin(app: &mut App) {
    let waiting = (
        finish_loading.run_if(in_state(Phase::Loading)),
        count_down.run_if(in_state(Phase::Countdown)),
    );
    app.init_resource::<Countdown>().add_systems(Update, waiting.before(Stage::Respond));
}

/// Both fields are seconds. The default is no countdown at all.
#[derive(Resource, Default)]
pub struct Countdown {
    beat: f64,
    pub left: f64,
}

impl Countdown {
    /// This one begins a drive on a new course.
    pub(super) const FULL: Countdown = Countdown::of(0.6);
    /// This one follows a restart or a pause.
    pub(super) const QUICK: Countdown = Countdown::of(0.25);

    const fn of(beat: f64) -> Countdown {
        Countdown { beat, left: 3.0 * beat }
    }

    /// Gives the number to show: three, two or one.
    pub fn number(&self) -> u8 {
        (self.left / self.beat).ceil().clamp(1.0, 3.0) as u8
    }
}

fn finish_loading(
    ready: Res<ViewReady>,
    session: Res<Session>,
    mut phase: ResMut<NextState<Phase>>,
) {
    if ready.0 {
        phase.set(match session.plan.seat {
            Seat::Player => Phase::Countdown,
            Seat::Showcase | Seat::Autopilot | Seat::Viewer(_) => Phase::Running,
            Seat::Posed => Phase::Paused,
        });
    }
}

fn count_down(
    mut countdown: ResMut<Countdown>,
    time: Res<Time>,
    mut phase: ResMut<NextState<Phase>>,
) {
    countdown.left = (countdown.left - time.delta_secs_f64()).max(0.0);
    if countdown.left == 0.0 {
        phase.set(Phase::Running);
    }
}
