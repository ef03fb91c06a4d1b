//! Measurements of the game's own mix.

use nightlane_sound::{CarSound, Mixer, Neighbour, Offline, Room, SAMPLE_RATE, music};

fn mixer(room: Room) -> Mixer<Offline> {
    let mut mixer = Mixer::open().unwrap();
    mixer.set_room(room);
    mixer.render(0.2);
    mixer
}

fn driving(speed: f32, throttle: f32) -> CarSound {
    let mut car = CarSound::default();
    (car.volume, car.speed, car.throttle) = (1.0, speed, throttle);
    car
}

fn decibels(samples: &[f32]) -> f32 {
    10.0 * (samples.iter().map(|x| x * x).sum::<f32>() / samples.len() as f32).log10()
}

fn steady(car: CarSound, room: Room) -> Vec<f32> {
    let mut mixer = mixer(room);
    mixer.set_car(car);
    mixer.render(3.0);
    mixer.render(2.0)
}

/// Measures RT60 by Schroeder's backward integral, from its fall between -5 and -35 dB.
fn decay_seconds(room: Room) -> f64 {
    let mut mixer = mixer(room);
    assert!(mixer.clap());
    mixer.render(0.01);
    let tail = mixer.render(6.0);
    let total: f64 = tail.iter().map(|x| f64::from(x * x)).sum();
    let time_to = |decibels: f64| {
        let mut left = total;
        let index = tail.iter().position(|x| {
            left -= f64::from(x * x);
            left < total * 10.0_f64.powf(decibels / 10.0)
        });
        index.unwrap() as f64 / f64::from(2 * SAMPLE_RATE)
    };
    2.0 * (time_to(-35.0) - time_to(-5.0))
}

#[test]
fn each_room_has_its_decay() {
    let [open, deck, tunnel] =
        [(0.0, 0.0), (0.0, 1.0), (1.0, 0.0)].map(|(t, d)| decay_seconds(Room::sheltered(t, d)));
    println!("RT60: open {open:.2} s, under a deck {deck:.2} s, tunnel {tunnel:.2} s");
    assert!(open < 0.4 && (0.8..1.2).contains(&deck) && tunnel >= 2.5);
}

#[test]
fn it_is_louder_with_speed_load_slip_and_a_tunnel() {
    let (open, tunnel) = (Room::sheltered(0.0, 0.0), Room::sheltered(1.0, 0.0));
    let mut sliding = driving(80.0, 1.0);
    sliding.slip = 1.0;
    let levels =
        [driving(0.0, 0.0), driving(40.0, 0.0), driving(40.0, 1.0), driving(80.0, 1.0), sliding]
            .map(|car| decibels(&steady(car, open)));
    let in_tunnel = decibels(&steady(driving(80.0, 1.0), tunnel));
    println!("{levels:?}, in a tunnel {in_tunnel}");
    assert!(levels.is_sorted() && in_tunnel > levels[3] + 1.0);
    assert!([levels[2], levels[3], in_tunnel].iter().all(|level| (-24.0..-14.0).contains(level)));
}

#[test]
fn the_engine_fires_four_times_a_turn() {
    // Half of first gear's speed is 3,500 rpm.
    let samples = steady(driving(9.5, 0.8), Room::sheltered(0.0, 0.0));
    let strength = |hertz: f32| {
        let phases = (0..).map(|i| std::f32::consts::TAU * hertz * i as f32 / SAMPLE_RATE as f32);
        let (re, im) = (samples.iter().step_by(2).take(9600).zip(phases))
            .fold((0.0, 0.0), |(re, im), (x, phase)| (re + x * phase.cos(), im + x * phase.sin()));
        f32::hypot(re, im)
    };
    let loudest = (10..120)
        .map(|i| i as f32 * 5.0)
        .max_by(|a, b| strength(*a).total_cmp(&strength(*b)))
        .unwrap();
    assert!((loudest - 3500.0 / 15.0).abs() <= 5.0, "{loudest} Hz");
}

#[test]
fn the_worst_moment_does_not_clip() {
    let mut mixer = mixer(Room::sheltered(1.0, 0.0));
    let mut car = driving(80.0, 1.0);
    (car.slip, car.scrape, car.rumble) = (1.0, 1.0, 1.0);
    mixer.play_music(music::compose(1, style()), 0.0);
    mixer.set_music_levels([1.0; 4], 0.0);
    for _ in 0..20 {
        car.knocks += 40.0;
        mixer.set_car(car);
        assert!(mixer.render(0.3).iter().all(|x| x.abs() < 0.95));
    }
}

#[test]
fn a_change_of_room_does_not_click() {
    let mut mixer = mixer(Room::sheltered(0.0, 0.0));
    mixer.set_car(driving(10.0, 0.3));
    let steepest =
        |samples: Vec<f32>| samples.windows(3).map(|x| (x[2] - x[0]).abs()).fold(0.0, f32::max);
    let before = steepest(mixer.render(3.0));
    for tunnel in [1.0, 0.0] {
        mixer.set_room(Room::sheltered(tunnel, 0.0));
        assert!(steepest(mixer.render(0.1)) < 1.3 * before);
        mixer.render(2.0);
    }
}

#[test]
fn a_siren_on_the_right_is_heard_there_and_falls_as_it_is_passed() {
    // Both are heard at the same instant of the wail, from the same distance ahead and behind.
    let [approaching, leaving] = [60.0, -60.0].map(|ahead| {
        let (mut mixer, mut car, mut siren) =
            (mixer(Room::sheltered(0.0, 0.0)), driving(0.0, 0.0), Neighbour::default());
        (siren.id, siren.ahead, siren.right, siren.siren, siren.listener_speed) =
            (1, ahead, 20.0, true, 40.0);
        (car.damage, car.neighbours[3]) = (0.99, siren);
        mixer.set_car(car);
        mixer.render(0.1);
        mixer.render(0.1)
    });
    let strength = |samples: &[f32], ear: usize, hertz: f32| {
        let phases = (0..).map(|i| std::f32::consts::TAU * hertz * i as f32 / SAMPLE_RATE as f32);
        let sum = samples[ear..]
            .iter()
            .step_by(2)
            .zip(phases)
            .fold((0.0, 0.0), |(re, im), (x, phase)| (re + x * phase.cos(), im + x * phase.sin()));
        f32::hypot(sum.0, sum.1)
    };
    let pitch = |samples: &[f32]| {
        (100..200)
            .map(|i| i as f32 * 5.0)
            .max_by(|a, b| strength(samples, 1, *a).total_cmp(&strength(samples, 1, *b)))
            .unwrap()
    };
    let (high, low) = (pitch(&approaching), pitch(&leaving));
    assert!(
        (high / low - (343.0 + 38.0) / (343.0 - 38.0)).abs() < 0.04,
        "{high} Hz, then {low} Hz"
    );
    assert!(strength(&approaching, 1, high) > 1.3 * strength(&approaching, 0, high));
}

#[test]
fn a_crash_is_loud_and_leaves_a_dead_engine() {
    let (mut mixer, mut car) = (mixer(Room::sheltered(0.0, 0.0)), driving(60.0, 1.0));
    mixer.set_car(car);
    let before = decibels(&mixer.render(1.0));
    (car.knocks, car.damage) = (50.0, 1.0);
    mixer.set_car(car);
    let crash = decibels(&mixer.render(0.4));
    mixer.render(8.0);
    assert!(
        crash > before + 4.0 && decibels(&mixer.render(1.0)) < before - 20.0,
        "{before} {crash}"
    );
}

fn style() -> music::Style {
    music::Style::new(108.0, [0, 2, 3, 5, 7, 8, 10], 0.85, 1.0)
}

#[test]
fn the_music_loops_with_no_click_builds_with_the_driving_and_stays_out_of_the_reverb() {
    let piece = music::compose(42, style());
    for layer in &piece {
        let steepest = layer
            .frames
            .windows(2)
            .map(|pair| (pair[1].left - pair[0].left).abs())
            .fold(0.0, f32::max);
        let seam = (layer.frames[0].left - layer.frames[layer.frames.len() - 1].left).abs();
        assert!(layer.frames.len() == piece[0].frames.len() && seam < steepest / 2.0);
    }
    let heard = |speed: f32, combo: f32, tunnel: f64| {
        let mut mixer = mixer(Room::sheltered(tunnel, 0.0));
        mixer.play_music(piece.clone(), 0.0);
        mixer.set_music_levels(music::levels(speed, combo), 0.0);
        mixer.render(4.0)
    };
    let levels = [(0.0, 1.0), (35.0, 1.0), (65.0, 1.0), (65.0, 4.0)]
        .map(|(speed, combo)| decibels(&heard(speed, combo, 0.0)));
    println!("{levels:?}");
    assert!(levels.windows(2).all(|pair| pair[1] > pair[0] + 0.1) && levels[3] > -28.0);
    assert_eq!(heard(65.0, 4.0, 0.0), heard(65.0, 4.0, 1.0));
}
