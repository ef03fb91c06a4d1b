//! Threads that share a list of jobs and report how much is done.

use std::{
    num::NonZero,
    sync::{Mutex, MutexGuard, PoisonError},
};

type Report<'a> = &'a mut (dyn FnMut(f64) + Send);

pub(super) struct Crew<'a> {
    threads: NonZero<usize>,
    /// The share that is done, and whom to tell.
    progress: Mutex<(f64, Report<'a>)>,
}

impl<'a> Crew<'a> {
    pub(super) fn new(threads: NonZero<usize>, report: Report<'a>) -> Self {
        Crew { threads, progress: Mutex::new((0.0, report)) }
    }

    /// Does every job, which together are `share` of the whole, and gives their results in order.
    pub(super) fn run<J, R: Send>(
        &self,
        jobs: impl ExactSizeIterator<Item = J> + Send,
        share: f64,
        work: impl Fn(J) -> R + Sync,
    ) -> Vec<R> {
        let each = share / jobs.len() as f64;
        let (jobs, results) = (Mutex::new(jobs.enumerate()), Mutex::new(Vec::new()));
        let take = || lock(&jobs).next();
        let worker = || {
            while let Some((index, job)) = take() {
                let result = work(job);
                lock(&results).push((index, result));
                let (done, report) = &mut *lock(&self.progress);
                *done += each;
                report(*done);
            }
        };
        std::thread::scope(|scope| {
            for _ in 1..self.threads.get() {
                // The rest do the share of a thread that cannot be started.
                let _ = std::thread::Builder::new().spawn_scoped(scope, worker);
            }
            worker();
        });
        let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
        results.sort_by_key(|result| result.0);
        results.into_iter().map(|result| result.1).collect()
    }
}

/// A worker's panic reaches the caller through the scope, so poison adds nothing.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
