//! These tests photograph the cars, the showroom and the lamps with the real renderer.

use course::{Place, Rules};
use road::Side;
use sim::{CarModel, Terms};

use super::*;
use crate::{
    offscreen::{Framing, Offscreen},
    play::{CarPlaced, Seat, Showroom, ViewReady, Viewpoint},
    save::{Paint, Quality},
};

const SIZE: UVec2 = UVec2::new(160, 90);

fn posed(car: CarModel) -> Plan {
    let terms = Terms::from(Mode::Cruise).with_traffic(false).with_car(car);
    let setup = setup(Mode::Cruise).with_rules(Rules::V3).with_terms(terms);
    Plan { setup, seat: Seat::Posed, ghosts: Vec::new() }
}

fn open(car: CarModel) -> Offscreen {
    let quality = Some(Quality::Low);
    let framing = Framing { size: Some(SIZE), quality, viewpoint: Viewpoint::Chase, hud: false };
    Offscreen::open(posed(car), None, framing).unwrap()
}

/// Makes a change, waits until it is drawn, and returns the picture's bytes.
fn picture_after(offscreen: &mut Offscreen, change: impl FnOnce(&mut World)) -> Vec<u8> {
    change(offscreen.app.world_mut());
    offscreen.advance(Duration::ZERO);
    while !offscreen.app.world().resource::<ViewReady>().0 {
        offscreen.advance(Duration::ZERO);
    }
    offscreen.advance(Duration::ZERO);
    offscreen.photograph().unwrap().data.unwrap()
}

/// Lists the pixels at which two pictures clearly differ.
fn differences(a: &[u8], b: &[u8]) -> Vec<UVec2> {
    let pairs = (0..).zip(a.chunks(4).zip(b.chunks(4)));
    let differing = pairs.filter(|(_, (a, b))| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > 24));
    differing.map(|(index, _)| UVec2::new(index % SIZE.x, index / SIZE.x)).collect()
}

#[test]
fn the_run_s_car_is_drawn_whatever_the_garage_has_chosen_and_mends_to_look_as_new() {
    let mut offscreen = open(CarModel::Vesper);
    let mut pictures: Vec<Vec<u8>> = Vec::new();
    for &car in CarModel::ALL {
        let picture = picture_after(&mut offscreen, |world| {
            world.resource_mut::<Settings>().paint = Paint::Jade;
            play::begin(world, posed(car));
        });
        assert!(pictures.iter().all(|other| differences(other, &picture).len() > 60), "{car}");
        pictures.push(picture);
    }
    let [sound, damaged, mended] = [0.0, 0.7, 1e-4].map(|damage| {
        picture_after(&mut offscreen, |world| {
            world.resource_mut::<sim::State>().car.damage = damage
        })
    });
    assert!(differences(&sound, &damaged).len() > 20);
    assert_eq!(differences(&sound, &mended).len(), 0);
}

#[test]
fn the_showroom_paints_its_car_beside_the_menu_and_gives_the_road_back() {
    let mut offscreen = open(CarModel::Vesper);
    let mut show = |car: Option<CarModel>, paint: Paint| {
        picture_after(&mut offscreen, |world| {
            world.resource_mut::<Showroom>().car = car;
            world.resource_mut::<Settings>().paint = paint;
        })
    };
    let road = show(None, Paint::Works);
    for &car in CarModel::ALL {
        let painted = differences(&show(Some(car), Paint::Works), &show(Some(car), Paint::Violet));
        let is_in_place = |pixel: &UVec2| (SIZE.x * 2 / 5..SIZE.x - 1).contains(&pixel.x);
        assert!(painted.len() > 400 && painted.iter().all(is_in_place), "{car}: {}", painted.len());
    }
    assert!(show(None, Paint::Works) == road);
}

#[test]
fn the_road_stops_pulsing_when_boost_takes_the_car_past_three_lamps_a_second() {
    let mut offscreen = open(CarModel::Lancet);
    let [flat_out, boosting] = [86.0, 99.0].map(|speed| {
        // The car is placed all along the 60 m from one lamp to the next on the same side.
        let brightness = (0..10).map(|step| {
            let picture = picture_after(&mut offscreen, |world| {
                let Session { course, plan, .. } = world.resource();
                let place = Place { branch: Side::Right, s: 120.0 + 6.0 * f64::from(step) };
                let mut state = sim::State::placed(course, plan.setup.terms, place);
                state.car.speed = speed;
                sim::restore(world, state);
                world.trigger(CarPlaced);
            });
            let near_road = picture[picture.len() * 2 / 3..].chunks(4);
            let count = near_road.len() as f32;
            let luminance = |pixel: &[u8]| Color::srgb_u8(pixel[0], pixel[1], pixel[2]).luminance();
            near_road.map(luminance).sum::<f32>() / count
        });
        let brightness: Vec<f32> = brightness.collect();
        println!("at {speed} m/s: {brightness:?}");
        brightness.iter().copied().fold(0.0, f32::max) - brightness.into_iter().fold(1.0, f32::min)
    });
    assert!(boosting < 0.5 * flat_out, "{boosting} beside {flat_out}");
}
