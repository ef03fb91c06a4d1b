//! The autopilot, which has only a player's controls. On a track it brakes for the corners and
//! takes the racing line. On the freeway, each version of the rules has its own driver.

mod skill;
pub(crate) mod stall;
mod track;
mod track_keys;

use std::{
    panic::{RefUnwindSafe, UnwindSafe},
    sync::Arc,
};

use bevy_ecs::world::World;
use course::{Course, Forks};

use crate::{ActiveCourse, Car, Command, State, rules::rulebook};
pub use skill::Skill;
use track::TrackDriver;

/// Gives the commands that drive a simulation, one tick at a time.
#[derive(Clone)]
pub struct Autopilot {
    settings: PilotSettings,
    /// Each driver is made when it is first needed, and again if the course or its rules change.
    freeway: Option<Box<dyn FreewayDriver>>,
    track: Option<TrackDriver>,
}

#[derive(Clone)]
pub(crate) struct PilotSettings {
    pub forks: Forks,
    /// Ticks from a decision until it reaches the controls.
    pub reaction_ticks: u32,
    /// The race time at which to finish, if the autopilot is not to go as fast as it can.
    pub finish_at: Option<f64>,
    /// The modelled driver that it stands in for.
    pub skill: Option<Skill>,
    /// Whether it leaves all the room that it can, and does not look for feats.
    pub keeps_clear: bool,
    /// Whether it leaves the boost alone.
    pub saves_boost: bool,
}

/// Drives through the traffic of one version of the rules. [`Autopilot`] is public, and keeps its
/// auto traits through the bounds here.
pub(crate) trait FreewayDriver: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The course that it was made for.
    fn course(&self) -> &Arc<Course>;
    fn command(&mut self, world: &World, settings: &PilotSettings) -> Command;
    fn boxed_clone(&self) -> Box<dyn FreewayDriver>;
}

impl Clone for Box<dyn FreewayDriver> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
}

impl Autopilot {
    /// An autopilot that takes these sides at the forks, and goes as fast as it can.
    pub fn new(forks: Forks) -> Self {
        let settings = PilotSettings {
            forks,
            reaction_ticks: 0,
            finish_at: None,
            skill: None,
            keeps_clear: false,
            saves_boost: false,
        };
        Self { settings, freeway: None, track: None }
    }

    /// Makes it act this many ticks after it decides, on the freeway.
    pub fn with_reaction(mut self, ticks: u32) -> Self {
        self.settings.reaction_ticks = ticks;
        self
    }

    /// Makes it a modelled driver: one with keys, a person's lag and only the screen to go by.
    /// On the freeway of rules 2 it has no effect.
    pub fn with_skill(mut self, skill: Skill) -> Self {
        self.settings.skill = Some(skill);
        self
    }

    /// The modelled driver that it is, if it is one.
    pub fn skill(&self) -> Option<Skill> {
        self.settings.skill
    }

    /// Makes it leave all the room that it can. From rules 3 on, it otherwise looks for feats.
    pub fn keeping_clear(mut self) -> Self {
        self.settings.keeps_clear = true;
        self
    }

    /// Makes it leave the boost alone.
    pub fn without_boost(mut self) -> Self {
        self.settings.saves_boost = true;
        self
    }

    /// Holds it back, so that it finishes a sprint or a time trial at this race time.
    pub fn finishing_at(mut self, seconds: f64) -> Self {
        self.settings.finish_at = Some(seconds);
        self
    }

    /// The command for the next tick of the simulation in `world`.
    pub fn command(&mut self, world: &World) -> Command {
        let course = &world.resource::<ActiveCourse>().0;
        if let Some(race) = course.race() {
            let spec = world.resource::<State>().car.spec;
            self.track.take_if(|driver| !driver.is_for(course, spec));
            let new_driver = || TrackDriver::new(course, race, spec, self.settings.skill);
            let driver = self.track.get_or_insert_with(new_driver);
            driver.command(world, race, &self.settings)
        } else {
            self.freeway.take_if(|driver| !driver.course().is_same_as(course));
            let new_driver = || rulebook(course.rules()).freeway_driver(course.clone());
            self.freeway.get_or_insert_with(new_driver).command(world, &self.settings)
        }
    }
}

/// A command that steers as asked, and works the pedals to bring the car to `speed`. Each pedal
/// is rounded to one of `pedal_steps`, because fewer changes make a smaller run file.
pub(crate) fn drive_at(car: &Car, steer: f64, speed: f64, pedal_steps: f64) -> Command {
    let shortfall = speed - car.speed;
    let throttle = if speed >= car.spec.top_speed_mps {
        1.0
    } else {
        car.spec.drag(car.speed) / car.pull(car.speed) + shortfall
    };
    let brake = if car.speed > 0.5 { -shortfall / 2.0 - 0.5 } else { 0.0 };
    let round = |travel: f64| libm::round(travel * pedal_steps) / pedal_steps;
    Command::new(steer, round(throttle), round(brake))
}
