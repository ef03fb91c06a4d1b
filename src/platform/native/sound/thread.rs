//! The thread that keeps sound playing as devices come and go.
//!
//! Opening or closing a device can take seconds, so no frame does either.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
        mpsc::{self, Receiver, SyncSender, TryRecvError},
    },
    thread::{self, Thread},
    time::{Duration, Instant},
};

use super::speakers::StreamHealth;
use crate::platform::terminal;

/// The time between two checks of a stream, and between two searches for a device.
const CHECK_EVERY: Duration = Duration::from_secs(1);
/// After a stream ends, the system gets this long to choose another default device.
const SETTLE: Duration = Duration::from_millis(200);
/// At most this many orders wait for the thread. Any more are dropped.
const BACKLOG: usize = 16;

/// Whatever turns the game's orders into sound. A new one is opened for each device.
pub trait SoundPlayer: Sized + 'static {
    /// Each order describes the whole of what should be heard, because some are dropped.
    type Order: Send;

    /// Opens the speakers with `health`, or returns `None` if there is no device.
    fn open(health: StreamHealth) -> Option<Self>;

    fn play(&mut self, order: Self::Order);

    /// This is called once a second, so that the player can mend any other stream that it has.
    fn check(&mut self);

    /// Counts the sounds that are playing.
    fn voices(&self) -> usize;
}

/// The game's end of the thread. The thread stops when this is dropped.
pub struct SoundThread<P: SoundPlayer> {
    orders: SyncSender<P::Order>,
    status: Arc<Status>,
    thread: Thread,
}

#[derive(Default)]
struct Status {
    has_device: AtomicBool,
    voices: AtomicUsize,
}

impl<P: SoundPlayer> SoundThread<P> {
    pub fn start() -> Self {
        let (orders, inbox) = mpsc::sync_channel(BACKLOG);
        let status = Arc::new(Status::default());
        let worker = Worker::<P> { inbox, status: status.clone(), said_silent: false };
        let thread = thread::spawn(move || worker.run()).thread().clone();
        SoundThread { orders, status, thread }
    }

    /// Hands over an order without waiting.
    pub fn send(&mut self, order: P::Order) {
        if self.has_device() && self.orders.try_send(order).is_ok() {
            self.thread.unpark();
        }
    }

    pub fn has_device(&self) -> bool {
        self.status.has_device.load(Relaxed)
    }

    pub fn voices(&self) -> usize {
        self.status.voices.load(Relaxed)
    }
}

/// Notices a stream that has stopped with no error, as one does when its sound server hangs.
#[derive(Default)]
pub struct StallWatch {
    idle_checks: u8,
}

impl StallWatch {
    /// A wireless headset can take a few seconds to start, so it is given this many checks.
    const PATIENCE: u8 = 5;

    /// Notes whether the stream has played since the last check, and says whether to give it up.
    pub fn has_stalled(&mut self, played: bool) -> bool {
        self.idle_checks = if played { 0 } else { self.idle_checks.saturating_add(1) };
        self.idle_checks >= Self::PATIENCE
    }
}

struct Worker<P: SoundPlayer> {
    inbox: Receiver<P::Order>,
    status: Arc<Status>,
    said_silent: bool,
}

impl<P: SoundPlayer> Worker<P> {
    fn run(mut self) {
        // The game holds the other reference.
        while Arc::strong_count(&self.status) > 1 {
            let health = StreamHealth::default();
            let was_heard = P::open(health.clone()).is_some_and(|it| self.play(it, &health));
            if !was_heard && !std::mem::replace(&mut self.said_silent, true) {
                terminal::note("No sound device was found, so the game is silent until one comes.");
            }
            thread::sleep(if was_heard { SETTLE } else { CHECK_EVERY });
        }
    }

    /// Plays until the stream or the game ends. It returns false if the stream never worked.
    fn play(&mut self, mut player: P, health: &StreamHealth) -> bool {
        // Any orders that are left were meant for the last device.
        while self.inbox.try_recv().is_ok() {}
        self.status.has_device.store(true, Relaxed);
        let mut was_heard = false;
        let mut watch = StallWatch::default();
        let mut last_check = Instant::now();
        while !health.is_broken() {
            match self.inbox.try_recv() {
                Ok(order) => player.play(order),
                Err(TryRecvError::Empty) => thread::park_timeout(CHECK_EVERY),
                Err(TryRecvError::Disconnected) => return true,
            }
            self.status.voices.store(player.voices(), Relaxed);
            if last_check.elapsed() < CHECK_EVERY || health.is_broken() {
                continue;
            }
            last_check = Instant::now();
            let played = health.take_played();
            if watch.has_stalled(played) {
                break;
            }
            if played {
                was_heard = true;
                if std::mem::take(&mut self.said_silent) {
                    terminal::note("A sound device was found, so the sound is on.");
                }
                player.check();
            }
        }
        self.status.has_device.store(false, Relaxed);
        self.status.voices.store(0, Relaxed);
        was_heard
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// It hangs at its first order, as a player does when its sound server has hung.
    struct Hung;

    impl SoundPlayer for Hung {
        type Order = Arc<()>;

        fn open(_: StreamHealth) -> Option<Hung> {
            Some(Hung)
        }

        fn play(&mut self, _: Arc<()>) {
            loop {
                thread::park();
            }
        }

        fn check(&mut self) {}

        fn voices(&self) -> usize {
            0
        }
    }

    #[test]
    fn a_hung_device_holds_up_no_frame_and_orders_do_not_pile_up() {
        let mut sound = SoundThread::<Hung>::start();
        while !sound.has_device() {
            thread::yield_now();
        }
        let order = Arc::new(());
        for _ in 0..10_000 {
            sound.send(order.clone());
        }
        let held = Arc::strong_count(&order) - 1;
        assert!((BACKLOG..=BACKLOG + 1).contains(&held), "{held}");
    }

    #[test]
    fn a_stream_is_given_up_only_after_several_idle_checks_in_a_row() {
        let mut watch = StallWatch::default();
        let played = [false, false, false, false, true, false, false, false, false, false];
        assert_eq!(played.into_iter().position(|played| watch.has_stalled(played)), Some(9));
    }
}
