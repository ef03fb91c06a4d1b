//! The player's car, as one kira sound that never ends.

use std::convert::Infallible;

use kira::{
    Frame,
    command::{CommandReader, CommandWriter, command_writer_and_reader},
    info::Info,
    sound::{Sound, SoundData},
};

use crate::{dsp::glide, engine::Engine, surroundings::Surroundings};

const ENGINE_LEVEL: f32 = 0.2;
/// Seconds. Controls arrive once a frame, and are smoothed over about one.
const SMOOTHING: f32 = 0.03;

/// What the car is doing. All but the speeds run from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CarSound {
    pub volume: f32,
    /// m/s, never negative.
    pub speed: f32,
    pub throttle: f32,
    pub slip: f32,
    pub scrape: f32,
    /// Whether the tyres are on a rumble strip.
    pub rumble: f32,
    /// All the speed lost to knocks so far, in m/s. As a total, no knock is missed between updates.
    pub knocks: f32,
}

pub(crate) struct CarSoundData;

impl SoundData for CarSoundData {
    type Error = Infallible;
    type Handle = CommandWriter<CarSound>;

    fn into_sound(self) -> Result<(Box<dyn Sound>, Self::Handle), Infallible> {
        let (writer, reader) = command_writer_and_reader();
        let voice = Voice {
            reader,
            wanted: CarSound::default(),
            heard: CarSound::default(),
            engine: Engine::new(),
            ears: [2, 3].map(Surroundings::new),
        };
        Ok((Box::new(voice), writer))
    }
}

struct Voice {
    reader: CommandReader<CarSound>,
    wanted: CarSound,
    heard: CarSound,
    engine: Engine,
    ears: [Surroundings; 2],
}

impl Sound for Voice {
    fn on_start_processing(&mut self) {
        self.wanted = self.reader.read().unwrap_or(self.wanted);
    }

    fn process(&mut self, out: &mut [Frame], dt: f64, _: &Info) {
        let (dt, wanted, heard) = (dt as f32, self.wanted, &mut self.heard);
        let blow = (wanted.knocks - std::mem::replace(&mut heard.knocks, wanted.knocks)).max(0.0);
        self.engine.prepare(heard.speed, dt);
        self.ears.iter_mut().for_each(|ear| ear.prepare(heard, blow, dt));
        for frame in out {
            for (value, target) in [
                (&mut heard.volume, wanted.volume),
                (&mut heard.speed, wanted.speed),
                (&mut heard.slip, wanted.slip),
                (&mut heard.scrape, wanted.scrape),
                (&mut heard.rumble, wanted.rumble),
            ] {
                glide(value, target, SMOOTHING, dt);
            }
            let engine = ENGINE_LEVEL * self.engine.next(heard.speed, wanted.throttle, dt);
            let [left, right] =
                self.ears.each_mut().map(|ear| (engine + ear.next(heard, dt)) * heard.volume);
            *frame = Frame::new(left, right);
        }
    }

    fn finished(&self) -> bool {
        false
    }
}
