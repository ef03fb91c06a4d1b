//! The mountainside that a pass climbs. The road comes first, and the slope is worked out from it.
//!
//! Each spot along the road has a tilted plane, which passes through the stretches above and below
//! it. The land is a blend of those planes, weighted by `1/d⁴` as in Shepard's interpolation.

use std::{collections::BTreeMap, sync::Arc};

use content::steps::{self, Budget, pause};
use glam::{DVec2, DVec3, I64Vec2, Vec3Swizzles};
use land::{Heights, Land, SEA_LEVEL, Seed, noise};
use road::{BARRIER_WIDTH, Kind, Road, ease::smooth_between};

use crate::{ground::BED_DEPTH, mesh::GROUND_CELL, track::pairs_in_steps};

/// Metres of road between spots.
const SPACING: f64 = 12.0;
/// Metres within which another stretch shows how the land slopes.
const NEIGHBOURHOOD: f64 = 110.0;
/// The slope across a road that has no neighbour, and the steepest across any.
const USUAL_SLOPE: f64 = 0.6;
const STEEPEST: f64 = 0.95;
/// How much that usual slope counts against the neighbours, in square metres.
const USUAL_WEIGHT: f64 = 900.0;
/// Metres above and below its spot at which a plane levels out.
const RELIEF: f64 = 260.0;
/// Metres of hill over a tunnel.
const OVERBURDEN: f64 = 22.0;
/// The valley floor stays this far above the sea, in metres.
const VALLEY_FLOOR: f64 = SEA_LEVEL + 6.0;
/// A step tilts the first number of spots, or cuts the ground for the second number of metres.
const SPOTS_PER_STEP: usize = 2000;
const METRES_PER_STEP: usize = 1500;

/// A run of spots, seen from far enough away to count as one.
#[derive(Clone, Copy, Debug)]
struct Cluster {
    centre: DVec3,
    /// The land's rise for each metre east and south.
    gradient: DVec2,
    spots: f64,
    radius: f64,
}

#[derive(Debug)]
pub(super) struct Hillside {
    seed: Seed,
    /// The first level has the spots. Each later level has one cluster for two of the last.
    levels: Vec<Vec<Cluster>>,
    /// Metres by which corners of the ground's grid are lowered to make room for the road.
    cuts: BTreeMap<[i64; 2], f64>,
}

/// The weighted sums over all of the spots, for one place.
#[derive(Default)]
struct Blend {
    weight: f64,
    height: f64,
    /// The part of that height that is due to the planes' tilt.
    tilt: f64,
}

impl Hillside {
    pub(super) async fn along(seed: Seed, road: &Road) -> Hillside {
        let mut levels = vec![spots(seed, road).await];
        while levels[levels.len() - 1].len() > 1 {
            levels.push(levels[levels.len() - 1].chunks(2).map(merged).collect());
        }
        let mut hillside = Hillside { seed, levels, cuts: BTreeMap::new() };
        pause().await;
        hillside.cuts = hillside.cuts_for(road).await;
        hillside
    }

    /// `relief` gives the district's own peaks, about a plain at a height of zero.
    pub(super) fn with_relief(self: &Arc<Self>, relief: Land) -> Arc<dyn Heights> {
        Arc::new(Mountain { hillside: self.clone(), relief })
    }

    fn blend(&self, place: DVec2) -> Blend {
        let mut sum = Blend::default();
        self.add(self.levels.len() - 1, 0, place, &mut sum);
        sum
    }

    fn add(&self, level: usize, index: usize, place: DVec2, sum: &mut Blend) {
        let Some(cluster) = self.levels[level].get(index) else { return };
        let offset = place - cluster.centre.xz();
        if level > 0 && offset.length_squared() < 16.0 * cluster.radius * cluster.radius {
            self.add(level - 1, 2 * index, place, sum);
            return self.add(level - 1, 2 * index + 1, place, sum);
        }
        let squared = offset.length_squared() + SPACING * SPACING;
        let weight = cluster.spots / (squared * squared);
        let rise = cluster.gradient.dot(offset);
        let tilt = rise / (1.0 + rise * rise / (RELIEF * RELIEF)).sqrt();
        sum.weight += weight;
        sum.height += weight * (cluster.centre.y + tilt);
        sum.tilt += weight * tilt;
    }

    /// The height before the road is cut into it. Crags break up the planes.
    fn uncut(&self, place: DVec2, blend: &Blend) -> f64 {
        let crags = noise(self.seed.of("crags"), place, 55.0)
            * smooth_between(12.0, 70.0, blend.distance());
        let above_floor = blend.height / blend.weight + 9.0 * crags - VALLEY_FLOOR;
        // This is a maximum with its corner rounded off.
        VALLEY_FLOOR + (above_floor + (above_floor * above_floor + 36.0).sqrt()) / 2.0
    }

    /// Wherever a triangle of the ground would rise through the road, its three corners are lowered
    /// by that much. The slope then starts at the road's uphill edge, however coarse the grid is.
    async fn cuts_for(&self, road: &Road) -> BTreeMap<[i64; 2], f64> {
        let (mut heights, mut cuts) = (BTreeMap::new(), BTreeMap::new());
        let mut budget = Budget::new(METRES_PER_STEP);
        for segment in road.segments() {
            if segment.kind == Kind::Tunnel {
                continue;
            }
            budget.spend(segment.length as usize).await;
            let steps = libm::ceil(segment.length / 2.0);
            for s in (0..=steps as u32)
                .map(|step| segment.start + segment.length * f64::from(step) / steps)
            {
                let (frame, [left, right]) = (segment.frame(s), segment.edges(s).walls);
                let (left, across) = (left - BARRIER_WIDTH, right - left + 2.0 * BARRIER_WIDTH);
                let strips = libm::ceil(across / 2.5);
                for point in (0..=strips as u32)
                    .map(|strip| frame.point(left + across * f64::from(strip) / strips, 0.0))
                {
                    let corners = triangle(point.xz());
                    let height = |corner: &Corner| {
                        let place = corner.at.as_dvec2() * GROUND_CELL;
                        let known = heights.entry(corner.at.to_array());
                        corner.share
                            * *known.or_insert_with(|| self.uncut(place, &self.blend(place)))
                    };
                    let excess = corners.iter().map(height).sum::<f64>() - (point.y - BED_DEPTH);
                    for corner in corners.iter().filter(|_| excess > 0.0) {
                        let cut = cuts.entry(corner.at.to_array()).or_insert(0.0);
                        *cut = excess.max(*cut);
                    }
                }
            }
        }
        cuts
    }
}

impl Blend {
    /// Roughly the metres to the road. A straight road at a distance `d` gives a weight of
    /// `π / (2 SPACING d³)`.
    fn distance(&self) -> f64 {
        libm::cbrt(std::f64::consts::FRAC_PI_2 / (SPACING * self.weight))
    }
}

/// The hillside, with the district's peaks standing on its uphill side.
#[derive(Debug)]
struct Mountain {
    hillside: Arc<Hillside>,
    relief: Land,
}

impl Heights for Mountain {
    fn height(&self, place: DVec2) -> f64 {
        let hillside = &self.hillside;
        let blend = hillside.blend(place);
        let cut = |corner: &Corner| {
            corner.share * hillside.cuts.get(&corner.at.to_array()).unwrap_or(&0.0)
        };
        // The downhill side stays open for a view, as far as the other side of the valley.
        let is_uphill = smooth_between(-40.0, 20.0, blend.tilt / blend.weight);
        let distance = blend.distance();
        let share = (is_uphill * smooth_between(60.0, 220.0, distance))
            .max(smooth_between(400.0, 1000.0, distance));
        let peaks = if share > 0.0 { share * self.relief.height(place) } else { 0.0 };
        hillside.uncut(place, &blend) + peaks - triangle(place).iter().map(cut).sum::<f64>()
    }
}

/// A corner of the ground's grid, and its share of a place's height.
struct Corner {
    at: I64Vec2,
    share: f64,
}

/// The triangle of the finest ground that holds a place.
fn triangle(place: DVec2) -> [Corner; 3] {
    let cell = (place / GROUND_CELL).floor();
    let (first, within) = (cell.as_i64vec2(), place / GROUND_CELL - cell);
    let side = if within.x > within.y { I64Vec2::X } else { I64Vec2::Y };
    [
        Corner { at: first, share: 1.0 - within.max_element() },
        Corner { at: first + side, share: within.max_element() - within.min_element() },
        Corner { at: first + I64Vec2::ONE, share: within.min_element() },
    ]
}

fn merged(parts: &[Cluster]) -> Cluster {
    let spots: f64 = parts.iter().map(|part| part.spots).sum();
    let centre = parts.iter().map(|part| part.centre * part.spots).sum::<DVec3>() / spots;
    let gradient = parts.iter().map(|part| part.gradient * part.spots).sum::<DVec2>() / spots;
    let reach = |part: &Cluster| part.radius + part.centre.xz().distance(centre.xz());
    Cluster { centre, gradient, spots, radius: parts.iter().map(reach).fold(0.0, f64::max) }
}

/// The sums that give the least-squares slope across the road at one spot.
#[derive(Clone, Copy, Default)]
struct CrossSlope {
    rise_by_offset: f64,
    offset_squared: f64,
}

async fn spots(seed: Seed, road: &Road) -> Vec<Cluster> {
    let count = libm::ceil((road.end() - road.start()) / SPACING) as usize;
    let distance =
        |index: usize| road.start() + (road.end() - road.start()) * index as f64 / count as f64;
    let frames: Vec<_> = (0..=count).map(|index| road.frame(distance(index))).collect();
    let ahead = |index: usize| frames[index].forward.xz().normalize();
    let places: Vec<DVec2> = frames.iter().map(|frame| frame.position.xz()).collect();
    let mut slopes = vec![CrossSlope::default(); frames.len()];
    pairs_in_steps(&places, NEIGHBOURHOOD, |a, b| {
        for [own, other] in [[a, b], [b, a]] {
            let offset = frames[other].position - frames[own].position;
            let (along, across) = (offset.xz().dot(ahead(own)), ahead(own).perp_dot(offset.xz()));
            let weight = smooth_between(NEIGHBOURHOOD, 0.0, offset.xz().length());
            slopes[own].rise_by_offset +=
                weight * across * (offset.y - along * frames[own].forward.y);
            slopes[own].offset_squared += weight * across * across;
        }
    })
    .await;
    let uphill = |index: usize| {
        let slope = slopes[index];
        ahead(index).perp() * slope.rise_by_offset / (slope.offset_squared + USUAL_WEIGHT)
    };
    let spot = |index: usize| {
        // With no neighbour, the hill stays on the side where it last was, or takes one by chance.
        let near = index.saturating_sub(30)..=(index + 30).min(count);
        let lately = near.map(uphill).sum::<DVec2>().dot(ahead(index).perp());
        let chance = noise(seed.of("hillside"), DVec2::X * distance(index), 1800.0);
        let side = (2.0 * lately + (8.0 * chance).clamp(-1.0, 1.0)).clamp(-1.0, 1.0);
        let slope = slopes[index];
        let across = (slope.rise_by_offset + USUAL_WEIGHT * USUAL_SLOPE * side)
            / (slope.offset_squared + USUAL_WEIGHT);
        let gradient = ahead(index) * frames[index].forward.y
            + ahead(index).perp() * across.clamp(-STEEPEST, STEEPEST);
        let cover = if road.at(distance(index)).kind == Kind::Tunnel { OVERBURDEN } else { 0.0 };
        Cluster {
            centre: frames[index].position + DVec3::Y * cover,
            gradient,
            spots: 1.0,
            radius: 0.0,
        }
    };
    steps::from_fn(count + 1, SPOTS_PER_STEP, spot).await
}
