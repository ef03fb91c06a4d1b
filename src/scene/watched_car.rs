//! Many of the scene's systems read the same facts about the player's car.

use bevy::{ecs::system::SystemParam, prelude::*};
use sim::{Command, Footing};

use crate::play::{CarPose, Impacts};

#[derive(SystemParam)]
pub struct WatchedCar<'w> {
    pub state: Res<'w, sim::State>,
    pub command: Res<'w, Command>,
    pub footing: Res<'w, Footing>,
    pub pose: Res<'w, CarPose>,
    pub impacts: Res<'w, Impacts>,
}
