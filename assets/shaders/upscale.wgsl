// This shader copies the scene to the window, and enlarges it if it was drawn smaller.

@group(0) @binding(0) var scene: texture_2d<f32>;
@group(0) @binding(1) var bilinear: sampler;

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) uv: vec2<f32>,
}

// One triangle covers the window. Its corners are at uv (0, 0), (0, 2) and (2, 0).
@vertex
fn vertex(@builtin(vertex_index) corner: u32) -> Point {
    let uv = vec2(f32(corner / 2u), f32(corner % 2u)) * 2.0;
    return Point(vec4(2.0 * uv.x - 1.0, 1.0 - 2.0 * uv.y, 0.0, 1.0), uv);
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    return vec4(textureSampleLevel(scene, bilinear, in.uv, 0.0).rgb, 1.0);
}
