//! Pasted text goes into the field that is being typed in, unless it is a link, which opens.

use bevy::prelude::*;
use run::Link;

use super::{Edit, EditorRequest, Menu, Press, Screen, navigation, open_link, pages::Spelling};
use crate::{notice::Notice, platform::Clipboard, play::Activity};

/// Pastes what is on the clipboard. A browser hands that over later, to [`take_pasted`].
pub(super) fn paste(world: &mut World) {
    match world.resource_mut::<Clipboard>().text() {
        Some(Ok(text)) => take_pasted(world, text),
        Some(Err(failure)) => _ = world.write_message(Notice::new(failure.to_string())),
        None => {}
    }
}

pub fn take_pasted(world: &mut World, text: String) {
    let menu = world.resource::<Menu>();
    let wants_address = menu.top() == Some(&Screen::Letters(Spelling::SiteAddress));
    let has_field = menu.is_open() && menu.page.has_field;
    if Link::is_in(&text) && !wants_address {
        open_link(world, &text);
    } else if Activity::current(world) == Activity::Editing {
        EditorRequest::Press(Press::Edit(Edit::Paste(text))).send(world);
    } else if has_field {
        navigation::respond(world, &Press::Edit(Edit::Paste(text)));
    } else {
        world.write_message(Notice::new(
            "What was pasted is not a link to a seed, a track or a run.",
        ));
    }
}
