//! Roads that are seen but not driven: the opposite carriageway, stacked decks and crossings.
//!
//! Each keeps its distance from the main road by construction, then runs off to the side and
//! sinks into the ground far away, so that no road is seen to end.

use std::ops::Range;

use glam::{DVec3, Vec3Swizzles};
use land::Land;
use road::{Hermite, Road, Segment, Widths, direction, ease::smooth, heading_of};

use super::tuning::TUNING;
use crate::{Course, Role, furnish::Way};

/// The opposite carriageway's reference line is at this lateral offset, in metres. That leaves room
/// for two barriers and a gap.
const OPPOSITE_OFFSET: f64 = -19.5;
/// A road that runs along the main road curves away from it as `d·t²`, over this many metres.
const PEEL_LENGTH: f64 = 240.0;
/// In that length, it moves this many metres to the side.
const PEEL_OFFSET: f64 = 80.0;
/// A tail is the end of a side road, which runs into the ground. Its waypoints are this many metres
/// apart.
const TAIL_STEP: f64 = 80.0;
const TAIL_STEPS: usize = 6;
/// A tail stays level for this many steps before it starts to descend.
const LEVEL_STEPS: usize = 1;

/// A point that a side road passes through.
#[derive(Clone, Copy)]
struct Waypoint {
    position: DVec3,
    forward: DVec3,
    bank: f64,
    /// The distance along the main road beside this point, in metres.
    along: f64,
}

impl Waypoint {
    fn reversed(self) -> Waypoint {
        Waypoint { forward: -self.forward, bank: -self.bank, ..self }
    }
}

pub(super) struct SideRoads<'a> {
    pub main: &'a Road,
    pub land: &'a Land,
}

impl SideRoads<'_> {
    pub(super) fn opposite(&self, span: &Range<f64>) -> Way {
        let beside = self.companion(span, OPPOSITE_OFFSET, 0.0, [-1.0; 2]);
        let waypoints: Vec<Waypoint> = beside.into_iter().rev().map(Waypoint::reversed).collect();
        // The first one begins where the freeway does, and has no tail there.
        let turns = [Some(-0.5), (span.start > 0.0).then_some(0.5)];
        self.way(Role::Opposite, [2, 2], waypoints, turns)
    }

    /// Makes a copy of the main road, `level` decks above it. `sides` gives the side that it
    /// arrives from and the side that it leaves to, with -1 for left and 1 for right.
    pub(super) fn deck(&self, span: &Range<f64>, level: u8, sides: [f64; 2]) -> Way {
        let waypoints = self.companion(span, 0.0, f64::from(level) * TUNING.deck_spacing_m, sides);
        // Decks that leave by the same side fan out.
        let turn = 1.5 - 0.65 * f64::from(level);
        self.way(Role::Deck, [2, 2], waypoints, [Some(-turn * sides[0]), Some(turn * sides[1])])
    }

    /// Makes a level road across the main road. It is `level` decks above or below, and `skew`
    /// radians away from a right angle.
    pub(super) fn crossing(&self, s: f64, level: i8, skew: f64) -> Way {
        let frame = self.main.frame(s);
        let forward =
            direction(heading_of(frame.forward) + std::f64::consts::FRAC_PI_2 + skew, 0.0);
        let centre = frame.position + DVec3::Y * f64::from(level) * TUNING.deck_spacing_m;
        let waypoint = |step: f64| Waypoint {
            position: centre + forward * step,
            forward,
            bank: 0.0,
            along: s,
        };
        self.way(
            Role::Crossing,
            [1, 2],
            [-120.0, -40.0, 40.0, 120.0].map(waypoint).to_vec(),
            [Some(0.0); 2],
        )
    }

    /// Returns the waypoints of a road that follows the main road. There is one at each of the main
    /// road's joins, and three where it curves away at each end of `span`.
    fn companion(
        &self,
        span: &Range<f64>,
        offset: f64,
        lift: f64,
        sides: [f64; 2],
    ) -> Vec<Waypoint> {
        let from_beginning = span.start <= 0.0;
        let from = if from_beginning {
            Course::BEGINNING
        } else {
            self.main.at(span.start + PEEL_LENGTH).end()
        };
        let to = self.main.at(span.end - PEEL_LENGTH).start;
        let point = |s: f64| {
            let frame = self.main.frame(s);
            let (early, late) =
                ((from - s).max(0.0) / PEEL_LENGTH, (s - to).max(0.0) / PEEL_LENGTH);
            let lateral =
                offset + PEEL_OFFSET * (sides[0] * early * early + sides[1] * late * late);
            frame.position + frame.forward.cross(DVec3::Y).normalize() * lateral + DVec3::Y * lift
        };
        let waypoint = |s: f64| {
            let segment = self.main.at(s);
            let bank = road::ease::lerp(
                segment.bank[0],
                segment.bank[1],
                (s - segment.start) / segment.length,
            );
            Waypoint {
                position: point(s),
                forward: (point(s + 0.1) - point(s - 0.1)).normalize(),
                bank,
                along: s,
            }
        };
        let peel = [1.0, 2.0, 3.0].map(|step| step * PEEL_LENGTH / 3.0);
        let arriving = peel.iter().rev().map(|run| from - run).filter(|_| !from_beginning);
        let joins = self
            .main
            .segments()
            .iter()
            .map(|segment| segment.start)
            .filter(|s| (from..=to).contains(s));
        arriving.chain(joins).chain(peel.map(|run| to + run)).map(waypoint).collect()
    }

    /// Returns the waypoints beyond `from`, which turn by `turn` radians and go down into the land.
    fn tail(&self, from: Waypoint, turn: f64) -> Vec<Waypoint> {
        let mut position = from.position;
        let heading = |step: f64| heading_of(from.forward) + turn * step / TAIL_STEPS as f64;
        let mut waypoints: Vec<Waypoint> = (1..=TAIL_STEPS)
            .map(|step| {
                position += direction(heading(step as f64 - 0.5), 0.0) * TAIL_STEP;
                Waypoint {
                    position,
                    forward: direction(heading(step as f64), 0.0),
                    bank: 0.0,
                    ..from
                }
            })
            .collect();
        let drop = (position.y - self.land.height(position.xz())).max(0.0) + 5.0;
        let falling = (TAIL_STEPS - LEVEL_STEPS) as f64;
        for (step, waypoint) in waypoints[LEVEL_STEPS..].iter_mut().enumerate() {
            let t = (step + 1) as f64 / falling;
            waypoint.position.y -= drop * smooth(t);
            let grade = -drop * 6.0 * t * (1.0 - t) / (falling * TAIL_STEP);
            waypoint.forward = waypoint.forward.with_y(grade).normalize();
        }
        waypoints
    }

    /// Joins waypoints with segments, after adding a tail at each end that has a turn. Each turn is
    /// measured as a driver who leaves by that end would see it.
    fn way(&self, role: Role, lanes: [u8; 2], core: Vec<Waypoint>, turns: [Option<f64>; 2]) -> Way {
        let tail = |from: Waypoint, turn: Option<f64>| {
            turn.map_or(Vec::new(), |turn| self.tail(from, turn))
        };
        let before = tail(core[0].reversed(), turns[0]);
        let after = tail(core[core.len() - 1], turns[1]);
        let sinking = |tail: &[Waypoint]| tail.len().saturating_sub(LEVEL_STEPS);
        let dug = sinking(&before)..before.len() + core.len() + after.len() - 1 - sinking(&after);
        let waypoints: Vec<Waypoint> =
            before.into_iter().rev().map(Waypoint::reversed).chain(core).chain(after).collect();

        let mut segments: Vec<Segment> = Vec::new();
        for (index, pair) in (0..).zip(waypoints.windows(2)) {
            let [from, to] =
                [pair[0], pair[1]].map(|waypoint| (waypoint.position, waypoint.forward));
            let curve = Hermite::between(from, to, from.0.distance(to.0));
            let start = segments.last().map_or(0.0, Segment::end);
            let mut segment =
                Segment::new(index, start, curve, Widths::constant(TUNING.section(lanes)));
            segment.bank = [pair[0].bank, pair[1].bank];
            segments.push(segment);
        }
        Way {
            role,
            road: Road::new(segments),
            along: waypoints.windows(2).map(|pair| (pair[0].along + pair[1].along) / 2.0).collect(),
            dug,
            strait: None,
        }
    }
}
