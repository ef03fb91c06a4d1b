//! What a circuit has beside its road: kerbs, chevrons, braking boards, gantries and stands.

use std::ops::Range;

use content::steps;
use glam::DVec2;
use road::{Kind, Road, Side};

use super::{SegmentSite, Sign, SignStyle};
use crate::{Paving, Piece, Race};

/// Metres between the places where the road's bend is read.
const STEP: f64 = 4.0;
/// The bend is read at this many places between two pauses.
const BENDS_PER_PAUSE: usize = 2000;
/// A bend under the first radius gets kerbs, and one under the second gets chevrons and braking
/// boards. Both are in metres.
const KERBED: f64 = 220.0;
const SLOW: f64 = 85.0;
/// Metres that a kerb goes on past a corner, on the side that cars run out to.
const RUN_OUT: f64 = 28.0;
const CHEVRON_SPACING: f64 = 9.0;
const BOARDS: [f64; 3] = [150.0, 100.0, 50.0];
/// The distances, from the start line, along which its stands and garages may be built.
const FRONTAGE: Range<f64> = -48.0..160.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fixture {
    /// A kerb, whose span may go beyond its piece.
    Kerb { side: Side, span: Range<f64> },
    /// A chevron, on the outside of a corner.
    Chevron { side: Side, s: f64 },
    /// One bay of a building, from `s` on.
    Building { side: Side, s: f64, kind: Building },
    /// A start or finish line.
    Chequer { s: f64 },
    /// The crossing of one of a region's places.
    Junction { place: usize },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Building {
    Stand,
    Garage,
    House,
}

impl Fixture {
    /// Metres of a building's bay along the road, and back from its wall.
    pub(crate) const BUILDING: DVec2 = DVec2::new(16.0, 17.0);
}

/// The road's mean curvature about one distance.
struct Bend {
    s: f64,
    curvature: f64,
}

struct Corner {
    span: Range<f64>,
    inside: Side,
    apex: f64,
    radius: f64,
}

pub(super) struct Trackside<'a> {
    race: &'a Race,
    corners: Vec<Corner>,
}

impl<'a> Trackside<'a> {
    pub(super) async fn of(race: &'a Race) -> Self {
        let road = race.road();
        let bend = |s: f64| {
            let near = [-2.0, -1.0, 0.0, 1.0, 2.0].map(|steps| s + steps * STEP);
            let flat = near.into_iter().filter(|s| road.at(*s).kind != Kind::Loop);
            Bend { s, curvature: flat.map(|s| road.frame(s).curvature).sum::<f64>() / 5.0 }
        };
        let count = libm::ceil(race.length() / STEP) as usize;
        let bends = steps::from_fn(count, BENDS_PER_PAUSE, |step| bend(step as f64 * STEP)).await;
        let way =
            |bend: &Bend| (bend.curvature.abs() * KERBED > 1.0).then(|| Side::of(bend.curvature));
        let corner = |run: &[Bend]| {
            let apex = run.iter().max_by(|a, b| a.curvature.abs().total_cmp(&b.curvature.abs()))?;
            let (span, inside) = (run[0].s..run[run.len() - 1].s, way(&run[0])?);
            (run.len() > 3).then_some(Corner {
                span,
                inside,
                apex: apex.s,
                radius: 1.0 / apex.curvature.abs(),
            })
        };
        Trackside {
            race,
            corners: bends.chunk_by(|a, b| way(a) == way(b)).filter_map(corner).collect(),
        }
    }

    pub(super) fn fixtures(&self, site: &SegmentSite, piece: &Piece) -> Vec<Fixture> {
        let segment = site.segment;
        let (mut fixtures, circuit) = (Vec::new(), site.paving == Paving::Circuit);
        if segment.kind == Kind::Loop {
            return fixtures;
        }
        for Corner { span, inside, apex, radius } in &self.corners {
            let exit = (apex + span.end) / 2.0..span.end + RUN_OUT;
            for (side, span) in [(*inside, span.clone()), (inside.other(), exit)] {
                if circuit && span.start < segment.end() && span.end > segment.start {
                    fixtures.push(Fixture::Kerb { side, span });
                }
            }
            let tight = |s: &f64| {
                span.contains(s) && segment.frame(*s).curvature.abs() * 2.0 * radius > 1.0
            };
            let chevrons =
                site.stations(CHEVRON_SPACING, 0.0).filter(|s| *radius < SLOW && tight(s));
            fixtures.extend(chevrons.map(|s| Fixture::Chevron { side: inside.other(), s }));
        }

        let lines = [0.0, self.race.length()].into_iter().take(self.line_count());
        fixtures.extend(lines.filter(|s| segment.contains(*s)).map(|s| Fixture::Chequer { s }));
        if circuit && matches!(piece.segment.kind, Kind::Straight | Kind::Curve) {
            fixtures.extend(buildings(site, self.race.road()));
        }
        fixtures
    }

    pub(super) fn signs(&self, site: &SegmentSite, piece: &Piece) -> Vec<Sign> {
        let segment = site.segment;
        let open_at = |s: f64| {
            let s = segment.on_own_lap(s);
            (segment.contains(s) && segment.kind != Kind::Loop).then_some(s)
        };
        let mut signs = Vec::new();
        for (corner, before) in
            self.braking_zones().flat_map(|zone| BOARDS.map(|before| (zone, before)))
        {
            let Some(s) = open_at(corner.span.start - before) else { continue };
            let side = corner.inside.other();
            // It would hide the road from a car on that side, but a tunnel leaves it no room.
            let beyond = if segment.kind == Kind::Tunnel { -0.3 } else { 1.3 };
            let centre = DVec2::new(side.pick(segment.edges(s).walls) + side.sign() * beyond, 2.9);
            let (size, text) = (DVec2::new(2.3, 1.5), before.to_string());
            signs.push(Sign { s, centre, size, text, style: SignStyle::Board });
        }

        let finish = (self.race.length() + Race::GANTRY, "FINISH", true);
        let ends = [(Race::GANTRY, &*piece.place_name, true), finish];
        let sectors = [(1, "SECTOR 2"), (2, "SECTOR 3")]
            .map(|(split, text)| (self.race.split(split), text, false));
        for (s, text, chequered) in ends.into_iter().take(self.line_count()).chain(sectors) {
            let Some(s) = open_at(s).filter(|s| piece.cover(*s).is_none()) else { continue };
            let (edges, height) = (segment.edges(s), if chequered { 2.2 } else { 1.2 });
            signs.push(Sign {
                s,
                centre: DVec2::new(edges.middle(), 6.4 + height / 2.0),
                size: DVec2::new(2.0 * edges.half_width() + 1.2, height),
                text: text.to_owned(),
                style: SignStyle::Banner { chequered },
            });
        }
        signs
    }

    /// A closed road's start is its finish too.
    fn line_count(&self) -> usize {
        if self.race.road().is_closed() { 1 } else { 2 }
    }

    /// The slow corners that are reached at speed.
    fn braking_zones(&self) -> impl Iterator<Item = &Corner> {
        let slow = || self.corners.iter().filter(|corner| corner.radius < SLOW);
        let lap = self.race.road().is_closed().then(|| self.race.length());
        let before_first =
            lap.zip(slow().next_back()).map_or(0.0, |(lap, last)| last.span.end - lap);
        let exits = [before_first].into_iter().chain(slow().map(|corner| corner.span.end));
        let fast =
            slow().zip(exits).filter(|(corner, exit)| corner.span.start - exit > BOARDS[0] + 30.0);
        fast.map(|(corner, _)| corner)
    }
}

/// Puts stands on the left of the start and garages on its right, wherever a bay has room.
fn buildings(site: &SegmentSite, road: &Road) -> Vec<Fixture> {
    let (segment, size) = (site.segment, Fixture::BUILDING);
    let count = ((FRONTAGE.end - FRONTAGE.start) / size.x) as u8;
    let bays = (0..count).map(|bay| segment.on_own_lap(FRONTAGE.start + f64::from(bay) * size.x));
    let mut built = Vec::new();
    // A loop moves aside, and overhangs its own ends.
    let by_a_loop =
        |s: f64| [-32.0, 48.0].iter().any(|along| road.at(s + along).kind == Kind::Loop);
    for s in bays.filter(|s| segment.contains(*s) && !by_a_loop(*s)) {
        let frame = segment.frame(s);
        for (side, kind) in [(Side::Left, Building::Stand), (Side::Right, Building::Garage)] {
            let back = side.pick(segment.edges(s).walls) + side.sign() * (size.y / 2.0 + 5.0);
            let centre = frame.point(back, 0.0) + frame.forward * size.x / 2.0;
            let level = frame.up.y > 0.995 && frame.curvature.abs() < 1.0 / 400.0;
            if level && site.roads_at(centre, size.y / 2.0 + 4.0).next().is_none() {
                built.push(Fixture::Building { side, s, kind });
            }
        }
    }
    built
}
