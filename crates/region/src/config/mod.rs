//! The settings that decide a region, and how they are read from a file.

mod check;
pub mod settings;
mod size;
mod source;

use std::{fs::File, io::Read, path::Path};

use land::Seed;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::Error;
use settings::*;
pub use size::{MOST_SIZE, check_size};
use source::Source;

const MOST_FILE_BYTES: u64 = 16 << 20;

section! {
    /// All the settings of a region. A file may leave out any of them.
    Config {
        /// The number that all of the region's randomness comes from.
        seed: u64 = 0,
        /// The text that the seed was made from. It is recorded in an export, and changes nothing.
        seed_text: String = String::new(),
        /// The number of samples along a side of the exported images. It does not change the land.
        size: u32 = 1009,
        /// The length of the map's side, in metres.
        extent_m: f64 = 4032.0,
        /// The sea bed, the lowland and the plateaus.
        levels: Levels = Levels::default(),
        /// The towns and the other places that roads join.
        places: Places = Places::default(),
        /// The size of the roads, and how their routes are chosen.
        roads: Roads = Roads::default(),
        /// How a road climbs from one level to the next.
        ramps: Ramps = Ramps::default(),
        /// The roughness and the erosion of the ground.
        noise: Noise = Noise::default(),
        /// The rivers, lakes and canyons.
        water: Water = Water::default(),
        /// The mountain range.
        mountains: Mountains = Mountains::default(),
        /// The density of plants in each biome.
        foliage: Foliage = Foliage::default(),
        /// The limits on all movement.
        boundaries: Boundaries = Boundaries::default(),
        /// The areas that are closed to walking and swimming.
        zones: Zones = Zones::default(),
        /// The slopes that count as walkable and as cliff.
        navigation: Navigation = Navigation::default(),
        /// The file that the settings were read from, if any. It lets an error name a line.
        #[serde(skip)]
        source: Source = Source::default(),
    }
}

impl Config {
    /// Makes the default settings with a seed. `seed_text` is only recorded.
    pub fn new(seed: u64, seed_text: &str) -> Config {
        Config { seed, seed_text: seed_text.to_owned(), ..Config::default() }
    }

    /// Reads and checks a RON file, or the `metadata.json` of an export.
    pub fn load(path: &Path) -> Result<Config, Error> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MOST_FILE_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|cause| Error::Read { path: path.to_owned(), cause })?;
        let name = path.display().to_string();
        if bytes.len() as u64 > MOST_FILE_BYTES {
            let most = MOST_FILE_BYTES >> 20;
            return Err(Error::Settings(format!("{name} is over the {most} MB limit on settings")));
        }
        Config::parse(&name, &content::decode_text(&bytes))
    }

    /// Parses and checks the text of a RON file or of a `metadata.json`. Errors call the file
    /// `name`.
    pub fn parse(name: &str, text: &str) -> Result<Config, Error> {
        #[derive(Deserialize)]
        struct Metadata {
            settings: Config,
        }
        let from_json = || {
            serde_json::from_str(text)
                .map(|metadata: Metadata| metadata.settings)
                .map_err(|mistake| format!("{name}: {mistake}"))
        };
        let parsed = match text.trim_start().chars().next() {
            None => Err(format!("{name} is empty; `()` gives the default settings")),
            Some('{') => from_json(),
            // A JSON file with a comment above its `{` must not be told to start with RON's `(`.
            Some(first) if first != '(' && name.ends_with(".json") => {
                content::parse(name, text).or_else(|_| from_json())
            }
            Some(_) => content::parse(name, text),
        };
        let config = Config { source: Source::new(name, text), ..parsed.map_err(Error::Settings)? };
        config.check()?;
        Ok(config)
    }

    /// Returns a copy with every number rounded to six decimals. Any JSON reader gets such numbers
    /// back exactly, so an export's metadata makes the same region again.
    pub(crate) fn rounded(&self) -> Config {
        fn round(value: &mut Value) {
            match value {
                Value::Array(items) => items.iter_mut().for_each(round),
                Value::Object(fields) => fields.values_mut().for_each(round),
                _ if value.is_f64() => {
                    *value = value.as_f64().map(|x| libm::round(x * 1e6) / 1e6).into();
                }
                _ => {}
            }
        }
        let mut value = serde_json::json!(self);
        round(&mut value);
        let rounded = Config::deserialize(value).unwrap_or_else(|_| self.clone());
        Config { source: self.source.clone(), ..rounded }
    }

    pub(crate) fn seed_of(&self, purpose: &str) -> Seed {
        Seed::from_text("region").at(self.seed as i64).of(purpose)
    }

    /// Returns the distance from the map's centre to its sides, in metres.
    pub(crate) fn half(&self) -> f64 {
        self.extent_m / 2.0
    }
}
