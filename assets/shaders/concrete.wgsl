// This shader draws barriers, with their joints and reflectors, and the slab under the road.

#import nightlane::inputs::{Vertex, night}
#import nightlane::night::{MOON, ambient, haze_at, on_screen, place, relative_to_car, steadied}
#import nightlane::pixel::{band, car_lights, repeated, through_haze, tone_map}

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) coords: vec4<f32>,
    // rgb is the concrete's colour, and w is 1 while the player brakes.
    @location(1) @interpolate(flat) finish: vec4<f32>,
    // rgb is the light on the surface, and w is 1 on the slab's underside.
    @location(2) light: vec4<f32>,
    @location(3) from_car: vec4<f32>,
    @location(4) haze: vec4<f32>,
}

@vertex
fn vertex(in: Vertex) -> Point {
    let world = place(in);
    let moon = 0.35 * night.moon * in.light.w * saturate(dot(in.normal, MOON));
    let lamps = steadied(in.light.rgb, 0.45 * saturate(1.0 + in.normal.y), world, in.light.w);
    let light = vec4(ambient(in.normal, in.light.w) + lamps + moon, step(in.normal.y, -0.5));
    return Point(on_screen(world), in.coords, vec4(in.finish.rgb, night.braking), light, relative_to_car(world), haze_at(world, in.light.w));
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let height = in.coords.x;
    let s = in.coords.y;
    let side = in.coords.z;
    let blur = fwidth(in.coords.xyw) + 0.003;
    let sharp = 1.0 / blur;

    let joint = band(repeated(s, 6.0), 0.045, sharp.y);
    let panel = 0.92 + 0.16 * fract(floor(s * (1.0 / 6.0)) * 0.625) * saturate(1.5 - blur.y);
    let spray = mix(1.0, 0.5 + 0.5 * saturate(height * 2.2), abs(side));
    let girder = in.light.w * band(repeated(in.coords.w, 3.0), 0.5, sharp.z);
    let albedo = in.finish.rgb * (panel * spray * (1.0 - 0.8 * joint) * (1.0 - 0.55 * girder));

    let headlights = car_lights(in.from_car, in.finish.w);
    let reflector = abs(side) * band(repeated(s + 3.0, 12.0), 0.22, sharp.y) * band(height - 0.58, 0.045, sharp.x);
    let glint = select(vec3(2.6, 0.3, 0.12), vec3(2.8, 1.5, 0.25), side < 0.0) * ((1.0 + headlights.g) * reflector);
    return vec4(tone_map(through_haze(in.haze, albedo * (in.light.rgb + 0.22 * headlights), glint)), 0.0);
}
