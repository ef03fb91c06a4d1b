//! Random draws, noise and each feature of the land.

use glam::DVec2;
use nightlane_land::{Land, Landform, SEA_LEVEL, Seed, Shape, Terrain, Zone, noise, plain};

#[test]
fn purposes_and_indices_give_unrelated_even_draws() {
    let seed = Seed::from_text("42");
    let mut tenths = [0; 10];
    for index in 0..10_000 {
        let draw = seed.of("shape").at(index).dice().between(0.0, 10.0);
        assert_ne!(draw, seed.of("scenery").at(index).dice().between(0.0, 10.0));
        tenths[draw as usize] += 1;
    }
    assert!(tenths.iter().all(|count| (880..1120).contains(count)), "{tenths:?}");
}

#[test]
fn noise_is_bounded_and_continuous_across_cells_far_from_the_origin() {
    let at = |i: i32| {
        noise(Seed::from_text("a"), DVec2::new(f64::from(i) - 500.0, -1e9 + f64::from(i)), 100.0)
    };
    for i in 0..1000 {
        assert!(at(i).abs() <= 1.0 && (at(i) - at(i + 1)).abs() < 0.06);
    }
    assert!((0..1000).any(|i| at(i).abs() > 0.3));
}

/// Makes one country with a road along the z axis. The result gives a place's height above the
/// plain, and then its height in the world.
fn relief(terrain: Terrain, forms: Vec<Landform>) -> impl Fn(f64, f64) -> (f64, f64) {
    let seed = Seed::from_text("a");
    let roads = vec![[DVec2::Y * 1e5, DVec2::Y * -1e5]];
    let zone = Zone {
        borders: [f64::INFINITY, -1e9],
        countries: [0; 2],
        axis: (DVec2::ZERO, DVec2::X),
        roads,
        forms,
    };
    let land =
        Land::new(seed, vec![Box::leak(Box::new(terrain))], vec![zone.into()], DVec2::ZERO, 1e5);
    move |x, z| {
        (
            land.height(DVec2::new(x, z)) - plain(seed, DVec2::new(x, z)),
            land.height(DVec2::new(x, z)),
        )
    }
}

#[test]
fn a_ridge_has_its_rise_on_the_spine_and_none_past_its_radius() {
    let ridge = Landform {
        spine: vec![DVec2::ZERO, DVec2::X * 300.0],
        radius: 200.0,
        shape: Shape::Ridge(50.0),
    };
    let at = relief(Terrain::default(), vec![ridge]);
    assert!((45.0..=55.0).contains(&at(120.0, 0.0).0));
    assert_eq!(at(120.0, 201.0).0, 0.0);
}

#[test]
fn mountains_and_roughness_stand_back_from_the_road() {
    let at = relief(Terrain { peaks_m: 700.0, rough_m: 9.0, ..Terrain::default() }, Vec::new());
    let highest = |x: f64| (0..200).map(|z| at(x, 50.0 * f64::from(z)).0.abs()).fold(0.0, f64::max);
    assert!(highest(12.0) < 0.01 && highest(150.0) < 80.0 && highest(1500.0) > 500.0);
}

#[test]
fn levels_are_mostly_gentle_with_most_of_their_rise_in_cliffs() {
    let at = relief(Terrain { levels: (40.0, 6.0), ..Terrain::default() }, Vec::new());
    let steps: Vec<f64> = (0..4000)
        .map(|z| (at(900.0, f64::from(4 * z)).0 - at(900.0, f64::from(4 * z + 4)).0).abs())
        .collect();
    let cliffs: Vec<f64> = steps.iter().copied().filter(|step| *step > 2.0).collect();
    assert!(
        cliffs.len() < steps.len() / 5
            && cliffs.iter().sum::<f64>() > 0.5 * steps.iter().sum::<f64>()
    );
}

#[test]
fn a_canyon_has_a_flat_wet_floor() {
    let at = relief(Terrain { canyons: 0.17, ..Terrain::default() }, Vec::new());
    let heights: Vec<f64> = (0..4000).map(|z| at(900.0, f64::from(5 * z)).1).collect();
    let wet = heights.windows(2).filter(|pair| pair[0] < SEA_LEVEL);
    assert!(
        wet.clone().count() > 100
            && wet
                .clone()
                .all(|pair| pair[0] >= SEA_LEVEL - 3.0 && (pair[0] - pair[1]).abs() < 3.0)
    );
}
