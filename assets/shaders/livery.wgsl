// This module reads a vehicle's vertices and its tag.
//
// `coords.x` is the signed distance in metres to glass, and `coords.y` to trim. Each is negative
// inside. `finish.rgb` is a colour, and `finish.w` is one of the parts below.
#define_import_path nightlane::livery

const PAINT: f32 = 0.0;
const LAMP: f32 = 2.0;
const BRAKE_LAMP: f32 = 3.0;
const RIM: f32 = 4.0;

// `Livery` in `src/scene/vehicle/mod.rs` packs these fields into the tag.
struct Livery {
    paint: vec3<f32>,
    level: f32,
    braking: f32,
    in_tunnel: f32,
}

fn livery(tag: u32) -> Livery {
    let paint = vec3<f32>((vec3(tag) >> vec3(0u, 6u, 12u)) & vec3(63u)) / 63.0;
    return Livery(paint, f32(tag >> 24u) / 255.0, f32((tag >> 18u) & 1u), f32((tag >> 19u) & 1u));
}

// Returns the share of a pixel that is glass in x, and the share that is trim in y.
fn glass_and_trim(distances: vec2<f32>) -> vec2<f32> {
    return saturate(0.5 - distances / (fwidth(distances) + 0.0005));
}
