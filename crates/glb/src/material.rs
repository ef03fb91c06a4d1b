//! glTF's metal and roughness material, with no textures.

use serde_json::{Value, json};

use crate::share;

/// How a part's surface looks. Colours are linear RGB, and every number is clamped to 0..1 when it
/// is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Material {
    /// The name that other programs show.
    pub name: String,
    /// The base colour.
    pub colour: [f32; 3],
    /// A surface whose opacity is below 1 is blended with what is behind it.
    pub opacity: f32,
    /// The roughness runs from 0 for a mirror to 1 for a fully matte surface.
    pub roughness: f32,
    /// This is 1 for metal and 0 for anything else.
    pub metallic: f32,
    /// The colour of the light that the surface gives off.
    pub emissive: [f32; 3],
    /// Whether the back of each triangle is drawn too.
    pub double_sided: bool,
}

impl Material {
    /// Makes a rough material that is opaque, one-sided and not metal.
    pub fn matte(name: &str, colour: [f32; 3]) -> Material {
        Material {
            name: name.to_owned(),
            colour,
            opacity: 1.0,
            roughness: 0.9,
            metallic: 0.0,
            emissive: [0.0; 3],
            double_sided: false,
        }
    }

    pub(crate) fn to_json(&self) -> Value {
        let [red, green, blue] = self.colour;
        json!({
            "name": self.name,
            "pbrMetallicRoughness": {
                "baseColorFactor": ([red, green, blue, self.opacity].map(share)),
                "metallicFactor": share(self.metallic),
                "roughnessFactor": share(self.roughness),
            },
            "emissiveFactor": self.emissive.map(share),
            "alphaMode": if self.opacity < 1.0 { "BLEND" } else { "OPAQUE" },
            "doubleSided": self.double_sided,
        })
    }
}
