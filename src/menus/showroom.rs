//! Tells the scene which car the garage shows.

use bevy::prelude::*;

use super::{Menu, Screen, change_backdrop};
use crate::{
    play::{Seat, Session, Showroom},
    save::Settings,
};

/// When the garage closes, the drive behind the title begins again in the car that was chosen.
pub fn follow_garage(world: &mut World) {
    let is_open = world.resource::<Menu>().top() == Some(&Screen::Garage);
    let car = is_open.then_some(world.resource::<Settings>().car);
    let has_closed = world.resource_mut::<Showroom>().set_if_neq(Showroom { car }) && !is_open;
    let plan = &world.resource::<Session>().plan;
    if has_closed
        && matches!(plan.seat, Seat::Showcase)
        && plan.clone().in_own_car(world.resource()).setup != plan.setup
    {
        let setup = plan.setup.clone();
        change_backdrop(world, setup);
    }
}
