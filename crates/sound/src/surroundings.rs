//! Makes all of the car's sounds but the engine: tyres, wind, rumble strips, scrapes and knocks.

use crate::{
    CarSound,
    dsp::{Noise, Resonator, glide},
};

/// The tyres and the wind are at their loudest at this speed, in m/s.
const FULL_SPEED: f32 = 80.0;
/// A rumble strip's ribs are this many metres apart.
const RIB_SPACING: f32 = 0.75;
/// A deck's joints are this many metres apart.
const JOINT_SPACING: f32 = 36.0;
/// The car's axles are this many metres apart.
const WHEELBASE: f32 = 2.74;

/// What one ear hears. Each ear has its own noise, which makes the sound wide.
pub(crate) struct Surroundings {
    noise: Noise,
    spray: Resonator,
    roar: Resonator,
    wind: Resonator,
    squeal: [Resonator; 2],
    metal: [Resonator; 3],
    body: Resonator,
    gust: f32,
    rib: f32,
    /// The car has gone this many metres since the last joint.
    since_joint: f32,
    knock: f32,
    /// This is the long tail of a heavy hit, in which panels fold and glass lands.
    wreckage: f32,
    glass: Resonator,
}

impl Surroundings {
    pub(crate) fn new(seed: u32) -> Self {
        Self {
            noise: Noise::new(seed),
            spray: Resonator::default(),
            roar: Resonator::default(),
            wind: Resonator::default(),
            squeal: Default::default(),
            metal: Default::default(),
            body: Resonator::default(),
            gust: 0.0,
            rib: 0.0,
            since_joint: 0.0,
            knock: 0.0,
            wreckage: 0.0,
            glass: Resonator::default(),
        }
    }

    /// Retunes the filters for a block of samples. `blow` is the speed in m/s that knocks have
    /// taken since the last block.
    pub(crate) fn prepare(&mut self, car: &CarSound, blow: f32, dt: f32) {
        let pace = car.speed / FULL_SPEED;
        self.gust += 0.02 * (self.noise.next() * 4.0 - self.gust);
        self.spray.tune(1900.0 + 1800.0 * pace, 0.7, dt);
        self.roar.tune(110.0 + 190.0 * pace, 0.8, dt);
        self.wind.tune((260.0 + 620.0 * pace) * (1.0 + 0.4 * self.gust), 1.1, dt);
        for (resonator, hertz) in self.squeal.iter_mut().zip([920.0, 1410.0]) {
            resonator.tune(hertz * (1.0 + 0.12 * car.slip + 0.04 * self.gust), 38.0, dt);
        }
        for (resonator, hertz) in self.metal.iter_mut().zip([640.0, 1730.0, 3150.0]) {
            resonator.tune(hertz * (0.85 + 0.3 * pace), 7.0, dt);
        }
        self.body.tune(72.0, 2.0, dt);
        self.knock = (self.knock + blow / 6.0).min(1.5);
        self.wreckage = (self.wreckage + (blow - 8.0).max(0.0) / 30.0).min(1.0);
        self.glass.tune(5200.0 + 2400.0 * self.noise.next(), 30.0, dt);
    }

    pub(crate) fn next(&mut self, car: &CarSound, dt: f32) -> f32 {
        let pace = car.speed / FULL_SPEED;
        let [a, b, c] = [(); 3].map(|()| self.noise.next());
        let patter = if b > 0.9985 { 0.5 } else { 0.012 };
        let tyres = (0.075 * pace + car.rain * (patter + 0.04 * pace)) * self.spray.band(a)
            + 0.8 * pace.sqrt() * self.roar.low(b);
        let wind = 0.42 * pace * pace * self.wind.band(c);
        let moving = (4.0 * pace).min(1.0);
        let squeal =
            1.7 * car.slip * moving * self.squeal.iter_mut().map(|ring| ring.band(a)).sum::<f32>();

        self.rib = (self.rib + car.speed / RIB_SPACING * dt).fract();
        let ribs = 0.55 * car.rumble * moving * (self.rib - 0.5);
        self.since_joint = (self.since_joint + car.speed * dt) % JOINT_SPACING;
        let on_joint =
            self.since_joint < 0.4 || (WHEELBASE..WHEELBASE + 0.4).contains(&self.since_joint);
        let ribs = ribs + 0.2 * car.joints * moving * f32::from(on_joint);
        let knock = glide(&mut self.knock, 0.0, 0.11, dt);
        let wreckage = glide(&mut self.wreckage, 0.0, 0.6, dt);
        let shards =
            self.glass.band(if a > 1.0 - 0.004 * wreckage { 22.0 * wreckage } else { 0.0 });
        // A loose panel flaps in step with the ribs, so it flaps faster as the car speeds up.
        let rattle = 0.5 * car.damage * moving * f32::from(self.rib < 0.2);
        // Cubing noise leaves its peaks, which is the grit of concrete on steel.
        let grind = (1.2 * car.scrape * moving + 1.5 * knock + 1.6 * wreckage + rattle) * b * b * b;
        let metal: f32 = self.metal.iter_mut().map(|ring| ring.band(grind)).sum();
        tyres + wind + squeal + metal + shards + self.body.low(ribs + 9.0 * (knock + wreckage) * c)
    }
}
