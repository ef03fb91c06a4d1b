//! Keeps unsaved work in a journal, and offers it back after a crash.

use bevy::prelude::*;
use course::track::Design;

use super::{Destination, Dialog, Document, Editor, draft_file, go, pointer::Pointer};
use crate::{
    format,
    notice::Notice,
    platform::{Journal, Storage},
};

pub fn plugin(app: &mut App) {
    app.init_resource::<Recovery>().add_systems(Last, keep_copy);
}

#[derive(Resource, Default)]
struct Recovery {
    journal: Option<Journal>,
    /// The design that was last sent to the journal, even if the write failed.
    written: Option<Design>,
    has_complained: bool,
}

/// Work that a game left behind.
pub struct Abandoned {
    journal: Journal,
    document: Document,
}

impl Abandoned {
    pub fn description(&self) -> String {
        let name = &self.document.design().name;
        let when = self.journal.file().modified().map(format::date).unwrap_or_default();
        format!("“{name}” was not saved when the game ended. This copy is from {when}.")
    }
}

/// Asks about the newest copy that was left behind. One that cannot be read is left where it is.
pub fn offer(world: &mut World) {
    let work = Journal::abandoned(world.resource(), draft_file::EXTENSION).find_map(|journal| {
        Some(Abandoned { document: draft_file::load(journal.file())?, journal })
    });
    world.resource_mut::<Editor>().dialog = work.map(|work| Dialog::Recover(Box::new(work)));
}

/// Opens recovered work and takes over its journal, so that a copy always exists.
pub fn adopt(world: &mut World, work: Abandoned) {
    go(world, Destination::Open(Box::new(work.document)));
    if let Some(old) = world.resource_mut::<Recovery>().journal.replace(work.journal) {
        old.discard();
    }
}

pub fn discard(world: &mut World, work: Abandoned) {
    work.journal.discard();
    offer(world);
}

/// Every finished edit is written at once, because some ways of quitting run no further frame.
fn keep_copy(
    mut recovery: ResMut<Recovery>,
    mut notices: MessageWriter<Notice>,
    editor: Option<Res<Editor>>,
    pointer: Res<Pointer>,
    storage: Res<Storage>,
) {
    let document = editor.as_ref().map(|editor| &editor.document);
    let Some(document) = document.filter(|document| document.has_changes()) else {
        recovery.written = None;
        if let Some(journal) = recovery.journal.take() {
            journal.discard();
        }
        return;
    };
    if pointer.is_busy() || recovery.written.as_ref() == Some(document.design()) {
        return;
    }
    recovery.written = Some(document.design().clone());
    let journal =
        recovery.journal.get_or_insert_with(|| Journal::new(&storage, draft_file::EXTENSION));
    if let Err(failure) = draft_file::encode(document).and_then(|bytes| journal.write(bytes))
        && !std::mem::replace(&mut recovery.has_complained, true)
    {
        notices.write(Notice::warning(format!("Save often, because the recovery copy {failure}.")));
    }
}
