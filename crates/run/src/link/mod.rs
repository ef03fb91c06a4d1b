//! Links: a course or a whole run, as the text after an address's `#`.
//!
//! A link is a stored format, and all that a released game wrote must go on opening.
//! `docs/links.md` gives the layout.

mod body;
mod changes;
mod coder;
mod commands;
mod envelope;
mod error;
mod fields;
mod linked_run;
mod percent;
mod points;
mod readable;
mod search;
mod wheel;

#[cfg(test)]
mod tests;

use content::steps::finish;
use sim::{Setup, TICKS_PER_SECOND};

use crate::Run;
pub use error::LinkError;
pub use linked_run::LinkedRun;

/// What a link opens.
///
/// ```
/// use nightlane_run::Link;
///
/// let link = Link::read("Try <https://example.org/#seed=tokyo%20rain&mode=sprint>.")?;
/// assert_eq!(link.setup().course.name(), "tokyo rain");
/// assert_eq!(Link::read(&link.to_text())?, link);
/// # Ok::<(), nightlane_run::LinkError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Link {
    /// A course and its terms. The text leaves out the magnetism, which is the opener's own
    /// setting, so a link that was read has the usual strength.
    Course(Setup),
    /// A whole run, which is not proven yet.
    Run(LinkedRun),
}

impl Link {
    /// The length of the longest run that a link holds, which is an hour.
    pub const MOST_TICKS: u32 = 3600 * TICKS_PER_SECOND;
    /// The most characters of data in a link. Linux takes an argument of up to 131,071.
    pub const MOST_DATA: usize = 100_000;
    /// The most bytes of text that are searched for a link.
    pub const MOST_TEXT: usize = 256 << 10;

    /// Whether some text seems to hold a link, even one that is damaged or newer. A file's path
    /// and a plain seed do not.
    pub fn is_in(text: &str) -> bool {
        let text = text[..text.floor_char_boundary(Link::MOST_TEXT)].trim();
        let has_address = search::has_address(text);
        let is_path = !has_address && !text.starts_with('#') && text.ends_with(".run");
        !is_path && (search::find(text).is_some() || (has_address && search::ends_early(text)))
    }

    /// Reads the first link in some text, which may be a whole address or only the part from `#`
    /// on. It undoes what chat programs do to links. It drives no tick and builds no road.
    pub fn read(text: &str) -> Result<Link, LinkError> {
        if text.len() > Link::MOST_TEXT {
            return Err(LinkError::TooLarge("256 KiB of text"));
        }
        let Some(found) = search::find(text) else {
            return Err(if search::ends_early(text) {
                LinkError::CutOff
            } else {
                LinkError::Foreign
            });
        };
        match found.key.as_str() {
            "run" => body::read_run(&envelope::open(&found)?).map(Link::Run),
            "track" => body::read_track(&envelope::open(&found)?).map(Link::Course),
            _ => readable::read(&found).map(Link::Course),
        }
    }

    /// Packs a run. It refuses one that is too long, or that this game could not prove.
    pub fn of_run(run: &Run) -> Result<Link, LinkError> {
        finish(Link::of_run_in_steps(run))
    }

    /// Does the work of [`Link::of_run`] in [steps](content::steps), which suits a long run.
    pub async fn of_run_in_steps(run: &Run) -> Result<Link, LinkError> {
        LinkedRun::of(run).await.map(Link::Run)
    }

    /// Its course, terms and rules.
    pub fn setup(&self) -> &Setup {
        match self {
            Link::Course(setup) => setup,
            Link::Run(run) => run.setup(),
        }
    }

    /// Its text, from the `#` on.
    pub fn to_text(&self) -> String {
        match self {
            Link::Run(run) => envelope::seal("run", &body::write_run(run)),
            Link::Course(setup) if body::StoredTrack::needed_by(setup).is_some() => {
                envelope::seal("track", &body::write_setup(setup))
            }
            Link::Course(setup) => readable::write(setup),
        }
    }
}
