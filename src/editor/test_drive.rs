//! Driving the track in hand, and coming back to it.

use bevy::prelude::*;
use course::CourseId;
use sim::Mode;

use super::Editor;
use crate::{
    format::capitalised,
    notice::Notice,
    play::{self, Activity, Plan, Session, SessionStarted},
};

pub fn plugin(app: &mut App) {
    app.add_observer(end_on_other_session);
}

pub fn begin(world: &mut World) {
    match world.resource::<Editor>().document.track() {
        Ok(track) => {
            let setup = play::new_setup(CourseId::Track(track.clone()), Mode::Trial);
            Activity::TestDriving.enter(world);
            let plan = Plan::drive(setup, Vec::new()).in_own_car(world.resource());
            play::begin(world, plan);
        }
        Err(need) => {
            let text = format!("{} before it can be driven.", capitalised(need));
            world.write_message(Notice::new(text));
        }
    }
}

/// Driving the track again or watching its replay is still the test. When anything else begins,
/// unsaved work waits for the editor's next opening.
fn end_on_other_session(
    _: On<SessionStarted>,
    mut commands: Commands,
    editor: If<Res<Editor>>,
    session: Res<Session>,
    activity: Res<State<Activity>>,
    mut next_activity: ResMut<NextState<Activity>>,
) {
    let (plan, document) = (&session.plan, &editor.document);
    let is_own_track =
        matches!(&plan.setup.course, CourseId::Track(track) if document.track() == Ok(track));
    let is_still_the_test = is_own_track && (plan.is_driven() || plan.replaying().is_some());
    if *activity.get() != Activity::TestDriving || is_still_the_test {
        return;
    }
    next_activity.set(Activity::Playing);
    if document.has_changes() {
        let name = &document.design().name;
        commands.write_message(Notice::new(format!("“{name}” is waiting in the editor, unsaved")));
    } else {
        commands.remove_resource::<Editor>();
    }
}
