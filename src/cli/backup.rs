//! `backup` and `restore`: everything that is saved, as one file that a browser opens too.

use std::path::Path;

use content::steps::finish;

use super::output;
use crate::{
    failure::Failure,
    platform::{File, Storage},
    save::{self, SettingsFile, backup},
};

pub fn backup(path: &Path) -> Result<(), Failure> {
    let file = File::at(path);
    if file.exists() {
        let predicate = "already exists, and a backup never replaces a file; choose a new name";
        return Err(Failure::of_file(file, predicate));
    }
    let storage = Storage::find()?;
    save::recover_drives(&storage);
    let bytes = finish(backup::export(storage.clone(), save::peek_settings(&storage)))?;
    file.write_with(|sink| sink.write_all(&bytes))?;
    output::say(format_args!("saved {file}"));
    Ok(())
}

pub fn restore(path: &Path) -> Result<(), Failure> {
    let storage = Storage::find()?;
    let imported = finish(backup::import(File::at(path), storage.clone()))?;
    let (mut file, mut settings, trouble) = SettingsFile::open(storage.settings());
    if let Some(trouble) = trouble {
        output::note(format_args!("warning: {trouble}."));
    }
    imported.apply_settings(&mut settings, &storage)?;
    file.save(&settings)?;
    output::say(format_args!("{imported}."));
    Ok(())
}
