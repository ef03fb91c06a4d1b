//! Choosing a car and its paint. What is shown is what is chosen.

use bevy::prelude::*;
use sim::CarModel;

use crate::{
    menus::{Bar, Item, Layout, Page, page::cycle},
    save::{Paint, Settings},
};

pub fn garage(&Settings { car, paint, .. }: &Settings) -> Page {
    let items = [
        Item::dial("Car", car.title(), move |world, step| {
            world.resource_mut::<Settings>().car = cycle(CarModel::ALL, car, step);
        })
        .help("All cars share their records. A lesson has its own car, and Classic has the coupé."),
        Item::dial("Paint", paint.name(), move |world, step| {
            world.resource_mut::<Settings>().paint = cycle(&Paint::ALL, paint, step);
        })
        .help("Works is each car's own colour."),
    ];
    let strengths = car.strengths();
    let bars = [
        ("Speed", strengths.speed),
        ("Pull", strengths.pull),
        ("Grip", strengths.grip),
        ("Agility", strengths.agility),
        ("Toughness", strengths.toughness),
        ("Boost", strengths.boost),
    ];
    let number = 1 + CarModel::ALL.iter().take_while(|other| **other != car).count();
    Page {
        layout: Layout::Garage,
        kicker: format!("Garage  ·  {number} of {}", CarModel::ALL.len()),
        note: car.description().into(),
        bars: bars.map(|(name, share)| Bar { name, share }).into(),
        ..Page::column(car.title(), items)
    }
}
