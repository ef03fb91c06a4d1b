//! A copy of unsaved work, which outlives a crash.
//!
//! Each running game has its own copy and holds a lock beside it. The system frees a lock however
//! its holder ends, so a copy that can be locked has been left behind.

use std::{
    fs::{self, File, TryLockError},
    path::{Path, PathBuf},
    time::{Duration, SystemTime},
};

use bevy::{math::DVec3, prelude::*};
use course::{
    District,
    track::{Design, Leg, Point},
};
use serde::{Deserialize, Serialize};

use super::{
    Departure, Dialog, Document, Editor, document::TrackFile, edits, go, pointer::Pointer, storage,
};
use crate::{failure::Failure, files, notice::Notice, save::Home, format};

/// The least time between two writes.
const PERIOD: Duration = Duration::from_secs(1);
const VERSION: u8 = 1;
const LEGS: [Leg; 3] = [Leg::Road, Leg::Tunnel, Leg::Loop];

pub fn plugin(app: &mut App) {
    app.init_resource::<Recovery>().add_systems(Last, keep_copy.after(bevy::window::ExitSystems));
}

#[derive(Resource, Default)]
struct Recovery {
    claim: Option<Claim>,
    /// The design that was last written, or tried, and when.
    written: Option<(Design, Duration)>,
    has_complained: bool,
}

/// A copy's path, which no other game will use or offer while this is held.
struct Claim {
    path: PathBuf,
    _lock: File,
}

/// Work that a game left behind.
pub struct Orphan {
    claim: Claim,
    document: Document,
    when: SystemTime,
}

/// A track's own file will not do, because a design need not be a track yet.
#[derive(Serialize, Deserialize)]
struct Stored {
    version: u8,
    file: Option<TrackFile>,
    name: String,
    district: String,
    scenery: u32,
    closed: bool,
    laps: u8,
    start: usize,
    /// Place, width, bank, and the leg's number in [`LEGS`].
    points: Vec<([f64; 3], f64, f64, usize)>,
}

impl Stored {
    fn of(document: &Document) -> Stored {
        let design = document.design();
        let leg = |point: &Point| LEGS.iter().position(|leg| *leg == point.then).unwrap_or(0);
        Stored {
            version: VERSION,
            // RON holds only paths that are text.
            file: document.file().filter(|file| file.path.to_str().is_some()).cloned(),
            name: design.name.clone(),
            district: design.district.name().into(),
            scenery: design.scenery,
            closed: design.closed,
            laps: design.laps,
            start: design.start,
            points: design
                .points
                .iter()
                .map(|point| (point.at.into(), point.width, point.bank, leg(point)))
                .collect(),
        }
    }

    fn into_document(self) -> Option<Document> {
        let point = |(at, width, bank, leg): ([f64; 3], f64, f64, usize)| {
            let mut point = Point::new(DVec3::from(at));
            (point.width, point.bank, point.then) = (width, bank, *LEGS.get(leg)?);
            (point.at.is_finite() && (width + bank).is_finite()).then(|| edits::tidy(point))
        };
        let mut design =
            Design::new(&self.name, self.points.into_iter().map(point).collect::<Option<_>>()?);
        design.district = District::ALL.into_iter().find(|one| one.name() == self.district)?;
        (design.scenery, design.closed, design.laps) = (self.scenery, self.closed, self.laps);
        design.start = self.start.min(design.points.len().saturating_sub(1));
        (self.version == VERSION).then(|| Document::unsaved(design, self.file))
    }
}

impl Claim {
    fn take(path: PathBuf) -> std::io::Result<Claim> {
        path.parent().map(fs::create_dir_all).transpose()?;
        let lock = File::create(path.with_extension("lock"))?;
        match lock.try_lock() {
            Err(held @ TryLockError::WouldBlock) => Err(held.into()),
            // A file system that has no locks still gets its copies.
            _ => Ok(Claim { path, _lock: lock }),
        }
    }

    fn remove(self) {
        let Claim { path, _lock: lock } = self;
        fs::remove_file(&path).ok();
        drop(lock);
        fs::remove_file(path.with_extension("lock")).ok();
    }
}

impl Orphan {
    /// One that cannot be read is left where it is.
    fn at(path: PathBuf) -> Option<Orphan> {
        let stored: Stored = ron::from_str(&fs::read_to_string(&path).ok()?).ok()?;
        let (document, when) = (stored.into_document()?, path.metadata().ok()?.modified().ok()?);
        Some(Orphan { claim: Claim::take(path).ok()?, document, when })
    }

    pub fn description(&self) -> String {
        let (name, when) = (&self.document.design().name, format::date(self.when));
        format!("“{name}” was not saved when the game ended. This copy is from {when}.")
    }
}

impl Recovery {
    fn write(&mut self, document: &Document, folder: &Path) -> Result<(), Failure> {
        let claim = match self.claim.take() {
            Some(claim) => claim,
            None => {
                let name = format!(
                    "{}-{}.ron",
                    jiff::Timestamp::now().as_microsecond(),
                    std::process::id()
                );
                Claim::take(folder.join(name)).map_err(|error| {
                    let cause = error.kind();
                    Failure::of_file(
                        folder,
                        format_args!("cannot hold a recovery copy ({cause}); save often"),
                    )
                })?
            }
        };
        let path = &self.claim.insert(claim).path;
        let text = ron::to_string(&Stored::of(document)).map_err(Failure::new)?;
        files::write_in_new_folder(path, text.as_bytes())
    }
}

/// Asks about the newest copy that was left behind, if there is one.
pub fn offer(world: &mut World) {
    let copies = storage::ron_files(&world.resource::<Home>().recovery());
    let orphan = copies.into_iter().find_map(Orphan::at);
    world.resource_mut::<Editor>().dialog = orphan.map(|orphan| Dialog::Recover(Box::new(orphan)));
}

/// Its file becomes this game's copy, so the work is never without one.
pub fn adopt(world: &mut World, orphan: Orphan) {
    go(world, Departure::Open(Box::new(orphan.document)));
    world
        .resource_mut::<Recovery>()
        .claim
        .replace(orphan.claim)
        .into_iter()
        .for_each(Claim::remove);
}

pub fn discard(world: &mut World, orphan: Orphan) {
    orphan.claim.remove();
    offer(world);
}

fn keep_copy(
    mut recovery: ResMut<Recovery>,
    (mut notices, exits): (MessageWriter<Notice>, MessageReader<AppExit>),
    (editor, pointer): (Option<Res<Editor>>, Res<Pointer>),
    (home, time): (Res<Home>, Res<Time<Real>>),
) {
    let document = editor.as_ref().map(|editor| &editor.document);
    let Some(document) = document.filter(|document| document.has_changes()) else {
        recovery.written = None;
        return recovery.claim.take().into_iter().for_each(Claim::remove);
    };
    let last = recovery.written.as_ref();
    let is_due =
        !pointer.is_busy() && last.is_none_or(|(_, when)| time.elapsed() >= *when + PERIOD);
    if (is_due || !exits.is_empty()) && last.is_none_or(|(design, _)| design != document.design()) {
        recovery.written = Some((document.design().clone(), time.elapsed()));
        if let Err(failure) = recovery.write(document, &home.recovery())
            && !std::mem::replace(&mut recovery.has_complained, true)
        {
            notices.write(Notice::of(&failure));
        }
    }
}
