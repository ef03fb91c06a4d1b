//! Everything but the engine: tyres, wind, rumble strips, scrapes and knocks.

use crate::{
    CarSound,
    dsp::{Noise, Resonator, glide},
};

/// m/s at which tyres and wind are at their loudest.
const FULL_SPEED: f32 = 80.0;
/// Metres between a rumble strip's ribs.
const RIB_SPACING: f32 = 0.75;

/// Metres between a deck's joints, and between the car's axles.
const JOINT_SPACING: f32 = 36.0;
const WHEELBASE: f32 = 2.74;

/// One ear's worth. Two with their own noise make it wide.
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
    /// Metres since the last joint.
    span: f32,
    knock: f32,
    /// The long tail of a heavy hit: panels folding and glass landing.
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
            span: 0.0,
            knock: 0.0,
            wreckage: 0.0,
            glass: Resonator::default(),
        }
    }

    /// Once a block. `blow` is the speed in m/s lost to knocks since the last.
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
        self.span = (self.span + car.speed * dt) % JOINT_SPACING;
        let on_joint = self.span < 0.4 || (WHEELBASE..WHEELBASE + 0.4).contains(&self.span);
        let ribs = ribs + 0.2 * car.joints * moving * f32::from(on_joint);
        let knock = glide(&mut self.knock, 0.0, 0.11, dt);
        let wreckage = glide(&mut self.wreckage, 0.0, 0.6, dt);
        let shards =
            self.glass.band(if a > 1.0 - 0.004 * wreckage { 22.0 * wreckage } else { 0.0 });
        // A loose panel flaps in step with the ribs, which is to say with the road's speed.
        let rattle = 0.5 * car.damage * moving * f32::from(self.rib < 0.2);
        // Cubing noise leaves its peaks, which is the grit of concrete on steel.
        let grind = (1.2 * car.scrape * moving + 1.5 * knock + 1.6 * wreckage + rattle) * b * b * b;
        let metal: f32 = self.metal.iter_mut().map(|ring| ring.band(grind)).sum();
        tyres + wind + squeal + metal + shards + self.body.low(ribs + 9.0 * (knock + wreckage) * c)
    }
}
