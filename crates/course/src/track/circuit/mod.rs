//! Seeded circuits: drawn, judged, and drawn again until one is fit to race on.

mod judging;
mod outline;
mod plan;
mod recipe;

use std::f64::consts::TAU;

use content::steps::{Budget, finish, pause};
use glam::DVec2;
use land::{Dice, Seed};
use road::ease::smooth_between;

use super::{Design, Layout, Leg, Point, Track, polyline::Polyline};
use crate::{District, SeedText};
use outline::{Outline, Straight};
pub use recipe::Recipe;

/// Metres between the samples that points are chosen from.
const SPACING: f64 = 4.0;
/// Metres of straight that the start line needs, and a loop with its run-up and run-out.
const START_STRAIGHT: f64 = 260.0;
const LOOP_STRAIGHT: f64 = 400.0;
/// Metres of a loop's straight that are one leg. The loop in its middle then has 150 m of run-up.
const LOOP_LEG: f64 = 335.0;
const LOOP_CHANCE: f64 = 0.25;
const TUNNEL_CHANCE: f64 = 0.35;
const TUNNEL_METRES: f64 = 190.0;
/// A step draws this many outlines. Nearly all are refused at once.
const ATTEMPTS_PER_STEP: usize = 200;

/// Generates a circuit that has no faults. The same name and recipe give the same track on every
/// machine.
pub fn circuit(name: &SeedText, recipe: Recipe) -> Track {
    finish(circuit_in_steps(name, recipe))
}

pub(crate) async fn circuit_in_steps(name: &SeedText, recipe: Recipe) -> Track {
    let seed = Seed::from_text(name.as_str()).of("circuit");
    let looped = seed.of("loop").unit() < LOOP_CHANCE;
    let (mut dice, mut budget) = (seed.dice(), Budget::new(ATTEMPTS_PER_STEP));
    loop {
        budget.spend(1).await;
        let Some(points) = attempt(&mut dice, recipe, looped) else { continue };
        let design = Design {
            district: seed.of("district").dice().pick(&District::ALL),
            scenery: seed.of("scenery").bits() as u32 % 10_000,
            ..Design::new(name.as_str(), points)
        };
        pause().await;
        if let Ok(track) = Track::new(design)
            && Layout::in_steps(&track).await.faults.is_empty()
        {
            return track;
        }
    }
}

fn attempt(dice: &mut Dice, recipe: Recipe, looped: bool) -> Option<Vec<Point>> {
    let wanted: &[f64] = if looped { &[LOOP_STRAIGHT, START_STRAIGHT] } else { &[START_STRAIGHT] };
    let outline = Outline::joining(plan::draw(dice, recipe, wanted))?;
    let mut longest: Vec<&Straight> = outline.straights.iter().collect();
    longest.sort_by(|a, b| b.length.total_cmp(&a.length));
    let room = longest.iter().zip(wanted).all(|(straight, metres)| straight.length > *metres);
    let width = recipe.width();
    if !(room && judging::is_lively(&outline, width, looped) && judging::is_clear(&outline, width))
    {
        return None;
    }
    let mut line = outline.sampled(width, SPACING);
    // This eases each straight into its corner.
    line.blur(4);
    let (start, for_loop) = (longest[wanted.len() - 1], looped.then_some(longest[0]));
    let first = nearest(&line, start.at(0.45));
    line.samples.rotate_left(first);
    add_hills(&mut line, dice, for_loop);
    let mut line = line.thinned(Some(recipe.samples().into()));
    // A spline rings where curvature changes within one leg. This spreads the change over three.
    line.blur(1);
    let mut points = banked(&line);
    if let Some(straight) = for_loop {
        add_loop(&mut points, straight)?;
    }
    if dice.chance(TUNNEL_CHANCE) {
        add_tunnel(&mut points, dice);
    }
    Some(points)
}

fn nearest(line: &Polyline, at: DVec2) -> usize {
    let gap = |index: &usize| line.samples[*index].at.distance_squared(at);
    (0..line.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0)
}

#[derive(Clone, Copy)]
struct Wave {
    /// The number of crests in a lap.
    crests: f64,
    /// Metres from its mean to a crest.
    rise: f64,
    phase: f64,
}

/// Adds two waves round the lap, which are too gentle to lift the car. They die away along a loop's
/// straight.
fn add_hills(line: &mut Polyline, dice: &mut Dice, level: Option<&Straight>) {
    let waves = [[1.0, 7.0], [3.0, 3.0]].map(|[crests, most]| Wave {
        crests,
        rise: dice.between(0.0, most),
        phase: dice.between(0.0, TAU),
    });
    let level = level.map(|straight| (nearest(line, straight.at(0.5)), straight.length / 2.0));
    let far_side = line.length() / 2.0;
    for index in 0..line.len() {
        let share = index as f64 / line.len() as f64;
        let wave = |Wave { crests, rise, phase }: Wave| {
            rise * (1.0 + libm::sin(TAU * crests * share + phase))
        };
        let kept = level.map_or(1.0, |(middle, half)| {
            0.6 * smooth_between(half, far_side, line.apart(index, middle) as f64 * SPACING)
        });
        line.samples[index].height = kept * waves.map(wave).iter().sum::<f64>();
    }
}

/// Leans each point into its bend, by half degrees up to four.
fn banked(line: &Polyline) -> Vec<Point> {
    let point = |index: usize| {
        let bank = libm::round((450.0 * line.curvature(index, 1)).clamp(-4.0, 4.0) * 2.0) / 2.0;
        Point { bank, ..line.samples[index].point() }
    };
    (0..line.len()).map(point).collect()
}

/// Makes a straight one leg, and that leg a loop. The longer the leg, the less the road has to
/// turn to make up for the loop's step aside.
fn add_loop(points: &mut Vec<Point>, straight: &Straight) -> Option<()> {
    let (middle, along) = (straight.at(0.5), (straight.at(1.0) - straight.at(0.0)).normalize());
    let on_it = |point: &Point| {
        let offset = point.plan() - middle;
        offset.perp_dot(along).abs() < 0.5 && offset.dot(along).abs() < straight.length / 2.0 - 15.0
    };
    let (from, to) = (points.iter().position(on_it)?, points.iter().rposition(on_it)?);
    if points[from].plan().distance(points[to].plan()) < LOOP_LEG {
        return None;
    }
    points[from].then = Leg::Loop;
    points.drain(from + 1..to);
    Some(())
}

/// Roofs some gentle road away from the start line, if a few tries find any.
fn add_tunnel(points: &mut [Point], dice: &mut Dice) {
    for _ in 0..6 {
        let first = dice.between(8.0, points.len() as f64 - 16.0) as usize;
        let beyond =
            |index: &usize| points[*index].plan().distance(points[first].plan()) > TUNNEL_METRES;
        let Some(last) = (first..first + 8).find(beyond) else { continue };
        if points[first - 2..last + 2].iter().all(|point| point.then == Leg::Road) {
            for point in &mut points[first..last] {
                point.then = Leg::Tunnel;
            }
            return;
        }
    }
}
