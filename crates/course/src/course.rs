//! Random access to an endless road.

use std::{
    collections::VecDeque,
    ops::{Range, RangeInclusive},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use glam::{DVec3, Vec3Swizzles};
use land::{Land, Seed};

use crate::{
    CourseId, District, Forks, Ground, Lamp, Light, Piece, Place, Role, Stretch, Weather,
    freeway::{self, Start, Survey},
};

/// Enough for the view both ways, with room for a ghost.
const STRETCHES_KEPT: usize = 12;
/// Metres beyond its main road that a stretch's side roads can reach.
const STRETCH_REACH: f64 = 800.0;

/// A course, shared between threads. It builds stretches when asked and keeps the last few.
pub struct Course {
    id: CourseId,
    seed: Seed,
    memory: Mutex<Memory>,
}

struct Memory {
    /// Where each stretch so far begins, and the one after: 56 bytes for every few kilometres.
    starts: Vec<Start>,
    surveys: Recent<Survey>,
    stretches: Recent<Stretch>,
}

/// The last few that were asked for, by their stretch's number.
struct Recent<T>(VecDeque<(usize, Arc<T>)>);

impl<T> Recent<T> {
    fn get(&mut self, index: usize) -> Option<Arc<T>> {
        let at = self.0.iter().position(|(number, _)| *number == index)?;
        self.0.remove(at).map(|(_, found)| self.keep(index, found))
    }

    fn keep(&mut self, index: usize, value: Arc<T>) -> Arc<T> {
        self.0.truncate(STRETCHES_KEPT - 1);
        self.0.push_front((index, value.clone()));
        value
    }
}

impl Course {
    /// The distance of the wall behind the start line.
    pub const BEGINNING: f64 = -240.0;

    pub fn new(id: CourseId) -> Self {
        let seed = Seed::from_text(id.seed().as_str());
        let memory = Memory {
            starts: vec![Start::first(seed)],
            surveys: Recent(VecDeque::new()),
            stretches: Recent(VecDeque::new()),
        };
        Self { id, seed, memory: Mutex::new(memory) }
    }

    pub fn id(&self) -> &CourseId {
        &self.id
    }

    /// The root of everything random about it.
    pub fn seed(&self) -> Seed {
        self.seed
    }

    /// How demanding it is at a distance, from 0 to 1.
    pub fn difficulty(&self, s: f64) -> f64 {
        freeway::difficulty(s)
    }

    /// The main road's piece at a place.
    pub fn piece(&self, place: Place) -> Arc<Piece> {
        let index = self.last_index_where(|start| start.s <= place.s);
        self.stretch(index).piece(place).clone()
    }

    /// The stretches that hold any of these distances.
    pub fn stretches(&self, span: Range<f64>) -> impl Iterator<Item = Arc<Stretch>> + '_ {
        let [first, last] =
            [span.start, span.end].map(|s| self.last_index_where(|start| start.s <= s));
        self.numbered(first..=last)
    }

    /// The main road's pieces from the start line on, without end.
    pub fn route<'a>(&'a self, forks: &'a Forks) -> impl Iterator<Item = Arc<Piece>> + 'a {
        let pieces = self.numbered(0..=usize::MAX).flat_map(|stretch| {
            let side = forks.side(stretch.pieces[0].fork);
            stretch.route(side).cloned().collect::<Vec<_>>()
        });
        pieces.filter(|piece| piece.segment.start >= 0.0)
    }

    /// The land within `radius` metres of a point, seen from above, before any earthworks.
    pub fn land(&self, centre: DVec3, radius: f64) -> Land {
        let zones = self
            .around(centre, radius + Land::ZONE_REACH)
            .map(|index| self.survey(index).zone.clone());
        let countries = District::ALL.map(|district| &district.character().land);
        Land::new(self.seed, countries.into(), zones.collect(), centre.xz(), radius)
    }

    /// The same with its roads.
    pub fn ground(&self, centre: DVec3, radius: f64) -> Ground {
        let mut pieces = Vec::new();
        for stretch in self.numbered(self.around(centre, radius + STRETCH_REACH)) {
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

    /// The road only ever advances toward -z, so z orders the stretches as distance does.
    fn around(&self, centre: DVec3, reach: f64) -> RangeInclusive<usize> {
        let [first, last] = [centre.z + reach, centre.z - reach]
            .map(|z| self.last_index_where(|start| start.pose.position.z >= z));
        first..=last
    }

    fn numbered(&self, indices: RangeInclusive<usize>) -> impl Iterator<Item = Arc<Stretch>> + '_ {
        indices.map(|index| self.stretch(index))
    }

    fn last_index_where(&self, reached: impl Fn(&Start) -> bool) -> usize {
        let mut memory = self.memory();
        memory.extend_while(self.seed, &reached);
        memory.starts.partition_point(reached).saturating_sub(1)
    }

    // Both of these are made with the memory unlocked, so that no thread waits on another's.
    // Two may then make the same one, and get the same result.
    fn survey(&self, index: usize) -> Arc<Survey> {
        let start = {
            let mut memory = self.memory();
            if let Some(survey) = memory.surveys.get(index) {
                return survey;
            }
            memory.extend_while(self.seed, |start| start.stretch < index);
            memory.starts[index]
        };
        let survey = Arc::new(freeway::survey(self.seed, &start));
        self.memory().surveys.keep(index, survey)
    }

    fn stretch(&self, index: usize) -> Arc<Stretch> {
        if let Some(stretch) = self.memory().stretches.get(index) {
            return stretch;
        }
        let survey = self.survey(index);
        let (centre, radius) = survey.bounds();
        let stretch =
            Arc::new(freeway::build(self.seed, &survey, self.land(centre, radius + STRETCH_REACH)));
        self.memory().stretches.keep(index, stretch)
    }

    fn memory(&self) -> MutexGuard<'_, Memory> {
        // It holds only finished values, so a panic elsewhere cannot leave it half written.
        self.memory.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Memory {
    fn extend_while(&mut self, seed: Seed, wanted: impl Fn(&Start) -> bool) {
        while let Some(last) = self.starts.last().filter(|last| wanted(last)) {
            self.starts.push(freeway::next_start(seed, last));
        }
    }
}
