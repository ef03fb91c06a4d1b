//! `settings.ron`: read as far as it makes sense, and never written over unless it was understood.

use std::{fmt, io};

use bevy::prelude::Resource;
use ron::{extensions::Extensions, value::RawValue};
use serde::{Deserialize, Deserializer, de};

use super::Settings;
use crate::{failure::Failure, platform::File};

pub const LARGEST_KIB: u64 = 64;
/// Settings are two levels deep: a setting, and one control among the controls.
const DEPTH: usize = 2;

#[derive(Resource)]
pub struct SettingsFile {
    /// It is `None` if a broken file could not be moved out of the way.
    file: Option<File>,
    saved: Settings,
}

impl SettingsFile {
    /// A file with anything wrong in it is kept under another name, and what was good stays set.
    pub fn open(file: File) -> (SettingsFile, Settings, Option<Failure>) {
        let (settings, fault) = read(&file);
        let mut opened = SettingsFile { file: Some(file.clone()), saved: settings.clone() };
        let trouble = fault.map(|fault| {
            let mut names =
                (1..).map(|number| file.with_extension(&format!("broken-{number}.ron")));
            let aside = names.find(|name| !name.exists()).expect("names never run out");
            if file.rename_to(&aside).is_err() {
                opened.file = None;
                return Failure::of_file(&file, format_args!("{fault}; mend it or remove it"));
            }
            // Should this fail, the copy that was set aside still holds everything.
            write(&file, &settings).ok();
            let aside = aside.name();
            Failure::of_file(&file, format_args!("{fault}; the old file is kept as {aside}"))
        });
        (opened, settings, trouble)
    }

    pub fn save(&mut self, settings: &Settings) -> Result<(), Failure> {
        if let Some(file) = self.file.as_ref().filter(|_| *settings != self.saved) {
            write(file, settings)?;
            self.saved = settings.clone();
        }
        Ok(())
    }
}

fn dialect() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

fn write(file: &File, settings: &Settings) -> Result<(), Failure> {
    file.write(&encode(settings)?)
}

pub fn encode(settings: &Settings) -> Result<Vec<u8>, Failure> {
    let style = ron::ser::PrettyConfig::new().depth_limit(DEPTH);
    let text = dialect().to_string_pretty(settings, style).map_err(Failure::new)?;
    Ok(format!("{text}\n").into_bytes())
}

/// Gives the settings, and any fault in the file as a predicate to put after its name.
pub fn read(file: &File) -> (Settings, Option<String>) {
    let limit = LARGEST_KIB << 10;
    let parsed = match file.read(limit) {
        Err(error)
            if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) =>
        {
            Ok(Default::default())
        }
        Err(error) => Err(format!("cannot be read ({})", error.kind())),
        Ok(bytes) if bytes.len() as u64 > limit => Err(format!("is larger than {LARGEST_KIB} KiB")),
        Ok(bytes) => parse(&content::decode_text(&bytes)),
    };
    match parsed {
        Err(fault) => (Settings::default(), Some(format!("{fault}, so the defaults are used"))),
        Ok((settings, bad)) if bad.is_empty() => (settings, None),
        Ok((settings, bad)) => {
            let named = bad.iter().take(5).map(String::as_str).collect::<Vec<_>>().join(", ");
            (
                settings,
                Some(format!("has an unknown, repeated or impossible {named}, which was left out")),
            )
        }
    }
}

/// Gives the settings, and the names of those that were left out.
pub fn parse(text: &str) -> Result<(Settings, Vec<String>), String> {
    let broken =
        |error: ron::de::SpannedError| format!("is broken at line {}", error.span.start.line);
    let mut bad = Vec::new();
    let good = sift(dialect().from_str(text).map_err(broken)?, &[], &mut bad);
    let mut settings: Settings = dialect().from_str(&good).map_err(broken)?;
    settings.controls.make_room_for_boost();
    Ok((settings, bad))
}

/// Writes a struct again with only the fields that are valid alone. `within` names the settings
/// that it is nested in.
fn sift(Fields(fields): Fields, within: &[&str], bad: &mut Vec<String>) -> String {
    let mut good: Vec<(&str, String)> = Vec::new();
    for (name, value) in &fields {
        let (path, value) = ([within, &[name]].concat(), value.get_ron());
        let alone =
            path.iter().rfold(value.to_owned(), |inner, name| format!("({name}: {inner}\n)"));
        let repeated = good.iter().any(|(kept, _)| kept == name);
        if !repeated && dialect().from_str::<Settings>(&alone).is_ok() {
            good.push((name, value.to_owned()));
        } else if let (false, ["controls"], Ok(inner)) =
            (repeated, &path[..], dialect().from_str(value))
        {
            good.push((name, sift(inner, &path, bad)));
        } else {
            bad.push(path.join(".").chars().take(40).collect());
        }
    }
    let good: Vec<String> = good.iter().map(|(name, value)| format!("{name}: {value}\n")).collect();
    format!("({})", good.join(","))
}

/// It reads any RON struct, with its values left as text.
struct Fields(Vec<(String, Box<RawValue>)>);

impl<'de> Deserialize<'de> for Fields {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_struct("Settings", &[], Fields(Vec::new()))
    }
}

impl<'de> de::Visitor<'de> for Fields {
    type Value = Fields;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("named settings in brackets")
    }

    fn visit_map<A: de::MapAccess<'de>>(mut self, mut map: A) -> Result<Fields, A::Error> {
        while let Some(field) = map.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use bevy::input::keyboard::KeyCode;

    use super::*;
    use crate::{
        format::Units,
        save::{Control, Quality, Slot},
    };

    fn open(content: impl AsRef<[u8]>) -> (tempfile::TempDir, Settings, String) {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("settings.ron"), content).unwrap();
        let (_, settings, trouble) =
            SettingsFile::open(File::at(folder.path().join("settings.ron")));
        (folder, settings, trouble.map(|trouble| trouble.to_string()).unwrap_or_default())
    }

    #[test]
    fn what_is_saved_comes_back_however_an_editor_saves_it_again() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/settings.ron");
        let (mut file, mut settings, trouble) = SettingsFile::open(File::at(&path));
        settings.rename("Zoë \"Z\"");
        (settings.units, settings.quality) = (Units::Mph, Some(Quality::Medium));
        settings.controls.bind(Control::Brake, Slot::Key { place: 0, key: KeyCode::KeyJ });
        file.save(&settings).unwrap();
        let text = fs::read_to_string(&path).unwrap();
        let wide: Vec<u8> =
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for saved in [
            text.clone().into_bytes(),
            format!("\u{feff}// mine\n{text}").replace('\n', "\r\n").into_bytes(),
            wide,
        ] {
            let (_, read, said) = open(saved);
            assert_eq!((read, said.as_str(), trouble.is_none()), (settings.clone(), "", true));
        }
    }

    #[test]
    fn a_bad_value_falls_back_alone_and_is_named() {
        let text = "(units: Mph, master_volume: 900, vsync: 3, colour: 1, world_volume: 30.0, // quiet
            controls: (left: (keys: [\"Nope\"], pad: \"North\"), brake: (keys: [\"KeyJ\"], pad: \"East\")), units: Kmh)";
        let (folder, settings, said) = open(text);
        assert!(
            said.contains("master_volume, vsync, colour, controls.left, units, which"),
            "{said}"
        );
        assert_eq!(
            (settings.units, settings.master_volume.get(), settings.world_volume.get()),
            (Units::Mph, 100, 30)
        );
        assert!(
            settings.controls.has_key(Control::Brake, KeyCode::KeyJ)
                && settings.controls.has_key(Control::Left, KeyCode::KeyA)
        );
        assert_eq!(read(&File::at(folder.path().join("settings.ron"))), (settings, None));
    }

    #[test]
    fn no_mangling_panics_the_reader_or_gives_settings_that_cannot_be_saved_and_read_again() {
        let good = include_str!("../../tests/fixtures/0.1.0/settings.ron").as_bytes();
        let mut dice = land::Seed::from_text("settings").dice();
        let mut understood = 0;
        for _ in 0..600 {
            let mut bytes = good.to_vec();
            for _ in 0..dice.pick(&[1, 1, 3]) {
                let at = dice.between(0.0, bytes.len() as f64 - 4.0) as usize;
                let with = dice.pick(&[
                    "", "(", "]", "\"", "-", "9e999", "NaN", ",", "//", "é", "\0", "r#", "Some(",
                ]);
                bytes.splice(at..at + dice.pick(&[0, 1, 3]), with.bytes());
            }
            if let Ok((settings, _)) = parse(&content::decode_text(&bytes)) {
                assert_eq!(
                    parse(&dialect().to_string(&settings).unwrap()),
                    Ok((settings, Vec::new()))
                );
                understood += 1;
            }
        }
        assert!(understood > 100);
    }

    #[test]
    fn a_broken_file_is_kept_aside_and_the_defaults_take_its_place() {
        let deep = format!("(name: {}", "[".repeat(60_000));
        for text in ["", "(units: Mph", "\0\u{1}", "units = 1", &deep, &" ".repeat(70_000)] {
            let (folder, settings, said) = open(text);
            assert!(
                settings == Settings::default() && said.contains("kept as settings.broken-1.ron"),
                "{said}"
            );
            assert_eq!(
                fs::read_to_string(folder.path().join("settings.broken-1.ron")).unwrap(),
                text
            );
        }
    }
}
