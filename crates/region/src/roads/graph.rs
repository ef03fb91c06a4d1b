//! Decides which places are joined, and by what line. It builds a minimum spanning tree, and then
//! adds loops.

use content::steps::pause;
use glam::{DVec2, Vec3Swizzles};

use super::{
    RouteGrid, line,
    profile::Profile,
    search::{Search, Terminus},
};
use crate::{Config, Place, geometry::nearest, terrain::Terrain};

/// Routes keep this many metres away from a place that they do not serve.
const PLACE_ROOM: f64 = 100.0;
/// Routes keep this many metres away from a road that is already built.
const ROAD_ROOM: f64 = 56.0;
/// After smoothing, two centre lines must still be this many metres apart.
const LEAST_APART: f64 = 34.0;
/// A road may end this many metres above or below its place.
const END_TOLERANCE: f64 = 1.5;
/// A loop is worth building if the existing way is this many times as long as the new road.
const LEAST_SAVING: f64 = 1.7;
/// A place is given up after this many searches have failed to reach it.
const MOST_FAILURES: u32 = 10;

/// How far a search will go to join two places.
#[derive(Clone, Copy)]
struct Effort {
    /// A route may stray this many metres beyond the least length.
    detour: f64,
    /// This multiplies the cost of slopes.
    caution: f64,
    /// The road may be at most this many times the least length.
    winding: f64,
    /// At most this share of the road may be over or beside water.
    wet: f64,
}

const DIRECT: Effort = Effort { detour: 350.0, caution: 1.0, winding: 1.45, wet: 0.45 };
const ANY_WAY: Effort = Effort { detour: 1750.0, caution: 4.0, winding: f64::INFINITY, wet: 1.0 };

/// A road that is still only control points.
pub(super) struct Draft {
    pub ends: [usize; 2],
    /// The heading by which the road leaves each of its places.
    arms: [usize; 2],
    /// The control points, as seen from above.
    pub plan: Vec<DVec2>,
    /// The heights that the road would have if it met no other road.
    profile: Profile,
    /// The heights after they are blended to the road's crossings.
    pub heights: Vec<f64>,
}

pub(super) struct Graph<'a> {
    config: &'a Config,
    terrain: &'a Terrain,
    route_grid: &'a RouteGrid,
    places: &'a [Place],
    search: Search<'a>,
    pub drafts: Vec<Draft>,
    /// The distance by road between each two places, in metres. Each road counts as its least
    /// length.
    by_road: Vec<Vec<f64>>,
}

impl<'a> Graph<'a> {
    /// Joins the places by Kruskal's algorithm. It skips any pair that no road can be built
    /// between.
    pub(super) async fn new(
        config: &'a Config,
        terrain: &'a Terrain,
        route_grid: &'a RouteGrid,
        places: &'a [Place],
    ) -> Self {
        let count = places.len();
        let apart = |a: usize| (0..count).map(move |b| if a == b { 0.0 } else { f64::INFINITY });
        let mut graph = Graph {
            config,
            terrain,
            route_grid,
            places,
            search: Search::new(route_grid, &config.roads),
            drafts: Vec::new(),
            by_road: (0..count).map(|a| apart(a).collect()).collect(),
        };
        for place in places {
            graph.take([place.position.xz(); 2], PLACE_ROOM);
        }
        let mut pairs: Vec<[usize; 2]> =
            (0..count).flat_map(|b| (0..b).map(move |a| [a, b])).collect();
        pairs.sort_by(|&p, &q| graph.weight(p).total_cmp(&graph.weight(q)));

        // Direct roads are tried first. Places that they leave out may then take any way round.
        for effort in [DIRECT, ANY_WAY] {
            let mut failures = vec![0; count];
            for &[a, b] in &pairs {
                let lesser = if graph.joined_to(a) <= graph.joined_to(b) { a } else { b };
                if !graph.joins(a, b) && failures[lesser] < MOST_FAILURES {
                    failures[lesser] += u32::from(!graph.build([a, b], effort).await);
                }
            }
        }
        let (mut loops, mut tries) = (config.roads.loops, 4 * config.roads.loops);
        for &[a, b] in &pairs {
            let saves =
                graph.joins(a, b) && graph.by_road[a][b] > LEAST_SAVING * graph.weight([a, b]);
            if saves && loops > 0 && tries > 0 && graph.has_room_for([a, b]) {
                loops -= u8::from(graph.build([a, b], DIRECT).await);
                tries -= 1;
            }
        }
        graph
    }

    pub(super) fn joins(&self, a: usize, b: usize) -> bool {
        self.by_road[a][b].is_finite()
    }

    /// Returns how many places can be reached by road from a place, including that place.
    pub(super) fn joined_to(&self, place: usize) -> usize {
        (0..self.places.len()).filter(|&other| self.joins(place, other)).count()
    }

    /// Returns the least length of a road between two places. That is their distance, or the length
    /// that the climb needs if it is more.
    fn weight(&self, [a, b]: [usize; 2]) -> f64 {
        let way = self.places[b].position - self.places[a].position;
        way.xz().length().max(1.2 * way.y.abs() / self.config.roads.grade + 200.0)
    }

    /// Closes the nodes within `room` metres of a leg to later routes.
    fn take(&mut self, leg: [DVec2; 2], room: f64) {
        let lattice = self.route_grid.lattice();
        for node in lattice.around(leg, room) {
            self.search.taken[node] |= nearest(leg, lattice.place(node)).1 < room;
        }
    }

    /// Returns a place as the end of a route. Its free arms are those at least 90° from every road
    /// that it already has.
    fn terminus(&self, place: usize) -> Terminus {
        let ends = self.drafts.iter().flat_map(|draft| draft.ends.into_iter().zip(draft.arms));
        let used: Vec<usize> = ends.filter(|&(end, _)| end == place).map(|(_, arm)| arm).collect();
        let is_free =
            |arm: &usize| used.iter().all(|other| (4..=12).contains(&arm.abs_diff(*other)));
        Terminus {
            node: self.route_grid.lattice().nearest(self.places[place].position.xz()),
            arms: (0..16).step_by(2).filter(is_free).collect(),
        }
    }

    /// Returns whether both places have a free arm, and no road or place lies between them.
    fn has_room_for(&self, ends: [usize; 2]) -> bool {
        let chord = |ends: [usize; 2]| ends.map(|end| self.places[end].position.xz());
        let parts = |[a, b]: [DVec2; 2], [p, q]: [DVec2; 2]| {
            (b - a).perp_dot(p - a) * (b - a).perp_dot(q - a) < 0.0
        };
        let crosses = |draft: &Draft| {
            parts(chord(ends), chord(draft.ends)) && parts(chord(draft.ends), chord(ends))
        };
        let is_in_the_way = |place: usize| {
            !ends.contains(&place)
                && nearest(chord(ends), self.places[place].position.xz()).1 < 2.0 * PLACE_ROOM
        };
        ends.iter().all(|&end| !self.terminus(end).arms.is_empty())
            && !self.drafts.iter().any(crosses)
            && !(0..self.places.len()).any(is_in_the_way)
    }

    /// Tries to add a road between two places, and returns whether it could.
    async fn build(&mut self, ends: [usize; 2], effort: Effort) -> bool {
        pause().await;
        let Some(draft) = self.draft(ends, effort).await else { return false };
        let plan = draft.plan.clone();
        self.drafts.push(draft);
        if self.settle(ends).await.is_none() {
            self.drafts.pop();
            return false;
        }
        for leg in plan.windows(2) {
            self.take([leg[0], leg[1]], ROAD_ROOM);
        }
        let ([from_a, from_b], length) =
            (ends.map(|end| self.by_road[end].clone()), self.weight(ends));
        for (i, row) in self.by_road.iter_mut().enumerate() {
            for (j, metres) in row.iter_mut().enumerate() {
                *metres = metres.min(length + (from_a[i] + from_b[j]).min(from_b[i] + from_a[j]));
            }
        }
        true
    }

    /// Returns the mean of the heights at which a place's roads would end if each met no other
    /// road.
    fn crossing_height(&self, place: usize) -> f64 {
        let ends =
            self.drafts.iter().flat_map(|draft| draft.ends.into_iter().zip(draft.profile.ends()));
        let heights: Vec<f64> =
            ends.filter(|&(end, _)| end == place).map(|(_, height)| height).collect();
        heights.iter().sum::<f64>() / heights.len() as f64
    }

    /// Blends every road of two places to the new heights of their crossings. If one road cannot be
    /// blended, it changes nothing and returns `None`.
    async fn settle(&mut self, places: [usize; 2]) -> Option<()> {
        let mut blended = Vec::new();
        for (index, draft) in self.drafts.iter().enumerate() {
            if draft.ends.iter().any(|end| places.contains(end)) {
                let mut profile = draft.profile.clone();
                let ends = draft.ends.map(|end| self.crossing_height(end));
                profile.meet(ends).await.then_some(())?;
                blended.push((index, profile.heights));
            }
        }
        for (index, heights) in blended {
            self.drafts[index].heights = heights;
        }
        Some(())
    }

    async fn draft(&mut self, ends: [usize; 2], effort: Effort) -> Option<Draft> {
        let (settings, termini) = (&self.config.roads, ends.map(|end| self.terminus(end)));
        let reach = 1.2 * self.weight(ends) + effort.detour;
        let route = self.search.route(&termini, reach, effort.caution).await?;
        let centres = ends.map(|end| self.places[end].position);
        let plan = line::fit(
            self.route_grid.lattice(),
            &route,
            centres.map(|at| at.xz()),
            settings.simplify_m,
        )?;
        let length: f64 = plan.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
        let wet = plan.iter().filter(|&&point| self.route_grid.at(point).wet).count();
        if length > effort.winding * self.weight(ends)
            || wet as f64 > effort.wet * plan.len() as f64
            || !self.is_clear(&plan)
        {
            return None;
        }
        let heights =
            [(centres[0], plan[0]), (centres[1], plan[plan.len() - 1])].map(|(centre, mouth)| {
                self.terrain
                    .at(mouth)
                    .height
                    .clamp(centre.y - END_TOLERANCE, centre.y + END_TOLERANCE)
            });
        let profile = Profile::new(self.terrain, &plan, heights, settings).await?;
        Some(Draft { ends, arms: route.arms, plan, profile, heights: Vec::new() })
    }

    /// Returns whether a line keeps away from every other road, and from itself.
    fn is_clear(&self, plan: &[DVec2]) -> bool {
        let clears = |point: DVec2, line: &[DVec2]| {
            line.windows(2).all(|leg| nearest([leg[0], leg[1]], point).1 > LEAST_APART)
        };
        plan.iter().enumerate().all(|(i, &point)| {
            clears(point, &plan[..i.saturating_sub(2)])
                && self.drafts.iter().all(|other| clears(point, &other.plan))
        })
    }
}
