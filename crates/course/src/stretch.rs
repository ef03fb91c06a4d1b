//! The unit in which a course is generated.

use std::{ops::Range, sync::Arc};

use glam::{DVec2, DVec3, Vec3Swizzles};

use crate::{Piece, Place, Role};

/// A few kilometres of a course, with all of its roads. On the freeway, it is one trunk or one
/// fork. A track or a tour is a single stretch.
#[derive(Debug, PartialEq)]
pub struct Stretch {
    /// The distances along the main road that the stretch covers, in metres.
    pub span: Range<f64>,
    /// The pieces of each road in turn, in order along that road.
    pub pieces: Vec<Arc<Piece>>,
    /// The crest of the ridge between a fork's branches.
    pub(crate) screen: Option<[DVec2; 2]>,
}

impl Stretch {
    /// Returns the main road's pieces in order, through the given branch if this is a fork.
    pub(crate) fn route(&self, branch: road::Side) -> impl Iterator<Item = &Arc<Piece>> {
        let on_route = move |piece: &&Arc<Piece>| {
            piece.role == Role::Main && piece.segment.branch != Some(branch.other())
        };
        self.pieces.iter().filter(on_route)
    }

    /// Returns the piece at a place. Beyond the stretch, it returns the piece at the nearer end.
    pub(crate) fn piece(&self, place: Place) -> &Arc<Piece> {
        self.route(place.branch)
            .reduce(|best, next| if next.segment.start <= place.s { next } else { best })
            .expect("every stretch has a main road")
    }

    /// Returns whether the ridge between this fork's branches hides one point from another.
    pub fn screens(&self, eye: DVec3, target: DVec3) -> bool {
        let Some([from, to]) = self.screen else {
            return false;
        };
        let parts = |a: DVec2, b: DVec2, p: DVec2, q: DVec2| {
            (b - a).perp_dot(p - a) * (b - a).perp_dot(q - a) < 0.0
        };
        parts(from, to, eye.xz(), target.xz()) && parts(eye.xz(), target.xz(), from, to)
    }
}
