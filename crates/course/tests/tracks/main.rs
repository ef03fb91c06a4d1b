//! Tracks: seeded, drawn, saved and imported.

#![allow(clippy::disallowed_methods, reason = "nothing here is compared to the bit")]

mod bad_input;
mod built_in;
mod circuits;
mod faults;
mod files;
mod formats;
mod hostile;
mod joining;
mod loops;
mod measure;
mod outcome;
mod passes;
mod recordings;
mod released;
mod roads;
mod spreadsheets;
mod survey;
mod surveys;
mod writers;

use glam::DVec3;
use nightlane_course::track::{Design, Layout, Point, Track};

/// A design through places given as x, height and z.
fn design(closed: bool, places: &[[f64; 3]]) -> Design {
    let points = places.iter().map(|place| Point::new(DVec3::from_array(*place)));
    let mut design = Design::new("Test", points.collect());
    design.closed = closed;
    design
}

fn lay_out(design: Design) -> Layout {
    Layout::of(&Track::new(design).unwrap())
}

fn import(text: &str) -> Track {
    Track::parse(text.as_bytes(), "Survey").unwrap()
}
