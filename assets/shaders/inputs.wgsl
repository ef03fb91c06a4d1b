// This module declares what the renderer gives to every shader.
#define_import_path nightlane::inputs

#import bevy_render::{globals::Globals, view::View}

const NEAR_LAMPS: u32 = 6u;

// The fields must match `Night` in `src/render/bind_group.rs`, which says what each one means.
struct Night {
    car_position: vec3<f32>,
    braking: f32,
    car_forward: vec3<f32>,
    pace: f32,
    open_air: f32,
    wheel_angle: f32,
    calm: f32,
    seconds: f32,
    horizon: vec3<f32>,
    haze: f32,
    zenith: vec3<f32>,
    stars: f32,
    from_below: vec3<f32>,
    overcast: f32,
    from_above: vec3<f32>,
    origin_height: f32,
    moon: vec3<f32>,
    daylight: f32,
    lamps: vec3<f32>,
    steady: f32,
    grace: f32,
    lamp_positions: array<vec4<f32>, NEAR_LAMPS>,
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
    // These are the three rows of the entity's transform.
    @location(5) to_x: vec4<f32>,
    @location(6) to_y: vec4<f32>,
    @location(7) to_z: vec4<f32>,
    @location(8) tag: u32,
}

// Transforms a position (w = 1) or a direction (w = 0) from the mesh's space to the world's.
fn to_world(in: Vertex, own: vec4<f32>) -> vec3<f32> {
    return vec3(dot(in.to_x, own), dot(in.to_y, own), dot(in.to_z, own));
}
