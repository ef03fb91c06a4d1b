//! Sound in a browser. None of it is made on the page's thread, so a slow frame cannot break it up.
//!
//! The page runs two more copies of this program. One mixes the world in an audio worklet, and one
//! composes music in a worker. The browser itself plays the music and the cues.

use std::{cell::RefCell, convert::Infallible, rc::Rc};

use js_sys::Float32Array;
use kira::{
    Frame,
    backend::{Backend, Renderer},
};
use serde::Serialize;
use sound::{Cue, Mixer, music::LAYERS};
use wasm_bindgen::prelude::*;

use super::page;
use crate::platform::mix::{self, CROSSFADE_SECONDS, Mix, SWELL_SECONDS, Tune};

/// The game's end of the sound. It passes on only what has changed.
#[derive(Default)]
pub struct SoundOutput {
    tune: Option<Tune>,
    layer_decibels: Option<[f32; LAYERS]>,
}

impl SoundOutput {
    pub fn start() -> SoundOutput {
        SoundOutput::default()
    }

    /// A browser allows sound only after the player's first press.
    pub fn has_device(&self) -> bool {
        page().has_sound()
    }

    pub fn send(&mut self, mix: Mix) {
        let page = page();
        if !page.has_sound() {
            return;
        }
        if let Some(world) = mix.world {
            page.hear(&packed(&world));
        }
        if self.layer_decibels.replace(mix.layer_decibels) != Some(mix.layer_decibels) {
            page.set_layers(&mix.layer_decibels, SWELL_SECONDS);
        }
        if let Some(tune) = mix.tune.filter(|tune| self.tune != Some(*tune)) {
            self.tune = Some(tune);
            page.play_music(&packed(&tune), CROSSFADE_SECONDS);
        }
        for request in mix.cues {
            page.play_cue(request.cue as usize, request.semitones, request.decibels);
        }
    }
}

fn packed(order: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(order).expect("an order is plain numbers")
}

/// The world's mixer, for the audio worklet.
#[wasm_bindgen]
pub struct WorldMixer {
    world: mix::WorldMixer<Worklet>,
    worklet: Worklet,
    interleaved: Vec<f32>,
}

#[wasm_bindgen]
impl WorldMixer {
    #[wasm_bindgen(constructor)]
    pub fn new(sample_rate: u32) -> WorldMixer {
        let worklet = Worklet { sample_rate, renderer: Rc::default() };
        let mixer = Mixer::open_with(worklet.clone()).expect("a worklet needs no device");
        WorldMixer { world: mix::WorldMixer::new(mixer), worklet, interleaved: Vec::new() }
    }

    /// Takes what the game gave to the page's `hear`.
    pub fn hear(&mut self, order: &[u8]) {
        if let Ok(sound) = postcard::from_bytes(order) {
            self.world.play(sound);
        }
    }

    /// Fills both channels with the next samples.
    pub fn render(&mut self, left: &mut [f32], right: &mut [f32]) {
        self.interleaved.resize(2 * left.len(), 0.0);
        if let Some(renderer) = &mut *self.worklet.renderer.borrow_mut() {
            renderer.on_start_processing();
            renderer.process(&mut self.interleaved, 2);
        }
        let frames = self.interleaved.as_chunks::<2>().0;
        for ((left, right), frame) in left.iter_mut().zip(right).zip(frames) {
            [*left, *right] = *frame;
        }
    }
}

/// A kira backend that lends out its renderer. It is also its own settings.
#[derive(Clone, Default)]
struct Worklet {
    sample_rate: u32,
    renderer: Rc<RefCell<Option<Renderer>>>,
}

impl Backend for Worklet {
    type Settings = Worklet;
    type Error = Infallible;

    fn setup(worklet: Worklet, _: usize) -> Result<(Worklet, u32), Infallible> {
        let sample_rate = worklet.sample_rate;
        Ok((worklet, sample_rate))
    }

    fn start(&mut self, renderer: Renderer) -> Result<(), Infallible> {
        self.renderer.replace(Some(renderer));
        Ok(())
    }
}

/// Composes what the game gave to the page's `playMusic`, as the left and right of each layer.
#[wasm_bindgen]
pub fn compose(tune: &[u8]) -> Vec<Float32Array> {
    let layers = postcard::from_bytes(tune).into_iter().flat_map(Tune::compose);
    let sides: [fn(&Frame) -> f32; 2] = [|frame| frame.left, |frame| frame.right];
    layers.flat_map(|layer| sides.map(|side| channel(&layer.frames, side))).collect()
}

/// The music's samples a second.
#[wasm_bindgen(js_name = musicRate)]
pub fn music_rate() -> u32 {
    sound::music::RATE
}

/// Gives each of the interface's sounds as one channel, in the order that `playCue` counts them.
#[wasm_bindgen]
pub fn cues() -> Vec<Float32Array> {
    Cue::ALL.iter().map(|cue| channel(&cue.synthesise().frames, |frame| frame.left)).collect()
}

/// The cues' samples a second.
#[wasm_bindgen(js_name = cueRate)]
pub fn cue_rate() -> u32 {
    sound::SAMPLE_RATE
}

fn channel(frames: &[Frame], side: fn(&Frame) -> f32) -> Float32Array {
    Float32Array::from(&frames.iter().map(side).collect::<Vec<f32>>()[..])
}
