//! The player's car and the traffic around it, as one kira sound that never ends.

use std::convert::Infallible;

use kira::{
    Frame,
    command::{CommandReader, CommandWriter, command_writer_and_reader},
    info::Info,
    sound::{Sound, SoundData},
};
use serde::{Deserialize, Serialize};

use crate::{
    EngineSound, Neighbour, VOICES,
    boost::BoostVoice,
    dsp::{Noise, glide},
    engine::Engine,
    resample::Resampled,
    surroundings::Surroundings,
    traffic::TrafficVoice,
};

const ENGINE_LEVEL: f32 = 0.2;
/// Controls arrive once a frame, so they are smoothed over about a frame, in seconds.
const SMOOTHING: f32 = 0.03;

/// What the car is doing. Each number runs from 0 to 1, unless it has a unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CarSound {
    /// The gain of the car and of the traffic around it.
    pub volume: f32,
    /// The car's speed in m/s, which is never negative.
    pub speed: f32,
    /// How far the throttle is open.
    pub throttle: f32,
    /// How hard the tyres are squealing.
    pub slip: f32,
    /// How hard the body is grinding along a wall or the road.
    pub scrape: f32,
    /// Whether the tyres are on a rumble strip.
    pub rumble: f32,
    /// All the speed lost to knocks so far, in m/s. It is a total, so that no knock is missed
    /// between two updates. Each rise in it is heard as a knock.
    pub knocks: f32,
    /// Whether the car is on a deck that has expansion joints.
    pub joints: f32,
    /// How hard the rain is falling on the car.
    pub rain: f32,
    /// Damage makes the engine misfire, and at 1 the engine is dead.
    pub damage: f32,
    /// The vehicles that can be heard, in any order.
    pub neighbours: [Neighbour; VOICES],
    /// The car's engine.
    #[serde(default)]
    pub engine: EngineSound,
    /// How hard its boost pushes. Each rise from 0 is heard as an onset.
    #[serde(default)]
    pub boost: f32,
}

pub(crate) struct CarSoundData;

impl SoundData for CarSoundData {
    type Error = Infallible;
    type Handle = CommandWriter<CarSound>;

    fn into_sound(self) -> Result<(Box<dyn Sound>, Self::Handle), Infallible> {
        let (writer, reader) = command_writer_and_reader();
        let voice = CarVoice {
            reader,
            wanted: CarSound::default(),
            heard: CarSound::default(),
            engine: Engine::new(),
            traffic: Default::default(),
            noise: Noise::new(4),
            ears: [2, 3].map(Surroundings::new),
            boost: [5, 6].map(BoostVoice::new),
        };
        Ok((Box::new(Resampled::new(voice)), writer))
    }
}

struct CarVoice {
    reader: CommandReader<CarSound>,
    wanted: CarSound,
    /// These are the smoothed values, which glide toward the wanted ones.
    heard: CarSound,
    engine: Engine,
    traffic: [TrafficVoice; VOICES],
    noise: Noise,
    ears: [Surroundings; 2],
    boost: [BoostVoice; 2],
}

impl Sound for CarVoice {
    fn on_start_processing(&mut self) {
        let Some(wanted) = self.reader.read() else { return };
        self.wanted = wanted;
        // A vehicle keeps its voice, and a newcomer takes one that has fallen free.
        let find = |id: u64| wanted.neighbours.into_iter().find(|neighbour| neighbour.id == id);
        for voice in &mut self.traffic {
            voice.set(find(voice.vehicle_id()).unwrap_or_default());
        }
        for neighbour in wanted.neighbours {
            if !self.traffic.iter().any(|voice| voice.vehicle_id() == neighbour.id)
                && let Some(free) = self.traffic.iter_mut().find(|voice| voice.vehicle_id() == 0)
            {
                free.set(neighbour);
            }
        }
    }

    fn process(&mut self, out: &mut [Frame], dt: f64, _: &Info) {
        let (dt, wanted, heard) = (dt as f32, self.wanted, &mut self.heard);
        let blow = (wanted.knocks - std::mem::replace(&mut heard.knocks, wanted.knocks)).max(0.0);
        self.engine.prepare(wanted.engine, heard.speed, dt);
        for ear in &mut self.ears {
            ear.prepare(heard, blow, dt);
        }
        let wrecked = wanted.damage == 1.0;
        let boost = if wrecked { 0.0 } else { wanted.boost };
        for voice in &mut self.boost {
            voice.prepare(boost, dt);
        }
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
            let [left, right] = [0, 1].map(|ear| {
                let around = self.ears[ear].next(heard, dt) + self.boost[ear].next(boost, dt);
                (engine + around) * heard.volume
            });
            *frame = Frame::new(left, right);
        }
        let level = heard.volume * f32::from(!wrecked);
        for voice in &mut self.traffic {
            voice.add_to(out, &mut self.noise, level, dt);
        }
    }

    fn finished(&self) -> bool {
        false
    }
}
