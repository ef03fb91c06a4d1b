//! `cars`: the cars that can be chosen.

use serde::Serialize;
use sim::{CarModel, Strengths};

use super::{args::List, output};
use crate::{failure::Failure, format::Units};

/// Its fields are the keys of `cars --json`. Lengths are metres, and the speed is m/s.
#[derive(Serialize)]
struct CarReport {
    name: &'static str,
    title: &'static str,
    description: &'static str,
    top_speed: f64,
    length: f64,
    width: f64,
    strengths: Strengths,
}

pub fn cars(args: List) -> Result<(), Failure> {
    for car in CarModel::ALL {
        let report = CarReport {
            name: car.name(),
            title: car.title(),
            description: car.description(),
            top_speed: car.top_speed(),
            length: 2.0 * car.half_length(),
            width: 2.0 * car.half_width(),
            strengths: car.strengths(),
        };
        if args.json {
            output::say(serde_json::to_string(&report).map_err(Failure::new)?);
        } else {
            let CarReport { name, description, top_speed, width, .. } = report;
            let (speed, unit) = Units::Kmh.speed(top_speed);
            output::say(format_args!(
                "{name:8}{speed:.0} {unit}  {width:.2} m wide  {description}"
            ));
        }
    }
    Ok(())
}
