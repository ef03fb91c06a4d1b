//! Properties of the freeway on many seeds, with forks taken both ways.

mod districts;
mod limits;
mod meshes;
mod scenery;
mod variety;

use std::sync::Arc;

use nightlane_course::{Course, CourseId, Piece};

fn course(seed: impl ToString) -> Course {
    Course::new(CourseId::Freeway(seed.to_string().parse().unwrap()))
}

fn route(course: &Course, forks: &str, metres: f64) -> Vec<Arc<Piece>> {
    let forks = forks.parse().unwrap();
    course.route(&forks).take_while(|piece| piece.segment.start < metres).collect()
}

/// Calls `check` with a name for failures and the pieces of each route.
fn each_route(seeds: u32, metres: f64, check: impl Fn(&str, &[Arc<Piece>])) {
    for seed in 0..seeds {
        let course = course(seed);
        for forks in ["L", "R"] {
            check(&format!("seed {seed} {forks}"), &route(&course, forks, metres));
        }
    }
}

/// Returns every multiple of `step` metres on a route, with the piece there.
fn stations(pieces: &[Arc<Piece>], step: usize) -> impl Iterator<Item = (f64, &Piece)> {
    pieces.iter().flat_map(move |piece| {
        let metres = piece.segment.start.ceil() as i64..piece.segment.end().ceil() as i64;
        metres.filter(move |s| s % step as i64 == 0).map(move |s| (s as f64, &**piece))
    })
}
