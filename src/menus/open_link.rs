//! Opening a friend's link. Its course is driven behind a page that says what it holds.

use bevy::prelude::*;
use run::{Link, LinkError, Run};
use sim::Setup;

use super::{EditorRequest, Menu, Screen, chosen_setup, show_title_then};
use crate::{
    notice::Notice,
    play::{self, Activity, Session},
};

/// What the last link that was opened holds.
#[derive(Resource)]
pub(super) enum Invitation {
    Course(Setup),
    /// The run is being driven again from its commands.
    Proving,
    Run(Box<Run>),
    /// The sentence says why the link does not open.
    Refused(String),
}

/// The text may be a whole address, or only its part from `#` on.
pub fn open_link(world: &mut World, text: &str) {
    let link = Link::read(text);
    if Activity::current(world) == Activity::Editing {
        return open_in_editor(world, link);
    }
    if let Ok(link) = &link {
        chosen_setup::choose(world, link.setup());
    }
    show_title_then(world, |world| {
        world.resource_mut::<Menu>().open(Screen::Invitation);
        match link {
            Ok(Link::Run(linked)) => {
                invite(world, Invitation::Proving);
                let proof = linked.prove(world.resource::<Session>().course.clone());
                play::prepare(world, "Proving the run", proof, |world, proven| {
                    invite(world, proven.map_or_else(refusal, |run| Invitation::Run(run.into())));
                });
            }
            Ok(link) => invite(world, Invitation::Course(link.setup().clone())),
            Err(error) => invite(world, refusal(error)),
        }
    });
}

fn refusal(error: LinkError) -> Invitation {
    Invitation::Refused(format!("This link {error}."))
}

fn invite(world: &mut World, invitation: Invitation) {
    world.insert_resource(invitation);
    world.resource_mut::<Menu>().is_stale = true;
}

/// The editor may hold unsaved work, so it is only offered the link's track.
fn open_in_editor(world: &mut World, link: Result<Link, LinkError>) {
    let text = match link.map(|link| link.setup().course.track()) {
        Ok(track @ Some(_)) => return EditorRequest::Open { track, file: None }.send(world),
        Ok(None) => "This link holds no track; leave the editor, and open it again.".to_owned(),
        Err(error) => format!("This link {error}."),
    };
    world.write_message(Notice::warning(text));
}
