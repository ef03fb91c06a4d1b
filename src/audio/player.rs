//! Plays the game's mix on one device. When that device goes, a new player is opened on the next.

use bevy::prelude::*;
use kira::backend::Backend;
use sound::{Mixer, music::LAYERS};

use super::{
    jukebox::{CueRequest, Jukebox, Piece},
    listen::WorldSound,
};
use crate::platform::{SoundPlayer, Speakers, StreamHealth};

/// All that should be heard in one frame.
#[derive(Resource, Default)]
pub struct Mix {
    pub world: Option<WorldSound>,
    /// A piece plays on until another takes its place.
    pub piece: Option<Piece>,
    pub layer_decibels: [f32; LAYERS],
    pub cues: Vec<CueRequest>,
}

pub struct Player {
    /// This is `None` if the device takes only one stream.
    jukebox: Option<Jukebox>,
    world: WorldMixer<Speakers>,
}

impl SoundPlayer for Player {
    type Order = Mix;

    fn open(health: StreamHealth) -> Option<Player> {
        let world = WorldMixer::new(Mixer::open_with(health).ok()?);
        Some(Player { jukebox: Jukebox::open(), world })
    }

    fn play(&mut self, mix: Mix) {
        if let Some(sound) = mix.world {
            self.world.play(sound);
        }
        if let Some(jukebox) = &mut self.jukebox {
            for cue in mix.cues {
                jukebox.play_cue(cue);
            }
            if let Some(piece) = mix.piece {
                jukebox.play_music(piece, mix.layer_decibels);
            }
            jukebox.update();
        }
    }

    fn check(&mut self) {
        if self.jukebox.as_mut().is_none_or(Jukebox::has_stalled) {
            // The old stream is closed first, because it may hold the device.
            self.jukebox = None;
            self.jukebox = Jukebox::open();
        }
    }

    fn voices(&self) -> usize {
        self.jukebox.as_ref().map_or(0, Jukebox::voices)
    }
}

struct WorldMixer<B: Backend> {
    mixer: Mixer<B>,
    /// The total of the knocks from before this mixer opened. It would play them as one crash.
    earlier_knocks: Option<f32>,
}

impl<B: Backend<Settings: Default>> WorldMixer<B> {
    fn new(mixer: Mixer<B>) -> Self {
        WorldMixer { mixer, earlier_knocks: None }
    }

    fn play(&mut self, WorldSound { mut car, room }: WorldSound) {
        car.knocks -= *self.earlier_knocks.get_or_insert(car.knocks);
        self.mixer.set_car(car);
        self.mixer.set_room(room);
    }
}

#[cfg(test)]
mod tests {
    use sound::{CarSound, Offline, Room};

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
