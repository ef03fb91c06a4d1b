//! The levels, the water and the ground's heights.

use std::collections::BTreeSet;

use glam::DVec2;
use land::SEA_LEVEL;
use nightlane_region::{Biome, BoundaryKind, Config};

use crate::{DEFAULTS, lattice, region, regions};

#[test]
fn a_default_region_has_every_level_and_kind_of_boundary_and_fresh_water() {
    for region in &*DEFAULTS {
        let seed = region.config().seed;
        let spots: Vec<_> = lattice(region.config(), 120).map(|place| region.spot(place)).collect();
        let levels: BTreeSet<i8> = spots.iter().map(|spot| spot.level).collect();
        assert_eq!(levels, (-2..=5).collect(), "seed {seed}");
        assert!(
            spots.iter().any(|it| it.water.is_some_and(|water| water > SEA_LEVEL)),
            "seed {seed}"
        );
        for kind in [BoundaryKind::Edge, BoundaryKind::Interior, BoundaryKind::Ocean] {
            assert!(region.boundaries().iter().any(|it| it.kind == kind), "seed {seed}: {kind:?}");
        }
        assert_eq!(region.zones().len(), 3, "seed {seed}");
    }
}

#[test]
fn levels_water_and_biomes_agree_with_the_heights() {
    for (seed, region) in regions() {
        let (config, levels) = (region.config(), &region.config().levels);
        let (mut on_plateaus, mut off_their_level) = (0, 0);
        for place in lattice(config, 70) {
            let spot = region.spot(place);
            assert_eq!(spot.height, region.height(place));
            assert_eq!(spot.water.is_some(), spot.biome == Biome::Water);
            assert!(spot.water.is_some() || spot.height >= SEA_LEVEL, "seed {seed}: {spot:?}");
            assert!(spot.water.is_none_or(|water| water > spot.height), "seed {seed}: {spot:?}");
            let is_scenery = spot.level > levels.plateaus as i8 && spot.road.is_none();
            assert!(!(is_scenery && spot.playable), "seed {seed}: {spot:?}");
            if (0..=levels.plateaus as i8).contains(&spot.level) {
                let over = spot.height - SEA_LEVEL - f64::from(spot.level) * levels.step_m;
                on_plateaus += 1;
                off_their_level += usize::from(!(-3.0..levels.step_m + 3.0).contains(&over));
            }
        }
        // River valleys and cuttings are dug out of their level.
        assert!(off_their_level * 10 < on_plateaus, "seed {seed}: {off_their_level}/{on_plateaus}");
    }
}

#[test]
fn the_ground_has_no_step_on_the_map_or_off_it() {
    for region in DEFAULTS.iter().take(6) {
        let height = |x: f64| region.height(DVec2::new(x, 0.37 * x));
        for metre in -7000..7000 {
            // A slope's rise shrinks as its interval is halved, but a step's rise does not.
            let (mut from, mut to) = (f64::from(metre), f64::from(metre + 1));
            while (height(to) - height(from)).abs() > 0.05 {
                assert!(to - from > 1e-4, "seed {} at {from}", region.config().seed);
                let middle = (from + to) / 2.0;
                let [first, second] = [from, to].map(|end| (height(end) - height(middle)).abs());
                (from, to) = if first > second { (from, middle) } else { (middle, to) };
            }
        }
        assert!(region.height(DVec2::splat(-3e9)).is_finite());
    }
}

#[test]
fn erosion_and_turbulence_can_each_be_switched_off() {
    let changes: [fn(&mut Config); 2] =
        [|config| config.noise.erosion = 0.0, |config| config.noise.turbulence_m = 0.0];
    for change in changes {
        let mut config = DEFAULTS[0].config().clone();
        change(&mut config);
        let other = region(&config);
        let moved = |&place: &DVec2| (other.height(place) - DEFAULTS[0].height(place)).abs() > 2.0;
        assert!(lattice(&config, 20).filter(moved).count() > 80);
    }
}
