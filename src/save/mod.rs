//! What the game keeps for a player: settings, and runs with the records that they set.

mod bindings;
mod home;
mod journal;
mod library;
mod settings;
mod settings_file;

use bevy::prelude::*;

use crate::notice::Notice;
pub use bindings::{Control, Slot};
pub use home::Home;
pub use journal::{Journal, recover};
pub use library::{Entry, Library};
pub use settings::{Pacer, Paint, Quality, Ranged, Settings, Units};
use settings_file::SettingsFile;

/// Reads the [`Home`], if there is one. Without it the settings are the defaults and nothing is
/// kept.
pub fn plugin(app: &mut App) {
    app.add_message::<Notice>().init_resource::<Settings>().init_resource::<Library>();
    let Some(home) = app.world().get_resource::<Home>().cloned() else { return };
    let (file, settings, trouble) = SettingsFile::open(home.settings());
    if recover(&home) > 0 {
        let text =
            "A drive that was cut short has been recovered, and is among your runs.".to_owned();
        app.world_mut().write_message(Notice { text, trouble: true });
    }
    let library = Library::open(&home);
    app.insert_resource(Journal::open(&home));
    app.world_mut().write_message_batch(trouble.iter().map(Notice::of));
    app.insert_resource(file).insert_resource(settings).insert_resource(library);
    app.add_systems(Last, save_settings.run_if(resource_changed::<Settings>));
}

/// The settings as the game would take them, with the file left as it is.
pub fn peek_settings(home: &Home) -> Settings {
    settings_file::read(&home.settings()).0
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
