//! kira's reverb, set from a [`Room`] so that it sounds the same at any sample rate.

use std::time::Duration;

use kira::{
    Frame, Mix, Tween,
    command::{CommandReader, CommandWriter, command_writer_and_reader},
    effect::{
        Effect, EffectBuilder,
        reverb::{ReverbBuilder, ReverbHandle},
    },
    info::Info,
};

use crate::{Room, SAMPLE_RATE};

/// A change of room takes 60 ms. That is too long to click, and is short enough for an overpass
/// that lasts a quarter of a second.
pub(crate) fn room_change() -> Tween {
    Tween { duration: Duration::from_millis(60), ..Tween::default() }
}

pub(crate) struct RoomReverbBuilder;

impl EffectBuilder for RoomReverbBuilder {
    type Handle = CommandWriter<Room>;

    fn build(self) -> (Box<dyn Effect>, Self::Handle) {
        let (writer, rooms) = command_writer_and_reader();
        let (reverb, controls) = ReverbBuilder::new().mix(Mix::WET).build();
        let effect = RoomReverb { reverb, controls, rooms, room: None, sample_rate: SAMPLE_RATE };
        (Box::new(effect), writer)
    }
}

struct RoomReverb {
    reverb: Box<dyn Effect>,
    controls: ReverbHandle,
    rooms: CommandReader<Room>,
    room: Option<Room>,
    sample_rate: u32,
}

impl RoomReverb {
    fn retune(&mut self) {
        if let Some(room) = self.room {
            self.controls.set_feedback(room.feedback(), room_change());
            self.controls.set_damping(room.damping_at(self.sample_rate), room_change());
        }
    }
}

impl Effect for RoomReverb {
    fn init(&mut self, sample_rate: u32, block_size: usize) {
        self.sample_rate = sample_rate;
        self.reverb.init(sample_rate, block_size);
    }

    fn on_change_sample_rate(&mut self, sample_rate: u32) {
        self.sample_rate = sample_rate;
        self.reverb.on_change_sample_rate(sample_rate);
        self.retune();
    }

    fn on_start_processing(&mut self) {
        if let Some(room) = self.rooms.read() {
            self.room = Some(room);
            self.retune();
        }
        self.reverb.on_start_processing();
    }

    fn process(&mut self, frames: &mut [Frame], dt: f64, info: &Info) {
        self.reverb.process(frames, dt, info);
    }
}
