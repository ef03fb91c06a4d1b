//! The bytes of a track's or a run's link, as postcard writes them: the setup's fields, the track
//! if there is one, and then a run's drive.
//!
//! These types are the format, so their fields, their variants and the order of both are frozen.

use course::{
    CourseId, District,
    track::{Design, Track},
};
use serde::{Deserialize, Serialize};
use sim::Setup;

use super::{Link, LinkError, LinkedRun, fields::Fields, points};
use crate::file::StoredDriver;

/// A district is stored as its place in this list.
const DISTRICTS: [District; 5] = [
    District::Downtown,
    District::Harbour,
    District::Mountains,
    District::Canyon,
    District::Outskirts,
];
const UNPARSED: LinkError = LinkError::Damaged("its contents do not parse");

#[derive(Serialize, Deserialize)]
pub(super) struct StoredTrack {
    pub name: String,
    pub district: u8,
    pub scenery: u32,
    pub closed: bool,
    pub laps: u8,
    pub start: u32,
    pub count: u32,
    pub points: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
struct StoredDrive {
    driver: StoredDriver,
    ticks: u32,
    check: [u8; 4],
    commands: Vec<u8>,
}

pub(super) fn write_setup(setup: &Setup) -> Vec<u8> {
    write(&(Fields::of_course(setup), StoredTrack::needed_by(setup)))
}

pub(super) fn write_run(run: &LinkedRun) -> Vec<u8> {
    let driver = StoredDriver::of(&run.driver);
    let drive =
        StoredDrive { driver, ticks: run.ticks, check: run.check, commands: run.commands.clone() };
    write(&(Fields::of_run(&run.setup), StoredTrack::needed_by(&run.setup), drive))
}

pub(super) fn read_track(bytes: &[u8]) -> Result<Setup, LinkError> {
    match read_setup(bytes)? {
        (setup, []) => Ok(setup),
        _ => Err(UNPARSED),
    }
}

pub(super) fn read_run(bytes: &[u8]) -> Result<LinkedRun, LinkError> {
    let (setup, rest) = read_setup(bytes)?;
    let Ok((StoredDrive { driver, ticks, check, commands }, [])) = postcard::take_from_bytes(rest)
    else {
        return Err(UNPARSED);
    };
    if ticks > Link::MOST_TICKS {
        return Err(LinkError::TooLarge("an hour of driving"));
    }
    let driver = driver.into_driver().map_err(LinkError::Damaged)?;
    driver.check(setup.rules).map_err(LinkError::Damaged)?;
    Ok(LinkedRun { setup, driver, ticks, check, commands })
}

pub(super) fn write(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("numbers and text always serialise")
}

fn read_setup(bytes: &[u8]) -> Result<(Setup, &[u8]), LinkError> {
    let (fields, rest) = postcard::take_from_bytes::<Fields>(bytes).map_err(|_| UNPARSED)?;
    fields.rules()?;
    let (track, rest) =
        postcard::take_from_bytes::<Option<StoredTrack>>(rest).map_err(|_| UNPARSED)?;
    Ok((fields.setup(track.map(StoredTrack::into_track).transpose()?)?, rest))
}

impl StoredTrack {
    /// An event of the school brings its own track.
    pub(super) fn needed_by(setup: &Setup) -> Option<StoredTrack> {
        StoredTrack::of(&setup.course).filter(|_| setup.terms.school_event().is_none())
    }

    pub(super) fn of(course: &CourseId) -> Option<StoredTrack> {
        let CourseId::Track(track) = course else { return None };
        let district = DISTRICTS.iter().position(|district| *district == track.district);
        Some(StoredTrack {
            name: track.name.clone(),
            district: district.expect("links have a number for every district") as u8,
            scenery: track.scenery,
            closed: track.closed,
            laps: track.laps,
            start: track.start as u32,
            count: track.points.len() as u32,
            points: points::pack(&track.points),
        })
    }

    fn into_track(self) -> Result<Track, LinkError> {
        if self.count as usize > Design::MOST_POINTS {
            return Err(LinkError::TooLarge("5,000 points of track"));
        }
        let mut design = Design::new(&self.name, points::unpack(&self.points, self.count)?);
        design.district = *(DISTRICTS.get(usize::from(self.district)))
            .ok_or_else(|| LinkError::unknown("district", &self.district.to_string()))?;
        (design.scenery, design.closed) = (self.scenery, self.closed);
        (design.laps, design.start) = (self.laps, self.start as usize);
        Track::new(design).map_err(|_| LinkError::Damaged("its track is outside the limits"))
    }
}
