//! The track editor.
//!
//! A [`Document`] is the track and its history, and `edits` are the changes that can be made to
//! it. `pointer` turns the mouse into edits, and every key and button is an [`Action`]. None of
//! that needs a renderer; `view` and `panel` only show it.

mod action;
mod dial;
mod dialog;
mod document;
mod draft;
mod edits;
mod keys;
mod orbit;
mod panel;
mod pick;
mod pointer;
mod recovery;
mod storage;
mod test_drive;
mod view;

use std::path::PathBuf;

use bevy::{prelude::*, window::FileDragAndDrop};
use course::track::Track;

use crate::{
    play::{self, Stage},
    menus::{self, Menu},
};
use action::Action;
use dialog::Dialog;
use document::Document;
pub use keys::respond;
use orbit::Orbit;
use pointer::Screen;
pub use test_drive::{TEST_KEY, TestDrive, end_test_drive, is_test_drive};
#[cfg(test)]
pub use view::meshes;

/// Metres that an edit reaches at first, on a track whose points are close together.
const DENSE_REACH: f64 = 100.0;

pub fn plugin(app: &mut App) {
    app.add_plugins((pointer::plugin, recovery::plugin, test_drive::plugin))
        .add_systems(Update, (open_dropped_file.before(Stage::Respond), glide.in_set(Stage::Pose)));
}

pub fn window_plugin(app: &mut App) {
    app.add_plugins((view::plugin, panel::plugin));
}

/// Exists while the editor has the screen, which it gives up for a test drive.
#[derive(Resource)]
pub struct Editing;

/// The work in hand. It lasts until it is left on purpose, whatever is driven meanwhile.
#[derive(Resource)]
pub struct Editor {
    pub document: Document,
    pub orbit: Orbit,
    pub dialog: Option<Dialog>,
    /// Where the view is gliding to.
    goal: Option<Orbit>,
    /// Metres along the road, each way, within which an edit brings other points with it.
    reach: f64,
    snaps: bool,
    /// The fault that was last gone to.
    fault: Option<usize>,
}

impl Editor {
    fn new(document: Document, screen: &Screen) -> Editor {
        let dense = edits::is_dense(document.design());
        Editor {
            orbit: Orbit::default().framing(&document.outline(), screen.clear_area()),
            document,
            dialog: None,
            goal: None,
            reach: if dense { DENSE_REACH } else { 0.0 },
            snaps: !dense,
            fault: None,
        }
    }
}

/// A way out of the work in hand.
#[derive(Clone)]
pub enum Departure {
    Title,
    Quit,
    Open(Box<Document>),
}

/// Opens it on a track, or else on the work in hand or a new one. Saving writes to `file` if
/// there is one.
pub fn open(world: &mut World, track: Option<Track>, file: Option<PathBuf>) {
    let asked_for = track.is_some() || file.is_some();
    let document = Document::open(track, file);
    take_screen(world);
    if !world.contains_resource::<Editor>() {
        go(world, Departure::Open(Box::new(document)));
        recovery::offer(world);
    } else if asked_for {
        depart(world, Departure::Open(Box::new(document)));
    }
}

/// Ends the game, but asks first if there is work to lose.
pub fn quit(world: &mut World) {
    depart(world, Departure::Quit);
}

fn take_screen(world: &mut World) {
    play::pause(world);
    world.resource_mut::<Menu>().close();
    world.remove_resource::<TestDrive>();
    world.insert_resource(Editing);
}

/// Asks first if there is work to lose.
fn depart(world: &mut World, departure: Departure) {
    pointer::let_go(world);
    match world.get_resource_mut::<Editor>().filter(|editor| editor.document.has_changes()) {
        Some(mut editor) => {
            let can_save = editor.document.track().is_ok();
            editor.dialog = Some(Dialog::Unsaved { departure, can_save });
            take_screen(world);
        }
        None => go(world, departure),
    }
}

fn go(world: &mut World, departure: Departure) {
    world.remove_resource::<Editor>();
    world.remove_resource::<Editing>();
    match departure {
        Departure::Title => menus::show_title(world),
        Departure::Quit => _ = world.write_message(AppExit::Success),
        Departure::Open(document) => {
            world.insert_resource(Editor::new(*document, world.resource()));
            world.insert_resource(Editing);
        }
    }
}

fn open_dropped_file(
    mut commands: Commands,
    mut drops: MessageReader<FileDragAndDrop>,
    editing: Option<Res<Editing>>,
) {
    for drop in drops.read().filter(|_| editing.is_some()) {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            let path = path_buf.clone();
            commands.queue(move |world: &mut World| storage::open_or_complain(world, &path));
        }
    }
}

fn glide(editor: Option<ResMut<Editor>>, time: Res<Time<Real>>) {
    if let Some(mut editor) = editor
        && let Some(goal) = editor.goal
    {
        editor.orbit.approach(goal, time.delta_secs_f64());
        editor.goal = Some(goal).filter(|goal| *goal != editor.orbit);
    }
}
