//! Boards, lamps and the signals over a tunnel's lanes warn of a hazard before the hazard is in
//! view.

use bevy::{math::DVec3, prelude::*};
use course::{
    Piece,
    mesh::{Glow, lane_signals},
};
use road::Side;
use sim::{HazardKind, RoadSegment, Traffic};

use super::{
    decal::{DecalPlane, Ink},
    litter::is_on,
    sprites::Sprites,
    vehicle::blink,
};
use crate::{
    play::{Origin, RaceClock, Stage, TrafficView},
    save::Settings,
};

/// The first board stands this many metres before its hazard.
const FIRST_WARNING: f64 = 300.0;
const BOARD_DISTANCES: [f64; 2] = [FIRST_WARNING, 120.0];
/// A hazard's lamps and boards are drawn within this many metres of the car.
const SIGHT: f64 = 900.0;
const AMBER: Vec3 = Vec3::new(1.5, 0.6, 0.03);
const GREEN: Vec3 = Vec3::new(0.05, 1.0, 0.42);
const RED: Vec3 = Vec3::new(1.6, 0.05, 0.04);
/// A symbol is a list of strokes. Each stroke has two ends, in metres from the signal's centre.
const ARROW: &[[[f64; 2]; 2]] =
    &[[[0.0, 0.33], [0.0, -0.31]], [[-0.28, 0.0], [0.0, -0.31]], [[0.28, 0.0], [0.0, -0.31]]];
const CROSS: &[[[f64; 2]; 2]] = &[[[-0.3, 0.3], [0.3, -0.3]], [[0.3, 0.3], [-0.3, -0.3]]];

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (signal_hazards, signal_lanes).in_set(Stage::Present));
}

/// Draws lit boards on the barrier before each hazard, and lamps along the hazard itself.
fn signal_hazards(
    mut sprites: ResMut<Sprites>,
    mut traffic_view: ResMut<TrafficView>,
    segments: Query<&RoadSegment>,
    state: Res<sim::State>,
    origin: Res<Origin>,
    clock: Res<RaceClock>,
    settings: Res<Settings>,
) {
    let here = state.car.place.s;
    for hazard in traffic_view.hazards(&state, here - 300.0..here + SIGHT + FIRST_WARNING) {
        let road_at = |s: f64| {
            segments
                .iter()
                .find(|RoadSegment(piece)| is_on(&hazard, piece) && piece.segment.contains(s))
                .map(|RoadSegment(piece)| &piece.segment)
        };
        let local = |world: DVec3| origin.local(world).as_dvec3();
        for litter in hazard.litter.iter().step_by(2) {
            let Some(frame) = road_at(litter.s).map(|segment| segment.frame(litter.s)) else {
                continue;
            };
            // Debris has flares on the road around it, and cones have lamps on top.
            let (height, colour) = if hazard.kind == HazardKind::Debris {
                (0.15, Vec3::new(1.8, 0.15, 0.2))
            } else {
                (0.85, AMBER * 0.6)
            };
            let at = |height: f64| local(frame.point(litter.lateral, height) - frame.forward * 0.6);
            sprites.add(
                &Glow { position: at(height), foot: Some(at(0.0)), colour, radius: 0.8 },
                Vec3::ZERO,
            );
        }
        for before in BOARD_DISTANCES {
            let s = hazard.span.start - before;
            let Some(segment) = road_at(s) else { continue };
            let (frame, edges) = (segment.frame(s), segment.edges(s));
            let wall = Side::of(road::Lane::centre(hazard.lane) - edges.middle());
            let wall = if wall.pick(edges.barriers) == 1.0 { wall } else { wall.other() };
            let x = wall.pick(edges.walls) - wall.sign() * 0.35;
            let plane =
                DecalPlane { centre: local(frame.point(x, 3.1)), right: frame.right, up: frame.up };
            if s > here - 8.0 {
                board(&mut sprites.decals, plane, wall, hazard.kind, &format!("{before} m"));
            }
            for side in [-1.0, 1.0] {
                let colour = AMBER * blink(clock.0 * side, 1.2, settings.reduced_flashing);
                let at = |height: f64| local(frame.point(x + 0.7 * side, height));
                sprites.add(
                    &Glow { position: at(4.1), foot: Some(at(0.0)), colour, radius: 1.5 },
                    -frame.forward.as_vec3(),
                );
            }
        }
    }
}

fn board(mesh: &mut road::Mesh, plane: DecalPlane, wall: Side, kind: HazardKind, distance: &str) {
    let (black, lit) = (Ink::paint(Vec3::splat(0.004)), Ink::paint(AMBER * 1.6));
    let post = DecalPlane {
        centre: plane.centre + plane.right * wall.sign() * 0.7 - plane.up * 1.4,
        ..plane
    };
    post.fill_box(mesh, Vec2::new(0.05, 1.0), 0.0, Ink::paint(Vec3::splat(0.05)));
    plane.fill_box(mesh, Vec2::new(0.95, 0.85), 0.1, black);
    plane.outline_box(mesh, Vec2::new(0.88, 0.78), 0.08, 0.05, lit);
    let word = match kind {
        HazardKind::Roadworks => "WORKS",
        HazardKind::Debris => "DEBRIS",
        HazardKind::Breakdown => "STALL",
    };
    plane.text(mesh, word, Vec2::Y * 0.3, Vec2::new(1.55, 0.7), lit);
    plane.text(mesh, distance, Vec2::Y * -0.32, Vec2::new(1.55, 0.6), lit);
}

/// A lane is shown as closed from a hazard's first board to its end.
fn is_closed(lane: i8, piece: &Piece, traffic: &mut Traffic, state: &sim::State) -> bool {
    let s = piece.segment.middle();
    let ahead = traffic.hazards(state, s..s + FIRST_WARNING);
    ahead.iter().any(|hazard| hazard.lane == lane && is_on(hazard, piece))
}

fn signal_lanes(
    mut sprites: ResMut<Sprites>,
    mut traffic_view: ResMut<TrafficView>,
    segments: Query<&RoadSegment>,
    state: Res<sim::State>,
    origin: Res<Origin>,
) {
    for RoadSegment(piece) in &segments {
        for (lane, face) in lane_signals(piece) {
            let frame = piece.segment.frame(piece.segment.middle());
            let closed = is_closed(lane, piece, &mut traffic_view, &state);
            let (strokes, colour) = if closed { (CROSS, RED) } else { (ARROW, GREEN) };
            let face = origin.local(face).as_dvec3();
            for stroke in strokes {
                let [from, to] = stroke.map(|[x, y]| face + frame.right * x + frame.up * y);
                let up = (to - from).normalize();
                let plane =
                    DecalPlane { centre: from.midpoint(to), right: frame.forward.cross(up), up };
                let half = Vec2::new(0.055, from.distance(to) as f32 / 2.0 + 0.03);
                plane.fill_box(&mut sprites.decals, half, 0.05, Ink::paint(colour * 2.5));
            }
            let foot = Some(
                face - frame.up * (origin.world(face.as_vec3()) - frame.position).dot(frame.up),
            );
            let glow = Glow { position: face, foot, colour: colour * 0.25, radius: 1.1 };
            sprites.add(&glow, -frame.forward.as_vec3());
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use course::{Course, CourseId, Place};
    use sim::{Mode, Setup};

    use super::*;

    #[test]
    fn a_tunnel_closes_a_blocked_lane_and_always_leaves_one_open() {
        let setup = Setup::new(CourseId::Freeway("tokyo rain".parse().unwrap()), Mode::Endless);
        let course = Arc::new(Course::new(setup.course));
        let (mut traffic, mut blocked) = (Traffic::new(course.clone()), 0);
        for piece in course.route(&default()).take(3000) {
            let (s, branch) = (piece.segment.middle(), piece.segment.branch.unwrap_or(Side::Left));
            let state = sim::State::placed(&course, setup.terms, Place { branch, s });
            let (closed, open): (Vec<i8>, Vec<i8>) = lane_signals(&piece)
                .map(|(lane, _)| lane)
                .partition(|lane| is_closed(*lane, &piece, &mut traffic, &state));
            assert!(closed.is_empty() || !open.is_empty(), "at {s}");
            for hazard in traffic.hazards(&state, s..s + 100.0) {
                assert!(!is_on(&hazard, &piece) || !open.contains(&hazard.lane), "at {s}");
                blocked += usize::from(closed.contains(&hazard.lane));
            }
        }
        assert!(blocked > 0);
    }
}
