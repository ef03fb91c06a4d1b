//! The last pass: roofs, lamps, piers and signs for roads that are already laid.

mod covers;
mod lamps;
mod names;
mod piers;
mod signs;
mod trackside;
mod wayside;

use std::{ops::Range, sync::Arc};

use content::steps::{self, Budget, finish, pause};
use glam::{DVec2, DVec3};
use land::{Land, Seed};
use region::Region;
use road::{Kind, Nearest, Road, Segment, Side};

use crate::{
    Cover, CoverKind, District, Paving, Piece, PieceId, Race, Role, Stretch, track::Track,
};
pub use lamps::{Lamp, LampKind};
pub use names::suggest_seed;
pub use piers::Pier;
pub use signs::{Sign, SignStyle};
pub(crate) use trackside::{Building, Fixture};

/// Metres between a cable-stayed bridge's two pylons.
const PYLON_SPACING: f64 = 280.0;
/// A step does one pass over this many segments.
const SEGMENTS_PER_STEP: usize = 32;

/// A stretch's bare roads. The main ones come first.
pub(crate) struct BareRoads {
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
    pub(crate) fn new(role: Role, road: Road) -> Way {
        let along: Vec<f64> = road.segments().iter().map(Segment::middle).collect();
        Way { role, road, dug: 0..along.len(), along, strait: None }
    }
}

/// What decides how a road is dressed.
#[derive(Clone, Copy)]
struct Look {
    paving: Paving,
    district: District,
}

/// One segment, and the other roads' segments that come near it.
struct SegmentSite<'a> {
    segment: &'a Segment,
    role: Role,
    paving: Paving,
    district: District,
    land: &'a Land,
    others: Vec<&'a Segment>,
}

impl<'a> SegmentSite<'a> {
    fn new(
        layout: &'a BareRoads,
        way: usize,
        Look { paving, district }: Look,
        segment: &'a Segment,
    ) -> Self {
        let centre = segment.curve().position(0.5);
        let others = (layout.ways.iter().enumerate())
            // Only the freeway never comes back to itself.
            .filter(|(number, _)| *number != way || paving != Paving::Freeway)
            .flat_map(|(_, other)| other.road.segments())
            .filter(|other| !std::ptr::eq(*other, segment) && other.kind != Kind::Loop)
            .filter(|other| other.may_reach(centre, segment.length / 2.0 + 50.0));
        SegmentSite {
            segment,
            role: layout.ways[way].role,
            paving,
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

pub(crate) fn furnish(seed: Seed, stretch: usize, fork: usize, layout: BareRoads) -> Stretch {
    let span = layout.ways[0].road.start()..layout.ways[0].road.end();
    let mut pieces = Vec::new();
    for (number, way) in layout.ways.iter().enumerate() {
        let side = way.road.segments()[0].branch.unwrap_or(Side::Left);
        let look =
            Look { paving: Paving::Freeway, district: District::of_stretch(seed, stretch, side) };
        let middle = way.strait.as_ref().map(|span| (span.start + span.end) / 2.0);
        let pylons =
            middle.map(|middle| [middle - PYLON_SPACING / 2.0, middle + PYLON_SPACING / 2.0]);
        let name = names::place(seed, stretch, side);

        for (site, mut piece) in finish(furnish_way(&layout, number, look, &name)) {
            (piece.id.stretch, piece.fork) = (stretch, fork);
            piece.pylon = pylons.into_iter().flatten().find(|s| site.segment.contains(*s));
            piece.parting =
                layout.parting.clone().filter(|parting| parting.contains(&site.segment.middle()));
            piece
                .piers
                .retain(|pier| middle.is_none_or(|middle| (pier.s - middle).abs() > PYLON_SPACING));
            if way.role == Role::Main {
                piece.signs = signs::before_fork(seed, &site, stretch, span.end);
                piece.signs.extend(signs::billboards(seed, &site, &piece));
            }
            pieces.push(Arc::new(piece));
        }
    }
    Stretch { span, pieces, screen: layout.screen }
}

pub(crate) async fn furnish_track(
    seed: Seed,
    track: &Track,
    paving: Paving,
    race: &Race,
    layout: &BareRoads,
) -> Stretch {
    let look = Look { paving, district: track.district };
    let plan = trackside::Trackside::of(race).await;
    pause().await;
    let (mut pieces, mut budget) = (Vec::new(), Budget::new(SEGMENTS_PER_STEP));
    for (site, mut piece) in furnish_way(layout, 0, look, &track.name.as_str().into()).await {
        piece.fixtures = plan.fixtures(&site, &piece);
        piece.signs = plan.signs(&site, &piece);
        if paving == Paving::Circuit && piece.frontage() == 0.0 {
            piece.signs.extend(signs::billboards(seed, &site, &piece));
        }
        pieces.push(Arc::new(piece));
        budget.spend(1).await;
    }
    Stretch { span: race.road().start()..race.road().end(), pieces, screen: None }
}

pub(crate) async fn furnish_tour(
    seed: Seed,
    region: &Region,
    district: District,
    race: &Race,
    layout: &BareRoads,
) -> Stretch {
    let plan = trackside::Trackside::of(race).await;
    let guide = wayside::Guide::new(region, race);
    let look = Look { paving: Paving::Country, district };
    let (mut pieces, mut budget) = (Vec::new(), Budget::new(SEGMENTS_PER_STEP));
    for way in 0..layout.ways.len() {
        for (site, mut piece) in furnish_way(layout, way, look, &"".into()).await {
            if piece.role == Role::Main {
                piece.place_name = guide.whereabouts(site.segment).into();
                piece.fixtures = plan.fixtures(&site, &piece);
                piece.signs = [plan.signs(&site, &piece), guide.signs(&piece)].concat();
            }
            piece.fixtures.extend(guide.fixtures(seed, &site));
            pieces.push(Arc::new(piece));
            budget.spend(1).await;
        }
    }
    Stretch { span: race.road().start()..race.road().end(), pieces, screen: None }
}

/// Adds what every road has: roofs, lamps and piers.
async fn furnish_way<'a>(
    layout: &'a BareRoads,
    number: usize,
    look: Look,
    name: &Arc<str>,
) -> Vec<(SegmentSite<'a>, Piece)> {
    let way = &layout.ways[number];
    let segments = way.road.segments();
    let site = |i: usize| SegmentSite::new(layout, number, look, &segments[i]);
    let sites = steps::from_fn(segments.len(), SEGMENTS_PER_STEP, site).await;
    let covers = covers::find(&sites).await;

    let furnished = |i: usize| {
        let site = &sites[i];
        let mut segment = site.segment.clone();
        let overlaps = |cover: &Cover, fringe: f64| {
            cover.span.start - fringe < site.segment.end()
                && cover.span.end + fringe > site.segment.start
        };
        let roofed =
            covers.iter().any(|cover| cover.kind == CoverKind::Deck && overlaps(cover, 0.0));
        if roofed && !matches!(segment.kind, Kind::Loop | Kind::Tunnel | Kind::Crossing) {
            segment.kind = Kind::Overpass;
        }
        Piece {
            id: PieceId { stretch: 0, way: number, segment: segment.index },
            role: way.role,
            paving: look.paving,
            district: look.district,
            place_name: name.clone(),
            along: way.along[i],
            fork: 0,
            parting: None,
            covers: covers.iter().filter(|cover| overlaps(cover, Cover::FRINGE)).cloned().collect(),
            lamps: lamps::place(site, &covers),
            piers: piers::place(site),
            signs: Vec::new(),
            fixtures: Vec::new(),
            pylon: None,
            sinks: !way.dug.contains(&i),
            segment,
        }
    };
    let pieces = steps::from_fn(sites.len(), SEGMENTS_PER_STEP, furnished).await;
    sites.into_iter().zip(pieces).collect()
}
