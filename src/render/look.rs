//! A look is a way to draw a mesh: a shader, with its blending and its depth test.

use bevy::{
    prelude::*,
    render::render_resource::{BlendComponent, BlendFactor, BlendOperation, CompareFunction},
};
use course::mesh::Surface;

use super::vertex::{self, TerrainVertex};

/// Looks are drawn in this order. Solid looks come first, led by those that hide the most, so that
/// few pixels are shaded and then covered.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Look {
    /// The player's car has this look until it is damaged, and then the next one.
    Vehicle,
    Dented,
    Traffic,
    Concrete,
    Asphalt,
    /// This asphalt has the hatching of a fork.
    Gore,
    Circuit,
    Lining,
    Fittings,
    Props,
    Landmarks,
    Terrain,
    /// This terrain has a hole for a tunnel, which makes it slower to draw.
    TunnelTerrain,
    Sky,
    /// A streak is a light's reflection on the wet road.
    Streak,
    Shadow,
    Decal,
    Ghost,
    Halo,
    /// A landmark's halo is seen as far as the horizon.
    FarHalo,
    EditorRoad,
    /// The editor's ground writes no depth, so a road below it shows through.
    EditorGround,
    /// The editor draws light on the ground, and the roofs of tunnels, as translucent sheets.
    EditorGlow,
    EditorLine,
    EditorHandle,
}

impl Look {
    pub(super) const IN_EDITOR: [Look; 5] = [
        Look::EditorRoad,
        Look::EditorGround,
        Look::EditorGlow,
        Look::EditorLine,
        Look::EditorHandle,
    ];

    pub(super) const IN_PLAY: [Look; 20] = {
        use Look::*;
        [
            Vehicle,
            Dented,
            Traffic,
            Concrete,
            Asphalt,
            Gore,
            Circuit,
            Lining,
            Fittings,
            Props,
            Landmarks,
            Terrain,
            TunnelTerrain,
            Sky,
            Streak,
            Shadow,
            Decal,
            Ghost,
            Halo,
            FarHalo,
        ]
    };

    /// Returns the name of the file that holds the look's vertex and fragment stages.
    pub(super) fn shader(self) -> &'static str {
        match self {
            Look::Vehicle | Look::Dented | Look::Traffic => "vehicle",
            Look::Concrete => "concrete",
            Look::Asphalt | Look::Gore | Look::Circuit => "asphalt",
            Look::Lining => "lining",
            Look::Fittings => "fittings",
            Look::Props | Look::Landmarks => "props",
            Look::Terrain | Look::TunnelTerrain => "terrain",
            Look::Sky => "sky",
            Look::Shadow | Look::Decal => "decal",
            Look::Ghost => "ghost",
            Look::Streak | Look::Halo | Look::FarHalo => "glow",
            Look::EditorGround => "editor_ground",
            Look::EditorRoad | Look::EditorGlow | Look::EditorLine | Look::EditorHandle => "editor",
        }
    }

    /// The shader is given the look's name, such as `TUNNEL_TERRAIN`, for its `#ifdef` lines. A
    /// look that is seen as far as the horizon also defines `FAR`.
    pub(super) fn defines(self) -> impl Iterator<Item = String> {
        let far =
            matches!(self, Look::Terrain | Look::TunnelTerrain | Look::Landmarks | Look::FarHalo);
        let mut name = String::new();
        for letter in format!("{self:?}").chars() {
            if letter.is_uppercase() && !name.is_empty() {
                name.push('_');
            }
            name.push(letter.to_ascii_uppercase());
        }
        [name].into_iter().chain(far.then(|| "FAR".to_owned()))
    }

    /// Returns how the look's colour is blended with the frame's, or `None` for a solid look.
    pub(super) fn blend(self) -> Option<BlendComponent> {
        let (src_factor, dst_factor) = match self {
            Look::Streak => (BlendFactor::DstAlpha, BlendFactor::One),
            Look::Halo | Look::FarHalo => (BlendFactor::One, BlendFactor::One),
            Look::Shadow
            | Look::Decal
            | Look::Ghost
            | Look::EditorGlow
            | Look::EditorLine
            | Look::EditorHandle => (BlendFactor::One, BlendFactor::OneMinusSrcAlpha),
            _ => return None,
        };
        Some(BlendComponent { src_factor, dst_factor, operation: BlendOperation::Add })
    }

    pub(super) fn writes_depth(self) -> bool {
        self.blend().is_none() && !matches!(self, Look::Sky | Look::EditorGround)
    }

    pub(super) fn depth_test(self) -> CompareFunction {
        match self {
            // A streak lies below the road, so the road's alpha decides where it shows, and not
            // the depth. A handle is never hidden.
            Look::Streak | Look::EditorHandle => CompareFunction::Always,
            _ => CompareFunction::GreaterEqual,
        }
    }

    /// Returns whether the look's meshes list their triangles from -z to +z. The freeway runs
    /// toward -z, so the camera usually sees their first triangles furthest away.
    pub(super) fn is_built_far_to_near(self) -> bool {
        use Look::*;
        matches!(self, Vehicle | Traffic | Props | Landmarks | Terrain | TunnelTerrain)
    }

    pub(super) fn is_two_sided(self) -> bool {
        self > Look::Sky && self != Look::Ghost
    }

    pub fn of(surface: Surface, mesh: &road::Mesh) -> Look {
        let near_a_tunnel = |vertex| TerrainVertex::of(vertex).is_near_a_tunnel();
        match surface {
            Surface::Asphalt if mesh.vertices.iter().any(vertex::is_hatched_asphalt) => Look::Gore,
            Surface::Asphalt => Look::Asphalt,
            Surface::Circuit => Look::Circuit,
            Surface::Concrete => Look::Concrete,
            Surface::Lining => Look::Lining,
            Surface::Terrain if mesh.vertices.iter().any(near_a_tunnel) => Look::TunnelTerrain,
            Surface::Terrain => Look::Terrain,
            Surface::Props => Look::Props,
            Surface::Landmarks => Look::Landmarks,
            _ => Look::Fittings,
        }
    }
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
        assert_eq!(looks, [Look::TunnelTerrain, Look::Terrain]);
    }
}
