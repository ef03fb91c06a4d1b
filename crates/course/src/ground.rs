//! The land as the roads leave it: cut where it stood above them, filled where it lay just below.

use std::sync::Arc;

use glam::{DVec3, Vec3Swizzles};
use land::Land;
use road::{Kind, Nearest};

use crate::{Paving, Piece, Role, mesh::GROUND_CELL};

/// Metres from a road's surface down to the ground beside it.
pub(crate) const BED_DEPTH: f64 = 1.1;
/// The ground stays at bed level for a grid cell's diagonal and a little more, so no triangle
/// that touches a road can rise through it.
const VERGE: f64 = GROUND_CELL * 1.5;
/// The slopes of a cutting and of a bank, as rise for each metre.
const CUT_SLOPE: f64 = 0.8;
const FILL_SLOPE: f64 = 0.55;

/// One neighbourhood of a course, from [`Course::ground`](crate::Course::ground).
pub struct Ground {
    /// The land before any earthworks.
    pub land: Land,
    /// The pieces of road that may shape it.
    pub pieces: Vec<Arc<Piece>>,
}

impl Ground {
    /// A road leaves the land alone beyond this many metres, which is a verge and the deepest cut.
    pub(crate) const EARTHWORKS: f64 = VERGE + 80.0 / CUT_SLOPE;

    /// Gives the height of the ground under or over a point.
    pub fn height(&self, point: DVec3) -> f64 {
        self.shaped(point, self.land.height(point.xz()))
    }

    /// Does the same, given the land's own height there.
    pub(crate) fn shaped(&self, point: DVec3, natural: f64) -> f64 {
        let (mut floor, mut ceiling) = (natural, f64::MAX);
        for (piece, near) in self.roads_within(point, Self::EARTHWORKS) {
            // A pass is cut into its land already, and stands on walls instead of banks.
            if piece.sinks || piece.segment.kind == Kind::Tunnel || piece.paving == Paving::Pass {
                continue;
            }
            let bed = lowest(piece, &near) - BED_DEPTH;
            // A cut steepens as it goes, so that it meets even a mountainside within its reach.
            let back = (near.outside - VERGE).max(0.0);
            ceiling = ceiling.min(bed + (CUT_SLOPE + 0.02 * back) * back - sag(&near));
            if rests_on_ground(piece) {
                floor = floor.max(bed - FILL_SLOPE * (near.outside - 6.0).max(0.0));
            }
        }
        floor.min(ceiling)
    }

    /// Gives each piece whose pavement is within `reach` of a point, seen from above.
    pub fn roads_within(
        &self,
        point: DVec3,
        reach: f64,
    ) -> impl Iterator<Item = (&Piece, Nearest)> {
        let candidates =
            self.pieces.iter().filter(move |piece| piece.segment.may_reach(point, reach));
        candidates
            .map(move |piece| (&**piece, piece.segment.nearest(point)))
            .filter(move |(_, near)| near.outside < reach)
    }
}

/// The height that the ground must stay under. A circuit may be banked too steeply for the
/// ground to follow, and stands on the foot of its loops.
fn lowest(piece: &Piece, near: &Nearest) -> f64 {
    let segment = &piece.segment;
    if piece.paving == Paving::Freeway {
        near.height
    } else if segment.kind == Kind::Loop {
        segment.curve().start.y.min(segment.curve().end.y)
    } else {
        let frame = segment.frame(near.s);
        let [left, right] = segment.edges(near.s).walls.map(|wall| frame.point(wall, 0.0).y);
        left.min(right)
    }
}

/// The verge falls away gently, which keeps a triangle from the high side of a banked road
/// below the low side.
fn sag(near: &Nearest) -> f64 {
    0.03 * near.outside.clamp(0.0, VERGE)
}

fn rests_on_ground(piece: &Piece) -> bool {
    let raised = matches!(piece.segment.kind, Kind::Bridge | Kind::Overpass);
    piece.role == Role::Main && !raised
}
