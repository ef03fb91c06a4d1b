//! What can be done while watching a replay.

use bevy::prelude::*;
use sim::{TICK_SECONDS, TICKS_PER_SECOND};

use super::{
    CarPlaced, Phase, Plan, Seat, Session, SessionStarted, Viewpoint, begin, pause, resume,
};
use crate::notice::Notice;

const SPEEDS: [f64; 6] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0];
const SKIP_SECONDS: f64 = 5.0;

pub fn plugin(app: &mut App) {
    app.add_message::<PictureWanted>()
        .insert_resource(HudShown(true))
        .add_observer(reset)
        .add_observer(explain_older_run);
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Request {
    PlayOrPause,
    /// Jump by so many steps of [`SKIP_SECONDS`].
    Skip(i32),
    /// Jump to a share of the whole run.
    Seek(f64),
    /// Move by so many steps through [`SPEEDS`].
    Speed(isize),
    Camera,
    Hud,
    Picture,
    Race,
}

#[derive(Resource)]
pub struct HudShown(pub bool);

#[derive(Message)]
pub struct PictureWanted;

fn reset(
    _: On<SessionStarted>,
    mut time: ResMut<Time<Virtual>>,
    mut hud: ResMut<HudShown>,
    mut viewpoint: ResMut<Viewpoint>,
) {
    time.set_relative_speed_f64(1.0);
    hud.0 = true;
    if *viewpoint == Viewpoint::Roadside {
        *viewpoint = Viewpoint::Chase;
    }
}

fn explain_older_run(
    _: On<SessionStarted>,
    session: Res<Session>,
    mut notices: MessageWriter<Notice>,
) {
    if session.plan.replaying().is_some_and(|run| !run.has_current_rules()) {
        let text = "This run is from an older version, so only its car is shown.";
        notices.write(Notice::warning(text));
    }
}

pub fn act(world: &mut World, request: Request) {
    let Some(run) = world.resource::<Session>().plan.replaying() else { return };
    let (ticks, tick) = (run.outcome().ticks, world.resource::<sim::State>().tick);
    let phase = Phase::current(world);
    match request {
        Request::PlayOrPause if tick == ticks => {
            seek(world, 0.0);
            resume(world);
        }
        Request::PlayOrPause if phase == Phase::Paused => resume(world),
        Request::PlayOrPause => pause(world),
        Request::Skip(steps) => {
            seek(world, f64::from(tick) * TICK_SECONDS + SKIP_SECONDS * f64::from(steps))
        }
        Request::Seek(share) => seek(world, share * f64::from(ticks) * TICK_SECONDS),
        Request::Speed(steps) => {
            let mut time = world.resource_mut::<Time<Virtual>>();
            let now = SPEEDS.partition_point(|speed| *speed < time.relative_speed_f64());
            time.set_relative_speed_f64(
                SPEEDS[now.saturating_add_signed(steps).min(SPEEDS.len() - 1)],
            );
        }
        Request::Camera => {
            let mut viewpoint = world.resource_mut::<Viewpoint>();
            *viewpoint = match *viewpoint {
                Viewpoint::Chase => Viewpoint::Bonnet,
                Viewpoint::Bonnet => Viewpoint::Roadside,
                Viewpoint::Roadside => Viewpoint::Chase,
            };
        }
        Request::Hud => world.resource_mut::<HudShown>().0 ^= true,
        Request::Picture => _ = world.write_message(PictureWanted),
        Request::Race => {
            let plan = Plan::race(run.clone()).in_own_car(world.resource());
            begin(world, plan);
        }
    }
}

fn seek(world: &mut World, seconds: f64) {
    world.resource_scope(|world, mut session: Mut<Session>| {
        if let Seat::Viewer(timeline) = &mut session.plan.seat {
            timeline.seek(world, (seconds * f64::from(TICKS_PER_SECOND)).round() as u32);
            let (splits, tick) =
                (&timeline.run().outcome().splits, world.resource::<sim::State>().tick);
            session.splits = splits.iter().copied().take_while(|split| *split <= tick).collect();
        }
    });
    world.trigger(CarPlaced);
    if matches!(Phase::current(world), Phase::Wreck | Phase::Over) {
        resume(world);
    }
}
