//! The road under the car, and which branch of a fork that is.

use std::sync::Arc;

use bevy_ecs::prelude::*;
use course::{Course, Piece, Place};
use road::{Edges, Frame, Lane, Side};

use crate::{ActiveCourse, State, car::wrap_angle};

/// The road under the car. It follows from the car's place alone, and is worked out once a tick.
#[derive(Resource, Clone)]
pub struct Footing {
    /// The piece of the main road that the car is on.
    pub piece: Arc<Piece>,
    /// The road's axes at the car's distance.
    pub frame: Frame,
    /// The road's edge lines and walls at the car's distance.
    pub edges: Edges,
}

impl Footing {
    /// Looks up the road at a place.
    pub fn new(course: &Course, place: Place) -> Self {
        let piece = course.piece(place);
        Self { frame: piece.segment.frame(place.s), edges: piece.segment.edges(place.s), piece }
    }

    /// How many metres a lateral offset is to the right of the nearest lane's centre.
    pub fn lane_offset(&self, lateral: f64) -> f64 {
        let offsets = self.piece.segment.lanes().map(|lane| lateral - Lane::centre(lane.index));
        offsets.min_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(lateral)
    }

    /// Whether a lateral offset is on or beyond an edge line. A gore's wedge is not a shoulder.
    pub fn is_shoulder(&self, lateral: f64) -> bool {
        let open = self.piece.segment.gore.map(|gore| gore.open);
        let past = |side: Side| (lateral - side.pick(self.edges.lanes)) * side.sign() > -0.1;
        Side::BOTH.into_iter().any(|side| open != Some(side) && past(side))
    }

    /// What to add to a lateral offset on `branch` to measure it from this piece's line, or
    /// `None` where barriers part the two.
    pub fn shift_from(&self, branch: Side) -> Option<f64> {
        let segment = &self.piece.segment;
        if segment.branch == Some(branch.other()) {
            segment.gore.map(|gore| 2.0 * gore.seam(&self.frame))
        } else {
            Some(0.0)
        }
    }

    pub(crate) fn move_to(&mut self, course: &Course, place: Place) {
        let segment = &self.piece.segment;
        if segment.contains(place.s) && segment.branch != Some(place.branch.other()) {
            (self.frame, self.edges) = (segment.frame(place.s), segment.edges(place.s));
        } else {
            *self = Footing::new(course, place);
        }
    }
}

/// Until a fork's nose, the car is on whichever branch it is over.
pub(crate) fn find_footing(
    mut footing: ResMut<Footing>,
    mut state: ResMut<State>,
    course: Res<ActiveCourse>,
) {
    let car = &mut state.car;
    if footing.piece.segment.branch.is_none() {
        car.place.branch = Side::of(car.lateral);
    }
    footing.move_to(&course.0, car.place);

    let Some(gore) = footing.piece.segment.gore else {
        return;
    };
    let seam = gore.seam(&footing.frame);
    if (car.lateral - seam) * gore.open.sign() > 0.0 {
        // The other branch is this one's mirror image, so its heading is as far the other way.
        let parting = libm::asin(footing.frame.forward.dot(gore.normal));
        car.place.branch = gore.open;
        car.lateral -= 2.0 * seam;
        car.bearing = wrap_angle(car.bearing + 2.0 * parting);
        footing.move_to(&course.0, car.place);
    }
}
