//! Where the player's runs, tracks and settings are kept. The page keeps them in IndexedDB.

use bevy::prelude::Resource;

use super::{File, Folder};

#[derive(Resource, Clone, Debug)]
pub struct Storage;

impl Storage {
    pub fn runs(&self) -> Folder {
        Folder::Stored("runs")
    }

    pub fn tracks(&self) -> Folder {
        Folder::Stored("tracks")
    }

    pub fn pictures(&self) -> Folder {
        Folder::Downloads
    }

    /// What is put here is for the player to take elsewhere.
    pub fn exports(&self) -> Folder {
        Folder::Downloads
    }

    pub fn settings(&self) -> File {
        File::stored("settings.ron".into())
    }
}
