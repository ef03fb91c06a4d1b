//! The road network, which is made in five steps:
//!
//! 1. Each road gets its line and its heights.
//! 2. Each crossing gets the mean height of its roads' ends.
//! 3. The roads are blended to those heights.
//! 4. Each segment gets its kind.
//! 5. Each crossing gets its mesh.

mod crossing;
mod graph;
mod kinds;
mod line;
mod link;
mod profile;
mod ramps;
mod route_grid;
mod search;

use content::steps::Budget;
use road::Road;

use crate::{Config, Error, Place, terrain::Terrain};
pub(crate) use crossing::SETBACK;
pub use crossing::{Arm, Crossing};
use graph::{Draft, Graph};
pub use link::Link;
pub(crate) use link::chain;
pub use ramps::Ramp;
pub(crate) use ramps::terrace_height;
pub(crate) use route_grid::RouteGrid;

/// A step decides the kinds of about this many segments.
const SEGMENTS_PER_STEP: usize = 150;

/// Two or more places, and the roads that join them all.
#[derive(Clone, Debug)]
pub(crate) struct Network {
    pub places: Vec<Place>,
    pub links: Vec<Link>,
    pub crossings: Vec<Crossing>,
}

impl Network {
    /// Joins the places, of which those given by hand must come first. A generated place that no
    /// road reaches is left out.
    pub(crate) async fn new(
        config: &Config,
        terrain: &Terrain,
        route_grid: &RouteGrid,
        places: &[Place],
    ) -> Result<Network, Error> {
        let graph = Graph::new(config, terrain, route_grid, places).await;
        let kept = connected(config, &graph, places.len())?;
        let renumbered = |mut draft: Draft| {
            let [a, b] = draft.ends.map(|end| kept.binary_search(&end).ok());
            draft.ends = [a?, b?];
            Some(draft)
        };
        let drafts: Vec<Draft> = graph.drafts.into_iter().filter_map(renumbered).collect();
        let mut places: Vec<Place> = kept.iter().map(|&index| places[index].clone()).collect();

        let (mut links, mut budget) = (Vec::new(), Budget::new(SEGMENTS_PER_STEP));
        for Draft { ends, plan, heights, .. } in drafts {
            places[ends[0]].position.y = heights[0];
            places[ends[1]].position.y = heights[heights.len() - 1];
            let mut segments = chain(line::spans(&plan, &heights), config.roads.width_m);
            budget.spend(segments.len()).await;
            kinds::decide(&mut segments, terrain, &config.roads);
            let road = Road::new(segments);
            links.push(Link {
                ends,
                ramps: ramps::find(&road, &terrain.level_scale, &config.ramps),
                road,
            });
        }
        let crossing =
            |(index, place): (usize, &Place)| Crossing::new(index, place.position, &links);
        let crossings = places.iter().enumerate().map(crossing).collect();
        Ok(Network { places, links, crossings })
    }
}

/// Returns the largest group of joined places. If any places are given by hand, the group must hold
/// all of them, or the result is an error.
fn connected(config: &Config, graph: &Graph, count: usize) -> Result<Vec<usize>, Error> {
    let given = &config.places.by_hand;
    let hub = (0..if given.is_empty() { count } else { given.len() })
        .max_by_key(|&place| graph.joined_to(place));
    let kept: Vec<usize> =
        (0..count).filter(|&place| hub.is_some_and(|hub| graph.joins(hub, place))).collect();
    let stranded =
        (0..given.len()).find(|place| count > 1 && (kept.len() < 2 || !kept.contains(place)));
    if let Some(place) = stranded {
        return Err(unreachable(config, place, "every way to it is too steep, too narrow or shut"));
    }
    if kept.len() < 2 {
        let what = "there are not two places that a road can join; ask for more places, or leave \
                    them more level land";
        return Err(config.source.mistake(&["places"], what.to_owned()));
    }
    Ok(kept)
}

/// Makes the error for a place that no road can reach. `place` is its index among those given by
/// hand.
pub(crate) fn unreachable(config: &Config, place: usize, why: &str) -> Error {
    let site = &config.places.by_hand[place];
    let what =
        format!("no road can reach \"{}\" at ({}, {}): {why}", site.name, site.at.x, site.at.y);
    config.source.mistake(&["places", &site.name], what)
}
