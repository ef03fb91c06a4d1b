//! The file that unsaved work is kept in. A track's own file will not do, because a design need
//! not be a track yet. This format is released, so its names and tuples stay as they are.

use bevy::math::DVec3;
use course::{
    District,
    track::{Design, Leg, Point, Track},
};
use serde::{Deserialize, Serialize};

use super::{Document, document::SavedAs, edits};
use crate::{failure::Failure, platform::File};

pub const EXTENSION: &str = "ron";
const VERSION: u8 = 1;
const LEGS: [Leg; 3] = [Leg::Road, Leg::Tunnel, Leg::Loop];
/// The largest design that the editor allows makes a draft of well under this many bytes.
const MOST_BYTES: u64 = 8 << 20;

#[derive(Serialize, Deserialize)]
struct Draft {
    version: u8,
    file: Option<DraftFile>,
    name: String,
    district: String,
    scenery: u32,
    closed: bool,
    laps: u8,
    start: usize,
    points: Vec<DraftPoint>,
}

#[derive(Serialize, Deserialize)]
struct DraftFile {
    path: String,
    holds: Option<Track>,
}

/// It holds a point's place, width and bank, and the number of its leg in [`LEGS`].
type DraftPoint = ([f64; 3], f64, f64, usize);

pub fn encode(document: &Document) -> Result<Vec<u8>, Failure> {
    let design = document.design();
    let point = |point: &Point| {
        let leg = LEGS.iter().position(|leg| *leg == point.then).unwrap_or(0);
        (point.at.into(), point.width, point.bank, leg)
    };
    let file = |SavedAs { file, holds }: &SavedAs| {
        Some(DraftFile { path: file.address()?, holds: holds.clone() })
    };
    let draft = Draft {
        version: VERSION,
        file: document.saved_as().and_then(file),
        name: design.name.clone(),
        district: design.district.name().into(),
        scenery: design.scenery,
        closed: design.closed,
        laps: design.laps,
        start: design.start,
        points: design.points.iter().map(point).collect(),
    };
    ron::to_string(&draft).map(String::into_bytes).map_err(Failure::new)
}

/// Gives `None` for a file that is damaged, or from a newer version.
pub fn load(file: &File) -> Option<Document> {
    let draft: Draft = ron::de::from_bytes(&file.read(MOST_BYTES).ok()?).ok()?;
    let point = |(at, width, bank, leg): DraftPoint| {
        let mut point = Point::new(DVec3::from(at));
        (point.width, point.bank, point.then) = (width, bank, *LEGS.get(leg)?);
        (point.at.is_finite() && (width + bank).is_finite()).then(|| edits::tidy(point))
    };
    let mut design =
        Design::new(&draft.name, draft.points.into_iter().map(point).collect::<Option<_>>()?);
    design.district = District::ALL.into_iter().find(|one| one.name() == draft.district)?;
    (design.scenery, design.closed, design.laps) = (draft.scenery, draft.closed, draft.laps);
    design.start = draft.start.min(design.points.len().saturating_sub(1));
    let saved_as = draft
        .file
        .map(|DraftFile { path, holds }| SavedAs { file: File::from_address(&path), holds });
    (draft.version == VERSION).then(|| Document::unsaved(design, saved_as))
}
