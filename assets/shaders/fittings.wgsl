// This shader draws plain solids, such as poles and gantries. Some of them give off light.

#import nightlane::inputs::{Vertex, to_world}
#import nightlane::night::{ambient, haze_at, on_screen, place, relative_to_car}
#import nightlane::pixel::{HEADLIGHTS, beam, through_haze, tone_map}

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) colour: vec3<f32>,
}

@vertex
fn vertex(in: Vertex) -> Point {
    let world = place(in);
    let normal = to_world(in, vec4(in.normal, 0.0));
    let glows = in.finish.w;
    // A little more light from one side keeps neighbouring faces apart.
    let modelling = 1.0 + 0.3 * normal.x;
    let light = ambient(normal, in.light.w) * modelling + in.light.rgb + 0.25 * HEADLIGHTS * beam(relative_to_car(world));
    return Point(on_screen(world), tone_map(through_haze(haze_at(world, in.light.w), in.finish.rgb * light * step(glows, 0.0), in.finish.rgb * glows)));
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    return vec4(in.colour, 0.0);
}
