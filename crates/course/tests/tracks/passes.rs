//! A pass stands on a mountainside.

use glam::DVec3;
use nightlane_course::{Course, CourseId, LampKind, Paving, mesh};
use road::{BARRIER_WIDTH, Side};

use crate::{
    outcome::read,
    roads::{lap, pass},
    writers::gpx,
};

fn course(road: &[DVec3]) -> Course {
    Course::new(CourseId::Track(read(gpx(road)).track))
}

#[test]
fn the_ground_lies_just_under_the_road_and_rises_on_one_side() {
    for seed in 0..4 {
        let course = course(&pass(seed, 12, 8.0));
        let road = course.race().unwrap().road();
        let ground = course.ground(DVec3::ZERO, 3000.0);
        let depth = |at: DVec3| at.y - ground.height(at);
        // Each corner of the grid is asked for its height, as a tile does.
        let drawn_depth = |at: DVec3| {
            let (cell, within) = ((at / 16.0).floor(), (at / 16.0).fract_gl());
            let corner = |offset: DVec3| ground.height((cell + offset) * 16.0);
            let (far, near) = (within.x.max(within.z), within.x.min(within.z));
            let third = corner(if within.x > within.z { DVec3::X } else { DVec3::Z });
            at.y - (corner(DVec3::ZERO) * (1.0 - far)
                + third * (far - near)
                + corner(DVec3::X + DVec3::Z) * near)
        };
        let (mut total, mut ledges, count) = (0.0, 0, 700);
        for s in (0..count).map(|step| road.end() * f64::from(step) / f64::from(count)) {
            let (frame, [left, right]) = (road.frame(s), road.at(s).edges(s).walls);
            for lateral in [left, left / 3.0, right / 2.0, right] {
                assert!(drawn_depth(frame.point(lateral, 0.0)) > 0.2, "seed {seed} at {s}");
            }
            total += drawn_depth(frame.position);
            let sides = [left - 16.0, right + 16.0].map(|lateral| depth(frame.point(lateral, 0.0)));
            ledges += i32::from((sides[0] - sides[1]).abs() > 4.0);
        }
        assert!(total / f64::from(count) < 6.0, "seed {seed}: {}", total / f64::from(count));
        assert!(ledges > count / 2, "seed {seed}: {ledges}");
    }
}

#[test]
fn it_has_walls_down_to_the_ground_and_no_piers_or_floodlights() {
    let course = course(&pass(1, 12, 8.0));
    let ground = course.ground(DVec3::ZERO, 3000.0);
    for piece in course.route(&Default::default()) {
        assert_eq!((piece.paving, piece.piers.len()), (Paving::Pass, 0));
        assert!(piece.lamps.iter().all(|lamp| lamp.kind == LampKind::Street));
        let model = mesh::piece_model(&course, &piece);
        let (_, walls) =
            model.meshes.iter().find(|(surface, _)| *surface == mesh::Surface::Concrete).unwrap();
        for side in Side::BOTH {
            let s = piece.segment.start;
            let edge = piece
                .segment
                .frame(s)
                .point(side.pick(piece.segment.edges(s).walls) + side.sign() * BARRIER_WIDTH, 0.0);
            let below = walls.vertices.iter().map(|vertex| walls.world(vertex));
            let foot = below
                .filter(|at| (*at - edge).with_y(0.0).length() < 1.5)
                .map(|at| at.y)
                .fold(f64::MAX, f64::min);
            assert!(foot < ground.height(edge) + 0.5, "the wall at {s} ends in the air");
        }
    }
}

#[test]
fn a_pass_that_is_driven_up_and_down_is_still_a_pass() {
    let up = pass(0, 9, 8.0);
    let course = course(&up.iter().chain(up.iter().rev()).copied().collect::<Vec<_>>());
    assert!(course.race().unwrap().road().is_closed());
    assert!(course.route(&Default::default()).all(|piece| piece.paving == Paving::Pass));
}

#[test]
fn a_hilly_circuit_is_still_a_circuit() {
    let course =
        course(&lap(0, 150).iter().map(|at| *at * DVec3::new(2.0, 2.0, 5.0)).collect::<Vec<_>>());
    assert!(course.route(&Default::default()).all(|piece| piece.paving == Paving::Circuit));
}
