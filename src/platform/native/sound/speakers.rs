//! The system's default sound device, as a kira backend that reports when it fails.
//!
//! kira's own backend looks for a replacement only once, and stays silent for good if it finds none.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    thread::{self, Thread},
    time::{Duration, Instant},
};

use kira::backend::{
    Backend, Renderer,
    cpal::cpal::{
        self, Device, ErrorKind, Stream, StreamConfig,
        traits::{DeviceTrait, HostTrait, StreamTrait},
    },
};

/// A stream to the default device. It plays until it is dropped or the device fails.
pub struct Speakers {
    device: Device,
    config: StreamConfig,
    health: StreamHealth,
    stream: Option<Stream>,
}

/// What a stream tells the thread that made this value.
#[derive(Clone)]
pub struct StreamHealth {
    played: Arc<AtomicBool>,
    broken: Arc<AtomicBool>,
    watcher: Thread,
}

impl Default for StreamHealth {
    fn default() -> Self {
        StreamHealth { played: Arc::default(), broken: Arc::default(), watcher: thread::current() }
    }
}

impl StreamHealth {
    /// Says whether the device has asked for samples since the last call.
    pub(super) fn take_played(&self) -> bool {
        self.played.swap(false, Relaxed)
    }

    pub(super) fn is_broken(&self) -> bool {
        self.broken.load(Relaxed)
    }

    fn give_up(&self) {
        self.broken.store(true, Relaxed);
        self.watcher.unpark();
    }
}

/// Errors that come one after another. A busy sound server gives the same error as one that has
/// stopped, so only their lasting tells the two apart.
struct ErrorRun {
    began: Instant,
    latest: Instant,
}

impl ErrorRun {
    /// A gap as long as this ends a run.
    const GAP: Duration = Duration::from_millis(250);
    /// A run as long as this means that the device has gone.
    const FATAL: Duration = Duration::from_secs(1);

    fn new(now: Instant) -> ErrorRun {
        ErrorRun { began: now, latest: now }
    }

    /// Notes an error, and says whether the stream is beyond saving.
    fn is_fatal(&mut self, error: ErrorKind, now: Instant) -> bool {
        match error {
            ErrorKind::Xrun | ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied => false,
            ErrorKind::DeviceNotAvailable | ErrorKind::StreamInvalidated => true,
            _ => {
                if now - std::mem::replace(&mut self.latest, now) >= Self::GAP {
                    self.began = now;
                }
                now - self.began >= Self::FATAL
            }
        }
    }
}

impl Backend for Speakers {
    type Settings = StreamHealth;
    type Error = cpal::Error;

    fn setup(health: StreamHealth, _: usize) -> Result<(Self, u32), cpal::Error> {
        // `cpal::default_host` would panic if ALSA's configuration could not be read.
        let host = cpal::available_hosts().into_iter().find_map(|id| cpal::host_from_id(id).ok());
        let device = host.and_then(|host| host.default_output_device());
        let device = device.ok_or(ErrorKind::DeviceNotAvailable)?;
        let config = device.default_output_config()?.config();
        Ok((Speakers { device, config, health, stream: None }, config.sample_rate))
    }

    fn start(&mut self, mut renderer: Renderer) -> Result<(), cpal::Error> {
        let channels = self.config.channels;
        let played = self.health.played.clone();
        let fill = move |samples: &mut [f32], _: &cpal::OutputCallbackInfo| {
            played.store(true, Relaxed);
            renderer.on_start_processing();
            renderer.process(samples, channels);
        };
        let health = self.health.clone();
        let mut errors = ErrorRun::new(Instant::now());
        let on_error = move |error: cpal::Error| {
            if errors.is_fatal(error.kind(), Instant::now()) {
                health.give_up();
            }
        };
        let stream = self.device.build_output_stream(self.config, fill, on_error, None)?;
        stream.play()?;
        self.stream = Some(stream);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_general_error_ends_a_stream_only_if_it_keeps_coming() {
        let fatal_after = |gap_ms: u64| {
            let start = Instant::now();
            let mut errors = ErrorRun::new(start);
            (0..100).map(|count| count * gap_ms).find(|ms| {
                errors.is_fatal(ErrorKind::BackendError, start + Duration::from_millis(*ms))
            })
        };
        assert_eq!([5, 100, 300].map(fatal_after), [None, Some(1000), None]);
    }
}
