//! Where the player's files live.

use std::path::PathBuf;

use bevy::prelude::Resource;
use run::Run;

use crate::failure::Failure;

/// `NIGHTLANE_HOME` if it is set, or else the platform's usual folders.
#[derive(Resource, Clone, Debug)]
pub struct Home {
    data: PathBuf,
    config: PathBuf,
}

impl Home {
    pub fn find() -> Result<Home, Failure> {
        if let Some(folder) = std::env::var_os("NIGHTLANE_HOME").filter(|folder| !folder.is_empty())
        {
            return Ok(Home::at(folder.into()));
        }
        let folders = directories::ProjectDirs::from("", "", "Nightlane");
        let folders = folders.ok_or_else(|| {
            Failure::new("there is no home folder to save in; set NIGHTLANE_HOME to one")
        })?;
        Ok(Home { data: folders.data_dir().to_owned(), config: folders.config_dir().to_owned() })
    }

    /// Everything under one folder.
    pub fn at(folder: PathBuf) -> Home {
        Home { data: folder.clone(), config: folder }
    }

    pub fn runs(&self) -> PathBuf {
        self.data.join("runs")
    }

    pub fn tracks(&self) -> PathBuf {
        self.data.join("tracks")
    }

    /// Copies of drives and of the editor's work that are not saved yet.
    pub fn recovery(&self) -> PathBuf {
        self.data.join("recovery")
    }

    pub fn settings(&self) -> PathBuf {
        self.config.join("settings.ron")
    }

    /// A name for a new picture.
    pub fn picture(&self) -> PathBuf {
        self.data.join("pictures").join(format!("{}.png", stamp("%H%M%S%.3f")))
    }

    /// Saves a run under a new name that begins with the local time.
    pub fn save_run(&self, run: &Run) -> Result<PathBuf, Failure> {
        run.save_in(&self.runs(), &stamp("%H%M%S")).map_err(Failure::new)
    }
}

fn stamp(time: &str) -> String {
    jiff::Zoned::now().strftime(&format!("%Y-%m-%d_{time}")).to_string()
}
