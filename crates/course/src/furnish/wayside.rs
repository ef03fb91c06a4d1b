//! What a region has beside its roads: signs before each crossing, and the houses of its towns.

use glam::{DVec2, Vec3Swizzles};
use land::Seed;
use region::{Exit, PlaceKind, Region, Turn};
use road::{Kind, Segment, Side};

use super::{Building, Fixture, SegmentSite, Sign, SignStyle};
use crate::{Piece, Race};

/// A sign stands at the first of these distances before its crossing that is not in a tunnel, in
/// metres.
const SIGNED_FROM: [f64; 3] = [120.0, 80.0, 40.0];
/// A town's houses stand up to this many metres from its crossing.
const TOWN: f64 = 210.0;
/// The road takes a place's name within this many metres of it.
const WITHIN: f64 = 130.0;

pub(super) struct Guide<'a> {
    region: &'a Region,
    race: &'a Race,
}

impl<'a> Guide<'a> {
    pub(super) fn new(region: &'a Region, race: &'a Race) -> Self {
        Self { region, race }
    }

    /// Returns the name of the place that a segment of the tour is in, or else "to" and the name of
    /// the next place.
    pub(super) fn whereabouts(&self, segment: &Segment) -> String {
        let (stops, s) = (&self.region.tour().stops, segment.middle() - self.race.road().start());
        let next =
            stops.iter().find(|stop| stop.distance > s - WITHIN).unwrap_or(&stops[stops.len() - 1]);
        let name = &self.region.places()[next.place].name;
        if next.distance < s + WITHIN { name.clone() } else { format!("to {name}") }
    }

    pub(super) fn signs(&self, piece: &Piece) -> Vec<Sign> {
        let road = self.race.road();
        let line = |exit: &Exit| {
            let arrow = match exit.turn {
                Turn::Left => '←',
                Turn::Ahead => '↑',
                Turn::Right => '→',
            };
            format!("{arrow} {}", self.region.places()[exit.leads_to].name)
        };
        let sign = |passage: &region::Passage| {
            let sites = SIGNED_FROM.map(|before| road.start() + passage.distances[0] - before);
            let s = sites
                .into_iter()
                .find(|s| road.at(*s).kind != Kind::Tunnel)
                .filter(|s| piece.segment.contains(*s))?;
            let lines: Vec<String> =
                [&passage.taken].into_iter().chain(&passage.others).map(line).collect();
            let size = DVec2::new(7.0, 0.9 + 1.05 * lines.len() as f64);
            let centre = DVec2::new(piece.segment.edges(s).walls[1] - 2.6, 5.4 + size.y / 2.0);
            Some(Sign { s, centre, size, text: lines.join("\n"), style: SignStyle::Route })
        };
        self.region.tour().passages.iter().filter_map(sign).collect()
    }

    pub(super) fn fixtures(&self, seed: Seed, site: &SegmentSite) -> Vec<Fixture> {
        let (segment, places, size) = (site.segment, self.region.places(), Fixture::BUILDING);
        let here = segment.curve().position(0.5);
        let away = |place: &usize| places[*place].position.distance(here);
        let Some(place) = (0..places.len()).min_by(|a, b| away(a).total_cmp(&away(b))) else {
            return Vec::new();
        };
        if segment.kind == Kind::Crossing {
            return vec![Fixture::Junction { place }];
        }

        let in_town = places[place].kind == PlaceKind::Town
            && matches!(segment.kind, Kind::Straight | Kind::Curve);
        if !in_town {
            return Vec::new();
        }
        let plots = site.stations(size.x, 0.0).flat_map(|s| Side::BOTH.map(|side| (s, side)));
        let house = |(s, side): (f64, Side)| {
            let frame = segment.frame(s);
            let centre = frame.point(side.pick(segment.edges(s).walls) + side.sign() * 10.0, 0.0)
                + frame.forward * size.x / 2.0;
            let outward = centre.distance(places[place].position) / TOWN;
            let wanted = seed.of("house").at(centre.x as i64).at(centre.z as i64).unit()
                < 1.0 - outward * outward * outward;
            let level = (site.land.height(centre.xz()) - centre.y).abs() < 5.0
                && self.region.spot(centre.xz()).water.is_none();
            (wanted && level && site.roads_at(centre, 8.0).next().is_none())
                .then_some(Fixture::Building { side, s, kind: Building::House })
        };
        plots.filter_map(house).collect()
    }
}
