//! The four cars. Each is the coupé of rules 2, with the numbers of its own record put in.

use std::sync::LazyLock;

use serde::Deserialize;

use super::boost::BOOST;
use crate::{CarModel, Engine, car::CarSpec};

/// The freeway's crests are built to hold a car down at this speed, in m/s.
const CREST_SPEED: f64 = 80.0;
/// With this little traction in m/s², a shoulder is no quicker than the traffic beside it.
const SHOULDER_PULL: f64 = 2.1;
/// A damaged car loses this share of its power and of its grip, at most.
const WEAR: f64 = 0.12;

/// The fields that [`CarSpec`] also has mean the same there.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CarRecord {
    pub title: String,
    pub description: String,
    pub engine: Engine,
    pub half_width_m: f64,
    pub half_length_m: f64,
    pub top_speed_mps: f64,
    launch_mps2: f64,
    pub power_w_per_kg: f64,
    drag_per_m: f64,
    brake_mps2: f64,
    pub grip_mps2: f64,
    /// The fastest that a lane's pull carries it across. All its steering is scaled to match.
    pub lane_change_mps: f64,
    /// The share by which its grip is greater on the freeway, which starts a change more sharply.
    freeway_grip_gain: f64,
    drift_scrub_mps2_per_rad: f64,
    /// The damage of every hit is divided by this. Below 0.6, one hit could wreck the car.
    pub toughness: f64,
    /// How long a full store of boost lasts.
    pub boost_seconds: f64,
}

pub(crate) fn record(model: CarModel) -> &'static CarRecord {
    static RECORDS: LazyLock<[CarRecord; 4]> = LazyLock::new(|| {
        [
            content::embedded!("rules/v3/cars/vesper.ron"),
            content::embedded!("rules/v3/cars/wren.ron"),
            content::embedded!("rules/v3/cars/bison.ron"),
            content::embedded!("rules/v3/cars/lancet.ron"),
        ]
    });
    &RECORDS[model as usize]
}

pub(super) fn spec(model: CarModel) -> &'static CarSpec {
    static SPECS: LazyLock<Vec<CarSpec>> =
        LazyLock::new(|| CarModel::ALL.iter().map(|model| record(*model).to_spec()).collect());
    &SPECS[model as usize]
}

impl CarRecord {
    fn to_spec(&self) -> CarSpec {
        let mut spec = CarSpec {
            half_width_m: self.half_width_m,
            half_length_m: self.half_length_m,
            top_speed_mps: self.top_speed_mps,
            launch_mps2: self.launch_mps2,
            power_w_per_kg: self.power_w_per_kg,
            drag_per_m: self.drag_per_m,
            brake_mps2: self.brake_mps2,
            grip_mps2: self.grip_mps2,
            lift_ends_mps: Some(CREST_SPEED),
            shoulder_pull_mps2: Some(SHOULDER_PULL),
            boost: Some(BOOST.effect),
            ..content::embedded!("rules/v2/car.ron")
        };
        let quickness = (self.lane_change_mps / spec.magnetism.sideways_mps).sqrt();
        spec.magnetism.sideways_mps = self.lane_change_mps;
        spec.magnetism.omega_per_s *= quickness;
        spec.steering.sideways_mps *= quickness;
        spec.steering.grip_gain = self.freeway_grip_gain;
        spec.drift.scrub_mps2_per_rad = self.drift_scrub_mps2_per_rad;
        (spec.wear.power_lost, spec.wear.grip_lost) = (WEAR, WEAR);
        spec
    }
}
