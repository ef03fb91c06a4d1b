//! The saved runs. Records are worked out from them, so there is no table of records to lose.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::Resource;
use jiff::Timestamp;
use run::{Contest, Run, Summary};
use sim::Setup;

use super::{Settings, load_run, read_summary};
use crate::{
    failure::Failure,
    platform::{File, Journal, Storage, clock, terminal},
};

#[derive(Resource, Default)]
pub struct Library {
    storage: Option<Storage>,
    /// The newest comes first.
    pub entries: Vec<Entry>,
    pub unreadable: Vec<Unreadable>,
}

pub struct Entry {
    pub summary: Summary,
    pub when: Timestamp,
    source: Source,
}

enum Source {
    Saved(File),
    /// The run stays in memory and in its journal until a save succeeds.
    Unsaved {
        run: Box<Run>,
        journal: Option<Journal>,
    },
}

/// A file among the player's own that does not open.
pub struct Unreadable {
    pub file: File,
    pub failure: Failure,
}

impl Entry {
    pub fn file(&self) -> Option<&File> {
        match &self.source {
            Source::Saved(file) => Some(file),
            Source::Unsaved { .. } => None,
        }
    }

    pub fn load(&self) -> Result<Run, Failure> {
        match &self.source {
            Source::Saved(file) => load_run(file),
            Source::Unsaved { run, .. } => Ok((**run).clone()),
        }
    }

    fn discard_journal(&mut self) {
        if let Source::Unsaved { journal, .. } = &mut self.source
            && let Some(journal) = journal.take()
        {
            journal.discard();
        }
    }
}

impl Library {
    pub fn open(storage: &Storage) -> Library {
        let mut library =
            Library { storage: Some(storage.clone()), entries: Vec::new(), unreadable: Vec::new() };
        library.refresh();
        library
    }

    /// Lists the runs that an import, or the game in another tab or window, has saved since. That
    /// moves the others' indices.
    pub fn refresh(&mut self) {
        let Some(storage) = &self.storage else { return };
        let readable = self.entries.iter().filter_map(Entry::file);
        let known: BTreeSet<String> =
            readable.chain(self.unreadable.iter().map(|it| &it.file)).map(File::name).collect();
        let files = storage.runs().list("run").into_iter().rev();
        for file in files.filter(|file| !known.contains(&file.name())) {
            let when = file.modified().unwrap_or(Timestamp::UNIX_EPOCH);
            match read_summary(&file) {
                Ok(summary) => {
                    self.entries.push(Entry { summary, when, source: Source::Saved(file) })
                }
                Err(why) => {
                    self.unreadable.push(Unreadable { failure: Failure::of_file(&file, why), file })
                }
            }
        }
        self.entries.sort_by_key(|entry| std::cmp::Reverse(entry.when));
    }

    /// Adds a run and saves it. If that fails it still counts, and is tried again with the next.
    pub fn add(&mut self, run: Run, journal: Option<Journal>) -> Result<(), Failure> {
        let (summary, source) = (run.summary(), Source::Unsaved { run: Box::new(run), journal });
        self.entries.insert(0, Entry { summary, when: clock::now(), source });
        let saved = self.save_unsaved();
        if let Source::Unsaved { run, journal: Some(journal) } = &mut self.entries[0].source {
            journal.write(run.to_bytes()).ok();
        }
        saved
    }

    /// Deletes the run at this index in `entries`. The next best takes any record it held.
    pub fn delete(&mut self, index: usize) -> Result<(), Failure> {
        if let Some(file) = self.entries[index].file() {
            file.delete()?;
        }
        self.entries.remove(index).discard_journal();
        Ok(())
    }

    fn save_unsaved(&mut self) -> Result<(), Failure> {
        for entry in self.entries.iter_mut().rev() {
            if let (Source::Unsaved { run, .. }, Some(storage)) = (&entry.source, &self.storage) {
                let file = save_run(storage, run)?;
                terminal::say(format_args!("saved {file}"));
                entry.discard_journal();
                entry.source = Source::Saved(file);
            }
        }
        Ok(())
    }

    /// Gives the indices in `entries` of the player's records, the newest first.
    pub fn records(&self, player: &Settings) -> Vec<usize> {
        let mut places: Vec<usize> = self.best_by_contest(player).into_values().collect();
        places.sort_unstable();
        places
    }

    pub fn record(&self, player: &Settings, setup: &Setup) -> Option<&Entry> {
        self.best_by_contest(player).get(&Contest::of(setup)).map(|place| &self.entries[*place])
    }

    /// Gives the ticks of the player's quickest lap of a setup's course, in any mode.
    pub fn best_lap(&self, player: &Settings, setup: &Setup) -> Option<u32> {
        run::best_lap(self.own(player).map(|entry| &entry.summary), &setup.course, setup.rules)
    }

    /// The runs are ranked from the oldest, so that the earlier of two equals holds the record.
    fn best_by_contest(&self, player: &Settings) -> BTreeMap<Contest, usize> {
        let runs = self.entries.iter().map(|entry| &entry.summary).enumerate().rev();
        run::records(runs.filter(|(_, run)| player.is_me(&run.driver)))
    }

    /// Gives the player's own runs, the newest first.
    pub fn own<'a>(&'a self, player: &'a Settings) -> impl Iterator<Item = &'a Entry> {
        self.entries.iter().filter(|entry| player.is_me(&entry.summary.driver))
    }
}

/// The game's end is the last chance for a run that could not be saved before.
impl Drop for Library {
    fn drop(&mut self) {
        if let Err(failure) = self.save_unsaved() {
            terminal::complain(&failure);
        }
    }
}

/// Saves a run under a new name that begins with the local time.
pub fn save_run(storage: &Storage, run: &Run) -> Result<File, Failure> {
    let stamp = clock::local(clock::now()).strftime("%Y-%m-%d_%H%M%S").to_string();
    storage.runs().create(run.file_names(&stamp), &run.to_bytes())
}
