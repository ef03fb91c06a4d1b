//! What the game keeps for a player: settings, tracks, and runs with the records that they set.

pub mod backup;
mod bindings;
mod drive_recovery;
mod file_names;
mod library;
mod loading;
mod paint;
mod settings;
mod settings_file;
mod tracks;

use bevy::prelude::*;

use crate::{notice::Notice, platform::Storage};
pub use bindings::{Control, Slot};
pub use drive_recovery::{Recording, recover_drives};
pub use file_names::names_after;
pub use library::{Entry, Library, Unreadable, save_run};
pub use loading::{
    account_of, import_track, import_unknown_track, is_run, load_run, load_track, read_summary,
};
pub use paint::Paint;
pub use settings::{Pacer, Quality, Ranged, Settings, site_address};
pub use settings_file::SettingsFile;
pub use tracks::{save_new_track, track_files};

/// Reads the [`Storage`], if there is one. Without it the settings are the defaults and nothing is
/// kept.
pub fn plugin(app: &mut App) {
    app.add_message::<Notice>().init_resource::<Settings>().init_resource::<Library>();
    let Some(storage) = app.world().get_resource::<Storage>().cloned() else { return };
    let (file, settings, trouble) = SettingsFile::open(storage.settings());
    if recover_drives(&storage) > 0 {
        let text = "A drive that was cut short has been recovered, and is among your runs.";
        app.world_mut().write_message(Notice::warning(text));
    }
    app.world_mut().write_message_batch(trouble.iter().map(Notice::of));
    app.insert_resource(file).insert_resource(settings).insert_resource(Library::open(&storage));
    app.add_systems(Last, save_settings.run_if(resource_changed::<Settings>));
}

/// Gives the settings as the game would take them, but leaves a broken file as it is.
pub fn peek_settings(storage: &Storage) -> Settings {
    settings_file::read(&storage.settings()).0
}

fn save_settings(
    mut file: ResMut<SettingsFile>,
    settings: Res<Settings>,
    mut notices: MessageWriter<Notice>,
) {
    if let Err(failure) = file.save(&settings) {
        notices.write(Notice::of(&failure));
    }
}
