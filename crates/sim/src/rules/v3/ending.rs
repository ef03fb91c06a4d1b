//! When a run ends: at its finish, in a wreck, out of time, or with its task undone.

use bevy_ecs::prelude::*;

use super::{dawn_clock, score};
use crate::{End, Failure, Source, State, TICKS_PER_SECOND, Task, TaskProgress};

pub(crate) fn task_progress(state: &State, task: Task) -> TaskProgress {
    let count = |source: Source| state.score.earned(source).count;
    let (done, needed) = match task {
        Task::Finish => (1, 1),
        Task::Overtakes(needed) => (state.score.passes, needed),
        Task::ClosePasses(needed) => (count(Source::ClosePass), needed),
        Task::Threads(needed) => (count(Source::Thread), needed),
        Task::Slingshots(needed) => (count(Source::Slingshot), needed),
        Task::Drifts(needed) => (count(Source::Drift), needed),
        Task::BoostSeconds(needed) => (state.v3.boosted_ticks / TICKS_PER_SECOND, needed),
        Task::Branch(side) => (u32::from(state.car.place.branch == side), 1),
        Task::NoHits => (u32::from(state.v3.hits == 0), 1),
    };
    TaskProgress { done: done.min(needed), needed }
}

pub(super) fn end_run(mut state: ResMut<State>) {
    let state = &mut *state;
    state.furthest = state.furthest.max(state.car.place.s);
    dawn_clock::run_down(state);
    if state.end.is_some() {
        return;
    }
    let has_arrived = state.v3.finish.is_some_and(|finish| state.furthest >= finish);
    state.v3.failure = failure(state, has_arrived);
    if state.v3.failure.is_some() {
        state.end = Some(End::Stopped);
    } else if has_arrived {
        state.end = Some(End::Finished);
        if let Some(dawn) = state.v3.dawn {
            score::pay_for_time_left(state, dawn.seconds_left);
        }
    } else if state.car.damage == 1.0 {
        state.end = Some(End::Wrecked);
    }
}

fn failure(state: &State, has_arrived: bool) -> Option<Failure> {
    if let Some(dawn) = state.v3.dawn {
        return (dawn.seconds_left == 0.0 && !has_arrived).then_some(Failure::OutOfTime);
    }
    let task = state.terms.school_event()?.task;
    let is_judged = has_arrived || task == Task::NoHits;
    (is_judged && !task_progress(state, task).is_done()).then_some(Failure::TaskUndone)
}
