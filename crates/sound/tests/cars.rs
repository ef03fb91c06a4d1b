//! Measurements of each car's engine, and of boost.

use std::f32::consts::TAU;

use nightlane_sound::{CarSound, Cue, EngineSound, Mixer, Offline, Room, SAMPLE_RATE, music};

/// Each is a number of cylinders, the rpm of a gear change, and a top speed.
const ENGINES: [(u8, f32, f32); 4] =
    [(8, 7000.0, 80.0), (3, 8200.0, 75.0), (8, 5600.0, 78.0), (10, 8800.0, 86.0)];

fn flat_out(engine: EngineSound, speed: f32) -> (Mixer<Offline>, CarSound) {
    let (mut mixer, mut car) = (Mixer::open().unwrap(), CarSound::default());
    (car.volume, car.speed, car.throttle, car.engine) = (1.0, speed, 1.0, engine);
    mixer.set_car(car);
    mixer.render(3.0);
    (mixer, car)
}

fn decibels(samples: &[f32]) -> f32 {
    10.0 * (samples.iter().map(|x| x * x).sum::<f32>() / samples.len() as f32).log10()
}

fn strength(samples: &[f32], hertz: f32) -> f32 {
    let phases = (0..).map(|i| TAU * hertz * i as f32 / SAMPLE_RATE as f32);
    let (re, im) = (samples.iter().step_by(2).zip(phases))
        .fold((0.0, 0.0), |(re, im), (x, phase)| (re + x * phase.cos(), im + x * phase.sin()));
    f32::hypot(re, im)
}

#[test]
fn each_engine_fires_at_its_own_rate_and_still_rises_with_boost_in_top_gear() {
    for (cylinders, shift_rpm, top_speed) in ENGINES {
        for pace in [1.0, 1.15] {
            let engine = EngineSound::new(cylinders, shift_rpm, top_speed);
            let samples = flat_out(engine, pace * top_speed).0.render(0.5);
            let firing = shift_rpm * pace * 80.0 / 86.0 * f32::from(cylinders) / 120.0;
            let beside = [0.93, 1.07].map(|off| strength(&samples, off * firing));
            let tone = strength(&samples, firing);
            assert!(tone > 4.0 * beside[0].max(beside[1]), "{engine:?}: {tone} beside {beside:?}");
        }
    }
}

#[test]
fn all_engines_are_about_as_loud() {
    for speed in [15.0, 40.0, 70.0] {
        let levels = ENGINES.map(|(cylinders, rpm, top)| {
            decibels(&flat_out(EngineSound::new(cylinders, rpm, top), speed).0.render(1.0))
        });
        println!("at {speed} m/s: {levels:?}");
        assert!(levels.iter().all(|level| (level - levels[0]).abs() < 3.0));
    }
}

#[test]
fn an_impossible_engine_still_makes_a_sound() {
    for number in [0.0, -1.0, f32::NAN, f32::INFINITY] {
        let samples = flat_out(EngineSound::new(0, number, number), 50.0).0.render(0.2);
        assert!((-40.0..-6.0).contains(&decibels(&samples)), "{number}");
    }
}

#[test]
fn boost_has_an_onset_is_louder_while_it_lasts_and_then_goes() {
    let (mut mixer, mut car) = flat_out(EngineSound::default(), 75.0);
    let before = decibels(&mixer.render(1.0));
    car.boost = 1.0;
    mixer.set_car(car);
    let onset = decibels(&mixer.render(0.12));
    mixer.render(1.0);
    let during = decibels(&mixer.render(1.0));
    car.boost = 0.0;
    mixer.set_car(car);
    mixer.render(1.5);
    let after = decibels(&mixer.render(1.0));
    println!("{before} dB, then {onset}, {during} and {after}");
    assert!(onset > before + 2.5 && during > before + 2.0 && (after - before).abs() < 0.7);
}

#[test]
fn boosting_through_a_tunnel_with_music_and_a_cue_does_not_clip() {
    let piece = music::compose(1, music::Style::new(108.0, [0, 2, 3, 5, 7, 8, 10], 0.85, 1.0));
    let peak =
        |cue: &Cue| cue.synthesise().frames.iter().map(|it| it.left.abs()).fold(0.0, f32::max);
    let new_cues = Cue::ALL.iter().skip_while(|cue| **cue != Cue::Slingshot);
    let loudest_cue = new_cues.map(peak).fold(0.0, f32::max);
    for (cylinders, rpm, top_speed) in ENGINES {
        let (mut mixer, mut car) =
            flat_out(EngineSound::new(cylinders, rpm, top_speed), 1.15 * top_speed);
        mixer.set_room(Room::sheltered(1.0, 0.0));
        mixer.play_music(piece.clone(), 0.0);
        mixer.set_music_levels([1.0; 4], 0.0);
        for step in 0..12 {
            car.boost = f32::from(step % 4 > 0);
            mixer.set_car(car);
            assert!(mixer.render(0.4).iter().all(|x| x.abs() + loudest_cue < 1.0));
        }
    }
}
