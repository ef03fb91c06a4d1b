//! This module lists the bodies: which file shapes each, and which vehicles wear it.

use sim::{CarModel, Class, Vehicle};

use crate::platform::assets::{AssetTexts, embed_assets};

pub fn embedded_shapes() -> AssetTexts {
    embed_assets!(
        "assets/vehicles",
        [
            "ambulance.ron",
            "bison.ron",
            "bus.ron",
            "camper.ron",
            "coach.ron",
            "container.ron",
            "coupe.ron",
            "estate.ron",
            "flatbed.ron",
            "hatchback.ron",
            "lancet.ron",
            "lorry.ron",
            "microvan.ron",
            "pickup.ron",
            "police.ron",
            "roadster.ron",
            "saloon.ron",
            "suv.ron",
            "tanker.ron",
            "taxi.ron",
            "tractor.ron",
            "trailer.ron",
            "van.ron",
            "wren.ron",
        ]
    )
}

/// Returns the name of the file that shapes one of the player's cars.
pub fn file_of(model: CarModel) -> &'static str {
    if model == CarModel::Vesper { "coupe" } else { model.name() }
}

/// A body is one of the shapes that a class has in traffic. It fills the class's box.
pub struct Body {
    pub class: Class,
    pub file: &'static str,
    /// If there is a base, the file is a kit that is added to it.
    pub base: Option<&'static str>,
    /// A body with twice the weight is twice as common within its class.
    weight: u64,
}

const fn body(class: Class, file: &'static str, base: Option<&'static str>, weight: u64) -> Body {
    Body { class, file, base, weight }
}

pub const BODIES: &[Body] = &[
    body(Class::Coupe, "coupe", None, 1),
    body(Class::Coupe, "roadster", None, 2),
    body(Class::Saloon, "saloon", None, 4),
    body(Class::Saloon, "estate", None, 2),
    body(Class::Saloon, "suv", None, 3),
    body(Class::Saloon, "taxi", Some("saloon"), 1),
    body(Class::Hatchback, "hatchback", None, 2),
    body(Class::Hatchback, "microvan", None, 1),
    body(Class::Van, "van", None, 2),
    body(Class::Van, "pickup", None, 2),
    body(Class::Van, "camper", None, 1),
    body(Class::Bus, "bus", None, 1),
    body(Class::Bus, "coach", None, 1),
    body(Class::Lorry, "lorry", Some("tractor"), 3),
    body(Class::Lorry, "tanker", Some("tractor"), 2),
    body(Class::Lorry, "container", Some("tractor"), 3),
    body(Class::Lorry, "flatbed", Some("tractor"), 2),
    body(Class::Ambulance, "ambulance", Some("van"), 1),
    body(Class::Police, "police", Some("saloon"), 1),
    body(Class::Trailer, "trailer", None, 1),
];

/// Returns a vehicle's index in [`BODIES`], which is the same on every drive of a seed.
pub fn body_of(vehicle: &Vehicle) -> usize {
    // This is 2⁶⁴ over the golden ratio, which sends neighbouring numbers far apart.
    const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;
    let of_class = || BODIES.iter().enumerate().filter(|(_, body)| body.class == vehicle.class);
    let total: u64 = of_class().map(|(_, body)| body.weight).sum();
    let mixed = (vehicle.id.to_bits() ^ u64::from(vehicle.paint) << 24).wrapping_mul(SPREAD);
    let (draw, mut so_far) = ((mixed >> 32) % total, 0);
    let chosen = of_class().find(|(_, body)| {
        so_far += body.weight;
        draw < so_far
    });
    chosen.expect("the draw is less than the total").0
}

#[cfg(test)]
mod tests {
    use std::{collections::BTreeSet, sync::Arc};

    use bevy::prelude::*;
    use course::{CourseId, Rules};
    use sim::{Mode, Setup, Traffic};

    use super::{
        super::{VehicleShape, loft},
        *,
    };

    /// Checks the wheels, the lamps and the skin against a box. Mirrors may stand outside it.
    #[track_caller]
    fn assert_fills(shape: &VehicleShape, half_width: f64, half_length: f64, name: &str) {
        assert!((shape.wheels.outside - half_width).abs() < 0.03, "{name}");
        assert!((shape.tail_light.z - half_length).abs() < 0.03, "{name}");
        let mut stations = shape.hulls.iter().flat_map(|hull| &hull.stations);
        assert!(stations.all(|station| station.half_width < half_width + 0.05), "{name}");

        let mut mesh = road::Mesh::default();
        loft::body(&mut mesh, shape, loft::Tessellation::NEAR);
        for end in [-1.0, 1.0] {
            let along = mesh.vertices.iter().map(|vertex| end * f64::from(vertex.position.z));
            let reach = along.fold(0.0, f64::max);
            assert!((reach - half_length).abs() < 0.07, "{name} reaches {reach} m");
        }
    }

    #[test]
    fn every_vehicle_is_drawn_the_size_that_it_is_hit_at() {
        for class in Class::ALL {
            assert!(BODIES.iter().any(|body| body.class == class), "{class:?}");
        }
        for Body { class, file, base, .. } in BODIES {
            let shape = VehicleShape::read(file, *base, &embedded_shapes()).unwrap();
            assert_fills(&shape, class.half_width(), class.half_length(), file);
        }
    }

    #[test]
    fn every_car_is_drawn_the_size_that_it_is_hit_at_and_has_its_own_paint() {
        let mut paints = BTreeSet::new();
        for &model in CarModel::ALL {
            let shape = VehicleShape::read(file_of(model), None, &embedded_shapes()).unwrap();
            assert_fills(&shape, model.half_width(), model.half_length(), model.name());
            assert!(paints.insert(shape.driven.unwrap().works_paint));
        }
    }

    #[test]
    fn a_long_road_has_every_body_and_neighbours_are_seldom_twins() {
        let freeway = CourseId::Freeway("bodies".parse().unwrap());
        let setup = Setup::new(freeway, Mode::Endless).with_rules(Rules::V3);
        let course = Arc::new(setup.build_course());
        let state = sim::State::new(&course, setup.terms);
        let mut vehicles = Traffic::new(course).vehicles(&state, 0.0, 0.0..40_000.0);
        vehicles.sort_by(|a, b| a.place.s.total_cmp(&b.place.s));

        let seen: BTreeSet<usize> = vehicles.iter().map(body_of).collect();
        for (index, body) in BODIES.iter().enumerate() {
            let is_rare = body.class.is_emergency() || body.class == Class::Trailer;
            assert!(is_rare || seen.contains(&index), "{}", body.file);
        }
        let look = |vehicle: &Vehicle| -> (usize, Color) {
            (body_of(vehicle), crate::scene::traffic::usual_paint(vehicle))
        };
        let twins = vehicles.array_windows().filter(|[a, b]| look(a) == look(b)).count();
        assert!(twins * 50 < vehicles.len(), "{twins} of {}", vehicles.len());
    }
}
