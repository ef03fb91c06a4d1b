//! The last pass: roofs, lamps, piers and signs for roads that are already laid.

mod covers;
mod lamps;
mod names;
mod piers;
mod signs;

use std::{ops::Range, sync::Arc};

use glam::{DVec2, DVec3};
use land::{Land, Seed};
use road::{Kind, Nearest, Road, Segment, Side};

use crate::{Cover, CoverKind, District, Piece, PieceId, Role, Stretch};
pub use lamps::{Lamp, LampKind};
pub use names::suggest_seed;
pub use piers::Pier;
pub use signs::{Sign, SignStyle};

/// Metres between a cable-stayed bridge's two pylons.
const PYLON_SPACING: f64 = 280.0;

/// A stretch's bare roads. The main ones come first.
pub(crate) struct Layout {
    pub ways: Vec<Way>,
    pub land: Land,
    pub screen: Option<[DVec2; 2]>,
    pub parting: Option<Range<f64>>,
}

pub(crate) struct Way {
    pub role: Role,
    pub road: Road,
    /// The main road's distance beside each segment.
    pub along: Vec<f64>,
    /// The segments that the ground is dug away for.
    pub dug: Range<usize>,
    /// The distances over open water, where its bridge hangs from cables.
    pub strait: Option<Range<f64>>,
}

impl Way {
    pub fn new(role: Role, road: Road) -> Way {
        let along: Vec<f64> = road.segments().iter().map(Segment::middle).collect();
        Way { role, road, dug: 0..along.len(), along, strait: None }
    }
}

/// One segment, and the other roads' segments that come near it.
struct Site<'a> {
    segment: &'a Segment,
    role: Role,
    district: District,
    land: &'a Land,
    others: Vec<&'a Segment>,
}

impl<'a> Site<'a> {
    fn new(layout: &'a Layout, way: usize, district: District, segment: &'a Segment) -> Self {
        let centre = segment.curve().position(0.5);
        let others = (layout.ways.iter().enumerate())
            .filter(|(number, _)| *number != way)
            .flat_map(|(_, other)| other.road.segments())
            .filter(|other| other.may_reach(centre, segment.length / 2.0 + 50.0));
        Site {
            segment,
            role: layout.ways[way].role,
            district,
            land: &layout.land,
            others: others.collect(),
        }
    }

    /// Other roads whose pavement comes within `reach` of a point, seen from above.
    fn roads_at(&self, point: DVec3, reach: f64) -> impl Iterator<Item = Nearest> {
        let candidates = self.others.iter().filter(move |other| other.may_reach(point, reach));
        candidates.map(move |other| other.nearest(point)).filter(move |near| near.outside < reach)
    }

    /// The segment's distances that are `phase` past a multiple of `spacing`.
    fn stations(&self, spacing: f64, phase: f64) -> impl Iterator<Item = f64> + use<> {
        let [first, end] = [self.segment.start, self.segment.end()]
            .map(|s| libm::ceil((s - phase) / spacing) as i64);
        (first..end).map(move |count| count as f64 * spacing + phase)
    }
}

pub(crate) fn furnish(seed: Seed, stretch: usize, fork: usize, layout: Layout) -> Stretch {
    let span = layout.ways[0].road.start()..layout.ways[0].road.end();
    let mut pieces = Vec::new();
    for (number, way) in layout.ways.iter().enumerate() {
        let side = way.road.segments()[0].branch.unwrap_or(Side::Left);
        let district = District::of_stretch(seed, stretch, side);
        let middle = way.strait.as_ref().map(|span| (span.start + span.end) / 2.0);
        let pylons =
            middle.map(|middle| [middle - PYLON_SPACING / 2.0, middle + PYLON_SPACING / 2.0]);
        let sites: Vec<Site> = way
            .road
            .segments()
            .iter()
            .map(|segment| Site::new(&layout, number, district, segment))
            .collect();
        let covers = covers::find(&sites);
        for (i, site) in sites.iter().enumerate() {
            let mut segment = site.segment.clone();
            let overlaps = |cover: &Cover, fringe: f64| {
                cover.span.start - fringe < site.segment.end()
                    && cover.span.end + fringe > site.segment.start
            };
            if covers.iter().any(|cover| cover.kind == CoverKind::Deck && overlaps(cover, 0.0)) {
                segment.kind = Kind::Overpass;
            }
            let mut piece = Piece {
                id: PieceId { stretch, way: number, segment: segment.index },
                role: way.role,
                district,
                place_name: names::place(seed, stretch, side),
                pylon: pylons.into_iter().flatten().find(|s| segment.contains(*s)),
                along: way.along[i],
                fork,
                parting: layout
                    .parting
                    .clone()
                    .filter(|parting| parting.contains(&segment.middle())),
                covers: covers
                    .iter()
                    .filter(|cover| overlaps(cover, Cover::FRINGE))
                    .cloned()
                    .collect(),
                lamps: lamps::place(site, &covers),
                piers: piers::place(site),
                signs: Vec::new(),
                sinks: !way.dug.contains(&i),
                segment,
            };
            piece
                .piers
                .retain(|pier| middle.is_none_or(|middle| (pier.s - middle).abs() > PYLON_SPACING));
            if way.role == Role::Main {
                piece.signs = signs::place(seed, site, &piece, span.end);
            }
            pieces.push(Arc::new(piece));
        }
    }
    Stretch { span, pieces, screen: layout.screen }
}
