use glam::DVec2;
use nightlane_land::{Land, Landform, Seed, noise};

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

#[test]
fn a_ridge_has_its_rise_on_the_spine_and_none_past_its_radius() {
    let mut land = Land::new(Seed::from_text("a"));
    land.forms.push(Landform {
        spine: vec![DVec2::ZERO, DVec2::X * 300.0],
        radius: 200.0,
        rise: 50.0,
    });
    assert!((45.0..=55.0).contains(&land.relief(DVec2::X * 120.0)));
    assert_eq!(land.relief(DVec2::new(120.0, 201.0)), 0.0);
}
