//! Mixes a run's world sound and music with no device, for a film or a sound file.

use std::sync::Arc;

use course::District;
use run::Timeline;
use sim::{Simulation, TICK_SECONDS, Traffic};
use sound::{Mixer, Offline};

use crate::{
    audio::{Listener, music},
    platform::{CROSSFADE_SECONDS, SWELL_SECONDS},
    play::Impacts,
};

/// Each item is one tick's samples, left and right by turns. The iterator goes on after the run
/// ends, so that the last sounds can die away.
pub struct Soundtrack {
    timeline: Timeline,
    sim: Simulation,
    traffic: Traffic,
    mixer: Mixer<Offline>,
    impacts: Impacts,
    district: Option<District>,
}

impl Soundtrack {
    pub fn new(timeline: Timeline) -> Soundtrack {
        let setup = timeline.setup();
        let course = Arc::new(setup.build_course());
        Soundtrack {
            sim: Simulation::new(course.clone(), setup.terms),
            traffic: Traffic::new(course),
            mixer: Mixer::open().expect("an offline mixer needs no device"),
            impacts: Impacts::default(),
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
            self.impacts.note(&self.sim.state().car);
        }
        let (state, footing) = (self.sim.state(), self.sim.world().resource());
        let listener = Listener { state, footing };
        let mut sound =
            listener.hear(command.unwrap_or_default(), &self.impacts, &mut self.traffic);
        sound.car.volume = 1.0;
        self.mixer.set_car(sound.car);
        self.mixer.set_room(sound.room);
        if let Some(district) =
            music::district_heard(footing).filter(|district| self.district != Some(*district))
        {
            self.district = Some(district);
            self.mixer.play_music(
                music::tune(self.traffic.course().seed(), district).compose(),
                CROSSFADE_SECONDS,
            );
        }
        self.mixer.set_music_levels(music::levels(state), SWELL_SECONDS);
        Some(self.mixer.render(TICK_SECONDS))
    }
}
