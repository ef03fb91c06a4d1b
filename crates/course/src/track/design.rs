//! What a track is made from, and the limits that it keeps.

use std::{
    ops::{Deref, RangeInclusive},
    sync::Arc,
};

use glam::{DVec2, DVec3};
use serde::Deserialize;

use crate::District;

const LONGEST_NAME: usize = 40;
/// The least distance in metres between neighbouring points, seen from above.
const SHORTEST_LEG: f64 = 1.0;

/// What the road is from a point to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Leg {
    /// Open road, which becomes a bridge by itself where it is high above the land.
    #[default]
    Road,
    /// A tunnel, with a hill over it.
    Tunnel,
    /// A vertical loop, in the middle of the leg.
    Loop,
}

/// A place that the road passes through.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// Metres east, up and south.
    pub at: DVec3,
    /// Metres between the walls.
    pub width: f64,
    /// Degrees by which the right edge drops.
    pub bank: f64,
    /// What the road is from here to the next point.
    pub then: Leg,
}

/// A track as it is being drawn, which may be outside the limits. [`Track::new`] checks it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Design {
    /// The name that menus and records show.
    pub name: String,
    /// The district that it stands in, which sets its land, buildings and light.
    pub district: District,
    /// This seeds the land, the buildings and the weather. It may be any number.
    pub scenery: u32,
    /// Whether the last point leads back to the first.
    pub closed: bool,
    /// The number of laps in a time trial, unless the driver chooses another.
    pub laps: u8,
    /// The index of the point that has the start line, from 0.
    pub start: usize,
    /// The points in the order in which they are driven.
    pub points: Vec<Point>,
}

/// A design that is within the limits, with its numbers rounded as its file has them.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    design: Arc<Design>,
    fingerprint: u64,
}

// None of its numbers is a NaN.
impl Eq for Track {}

/// Why a design is no track. Each message is written to follow the name of the track or its file,
/// and counts points from 1.
#[derive(Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DesignError {
    /// It has the first number of points, and needs the second.
    #[error("has too few points ({0}); give at least {1} different ones")]
    TooFewPoints(usize, usize),
    /// It has more than [`Design::MOST_POINTS`].
    #[error("has over {} points; use fewer", Design::MOST_POINTS)]
    TooManyPoints,
    /// These two neighbouring points are too close together.
    #[error("has points {0} and {1} under {SHORTEST_LEG} m apart; move or remove one")]
    Repeated(usize, usize),
    /// It is this many metres long, which is outside [`Design::METRES`].
    #[error("is {0:.0} m long; a track is from {least} m to {most} km", least = Design::METRES.start(), most = Design::METRES.end() / 1000.0)]
    Length(f64),
    /// A number is outside its limits.
    #[error("has {what} {}; give a number from {} to {}", brief(*value), range.start(), range.end())]
    Range {
        /// The name of the number.
        what: &'static str,
        /// The number that was given.
        value: f64,
        /// The numbers that are allowed.
        range: RangeInclusive<f64>,
    },
}

/// Written out, a huge number would fill the message.
fn brief(value: f64) -> String {
    if value.abs() < 1e9 { value.to_string() } else { format!("{value:e}") }
}

pub(super) fn within(
    what: &'static str,
    value: f64,
    range: RangeInclusive<f64>,
) -> Result<f64, DesignError> {
    if range.contains(&value) { Ok(value) } else { Err(DesignError::Range { what, value, range }) }
}

impl Point {
    /// The limits of x and z, in metres.
    pub const REACH: RangeInclusive<f64> = -100_000.0..=100_000.0;
    /// The limits of the height, in metres.
    pub const HEIGHT: RangeInclusive<f64> = -15.0..=2000.0;
    /// The limits of the width, in metres.
    pub const WIDTH: RangeInclusive<f64> = 6.0..=30.0;
    /// The limits of the bank, in degrees.
    pub const BANK: RangeInclusive<f64> = -25.0..=25.0;
    /// The width in metres of a point that gives none.
    pub const USUAL_WIDTH: f64 = 12.0;

    /// Makes a point of open road, with no bank and the usual width.
    pub fn new(at: DVec3) -> Point {
        Point { at, width: Point::USUAL_WIDTH, bank: 0.0, then: Leg::Road }
    }

    /// Gives its place as seen from above: x and z.
    pub fn plan(&self) -> DVec2 {
        DVec2::new(self.at.x, self.at.z)
    }

    /// Checks it against the limits, and rounds its numbers to two decimals.
    pub(super) fn checked(self) -> Result<Point, DesignError> {
        // Adding zero takes the sign off a zero.
        let number = |what: &'static str, value: f64, range: RangeInclusive<f64>| {
            within(what, value, range).map(|value| libm::round(100.0 * value) / 100.0 + 0.0)
        };
        Ok(Point {
            at: DVec3::new(
                number("x", self.at.x, Point::REACH)?,
                number("height", self.at.y, Point::HEIGHT)?,
                number("z", self.at.z, Point::REACH)?,
            ),
            width: number("width", self.width, Point::WIDTH)?,
            bank: number("bank", self.bank, Point::BANK)?,
            then: self.then,
        })
    }
}

impl Design {
    /// The most points that a track may have.
    pub const MOST_POINTS: usize = 5000;
    /// The most laps that a time trial may have.
    pub const MOST_LAPS: u8 = 99;
    /// The limits of its length in metres. That is measured in straight lines from point to point,
    /// from the start line round to it again or to the last point.
    pub const METRES: RangeInclusive<f64> = 100.0..=100_000.0;

    /// Makes a closed track that starts at its first point.
    pub fn new(name: &str, points: Vec<Point>) -> Design {
        let (name, district) = (name.to_owned(), District::Outskirts);
        Design { name, district, scenery: 0, closed: true, laps: 3, start: 0, points }
    }

    /// Gives the indices of each leg's two points.
    pub fn legs(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let count = self.points.len();
        (0..count.saturating_sub((!self.closed).into())).map(move |from| [from, (from + 1) % count])
    }

    fn check_legs(&self) -> Result<(), DesignError> {
        let (mut raced, mut whole) = (0.0, 0.0);
        for [from, to] in self.legs() {
            let length = self.points[from].plan().distance(self.points[to].plan());
            if length < SHORTEST_LEG {
                return Err(DesignError::Repeated(from + 1, to + 1));
            }
            whole += self.points[from].at.distance(self.points[to].at);
            raced += if self.closed || from >= self.start { length } else { 0.0 };
        }
        let outside = [raced, whole].into_iter().find(|metres| !Design::METRES.contains(metres));
        outside.map_or(Ok(()), |metres| Err(DesignError::Length(metres)))
    }
}

impl Track {
    /// Checks a design against the limits, rounds its numbers, and cuts its name to one short line.
    pub fn new(mut design: Design) -> Result<Track, DesignError> {
        let (count, fewest) = (design.points.len(), if design.closed { 3 } else { 2 });
        if count < fewest {
            return Err(DesignError::TooFewPoints(count, fewest));
        } else if count > Design::MOST_POINTS {
            return Err(DesignError::TooManyPoints);
        }
        within("laps", design.laps.into(), 1.0..=Design::MOST_LAPS.into())?;
        within("start", design.start as f64 + 1.0, 1.0..=count as f64)?;
        design.points = design.points.into_iter().map(Point::checked).collect::<Result<_, _>>()?;
        design.check_legs()?;
        let name: String =
            design.name.trim().chars().filter(|c| !c.is_control()).take(LONGEST_NAME).collect();
        design.name = if name.trim().is_empty() { "Untitled" } else { name.trim() }.to_owned();

        let numbers = design.points.iter().flat_map(|point| {
            [
                point.at.x,
                point.at.y,
                point.at.z,
                point.width,
                point.bank,
                f64::from(point.then as u8),
            ]
        });
        let root = land::Seed::from_text("track").at(design.start as i64).at(design.closed.into());
        let fingerprint =
            numbers.fold(root, |seed, number| seed.at(number.to_bits().cast_signed()));
        Ok(Track { design: Arc::new(design), fingerprint: fingerprint.bits() })
    }

    /// A hash of the road. It is the same for two tracks that differ only in name, district,
    /// scenery and laps.
    pub fn fingerprint(&self) -> u64 {
        self.fingerprint
    }
}

impl Deref for Track {
    type Target = Design;

    fn deref(&self) -> &Design {
        &self.design
    }
}
