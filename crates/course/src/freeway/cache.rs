//! Builds any stretch of the endless freeway on demand, and caches the most recent ones.

use std::{
    collections::VecDeque,
    ops::{Range, RangeInclusive},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use glam::{DVec3, Vec3Swizzles};
use land::{Land, Seed};

use super::{Start, StretchPlan};
use crate::{District, Fork, Stretch};

/// The cache keeps this many stretches. That covers the view in both directions, with room for a
/// ghost.
const STRETCHES_KEPT: usize = 12;
/// A stretch's side roads reach at most this many metres beyond its main road.
const STRETCH_REACH: f64 = 800.0;

/// One seed's freeway. It builds stretches when they are asked for, and keeps the last few.
pub(crate) struct Freeway {
    seed: Seed,
    cache: Mutex<Cache>,
}

struct Cache {
    /// The start of each stretch so far, and of the next one. This grows by 56 bytes every few
    /// kilometres.
    starts: Vec<Start>,
    plans: Recent<StretchPlan>,
    stretches: Recent<Stretch>,
}

/// The values that were used most recently, each with its stretch's number.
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
        let cache = Cache {
            starts: vec![Start::first(seed)],
            plans: Recent(VecDeque::new()),
            stretches: Recent(VecDeque::new()),
        };
        Self { seed, cache: Mutex::new(cache) }
    }

    /// Returns the numbers of the stretches that hold any of these distances.
    pub(crate) fn along(&self, span: Range<f64>) -> RangeInclusive<usize> {
        self.index_at(span.start)..=self.index_at(span.end)
    }

    pub(crate) fn index_at(&self, s: f64) -> usize {
        self.last_index_where(|start| start.s <= s)
    }

    pub(crate) fn fork(&self, number: usize) -> Fork {
        let (mut cache, index) = (self.cache(), 2 * number + 1);
        cache.extend_while(self.seed, |start| start.stretch <= index);
        super::fork::outline(self.seed, &cache.starts[index], &cache.starts[index + 1])
    }

    /// Returns the numbers of the stretches whose roads may come within `radius` metres of a point.
    pub(crate) fn near(&self, centre: DVec3, radius: f64) -> RangeInclusive<usize> {
        self.around(centre, radius + STRETCH_REACH)
    }

    pub(crate) fn land(&self, centre: DVec3, radius: f64) -> Land {
        let zones = self
            .around(centre, radius + Land::ZONE_REACH)
            .map(|index| self.plan(index).zone.clone());
        Land::new(self.seed, District::terrains(), zones.collect(), centre.xz(), radius)
    }

    /// Returns the numbers of the stretches within `reach` metres of a point's z. The road always
    /// advances toward -z, so z orders the stretches as distance does.
    fn around(&self, centre: DVec3, reach: f64) -> RangeInclusive<usize> {
        let [first, last] = [centre.z + reach, centre.z - reach]
            .map(|z| self.last_index_where(|start| start.pose.position.z >= z));
        first..=last
    }

    fn last_index_where(&self, reached: impl Fn(&Start) -> bool) -> usize {
        let mut cache = self.cache();
        cache.extend_while(self.seed, &reached);
        cache.starts.partition_point(reached).saturating_sub(1)
    }

    // Plans and stretches are made while the cache is unlocked, so that no thread waits for
    // another. Two threads may then make the same one, but they get the same result.
    fn plan(&self, index: usize) -> Arc<StretchPlan> {
        let start = {
            let mut cache = self.cache();
            if let Some(plan) = cache.plans.get(index) {
                return plan;
            }
            cache.extend_while(self.seed, |start| start.stretch < index);
            cache.starts[index]
        };
        let plan = Arc::new(super::plan_stretch(self.seed, &start));
        self.cache().plans.keep(index, plan)
    }

    pub(crate) fn stretch(&self, index: usize) -> Arc<Stretch> {
        if let Some(stretch) = self.cache().stretches.get(index) {
            return stretch;
        }
        let plan = self.plan(index);
        let (centre, radius) = plan.bounds();
        let stretch =
            Arc::new(super::build(self.seed, &plan, self.land(centre, radius + STRETCH_REACH)));
        self.cache().stretches.keep(index, stretch)
    }

    fn cache(&self) -> MutexGuard<'_, Cache> {
        // The cache holds only finished values, so a panic elsewhere cannot leave it half written.
        self.cache.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Cache {
    fn extend_while(&mut self, seed: Seed, wanted: impl Fn(&Start) -> bool) {
        while let Some(last) = self.starts.last().filter(|last| wanted(last)) {
            self.starts.push(super::next_start(seed, last));
        }
    }
}
