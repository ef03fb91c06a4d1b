//! A race's medal times and its pacer, worked out off the main thread during the countdown.

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
};
use course::CourseId;
use run::{Ghost, Medal, Medals};
use sim::{ActiveCourse, Mode, Setup};

use super::{Rival, Session, SessionStarted, Stage};
use crate::{
    format::capitalised,
    save::{Library, Settings},
};

pub fn plugin(app: &mut App) {
    app.init_resource::<MedalTimes>()
        .init_resource::<Working>()
        .add_observer(start_work)
        .add_systems(Update, collect_work.in_set(Stage::Pose));
}

/// The current course's medals, which are `None` until they have been worked out.
#[derive(Resource, Default)]
pub struct MedalTimes {
    race: Option<MedalRace>,
    pub medals: Option<Medals>,
    pacer: Option<PaceGhost>,
}

/// All that medal times depend on.
#[derive(Clone, PartialEq)]
struct MedalRace {
    course: CourseId,
    laps: u8,
}

/// A ghost that just wins its medal.
#[derive(Clone)]
struct PaceGhost {
    medal: Medal,
    ghost: Ghost,
}

#[derive(Resource, Default)]
struct Working {
    race: Option<MedalRace>,
    task: Option<Task<MedalTimes>>,
}

pub fn has_medals(setup: &Setup) -> bool {
    setup.terms.mode == Mode::Trial || (setup.terms.mode == Mode::Sprint && setup.terms.traffic)
}

fn start_work(
    _: On<SessionStarted>,
    mut times: ResMut<MedalTimes>,
    mut working: ResMut<Working>,
    session: Res<Session>,
    course: Res<ActiveCourse>,
    settings: Res<Settings>,
    library: Res<Library>,
) {
    let (plan, course) = (&session.plan, course.0.clone());
    let terms = plan.setup.terms;
    let race = Some(MedalRace { course: course.id().clone(), laps: terms.laps });
    // A replay of the run that has just ended leads back to results that want these medals.
    if plan.replaying().is_some() && working.race == race {
        return;
    }
    if times.race != race {
        *times = default();
    }
    *working = Working { race: race.clone(), task: None };
    if !plan.is_driven() || !has_medals(&plan.setup) {
        return;
    }
    let best = library.record(&settings, &plan.setup).map(|best| best.summary.outcome.clone());
    let pacer = plan.ghosts.is_empty().then_some(settings.pacer);
    let (known, known_pacer) = (times.medals.clone(), times.pacer.clone());
    working.task = Some(AsyncComputeTaskPool::get().spawn(async move {
        let Some(medals) = known.or_else(|| Medals::new(course, terms.laps)) else {
            return default();
        };
        let medal = pacer.and_then(|pacer| pacer.medal(best.and_then(|best| medals.won_by(&best))));
        let pacer = medal.map(|medal| {
            known_pacer.filter(|known| known.medal == medal).unwrap_or_else(|| PaceGhost {
                medal,
                ghost: Ghost::new(&medals.rival(medal)).named(capitalised(medal)),
            })
        });
        MedalTimes { race, medals: Some(medals), pacer }
    }));
}

fn collect_work(
    mut commands: Commands,
    mut times: ResMut<MedalTimes>,
    mut working: ResMut<Working>,
    rivals: Query<&Rival>,
    session: Res<Session>,
) {
    if let Some(done) = working.task.as_mut().and_then(check_ready) {
        (*times, working.task) = (done, None);
        if let Some(PaceGhost { medal, ghost }) =
            times.pacer.clone().filter(|_| session.plan.is_driven())
        {
            commands.spawn(Rival::new(ghost, rivals.iter().len(), Some(medal)));
        }
    }
}
