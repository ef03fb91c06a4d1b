//! The questions that the editor stops to ask.

use std::cmp::Reverse;

use bevy::prelude::*;
use course::{
    SeedText,
    track::{self, Recipe, Track, built_in, circuit},
};

use super::{
    Destination, Editor, go, leave_for,
    parameter::Parameter,
    recovery::{self, Abandoned},
    saving,
};
use crate::{
    failure::Failure,
    format::capitalised,
    menus::{Edit, Press, TextField},
    platform::{Clipboard, File, FilePicker, host},
    play::fresh_seed,
    save,
};

/// A page lists this many tracks, so that each has a digit.
const PAGE: usize = 9;
/// A field holds this many characters, which is enough for any path.
const LONGEST_TEXT: usize = 4096;
/// A track keeps no more than this many characters of its name.
const LONGEST_NAME: usize = 40;

pub enum Dialog {
    Unsaved {
        destination: Destination,
        can_save: bool,
    },
    Recover(Box<Abandoned>),
    Tracks {
        tracks: Vec<ListedTrack>,
        page: usize,
    },
    /// The laps and roads that a file holds, with the likeliest first.
    Layouts {
        file: File,
        layouts: Vec<track::Choice>,
        page: usize,
    },
    /// `complaint` says why the last answer would not do, and is empty at first.
    Typing {
        prompt: Prompt,
        field: TextField,
        complaint: String,
    },
}

/// A track to start from, with its file if it is the player's own.
pub struct ListedTrack {
    pub track: Track,
    pub file: Option<File>,
}

/// What is being typed.
#[derive(Clone)]
pub enum Prompt {
    Name,
    /// The track needs a name before its first save, after which the player may be going somewhere.
    FirstName(Option<Destination>),
    Copy,
    Seed,
    Path,
    Number(Parameter),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    Accept,
    Discard,
    Cancel,
    Track(usize),
    /// A layout of an imported file, counted from 1.
    Layout(usize),
    Page(usize),
    Seed,
    File,
    Path,
}

pub struct Choice {
    pub answer: Answer,
    pub key: String,
    pub label: String,
}

impl Dialog {
    pub fn ask(prompt: Prompt, editor: &Editor) -> Dialog {
        let name = &editor.document.design().name;
        let text = match prompt {
            Prompt::Name | Prompt::FirstName(_) => name.clone(),
            Prompt::Copy => format!("{name} copy"),
            Prompt::Seed => fresh_seed().to_string(),
            Prompt::Path => String::new(),
            Prompt::Number(parameter) => {
                let shown =
                    parameter.value(editor).unwrap_or_default() / parameter.unit(editor.units);
                ((100.0 * shown).round() / 100.0).to_string()
            }
        };
        let field = TextField::suggesting(&text, LONGEST_TEXT);
        Dialog::Typing { prompt, field, complaint: String::new() }
    }

    /// Gives its title, and a line to go under that.
    pub fn words(&self, editor: &Editor) -> (&'static str, String) {
        match self {
            Dialog::Unsaved { .. } => {
                let name = &editor.document.design().name;
                let words = match editor.document.track() {
                    Ok(_) => format!("“{name}” has changes that are not saved."),
                    Err(need) => format!("“{name}” cannot be saved yet: {need}."),
                };
                ("Keep your changes?", words)
            }
            Dialog::Recover(work) => ("Recover your work?", work.description()),
            Dialog::Tracks { .. } => {
                let way = if host::takes_dropped_files() { "open or drop" } else { "open" };
                (
                    "Open a track",
                    format!("Choose a track, or {way} a track's file, a map, a ride or a lap log."),
                )
            }
            Dialog::Layouts { .. } => (
                "Choose a layout",
                "The file holds several laps or roads. The first is the likeliest.".into(),
            ),
            Dialog::Typing { prompt: Prompt::Name | Prompt::FirstName(_), .. } => {
                ("Name the track", "The menus list it by this name.".into())
            }
            Dialog::Typing { prompt: Prompt::Copy, .. } => {
                ("Save a copy", "You go on with the copy, and the original stays as it is.".into())
            }
            Dialog::Typing { prompt: Prompt::Seed, .. } => {
                ("Start from a seed", "Any text makes a circuit.".into())
            }
            Dialog::Typing { prompt: Prompt::Path, .. } => (
                "Import a file",
                "Type or paste the path of a track's file, a map, a ride or a lap log.".into(),
            ),
            Dialog::Typing { prompt: Prompt::Number(parameter), .. } => {
                let unit = match parameter {
                    Parameter::Height | Parameter::Width | Parameter::Reach => {
                        format!(", in {}", editor.units.short().symbol)
                    }
                    _ => String::new(),
                };
                (parameter.name(), format!("{}{unit}.", parameter.purpose()))
            }
        }
    }

    pub fn choices(&self) -> Vec<Choice> {
        let choice = |answer, key: &str, label: &str| Choice {
            answer,
            key: key.into(),
            label: label.into(),
        };
        let page_turns = |page: usize, count: usize| {
            let earlier = page.checked_sub(1).map(|page| choice(Answer::Page(page), "←", "Back"));
            let later =
                ((page + 1) * PAGE < count).then(|| choice(Answer::Page(page + 1), "→", "More"));
            earlier.into_iter().chain(later)
        };
        let ways = match self {
            Dialog::Unsaved { can_save: false, .. } => {
                vec![choice(Answer::Discard, "D", "Discard")]
            }
            Dialog::Unsaved { .. } => {
                vec![
                    choice(Answer::Accept, "Enter", "Save"),
                    choice(Answer::Discard, "D", "Discard"),
                ]
            }
            Dialog::Recover(_) => {
                return vec![
                    choice(Answer::Accept, "Enter", "Recover"),
                    choice(Answer::Discard, "D", "Discard"),
                    choice(Answer::Cancel, "Esc", "Later"),
                ];
            }
            Dialog::Tracks { tracks, page } => {
                let listed = tracks.iter().enumerate().skip(page * PAGE).take(PAGE).map(
                    |(at, ListedTrack { track, .. })| {
                        choice(Answer::Track(at), &(at % PAGE + 1).to_string(), &track.name)
                    },
                );
                let others =
                    [choice(Answer::Seed, "S", "A seed"), choice(Answer::File, "F", "A file…")];
                let path = host::HAS_PATHS.then(|| choice(Answer::Path, "P", "A path"));
                listed.chain(others).chain(path).chain(page_turns(*page, tracks.len())).collect()
            }
            Dialog::Layouts { layouts, page, .. } => {
                let on_page = layouts.iter().enumerate().skip(page * PAGE).take(PAGE);
                let listed = on_page.map(|(at, layout)| {
                    choice(Answer::Layout(at + 1), &(at % PAGE + 1).to_string(), &layout.name)
                });
                listed.chain(page_turns(*page, layouts.len())).collect()
            }
            Dialog::Typing { prompt: Prompt::FirstName(_) | Prompt::Copy, .. } => {
                vec![choice(Answer::Accept, "Enter", "Save")]
            }
            Dialog::Typing { .. } => vec![choice(Answer::Accept, "Enter", "OK")],
        };
        ways.into_iter().chain([choice(Answer::Cancel, "Esc", "Cancel")]).collect()
    }
}

/// Gives whether the press was typing, and has gone into a dialog's text field.
pub fn take_typing(world: &mut World, press: &Press) -> bool {
    world.resource_scope(|world, mut editor: Mut<Editor>| {
        let (Some(Dialog::Typing { field, .. }), Some(edit)) =
            (&mut editor.dialog, Edit::of(press))
        else {
            return false;
        };
        let notice = field.apply(edit, &mut world.resource_mut::<Clipboard>());
        world.write_message_batch(notice);
        true
    })
}

/// The player's own tracks come first, from the newest.
pub fn list_tracks(world: &mut World) {
    let mut files = save::track_files(world.resource());
    files.sort_by_cached_key(|file| Reverse(file.modified()));
    let own = files.into_iter().filter_map(|file| {
        Some(ListedTrack { track: save::load_track(&file).ok()?, file: Some(file) })
    });
    let ours = built_in().iter().map(|track| ListedTrack { track: track.clone(), file: None });
    let tracks = own.chain(ours).collect();
    world.resource_mut::<Editor>().dialog = Some(Dialog::Tracks { tracks, page: 0 });
}

pub fn answer(world: &mut World, answer: Answer) {
    let mut editor = world.resource_mut::<Editor>();
    let Some(dialog) = editor.dialog.take() else { return };
    match (dialog, answer) {
        (Dialog::Unsaved { destination, .. }, Answer::Accept) => {
            saving::save(world, Some(destination))
        }
        (Dialog::Unsaved { destination, .. }, Answer::Discard) => go(world, destination),
        (Dialog::Recover(work), Answer::Accept) => recovery::adopt(world, *work),
        (Dialog::Recover(work), Answer::Discard) => recovery::discard(world, *work),
        (Dialog::Tracks { mut tracks, .. }, Answer::Track(at)) => {
            let ListedTrack { track, file } = tracks.swap_remove(at);
            leave_for(world, Destination::track(Some(track), file));
        }
        (Dialog::Tracks { tracks, .. }, Answer::Page(page)) => {
            editor.dialog = Some(Dialog::Tracks { tracks, page })
        }
        (Dialog::Layouts { file, .. }, Answer::Layout(layout)) => {
            saving::open_layout(world, &file, layout)
        }
        (Dialog::Layouts { file, layouts, .. }, Answer::Page(page)) => {
            editor.dialog = Some(Dialog::Layouts { file, layouts, page })
        }
        (_, Answer::Seed) => editor.dialog = Some(Dialog::ask(Prompt::Seed, &editor)),
        (_, Answer::File) => world.resource_mut::<FilePicker>().open("Open a track"),
        (_, Answer::Path) => editor.dialog = Some(Dialog::ask(Prompt::Path, &editor)),
        (Dialog::Typing { prompt, field, .. }, Answer::Accept) => {
            if let Err(failure) = take_text(world, prompt.clone(), field.text.trim()) {
                let complaint = format!("{}.", capitalised(failure));
                world.resource_mut::<Editor>().dialog =
                    Some(Dialog::Typing { prompt, field, complaint });
            }
        }
        _ => {}
    }
}

fn take_text(world: &mut World, prompt: Prompt, text: &str) -> Result<(), Failure> {
    match prompt {
        Prompt::Name => rename(world, text)?,
        Prompt::FirstName(destination) => {
            rename(world, text)?;
            saving::write(world, false, destination);
        }
        Prompt::Copy => {
            rename(world, text)?;
            saving::write(world, true, None);
        }
        Prompt::Seed => {
            let track =
                circuit(&text.parse::<SeedText>().map_err(Failure::new)?, Recipe::default());
            leave_for(world, Destination::track(Some(track), None));
        }
        Prompt::Path if text.is_empty() => return Err(Failure::new("give a file's path")),
        Prompt::Path => {
            saving::open(world, &File::typed(text))?;
        }
        Prompt::Number(parameter) => {
            let mut editor = world.resource_mut::<Editor>();
            let value = parameter.parse(text, editor.units)?;
            parameter.set(&mut editor, value);
        }
    }
    Ok(())
}

fn rename(world: &mut World, name: &str) -> Result<(), Failure> {
    if !(1..=LONGEST_NAME).contains(&name.chars().count()) {
        return Err(Failure::new(format_args!("give a name of 1 to {LONGEST_NAME} characters")));
    }
    world.resource_mut::<Editor>().document.edit(|design, _| design.name = name.to_owned());
    Ok(())
}
