// This shader draws a ghost: a car of light that is brightest at its edges. The livery's `level` is
// the ghost's opacity.

#import nightlane::inputs::{Vertex, to_world, view}
#import nightlane::livery::{BRAKE_LAMP, LAMP, PAINT, glass_and_trim, livery}
#import nightlane::night::{on_screen, place}

struct Point {
    @builtin(position) pixel: vec4<f32>,
    // x is the metres to the nearest glass, and y is the body's brightness.
    @location(0) shade: vec2<f32>,
    @location(1) @interpolate(flat) tint: vec4<f32>,
    @location(2) @interpolate(flat) part: f32,
}

@vertex
fn vertex(in: Vertex) -> Point {
    let world = place(in);
    let normal = to_world(in, vec4(in.normal, 0.0));
    let edge_on = 1.0 - saturate(dot(normal, normalize(view.world_position - world)));
    let own = livery(in.tag);
    let body = 0.2 + 0.75 * edge_on * edge_on + 0.14 * normal.y;
    return Point(on_screen(world), vec2(in.coords.x, body), vec4(own.paint, own.level), in.finish.w);
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let painted = f32(in.part == PAINT);
    let lamp = f32(in.part == LAMP || in.part == BRAKE_LAMP);
    let seam = saturate(1.0 - abs(in.shade.x) * 45.0) * painted;
    let body = in.shade.y * (1.0 - 0.6 * glass_and_trim(in.shade.xx).x * painted);
    return vec4(in.tint.rgb * (body + 0.5 * seam) + lamp * 0.6 * (in.tint.rgb + 0.3), 0.45) * in.tint.w;
}
