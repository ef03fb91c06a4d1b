//! Curves, frames and arc length against answers known in closed form.

use glam::DVec3;
use nightlane_road::{Hermite, LANE_WIDTH, Lane, Mesh, Section, Segment, Widths, direction};

const FOUR_LANES: Section = Section { lanes: [2, 2], shoulders: [1.2, 3.0] };

fn segment(curve: Hermite) -> Segment {
    Segment::new(0, 0.0, curve, Widths::constant(FOUR_LANES))
}

/// Makes a right-hand arc that starts at the origin and has its centre at (radius, 0, 0).
fn arc(radius: f64, length: f64, alpha: f64) -> Segment {
    let turn = length / radius;
    let end = DVec3::new(radius * (1.0 - turn.cos()), 0.0, -radius * turn.sin());
    let (from, to) = ((DVec3::ZERO, direction(0.0, 0.0)), (end, direction(turn, 0.0)));
    segment(Hermite::between(from, to, 2.0 * alpha * length))
}

#[test]
fn a_parabola_has_its_textbook_length_and_curvature() {
    // The parabola is x = a·z², which a cubic represents exactly.
    let (a, run) = (0.002_f64, 100.0);
    let parabola = segment(Hermite {
        start: DVec3::ZERO,
        end: DVec3::new(a * run * run, 0.0, -run),
        start_tangent: DVec3::new(0.0, 0.0, -run),
        end_tangent: DVec3::new(2.0 * a * run * run, 0.0, -run),
    });
    let length_to = |z: f64| {
        let slope = 2.0 * a * z;
        (slope * slope.hypot(1.0) + slope.asinh()) / (4.0 * a)
    };
    assert!((parabola.length - length_to(run)).abs() < 1e-9);
    for z in (0..=100).map(f64::from) {
        let frame = parabola.frame(length_to(z));
        assert!(frame.position.distance(DVec3::new(a * z * z, 0.0, -z)) < 1e-6);
        let curvature = 2.0 * a / (2.0 * a * z).hypot(1.0).powi(3);
        assert!((frame.curvature - curvature).abs() < 1e-9);
    }
}

#[test]
fn distance_is_even_along_a_line_whatever_the_tangent_length() {
    for alpha in [0.4, 0.5, 0.6] {
        let ahead = DVec3::NEG_Z;
        let line =
            segment(Hermite::between((DVec3::ZERO, ahead), (ahead * 120.0, ahead), 240.0 * alpha));
        for s in (0..=1200).map(|i| f64::from(i) / 10.0) {
            assert!((line.frame(s).position.z + s).abs() < 1e-3, "{alpha} at {s}");
        }
    }
}

#[test]
fn alpha_one_half_follows_a_circle_and_others_do_not() {
    let circle = arc(573.0, 80.0, 0.5);
    assert!((circle.length - 80.0).abs() < 1e-3);
    for s in (0..=80).map(f64::from) {
        assert!((1.0 / circle.frame(s).curvature - 573.0).abs() < 2.0);
    }
    assert!(1.0 / arc(573.0, 80.0, 0.4).curve().peak_curvature() < 300.0);
}

#[test]
fn a_right_hand_bank_drops_the_right_edge_and_keeps_the_axes_square() {
    let mut banked = arc(500.0, 100.0, 0.5);
    banked.bank = [0.08; 2];
    let frame = banked.frame(30.0);
    assert!((frame.right.y + 0.08_f64.sin()).abs() < 1e-12);
    assert!(frame.forward.cross(frame.up).distance(frame.right) < 1e-12);
    assert!((frame.dip - 0.08_f64.sin() / 500.0).abs() < 1e-6);
}

#[test]
fn lanes_of_an_arc_are_concentric_arcs() {
    let bend = arc(500.0, 100.0, 0.5);
    assert_eq!(bend.lanes().map(|lane| lane.index).collect::<Vec<_>>(), [-2, -1, 0, 1]);
    for lane in bend.lanes() {
        let radius = lane.point(&bend, 37.0).distance(DVec3::X * 500.0);
        assert!((radius - (500.0 - Lane::centre(lane.index))).abs() < 0.005);
    }
}

#[test]
fn a_width_is_its_own_at_the_middle_and_halfway_at_the_join() {
    let mut widening = arc(900.0, 120.0, 0.5);
    widening.widths.after = (Section { lanes: [2, 3], ..FOUR_LANES }, widening.length);
    let lanes_right = |s: f64| widening.edges(s).lanes[1] / LANE_WIDTH;
    assert_eq!(lanes_right(widening.middle()), 2.0);
    assert!((lanes_right(widening.end()) - 2.5).abs() < 1e-12);
}

#[test]
fn the_nearest_point_undoes_a_lateral_offset() {
    let bend = arc(400.0, 120.0, 0.5);
    for (s, lateral) in [(10.0, -30.0), (60.0, 4.0), (100.0, 25.0)] {
        let nearest = bend.nearest(bend.frame(s).point(lateral, 0.0));
        assert!((nearest.s - s).abs() < 0.3 && (nearest.lateral - lateral).abs() < 0.01);
        assert_eq!(nearest.outside < 0.0, lateral == 4.0);
    }
}

#[test]
fn a_bar_faces_outward_and_has_its_volume() {
    let mut mesh = Mesh::near(DVec3::ZERO);
    mesh.bar([DVec3::ZERO, DVec3::Y * 4.0], DVec3::X, [2.0, 0.5], [0.0; 4]);
    let corner = |i: u32| mesh.vertices[i as usize].position;
    let volume: f32 = (mesh.indices.chunks(3))
        .map(|t| corner(t[0]).dot(corner(t[1]).cross(corner(t[2]))) / 6.0)
        .sum();
    assert!((volume - 4.0).abs() < 1e-5);
}
