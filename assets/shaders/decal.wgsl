// This shader draws flat shapes with soft edges: signs, letters, shadows, trails and sparks.
//
// A vertex holds:
//   coords.xy   a position in a rounded box, or in the atlas of letters
//   coords.zw   the box's half size, or zero for a letter
//   finish      the colour in rgb, and the width of the soft edge in w
//   light.xy    the radius of the corners, and the width of the outline (zero fills the box)
//   light.zw    the opacity, and the share of the colour that is added instead of blended
#import nightlane::inputs::{Vertex, letters, tiled, view}
#import nightlane::night::{haze_at, on_screen, place, presence}
#import nightlane::pixel::tone_map

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) coords: vec4<f32>,
    // x is the radius of the corners, y the outline's width and z the soft edge's width.
    @location(1) @interpolate(flat) edge: vec3<f32>,
    @location(2) ink: vec4<f32>,
}

@vertex
fn vertex(in: Vertex) -> Point {
    let world = place(in);
    let seen = haze_at(world, 1.0).w * presence(distance(world, view.world_position));
    let ink = vec4(tone_map(in.finish.rgb), 1.0 - in.light.w) * in.light.z * seen;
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
