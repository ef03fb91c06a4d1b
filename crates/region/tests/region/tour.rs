//! The tour through a region.

use std::collections::BTreeSet;

use glam::{DVec3, Vec3Swizzles};
use nightlane_region::{Region, Turn};
use road::{Kind, Mesh};

use crate::{DEFAULTS, regions, stations};

#[test]
fn a_default_tour_is_five_to_ten_kilometres_of_two_lanes() {
    for region in &*DEFAULTS {
        let (seed, road) = (region.config().seed, &region.tour().road);
        assert!((5000.0..=10_000.0).contains(&road.end()), "seed {seed}: {}", road.end());
        assert!(road.segments().iter().all(|it| it.carriageway(it.middle()) == (11.0, 2)));
        for s in 0..58 {
            let frame = road.frame(s.into());
            assert!(frame.curvature.abs() < 1e-9, "seed {seed}");
        }
    }
}

#[test]
fn a_tour_has_no_gap_kink_or_tight_turn() {
    for (seed, region) in regions() {
        let road = &region.tour().road;
        for pair in road.segments().windows(2) {
            let [before, after] = [0, 1].map(|i| pair[i].frame(pair[1].start));
            assert!(before.position.distance(after.position) < 1e-6, "seed {seed}");
            assert!(before.forward.distance(after.forward) < 1e-6, "seed {seed}");
        }
        assert!(
            stations(road, 1.0).all(|s| road.frame(s).curvature.abs() < 1.0 / 25.0),
            "seed {seed}"
        );
    }
}

#[test]
fn a_tour_uses_no_road_or_place_twice() {
    for (seed, region) in regions() {
        let tour = region.tour();
        let places: BTreeSet<usize> = tour.stops.iter().map(|stop| stop.place).collect();
        assert_eq!(places.len(), tour.roads.len() + 1, "seed {seed}");
        assert_eq!(region.side_roads().count() + tour.roads.len(), region.roads().len());
        for stop in &tour.stops {
            let off =
                tour.road.frame(stop.distance).position - region.places()[stop.place].position;
            assert!(off.length() < 11.0, "seed {seed}: {off}");
        }
    }
}

/// Returns whether a point is on a mesh. It allows 2 cm, because a kerb's chords cut its curve by
/// that much.
fn covers(mesh: &Mesh, point: DVec3) -> bool {
    mesh.indices.chunks(3).any(|triangle| {
        let corner = |i: usize| mesh.world(&mesh.vertices[triangle[i % 3] as usize]);
        let within = |i| (corner(i + 1) - corner(i)).normalize().cross(point - corner(i)).y > -0.02;
        (0..3).all(within) && (corner(0).y - point.y).abs() < 0.002
    })
}

#[test]
fn a_tour_lies_on_each_crossing_from_wall_to_wall() {
    for (seed, region) in regions() {
        let tour = region.tour();
        let segments = tour.road.segments().iter().filter(|it| it.kind == Kind::Crossing);
        assert_eq!(segments.clone().count(), tour.stops.len());
        for (segment, stop) in segments.zip(&tour.stops) {
            for s in (0..=20).map(|i| segment.start + segment.length * f64::from(i) / 20.0) {
                for wall in segment.edges(s).walls {
                    let point = segment.frame(s).point(wall, 0.0);
                    assert!(
                        covers(&region.crossings()[stop.place].mesh, point),
                        "seed {seed} at {s}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_passage_says_which_way_each_arm_goes() {
    for (seed, region) in regions() {
        let tour = region.tour();
        for (passage, next) in tour.passages.iter().zip(&tour.stops[2..]) {
            assert_eq!(passage.taken.leads_to, next.place);
            let (entry, arms) =
                (tour.road.frame(passage.distances[0]), &region.crossings()[passage.place].arms);
            assert_eq!(passage.others.len() + 2, arms.len());
            for exit in passage.others.iter().chain([&passage.taken]) {
                let arm = arms.iter().find(|arm| arm.road == exit.road).unwrap();
                let rightward = arm.outward.xz().dot(entry.right.xz());
                let expected = match exit.turn {
                    Turn::Left => rightward < -0.5,
                    Turn::Ahead => rightward.abs() < 1e-6,
                    Turn::Right => rightward > 0.5,
                };
                assert!(
                    expected && region.roads()[exit.road].ends.contains(&exit.leads_to),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn threads_can_share_a_region_and_make_the_same_one() {
    let first: &Region = &DEFAULTS[0];
    let again = std::thread::spawn(|| Region::new(first.config()).unwrap()).join().unwrap();
    assert!(again.tour() == first.tour() && again.tour() != DEFAULTS[1].tour());
}
