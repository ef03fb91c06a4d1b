// What the renderer gives to every shader.
#define_import_path nightlane::inputs

#import bevy_render::{globals::Globals, view::View}

const NEAR_LAMPS: u32 = 6u;

struct Night {
    car_position: vec3<f32>,
    braking: f32,
    car_forward: vec3<f32>,
    // Share of top speed.
    pace: f32,
    // How far the camera is out of any tunnel, from 0 to 1.
    open_air: f32,
    // Radians.
    wheel_angle: f32,
    // 1 when flashing is to be reduced.
    calm: f32,
    seconds: f32,
    // The district's light, as `course::Light` has it, with the weather's and the origin's part.
    horizon: vec3<f32>,
    haze: f32,
    zenith: vec3<f32>,
    stars: f32,
    from_below: vec3<f32>,
    overcast: f32,
    from_above: vec3<f32>,
    origin_height: f32,
    moon: vec3<f32>,
    lamps: vec3<f32>,
    lamp_positions: array<vec4<f32>, NEAR_LAMPS>,
    // Each lamp's light at the car.
    lamp_lights: array<vec4<f32>, NEAR_LAMPS>,
}

@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var<uniform> globals: Globals;
@group(0) @binding(2) var<uniform> night: Night;
@group(0) @binding(3) var noise: texture_2d<f32>;
@group(0) @binding(4) var letters: texture_2d<f32>;
@group(0) @binding(5) var tiled: sampler;

struct Vertex {
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) coords: vec4<f32>,
    @location(3) finish: vec4<f32>,
    @location(4) light: vec4<f32>,
    // The rows of its entity's transform.
    @location(5) to_x: vec4<f32>,
    @location(6) to_y: vec4<f32>,
    @location(7) to_z: vec4<f32>,
    @location(8) tag: u32,
}

// A place (with a last 1) or a direction (0) of the mesh's, in the world.
fn to_world(in: Vertex, own: vec4<f32>) -> vec3<f32> {
    return vec3(dot(in.to_x, own), dot(in.to_y, own), dot(in.to_z, own));
}
