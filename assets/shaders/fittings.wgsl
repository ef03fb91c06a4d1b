// Plain solids, some of which shine by themselves.

#import nightlane::inputs::{Vertex, to_world}
#import nightlane::night::{about_car, air, ambient, on_screen, place}
#import nightlane::pixel::{HEADLIGHTS, beam, through, tone}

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
    let light = ambient(normal, in.light.w) * modelling + in.light.rgb + 0.25 * HEADLIGHTS * beam(about_car(world));
    return Point(on_screen(world), tone(through(air(world, in.light.w), in.finish.rgb * light * step(glows, 0.0), in.finish.rgb * glows)));
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    return vec4(in.colour, 0.0);
}
