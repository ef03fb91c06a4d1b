//! Long work in short steps, for a caller that has one thread and must go on drawing frames.
//!
//! The work is an `async fn` that awaits [`pause`] every few milliseconds. It needs no executor:
//! each poll does one step, and dropping the future calls the work off. The steps are counted in
//! items of work and never by a clock, so they are the same on every machine.
//!
//! ```
//! use nightlane_content::steps;
//!
//! async fn sum_of_squares(count: usize) -> usize {
//!     steps::from_fn(count, 1000, |number| number * number).await.iter().sum()
//! }
//!
//! assert_eq!(steps::finish(sum_of_squares(4)), 14);
//! ```

use std::{
    future::poll_fn,
    pin::pin,
    task::{Context, Poll, Waker},
};

/// Ends a step. The future is pending once, and wakes itself, so an executor can also run it.
pub fn pause() -> impl Future<Output = ()> + Send {
    let mut paused = false;
    poll_fn(move |context| {
        if std::mem::replace(&mut paused, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
}

/// Does all the steps at once. The future must wait for nothing but [`pause`].
pub fn finish<T>(future: impl Future<Output = T>) -> T {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    loop {
        if let Poll::Ready(result) = future.as_mut().poll(&mut context) {
            return result;
        }
    }
}

/// Makes a list from the indices `0..count` in order, and pauses after each `per_step` of them.
pub async fn from_fn<T>(count: usize, per_step: usize, mut item: impl FnMut(usize) -> T) -> Vec<T> {
    let mut list = Vec::with_capacity(count);
    loop {
        let end = count.min(list.len().saturating_add(per_step.max(1)));
        list.extend((list.len()..end).map(&mut item));
        if end == count {
            return list;
        }
        pause().await;
    }
}

/// Counts the work of a loop, and pauses it whenever a step is full.
#[derive(Debug)]
pub struct Budget {
    per_step: usize,
    spent: usize,
}

impl Budget {
    /// Allows so many items of work in each step.
    pub fn new(per_step: usize) -> Budget {
        Budget { per_step, spent: 0 }
    }

    /// Notes some items of work, and pauses if they fill the step.
    #[inline]
    pub async fn spend(&mut self, items: usize) {
        self.spent += items;
        if self.spent >= self.per_step {
            self.spent = 0;
            pause().await;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::{
        sync::{
            Arc,
            atomic::{AtomicUsize, Ordering},
        },
        task::Wake,
    };

    use super::*;

    #[derive(Default)]
    struct Wakes(AtomicUsize);

    impl Wake for Wakes {
        fn wake(self: Arc<Self>) {
            self.0.fetch_add(1, Ordering::Relaxed);
        }
    }

    /// Polls as an executor does, which is only after a wake. Gives the number of pauses.
    fn pauses<T>(future: impl Future<Output = T>) -> (usize, T) {
        let wakes = Arc::new(Wakes::default());
        let (waker, mut future, mut pauses) = (Waker::from(wakes.clone()), pin!(future), 0);
        loop {
            match future.as_mut().poll(&mut Context::from_waker(&waker)) {
                Poll::Ready(result) => return (pauses, result),
                Poll::Pending => pauses += 1,
            }
            assert_eq!(wakes.0.load(Ordering::Relaxed), pauses);
        }
    }

    #[test]
    fn work_pauses_after_each_full_step_and_wakes_itself() {
        assert_eq!(pauses(pause()), (1, ()));
        assert_eq!(pauses(from_fn(5, 2, |index| index)), (2, vec![0, 1, 2, 3, 4]));
        assert_eq!(pauses(from_fn(0, 2, |index| index)), (0, vec![]));
        let spending = async {
            let mut budget = Budget::new(10);
            for _ in 0..7 {
                budget.spend(4).await;
            }
        };
        assert_eq!(pauses(spending), (2, ()));
    }
}
