//! The road network, in five steps: every road's line and heights; each crossing's height, the
//! mean of its roads' ends; the roads blended to that; their kinds; and the crossings' meshes.

mod crossing;
mod graph;
mod kinds;
mod line;
mod link;
mod profile;
mod ramps;
mod search;
mod survey;

use road::Road;

use crate::{Config, Error, Place, terrain::Terrain};
pub(crate) use crossing::SETBACK;
pub use crossing::{Arm, Crossing};
use graph::{Draft, Graph};
pub use link::Link;
pub(crate) use link::chain;
pub use ramps::Ramp;
pub(crate) use ramps::terrace_height;
pub(crate) use survey::Survey;

/// Two or more places, all joined.
#[derive(Clone, Debug)]
pub(crate) struct Network {
    pub places: Vec<Place>,
    pub links: Vec<Link>,
    pub crossings: Vec<Crossing>,
}

impl Network {
    /// Joins the places, of which those given by hand come first. A generated one that no road
    /// reaches is left out.
    pub(crate) fn new(
        config: &Config,
        terrain: &Terrain,
        survey: &Survey,
        places: &[Place],
    ) -> Result<Network, Error> {
        let graph = Graph::new(config, terrain, survey, places);
        let kept = connected(config, &graph, places.len())?;
        let renumbered = |mut draft: Draft| {
            let [a, b] = draft.ends.map(|end| kept.binary_search(&end).ok());
            draft.ends = [a?, b?];
            Some(draft)
        };
        let drafts: Vec<Draft> = graph.drafts.into_iter().filter_map(renumbered).collect();
        let mut places: Vec<Place> = kept.iter().map(|&index| places[index].clone()).collect();

        let mut links = Vec::new();
        for Draft { ends, plan, heights, .. } in drafts {
            places[ends[0]].position.y = heights[0];
            places[ends[1]].position.y = heights[heights.len() - 1];
            let mut segments = chain(line::spans(&plan, &heights), config.roads.width_m);
            kinds::decide(&mut segments, terrain, &config.roads);
            let road = Road::new(segments);
            links.push(Link {
                ends,
                ramps: ramps::find(&road, &terrain.ladder, &config.ramps),
                road,
            });
        }
        let crossing =
            |(index, place): (usize, &Place)| Crossing::new(index, place.position, &links);
        let crossings = places.iter().enumerate().map(crossing).collect();
        Ok(Network { places, links, crossings })
    }
}

/// The largest group of joined places that has one given by hand, if any is. It must have them all.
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

/// The mistake of a place given by hand, by its index.
pub(crate) fn unreachable(config: &Config, place: usize, why: &str) -> Error {
    let site = &config.places.by_hand[place];
    let what =
        format!("no road can reach \"{}\" at ({}, {}): {why}", site.name, site.at.x, site.at.y);
    config.source.mistake(&["places", &site.name], what)
}
