//! Runs an export's jobs on a rayon pool, and reports how much is done.

use std::{
    num::NonZero,
    sync::{Mutex, PoisonError},
};

use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};

type Report<'a> = &'a mut (dyn FnMut(f64) + Send);

pub(super) struct Workers<'a> {
    /// Without a pool, the calling thread does every job.
    pool: Option<ThreadPool>,
    progress: Mutex<Progress<'a>>,
}

struct Progress<'a> {
    /// The share of the export that is done, from 0 to 1.
    done: f64,
    report: Report<'a>,
}

impl<'a> Workers<'a> {
    /// Starts a pool of its own, because rayon's global pool has one size for the whole program.
    /// There is no pool for one thread, or where threads cannot be started, as in a browser.
    pub(super) fn new(threads: NonZero<usize>, report: Report<'a>) -> Self {
        let pool = match threads.get() {
            1 => None,
            count => ThreadPoolBuilder::new().num_threads(count).build().ok(),
        };
        Workers { pool, progress: Mutex::new(Progress { done: 0.0, report }) }
    }

    /// Does every job, and returns their results in the jobs' order. Together, the jobs are
    /// `share` of the whole export.
    pub(super) fn run<J: Send, R: Send>(
        &self,
        jobs: impl ExactSizeIterator<Item = J> + Send,
        share: f64,
        work: impl Fn(J) -> R + Sync,
    ) -> Vec<R> {
        let each = share / jobs.len() as f64;
        let work_and_report = |job: J| {
            let result = work(job);
            self.advance(each);
            result
        };
        let Some(pool) = &self.pool else { return jobs.map(work_and_report).collect() };
        // `par_bridge` hands out jobs one at a time and in order, so slow ones can be put first.
        let mut results: Vec<(usize, R)> = pool.install(|| {
            let jobs = jobs.enumerate().par_bridge();
            jobs.map(|(index, job)| (index, work_and_report(job))).collect()
        });
        results.sort_by_key(|&(index, _)| index);
        results.into_iter().map(|(_, result)| result).collect()
    }

    fn advance(&self, share: f64) {
        // Rayon passes a worker's panic on to the caller, so a poisoned lock can be ignored.
        let mut progress = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
        let Progress { done, report } = &mut *progress;
        *done += share;
        report(*done);
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    #[test]
    fn one_thread_means_the_callers_own() {
        let mut ignore = |_| {};
        let workers = Workers::new(NonZero::<usize>::MIN, &mut ignore);
        let threads = workers.run(0..8, 1.0, |_| thread::current().id());
        assert_eq!(threads, [thread::current().id(); 8]);
    }

    #[test]
    fn a_pool_has_the_threads_asked_for_and_keeps_results_in_order() {
        let mut reported = Vec::new();
        let mut report = |done| reported.push(done);
        let workers = Workers::new(NonZero::new(5).unwrap(), &mut report);
        let results = workers.run(0..64, 0.5, |job| {
            thread::yield_now();
            (job, rayon::current_num_threads())
        });
        assert!(results.into_iter().eq((0..64).map(|job| (job, 5))));
        assert!(reported.into_iter().eq((1..=64).map(|done| f64::from(done) / 128.0)));
    }
}
