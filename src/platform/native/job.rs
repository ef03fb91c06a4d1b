//! Work that would hold up a frame runs on another thread.

use bevy::tasks::{AsyncComputeTaskPool, Task, futures::check_ready};

/// Dropping a job calls its work off.
pub struct Job<T>(Option<Task<T>>);

impl<T: Send + 'static> Job<T> {
    /// In a browser the work shares the page's one thread, so it must pause every few milliseconds.
    pub fn start(work: impl Future<Output = T> + Send + 'static) -> Job<T> {
        Job(Some(AsyncComputeTaskPool::get().spawn(work)))
    }

    pub fn is_finished(&self) -> bool {
        self.0.as_ref().is_none_or(Task::is_finished)
    }

    /// Gives the result once, when the work is done.
    pub fn take(&mut self) -> Option<T> {
        let result = check_ready(self.0.as_mut()?)?;
        self.0 = None;
        Some(result)
    }
}
