//! Boundaries and blocking zones: where a player may not go.

use std::ops::Range;

use glam::DVec2;
use serde::{Deserialize, Serialize};

use crate::{
    Config, Outline, contour,
    geometry::{area, contains, cuts, simplify},
    grid::{Grid, Lattice},
    terrain::Terrain,
};

/// A peak or a deep part of the sea gets a boundary only if it covers more square metres than this.
const LEAST_AREA: f64 = 4000.0;

/// What a boundary is for. The kind decides which side of it is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum BoundaryKind {
    /// The edge of the playable world. It closes everything outside its outline.
    #[serde(alias = "Edge")]
    Edge,
    /// An obstacle on land, such as a peak. It closes everything inside its outline.
    #[serde(alias = "Interior")]
    Interior,
    /// Deep sea. It closes everything inside its outline.
    #[serde(alias = "Ocean")]
    Ocean,
}

/// A limit on all movement, flight included.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Boundary {
    /// The name in the exported files. A boundary that is given by hand replaces a generated one of
    /// the same name.
    pub name: String,
    /// What the boundary is for, and so which side is closed.
    pub kind: BoundaryKind,
    /// The line that the boundary follows.
    pub outline: Outline,
    /// Areas within the outline that count as outside it.
    #[serde(default)]
    pub holes: Vec<Outline>,
}

/// Ground that is closed to walking and swimming, and that roads go round.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Zone {
    /// The name in the exported files. A zone that is given by hand replaces a generated one of the
    /// same name.
    pub name: String,
    /// The area that is closed.
    pub outline: Outline,
}

/// Returns the generated boundaries, followed by those that are given by hand.
pub(crate) fn boundaries(config: &Config, terrain: &Terrain) -> Vec<Boundary> {
    let settings = &config.boundaries;
    let mut all = Vec::new();
    if settings.edge {
        let size_m = DVec2::splat(config.extent_m - 2.0 * settings.inset_m);
        let outline = Outline::Rectangle { centre: DVec2::ZERO, size_m, turn_deg: 0.0 };
        let (name, kind) = ("edge".to_owned(), BoundaryKind::Edge);
        all.push(Boundary { name, kind, outline, holes: Vec::new() });
    }
    if settings.interior {
        let rings = contour::rings(&terrain.elevation, |elevation| {
            elevation - terrain.level_scale.peak_elevation
        });
        all.extend(enclose("interior", BoundaryKind::Interior, rings));
    }
    if settings.ocean {
        let rings = contour::rings(&terrain.elevation, |elevation| -1.0 - elevation);
        all.extend(enclose("ocean", BoundaryKind::Ocean, rings));
    }
    all.retain(|generated| settings.by_hand.iter().all(|own| own.name != generated.name));
    all.extend(settings.by_hand.iter().cloned());
    all
}

/// Makes a boundary from each outer ring and its holes. They are numbered from the largest.
fn enclose(name: &str, kind: BoundaryKind, mut rings: Vec<Vec<DVec2>>) -> Vec<Boundary> {
    rings.retain(|ring| area(ring).abs() > LEAST_AREA);
    rings.sort_by(|a, b| area(b).total_cmp(&area(a)));
    let (outers, holes) = rings.split_at(rings.partition_point(|ring| area(ring) > 0.0));
    let polygon = |ring: &Vec<DVec2>| Outline::Polygon {
        points: simplify(ring, 2.0).iter().map(|point| (*point * 10.0).round() / 10.0).collect(),
    };
    let boundary = |(index, ring): (usize, &Vec<DVec2>)| {
        let owner = |hole: &[DVec2]| outers.iter().rposition(|outer| contains(outer, hole[0]));
        let holes = holes.iter().filter(|hole| owner(hole) == Some(index)).map(polygon).collect();
        Boundary { name: format!("{name} {}", index + 1), kind, outline: polygon(ring), holes }
    };
    outers.iter().enumerate().map(boundary).collect()
}

/// Returns the generated zones, followed by those that are given by hand. A generated zone is an
/// ellipse whose centre and rim are on ground that is `free`.
pub(crate) fn zones(config: &Config, free: impl Fn(DVec2) -> bool) -> Vec<Zone> {
    let mut dice = config.seed_of("zones").dice();
    let mut centres: Vec<DVec2> = Vec::new();
    let mut all = Vec::new();
    for _ in 0..200 * usize::from(config.zones.generated) {
        let centre = DVec2::new(dice.within(config.half()), dice.within(config.half()));
        let size_m = DVec2::new(dice.between(130.0, 240.0), dice.between(90.0, 150.0)).round();
        let turn_deg = dice.within(90.0).round();
        let outline = Outline::Ellipse { centre: centre.round(), size_m, turn_deg };
        if all.len() < config.zones.generated.into()
            && free(centre)
            && centres.iter().all(|other| other.distance(centre) > 300.0)
            && outline.ring().into_iter().all(&free)
        {
            centres.push(centre);
            all.push(Zone { name: format!("zone {}", all.len() + 1), outline });
        }
    }
    all.retain(|generated| config.zones.by_hand.iter().all(|own| own.name != generated.name));
    all.extend(config.zones.by_hand.iter().cloned());
    all
}

/// The area that a boundary or a zone closes, as polygons.
pub(crate) struct Fence {
    pub rings: Vec<Vec<DVec2>>,
    shuts_outside: bool,
}

impl From<&Boundary> for Fence {
    fn from(boundary: &Boundary) -> Fence {
        let rings = [&boundary.outline].into_iter().chain(&boundary.holes).map(Outline::ring);
        Fence { rings: rings.collect(), shuts_outside: boundary.kind == BoundaryKind::Edge }
    }
}

impl From<&Zone> for Fence {
    fn from(zone: &Zone) -> Fence {
        Fence { rings: vec![zone.outline.ring()], shuts_outside: false }
    }
}

impl Fence {
    pub(crate) fn shuts(&self, place: DVec2) -> bool {
        let within = self.rings.iter().filter(|ring| contains(ring, place)).count() % 2 == 1;
        within != self.shuts_outside
    }

    /// Returns the runs of columns that the fence closes in one row.
    pub(crate) fn spans(&self, lattice: Lattice, row: usize) -> Vec<Range<usize>> {
        let z = lattice.metres(row);
        let mut ends: Vec<f64> = self.rings.iter().flat_map(|ring| cuts(ring, z)).collect();
        if self.shuts_outside {
            ends.extend([f64::NEG_INFINITY, f64::INFINITY]);
        }
        ends.sort_by(f64::total_cmp);
        ends.chunks_exact(2).map(|span| lattice.between(span[0], span[1])).collect()
    }
}

/// Marks the grid points that any fence closes.
pub(crate) fn shut_out(lattice: Lattice, fences: &[Fence]) -> Grid<bool> {
    let mut shut = Grid::filled(lattice, false);
    for (row, values) in shut.values.chunks_mut(lattice.side).enumerate() {
        for span in fences.iter().flat_map(|fence| fence.spans(lattice, row)) {
            values[span].fill(true);
        }
    }
    shut
}
