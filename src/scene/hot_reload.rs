//! When the game runs from a checkout, edits to shaders and vehicle shapes show at once.
//!
//! A file with a mistake gives a notice, and the game keeps the last version that worked.

use std::time::Duration;

use bevy::{prelude::*, time::common_conditions::on_real_timer};

use super::vehicle::{VehicleReloader, embedded_shapes};
use crate::{
    failure::Failure,
    notice::Notice,
    platform::assets::{AssetTexts, AssetWatcher, Checkout},
    play::Stage,
    render::{ShaderReloader, embedded_shaders},
};

pub const POLL_INTERVAL: Duration = Duration::from_millis(250);

pub fn plugin(app: &mut App) {
    if let Some(checkout) = Checkout::find() {
        watch(app, &checkout);
    }
}

pub fn watch(app: &mut App, checkout: &Checkout) {
    let watchers = Watchers {
        shaders: checkout.watch(embedded_shaders()),
        vehicles: checkout.watch(embedded_shapes()),
    };
    app.insert_resource(watchers)
        .add_systems(Update, reload.before(Stage::Present).run_if(on_real_timer(POLL_INTERVAL)));
}

#[derive(Resource)]
struct Watchers {
    shaders: AssetWatcher,
    vehicles: AssetWatcher,
}

fn reload(
    mut watchers: ResMut<Watchers>,
    mut shaders: ShaderReloader,
    mut vehicles: VehicleReloader,
    mut notices: MessageWriter<Notice>,
) {
    notices.write_batch(apply_edits(&mut watchers.shaders, "shaders", |it| shaders.reload(it)));
    notices.write_batch(apply_edits(&mut watchers.vehicles, "vehicles", |it| vehicles.reload(it)));
}

/// Returns what to tell the player, if any file has changed.
fn apply_edits(
    watcher: &mut AssetWatcher,
    what: &str,
    apply: impl FnOnce(&AssetTexts) -> Result<(), Failure>,
) -> Option<Notice> {
    Some(match watcher.poll().transpose()?.and_then(apply) {
        Ok(()) => Notice::new(format!("Reloaded the {what}")),
        Err(failure) => {
            Notice::of(&Failure::new(format_args!("{failure}; the {what} stay as they were")))
        }
    })
}
