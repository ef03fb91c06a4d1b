//! Makes a track from a file that surveys, maps or records a road.
//!
//! 1. [`formats`] reads the file's lines of points.
//! 2. [`cleaning`] drops whatever is not a position or a height.
//! 3. [`joining`] finds the laps and roads that those lines make.
//! 4. [`shaping`] turns one of them into a line that can be driven.
//!
//! Every step takes time in proportion to the number of points or to the road's length.

mod cleaning;
mod formats;
mod joining;
mod path;
mod projection;
mod report;
mod shaping;
mod survey;
mod tags;

use std::{fs::File, io::Read, path::Path};

pub(super) use report::printable;
pub use report::{Choice, Format};

use super::{Track, TrackError};
use formats::Contents;
use joining::Layouts;
use report::counted;
use shaping::Recording;
use survey::Survey;

/// A track, and an account of how it was made from a file.
///
/// Its [`Display`](std::fmt::Display) form is one line for the user.
///
/// ```
/// use nightlane_course::track::{Import, ImportOptions};
///
/// let table = "x,y\n0,0\n200,0\n400,0\n600,0\n";
/// let import = Import::parse(table.as_bytes(), "Drag strip", &ImportOptions::default())?;
/// assert_eq!(import.to_string(), "CSV \"Drag strip\": 600 m, open, flat");
/// # Ok::<(), nightlane_course::track::TrackError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Import {
    /// The track that was made.
    pub track: Track,
    /// The format that the file's contents have.
    pub format: Format,
    /// A phrase for each thing that was left out, guessed, or changed by more than 2%.
    pub notes: Vec<String>,
    /// The laps and roads that the file holds, with the likeliest first. There is at least one.
    pub layouts: Vec<Choice>,
    /// The number of the layout that the track follows, from 1.
    pub layout: usize,
}

/// What the user may choose about an import.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The number of a layout in [`Import::layouts`], from 1. Without it the likeliest is taken.
    pub layout: Option<usize>,
}

impl ImportOptions {
    /// The usual options, with this layout.
    pub fn with_layout(layout: Option<usize>) -> ImportOptions {
        ImportOptions { layout }
    }
}

impl Import {
    /// The size in bytes of the largest file that is read, and of what an archive may unpack to.
    pub const LARGEST_FILE: usize = 16 << 20;

    /// Reads a file from the disk. No other file is ever opened.
    pub fn load(path: &Path, options: &ImportOptions) -> Result<Import, TrackError> {
        let mut bytes = Vec::new();
        File::open(path)?.take(Import::LARGEST_FILE as u64 + 1).read_to_end(&mut bytes)?;
        Import::parse(&bytes, &path.file_stem().unwrap_or_default().to_string_lossy(), options)
    }

    /// Reads a file's bytes. The track takes `name` if the file gives it none.
    pub fn parse(bytes: &[u8], name: &str, options: &ImportOptions) -> Result<Import, TrackError> {
        let layout = options.layout.unwrap_or(1);
        match formats::read(bytes)? {
            Contents::Survey(survey) => Import::of_survey(survey, name, layout),
            Contents::Track(track) => {
                let length = report::length(&track);
                let layouts =
                    vec![Choice { name: track.name.clone(), length, closed: track.closed }];
                check_layout(layout, &layouts)?;
                Ok(Import { track, format: Format::Ron, notes: Vec::new(), layouts, layout })
            }
        }
    }

    fn of_survey(mut survey: Survey, name: &str, layout: usize) -> Result<Import, TrackError> {
        cleaning::drop_false_positions(&mut survey)?;
        let mut notes = std::mem::take(&mut survey.notes);
        let found = Layouts::find(&survey, name);
        let mut layouts = found.choices();
        // A file with one road may still offer a choice, between a lap and the whole recording.
        let has_one_road = layouts.len() == 1;
        if !has_one_road {
            check_layout(layout, &layouts)?;
        }
        let road = if has_one_road { 0 } else { layout - 1 };
        let mut fixes = found.fixes(road, &mut notes);
        cleaning::drop_false_heights(&mut fixes, survey.in_degrees, &mut notes);

        let recording = Recording::new(&fixes, survey.in_degrees)?;
        let parts = recording.parts();
        let name = layouts[road].name.clone();
        if has_one_road {
            layouts = parts.iter().map(|part| recording.choice(part, &name)).collect();
            check_layout(layout, &layouts)?;
        }
        let line = recording.line(&parts[if has_one_road { layout - 1 } else { 0 }], &mut notes)?;
        let track = shaping::track(&line, &survey, &name, &mut notes)?;
        Ok(Import { track, format: survey.format, notes: notes.0, layouts, layout })
    }
}

fn check_layout(layout: usize, layouts: &[Choice]) -> Result<(), TrackError> {
    if (1..=layouts.len()).contains(&layout) {
        return Ok(());
    }
    let cure = match layouts.len() {
        1 => "leave the layout out".to_owned(),
        count => format!("choose from 1 to {count}"),
    };
    let held = counted(layouts.len(), "layout");
    Err(TrackError::mistake(&format!("has no layout {layout}, only {held}; {cure}")))
}
