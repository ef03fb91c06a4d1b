//! Making a link for a friend, and putting it on the clipboard.

use bevy::prelude::*;
use run::{Link, Run};

use super::{Menu, Screen, pages::Spelling, text_field::copy};
use crate::{
    format,
    notice::Notice,
    platform::{Clipboard, host},
    play,
    save::Settings,
};

/// Chat programs commonly cut a message at this many characters.
const LONGEST_MESSAGE: usize = 2000;

/// This run's link is copied once the player has given their name.
#[derive(Resource)]
pub(super) struct AwaitingName(pub Run);

pub fn copy_link(world: &mut World, link: &Link) {
    let site = host::site().unwrap_or_else(|| world.resource::<Settings>().site_address.clone());
    let text = format!("{site}{}", link.to_text());
    let notice = copy(&mut world.resource_mut::<Clipboard>(), &text);
    world.write_message_batch(notice);
    if site.is_empty() {
        let words =
            "To make links that open in a browser, give the site's address under Your data.";
        world.write_message(Notice::new(words));
    }
    if text.len() > LONGEST_MESSAGE {
        let length = format::points(text.len() as u64);
        world.write_message(Notice::warning(format!(
            "This link has {length} characters, and some chat programs would cut it. Its file can be sent instead."
        )));
    }
}

/// The player's own run goes under the name that they have now, which is asked for if they have none.
pub(super) fn copy_link_to_run(world: &mut World, run: &Run) {
    let settings = world.resource::<Settings>();
    let is_own = settings.is_me(run.driver());
    if is_own && !settings.has_name() {
        world.insert_resource(AwaitingName(run.clone()));
        let mut menu = world.resource_mut::<Menu>();
        menu.suggest("");
        return menu.open(Screen::Letters(Spelling::Signature));
    }
    let (name, run) = (settings.driver().to_string(), run.clone());
    let packing = async move { Link::of_run_in_steps(&run).await };
    play::carry_out(world, "Making the link", packing, move |world, link| match link {
        Ok(Link::Run(linked)) if is_own => copy_link(world, &Link::Run(linked.signed(&name))),
        Ok(link) => copy_link(world, &link),
        Err(error) => _ = world.write_message(Notice::warning(format!("This run's link {error}."))),
    });
}
