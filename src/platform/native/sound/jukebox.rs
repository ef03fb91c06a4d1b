//! Plays the music and the cues through bevy_kira_audio, so that they stay out of the reverb.
//!
//! Its plugin opens the device once, when it is added, and cannot be told to try again. So it lives
//! in a small app of its own, which is thrown away with the device.

use std::time::Duration;

use bevy::{ecs::schedule::SingleThreadedExecutor, prelude::*};
use bevy_kira_audio::{
    Audio, AudioControl, AudioInstance, AudioInstanceAssetsExt, AudioPlugin, AudioSource,
    AudioTween, PlaybackState,
};
use kira::{Decibels, Frame, sound::static_sound::StaticSoundData};
use sound::{Cue, music::LAYERS};

use super::thread::StallWatch;
use crate::platform::{CROSSFADE_SECONDS, CueRequest, Job, SWELL_SECONDS, Tune};

/// The layers of one piece of music.
type Piece = [StaticSoundData; LAYERS];

pub struct Jukebox {
    app: App,
    /// These are in the order of [`Cue::ALL`].
    cues: Vec<Handle<AudioSource>>,
    /// This is the newest tune, whether or not it has been composed yet.
    tune: Option<Tune>,
    composing: Option<Job<Piece>>,
    layers: Vec<Layer>,
    /// This silent loop moves on only while the stream plays, which is the only sign that it does.
    heartbeat: Handle<AudioInstance>,
    last_beat: Option<f64>,
    watch: StallWatch,
}

struct Layer {
    instance: Handle<AudioInstance>,
    /// This is the level that the layer was last told to move to.
    decibels: f32,
}

impl Jukebox {
    /// Returns `None` if no stream can be opened, because the plugin would then queue every
    /// command for ever.
    pub fn open() -> Option<Jukebox> {
        let mut app = App::new();
        let assets = AssetPlugin { watch_for_changes_override: Some(false), ..default() };
        app.add_plugins((assets, AudioPlugin));
        for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
            schedule.set_executor(SingleThreadedExecutor::new());
        }
        let heartbeat = start_silent_loop(&mut app, minute_of_silence());
        app.update();
        app.world().resource::<Assets<AudioInstance>>().get(&heartbeat)?;

        let cues = Cue::ALL.iter().map(|cue| add_source(&mut app, cue.synthesise())).collect();
        let watch = StallWatch::default();
        Some(Jukebox {
            app,
            cues,
            tune: None,
            composing: None,
            layers: Vec::new(),
            heartbeat,
            last_beat: None,
            watch,
        })
    }

    pub fn play_cue(&mut self, request: CueRequest) {
        let audio = self.app.world().resource::<Audio>();
        audio
            .play(self.cues[request.cue as usize].clone())
            .with_volume(request.decibels)
            .with_playback_rate((request.semitones / 12.0).exp2());
    }

    /// Composes the tune if it is a new one and then fades to it. Each layer moves toward its level.
    pub fn play_music(&mut self, tune: Option<Tune>, decibels: [f32; LAYERS]) {
        if let Some(tune) = tune.filter(|tune| self.tune != Some(*tune)) {
            self.tune = Some(tune);
            self.composing = Some(Job::start(async move { tune.compose() }));
        }
        if let Some(piece) = self.composing.as_mut().and_then(Job::take) {
            self.change_piece(piece);
        }
        let mut instances = self.app.world_mut().resource_mut::<Assets<AudioInstance>>();
        for (layer, wanted) in self.layers.iter_mut().zip(decibels) {
            if wanted != layer.decibels
                && let Some(mut instance) = instances.get_mut(&layer.instance)
            {
                instance.set_decibels(wanted, over(SWELL_SECONDS));
                layer.decibels = wanted;
            }
        }
    }

    /// Starts the sounds that were asked for, and forgets those that have finished.
    pub fn update(&mut self) {
        self.app.update();
        // bevy_kira_audio would keep an asset for every sound that it has ever played.
        let mut instances = self.app.world_mut().resource_mut::<Assets<AudioInstance>>();
        let stopped = instances.iter().filter(|(_, it)| it.state() == PlaybackState::Stopped);
        for id in stopped.map(|(id, _)| id).collect::<Vec<_>>() {
            instances.remove(id);
        }
    }

    /// Says whether the stream has stood still for the last few calls.
    pub fn has_stalled(&mut self) -> bool {
        let beat = self.instances().state(&self.heartbeat).position();
        let played = std::mem::replace(&mut self.last_beat, beat) != beat;
        self.watch.has_stalled(played)
    }

    /// Counts the layers and cues that are playing. The heartbeat is not one of them.
    pub fn voices(&self) -> usize {
        self.instances().len().saturating_sub(1)
    }

    fn instances(&self) -> &Assets<AudioInstance> {
        self.app.world().resource()
    }

    fn change_piece(&mut self, piece: Piece) {
        let mut instances = self.app.world_mut().resource_mut::<Assets<AudioInstance>>();
        for layer in self.layers.drain(..) {
            if let Some(mut instance) = instances.get_mut(&layer.instance) {
                instance.stop(over(CROSSFADE_SECONDS));
            }
        }
        for sound in piece {
            let instance = start_silent_loop(&mut self.app, sound);
            self.layers.push(Layer { instance, decibels: Decibels::SILENCE.0 });
        }
    }
}

fn add_source(app: &mut App, sound: StaticSoundData) -> Handle<AudioSource> {
    app.world_mut().resource_mut::<Assets<AudioSource>>().add(AudioSource { sound })
}

fn start_silent_loop(app: &mut App, sound: StaticSoundData) -> Handle<AudioInstance> {
    let source = add_source(app, sound);
    app.world().resource::<Audio>().play(source).looped().with_volume(Decibels::SILENCE).handle()
}

fn minute_of_silence() -> StaticSoundData {
    const HERTZ: u32 = 10;
    let frames = [Frame::ZERO; 60 * HERTZ as usize].into();
    StaticSoundData { sample_rate: HERTZ, frames, settings: default(), slice: None }
}

fn over(seconds: f32) -> AudioTween {
    AudioTween::linear(Duration::from_secs_f32(seconds))
}
