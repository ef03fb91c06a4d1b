//! The player's car and the traffic around it, as one kira sound that never ends.

use std::convert::Infallible;

use kira::{
    Frame,
    command::{CommandReader, CommandWriter, command_writer_and_reader},
    info::Info,
    sound::{Sound, SoundData},
};

use crate::{
    Neighbour, VOICES,
    dsp::{Noise, glide},
    engine::Engine,
    surroundings::Surroundings,
    traffic::Passing,
};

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
    /// Whether it is on a deck with expansion joints, and how hard rain falls on it.
    pub joints: f32,
    pub rain: f32,
    /// At 1 the engine is dead.
    pub damage: f32,
    pub neighbours: [Neighbour; VOICES],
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
            passing: Default::default(),
            noise: Noise::new(4),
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
    passing: [Passing; VOICES],
    noise: Noise,
    ears: [Surroundings; 2],
}

impl Sound for Voice {
    fn on_start_processing(&mut self) {
        let Some(wanted) = self.reader.read() else { return };
        self.wanted = wanted;
        // A vehicle keeps its voice, and a newcomer takes one that has fallen free.
        let find = |id: u64| wanted.neighbours.into_iter().find(|neighbour| neighbour.id == id);
        self.passing
            .iter_mut()
            .for_each(|voice| voice.set(find(voice.follows()).unwrap_or_default()));
        for neighbour in wanted.neighbours {
            if !self.passing.iter().any(|voice| voice.follows() == neighbour.id)
                && let Some(free) = self.passing.iter_mut().find(|voice| voice.follows() == 0)
            {
                free.set(neighbour);
            }
        }
    }

    fn process(&mut self, out: &mut [Frame], dt: f64, _: &Info) {
        let (dt, wanted, heard) = (dt as f32, self.wanted, &mut self.heard);
        let blow = (wanted.knocks - std::mem::replace(&mut heard.knocks, wanted.knocks)).max(0.0);
        self.engine.prepare(heard.speed, dt);
        self.ears.iter_mut().for_each(|ear| ear.prepare(heard, blow, dt));
        let wrecked = wanted.damage == 1.0;
        for frame in out.iter_mut() {
            for (value, target) in [
                (&mut heard.volume, wanted.volume),
                (&mut heard.slip, wanted.slip),
                (&mut heard.scrape, wanted.scrape),
                (&mut heard.rumble, wanted.rumble),
                (&mut heard.joints, wanted.joints),
                (&mut heard.rain, wanted.rain),
            ] {
                glide(value, target, SMOOTHING, dt);
            }
            // A wreck slides to a halt.
            let (speed, seconds) = if wrecked { (0.0, 1.1) } else { (wanted.speed, SMOOTHING) };
            glide(&mut heard.speed, speed, seconds, dt);
            heard.damage = wanted.damage;
            let engine =
                ENGINE_LEVEL * self.engine.next(heard.speed, wanted.throttle, wanted.damage, dt);
            let [left, right] =
                self.ears.each_mut().map(|ear| (engine + ear.next(heard, dt)) * heard.volume);
            *frame = Frame::new(left, right);
        }
        let level = heard.volume * f32::from(!wrecked);
        self.passing.iter_mut().for_each(|voice| voice.add_to(out, &mut self.noise, level, dt));
    }

    fn finished(&self) -> bool {
        false
    }
}
