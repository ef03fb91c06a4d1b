//! The shapes, places, boundaries and zones that a settings file gives by hand.

use std::path::Path;

use glam::{DVec2, Vec3Swizzles};
use nightlane_region::{BoundaryKind, Config, PlaceKind, export};

use crate::{pixels, region, seed_count, stations};

fn example() -> Config {
    Config::load(Path::new("example.ron")).unwrap()
}

#[test]
fn shapes_places_boundaries_and_zones_are_honoured_whatever_the_seed() {
    for seed in 0..seed_count() / 2 {
        let mut config = Config { seed, ..example() };
        // Otherwise the range may stand between the two places.
        config.mountains.height_m = 0.0;
        let region = region(&config);
        for (x, z, level) in [(0, 0, 1), (280, 100, 1), (720, 150, 2), (-700, -400, -1)] {
            assert_eq!(region.spot(DVec2::new(x.into(), z.into())).level, level, "seed {seed}");
        }
        for (place, site) in region.places().iter().zip(&config.places.by_hand) {
            assert_eq!(
                (&place.name, place.kind, place.position.xz()),
                (&site.name, site.kind, site.at)
            );
        }
        assert!(region.places().iter().filter(|place| place.kind == PlaceKind::Town).count() <= 7);
        let edges = region.boundaries().iter().filter(|it| it.kind == BoundaryKind::Edge);
        assert!(edges.eq(&config.boundaries.by_hand[..1]));
        for link in region.roads() {
            for at in stations(&link.road, 5.0).map(|s| link.road.frame(s).position.xz()) {
                let in_quarry =
                    (at - DVec2::new(470.0, 150.0)).abs().cmplt(DVec2::new(64.5, 154.5));
                assert!(!in_quarry.all() && at.length() < 1945.0, "seed {seed}: {at}");
            }
        }
        for pair in region.tour().road.segments().windows(2) {
            let [before, after] = [0, 1].map(|i| pair[i].frame(pair[1].start).forward);
            assert!(before.distance(after) < 1e-6, "seed {seed}");
        }
    }
}

#[test]
fn the_masks_show_what_is_given_by_hand() {
    let dir = tempfile::tempdir().unwrap();
    export(&example(), dir.path(), |_| {}).unwrap();
    for (name, x, z, value) in [
        ("blocking_zones_mask.png", 472, 152, 255),
        ("navigation_combined_mask.png", 472, 152, 150),
        ("navigation_combined_mask.png", 16, -8, 255),
        ("navigation_flyable_mask.png", -96, 800, 0),
        ("navigation_flyable_mask.png", 1600, 1600, 0),
        ("boundary_mask.png", -96, 704, 170),
        ("boundary_mask.png", 1952, 0, 255),
        ("roads_mask.png", 904, 304, 255),
        ("water_mask.png", -704, -400, 255),
    ] {
        let index = (z + 2016) / 8 * 505 + (x + 2016) / 8;
        assert_eq!(pixels(dir.path(), name)[index as usize], value, "{name} at {x}, {z}");
    }
}

#[test]
fn ground_that_no_road_reaches_is_unplayable() {
    let text = "(seed: 1, water: (rivers: 0), places: (spacing_m: 700), levels: (shapes: [
        (level: 0, outline: ellipse(centre: (0, 0), size_m: (900, 900))),
        (level: 3, outline: ellipse(centre: (0, 0), size_m: (60, 60))),
    ]))";
    let region = region(&Config::parse("mesa", text).unwrap());
    let [top, foot] = [0.0, 300.0].map(|x| region.spot(DVec2::new(x, 0.0)));
    assert_eq!([(top.level, top.playable), (foot.level, foot.playable)], [(3, false), (0, true)]);
}
