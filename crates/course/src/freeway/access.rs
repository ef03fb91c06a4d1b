//! Random access to an endless road.

use std::{
    collections::VecDeque,
    ops::{Range, RangeInclusive},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use glam::{DVec3, Vec3Swizzles};
use land::{Land, Seed};

use super::{Start, Survey};
use crate::{District, Stretch};

/// Enough for the view both ways, with room for a ghost.
const STRETCHES_KEPT: usize = 12;
/// Metres beyond its main road that a stretch's side roads can reach.
const STRETCH_REACH: f64 = 800.0;

/// It builds stretches when asked, and keeps the last few.
pub(crate) struct Freeway {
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

impl Freeway {
    pub(crate) fn new(seed: Seed) -> Self {
        let memory = Memory {
            starts: vec![Start::first(seed)],
            surveys: Recent(VecDeque::new()),
            stretches: Recent(VecDeque::new()),
        };
        Self { seed, memory: Mutex::new(memory) }
    }

    /// The numbers of the stretches that hold any of these distances.
    pub(crate) fn along(&self, span: Range<f64>) -> RangeInclusive<usize> {
        self.index_at(span.start)..=self.index_at(span.end)
    }

    pub(crate) fn index_at(&self, s: f64) -> usize {
        self.last_index_where(|start| start.s <= s)
    }

    /// The numbers of those whose roads may come within `radius` of a point.
    pub(crate) fn near(&self, centre: DVec3, radius: f64) -> RangeInclusive<usize> {
        self.around(centre, radius + STRETCH_REACH)
    }

    pub(crate) fn land(&self, centre: DVec3, radius: f64) -> Land {
        let zones = self
            .around(centre, radius + Land::ZONE_REACH)
            .map(|index| self.survey(index).zone.clone());
        Land::new(self.seed, District::terrains(), zones.collect(), centre.xz(), radius)
    }

    /// The road only ever advances toward -z, so z orders the stretches as distance does.
    fn around(&self, centre: DVec3, reach: f64) -> RangeInclusive<usize> {
        let [first, last] = [centre.z + reach, centre.z - reach]
            .map(|z| self.last_index_where(|start| start.pose.position.z >= z));
        first..=last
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
        let survey = Arc::new(super::survey(self.seed, &start));
        self.memory().surveys.keep(index, survey)
    }

    pub(crate) fn stretch(&self, index: usize) -> Arc<Stretch> {
        if let Some(stretch) = self.memory().stretches.get(index) {
            return stretch;
        }
        let survey = self.survey(index);
        let (centre, radius) = survey.bounds();
        let stretch =
            Arc::new(super::build(self.seed, &survey, self.land(centre, radius + STRETCH_REACH)));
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
            self.starts.push(super::next_start(seed, last));
        }
    }
}
