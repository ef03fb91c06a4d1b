//! Driving the track in hand, and coming back to it.

use bevy::prelude::*;
use course::CourseId;
use sim::{Mode, Setup};

use super::{Editing, Editor, take_screen};
use crate::{
    notice::Notice,
    play::{self, SessionStarted, Plan, Session},
    format::capitalised,
};

/// Goes to the editor from a test drive and back.
pub const TEST_KEY: KeyCode = KeyCode::KeyT;

pub fn plugin(app: &mut App) {
    app.add_observer(give_way);
}

/// The course that is being tested. Driving it again is still the test.
#[derive(Resource)]
pub struct TestDrive(CourseId);

pub fn begin(world: &mut World) {
    match world.resource::<Editor>().document.track() {
        Ok(track) => {
            let course = CourseId::Track(track.clone());
            world.remove_resource::<Editing>();
            world.insert_resource(TestDrive(course.clone()));
            play::begin(world, Plan::drive(Setup::new(course, Mode::Trial), Vec::new()));
        }
        Err(need) => {
            let text = format!("{} before it can be driven.", capitalised(need));
            world.write_message(Notice::new(text));
        }
    }
}

pub fn is_test_drive(world: &World) -> bool {
    world.contains_resource::<TestDrive>()
}

pub fn end_test_drive(world: &mut World) {
    if is_test_drive(world) {
        take_screen(world);
    }
}

/// When some other run begins, unsaved work waits for the editor's next opening.
fn give_way(
    _: On<SessionStarted>,
    mut commands: Commands,
    (editor, test): (Option<Res<Editor>>, Option<Res<TestDrive>>),
    session: Res<Session>,
) {
    let plan = &session.plan;
    let (Some(editor), Some(test)) = (editor, test) else { return };
    if plan.setup.course == test.0 && (plan.is_driven() || plan.replaying().is_some()) {
        return;
    }
    commands.remove_resource::<TestDrive>();
    if editor.document.has_changes() {
        let name = &editor.document.design().name;
        commands.write_message(Notice::new(format!("“{name}” is waiting in the editor, unsaved")));
    } else {
        commands.remove_resource::<Editor>();
    }
}
