//! The flags that choose a course.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use course::{
    CourseId, SeedText,
    track::{Design, Layout, Recipe},
};

use super::{input, output};
use crate::{failure::Failure, format, play::todays_daily};

/// At most this many of a track's faults are named.
const MOST_FAULTS: usize = 5;

#[derive(Args)]
#[group(skip)]
#[command(group = ArgGroup::new("course"))]
pub struct CourseArgs {
    /// A freeway from any text; letter case, surrounding spaces and Unicode form do not matter
    #[arg(long, group = "course", value_name = "TEXT", allow_negative_numbers = true)]
    seed: Option<String>,
    /// The freeway that everyone has today, by UTC
    #[arg(long, group = "course")]
    daily: bool,
    /// A circuit from any text
    #[arg(long, group = "course", value_name = "TEXT", allow_negative_numbers = true)]
    circuit: Option<String>,
    /// A track's .ron file, or a real road as GPX, KML, KMZ, TCX, FIT, GeoJSON, OSM, VBO or CSV
    #[arg(long, group = "course", value_name = "FILE")]
    track: Option<PathBuf>,
    /// Which of the laps or roads in that file to take [default: 1, the likeliest]
    #[arg(long, value_name = "N")]
    layout: Option<usize>,
    /// A tour through a region's towns and crossings, from any text
    #[arg(long, group = "course", value_name = "TEXT", allow_negative_numbers = true)]
    region: Option<String>,

    /// From 6 to 12 [default: 8]
    #[arg(long, help_heading = SHAPE, value_name = "N")]
    control_points: Option<u8>,
    /// Metres, from 9 to 18 [default: 12]
    #[arg(long, help_heading = SHAPE, value_name = "N")]
    width: Option<u8>,
    /// Points of its spline, from 80 to 150 [default: 100]
    #[arg(long, help_heading = SHAPE, value_name = "N")]
    samples: Option<u8>,
    /// Per cent, from 10 to 50 [default: 30]
    #[arg(long, help_heading = SHAPE, value_name = "N")]
    radius_variation: Option<u8>,
    /// Per cent, from 5 to 25 [default: 15]
    #[arg(long, help_heading = SHAPE, value_name = "N")]
    angle_variation: Option<u8>,
}

const SHAPE: &str = "The shape of a --circuit";

pub struct ChosenCourse {
    pub id: Option<CourseId>,
    /// The line that says what was read, if the course was imported.
    pub account: Option<String>,
}

impl CourseArgs {
    pub fn id(&self) -> Result<Option<CourseId>, Failure> {
        self.chosen().map(|chosen| chosen.id)
    }

    pub fn chosen(&self) -> Result<ChosenCourse, Failure> {
        if self.layout.is_some() && self.track.is_none() {
            return Err(Failure::new(
                "only a file has layouts to choose from; add --track and a file",
            ));
        }
        let mut account = None;
        let parse = |text: &str| text.parse::<SeedText>().map_err(Failure::new);
        let recipe = self.recipe()?;
        let id = if let Some(text) = &self.circuit {
            Some(CourseId::Circuit(parse(text)?, recipe))
        } else if let Some(text) = &self.seed {
            Some(CourseId::Freeway(parse(text)?))
        } else if let Some(text) = &self.region {
            Some(CourseId::Region(parse(text)?))
        } else if let Some(path) = &self.track {
            let loaded = input::load_track(path, self.layout)?;
            let track = loaded.import.track;
            account = loaded.account;
            for fault in Layout::of(&track).faults.iter().take(MOST_FAULTS) {
                let (point, flaw) = (fault.point + 1, fault.flaw);
                output::note(format_args!(
                    "warning: {}",
                    Failure::of_file(
                        path.display(),
                        format_args!("has a fault near point {point}: {flaw}.")
                    )
                ));
            }
            Some(CourseId::Track(track))
        } else {
            self.daily.then(todays_daily)
        };
        Ok(ChosenCourse { id, account })
    }

    pub fn required(&self) -> Result<CourseId, Failure> {
        self.id()?.ok_or_else(no_course)
    }

    fn recipe(&self) -> Result<Recipe, Failure> {
        let given = [
            self.control_points,
            self.width,
            self.samples,
            self.radius_variation,
            self.angle_variation,
        ];
        if self.circuit.is_none() && given.iter().any(Option::is_some) {
            return Err(Failure::new(
                "only a seeded circuit has a shape to set; add --circuit and any text",
            ));
        }
        let usual: [u8; 5] = Recipe::default().into();
        let numbers: [u8; 5] = std::array::from_fn(|index| given[index].unwrap_or(usual[index]));
        Recipe::try_from(numbers).map_err(|error| Failure::new(format_args!("the circuit {error}")))
    }
}

pub fn no_course() -> Failure {
    Failure::new("no course was given; add --seed and any text")
}

pub fn parse_laps(text: &str) -> Result<u8, String> {
    let laps = text.trim().parse().ok().filter(|laps| (1..=Design::MOST_LAPS).contains(laps));
    laps.ok_or_else(|| format!("give a number of laps from 1 to {}", Design::MOST_LAPS))
}

/// Refuses laps of a road that never comes round.
pub fn check_laps(course: &CourseId, laps: Option<u8>) -> Result<(), Failure> {
    if course.laps().is_none() && laps.is_some_and(|laps| laps > 1 || course.is_endless()) {
        return Err(Failure::new(format_args!(
            "{} is not closed, so it has no laps; leave out --laps",
            format::course(course)
        )));
    }
    Ok(())
}
