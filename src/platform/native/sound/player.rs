//! Plays the game's mix on one device. When that device goes, a new player is opened on the next.

use sound::Mixer;

use super::{
    jukebox::Jukebox,
    speakers::{Speakers, StreamHealth},
    thread::SoundPlayer,
};
use crate::platform::mix::{Mix, WorldMixer};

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
            jukebox.play_music(mix.tune, mix.layer_decibels);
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
