//! The road's shape keeps the limits that the manual promises.

use glam::Vec3Swizzles;
use nightlane_course::Place;
use road::{Kind, Side, heading_of};

use crate::{course, each_route, route, stations};

#[test]
fn radius_smoothness_grade_bank_and_crests_keep_their_limits() {
    each_route(150, 30_000.0, |name, pieces| {
        let frames: Vec<_> =
            stations(pieces, 5).map(|(s, piece)| (s, piece.segment.frame(s))).collect();
        let mut last_curvature = 0.0;
        let mut tight = 0;
        for pair in frames.windows(2) {
            let ((s, frame), (_, next)) = (pair[0], pair[1]);
            let step = next.position - frame.position;
            let curvature =
                (heading_of(next.forward) - heading_of(frame.forward)) / step.xz().length();
            assert!(frame.curvature.hypot(frame.dip) <= 1.0 / 400.0, "{name}: radius at {s}");
            assert!((curvature - last_curvature).abs() <= 0.0005, "{name}: smoothness at {s}");
            assert!(step.y.abs() / step.xz().length() <= 0.06, "{name}: grade at {s}");
            assert!(frame.right.y.abs() / frame.right.xz().length() <= 0.08, "{name}: bank at {s}");
            assert!(frame.right.y * curvature <= 1e-5, "{name}: banked outward at {s}");
            assert!(-frame.dip * 80.0 * 80.0 < 9.81 / 2.0, "{name}: crest at {s}");
            assert!((step.length() - 5.0).abs() < 1e-3, "{name}: arc length at {s}");
            tight += usize::from(curvature.abs() > 1.0 / 900.0);
            last_curvature = curvature;
            if s == 10_000.0 {
                assert!(tight >= 200, "{name}: {tight} of the first 2000 stations are tight");
            }
        }
        assert!(tight * 10 >= frames.len(), "{name}: too few tight bends");
    });
}

#[test]
fn the_road_always_advances_so_it_never_crosses_itself() {
    each_route(150, 60_000.0, |name, pieces| {
        for (s, piece) in stations(pieces, 20) {
            assert!(piece.segment.frame(s).forward.z < -0.05, "{name} turns back at {s}");
        }
    });
}

#[test]
fn segments_are_40_to_120_m_and_join_without_a_step() {
    each_route(150, 30_000.0, |name, pieces| {
        for pair in pieces.windows(2) {
            let (a, b) = (&pair[0].segment, &pair[1].segment);
            let s = b.start;
            assert!((40.0..=120.0).contains(&a.length));
            assert_eq!((a.end(), a.index + 1), (s, b.index));
            let (before, after) = (a.frame(s), b.frame(s));
            assert!(before.position.distance(after.position) < 1e-6, "{name}: gap at {s}");
            assert!(before.forward.distance(after.forward) < 1e-8, "{name}: kink at {s}");
            assert!(before.up.distance(after.up) < 1e-8, "{name}: twist at {s}");
            // The trunk's far wall passes to the other branch.
            let handed_over = a.branch.xor(b.branch).map(Side::other);
            for side in Side::BOTH.into_iter().filter(|side| Some(*side) != handed_over) {
                let step = side.pick(a.edges(s).walls) - side.pick(b.edges(s).walls);
                assert!(step.abs() < 1e-6, "{name}: the wall steps {step} at {s}");
            }
        }
    });
}

#[test]
fn there_are_two_to_five_lanes_and_they_taper_at_25_to_1() {
    each_route(60, 30_000.0, |name, pieces| {
        for (s, piece) in stations(pieces, 4) {
            let segment = &piece.segment;
            assert!((2..=5).contains(&segment.carriageway(s).1), "{name}: lanes at {s}");
            let (here, next) = (segment.edges(s), segment.edges(s + 1.0));
            for side in Side::BOTH
                .into_iter()
                .filter(|side| segment.gore.is_none_or(|gore| gore.open != *side))
            {
                assert!(
                    (side.pick(here.walls) - side.pick(next.walls)).abs() <= 1.0 / 25.0,
                    "{name}: taper at {s}"
                );
            }
        }
    });
}

#[test]
fn branches_are_equally_long_and_part_widely_before_they_merge() {
    for seed in 0..150 {
        let course = course(seed);
        let [left, right] = ["L", "R"].map(|forks| route(&course, forks, 30_000.0));
        let pairs: Vec<_> =
            left.iter().zip(&right).map(|(l, r)| (&l.segment, &r.segment)).collect();
        let runs = pairs.chunk_by(|a, b| a.0.branch == b.0.branch);
        for fork in runs.filter(|run| {
            run[0].0.kind == Kind::Fork && run[run.len() - 1].0.gore.is_some() && run.len() > 4
        }) {
            let true_length = |pick: usize| -> f64 {
                let curves = fork.iter().map(|pair| [pair.0, pair.1][pick].curve());
                let eighths = |curve: &road::Hermite| {
                    (0..8)
                        .map(|i| {
                            road::integrate(i as f64 / 8.0, (i + 1) as f64 / 8.0, |t| {
                                curve.velocity(t).length()
                            })
                        })
                        .sum::<f64>()
                };
                curves.map(eighths).sum()
            };
            assert!((1000.0..=3000.0).contains(&true_length(0)));
            assert!((true_length(0) - true_length(1)).abs() < 0.02, "seed {seed}");
            let axis = fork[0].0.frame(fork[0].0.start);
            let apart = fork
                .iter()
                .map(|(l, r)| (r.curve().position(0.5) - l.curve().position(0.5)).dot(axis.right));
            assert!(
                apart.clone().all(|gap| gap > 0.0),
                "seed {seed}: the left branch is not on the left"
            );
            assert!(apart.fold(0.0, f64::max) > 300.0, "seed {seed}");
        }
    }
}

#[test]
fn the_road_is_the_same_however_it_is_reached() {
    for seed in 0..6 {
        let driven = route(&course(seed), "LRRL", 120_000.0);
        let (jumped, other_way) = (course(seed), course(seed));
        route(&other_way, "RLLR", 120_000.0);
        for piece in driven.iter().rev().step_by(37) {
            let place = Place {
                branch: piece.segment.branch.unwrap_or(Side::Left),
                s: piece.segment.middle(),
            };
            assert_eq!(jumped.piece(place), *piece);
            assert_eq!(other_way.piece(place), *piece);
        }
    }
}
