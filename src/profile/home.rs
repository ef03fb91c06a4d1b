//! Where the player's files live.

use std::path::PathBuf;

use bevy::prelude::Resource;
use run::Run;

use crate::failure::Failure;

/// `NIGHTLANE_HOME` if it is set, or else the platform's usual folder.
#[derive(Resource, Clone, Debug)]
pub struct Home {
    data: PathBuf,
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
        Ok(Home { data: folders.data_dir().to_owned() })
    }

    /// Everything under one folder.
    pub fn at(folder: PathBuf) -> Home {
        Home { data: folder }
    }

    /// Saves a run under a new name that begins with the local time.
    pub fn save_run(&self, run: &Run) -> Result<PathBuf, Failure> {
        let stamp = jiff::Zoned::now().strftime("%Y-%m-%d_%H%M%S").to_string();
        run.save_in(&self.data.join("runs"), &stamp).map_err(Failure::new)
    }
}
