//! Where the player's runs, tracks and settings are kept.

use std::{path::PathBuf, sync::Arc};

use bevy::prelude::Resource;
use tempfile::TempDir;

use super::{File, Folder};
use crate::failure::Failure;

#[derive(Resource, Clone, Debug)]
pub struct Storage {
    data: PathBuf,
    config: PathBuf,
    /// A temporary storage is removed when its last copy drops this.
    _temporary: Option<Arc<TempDir>>,
}

impl Storage {
    /// It is under `NIGHTLANE_HOME` if that is set, or else in the system's usual folders.
    pub fn find() -> Result<Storage, Failure> {
        if let Some(home) = std::env::var_os("NIGHTLANE_HOME").filter(|home| !home.is_empty()) {
            return Ok(Storage::under(home.into()));
        }
        let folders = directories::ProjectDirs::from("", "", "Nightlane").ok_or_else(|| {
            Failure::new("there is no home folder to save in; set NIGHTLANE_HOME to one")
        })?;
        Ok(Storage {
            config: folders.config_dir().to_owned(),
            ..Storage::under(folders.data_dir().to_owned())
        })
    }

    /// Keeps everything under one folder.
    pub fn under(folder: PathBuf) -> Storage {
        Storage { data: folder.clone(), config: folder, _temporary: None }
    }

    /// Starts empty, and keeps nothing once the game has ended.
    pub fn temporary() -> Result<Storage, Failure> {
        let folder = tempfile::tempdir().map_err(Failure::new)?;
        let storage = Storage::under(folder.path().to_owned());
        Ok(Storage { _temporary: Some(Arc::new(folder)), ..storage })
    }

    pub fn runs(&self) -> Folder {
        Folder(self.data.join("runs"))
    }

    pub fn tracks(&self) -> Folder {
        Folder(self.data.join("tracks"))
    }

    pub fn pictures(&self) -> Folder {
        Folder(self.data.join("pictures"))
    }

    /// What is put here is for the player to take elsewhere.
    pub fn exports(&self) -> Folder {
        Folder(self.data.join("exports"))
    }

    /// It holds each [`Journal`](super::Journal).
    pub(super) fn recovery(&self) -> Folder {
        Folder(self.data.join("recovery"))
    }

    pub fn settings(&self) -> File {
        File(self.config.join("settings.ron"))
    }
}
