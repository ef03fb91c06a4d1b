//! A run's mix with no device: the world through the game's own mixer, and its music.

use std::sync::Arc;

use course::District;
use run::Timeline;
use sim::{Simulation, TICK_SECONDS, Traffic};
use sound::{Mixer, Offline};

use super::{
    listen::listen,
    music::{self, CROSSFADE, SWELL},
};
use crate::play::Impacts;

/// Gives a tick's samples at a time, left and right by turns. After the run it rings on for ever.
pub struct Soundtrack {
    timeline: Timeline,
    sim: Simulation,
    traffic: Traffic,
    mixer: Mixer<Offline>,
    knocks: Impacts,
    district: Option<District>,
}

impl Soundtrack {
    pub fn new(timeline: Timeline) -> Soundtrack {
        let setup = timeline.setup();
        let course = Arc::new(setup.build_course());
        Soundtrack {
            sim: Simulation::new(course.clone(), setup.terms),
            traffic: Traffic::new(course),
            mixer: Mixer::open().expect("it needs no device"),
            knocks: Impacts::default(),
            district: None,
            timeline,
        }
    }
}

impl Iterator for Soundtrack {
    type Item = Vec<f32>;

    fn next(&mut self) -> Option<Vec<f32>> {
        let command = self.timeline.step(self.sim.world_mut());
        self.sim.world_mut().clear_trackers();
        if command.is_some() {
            self.knocks.note(&self.sim.state().car);
        }
        let (state, footing) = (self.sim.state(), self.sim.world().resource());
        let (mut sound, room) =
            listen(state, command.unwrap_or_default(), footing, &mut self.traffic, self.knocks.0);
        sound.volume = 1.0;
        self.mixer.set_car(sound);
        self.mixer.set_room(room);
        if let Some(district) =
            music::district_heard(footing).filter(|district| self.district != Some(*district))
        {
            self.district = Some(district);
            self.mixer
                .play_music(music::compose(self.traffic.course().seed(), district), CROSSFADE);
        }
        self.mixer.set_music_levels(music::levels(state), SWELL);
        Some(self.mixer.render(TICK_SECONDS))
    }
}
