//! The road network: its limits, its ramps and its crossings.

use std::collections::BTreeSet;

use glam::{DVec3, Vec3Swizzles};
use land::SEA_LEVEL;
use nightlane_region::{Config, Link, PlaceKind, settings::RampStyle};
use road::{Kind, Mesh};

use crate::{DEFAULTS, region, regions, stations};

#[test]
fn one_network_reaches_every_place() {
    for (seed, region) in regions() {
        let mut reached = BTreeSet::from([0]);
        for _ in region.places() {
            for link in region.roads() {
                if link.ends.iter().any(|end| reached.contains(end)) {
                    reached.extend(link.ends);
                }
            }
        }
        assert_eq!(reached.len(), region.places().len(), "seed {seed}");
        let names: BTreeSet<&str> = region.places().iter().map(|place| &*place.name).collect();
        assert_eq!(names.len(), region.places().len(), "seed {seed}");
    }
}

#[test]
fn a_default_region_has_many_places_and_most_have_loops_and_structures() {
    for region in &*DEFAULTS {
        let towns = region.places().iter().filter(|place| place.kind == PlaceKind::Town).count();
        assert!(towns >= 6, "seed {} has {towns} towns", region.config().seed);
    }
    let looped = DEFAULTS.iter().filter(|region| region.roads().len() >= region.places().len());
    assert!(looped.count() * 10 >= DEFAULTS.len() * 9);
    for kind in [Kind::Bridge, Kind::Tunnel] {
        let has = |link: &Link| link.road.segments().iter().any(|segment| segment.kind == kind);
        let count = DEFAULTS.iter().filter(|region| region.roads().iter().any(has)).count();
        assert!(count * 4 >= DEFAULTS.len() * 3, "{count} regions have a {kind:?}");
    }
}

#[test]
fn roads_keep_their_grade_radius_and_crests() {
    for (seed, region) in regions() {
        for link in region.roads() {
            for s in stations(&link.road, 2.0) {
                let frame = link.road.frame(s);
                let grade = frame.forward.y.abs() / frame.forward.xz().length();
                assert!(grade <= region.config().roads.grade, "seed {seed}: grade {grade}");
                assert!(frame.curvature.abs() < 1.0 / 25.0, "seed {seed}: {}", frame.curvature);
                assert!(-frame.dip * 80.0 * 80.0 < 9.81, "seed {seed}: crest {}", frame.dip);
            }
        }
    }
}

#[test]
fn the_ground_carries_open_road_and_clears_bridges_and_covers_tunnels() {
    for (seed, region) in regions() {
        let settings = &region.config().roads;
        for (id, link) in region.roads().iter().enumerate() {
            for s in stations(&link.road, 5.0) {
                let (segment, frame) = (link.road.at(s), link.road.frame(s));
                for across in [-0.45, 0.0, 0.45] {
                    let point = frame.point(across * settings.width_m, 0.0);
                    let spot = region.spot(point.xz());
                    let under = point.y - spot.height;
                    let at = format!("seed {seed}, road {id} at {s:.0}: {under} over {spot:?}");
                    assert!(spot.road.is_some(), "{at}");
                    match segment.kind {
                        Kind::Bridge => {
                            assert!(under > 0.0, "{at}");
                            assert!(spot.water.is_none_or(|water| point.y > water + 2.0), "{at}");
                        }
                        Kind::Tunnel => {
                            let around =
                                [-24.0, -12.0, 12.0, 24.0].map(|on| link.road.at(s + on).kind);
                            assert!(around != [Kind::Tunnel; 4] || under < -5.1, "{at}");
                        }
                        _ => {
                            assert!((under - settings.bed_m).abs() < 0.2, "{at}");
                            assert!(spot.water.is_none() && spot.foliage == 0.0, "{at}");
                            assert!(spot.playable && !spot.visual_only, "{at}");
                        }
                    }
                }
            }
        }
    }
}

#[test]
fn a_road_changes_level_only_on_a_ramp() {
    let mut changes = 0;
    for (seed, region) in regions() {
        let levels = &region.config().levels;
        for link in region.roads() {
            let level = |s: f64| {
                let steps = (link.road.frame(s).position.y - SEA_LEVEL) / levels.step_m;
                (steps as u8).min(levels.plateaus)
            };
            let stations: Vec<f64> = stations(&link.road, 4.0).collect();
            for pair in stations.windows(2).filter(|pair| level(pair[0]) != level(pair[1])) {
                let s = (pair[0] + pair[1]) / 2.0;
                assert!(link.ramps.iter().any(|ramp| ramp.contains(s)), "seed {seed} at {s}");
                assert!(region.spot(link.road.frame(s).position.xz()).ramp, "seed {seed} at {s}");
                changes += 1;
            }
        }
    }
    assert!(changes > 100);
}

#[test]
fn a_progressive_ramp_climbs_one_capped_step_and_steepens_to_a_wall() {
    let mut config = Config::new(3, "");
    config.ramps.style = RampStyle::Progressive;
    config.noise.road_m = 0.0;
    let (region, mut measured) = (region(&config), 0);
    for link in region.roads() {
        for ramp in &link.ramps {
            let ([from, to], rise) = (ramp.distances_m, ramp.heights_m[1] - ramp.heights_m[0]);
            assert!((rise.abs() - 2.7).abs() < 1e-9 && to - from >= 3.6, "{ramp:?}");
            let on_ground = |s: f64| matches!(link.road.at(s).kind, Kind::Straight | Kind::Curve);
            if !on_ground(from - 1.0) || !on_ground(to + 1.0) {
                continue;
            }
            let ground = |s: f64| region.height(link.road.frame(s).position.xz());
            let (foot, way) = if rise > 0.0 { (from, 1.0) } else { (to, -1.0) };
            let degrees = |up: f64| {
                let s = foot + way * up;
                ((ground(s + way * 0.01) - ground(s)) / 0.01).atan().to_degrees()
            };
            let steepest = (0..30).map(|i| degrees(to - from - 0.15 + 0.01 * f64::from(i)));
            assert!((degrees(0.5) - 15.0).abs() < 2.0, "{ramp:?} starts at {}", degrees(0.5));
            assert!(steepest.fold(0.0, f64::max) > 85.0, "{ramp:?}");
            assert!((ground(to + 0.3) - ground(from - 0.3) - rise).abs() < 0.1, "{ramp:?}");
            measured += 1;
        }
    }
    assert!(measured >= 5);
}

#[test]
fn roads_meet_only_at_crossings() {
    for (seed, region) in regions() {
        let mut points: Vec<(usize, f64, DVec3)> = Vec::new();
        for (id, link) in region.roads().iter().enumerate() {
            points.extend(stations(&link.road, 12.0).map(|s| (id, s, link.road.frame(s).position)));
        }
        for (i, a) in points.iter().enumerate() {
            for b in points[..i].iter().filter(|b| a.0 != b.0 || a.1 - b.1 > 60.0) {
                assert!(a.2.xz().distance(b.2.xz()) > 26.0, "seed {seed}: {a:?} and {b:?}");
            }
        }
    }
}

/// Returns each triangle's sides as pairs of exact positions, in the triangle's own direction.
fn sides(mesh: &Mesh) -> BTreeSet<[[u64; 3]; 2]> {
    let corner =
        |i: u32| (mesh.world(&mesh.vertices[i as usize]) + 0.0).to_array().map(f64::to_bits);
    let sides = |t: &[u32]| [(0, 1), (1, 2), (2, 0)].map(|(a, b)| [corner(t[a]), corner(t[b])]);
    mesh.indices.chunks(3).flat_map(sides).collect()
}

#[test]
fn a_crossing_shares_its_edges_with_its_roads_to_the_bit() {
    for (seed, region) in regions().take(30) {
        let pavements: Vec<_> = region.roads().iter().map(|link| sides(&link.pavement())).collect();
        for crossing in region.crossings() {
            let own = sides(&crossing.mesh);
            for arm in &crossing.arms {
                let shared = own.iter().filter(|[a, b]| pavements[arm.road].contains(&[*b, *a]));
                let width: f64 = shared
                    .map(|side| side.map(|at| DVec3::from(at.map(f64::from_bits))))
                    .map(|[a, b]| a.distance(b))
                    .sum();
                assert!(
                    (width - region.config().roads.width_m).abs() < 0.005,
                    "seed {seed}: {width}"
                );
            }
            for triangle in crossing.mesh.indices.chunks(3) {
                let [a, b, c] =
                    [0, 1, 2].map(|i| crossing.mesh.vertices[triangle[i] as usize].position);
                assert!((b - a).cross(c - a).normalize().y > 0.999, "seed {seed}: {crossing:?}");
            }
            for corner in &crossing.outline {
                let under = corner.y - region.height(corner.xz());
                assert!((0.0..0.4).contains(&under), "seed {seed}: {under}");
            }
        }
    }
}
