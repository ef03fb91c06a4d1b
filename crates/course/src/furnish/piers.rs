//! What holds a raised road up, without standing on any road below.

use glam::Vec3Swizzles;
use road::{Kind, Side};

use super::SegmentSite;
use crate::Role;

const SPACING: f64 = 36.0;
/// Metres from a column's axis to the pavement of any road that it passes.
const COLUMN_CLEARANCE: f64 = 1.5;
/// Metres that a column may stand out beyond its own road's wall.
const LONGEST_OUTRIGGER: u8 = 14;
/// Metres that columns go on below the land, which earthworks may have lowered.
const FOUNDATION: f64 = 30.0;

/// A beam under the slab, on two columns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pier {
    pub s: f64,
    /// The columns' lateral offsets.
    pub columns: [f64; 2],
    /// The height in the world at which they end.
    pub footing: f64,
}

pub(super) fn place(site: &SegmentSite) -> Vec<Pier> {
    let segment = site.segment;
    if site.role == Role::Main && !matches!(segment.kind, Kind::Bridge | Kind::Overpass) {
        return Vec::new();
    }
    let pier = |s: f64| {
        let (frame, edges) = (segment.frame(s), segment.edges(s));
        let land = site.land.height(frame.position.xz());
        let clear = |lateral: &f64| {
            let top = frame.point(*lateral, 0.0);
            !site.roads_at(top, COLUMN_CLEARANCE).any(|other| other.height < top.y - 2.0)
        };
        // A column tries under its own road first, then ever further out.
        let column = |side: Side| {
            let outward = (0..LONGEST_OUTRIGGER).map(|step| 1.6 + f64::from(step));
            let mut offsets = [-3.5]
                .into_iter()
                .chain(outward)
                .map(|out| side.pick(edges.walls) + side.sign() * out);
            offsets.find(clear)
        };
        let over_a_road = !clear(&edges.middle());
        let columns = [column(Side::Left)?, column(Side::Right)?];
        (over_a_road || frame.position.y > land + 1.0).then_some(Pier {
            s,
            columns,
            footing: land.min(frame.position.y - 10.0) - FOUNDATION,
        })
    };
    site.stations(SPACING, SPACING / 2.0).filter_map(pier).collect()
}
