//! A circuit's corners: a jittered ring of control points, with more on some of its legs.

use std::f64::consts::TAU;

use glam::DVec2;
use land::Dice;

use super::Recipe;

/// How fast a corner is, as the least and the most radius that it may have in metres.
#[derive(Clone, Copy)]
struct Pace {
    least: f64,
    most: f64,
}

const HAIRPIN: Pace = Pace { least: 22.0, most: 32.0 };
const SLOW: Pace = Pace { least: 30.0, most: 46.0 };
const MEDIUM: Pace = Pace { least: 60.0, most: 120.0 };
const FAST: Pace = Pace { least: 160.0, most: 330.0 };

/// Metres of a leg that the corners at its ends take.
const CORNER_ROOM: f64 = 140.0;

/// The road passes through its apex, with about that radius.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub apex: DVec2,
    pub radius: f64,
}

#[derive(Clone, Copy)]
enum Feature {
    Straight,
    Chicane,
    Esses,
    /// A finger into the infield or out of it.
    Hairpin,
    /// A wide swing through the infield.
    Bay,
}

/// `straights` are the lengths wanted, longest first. As many legs are kept plain for them.
pub(super) fn draw(dice: &mut Dice, recipe: Recipe, straights: &[f64]) -> Vec<Corner> {
    let ring = ring(dice, recipe, straights);
    let mut corners = Vec::new();
    for (index, ControlPoint { at: from, is_plain }) in ring.iter().enumerate() {
        let pace = dice.pick(&[HAIRPIN, SLOW, MEDIUM, MEDIUM, FAST, FAST]);
        corners.push(Corner { apex: *from, radius: dice.between(pace.least, pace.most) });
        if !is_plain {
            use Feature::*;
            let feature = dice.pick(&[Straight, Straight, Chicane, Esses, Esses, Hairpin, Bay]);
            corners.extend(feature.corners(dice, *from, ring[(index + 1) % ring.len()].at - *from));
        }
    }
    if dice.chance(0.5) {
        corners.reverse();
    }
    corners
}

struct ControlPoint {
    at: DVec2,
    /// Whether the leg after it is kept as a straight.
    is_plain: bool,
}

/// Spaces the control points about a bent ellipse, and then jitters them.
/// They run clockwise, so the infield is to the right.
fn ring(dice: &mut Dice, recipe: Recipe, straights: &[f64]) -> Vec<ControlPoint> {
    let count = usize::from(recipe.control_points());
    let (radius_variation, angle_variation) = (recipe.radius_variation(), recipe.angle_variation());
    let unit = |angle: f64| DVec2::new(libm::cos(angle), libm::sin(angle));
    let (radius, stretch) = (dice.between(270.0, 440.0), dice.between(1.0, 1.5));
    let (bow, turn) = (dice.within(0.8), unit(dice.between(0.0, TAU)));
    // These are the shares of a turn from each point to the next. A straight takes what its length needs.
    let mut steps: Vec<Option<f64>> = vec![None; count];
    for (step, metres) in steps.iter_mut().zip(straights) {
        *step = Some(((metres + CORNER_ROOM) / (TAU * radius)).max(1.0 / count as f64));
    }
    let even = (1.0 - steps.iter().flatten().sum::<f64>()) / (count - straights.len()) as f64;
    dice.shuffle(&mut steps);
    let mut share = dice.between(0.0, 1.0);
    let point = |step: Option<f64>| {
        let on_circle = unit(TAU * (share + even * dice.within(angle_variation)));
        let [x, y] = (on_circle * (1.0 + dice.within(radius_variation))).to_array();
        share += step.unwrap_or(even);
        let at = turn.rotate(DVec2::new(x * stretch, y / stretch + bow * x * x) * radius);
        ControlPoint { at, is_plain: step.is_some() }
    };
    steps.into_iter().map(point).collect()
}

/// A corner that a feature wants, in metres along its leg and into the infield.
#[derive(Clone, Copy)]
struct Mark {
    along: f64,
    inward: f64,
    pace: Pace,
}

impl Mark {
    fn new(along: f64, inward: f64, pace: Pace) -> Mark {
        Mark { along, inward, pace }
    }
}

impl Feature {
    /// Gives the corners that it adds to a leg, if the leg has room.
    fn corners(self, dice: &mut Dice, from: DVec2, leg: DVec2) -> Vec<Corner> {
        let (length, way) = (leg.length(), dice.sign());
        let marks: Vec<Mark> = match self {
            Feature::Chicane if length > 200.0 => {
                let (middle, aside) =
                    (length * dice.between(0.4, 0.6), way * dice.between(24.0, 38.0));
                vec![
                    Mark::new(middle - 24.0, aside, HAIRPIN),
                    Mark::new(middle + 24.0, -aside, HAIRPIN),
                ]
            }
            Feature::Esses if length > 150.0 => {
                let count = libm::floor(length / 115.0).clamp(2.0, 4.0);
                let swing = way * dice.between(0.22, 0.45) * length / (count + 1.0);
                let mark = |bend: u8| {
                    let side = if bend.is_multiple_of(2) { swing } else { -swing };
                    Mark::new(length * f64::from(bend + 1) / (count + 1.0), side, MEDIUM)
                };
                (0..count as u8).map(mark).collect()
            }
            Feature::Hairpin if length > 140.0 => {
                let depth = dice.pick(&[1.0, 1.0, -0.8]) * dice.between(140.0, 300.0);
                let tip = length / 2.0 + way * dice.between(0.0, 0.6) * depth.abs();
                let mouth =
                    [-1.0, 1.0].map(|side| Mark::new(length / 2.0 + side * 42.0, 0.0, MEDIUM));
                if length > 300.0 {
                    vec![mouth[0], Mark::new(tip, depth, HAIRPIN), mouth[1]]
                } else {
                    vec![Mark::new(tip, depth, HAIRPIN)]
                }
            }
            Feature::Bay if length > 160.0 => {
                let (depth, lean) = (dice.between(110.0, 260.0), dice.within(0.3) * length);
                [0.28, 0.72]
                    .map(|share| {
                        Mark::new(
                            share * length + lean,
                            depth * dice.between(0.75, 1.0),
                            dice.pick(&[SLOW, MEDIUM, FAST]),
                        )
                    })
                    .to_vec()
            }
            _ => Vec::new(),
        };
        let corner = |Mark { along, inward, pace }: Mark| Corner {
            apex: from + (leg / length).rotate(DVec2::new(along, inward)),
            radius: dice.between(pace.least, pace.most),
        };
        marks.into_iter().map(corner).collect()
    }
}
