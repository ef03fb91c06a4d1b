//! Random access to an endless road.

use std::{
    collections::VecDeque,
    ops::{Range, RangeInclusive},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use glam::DVec3;
use land::{Land, Seed};

use crate::{
    CourseId, Forks, Ground, Lamp, Piece, Place, Role, Stretch,
    freeway::{self, Start},
};

/// Enough for the view both ways, with room for a ghost.
const STRETCHES_KEPT: usize = 8;
/// Metres beyond its main road that a stretch's side roads and landforms can reach.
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
    recent: VecDeque<(usize, Arc<Stretch>)>,
}

impl Course {
    /// The distance of the wall behind the start line.
    pub const BEGINNING: f64 = -240.0;

    pub fn new(id: CourseId) -> Self {
        let seed = Seed::from_text(id.seed().as_str());
        let memory = Memory { starts: vec![Start::first(seed)], recent: VecDeque::new() };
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

    /// The land and the roads within `radius` metres of a point, seen from above.
    pub fn ground(&self, centre: DVec3, radius: f64) -> Ground {
        let mut land = Land::new(self.seed);
        let mut pieces = Vec::new();
        for stretch in self.around(centre, radius + STRETCH_REACH) {
            let near = |form: &&land::Landform| {
                form.distance(glam::DVec2::new(centre.x, centre.z)) < form.radius + radius
            };
            land.forms.extend(stretch.forms.iter().filter(near).cloned());
            let shapes =
                |piece: &&Arc<Piece>| piece.segment.may_reach(centre, radius + Ground::EARTHWORKS);
            pieces.extend(stretch.pieces.iter().filter(shapes).cloned());
        }
        Ground { land, pieces }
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
    fn around(&self, centre: DVec3, reach: f64) -> impl Iterator<Item = Arc<Stretch>> + '_ {
        let [first, last] = [centre.z + reach, centre.z - reach]
            .map(|z| self.last_index_where(|start| start.pose.position.z >= z));
        self.numbered(first..=last)
    }

    fn numbered(&self, indices: RangeInclusive<usize>) -> impl Iterator<Item = Arc<Stretch>> + '_ {
        indices.map(|index| self.stretch(index))
    }

    fn last_index_where(&self, reached: impl Fn(&Start) -> bool) -> usize {
        let mut memory = self.memory();
        memory.extend_while(self.seed, &reached);
        memory.starts.partition_point(reached).saturating_sub(1)
    }

    fn stretch(&self, index: usize) -> Arc<Stretch> {
        let mut memory = self.memory();
        let kept = memory.recent.iter().position(|(number, _)| *number == index);
        let stretch = match kept.and_then(|at| memory.recent.remove(at)) {
            Some((_, stretch)) => stretch,
            None => {
                memory.extend_while(self.seed, |start| start.stretch < index);
                Arc::new(freeway::build(self.seed, &memory.starts[index]))
            }
        };
        memory.recent.truncate(STRETCHES_KEPT - 1);
        memory.recent.push_front((index, stretch.clone()));
        stretch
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
