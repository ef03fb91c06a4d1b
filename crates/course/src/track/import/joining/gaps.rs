//! Links loose ends that face each other, the nearest first.

use glam::{DVec2, DVec3};

use super::{
    graph::{Graph, Link},
    network::Network,
};
use crate::track::{import::tags::Class, neighbours::pairs};

/// The widest gap in metres of each round. Each round has fewer ends left to compare.
const ROUNDS: [f64; 4] = [8.0, 30.0, 120.0, 600.0];
/// Metres within which two ends meet, whichever way they point.
const TOUCHING: f64 = 30.0;
/// Metres by which one line may begin before the last has ended.
pub(super) const LONGEST_OVERLAP: f64 = 200.0;
/// A gap may be this share of all the road that there is.
const WIDEST_SHARE: f64 = 0.2;
/// The most partners that are weighed for one end in a round.
const MOST_PARTNERS: u8 = 16;

struct LooseEnd {
    node: usize,
    way: usize,
    /// The direction in which its line would go on.
    onward: DVec3,
}

struct Gap {
    ends: [usize; 2],
    cost: f64,
}

pub(super) fn close(graph: &mut Graph, network: &Network) {
    let widest =
        (WIDEST_SHARE * graph.links.iter().map(|link| link.length).sum::<f64>()).max(TOUCHING);
    // A line that comes back to its own start is a lap, whatever else ends near there.
    let mut by_way = loose_ends(graph);
    by_way.sort_by_key(|end| end.way);
    for ends in by_way.chunk_by(|a, b| a.way == b.way) {
        if let [a, b] = ends
            && network.paths[a.way].is_lap()
        {
            link(graph, a, b);
        }
    }
    for reach in ROUNDS {
        let ends = loose_ends(graph);
        let (mut gaps, mut partners) = (Vec::new(), vec![0; ends.len()]);
        pairs(&flattened(graph, &ends), reach.min(widest), |a, b| {
            if partners[a] < MOST_PARTNERS
                && let Some(cost) = cost(graph, network, &ends[a], &ends[b], reach)
            {
                partners[a] += 1;
                gaps.push(Gap { ends: [a, b], cost });
            }
        });
        gaps.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        for Gap { ends: [a, b], .. } in gaps {
            if [a, b].iter().all(|end| graph.exits[ends[*end].node].len() == 1) {
                link(graph, &ends[a], &ends[b]);
            }
        }
    }
}

fn loose_ends(graph: &Graph) -> Vec<LooseEnd> {
    let loose = |node: usize| {
        let [step] = graph.exits[node][..] else { return None };
        let link = &graph.links[step.link];
        Some(LooseEnd { node, way: link.way?, onward: -link.headings[step.from] })
    };
    (0..graph.exits.len()).filter_map(loose).collect()
}

/// The ends as seen from above the first. No two are further apart in this view than they are.
fn flattened(graph: &Graph, ends: &[LooseEnd]) -> Vec<DVec2> {
    let first = ends.first().map_or(DVec3::Z, |end| graph.positions[end.node]);
    // A table's positions all have a z of zero, and lie in one plane already.
    let up = if first.z == 0.0 && first.length() < 6e6 { DVec3::Z } else { first.normalize() };
    let (across, along) = up.any_orthonormal_pair();
    let flat = |at: DVec3| DVec2::new(at.dot(across), at.dot(along));
    ends.iter().map(|end| flat(graph.positions[end.node])).collect()
}

/// How unlikely it is that two ends belong together, or `None` if they do not.
fn cost(graph: &Graph, network: &Network, a: &LooseEnd, b: &LooseEnd, reach: f64) -> Option<f64> {
    let offset = graph.positions[b.node] - graph.positions[a.node];
    let (width, across) = (offset.length(), offset.normalize_or_zero());
    let tags = [a, b].map(|end| &network.survey.ways[end.way].tags);
    // On a map, two public roads that end near each other are most often dead ends.
    let is_public = |end: &LooseEnd| {
        network.survey.ways[end.way].tags.is_mapped() && network.classes[end.way] != Class::Raceway
    };
    let widest = match is_public(a) || is_public(b) {
        true if tags[0].road().is_some() && tags[0].road() == tags[1].road() => ROUNDS[3],
        true => TOUCHING,
        false => reach,
    };
    let straightness = -a.onward.dot(b.onward);
    let facing = a.onward.dot(across).min(-b.onward.dot(across));
    let overlaps = width < LONGEST_OVERLAP && straightness > 0.5 && facing < -0.8;
    let is_own_tail = a.way == b.way && network.paths[a.way].length() < 4.0 * width;
    let meets = (width < TOUCHING && straightness > -0.95) || facing > 0.2 || overlaps;
    (meets && width < widest.min(reach) && !is_own_tail)
        .then_some(width * (2.0 - straightness) - 10.0 * straightness)
}

/// The link leaves each end as its line does, so it adds no turn.
fn link(graph: &mut Graph, a: &LooseEnd, b: &LooseEnd) {
    graph.add(Link {
        edge: None,
        way: None,
        nodes: [a.node, b.node],
        length: graph.positions[a.node].distance(graph.positions[b.node]),
        weight: -0.5,
        one_way: false,
        headings: [a.onward, b.onward],
    });
}
