//! A run's medals and its pacer, worked out in the background during the countdown.

use bevy::prelude::*;
use run::{Ghost, Medal, Medals};
use sim::{ActiveCourse, Mode, Setup};

use super::{LastRun, Rival, Session, SessionStarted, Stage};
use crate::{
    format::capitalised,
    platform::Job,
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
    pub medals: Option<Medals>,
    pacer: Option<PaceGhost>,
}

/// A ghost that just wins its medal.
#[derive(Clone)]
struct PaceGhost {
    medal: Medal,
    ghost: Ghost,
}

#[derive(Resource, Default)]
struct Working(Option<Job<MedalTimes>>);

pub fn has_medals(setup: &Setup) -> bool {
    match setup.terms.mode {
        Mode::Trial | Mode::School => true,
        Mode::Sprint | Mode::Dawn => setup.terms.traffic,
        _ => false,
    }
}

fn start_work(
    _: On<SessionStarted>,
    mut times: ResMut<MedalTimes>,
    mut working: ResMut<Working>,
    session: Res<Session>,
    course: Res<ActiveCourse>,
    settings: Res<Settings>,
    library: Res<Library>,
    last_run: Option<Res<LastRun>>,
) {
    let (plan, course) = (&session.plan, course.0.clone());
    // A replay of the run that has just ended leads back to results that want that run's medals.
    if plan.replaying().is_some() && last_run.is_some() {
        return;
    }
    if times.medals.as_ref().is_some_and(|medals| !medals.is_for(&plan.setup)) {
        *times = default();
    }
    working.0 = None;
    if !plan.is_driven() || !has_medals(&plan.setup) {
        return;
    }
    let best = library.record(&settings, &plan.setup).map(|best| best.summary.outcome.clone());
    let terms = plan.setup.terms;
    let pacer = plan.ghosts.is_empty().then_some(settings.pacer);
    let (known, known_pacer) = (times.medals.clone(), times.pacer.clone());
    working.0 = Some(Job::start(async move {
        let medals =
            if known.is_some() { known } else { Medals::for_terms_in_steps(course, terms).await };
        let Some(medals) = medals else { return default() };
        let pacer = pacer.filter(|_| medals.has_rivals());
        let medal = pacer.and_then(|pacer| pacer.medal(best.and_then(|best| medals.won_by(&best))));
        let pacer = match (medal, known_pacer) {
            (Some(medal), Some(known)) if known.medal == medal => Some(known),
            (Some(medal), _) => {
                let ghost = Ghost::in_steps(&medals.rival_in_steps(medal).await).await;
                Some(PaceGhost { medal, ghost: ghost.named(capitalised(medal)) })
            }
            (None, _) => None,
        };
        MedalTimes { medals: Some(medals), pacer }
    }));
}

fn collect_work(
    mut commands: Commands,
    mut times: ResMut<MedalTimes>,
    mut working: ResMut<Working>,
    rivals: Query<&Rival>,
    session: Res<Session>,
) {
    if let Some(done) = working.0.as_mut().and_then(Job::take) {
        (*times, working.0) = (done, None);
        if let Some(PaceGhost { medal, ghost }) =
            times.pacer.clone().filter(|_| session.plan.is_driven())
        {
            commands.spawn(Rival::new(ghost, rivals.iter().len(), Some(medal)));
        }
    }
}
