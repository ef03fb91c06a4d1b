//! One way to ask about any course.

use std::{
    ops::{Range, RangeInclusive},
    sync::Arc,
};

use content::steps::{finish, pause};
use glam::{DVec3, Vec3Swizzles};
use land::{Land, Seed};
use region::Region;

use crate::{
    CourseId, District, Fork, Forks, Ground, Lamp, Light, Piece, Place, Race, Role, Rules, Stretch,
    Weather,
    freeway::{self, Freeway},
    track::{Track, circuit_in_steps},
    venue::Venue,
};

/// Metres between the freeway's splits.
const KILOMETRE: f64 = 1000.0;

/// A road with its land, and the rules under which it is driven. Threads can share one.
pub struct Course {
    id: CourseId,
    rules: Rules,
    seed: Seed,
    extent: Extent,
}

enum Extent {
    Endless(Freeway),
    /// A track or a tour, which is built whole, as one stretch.
    Bounded(Box<Venue>),
}

impl Course {
    /// The distance of the wall behind the freeway's start line.
    pub const BEGINNING: f64 = -240.0;

    /// Builds a course under [`Rules::V2`], whichever rules are the newest.
    pub fn new(id: CourseId) -> Self {
        Self::with_rules(id, Rules::V2)
    }

    /// Builds a course under a chosen version of the rules.
    pub fn with_rules(id: CourseId, rules: Rules) -> Self {
        finish(Self::build(id, rules))
    }

    /// Builds the same course as [`Course::with_rules`], in [steps](content::steps). It also works
    /// out what the first tick and the first mesh would otherwise have to: the racing line, or the
    /// freeway's first stretch.
    pub async fn in_steps(id: CourseId, rules: Rules) -> Self {
        let course = Self::build(id, rules).await;
        pause().await;
        match &course.extent {
            Extent::Endless(freeway) => drop(freeway.stretch(0)),
            Extent::Bounded(venue) => venue.race.prepare_line().await,
        }
        course
    }

    async fn build(id: CourseId, rules: Rules) -> Self {
        let track = match &id {
            CourseId::Circuit(name, recipe) => Some(circuit_in_steps(name, *recipe).await),
            _ => id.track(),
        };
        let scenery = |track: &Track| Seed::from_text("scenery").at(track.scenery.into());
        let seed = track.as_ref().map_or_else(|| Seed::from_text(id.name()), scenery);
        let extent = match (&id, track) {
            (_, Some(track)) => Extent::Bounded(Venue::of_track(seed, &track).await.into()),
            (CourseId::Region(name), _) => Extent::Bounded(Venue::of_tour(seed, name).await.into()),
            _ => Extent::Endless(Freeway::new(seed)),
        };
        Self { id, rules, seed, extent }
    }

    /// What names its road. Two courses with one id may still differ in their rules.
    pub fn id(&self) -> &CourseId {
        &self.id
    }

    /// The rules under which it is driven.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// Whether both have the same id and rules, so that all that was worked out for one holds
    /// for the other. A cache must ask this, and not compare ids.
    pub fn is_same_as(&self, other: &Course) -> bool {
        std::ptr::eq(self, other) || (self.rules == other.rules && self.id == other.id)
    }

    /// The root of everything random about it.
    pub fn seed(&self) -> Seed {
        self.seed
    }

    /// Its lap, checkpoints and racing line, unless it is endless.
    pub fn race(&self) -> Option<&Race> {
        match &self.extent {
            Extent::Endless(_) => None,
            Extent::Bounded(venue) => Some(&venue.race),
        }
    }

    /// The region that it tours.
    pub fn region(&self) -> Option<&Region> {
        match &self.extent {
            Extent::Endless(_) => None,
            Extent::Bounded(venue) => venue.country.region(),
        }
    }

    /// The distances between the walls that close it, which are infinite where it has none.
    pub fn ends(&self) -> Range<f64> {
        match self.race().map(Race::road) {
            None => Self::BEGINNING..f64::INFINITY,
            Some(road) if road.is_closed() => f64::NEG_INFINITY..f64::INFINITY,
            Some(road) => road.start()..road.end(),
        }
    }

    /// The distance at which a split, counted from 1, is timed: a kilometre or a sector's end.
    pub fn split(&self, number: usize) -> f64 {
        self.race().map_or(KILOMETRE * number as f64, |race| race.split(number))
    }

    /// How demanding the freeway is at a distance, from 0 to 1.
    pub fn difficulty(&self, s: f64) -> f64 {
        freeway::difficulty(s)
    }

    /// One of the freeway's forks, counted from 0. No other course has any.
    pub fn fork(&self, number: usize) -> Option<Fork> {
        match &self.extent {
            Extent::Endless(freeway) => Some(freeway.fork(number)),
            Extent::Bounded(_) => None,
        }
    }

    /// The fork that a distance is in, or else the next one.
    pub fn fork_from(&self, s: f64) -> Option<Fork> {
        match &self.extent {
            Extent::Endless(freeway) => Some(freeway.fork(freeway.index_at(s) / 2)),
            Extent::Bounded(_) => None,
        }
    }

    /// The main road's piece at a place.
    pub fn piece(&self, place: Place) -> Arc<Piece> {
        match &self.extent {
            Extent::Endless(freeway) => {
                freeway.stretch(freeway.index_at(place.s)).piece(place).clone()
            }
            Extent::Bounded(venue) => {
                venue.stretch.pieces[venue.race.road().index_at(place.s)].clone()
            }
        }
    }

    /// The stretches that hold any of these distances.
    pub fn stretches(&self, span: Range<f64>) -> impl Iterator<Item = Arc<Stretch>> + '_ {
        self.chosen(|freeway| freeway.along(span))
    }

    /// The main road's pieces from the start line on: without end, or for one lap.
    pub fn route<'a>(&'a self, forks: &'a Forks) -> impl Iterator<Item = Arc<Piece>> + 'a {
        let pieces = self.chosen(|_| 0..=usize::MAX).flat_map(|stretch| {
            let side = forks.side(stretch.pieces[0].fork);
            stretch.route(side).cloned().collect::<Vec<_>>()
        });
        pieces.filter(|piece| piece.segment.end() > 0.0)
    }

    /// The land within `radius` metres of a point, seen from above, before any earthworks.
    pub fn land(&self, centre: DVec3, radius: f64) -> Land {
        match &self.extent {
            Extent::Endless(freeway) => freeway.land(centre, radius),
            Extent::Bounded(venue) => venue.country.land(centre, radius),
        }
    }

    /// The land within `radius` metres of a point, with the roads that shape it.
    pub fn ground(&self, centre: DVec3, radius: f64) -> Ground {
        let mut pieces = Vec::new();
        for stretch in self.chosen(|freeway| freeway.near(centre, radius)) {
            let shapes =
                |piece: &&Arc<Piece>| piece.segment.may_reach(centre, radius + Ground::EARTHWORKS);
            pieces.extend(stretch.pieces.iter().filter(shapes).cloned());
        }
        Ground { land: self.land(centre, radius), pieces }
    }

    /// The districts' lights, blended for a place.
    pub fn light(&self, at: DVec3) -> Light {
        let add = |sum: Light, (country, share): (usize, f64)| {
            sum.plus(&District::ALL[country].character().light, share as f32)
        };
        self.land(at, 0.0).countries(at.xz()).fold(Light::default(), add)
    }

    /// The night's weather, which changes only the picture and the sound.
    pub fn weather(&self) -> Weather {
        self.seed.of("weather").dice().pick(&[
            Weather::Clear,
            Weather::Clear,
            Weather::Mist,
            Weather::Rain,
        ])
    }

    /// The lamps of a piece's own road whose light may fall on it.
    pub fn lamps_on(&self, piece: &Piece) -> Vec<Lamp> {
        let same_road = |other: &Piece| match piece.role {
            Role::Main => other.role == Role::Main,
            _ => (other.id.stretch, other.id.way) == (piece.id.stretch, piece.id.way),
        };
        let mut lamps = Vec::new();
        for stretch in self.stretches(piece.along - 150.0..piece.along + 150.0) {
            let all = stretch
                .pieces
                .iter()
                .filter(|other| same_road(other))
                .flat_map(|other| &other.lamps);
            lamps.extend(
                all.filter(|lamp| piece.segment.may_reach(lamp.position, lamp.kind.reach())),
            );
        }
        lamps
    }

    /// Some of the freeway's stretches, or a bounded course's only one.
    fn chosen(
        &self,
        numbers: impl FnOnce(&Freeway) -> RangeInclusive<usize>,
    ) -> impl Iterator<Item = Arc<Stretch>> {
        let numbers = match &self.extent {
            Extent::Endless(freeway) => numbers(freeway),
            Extent::Bounded(_) => 0..=0,
        };
        numbers.map(|number| match &self.extent {
            Extent::Endless(freeway) => freeway.stretch(number),
            Extent::Bounded(venue) => venue.stretch.clone(),
        })
    }
}
