//! Every way that a mesh can be drawn.

use bevy::{
    prelude::*,
    render::render_resource::{BlendFactor, CompareFunction},
};
use course::mesh::Surface;

/// In the order that they are drawn. Solid things come first, and those that hide most lead, so
/// that little is shaded only to be covered.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Look {
    /// The player's car, whole and damaged.
    Vehicle,
    Dented,
    Traffic,
    Concrete,
    Asphalt,
    /// Asphalt with a fork's hatching.
    Gore,
    Circuit,
    Lining,
    Fittings,
    Props,
    Landmarks,
    Terrain,
    /// Terrain with a tunnel's hole in it, which costs more.
    Bored,
    Sky,
    Streak,
    Shadow,
    Decal,
    Ghost,
    Halo,
    /// A landmark's halo.
    Beacon,
    /// The editor's road. The rest are the editor's too.
    Deck,
    /// It has no depth, so a road below the ground shows through it.
    Backdrop,
    Veil,
    Line,
    Mark,
}

impl Look {
    pub const OF_THE_NIGHT: [Look; 20] = {
        use Look::*;
        [
            Vehicle, Dented, Traffic, Concrete, Asphalt, Gore, Circuit, Lining, Fittings, Props,
            Landmarks, Terrain, Bored, Sky, Streak, Shadow, Decal, Ghost, Halo, Beacon,
        ]
    };

    /// The file that has both of its stages.
    pub(super) fn shader(self) -> &'static str {
        match self {
            Look::Vehicle | Look::Dented | Look::Traffic => "vehicle",
            Look::Concrete => "concrete",
            Look::Asphalt | Look::Gore | Look::Circuit => "asphalt",
            Look::Lining => "lining",
            Look::Fittings => "fittings",
            Look::Props | Look::Landmarks => "props",
            Look::Terrain | Look::Bored => "terrain",
            Look::Sky => "sky",
            Look::Shadow | Look::Decal => "decal",
            Look::Ghost => "ghost",
            Look::Streak | Look::Halo | Look::Beacon => "glow",
            Look::Backdrop => "draft_ground",
            Look::Deck | Look::Veil | Look::Line | Look::Mark => "draft",
        }
    }

    /// Its name in capitals, and `FAR` for what is seen to the horizon.
    pub(super) fn defines(self) -> impl Iterator<Item = String> {
        let far = matches!(self, Look::Terrain | Look::Bored | Look::Landmarks | Look::Beacon);
        [format!("{self:?}").to_uppercase()].into_iter().chain(far.then(|| "FAR".to_owned()))
    }

    /// What the new colour and the old are multiplied by, if it is blended.
    pub(super) fn blend(self) -> Option<(BlendFactor, BlendFactor)> {
        match self {
            Look::Streak => Some((BlendFactor::DstAlpha, BlendFactor::One)),
            Look::Halo | Look::Beacon => Some((BlendFactor::One, BlendFactor::One)),
            Look::Shadow | Look::Decal | Look::Ghost | Look::Veil | Look::Line | Look::Mark => {
                Some((BlendFactor::One, BlendFactor::OneMinusSrcAlpha))
            }
            _ => None,
        }
    }

    pub(super) fn writes_depth(self) -> bool {
        self.blend().is_none() && !matches!(self, Look::Sky | Look::Backdrop)
    }

    pub(super) fn depth_test(self) -> CompareFunction {
        match self {
            // A streak is a mirror image, below the road, whose alpha decides where it shows.
            // A handle is never hidden.
            Look::Streak | Look::Mark => CompareFunction::Always,
            _ => CompareFunction::GreaterEqual,
        }
    }

    /// Whether it is built from -z, which is the way that the freeway runs.
    pub(super) fn is_built_from_afar(self) -> bool {
        use Look::*;
        matches!(self, Vehicle | Traffic | Props | Landmarks | Terrain | Bored)
    }

    pub(super) fn has_a_back(self) -> bool {
        self > Look::Sky && self != Look::Ghost
    }

    pub fn of(surface: Surface, mesh: &road::Mesh) -> Look {
        match surface {
            Surface::Asphalt if mesh.vertices.iter().any(|it| it.finish[0] != 0.0) => Look::Gore,
            Surface::Asphalt => Look::Asphalt,
            Surface::Circuit => Look::Circuit,
            Surface::Concrete => Look::Concrete,
            Surface::Lining => Look::Lining,
            Surface::Terrain if mesh.vertices.iter().any(is_near_a_bore) => Look::Bored,
            Surface::Terrain => Look::Terrain,
            Surface::Props => Look::Props,
            Surface::Landmarks => Look::Landmarks,
            _ => Look::Fittings,
        }
    }
}

/// Any other vertex of the ground says that it is a kilometre below one.
pub(super) fn is_near_a_bore(vertex: &road::Vertex) -> bool {
    vertex.coords[3] > -500.0
}

#[cfg(test)]
mod tests {
    use course::{
        Course, CourseId,
        mesh::{Layer, Tile, tile_model},
    };

    use super::*;

    #[test]
    fn only_the_ground_around_a_tunnel_pays_for_a_hole() {
        let course = Course::new(CourseId::Freeway("tokyo rain".parse().unwrap()));
        let tunnel = course.route(&default()).find(|it| it.segment.kind == road::Kind::Tunnel);
        let portal = tunnel.unwrap().segment.curve().start.xz();
        let looks = [portal, portal + bevy::math::DVec2::X * 2000.0].map(|place| {
            let (surface, mesh) =
                &tile_model(&course, Layer::Ground, Tile::holding(0, place)).meshes[0];
            Look::of(*surface, mesh)
        });
        assert_eq!(looks, [Look::Bored, Look::Terrain]);
    }
}
