//! Roads that are seen but not driven: the opposite carriageway, stacked decks and crossings.
//!
//! Each keeps its distance from the main road by construction, then runs off to the side and
//! sinks into the ground far away, so that no road is seen to end.

use std::ops::Range;

use glam::{DVec3, Vec3Swizzles};
use land::Land;
use road::{Hermite, Road, Segment, Widths, direction, ease::smooth, heading_of};

use super::rules::RULES;
use crate::{Course, Role, furnish::Way};

/// Metres from our reference line to the opposite carriageway's: two barriers and a gap.
const OPPOSITE_OFFSET: f64 = -19.5;
/// A companion peels off by `d·t²`: this far along, and this far to the side.
const PEEL: (f64, f64) = (240.0, 80.0);
const TAIL_STEP: f64 = 80.0;
const TAIL_STEPS: usize = 6;
/// Of a tail's steps, those that hold their height before it starts down.
const LEVEL_STEPS: usize = 1;

#[derive(Clone, Copy)]
struct Post {
    position: DVec3,
    forward: DVec3,
    bank: f64,
    /// The main road's distance beside it.
    along: f64,
}

impl Post {
    fn reversed(self) -> Post {
        Post { forward: -self.forward, bank: -self.bank, ..self }
    }
}

pub(super) struct SideRoads<'a> {
    pub main: &'a Road,
    pub land: &'a Land,
}

impl SideRoads<'_> {
    pub(super) fn opposite(&self, span: &Range<f64>) -> Way {
        let beside = self.companion(span, OPPOSITE_OFFSET, 0.0, [-1.0; 2]);
        let posts: Vec<Post> = beside.into_iter().rev().map(Post::reversed).collect();
        // The first one begins with the road itself, and has no tail there.
        let turns = [Some(-0.5), (span.start > 0.0).then_some(0.5)];
        self.way(Role::Opposite, [2, 2], posts, turns)
    }

    /// A copy of the road `level` decks up, which arrives from one side and leaves to another
    /// (-1 for the left).
    pub(super) fn deck(&self, span: &Range<f64>, level: u8, sides: [f64; 2]) -> Way {
        let posts = self.companion(span, 0.0, f64::from(level) * RULES.deck_spacing_m, sides);
        // Decks that leave by the same side fan out.
        let turn = 1.5 - 0.65 * f64::from(level);
        self.way(Role::Deck, [2, 2], posts, [Some(-turn * sides[0]), Some(turn * sides[1])])
    }

    /// A level road across ours, `level` decks up or down and `skew` radians off square.
    pub(super) fn crossing(&self, s: f64, level: i8, skew: f64) -> Way {
        let frame = self.main.frame(s);
        let forward =
            direction(heading_of(frame.forward) + std::f64::consts::FRAC_PI_2 + skew, 0.0);
        let centre = frame.position + DVec3::Y * f64::from(level) * RULES.deck_spacing_m;
        let post =
            |step: f64| Post { position: centre + forward * step, forward, bank: 0.0, along: s };
        self.way(
            Role::Crossing,
            [1, 2],
            [-120.0, -40.0, 40.0, 120.0].map(post).to_vec(),
            [Some(0.0); 2],
        )
    }

    /// Posts at the main road's own joins, and along a peel at each end of the span.
    fn companion(&self, span: &Range<f64>, offset: f64, lift: f64, sides: [f64; 2]) -> Vec<Post> {
        let from_beginning = span.start <= 0.0;
        let from = if from_beginning {
            Course::BEGINNING
        } else {
            self.main.at(span.start + PEEL.0).end()
        };
        let to = self.main.at(span.end - PEEL.0).start;
        let point = |s: f64| {
            let frame = self.main.frame(s);
            let (early, late) = ((from - s).max(0.0) / PEEL.0, (s - to).max(0.0) / PEEL.0);
            let lateral = offset + PEEL.1 * (sides[0] * early * early + sides[1] * late * late);
            frame.position + frame.forward.cross(DVec3::Y).normalize() * lateral + DVec3::Y * lift
        };
        let post = |s: f64| {
            let segment = self.main.at(s);
            let bank = road::ease::lerp(
                segment.bank[0],
                segment.bank[1],
                (s - segment.start) / segment.length,
            );
            Post {
                position: point(s),
                forward: (point(s + 0.1) - point(s - 0.1)).normalize(),
                bank,
                along: s,
            }
        };
        let peel = [1.0, 2.0, 3.0].map(|step| step * PEEL.0 / 3.0);
        let arriving = peel.iter().rev().map(|run| from - run).filter(|_| !from_beginning);
        let joins = self
            .main
            .segments()
            .iter()
            .map(|segment| segment.start)
            .filter(|s| (from..=to).contains(s));
        arriving.chain(joins).chain(peel.map(|run| to + run)).map(post).collect()
    }

    /// The posts beyond `from`, turning by `turn` radians and going down into the land.
    fn tail(&self, from: Post, turn: f64) -> Vec<Post> {
        let mut position = from.position;
        let heading = |step: f64| heading_of(from.forward) + turn * step / TAIL_STEPS as f64;
        let mut posts: Vec<Post> = (1..=TAIL_STEPS)
            .map(|step| {
                position += direction(heading(step as f64 - 0.5), 0.0) * TAIL_STEP;
                Post { position, forward: direction(heading(step as f64), 0.0), bank: 0.0, ..from }
            })
            .collect();
        let drop = (position.y - self.land.height(position.xz())).max(0.0) + 5.0;
        let falling = (TAIL_STEPS - LEVEL_STEPS) as f64;
        for (step, post) in posts[LEVEL_STEPS..].iter_mut().enumerate() {
            let t = (step + 1) as f64 / falling;
            post.position.y -= drop * smooth(t);
            let grade = -drop * 6.0 * t * (1.0 - t) / (falling * TAIL_STEP);
            post.forward = post.forward.with_y(grade).normalize();
        }
        posts
    }

    /// Joins posts with segments, after adding a tail at each end that has a turn. A turn is as
    /// seen when leaving by that end.
    fn way(&self, role: Role, lanes: [u8; 2], core: Vec<Post>, turns: [Option<f64>; 2]) -> Way {
        let tail =
            |from: Post, turn: Option<f64>| turn.map_or(Vec::new(), |turn| self.tail(from, turn));
        let before = tail(core[0].reversed(), turns[0]);
        let after = tail(core[core.len() - 1], turns[1]);
        let sinking = |tail: &[Post]| tail.len().saturating_sub(LEVEL_STEPS);
        let dug = sinking(&before)..before.len() + core.len() + after.len() - 1 - sinking(&after);
        let posts: Vec<Post> =
            before.into_iter().rev().map(Post::reversed).chain(core).chain(after).collect();

        let mut segments: Vec<Segment> = Vec::new();
        for (index, pair) in (0..).zip(posts.windows(2)) {
            let [from, to] = [pair[0], pair[1]].map(|post| (post.position, post.forward));
            let curve = Hermite::between(from, to, from.0.distance(to.0));
            let start = segments.last().map_or(0.0, Segment::end);
            let mut segment =
                Segment::new(index, start, curve, Widths::constant(RULES.section(lanes)));
            segment.bank = [pair[0].bank, pair[1].bank];
            segments.push(segment);
        }
        Way {
            role,
            road: Road::new(segments),
            along: posts.windows(2).map(|pair| (pair[0].along + pair[1].along) / 2.0).collect(),
            dug,
            strait: None,
        }
    }
}
