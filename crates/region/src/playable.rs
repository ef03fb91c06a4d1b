//! The ground that can be reached from the roads.

use content::steps::pause;
use glam::{DVec2, Vec3Swizzles};

use crate::{
    Config,
    boundary::{Fence, shut_out},
    grid::Grid,
    roads::Network,
    terrain::Terrain,
};

/// A grid that is near 1 where a flood fill from the roads arrives, and near 0 elsewhere.
#[derive(Clone, Debug)]
pub(crate) struct Playable(Grid<f64>);

impl Playable {
    /// The flood fill crosses walkable ground and water. It stops at steep slopes, fences and the
    /// background level.
    pub(crate) async fn new(
        config: &Config,
        terrain: &Terrain,
        network: &Network,
        fences: &[Fence],
    ) -> Playable {
        let lattice = terrain.elevation.lattice;
        let mut shut = shut_out(lattice, fences);
        let surface = Grid::in_steps(lattice, |i| {
            shut[i] |= terrain.elevation[i] > f64::from(terrain.level_scale.background) + 0.3;
            if shut[i] {
                return 0.0;
            }
            let land = terrain.at(lattice.place(i));
            land.height.max(land.water_line())
        })
        .await;
        pause().await;
        let starts: Vec<usize> = (network.links.iter().flat_map(|link| link.road.segments()))
            .filter(|it| !matches!(it.kind, road::Kind::Tunnel | road::Kind::Bridge))
            .map(|segment| lattice.nearest(segment.curve().start.xz()))
            .collect();
        let most_rise = lattice.cell * libm::tan(config.navigation.walkable_deg.to_radians());
        let reached = lattice
            .flood(starts, |from, to| !shut[to] && (surface[to] - surface[from]).abs() < most_rise);
        pause().await;
        // The area grows by one cell, so that cliffs and fences can be drawn more finely than this
        // grid.
        let near = |i: usize| reached[i] || lattice.neighbours(i).any(|next| reached[next]);
        let mut share = Grid::from_fn(lattice, |i| f64::from(near(i)));
        share.blur();
        Playable(share)
    }

    pub(crate) fn contains(&self, place: DVec2) -> bool {
        // The spline is slow, so it is evaluated only near the area's border.
        match self.0[self.0.lattice.nearest(place)] {
            0.0 => false,
            1.0 => true,
            _ => self.0.smooth(place).0 > 0.5,
        }
    }
}
