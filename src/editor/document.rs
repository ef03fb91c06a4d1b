//! The track being drawn, with its history.

use bevy::math::DVec3;
use course::track::{Design, Fault, Point, Track};

use super::sliced_road::SlicedRoad;
use crate::platform::File;

pub const UNTITLED: &str = "Untitled";
const MOST_UNDO_STEPS: usize = 500;

/// A snapshot copies the whole design and selection, so that undo is exact after any edit.
#[derive(Clone)]
struct Snapshot {
    design: Design,
    selected: Option<usize>,
}

/// Where a document is saved.
#[derive(Clone)]
pub struct SavedAs {
    pub file: File,
    /// The track that was in the file when it was last read or written.
    pub holds: Option<Track>,
}

#[derive(Clone)]
pub struct Document {
    now: Snapshot,
    done: Vec<Snapshot>,
    undone: Vec<Snapshot>,
    /// The snapshot from before the undo step that is under way.
    before: Option<Snapshot>,
    /// A design that is saved or can be made again. Closing loses nothing while the design equals it.
    kept: Option<Design>,
    saved_as: Option<SavedAs>,
    sliced: Result<SlicedRoad, String>,
}

impl Document {
    /// A blank document is open-ended, so that each click draws the road on.
    pub fn open(track: Option<Track>, file: Option<File>) -> Document {
        let design = track.as_deref().cloned().unwrap_or_else(|| {
            let stem = file.as_ref().map(File::stem);
            let mut blank = Design::new(stem.as_deref().unwrap_or(UNTITLED), Vec::new());
            blank.closed = false;
            blank
        });
        let saved_as = file.map(|file| SavedAs { file, holds: track });
        Document { kept: Some(design.clone()), ..Document::unsaved(design, saved_as) }
    }

    pub fn unsaved(design: Design, saved_as: Option<SavedAs>) -> Document {
        Document {
            sliced: SlicedRoad::of(&design),
            now: Snapshot { design, selected: None },
            done: Vec::new(),
            undone: Vec::new(),
            before: None,
            kept: None,
            saved_as,
        }
    }

    pub fn design(&self) -> &Design {
        &self.now.design
    }

    pub fn sliced(&self) -> Option<&SlicedRoad> {
        self.sliced.as_ref().ok()
    }

    pub fn faults(&self) -> &[Fault] {
        self.sliced().map_or(&[], |sliced| &sliced.layout.faults)
    }

    /// Gives the track, or says what the design needs in order to be one.
    pub fn track(&self) -> Result<&Track, &str> {
        self.sliced.as_ref().map(|sliced| &sliced.track).map_err(String::as_str)
    }

    /// Gives points that together cover the whole design.
    pub fn outline(&self) -> Vec<DVec3> {
        match self.sliced() {
            Some(sliced) => sliced.slices.iter().map(|slice| slice.middle).collect(),
            None => self.design().points.iter().map(|point| point.at).collect(),
        }
    }

    pub fn selected(&self) -> Option<usize> {
        self.now.selected
    }

    pub fn selected_point(&self) -> Option<&Point> {
        self.design().points.get(self.selected()?)
    }

    pub fn select(&mut self, point: Option<usize>) {
        self.now.selected = point.filter(|point| *point < self.design().points.len());
    }

    /// Makes a change that is one step to undo.
    pub fn edit(&mut self, change: impl FnOnce(&mut Design, &mut Option<usize>)) {
        self.try_out(change);
        self.commit();
    }

    /// Makes a change that is part of a step, such as one movement of a drag.
    pub fn try_out(&mut self, change: impl FnOnce(&mut Design, &mut Option<usize>)) {
        let mut next = self.now.clone();
        change(&mut next.design, &mut next.selected);
        let before = self.go_to(next);
        self.before.get_or_insert(before);
    }

    pub fn commit(&mut self) {
        if let Some(before) = self.before.take().filter(|before| before.design != self.now.design) {
            self.done.push(before);
            self.done.drain(..self.done.len().saturating_sub(MOST_UNDO_STEPS));
            self.undone.clear();
        }
    }

    /// Takes back the step that is under way.
    pub fn cancel(&mut self) {
        if let Some(before) = self.before.take() {
            self.go_to(before);
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.done.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.done.pop() {
            let later = self.go_to(earlier);
            self.undone.push(later);
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.undone.pop() {
            let earlier = self.go_to(later);
            self.done.push(earlier);
        }
    }

    /// Switches to `next`, and gives back the previous snapshot.
    fn go_to(&mut self, next: Snapshot) -> Snapshot {
        if next.design != self.now.design {
            self.sliced = SlicedRoad::of(&next.design);
        }
        std::mem::replace(&mut self.now, next)
    }

    /// Whether closing it would lose anything.
    pub fn has_changes(&self) -> bool {
        self.kept.as_ref() != Some(self.design())
    }

    pub fn saved_as(&self) -> Option<&SavedAs> {
        self.saved_as.as_ref()
    }

    pub fn note_saved(&mut self, saved_as: SavedAs) {
        (self.kept, self.saved_as) = (Some(self.design().clone()), Some(saved_as));
    }
}
