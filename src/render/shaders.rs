//! This module embeds the shaders of `assets/shaders`, and gives each one a fixed handle.

use bevy::{asset::uuid::Uuid, prelude::*};

use crate::platform::assets::{AssetTexts, embed_assets};

pub fn plugin(app: &mut App) {
    install(&mut app.world_mut().resource_mut::<Assets<Shader>>(), parse(&embedded_shaders()));
}

pub fn embedded_shaders() -> AssetTexts {
    embed_assets!(
        "assets/shaders",
        [
            "asphalt.wgsl",
            "concrete.wgsl",
            "decal.wgsl",
            "editor.wgsl",
            "editor_ground.wgsl",
            "fittings.wgsl",
            "ghost.wgsl",
            "glow.wgsl",
            "inputs.wgsl",
            "lining.wgsl",
            "livery.wgsl",
            "markings.wgsl",
            "night.wgsl",
            "pixel.wgsl",
            "props.wgsl",
            "sky.wgsl",
            "terrain.wgsl",
            "upscale.wgsl",
            "vehicle.wgsl",
        ]
    )
}

/// Returns the handle of a shader, from its file's name without the extension.
pub(super) fn shader(name: &str) -> Handle<Shader> {
    handle_of(&format!("assets/shaders/{name}.wgsl"))
}

pub(super) fn handle_of(path: &str) -> Handle<Shader> {
    Uuid::from_u64_pair(u64::from_be_bytes(*b"nightlan"), land::Seed::from_text(path).bits()).into()
}

pub(super) fn parse(texts: &AssetTexts) -> Vec<Shader> {
    texts.iter().map(|(path, text)| Shader::from_wgsl(text.clone(), *path)).collect()
}

/// Adds shaders or replaces them. Bevy then compiles again each pipeline that uses one.
pub(super) fn install(assets: &mut Assets<Shader>, shaders: Vec<Shader>) {
    for shader in shaders {
        let handle = handle_of(&shader.path);
        if assets.get(&handle).is_none_or(|old| old.source.as_str() != shader.source.as_str()) {
            assets.insert(&handle, shader).expect("a UUID is always a valid id");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns each call of `smoothstep` whose edges are not two rising numbers.
    fn doubtful_smoothsteps(source: &str) -> Vec<String> {
        let code: String = source
            .lines()
            .flat_map(|line| line.split("//").next())
            .flat_map(str::split_whitespace)
            .collect();
        let has_rising_edges = |arguments: &&str| {
            let mut edges = arguments.split(',').map(str::parse::<f32>);
            matches!((edges.next(), edges.next()), (Some(Ok(low)), Some(Ok(high))) if low < high)
        };
        code.split("smoothstep(")
            .skip(1)
            .filter(|arguments| !has_rising_edges(arguments))
            .map(|arguments| arguments.chars().take_while(|letter| *letter != ';').collect())
            .collect()
    }

    #[test]
    fn every_smoothstep_has_edges_that_are_plainly_in_order() {
        for (path, text) in embedded_shaders() {
            let calls = doubtful_smoothsteps(&text);
            assert!(calls.is_empty(), "{path} must use `smooth_between` for {calls:?}");
        }
    }

    #[test]
    fn reversed_equal_and_computed_edges_are_all_found() {
        for edges in ["0.86, 0.68", "1.0, 1.0", "range, 0.3 * range", "0.0,\n far.x"] {
            assert_eq!(doubtful_smoothsteps(&format!("smoothstep ({edges}, x);")).len(), 1);
        }
        assert!(
            doubtful_smoothsteps("smoothstep(-1.0, 2.0, x); // smoothstep(b, a, x)").is_empty()
        );
    }
}
