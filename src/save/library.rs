//! The saved runs. Records are worked out from them, so there is no table of records to lose.

use std::{collections::BTreeMap, path::PathBuf, time::SystemTime};

use bevy::prelude::Resource;
use course::CourseId;
use run::{Run, Summary};
use sim::{End, Mode, Setup};

use super::{Home, Settings};
use crate::{failure::Failure, files};

#[derive(Resource, Default)]
pub struct Library {
    home: Option<Home>,
    /// From the newest.
    pub entries: Vec<Entry>,
    pub damaged: Vec<(PathBuf, Failure)>,
}

#[derive(Clone)]
pub struct Entry {
    pub summary: Summary,
    pub when: SystemTime,
    kept: Kept,
}

#[derive(Clone)]
enum Kept {
    Saved(PathBuf),
    /// Until a save succeeds.
    Unsaved(Box<Run>),
}

impl Entry {
    pub fn path(&self) -> Option<&PathBuf> {
        match &self.kept {
            Kept::Saved(path) => Some(path),
            Kept::Unsaved(_) => None,
        }
    }

    pub fn load(&self) -> Result<Run, Failure> {
        match &self.kept {
            Kept::Saved(path) => files::load_run(path),
            Kept::Unsaved(run) => Ok((**run).clone()),
        }
    }

    /// Greater is better, and `None` cannot be a record.
    fn merit(&self, player: &Settings) -> Option<i64> {
        let Summary { setup, driver, outcome, .. } = &self.summary;
        let merit = match setup.terms.mode {
            Mode::Endless if outcome.score > 0 => i64::try_from(outcome.score).ok(),
            Mode::Sprint | Mode::Trial if outcome.end == End::Finished => {
                Some(-i64::from(outcome.ticks))
            }
            _ => None,
        };
        let contested = setup.terms.traffic || !setup.course.is_endless();
        merit.filter(|_| contested && player.is_me(driver))
    }
}

impl Library {
    pub fn open(home: &Home) -> Library {
        let mut library = Library { home: Some(home.clone()), ..Library::default() };
        for path in files::list(&home.runs(), "run").into_iter().rev() {
            let when =
                path.metadata().and_then(|file| file.modified()).unwrap_or(SystemTime::UNIX_EPOCH);
            match Summary::load(&path) {
                Ok(summary) => {
                    library.entries.push(Entry { summary, when, kept: Kept::Saved(path) })
                }
                Err(error) => library.damaged.push((path.clone(), Failure::of_file(&path, error))),
            }
        }
        library.entries.sort_by_key(|entry| std::cmp::Reverse(entry.when));
        library
    }

    /// Adds a run and saves it. If that fails it still counts, and is tried again with the next.
    pub fn add(&mut self, run: Run) -> Result<(), Failure> {
        let (summary, when) = (run.summary(), SystemTime::now());
        self.entries.insert(0, Entry { summary, when, kept: Kept::Unsaved(Box::new(run)) });
        self.save_unsaved()
    }

    pub fn save_unsaved(&mut self) -> Result<(), Failure> {
        for entry in self.entries.iter_mut().rev() {
            if let (Kept::Unsaved(run), Some(home)) = (&entry.kept, &self.home) {
                let path = home.save_run(run)?;
                crate::cli::say(format_args!("saved {}", path.display()));
                entry.kept = Kept::Saved(path);
            }
        }
        Ok(())
    }

    /// The player's best on each course in each mode and over each number of laps, with its place
    /// among the entries. Of equals, the first stands.
    pub fn records(&self, player: &Settings) -> Vec<(usize, &Entry)> {
        let mut best: BTreeMap<(String, Mode, u8), (i64, usize)> = BTreeMap::new();
        for (age, entry) in self.entries.iter().enumerate() {
            if let Some(merit) = entry.merit(player) {
                let held = best.entry(contest(&entry.summary.setup)).or_insert((merit, age));
                *held = (merit, age).max(*held);
            }
        }
        let mut ages: Vec<usize> = best.into_values().map(|(_, age)| age).collect();
        ages.sort_unstable();
        ages.into_iter().map(|age| (age, &self.entries[age])).collect()
    }

    pub fn record(&self, player: &Settings, setup: &Setup) -> Option<&Entry> {
        let (mut records, wanted) = (self.records(player).into_iter(), contest(setup));
        records.find(|(_, entry)| contest(&entry.summary.setup) == wanted).map(|(_, entry)| entry)
    }

    /// The ticks of the player's quickest lap of a course, in any run.
    pub fn best_lap(&self, player: &Settings, course: &CourseId) -> Option<u32> {
        let key = course.road_key();
        let here = self.own(player).filter(|entry| entry.summary.setup.course.road_key() == key);
        here.flat_map(|entry| entry.summary.laps()).min()
    }

    /// The player's own runs, from the newest.
    pub fn own<'a>(&'a self, player: &'a Settings) -> impl Iterator<Item = &'a Entry> {
        self.entries.iter().filter(|entry| player.is_me(&entry.summary.driver))
    }
}

/// Runs that have the same one compete for a record.
fn contest(setup: &Setup) -> (String, Mode, u8) {
    (setup.course.road_key(), setup.terms.mode, setup.terms.laps)
}
