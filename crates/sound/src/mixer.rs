//! Sends the world's sounds through a reverb that follows the road, and then through a limiter.

use std::time::Duration;

use kira::{
    AudioManager, AudioManagerSettings, Decibels, DefaultBackend,
    backend::Backend,
    command::CommandWriter,
    effect::compressor::CompressorBuilder,
    track::{MainTrackBuilder, SendTrackBuilder, SendTrackHandle, TrackBuilder, TrackHandle},
};

use crate::{
    CarSound, Room,
    car::CarSoundData,
    reverb::{RoomReverbBuilder, room_change},
};

/// The sound device could not be opened.
#[derive(Debug)]
pub struct NoDevice;

/// Plays the car and the traffic around it on a kira backend, at any sample rate.
pub struct Mixer<B: Backend = DefaultBackend> {
    pub(crate) manager: AudioManager<B>,
    pub(crate) world: TrackHandle,
    send: SendTrackHandle,
    reverb: CommandWriter<Room>,
    car: CommandWriter<CarSound>,
    room: Option<Room>,
}

impl<B: Backend<Settings: Default>> Mixer<B> {
    /// Opens the backend with its default settings. The mix starts silent, on the open road.
    pub fn open() -> Result<Self, NoDevice> {
        Self::open_with(Default::default())
    }

    /// Does the same as [`Mixer::open`], with the given settings for the backend.
    pub fn open_with(backend_settings: B::Settings) -> Result<Self, NoDevice> {
        // Without a limiter, kira would clip hard at full scale.
        let limiter = CompressorBuilder::new()
            .threshold(-9.0)
            .ratio(20.0)
            .attack_duration(Duration::from_micros(100))
            .release_duration(Duration::from_millis(180));
        let settings = AudioManagerSettings::<B> {
            main_track_builder: MainTrackBuilder::new().with_effect(limiter),
            backend_settings,
            ..Default::default()
        };
        let mut manager = AudioManager::new(settings).map_err(|_| NoDevice)?;

        let mut send = SendTrackBuilder::new();
        let reverb = send.add_effect(RoomReverbBuilder);
        let send = manager.add_send_track(send).map_err(|_| NoDevice)?;
        let world = TrackBuilder::new().with_send(&send, Decibels::SILENCE);
        let mut world = manager.add_sub_track(world).map_err(|_| NoDevice)?;
        let car = world.play(CarSoundData).map_err(|_| NoDevice)?;

        let mut mixer = Self { manager, world, send, reverb, car, room: None };
        mixer.set_room(Room::sheltered(0.0, 0.0));
        Ok(mixer)
    }

    /// Says what the car is doing now. The sound glides there, so once a frame is often enough.
    pub fn set_car(&mut self, car: CarSound) {
        self.car.write(car);
    }

    /// Moves the reverb to a room, over 60 ms.
    pub fn set_room(&mut self, room: Room) {
        if self.room.replace(room) == Some(room) {
            return;
        }
        self.reverb.write(room);
        let routed = self.world.set_send(&self.send, Decibels(room.level_db as f32), room_change());
        routed.expect("the send was declared with the track");
    }
}
