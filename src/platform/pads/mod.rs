//! Game pads, read and shaken through gilrs, in place of Bevy's `GilrsPlugin`.
//!
//! That plugin sends the weak motor's effect to the strong motor, and lets nothing else reach its
//! pads. A second gilrs beside it would not do: each sets both motors twenty times a second, and on
//! Windows the later one wins. The rest of the game sees only Bevy's usual messages.

mod input;

use std::collections::HashMap;

use bevy::{input::InputSystems, platform::cell::SyncCell, prelude::*};
use gilrs::{GamepadId, Gilrs, GilrsBuilder};

use super::{system::motors, terminal};

pub fn plugin(app: &mut App) {
    // Bevy applies the dead zones, so gilrs must pass on every value as it is.
    match GilrsBuilder::new().with_default_filters(false).set_update_state(false).build() {
        Ok(gilrs) => {
            app.insert_resource(Pads { gilrs: SyncCell::new(gilrs), known: HashMap::new() })
                .add_systems(PreStartup, input::connect_present_pads)
                .add_systems(PreUpdate, input::read_pads.before(InputSystems))
                .add_systems(PostUpdate, motors::drive_motors);
        }
        Err(error) => terminal::note(format_args!("Game pads cannot be used: {error}")),
    }
}

#[derive(Resource)]
pub(super) struct Pads {
    gilrs: SyncCell<Gilrs>,
    /// A pad that is pulled out stays here, so that it has the same entity when it comes back.
    pub known: HashMap<GamepadId, Pad>,
}

pub(super) struct Pad {
    pub entity: Entity,
    /// This is `None` if the pad cannot rumble or is not connected.
    pub motors: Option<motors::Motors>,
}
