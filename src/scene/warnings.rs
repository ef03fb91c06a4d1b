//! What tells of a hazard before it is seen: boards, lamps, and the signals over a tunnel's lanes.

use bevy::{math::DVec3, prelude::*};
use course::{
    Piece,
    mesh::{Glow, lane_signals},
};
use road::Side;
use sim::{HazardKind, RoadSegment, Traffic};

use super::{
    decal::{Ink, Sheet},
    lights::Lights,
    props::is_on,
    vehicle::blink,
};
use crate::{
    play::{Origin, RaceClock, Stage, TrafficView},
    save::Settings,
};

/// Metres before a hazard at which its signs stand, with what each says.
const WARNINGS: [(f64, &str); 2] = [(300.0, "300 m"), (120.0, "120 m")];
/// Metres within which hazards' lamps and signs are drawn.
const SIGHT: f64 = 900.0;
const AMBER: Vec3 = Vec3::new(1.5, 0.6, 0.03);
const GREEN: Vec3 = Vec3::new(0.05, 1.0, 0.42);
const RED: Vec3 = Vec3::new(1.6, 0.05, 0.04);
/// Strokes, in metres from a signal's centre.
const ARROW: &[[[f64; 2]; 2]] =
    &[[[0.0, 0.33], [0.0, -0.31]], [[-0.28, 0.0], [0.0, -0.31]], [[0.28, 0.0], [0.0, -0.31]]];
const CROSS: &[[[f64; 2]; 2]] = &[[[-0.3, 0.3], [0.3, -0.3]], [[0.3, 0.3], [-0.3, -0.3]]];

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (signal_hazards, signal_lanes).in_set(Stage::Present));
}

/// Lit boards on the barrier before each hazard, and lamps that pick out its line.
fn signal_hazards(
    mut lights: ResMut<Lights>,
    mut traffic_view: ResMut<TrafficView>,
    segments: Query<&RoadSegment>,
    (state, origin, clock, settings): (Res<sim::State>, Res<Origin>, Res<RaceClock>, Res<Settings>),
) {
    let here = state.car.place.s;
    for hazard in traffic_view.hazards(&state, here - 300.0..here + SIGHT + WARNINGS[0].0) {
        let road_at = |s: f64| {
            segments
                .iter()
                .find(|RoadSegment(piece)| is_on(&hazard, piece) && piece.segment.contains(s))
                .map(|found| &found.0.segment)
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
            lights.add(
                &Glow { position: at(height), foot: Some(at(0.0)), colour, radius: 0.8 },
                Vec3::ZERO,
            );
        }
        for (before, distance) in WARNINGS {
            let s = hazard.span.start - before;
            let Some(segment) = road_at(s) else { continue };
            let (frame, edges) = (segment.frame(s), segment.edges(s));
            let wall = Side::of(road::Lane::centre(hazard.lane) - edges.middle());
            let wall = if wall.pick(edges.barriers) == 1.0 { wall } else { wall.other() };
            let x = wall.pick(edges.walls) - wall.sign() * 0.35;
            let sheet =
                Sheet { centre: local(frame.point(x, 3.1)), right: frame.right, up: frame.up };
            if s > here - 8.0 {
                board(&mut lights.decals, sheet, wall, hazard.kind, distance);
            }
            for side in [-1.0, 1.0] {
                let colour = AMBER * blink(clock.0 * side, 1.2, settings.reduced_flashing);
                let at = |height: f64| local(frame.point(x + 0.7 * side, height));
                lights.add(
                    &Glow { position: at(4.1), foot: Some(at(0.0)), colour, radius: 1.5 },
                    -frame.forward.as_vec3(),
                );
            }
        }
    }
}

fn board(mesh: &mut road::Mesh, sheet: Sheet, wall: Side, kind: HazardKind, distance: &str) {
    let (black, lit) = (Ink::paint(Vec3::splat(0.004)), Ink::paint(AMBER * 1.6));
    let post =
        Sheet { centre: sheet.centre + sheet.right * wall.sign() * 0.7 - sheet.up * 1.4, ..sheet };
    post.rounded_box(mesh, Vec2::new(0.05, 1.0), 0.0, 0.0, Ink::paint(Vec3::splat(0.05)));
    sheet.rounded_box(mesh, Vec2::new(0.95, 0.85), 0.1, 0.0, black);
    sheet.rounded_box(mesh, Vec2::new(0.88, 0.78), 0.08, 0.05, lit);
    let word = match kind {
        HazardKind::Roadworks => "WORKS",
        HazardKind::Debris => "DEBRIS",
        HazardKind::Breakdown => "STALL",
    };
    sheet.text(mesh, word, Vec2::Y * 0.3, Vec2::new(1.55, 0.7), lit);
    sheet.text(mesh, distance, Vec2::Y * -0.32, Vec2::new(1.55, 0.6), lit);
}

/// A lane is shown as closed from a hazard's first board to its end.
fn is_closed(lane: i8, piece: &Piece, traffic: &mut Traffic, state: &sim::State) -> bool {
    let s = piece.segment.middle();
    let ahead = traffic.hazards(state, s..s + WARNINGS[0].0);
    ahead.iter().any(|hazard| hazard.lane == lane && is_on(hazard, piece))
}

fn signal_lanes(
    mut lights: ResMut<Lights>,
    mut traffic_view: ResMut<TrafficView>,
    segments: Query<&RoadSegment>,
    (state, origin): (Res<sim::State>, Res<Origin>),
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
                let sheet = Sheet { centre: from.midpoint(to), right: frame.forward.cross(up), up };
                let half = Vec2::new(0.055, from.distance(to) as f32 / 2.0 + 0.03);
                sheet.rounded_box(&mut lights.decals, half, 0.05, 0.0, Ink::paint(colour * 2.5));
            }
            let foot = Some(
                face - frame.up * (origin.world(face.as_vec3()) - frame.position).dot(frame.up),
            );
            let glow = Glow { position: face, foot, colour: colour * 0.25, radius: 1.1 };
            lights.add(&glow, -frame.forward.as_vec3());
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
