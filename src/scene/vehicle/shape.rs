//! A vehicle's shape, as its RON file gives it. Metres: x right, y up, z toward the tail.

use content::embedded;
use serde::Deserialize;
use sim::Class;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shape {
    pub hulls: Vec<Hull>,
    pub wheels: Wheels,
    pub parts: Vec<Part>,
    /// The right-hand lamps' centres.
    pub tail_light: (f64, f64, f64),
    pub head_light: (f64, f64, f64),
    /// Small red lamps, high up at the back.
    #[serde(default)]
    pub markers: Vec<(f64, f64, f64)>,
    #[serde(default)]
    pub beacon: Option<(f64, f64, f64)>,
}

/// What makes an ordinary shape an emergency vehicle.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Kit {
    parts: Vec<Part>,
    beacon: (f64, f64, f64),
}

impl Shape {
    pub fn of(class: Class) -> Shape {
        match class {
            Class::Coupe => embedded!("assets/vehicles/coupe.ron"),
            Class::Saloon => embedded!("assets/vehicles/saloon.ron"),
            Class::Hatchback => embedded!("assets/vehicles/hatchback.ron"),
            Class::Van => embedded!("assets/vehicles/van.ron"),
            Class::Bus => embedded!("assets/vehicles/bus.ron"),
            Class::Lorry => embedded!("assets/vehicles/lorry.ron"),
            Class::Trailer => embedded!("assets/vehicles/trailer.ron"),
            Class::Ambulance => {
                Shape::of(Class::Van).with(embedded!("assets/vehicles/ambulance.ron"))
            }
            Class::Police => Shape::of(Class::Saloon).with(embedded!("assets/vehicles/police.ron")),
        }
    }

    fn with(mut self, kit: Kit) -> Shape {
        self.parts.extend(kit.parts);
        Shape { beacon: Some(kit.beacon), ..self }
    }
}

/// A painted skin through cross-sections, from the nose back.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hull {
    /// The exponent of each section's superellipse: 2 is round, and 10 is nearly a box.
    pub squareness: f64,
    /// It is black below this height.
    #[serde(default)]
    pub sill: f64,
    #[serde(default)]
    pub glazing: Glazing,
    pub stations: Vec<Station>,
}

#[derive(Deserialize, Clone, Copy)]
#[serde(deny_unknown_fields)]
pub struct Station {
    pub z: f64,
    pub half_width: f64,
    pub bottom: f64,
    pub top: f64,
    /// The width at the top, as a share of the whole.
    pub taper: f64,
}

#[derive(Deserialize, Default)]
#[serde(deny_unknown_fields)]
pub struct Glazing {
    /// The z from and to which the sides are glass.
    pub sides: (f64, f64),
    /// There is no glass below this height.
    pub belt: f64,
    /// The same along the top: the windscreen and the rear window.
    pub screens: Vec<(f64, f64)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wheels {
    /// The z of each pair.
    pub axles: Vec<f64>,
    pub radius: f64,
    pub width: f64,
    /// The x of a tyre's outer face.
    pub outside: f64,
}

/// A rounded box. One that is off the centre line is on both sides.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Part {
    pub at: (f64, f64, f64),
    pub size: (f64, f64, f64),
    pub finish: Finish,
}

#[derive(Deserialize, Clone, Copy)]
pub enum Finish {
    Paint,
    Trim,
    Metal,
    Plate,
    Head,
    Tail,
    Rim,
    /// Pale and matt.
    Panel,
    /// A window with a light behind it.
    Cabin,
    Amber,
    Blue,
}

impl Finish {
    /// A colour, and the number of its part in `vehicle.wgsl`.
    pub fn encoded(self) -> [f32; 4] {
        match self {
            Finish::Paint => [0.0, 0.0, 0.0, 0.0],
            Finish::Trim => [0.012, 0.012, 0.014, 1.0],
            Finish::Metal => [0.2, 0.2, 0.22, 1.0],
            Finish::Plate => [0.2, 0.19, 0.17, 2.0],
            Finish::Head => [4.0, 4.2, 4.8, 2.0],
            Finish::Tail => [3.2, 0.075, 0.06, 3.0],
            Finish::Panel => [0.42, 0.42, 0.45, 1.0],
            Finish::Cabin => [0.3, 0.36, 0.34, 2.0],
            Finish::Amber => [1.1, 0.42, 0.02, 2.0],
            Finish::Blue => [0.02, 0.12, 1.1, 2.0],
            Finish::Rim => [0.55, 0.55, 0.6, 4.0],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_vehicle_is_drawn_the_size_that_it_is_hit_at() {
        for class in Class::ALL {
            let shape = Shape::of(class);
            let (wide, long) = (shape.wheels.outside, shape.tail_light.2);
            assert!(
                (wide - class.half_width()).abs() < 0.03
                    && (long - class.half_length()).abs() < 0.03,
                "{class:?}"
            );
        }
    }
}
