//! The questions that the editor stops to ask.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use course::{
    SeedText,
    track::{Recipe, Track, built_in, circuit},
};

use super::{
    Departure, Document, Editor, depart,
    dial::Dial,
    go,
    recovery::{self, Orphan},
    storage,
};
use crate::{failure::Failure, save::Home, menus::Press, format::capitalised};

/// Tracks to a page, so that each has a digit.
const PAGE: usize = 9;
/// Characters that a field holds: enough for any path.
const LONGEST_TEXT: usize = 4096;

pub enum Dialog {
    Unsaved {
        departure: Departure,
        can_save: bool,
    },
    Recover(Box<Orphan>),
    /// Tracks to start from, each with its file if it is the player's own, and the page.
    Tracks(Vec<(Track, Option<PathBuf>)>, usize),
    Typing(Subject, Field),
}

/// What is being typed.
#[derive(Clone)]
pub enum Subject {
    Name,
    /// A name to save under, and where to go then.
    FirstName(Option<Departure>),
    Copy,
    Seed,
    Path,
    Number(Dial),
}

#[derive(Clone, PartialEq)]
pub struct Field {
    pub text: String,
    /// Whether the text is still the suggestion, which the first key replaces.
    pub is_selected: bool,
    /// Why the last answer would not do.
    pub complaint: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    Accept,
    Discard,
    Cancel,
    Track(usize),
    Page(usize),
    Seed,
    File,
}

pub struct Choice {
    pub answer: Answer,
    pub key: String,
    pub label: String,
}

impl Dialog {
    pub fn ask(subject: Subject, editor: &Editor) -> Dialog {
        let name = &editor.document.design().name;
        let text = match subject {
            Subject::Name | Subject::FirstName(_) => name.clone(),
            Subject::Copy => format!("{name} copy"),
            Subject::Seed => course::suggest_seed(jiff::Timestamp::now().as_microsecond()),
            Subject::Path => String::new(),
            Subject::Number(dial) => dial.value(editor).unwrap_or_default().to_string(),
        };
        Dialog::Typing(subject, Field { text, is_selected: true, complaint: String::new() })
    }

    /// Its title, and a line under that.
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
            Dialog::Recover(orphan) => ("Recover your work?", orphan.description()),
            Dialog::Tracks(..) => (
                "Open a track",
                "Choose a track, or drop a RON, CSV, GeoJSON or GPX file here.".into(),
            ),
            Dialog::Typing(Subject::Name | Subject::FirstName(_), _) => {
                ("Name the track", "The menus list it by this name.".into())
            }
            Dialog::Typing(Subject::Copy, _) => {
                ("Save a copy", "You go on with the copy, and the original stays as it is.".into())
            }
            Dialog::Typing(Subject::Seed, _) => {
                ("Start from a seed", "Any text makes a circuit.".into())
            }
            Dialog::Typing(Subject::Path, _) => (
                "Import a file",
                "Type or paste the path of a RON, CSV, GeoJSON or GPX file.".into(),
            ),
            Dialog::Typing(Subject::Number(dial), _) => {
                (dial.name(), format!("{}.", dial.purpose()))
            }
        }
    }

    pub fn choices(&self) -> Vec<Choice> {
        let choice = |answer, key: &str, label: &str| Choice {
            answer,
            key: key.into(),
            label: label.into(),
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
            Dialog::Tracks(tracks, page) => {
                let listed = tracks.iter().enumerate().skip(page * PAGE).take(PAGE).map(
                    |(at, (track, _))| {
                        choice(Answer::Track(at), &(at % PAGE + 1).to_string(), &track.name)
                    },
                );
                let earlier =
                    page.checked_sub(1).map(|page| choice(Answer::Page(page), "←", "Back"));
                let later = ((page + 1) * PAGE < tracks.len())
                    .then(|| choice(Answer::Page(page + 1), "→", "More"));
                let others =
                    [choice(Answer::Seed, "S", "A seed"), choice(Answer::File, "F", "A file")];
                listed.chain(others).chain(earlier).chain(later).collect()
            }
            Dialog::Typing(Subject::FirstName(_) | Subject::Copy, _) => {
                vec![choice(Answer::Accept, "Enter", "Save")]
            }
            Dialog::Typing(..) => vec![choice(Answer::Accept, "Enter", "OK")],
        };
        ways.into_iter().chain([choice(Answer::Cancel, "Esc", "Cancel")]).collect()
    }

    /// Whether the press was typing, and has gone into the field.
    pub fn take_typing(&mut self, press: &Press) -> bool {
        let (Dialog::Typing(_, field), Press::Key { code, text, command, .. }) = (self, press)
        else {
            return false;
        };
        let typed = match (code, command) {
            (KeyCode::Backspace, _) => String::new(),
            (KeyCode::KeyV, true) => {
                arboard::Clipboard::new().and_then(|mut board| board.get_text()).unwrap_or_default()
            }
            (_, false) if text.chars().any(|letter| !letter.is_control()) => text.clone(),
            _ => return false,
        };
        if std::mem::take(&mut field.is_selected) {
            field.text.clear();
        }
        let letters = field.text.chars().chain(typed.chars().filter(|letter| !letter.is_control()));
        field.text = letters.take(LONGEST_TEXT).collect();
        if *code == KeyCode::Backspace {
            field.text.pop();
        }
        true
    }
}

pub fn list_tracks(world: &mut World) {
    let own = storage::saved_tracks(world.resource::<Home>()).into_iter();
    let own = own.map(|(track, path)| (track, Some(path)));
    let tracks = own.chain(built_in().iter().map(|track| (track.clone(), None))).collect();
    world.resource_mut::<Editor>().dialog = Some(Dialog::Tracks(tracks, 0));
}

pub fn answer(world: &mut World, answer: Answer) {
    let mut editor = world.resource_mut::<Editor>();
    let Some(dialog) = editor.dialog.take() else { return };
    match (dialog, answer) {
        (Dialog::Unsaved { departure, .. }, Answer::Accept) => {
            storage::save(world, Some(departure))
        }
        (Dialog::Unsaved { departure, .. }, Answer::Discard) => go(world, departure),
        (Dialog::Recover(orphan), Answer::Accept) => recovery::adopt(world, *orphan),
        (Dialog::Recover(orphan), Answer::Discard) => recovery::discard(world, *orphan),
        (Dialog::Tracks(mut tracks, _), Answer::Track(at)) => {
            let (track, file) = tracks.swap_remove(at);
            depart(world, Departure::Open(Box::new(Document::open(Some(track), file))));
        }
        (Dialog::Tracks(tracks, _), Answer::Page(page)) => {
            editor.dialog = Some(Dialog::Tracks(tracks, page))
        }
        (_, Answer::Seed) => editor.dialog = Some(Dialog::ask(Subject::Seed, &editor)),
        (_, Answer::File) => editor.dialog = Some(Dialog::ask(Subject::Path, &editor)),
        (Dialog::Typing(subject, field), Answer::Accept) => {
            if let Err(failure) = take_text(world, subject.clone(), field.text.trim()) {
                let field = Field { complaint: format!("{}.", capitalised(failure)), ..field };
                world.resource_mut::<Editor>().dialog = Some(Dialog::Typing(subject, field));
            }
        }
        _ => {}
    }
}

fn take_text(world: &mut World, subject: Subject, text: &str) -> Result<(), Failure> {
    match subject {
        Subject::Name => rename(world, text)?,
        Subject::FirstName(departure) => {
            rename(world, text)?;
            storage::write(world, false, departure);
        }
        Subject::Copy => {
            rename(world, text)?;
            storage::write(world, true, None);
        }
        Subject::Seed => {
            let track =
                circuit(&text.parse::<SeedText>().map_err(Failure::new)?, Recipe::default());
            depart(world, Departure::Open(Box::new(Document::open(Some(track), None))));
        }
        Subject::Path if text.is_empty() => return Err(Failure::new("give a file's path")),
        Subject::Path => {
            // File managers copy a path in quotes, and people write ~ for their home.
            let path = Path::new(text.trim_matches(['"', '\'']));
            let at_home = path.strip_prefix("~").ok().zip(std::env::home_dir());
            storage::open(world, &at_home.map_or(path.to_owned(), |(rest, home)| home.join(rest)))?;
        }
        Subject::Number(dial) => {
            let range = dial.range();
            let number = text.replace(',', ".").parse().ok().filter(|value| range.contains(value));
            let number = number.ok_or_else(|| {
                Failure::new(format_args!(
                    "give a number from {} to {}",
                    range.start(),
                    range.end()
                ))
            })?;
            dial.set(&mut world.resource_mut::<Editor>(), number);
        }
    }
    Ok(())
}

fn rename(world: &mut World, name: &str) -> Result<(), Failure> {
    /// A track keeps no more than this of its name.
    const LONGEST: usize = 40;
    if !(1..=LONGEST).contains(&name.chars().count()) {
        return Err(Failure::new(format_args!("give a name of 1 to {LONGEST} characters")));
    }
    world.resource_mut::<Editor>().document.edit(|design, _| design.name = name.to_owned());
    Ok(())
}
