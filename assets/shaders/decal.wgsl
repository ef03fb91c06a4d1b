// Flat, soft things: signs and their letters, shadows, trails and sparks.
//
// Coords are a place, then a rounded box's half size, or zero for a letter at that place in the
// atlas. Finish is a colour and how far its edge is feathered. Light is the corner radius, the
// width of an outline (zero to fill), the opacity, and the share that is added, not blended.
#import nightlane::inputs::{Vertex, letters, tiled, view}
#import nightlane::night::{air, on_screen, place, presence}
#import nightlane::pixel::tone

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) coords: vec4<f32>,
    // The corner radius, the outline and the feather.
    @location(1) @interpolate(flat) edge: vec3<f32>,
    @location(2) ink: vec4<f32>,
}

@vertex
fn vertex(in: Vertex) -> Point {
    let world = place(in);
    let seen = air(world, 1.0).w * presence(distance(world, view.world_position));
    let ink = vec4(tone(in.finish.rgb), 1.0 - in.light.w) * in.light.z * seen;
    return Point(on_screen(world), in.coords, vec3(in.light.xy, in.finish.w), ink);
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let past = abs(in.coords.xy) - in.coords.zw + in.edge.x;
    let box = length(max(past, vec2(0.0))) + min(max(past.x, past.y), 0.0) - in.edge.x;
    let outside = select(box, abs(box) - in.edge.y * 0.5, in.edge.y > 0.0);
    let sharp = 1.0 / (max(fwidth(in.coords.x), fwidth(in.coords.y)) + in.edge.z);
    let shape = smoothstep(0.0, 1.0, 0.5 - outside * sharp) * select(1.0, min(1.0, in.edge.y * sharp), in.edge.y > 0.0);
#ifdef SHADOW
    return in.ink * shape;
#else
    return in.ink * select(shape, textureSample(letters, tiled, in.coords.xy).r, in.coords.z == 0.0);
#endif
}
