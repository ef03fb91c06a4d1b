//! Exporting everything from one game, and importing it into another.

use std::{
    fs,
    io::{Cursor, Read, Write},
};

use bevy::window::FileDragAndDrop;
use content::steps::finish;
use course::track::built_in;
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

use super::*;
use crate::{
    platform::File,
    save::{Library, Paint, Quality, backup},
};

/// Gives a game with a record, a track and some settings, and the file that it exported.
fn exported() -> (Game, Vec<u8>) {
    let mut game = Game::open(|home| {
        save::save_new_track(&Storage::under(home.into()), &built_in()[0]).unwrap();
    });
    let mut settings = game.world().resource_mut::<Settings>();
    settings.rename("Ada");
    (settings.paint, settings.quality) = (Paint::Jade, Some(Quality::High));
    game.score_for(8.0);
    game.choose(&["Main menu", "Settings", "Your data", "Export everything"]);
    let bytes = fs::read(game.home.path().join("exports").join(&game.files("exports")[0])).unwrap();
    (game, bytes)
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

impl Game {
    /// Gives what the player is told.
    fn import(&mut self, bytes: &[u8]) -> String {
        let path_buf = self.home.path().join("everything.zip");
        fs::write(&path_buf, bytes).unwrap();
        let window = Entity::PLACEHOLDER;
        self.world().write_message(FileDragAndDrop::DroppedFile { window, path_buf });
        self.play(0.1, 60.0);
        self.notices.pop().unwrap()
    }

    fn dates(&mut self) -> Vec<i64> {
        let entries = &self.world().resource::<Library>().entries;
        entries
            .iter()
            .map(|entry| entry.file().unwrap().modified().unwrap().as_millisecond())
            .collect()
    }
}

#[test]
fn an_import_adds_to_what_is_there_and_keeps_both_sets_of_records() {
    let (mut old, bytes) = exported();
    let mut new = Game::open(|_| ());
    new.world().resource_mut::<Settings>().paint = Paint::Pearl;
    new.score_for(3.0);
    assert_eq!(new.import(&bytes), "Imported 1 run, 1 track and the settings.");

    assert_eq!((&new.saved()[1], new.files("tracks")), (&old.saved()[0], old.files("tracks")));
    assert_eq!(new.dates()[1], old.dates()[0]);
    let world = new.world();
    let (settings, library) = (world.resource::<Settings>(), world.resource::<Library>());
    assert_eq!((settings.paint, settings.quality), (Paint::Jade, None));
    assert_eq!(library.own(settings).count(), 2);
    assert_eq!(
        library.record(settings, &setup(Mode::Endless)).unwrap().summary,
        old.saved()[0].summary()
    );
    let kept = fs::read_to_string(new.home.path().join("settings.before-import-1.ron")).unwrap();
    assert!(kept.contains("Pearl"));

    assert!(
        new.import(&bytes).starts_with("Imported 0 runs, 0 tracks and the settings; you had 2")
    );
    assert_eq!(new.saved().len(), 2);
}

#[test]
fn an_export_goes_on_when_a_drive_begins() {
    let mut game = Game::open(|_| ());
    crate::menus::backups::export_everything(game.world());
    game.begin(Plan::drive(setup(Mode::Endless), Vec::new()));
    assert_eq!(game.files("exports").len(), 1);
}

#[test]
fn a_backup_that_was_zipped_again_inside_a_folder_imports_the_same() {
    let mut archive = ZipArchive::new(Cursor::new(exported().1)).unwrap();
    let mut files = vec![("__MACOSX/._mine".to_owned(), Vec::new())];
    for index in 0..archive.len() {
        let (mut entry, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut bytes).unwrap();
        files.push((format!("mine/{}", entry.name().unwrap()).replace('/', "\\"), bytes));
    }
    let files: Vec<(&str, &[u8])> = files.iter().map(|(name, bytes)| (&**name, &**bytes)).collect();
    assert_eq!(
        Game::open(|_| ()).import(&zipped(&files)),
        "Imported 1 run, 1 track and the settings."
    );
}

#[test]
fn no_name_leads_out_of_its_folder_and_what_is_left_out_is_named() {
    let mut game = Game::open(|_| ());
    let told = game.import(&zipped(&[
        ("nightlane.ron", b"(version: 1, later: true)"),
        ("runs/../../outside.run", b"one"),
        ("tracks/CON.ron", b"two"),
        ("notes.txt", b"three"),
        ("settings.ron", b"(paint: Jade, wings: 2)"),
    ]));
    assert!(told.ends_with("left out the setting wings, notes.txt."), "{told}");
    assert_eq!([game.files("runs"), game.files("tracks")], [["outside.run"], ["con-track.ron"]]);
}

#[test]
fn a_bad_backup_gets_one_sentence_and_adds_nothing() {
    let whole = exported().1;
    let mut damaged = whole.clone();
    damaged[200] ^= 1;
    let mut too_large = zipped(&[("nightlane.ron", b"(version: 1)")]);
    // This is the entry's unpacked size in the zip's directory.
    let directory = too_large.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    too_large[directory + 27] = 0x20;
    let mut game = Game::open(|_| ());
    for (bytes, cause) in [
        (&whole[..whole.len() / 2], "is cut off"),
        (&damaged, "damaged"),
        (&zipped(&[("nightlane.ron", b"(version: 2)"), ("runs/a.run", b"a")]), "newer"),
        (&too_large, "more than a backup holds"),
    ] {
        let told = game.import(bytes);
        assert!(told.contains(cause), "{told}");
        assert!(game.files("runs").is_empty() && game.files("tracks").is_empty());
    }
}

#[test]
fn no_mangled_backup_panics() {
    let (game, whole) = exported();
    let (path, mut dice) =
        (game.home.path().join("mangled.zip"), land::Seed::from_text("zip").dice());
    let places: Vec<usize> = (0..whole.len()).collect();
    let refused = (0..150).filter(|_| {
        let mut bytes = whole.clone();
        bytes[dice.pick(&places)] ^= dice.pick(&[1, 16, 128, 255]);
        fs::write(&path, bytes).unwrap();
        finish(backup::import(File::at(&path), Storage::temporary().unwrap())).is_err()
    });
    assert!(refused.count() > 100);
}
