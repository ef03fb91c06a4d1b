//! What stands around the road keeps out of its way.

use glam::{DVec3, Vec3Swizzles};
use nightlane_course::{LampKind, Role, mesh::SLAB_DEPTH};
use road::{Kind, Side};

use crate::{course, route, stations};

#[test]
fn other_roads_pass_clear_above_or_below() {
    for seed in 0..60 {
        let course = course(seed);
        let (mut over, mut under) = (0, 0);
        for piece in course.stretches(0.0..20_000.0).flat_map(|stretch| stretch.pieces.clone()) {
            if piece.sinks {
                continue;
            }
            let ground = course.ground(piece.segment.curve().start, 130.0);
            for (s, _) in stations(std::slice::from_ref(&piece), 8) {
                let frame = piece.segment.frame(s);
                for point in piece.segment.edges(s).walls.map(|wall| frame.point(wall, 0.0)) {
                    for (other, near) in ground.roads_within(point, 0.5) {
                        let both_main = piece.role == Role::Main && other.role == Role::Main;
                        let joined = both_main
                            && (other.segment.branch.xor(piece.segment.branch).is_some()
                                || other.segment.gore.is_some()
                                || piece.segment.gore.is_some());
                        if joined
                            || (other.id.stretch, other.id.way) == (piece.id.stretch, piece.id.way)
                        {
                            continue;
                        }
                        let rise = near.height - point.y;
                        assert!(
                            rise.abs() - SLAB_DEPTH >= 5.1,
                            "seed {seed}: {:?} {:?} and {:?} {:?} are {rise} apart",
                            piece.role,
                            piece.id,
                            other.role,
                            other.id
                        );
                        if piece.role == Role::Main {
                            *if rise > 0.0 { &mut under } else { &mut over } += 1;
                        }
                    }
                }
            }
        }
        assert!(over > 0 && under > 0, "seed {seed}");
    }
}

#[test]
fn the_opposite_carriageway_runs_the_other_way_on_the_left_and_never_by_a_fork_or_tunnel() {
    for seed in 0..40 {
        let course = course(seed);
        let mut beside = 0;
        for piece in route(&course, "L", 20_000.0) {
            let frame = piece.segment.frame(piece.segment.middle());
            let ground = course.ground(frame.position, 40.0);
            for (other, near) in ground
                .roads_within(frame.position, 15.0)
                .filter(|(other, _)| other.role == Role::Opposite)
            {
                let theirs = other.segment.frame(near.s);
                assert!(
                    theirs.forward.dot(frame.forward) < -0.9
                        && (theirs.position - frame.position).dot(frame.right) < 0.0
                );
                assert!(
                    !matches!(piece.segment.kind, Kind::Tunnel | Kind::Fork | Kind::Merge),
                    "seed {seed}"
                );
                beside += 1;
            }
        }
        assert!(beside > 20, "seed {seed}");
    }
}

#[test]
fn land_covers_every_tunnel_and_piers_reach_the_ground() {
    for seed in 0..40 {
        let course = course(seed);
        for piece in course.stretches(0.0..15_000.0).flat_map(|stretch| stretch.pieces.clone()) {
            let middle = piece.segment.frame(piece.segment.middle()).position;
            let ground = course.ground(middle, 100.0);
            if piece.segment.kind == Kind::Tunnel {
                assert!(ground.land.height(middle.xz()) > middle.y + 10.0, "seed {seed}");
            }
            for pier in &piece.piers {
                for column in pier.columns.map(|x| piece.segment.frame(pier.s).point(x, 0.0)) {
                    assert!(
                        pier.footing < ground.height(column),
                        "seed {seed}: a pier of {:?} floats",
                        piece.id
                    );
                }
            }
        }
    }
}

#[test]
fn what_the_ridge_is_said_to_hide_is_behind_land() {
    for seed in 0..40 {
        let course = course(seed);
        let fork = course.stretches(0.0..9_000.0).nth(1).unwrap();
        let branch =
            |side| fork.pieces.iter().filter(move |piece| piece.segment.branch == Some(side));
        let ground = course.ground(fork.pieces[0].segment.curve().start, 3_000.0);
        let mut hidden = 0;
        for (near, far) in
            branch(Side::Left).flat_map(|near| branch(Side::Right).map(move |far| (near, far)))
        {
            let [eye, lamp] =
                [near, far].map(|piece| piece.segment.curve().start + DVec3::Y * 12.0);
            if fork.screens(eye, lamp) {
                let mut sight_line = (0..100).map(|i| eye.lerp(lamp, f64::from(i) / 100.0));
                assert!(
                    sight_line.any(|point| ground.land.height(point.xz()) > point.y),
                    "seed {seed}"
                );
                hidden += 1;
            }
        }
        assert!(hidden > 50, "seed {seed}");
    }
}

#[test]
fn in_a_tunnel_the_lamps_reach_less_far_and_the_sky_fades() {
    let pieces = route(&course("light"), "L", 10_000.0);
    let portal = pieces.iter().position(|piece| piece.segment.kind == Kind::Tunnel).unwrap();
    let (outside, inside) = (&pieces[portal - 1], &pieces[portal]);
    let s = inside.segment.start;
    assert!(inside.lamps.iter().all(|lamp| lamp.kind.reach() < LampKind::Street.reach() / 2.0));
    assert_eq!(outside.shelter(s), inside.shelter(s));
    let sky = [outside.shelter(s - 10.0), inside.shelter(s + 12.0), inside.shelter(s + 35.0)]
        .map(|at| at.sky());
    assert_eq!(sky, [1.0, 0.5, 0.0]);
}
