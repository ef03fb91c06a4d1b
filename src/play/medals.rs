//! A race's medal times and its pacer, worked out off the main thread during the countdown.

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
};
use course::CourseId;
use run::{Ghost, Medal, Medals};
use sim::{ActiveCourse, Mode, Setup};

use super::{SessionStarted, Rival, Session, Stage};
use crate::{
    save::{Library, Settings},
    format::capitalised,
};

pub fn plugin(app: &mut App) {
    app.init_resource::<MedalTimes>()
        .init_resource::<Working>()
        .add_observer(start_work)
        .add_systems(Update, collect_work.in_set(Stage::Pose));
}

/// The current course's, once they are known.
#[derive(Resource, Default)]
pub struct MedalTimes {
    /// With its laps.
    course: Option<(CourseId, u8)>,
    pub medals: Option<Medals>,
    pacer: Option<(Medal, Ghost)>,
}

#[derive(Resource, Default)]
struct Working(Option<Task<MedalTimes>>);

pub fn has_medals(setup: &Setup) -> bool {
    setup.terms.mode == Mode::Trial || (setup.terms.mode == Mode::Sprint && setup.terms.traffic)
}

fn start_work(
    _: On<SessionStarted>,
    (mut times, mut working): (ResMut<MedalTimes>, ResMut<Working>),
    (session, course): (Res<Session>, Res<ActiveCourse>),
    (settings, library): (Res<Settings>, Res<Library>),
) {
    let (plan, course) = (&session.plan, course.0.clone());
    let terms = plan.setup.terms;
    let raced = Some((course.id().clone(), terms.laps));
    if times.course != raced {
        *times = default();
    }
    working.0 = None;
    if !plan.is_driven() || !has_medals(&plan.setup) {
        return;
    }
    let best = library.record(&settings, &plan.setup).map(|best| best.summary.outcome.clone());
    let pacer = plan.ghosts.is_empty().then_some(settings.pacer);
    let (known, known_pacer) = (times.medals.clone(), times.pacer.clone());
    working.0 = Some(AsyncComputeTaskPool::get().spawn(async move {
        let Some(medals) = known.or_else(|| Medals::new(course, terms.laps)) else {
            return default();
        };
        let medal = pacer.and_then(|pacer| pacer.medal(best.and_then(|best| medals.won_by(&best))));
        let pacer = medal.map(|medal| {
            let fresh = || (medal, Ghost::new(&medals.rival(medal)).named(capitalised(medal)));
            known_pacer.filter(|(known, _)| *known == medal).unwrap_or_else(fresh)
        });
        MedalTimes { course: raced, medals: Some(medals), pacer }
    }));
}

fn collect_work(
    mut commands: Commands,
    mut times: ResMut<MedalTimes>,
    mut working: ResMut<Working>,
    rivals: Query<&Rival>,
) {
    if let Some(done) = working.0.as_mut().and_then(check_ready) {
        (*times, working.0) = (done, None);
        if let Some((medal, ghost)) = times.pacer.clone() {
            commands.spawn(Rival::new(ghost, rivals.iter().len(), Some(medal)));
        }
    }
}
