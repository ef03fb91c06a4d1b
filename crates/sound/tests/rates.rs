//! The mix sounds the same whatever the device's sample rate is.

use std::{cell::RefCell, convert::Infallible, f64::consts::PI, rc::Rc};

use kira::backend::{Backend, Renderer};
use nightlane_sound::{CarSound, Mixer, Room, SAMPLE_RATE};

const OTHER_RATES: [u32; 4] = [44_100, 88_200, 96_000, 192_000];
/// The centres of the octaves that are compared, in hertz.
const OCTAVES: [f64; 7] = [125.0, 250.0, 500.0, 1000.0, 2000.0, 4000.0, 8000.0];

/// A backend at any rate, whose renderer the test can reach.
#[derive(Clone, Default)]
struct Device {
    rate: u32,
    renderer: Rc<RefCell<Option<Renderer>>>,
}

impl Backend for Device {
    type Settings = Device;
    type Error = Infallible;

    fn setup(device: Device, _: usize) -> Result<(Device, u32), Infallible> {
        let rate = device.rate;
        Ok((device, rate))
    }

    fn start(&mut self, renderer: Renderer) -> Result<(), Infallible> {
        self.renderer.replace(Some(renderer));
        Ok(())
    }
}

impl Device {
    fn open(rate: u32) -> (Device, Mixer<Device>) {
        let device = Device { rate, ..Device::default() };
        (device.clone(), Mixer::open_with(device).unwrap())
    }

    /// Returns the left ear's next samples.
    fn render(&self, seconds: f64) -> Vec<f64> {
        let mut samples = vec![0.0; 2 * (seconds * f64::from(self.rate)) as usize];
        let mut renderer = self.renderer.borrow_mut();
        let renderer = renderer.as_mut().unwrap();
        renderer.on_start_processing();
        renderer.process(&mut samples, 2);
        samples.into_iter().step_by(2).map(f64::from).collect()
    }

    /// Returns the level of each octave in the next seconds, in decibels.
    fn spectrum(&self, seconds: f64) -> [f64; OCTAVES.len()] {
        let samples = self.render(seconds);
        OCTAVES.map(|hertz| {
            // One pass would let a loud low octave leak into a quiet high one.
            let band = (0..3).fold(samples.clone(), |band, _| band_pass(band, hertz, self.rate));
            10.0 * (band.iter().map(|x| x * x).sum::<f64>() / band.len() as f64).log10()
        })
    }
}

/// A two-pole filter whose band is `hertz / 2` wide at any sample rate.
fn band_pass(samples: Vec<f64>, hertz: f64, rate: u32) -> Vec<f64> {
    let angle = 2.0 * PI * hertz / f64::from(rate);
    let width = (angle / 4.0).tan();
    let (mut inputs, mut outputs) = ([0.0; 2], [0.0; 2]);
    let filter = |input: f64| {
        let output = (width * (input - inputs[1]) + 2.0 * angle.cos() * outputs[0]
            - (1.0 - width) * outputs[1])
            / (1.0 + width);
        (inputs, outputs) = ([input, inputs[0]], [output, outputs[0]]);
        output
    };
    samples.into_iter().map(filter).collect()
}

fn car(change: impl FnOnce(&mut CarSound)) -> CarSound {
    let mut car = CarSound::default();
    car.volume = 1.0;
    change(&mut car);
    car
}

/// Fails if an octave at another rate is more than `limit` decibels from its level at 48 kHz.
fn assert_alike(name: &str, limit: f64, spectrum: impl Fn(u32) -> [f64; OCTAVES.len()]) {
    let usual = spectrum(SAMPLE_RATE);
    assert!(usual.iter().all(|level| level.is_finite()), "{name} is silent");
    for rate in OTHER_RATES {
        let other = spectrum(rate);
        let worst = usual.iter().zip(other).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
        println!("{name} at {rate} Hz: {worst:.2} dB");
        assert!(worst < limit, "{name} at {rate} Hz: {other:.1?}, not {usual:.1?}");
    }
}

#[test]
fn every_voice_has_the_same_spectrum_at_any_rate() {
    let voices = [
        ("the engine", car(|car| car.throttle = 1.0)),
        ("wind and tyres", car(|car| car.speed = 80.0)),
        ("rain", car(|car| car.rain = 1.0)),
        ("a slide", car(|car| (car.speed, car.slip) = (30.0, 1.0))),
        ("a scrape", car(|car| (car.speed, car.scrape) = (30.0, 1.0))),
        ("ribs and joints", car(|car| (car.speed, car.rumble, car.joints) = (30.0, 1.0, 1.0))),
        ("a crash", car(|car| (car.knocks, car.damage) = (50.0, 1.0))),
        (
            "a lorry with a siren",
            car(|car| {
                let lorry = &mut car.neighbours[0];
                (lorry.id, lorry.right, lorry.heavy, lorry.siren) = (1, -3.0, true, true);
                (lorry.speed, lorry.listener_speed) = (40.0, 40.0);
            }),
        ),
    ];
    for (name, car) in voices {
        assert_alike(name, 0.5, |rate| {
            let (device, mut mixer) = Device::open(rate);
            mixer.set_car(car);
            device.spectrum(1.5)
        });
    }
}

#[test]
fn an_echo_is_as_bright_at_any_rate() {
    const CRASHES: u8 = 8;
    for (name, tunnel, deck) in [("a tunnel", 1.0, 0.0), ("a deck", 0.0, 1.0)] {
        assert_alike(name, 1.5, |rate| {
            let (device, mut mixer) = Device::open(rate);
            mixer.set_room(Room::sheltered(tunnel, deck));
            // Each echo is a matter of chance, so the echoes of several crashes are averaged.
            let mut mean = [0.0; OCTAVES.len()];
            for crash in 1..=CRASHES {
                let knocks = 50.0 * f32::from(crash);
                mixer.set_car(car(|car| (car.knocks, car.damage) = (knocks, 1.0)));
                device.render(0.3);
                // Once the car has faded, only its echo is left.
                mixer.set_car(car(|car| (car.knocks, car.damage, car.volume) = (knocks, 1.0, 0.0)));
                device.render(0.2);
                for (mean, level) in mean.iter_mut().zip(device.spectrum(0.3)) {
                    *mean += level / f64::from(CRASHES);
                }
            }
            mean
        });
    }
}
