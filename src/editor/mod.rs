//! The track editor.
//!
//! A [`Document`] is the track and its history, and `edits` are the changes that can be made to
//! it. `pointer` turns the mouse into edits, and every key and button is an [`Action`]. None of
//! that needs a renderer; `view` and `panel` only show it.

mod action;
mod dialog;
mod document;
mod draft_file;
mod edits;
mod keys;
mod orbit;
mod panel;
mod parameter;
mod pick;
mod pointer;
mod recovery;
mod saving;
mod sliced_road;
mod test_drive;
mod view;

use bevy::prelude::*;
use course::track::Track;

use crate::{
    format::Units,
    menus::{self, EditorRequest, Menu},
    platform::File,
    play::{self, Activity, Stage},
    save::Settings,
};
pub use action::Action;
use dialog::Dialog;
use document::Document;
use orbit::Orbit;
pub use pointer::Viewport;
#[cfg(test)]
pub use {panel::words as panel_words, parameter::Parameter, pointer::Cover, view::meshes};

/// On a track whose points are close together, an edit reaches this many metres at first.
const DENSE_REACH: f64 = 100.0;

pub fn plugin(app: &mut App) {
    app.add_plugins((pointer::plugin, recovery::plugin, test_drive::plugin))
        .add_observer(take_request)
        .add_systems(Update, (glide, follow_units).in_set(Stage::Pose));
}

pub fn window_plugin(app: &mut App) {
    app.add_plugins((view::plugin, panel::plugin));
}

/// The work in hand. It lasts until it is left on purpose, whatever is driven meanwhile.
#[derive(Resource)]
pub struct Editor {
    pub document: Document,
    pub orbit: Orbit,
    pub dialog: Option<Dialog>,
    /// The view is gliding to here.
    goal: Option<Orbit>,
    /// An edit brings along the points within this many metres of road, each way.
    reach: f64,
    snaps: bool,
    /// This is the number of the fault that was last gone to.
    fault: Option<usize>,
    /// Lengths are shown, typed and stepped in these. The design itself is always in metres.
    units: Units,
}

impl Editor {
    fn new(document: Document, viewport: &Viewport, settings: &Settings) -> Editor {
        let dense = edits::is_dense(document.design());
        Editor {
            orbit: Orbit::default().framing(&document.outline(), viewport.clear_area()),
            document,
            dialog: None,
            goal: None,
            reach: if dense { DENSE_REACH } else { 0.0 },
            snaps: !dense,
            fault: None,
            units: settings.units,
        }
    }

    /// Gives the metres between grid lines, which are a round number of the player's units.
    fn grid_step(&self) -> f64 {
        self.orbit.grid_step(self.units.short().metres)
    }
}

/// Where the player goes on leaving the work in hand.
#[derive(Clone)]
pub enum Destination {
    Title,
    Quit,
    Open(Box<Document>),
}

impl Destination {
    fn track(track: Option<Track>, file: Option<File>) -> Destination {
        Destination::Open(Box::new(Document::open(track, file)))
    }
}

/// Opens the editor on a track, or else on the work in hand or a new one. Saving writes to `file`
/// if there is one.
pub fn open(world: &mut World, track: Option<Track>, file: Option<File>) {
    take_screen(world);
    if !world.contains_resource::<Editor>() {
        go(world, Destination::track(track, file));
        recovery::offer(world);
    } else if track.is_some() || file.is_some() {
        leave_for(world, Destination::track(track, file));
    }
}

/// Ends the game, but asks first if there is work to lose.
pub fn quit(world: &mut World) {
    leave_for(world, Destination::Quit);
}

fn take_request(request: On<EditorRequest>, mut commands: Commands) {
    let request = request.clone();
    commands.queue(|world: &mut World| match request {
        EditorRequest::Open { track, file } => open(world, track, file),
        EditorRequest::EndTestDrive => take_screen(world),
        EditorRequest::Press(press) => keys::respond(world, &press),
        EditorRequest::FileOpened(file) => saving::open_or_complain(world, &file),
    });
}

fn take_screen(world: &mut World) {
    play::pause(world);
    world.resource_mut::<Menu>().close();
    Activity::Editing.enter(world);
}

/// Asks first if there is work to lose.
fn leave_for(world: &mut World, destination: Destination) {
    pointer::let_go(world);
    match world.get_resource_mut::<Editor>().filter(|editor| editor.document.has_changes()) {
        Some(mut editor) => {
            let can_save = editor.document.track().is_ok();
            editor.dialog = Some(Dialog::Unsaved { destination, can_save });
            take_screen(world);
        }
        None => go(world, destination),
    }
}

/// Gives up the work in hand without asking.
fn go(world: &mut World, destination: Destination) {
    world.remove_resource::<Editor>();
    match destination {
        Destination::Open(document) => {
            world.insert_resource(Editor::new(*document, world.resource(), world.resource()));
            Activity::Editing.enter(world);
        }
        Destination::Title => {
            Activity::Playing.enter(world);
            menus::show_title(world);
        }
        Destination::Quit => {
            Activity::Playing.enter(world);
            world.write_message(AppExit::Success);
        }
    }
}

fn glide(mut editor: If<ResMut<Editor>>, time: Res<Time<Real>>) {
    if let Some(goal) = editor.goal {
        editor.orbit.approach(goal, time.delta_secs_f64());
        editor.goal = Some(goal).filter(|goal| *goal != editor.orbit);
    }
}

/// The settings can be changed during a test drive.
fn follow_units(mut editor: If<ResMut<Editor>>, settings: Res<Settings>) {
    if editor.units != settings.units {
        editor.units = settings.units;
    }
}
