//! OpenStreetMap's nodes, ways and relations, and its XML.

use glam::DVec2;

use super::xml::{self, Element, Handler, Tag};
use crate::track::{
    TrackError,
    import::{
        Format,
        survey::{Fix, MOST_POINTS_IN_FILE, MOST_WAYS, Survey, Way, excerpt, too_much},
        tags::Tags,
    },
};

/// A way's point, which names a node or gives its own place.
#[derive(Clone, Copy)]
pub(super) enum NodeRef {
    Id(i64),
    Place(Fix),
    /// The query cut this point off.
    Missing,
}

#[derive(Default)]
pub(super) struct MapWay {
    pub id: i64,
    pub nodes: Vec<NodeRef>,
    pub tags: Tags,
}

/// A way in a relation. It has nodes only if the query asked for its geometry.
pub(super) struct Member {
    pub way: MapWay,
    pub role: String,
}

struct Node {
    id: i64,
    fix: Fix,
}

struct MapRelation {
    id: i64,
    members: Vec<Member>,
    tags: Tags,
}

/// A map's elements, which may come in any order.
#[derive(Default)]
pub(super) struct Map {
    nodes: Vec<Node>,
    ways: Vec<MapWay>,
    relations: Vec<MapRelation>,
    way_count: usize,
    point_count: usize,
}

impl Map {
    pub(super) fn add_node(&mut self, id: i64, fix: Fix) -> Result<(), String> {
        self.nodes.push(Node { id, fix: fix.checked(true)? });
        if self.nodes.len() > MOST_POINTS_IN_FILE { Err(too_much()) } else { Ok(()) }
    }

    pub(super) fn add_way(&mut self, way: MapWay) -> Result<(), String> {
        self.count(1, way.nodes.len())?;
        self.ways.push(way);
        Ok(())
    }

    pub(super) fn add_relation(
        &mut self,
        id: i64,
        mut members: Vec<Member>,
        tags: Tags,
    ) -> Result<(), String> {
        // A bus route or a border may have thousands of members, and says nothing about the road.
        if !tags.is_road_relation() {
            members.retain(|member| !member.way.nodes.is_empty());
        }
        self.count(1 + members.len(), members.iter().map(|member| member.way.nodes.len()).sum())?;
        self.relations.push(MapRelation { id, members, tags });
        Ok(())
    }

    fn count(&mut self, ways: usize, points: usize) -> Result<(), String> {
        self.way_count += ways;
        self.point_count += points;
        let is_over = self.way_count > MOST_WAYS || self.point_count > MOST_POINTS_IN_FILE;
        if is_over { Err(too_much()) } else { Ok(()) }
    }

    pub(super) fn survey(mut self, format: Format) -> Result<Survey, TrackError> {
        self.apply_relations();
        self.nodes.sort_by_key(|node| node.id);
        let locate = |node: &NodeRef| match node {
            NodeRef::Id(id) => {
                let index = self.nodes.binary_search_by_key(id, |node| node.id).ok()?;
                Some(self.nodes[index].fix)
            }
            NodeRef::Place(fix) => Some(*fix),
            NodeRef::Missing => None,
        };
        let (mut survey, mut missing) = (Survey::new(format), 0);
        let refusal = |what: String| TrackError::mistake(&what);
        for source in &self.ways {
            let fixes: Vec<Option<Fix>> = source.nodes.iter().map(locate).collect();
            missing += fixes.iter().filter(|fix| fix.is_none()).count();
            for run in fixes.split(Option::is_none).filter(|run| run.len() > 1) {
                let mut way = Way { tags: source.tags.clone(), ..Way::default() };
                run.iter().flatten().try_for_each(|fix| way.push(*fix)).map_err(refusal)?;
                survey.add(way).map_err(refusal)?;
            }
        }
        survey.notes.left_out(missing, "node", "that the file does not place");
        if !survey.ways.is_empty() {
            Ok(survey)
        } else if self.way_count > 0 {
            Err(TrackError::mistake(
                "lists ways, but not where their nodes are; end the Overpass query with `out geom;`",
            ))
        } else {
            Err(TrackError::mistake(
                "holds no track, because it has no ways; export the road's ways",
            ))
        }
    }

    /// Leaves each way in the list once, with what its relations say about it.
    fn apply_relations(&mut self) {
        for member in self.relations.iter_mut().flat_map(|relation| &mut relation.members) {
            if !member.way.nodes.is_empty() {
                let (id, nodes) = (member.way.id, std::mem::take(&mut member.way.nodes));
                self.ways.push(MapWay { id, nodes, tags: Tags::default() });
            }
        }
        // A query may give a way twice: once with its tags, and once with its geometry.
        self.ways.sort_by_key(|way| way.id);
        self.ways.dedup_by(|later, first| {
            let is_same = later.id == first.id && first.id != 0;
            if is_same
                && !matches!(first.nodes.first(), Some(NodeRef::Place(_)))
                && !later.nodes.is_empty()
            {
                std::mem::swap(&mut first.nodes, &mut later.nodes);
            }
            if is_same && !first.tags.is_mapped() && later.tags.is_mapped() {
                std::mem::swap(&mut first.tags, &mut later.tags);
            }
            is_same
        });
        for relation in &self.relations {
            for member in &relation.members {
                if let Ok(index) = self.ways.binary_search_by_key(&member.way.id, |way| way.id) {
                    self.ways[index].tags.join(relation.id, &relation.tags, &member.role);
                }
            }
        }
    }
}

#[derive(Default)]
struct OsmXml {
    map: Map,
    /// The way or relation that is open.
    way: MapWay,
    members: Vec<Member>,
    /// Whether an editor has marked it as deleted.
    deleted: bool,
    /// How many points it has, with those of its members.
    points: usize,
}

pub(super) fn read_xml(text: &str) -> Result<Survey, TrackError> {
    let mut osm = OsmXml::default();
    xml::walk_whole(text, &mut osm)?;
    osm.map.survey(Format::OsmXml)
}

impl Handler for OsmXml {
    fn open(&mut self, element: &Element, tag: &Tag) -> Result<(), String> {
        let text = |name: &str| tag.attribute(name).unwrap_or_default();
        let id = |name: &str| text(name).trim().parse::<i64>().ok();
        let fix = || -> Result<Fix, String> {
            let place = DVec2::new(tag.degrees("lon")?, tag.degrees("lat")?);
            Fix::new(element.line, place, None).checked(true)
        };
        let is_placed = || tag.attribute("lat").is_some();
        match (element.name, element.parent) {
            (b"node", _) if is_placed() => self.map.add_node(id("id").unwrap_or(0), fix()?)?,
            (b"way" | b"relation", _) => {
                self.way = MapWay { id: id("id").unwrap_or(0), ..MapWay::default() };
                self.deleted = text("action") == "delete" || text("visible") == "false";
                self.members.clear();
                self.points = 0;
            }
            (b"member", b"relation") if text("type") == "way" => {
                let way = MapWay { id: id("ref").unwrap_or(0), ..MapWay::default() };
                self.members.push(Member { way, role: excerpt(&text("role")) });
            }
            (b"nd", parent) => {
                let named = || id("ref").map_or(NodeRef::Missing, NodeRef::Id);
                let node = if is_placed() { NodeRef::Place(fix()?) } else { named() };
                match self.members.last_mut() {
                    Some(member) if parent == b"member" => member.way.nodes.push(node),
                    _ => self.way.nodes.push(node),
                }
                self.points += 1;
            }
            (b"tag", b"way" | b"relation") => self.way.tags.set(&text("k"), &text("v")),
            _ => {}
        }
        let is_over = self.points > MOST_POINTS_IN_FILE || self.members.len() > MOST_WAYS;
        if is_over { Err(too_much()) } else { Ok(()) }
    }

    fn close(&mut self, element: &Element, _: &str) -> Result<(), String> {
        match element.name {
            b"way" if !self.deleted => self.map.add_way(std::mem::take(&mut self.way)),
            b"relation" if !self.deleted => {
                let MapWay { id, tags, .. } = std::mem::take(&mut self.way);
                self.map.add_relation(id, std::mem::take(&mut self.members), tags)
            }
            _ => Ok(()),
        }
    }
}
