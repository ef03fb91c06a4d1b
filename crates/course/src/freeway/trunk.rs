//! A trunk stretch: four lanes through a few scenes, from one merge to the next fork.

use std::ops::Range;

use land::{Land, Seed};
use road::{Kind, Road, Section, Side};

use super::{
    Details, Start, StretchPlan, bends, fork, heights,
    line::{Line, TAPER, draw_lengths},
    scenes::zone,
    side_roads::SideRoads,
    tuning::TUNING,
};
use crate::{
    District, Role,
    district::Scene,
    furnish::{Layout, Way},
};

/// The lengths in metres of the segments behind the start line. The camera stands there, and the
/// car can reverse into them.
pub(super) const LEAD_IN: [f64; 2] = [120.0; 2];
const TRUNK_LANES: [u8; 2] = [2, 2];
/// This many metres of plain road follow a merge and come before a fork, in addition to the lane
/// tapers.
const PLAIN_ROAD: f64 = 150.0;
/// The length of the last segment, in metres. It is straight and has all the fork's lanes, so the
/// driver can see both branches.
const APPROACH: f64 = 110.0;
/// A trunk's ridge, valley or strait reaches this many metres to each side.
const LANDFORM_RADIUS: f64 = 260.0;

pub(super) struct Trunk {
    seed: Seed,
    lengths: Vec<f64>,
    line: Line,
    scenes: Vec<(Scene, Range<f64>)>,
    avenue: Avenue,
}

/// The distances along the road of an avenue's ends and its two crossings, in metres.
struct Avenue {
    ends: [f64; 2],
    climb: f64,
    underpass: f64,
}

impl Trunk {
    pub(super) fn plan(seed: Seed, start: &Start) -> Trunk {
        let mut dice = seed.of("scenes").at(start.stretch as i64).dice();
        let first = start.stretch == 0;
        let character = &District::of_stretch(seed, start.stretch, Side::Left).character().road;
        let third = dice.pick(&character.scenes);
        let mut order = [Scene::Avenue, Scene::Ridge, third];
        // Every drive opens on an avenue.
        dice.shuffle(&mut order[usize::from(first)..]);

        let mut lengths = if first { LEAD_IN } else { TAPER }.to_vec();
        let opening = start.s + lengths.iter().sum::<f64>();
        let mut s = if first { opening } else { opening + PLAIN_ROAD };
        let scenes = order.map(|scene| {
            let from = s;
            s += scene.draw_length(&mut dice);
            (scene, from..s)
        });
        lengths.extend(draw_lengths(
            seed,
            start.segment + lengths.len() as i64,
            s + PLAIN_ROAD - opening,
        ));
        lengths.extend(TAPER.into_iter().chain([APPROACH]));

        let mut line = Line::new(*start, &lengths);
        // The road is straight at the start line, and on the approach to the fork.
        bends::plan(
            seed,
            &mut line,
            if first { 4 } else { 2 }..lengths.len() - 1,
            character.radius_scale,
        );

        let avenue = scenes.iter().find(|(scene, _)| *scene == Scene::Avenue);
        let ends =
            avenue.map(|(_, span)| [span.start, span.end]).expect("every trunk has an avenue");
        let (climb, underpass) =
            if first || dice.chance(0.5) { (1100.0, 420.0) } else { (650.0, 1330.0) };
        let avenue = Avenue { ends, climb: ends[0] + climb, underpass: ends[0] + underpass };
        let constraints = heights::Constraints {
            span: opening..line.knots[lengths.len()].s,
            end_height: None,
            climbs: &[avenue.climb],
            crests: character.crests,
        };
        heights::fit(&mut line, seed, &constraints, &mut dice);
        Trunk { seed, lengths, line, scenes: scenes.to_vec(), avenue }
    }

    pub(super) fn end(&self) -> Start {
        self.line.start.after(&self.lengths, self.line.end())
    }

    pub(super) fn into_stretch_plan(self) -> StretchPlan {
        let (start, road) = (self.line.start, self.line.road(&self.sections()));
        let forms = self
            .scenes
            .iter()
            .filter_map(|(scene, span)| scene.landform(&road, span, LANDFORM_RADIUS))
            .collect();
        let roads = vec![road];
        let zone = zone(self.seed, &start, self.line.end(), &roads, forms).into();
        StretchPlan { zone, start, roads, details: Details::Trunk(Box::new(self)) }
    }

    pub(super) fn lay_out(&self, mut road: Road, land: Land) -> Layout {
        for segment in road.segments_mut() {
            let (lift, _) = heights::climb(segment.middle() - self.avenue.climb);
            if lift > TUNING.climb_height_m / 3.0 {
                segment.kind = Kind::Overpass;
            }
        }
        let mut ways = self.side_roads(&road, &land);
        let strait = self.scenes.iter().find(|(scene, _)| *scene == Scene::Strait);
        ways.insert(
            0,
            Way { strait: strait.map(|(_, span)| span.clone()), ..Way::new(Role::Main, road) },
        );
        Layout { ways, land, screen: None, parting: None }
    }

    /// Returns the section of each segment. The first still has the previous fork's lanes, and the
    /// last two have the next fork's.
    fn sections(&self) -> Vec<Section> {
        let number = self.line.start.fork();
        let mut lanes = vec![TRUNK_LANES; self.lengths.len()];
        if let Some(last_fork) = number.checked_sub(1) {
            lanes[0] = fork::lanes(self.seed, last_fork);
        }
        lanes[self.lengths.len() - 2..].fill(fork::lanes(self.seed, number));
        lanes.into_iter().map(|lanes| TUNING.section(lanes)).collect()
    }

    fn side_roads(&self, main: &Road, land: &Land) -> Vec<Way> {
        let start = &self.line.start;
        let mut dice = self.seed.of("side roads").at(start.stretch as i64).dice();
        let roads = SideRoads { main, land };
        let mut ways = Vec::new();
        for (scene, span) in &self.scenes {
            match scene {
                Scene::Avenue => {
                    ways.push(roads.opposite(span));
                    ways.push(roads.crossing(self.avenue.climb, -1, dice.within(0.15)));
                    let skews =
                        [dice.within(0.1), dice.between(0.35, 0.5), -dice.between(0.35, 0.5)];
                    for (level, skew) in (1..=dice.pick(&[1, 2, 2, 3])).zip(skews) {
                        ways.push(roads.crossing(self.avenue.underpass, level, skew));
                    }
                }
                Scene::Stack => {
                    let first_sides = [dice.sign(), dice.sign()];
                    // Next to an avenue the left is taken by the opposite carriageway's tail.
                    let left_taken = [span.start, span.end].map(|s| self.avenue.ends.contains(&s));
                    let levels = if start.fork().is_multiple_of(2) { 2 } else { 1 };
                    for (level, flip) in (1..=levels).zip([1.0, -1.0]) {
                        let sides = [0, 1]
                            .map(|end| if left_taken[end] { 1.0 } else { first_sides[end] * flip });
                        ways.push(roads.deck(span, level, sides));
                    }
                }
                _ => {}
            }
        }
        ways
    }
}
