//! World sounds, through a reverb that follows the road, and a limiter.

use std::time::Duration;

use kira::{
    AudioManager, AudioManagerSettings, Decibels, DefaultBackend, Mix, Tween,
    backend::Backend,
    command::CommandWriter,
    effect::{
        compressor::CompressorBuilder,
        reverb::{ReverbBuilder, ReverbHandle},
    },
    track::{MainTrackBuilder, SendTrackBuilder, SendTrackHandle, TrackBuilder, TrackHandle},
};

use crate::{CarSound, Room, car::CarSoundData};

/// Long enough not to click, and short enough for an overpass that lasts a quarter of a second.
const ROOM_CHANGE: Duration = Duration::from_millis(60);

/// The sound device could not be opened.
#[derive(Debug)]
pub struct NoDevice;

pub struct Mixer<B: Backend = DefaultBackend> {
    pub(crate) manager: AudioManager<B>,
    pub(crate) world: TrackHandle,
    send: SendTrackHandle,
    reverb: ReverbHandle,
    car: CommandWriter<CarSound>,
    room: Option<Room>,
}

impl<B: Backend<Settings: Default>> Mixer<B> {
    /// Starts silent, in the open.
    pub fn open() -> Result<Self, NoDevice> {
        // kira clips hard at full scale.
        let limiter = CompressorBuilder::new()
            .threshold(-9.0)
            .ratio(20.0)
            .attack_duration(Duration::from_micros(100))
            .release_duration(Duration::from_millis(180));
        let main_track_builder = MainTrackBuilder::new().with_effect(limiter);
        let settings = AudioManagerSettings::<B> { main_track_builder, ..Default::default() };
        let mut manager = AudioManager::new(settings).map_err(|_| NoDevice)?;

        let mut send = SendTrackBuilder::new();
        let reverb = send.add_effect(ReverbBuilder::new().mix(Mix::WET));
        let send = manager.add_send_track(send).map_err(|_| NoDevice)?;
        let world = TrackBuilder::new().with_send(&send, Decibels::SILENCE);
        let mut world = manager.add_sub_track(world).map_err(|_| NoDevice)?;
        let car = world.play(CarSoundData).map_err(|_| NoDevice)?;

        let mut mixer = Self { manager, world, send, reverb, car, room: None };
        mixer.set_room(Room::sheltered(0.0, 0.0));
        Ok(mixer)
    }

    pub fn set_car(&mut self, car: CarSound) {
        self.car.write(car);
    }

    pub fn set_room(&mut self, room: Room) {
        if self.room.replace(room) == Some(room) {
            return;
        }
        let tween = Tween { duration: ROOM_CHANGE, ..Tween::default() };
        self.reverb.set_feedback(room.feedback(), tween);
        self.reverb.set_damping(room.damping, tween);
        let routed = self.world.set_send(&self.send, Decibels(room.level_db as f32), tween);
        routed.expect("the send was declared with the track");
    }
}
