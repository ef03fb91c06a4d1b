//! What the game asks to be heard. Each platform plays it in its own way.

use bevy::prelude::Resource;
use kira::{backend::Backend, sound::static_sound::StaticSoundData};
use serde::{Deserialize, Serialize};
use sound::{
    CarSound, Cue, Mixer, Room,
    music::{self, LAYERS, Style},
};

/// One piece of music takes this long to give way to the next.
pub const CROSSFADE_SECONDS: f32 = 2.5;
/// A layer takes this long to reach a new level.
pub const SWELL_SECONDS: f32 = 1.5;

/// All that should be heard in one frame.
#[derive(Resource, Default)]
pub struct Mix {
    pub world: Option<WorldSound>,
    /// A tune plays on until another takes its place.
    pub tune: Option<Tune>,
    pub layer_decibels: [f32; LAYERS],
    pub cues: Vec<CueRequest>,
}

/// All that the world's mixer is told about one moment.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct WorldSound {
    pub car: CarSound,
    pub room: Room,
}

/// It names a piece of music, which takes half a second to compose.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Tune {
    pub seed: u64,
    pub style: Style,
}

impl Tune {
    pub fn compose(self) -> [StaticSoundData; LAYERS] {
        music::compose(self.seed, self.style)
    }
}

pub struct CueRequest {
    pub cue: Cue,
    /// The cue is played this much higher than it was made.
    pub semitones: f64,
    pub decibels: f32,
}

/// Plays the car, the traffic and their reverb.
pub(super) struct WorldMixer<B: Backend> {
    mixer: Mixer<B>,
    /// The total of the knocks from before this mixer opened. It would play them as one crash.
    earlier_knocks: Option<f32>,
}

impl<B: Backend<Settings: Default>> WorldMixer<B> {
    pub(super) fn new(mixer: Mixer<B>) -> Self {
        WorldMixer { mixer, earlier_knocks: None }
    }

    pub(super) fn play(&mut self, WorldSound { mut car, room }: WorldSound) {
        car.knocks -= *self.earlier_knocks.get_or_insert(car.knocks);
        self.mixer.set_car(car);
        self.mixer.set_room(room);
    }
}

#[cfg(test)]
mod tests {
    use sound::Offline;

    use super::*;

    /// Plays each total of knocks for a moment on a new mixer, and returns the loudest sample.
    fn peak(totals: [f32; 2]) -> f32 {
        let mut world = WorldMixer::<Offline>::new(Mixer::open().unwrap());
        let samples = totals.into_iter().flat_map(|knocks| {
            let mut car = CarSound::default();
            car.volume = 1.0;
            car.knocks = knocks;
            world.play(WorldSound { car, room: Room::sheltered(0.0, 0.0) });
            world.mixer.render(0.3)
        });
        samples.map(f32::abs).fold(0.0, f32::max)
    }

    #[test]
    fn a_new_device_plays_new_knocks_and_not_the_old_ones() {
        let idling = peak([0.0, 0.0]);
        assert_eq!(peak([200.0, 200.0]), idling);
        assert!(peak([200.0, 220.0]) > 2.0 * idling);
    }
}
