//! The platform in a browser. Nearly all of it is a call to the [`Page`] around the game.

mod clipboard;
pub mod clock;
mod file;
mod file_picker;
mod folder;
pub mod host;
mod job;
mod journal;
pub(super) mod motors;
mod page;
mod sound;
mod storage;
pub mod terminal;

use bevy::{app::PluginGroupBuilder, input::InputSystems, prelude::*};

use super::{Focus, KeepAwake, SafeArea};
pub use clipboard::Clipboard;
pub use file::File;
pub use file_picker::FilePicker;
pub use folder::Folder;
pub use job::Job;
pub use journal::Journal;
pub use page::{Page, page};
pub use sound::SoundOutput;
pub use storage::Storage;

/// A page needs no plugin of Bevy's that a desktop does not.
pub fn add_engine_plugins(group: PluginGroupBuilder) -> PluginGroupBuilder {
    group
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, follow_page.before(InputSystems));
}

pub(super) fn window_plugin(app: &mut App) {
    let tell_page = |wanted: Res<KeepAwake>| page().keep_awake(wanted.0);
    app.add_systems(Last, tell_page.run_if(resource_exists_and_changed::<KeepAwake>));
}

fn follow_page(mut focus: ResMut<Focus>, mut safe_area: ResMut<SafeArea>) {
    focus.set_if_neq(Focus(page().is_attended()));
    if let [top, right, bottom, left] = page().safe_area()[..] {
        safe_area.set_if_neq(SafeArea { top, right, bottom, left });
    }
}
