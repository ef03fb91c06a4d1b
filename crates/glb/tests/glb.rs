//! Reads back the files that the crate writes. Each is also left in Cargo's `target/tmp`, where
//! Khronos's validator can check it.

use std::path::Path;

use glam::{DVec3, Vec3};
use nightlane_glb::{Error, Material, Paint, Scene};
use road::Mesh;
use serde_json::Value;

struct File {
    document: Value,
    binary: Vec<u8>,
}

impl File {
    fn of(scene: &Scene, name: &str) -> File {
        let mut bytes = Vec::new();
        scene.write(&mut bytes).unwrap();
        std::fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), &bytes).unwrap();
        let word = |at: usize| u32::from_le_bytes(bytes[at..at + 4].try_into().unwrap()) as usize;
        assert_eq!(
            (&bytes[..4], word(4), word(8), word(12) % 4),
            (&b"glTF"[..], 2, bytes.len(), 0)
        );
        let (text, rest) = bytes[20..].split_at(word(12));
        File {
            document: serde_json::from_slice(text).unwrap(),
            binary: rest.get(8..).unwrap_or(&[]).to_vec(),
        }
    }

    /// Returns the numbers of the accessor that a JSON pointer leads to.
    fn numbers(&self, pointer: &str) -> Vec<f64> {
        let index = |value: &Value| value.as_u64().unwrap() as usize;
        let accessor = &self.document["accessors"][index(self.document.pointer(pointer).unwrap())];
        let view = &self.document["bufferViews"][index(&accessor["bufferView"])];
        assert_eq!(index(&view["byteOffset"]) % 4, 0);
        let bytes = &self.binary[index(&view["byteOffset"])..][..index(&view["byteLength"])];
        match index(&accessor["componentType"]) {
            5123 => bytes.as_chunks().0.iter().map(|&it| u16::from_le_bytes(it).into()).collect(),
            5125 => bytes.as_chunks().0.iter().map(|&it| u32::from_le_bytes(it).into()).collect(),
            _ => bytes.as_chunks().0.iter().map(|&it| f32::from_le_bytes(it).into()).collect(),
        }
    }
}

fn triangle(at: DVec3) -> Mesh {
    let mut mesh = Mesh::near(at);
    for corner in [DVec3::ZERO, DVec3::Z, DVec3::X] {
        let index =
            mesh.vertex(at + corner, DVec3::Y * 3.0, [2.0, 5.0, 0.0, 0.0], [0.5, 7.0, -1.0, 0.0]);
        mesh.indices.push(index);
    }
    mesh
}

#[test]
fn a_part_keeps_its_millimetres_far_from_the_origin() {
    let at = DVec3::new(1_000_000.123, 12.345, -2_000_000.789);
    let (mut scene, stone) = (Scene::new("Far"), Material::matte("stone", [0.4; 3]));
    scene.add("near", &triangle(DVec3::ZERO), &stone, Paint::plain).unwrap();
    scene.add("far \"é\"", &triangle(at), &stone, Paint::finished).unwrap();
    let file = File::of(&scene, "far.glb");
    let attribute = |name: &str| file.numbers(&format!("/meshes/1/primitives/0/attributes/{name}"));
    let node = &file.document["nodes"][1];
    let anchor: DVec3 = serde_json::from_value(node["translation"].clone()).unwrap();
    assert!((anchor + DVec3::from_slice(&attribute("POSITION"))).distance(at) < 0.001);
    assert_eq!(node["name"], "far \"é\"");
    assert_eq!(attribute("NORMAL")[..3], [0.0, 1.0, 0.0]);
    assert_eq!(attribute("TEXCOORD_0")[..2], [2.0, 5.0]);
    assert_eq!(attribute("COLOR_0")[..3], [0.5, 1.0, 0.0]);
    assert_eq!(file.document["materials"].as_array().unwrap().len(), 1);
}

#[test]
fn indices_widen_when_sixteen_bits_are_too_few() {
    let mut scene = Scene::new("Large");
    let glass = Material { opacity: 0.5, emissive: [9.0; 3], ..Material::matte("glass", [1.0; 3]) };
    for (part, count) in [65_535, 65_536, 70_000].into_iter().enumerate() {
        let mut mesh = triangle(DVec3::ZERO);
        mesh.vertices[2].normal = Vec3::ZERO;
        mesh.vertices.resize(count, mesh.vertices[2]);
        mesh.indices[2] = count as u32 - 1;
        scene.add("large", &mesh, &glass, Paint::plain).unwrap();
        let file = File::of(&scene, "large.glb");
        let indices = file.numbers(&format!("/meshes/{part}/primitives/0/indices"));
        assert_eq!(indices, [0.0, 1.0, count as f64 - 1.0]);
    }
}

#[test]
fn an_empty_mesh_is_left_out_and_a_broken_one_is_named() {
    let (mut scene, stone) = (Scene::new("Empty"), Material::matte("stone", [0.4; 3]));
    scene.add("nothing", &Mesh::default(), &stone, Paint::plain).unwrap();
    let breaks: [fn(&mut Mesh); 3] = [
        |mesh| mesh.indices[0] = 3,
        |mesh| mesh.indices.push(0),
        |mesh| mesh.vertices[1].position.x = f32::NAN,
    ];
    for spoil in breaks {
        let mut mesh = triangle(DVec3::ZERO);
        spoil(&mut mesh);
        let result = scene.add("pier", &mesh, &stone, Paint::plain);
        assert!(matches!(result, Err(Error::Broken(name)) if name == "pier"));
    }
    let file = File::of(&scene, "empty.glb");
    assert!(file.document.get("nodes").is_none() && file.binary.is_empty());
}
