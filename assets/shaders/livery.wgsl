// What a vehicle's vertices and tag say about it.
//
// Coords hold signed distances in metres, negative inside glass and inside trim. Finish is a
// colour and one of these parts.
#define_import_path nightlane::livery

const PAINT: f32 = 0.0;
const LAMP: f32 = 2.0;
const BRAKE_LAMP: f32 = 3.0;
const RIM: f32 = 4.0;

// The twin of the game's own.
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

// How much of a pixel is glass, and how much is trim.
fn glass_and_trim(distances: vec2<f32>) -> vec2<f32> {
    return saturate(0.5 - distances / (fwidth(distances) + 0.0005));
}
