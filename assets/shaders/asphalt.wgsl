// This shader draws wet asphalt. Its patterns follow the position across the road and along it.

#import nightlane::inputs::{Vertex, night, noise, tiled, view}
#import nightlane::markings::markings
#import nightlane::night::{ambient, haze_at, on_screen, place, relative_to_car, sky_colour, steadied}
#import nightlane::pixel::{car_lights, tone_map}

// Each light here is already dimmed by the haze.
struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) coords: vec4<f32>,
    // xyz is the mesh's finish, and w is 1 while the player brakes.
    @location(1) @interpolate(flat) finish: vec4<f32>,
    // rgb is the light on the road, and w is the wetness that rain adds.
    @location(2) light: vec4<f32>,
    // rgb is the sky that the road reflects, and w is the strength of the reflection at this angle.
    @location(3) sheen: vec4<f32>,
    @location(4) from_car: vec4<f32>,
    @location(5) haze: vec4<f32>,
}

@vertex
fn vertex(in: Vertex) -> Point {
    let world = place(in);
    let sky = in.light.w;
    let pools = steadied(in.light.rgb, 1.0, world, sky);
    let lamps = mix(pools, 0.4 * pools + vec3(0.6, 0.32, 0.11), night.calm);
    let grazing = 1.0 - abs(dot(normalize(view.world_position - world), in.normal));
    let haze = haze_at(world, sky);
    let clear = haze.w * haze.w;
    return Point(
        on_screen(world),
        in.coords,
        vec4(in.finish.xy, in.finish.z * (1.0 - 0.7 * night.calm), night.braking),
        vec4((ambient(in.normal, sky) + lamps) * clear, 0.4 * night.overcast * sky - 0.15),
        vec4(sky_colour(1.3 - 1.25 * grazing) * sky * 0.42, (0.42 + 0.58 * grazing * grazing * grazing * grazing) * clear),
        relative_to_car(world),
        vec4(haze.rgb * (1.0 - clear), haze.w),
    );
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let marks = markings(in.coords, in.finish.xyz, fwidth(in.coords.xy) + 0.004);
    // The noise has puddles in red, ripples in green and grit in blue. It is stretched along the
    // road, which looks like motion blur.
    let surface = textureSample(noise, tiled, in.coords.xy * vec2(1.0 / 11.0, 1.0 / 48.0));
    let paint = marks.paint * (0.72 + 0.36 * surface.b);
    let wet = saturate(1.9 * surface.r + in.light.w - 0.2 * marks.track);
    let tar = (0.020 + 0.034 * surface.b + 0.012 * marks.track) * (1.35 - 0.75 * wet) * (1.0 - marks.stain);

    let mirror = (0.25 + 0.75 * wet) * in.sheen.w * (0.12 + 2.4 * surface.g * surface.g + 0.3 * surface.b) * (1.0 - 0.75 * paint);
    let painted = marks.colour * paint;
    let lit = (painted + (tar - tar * paint + marks.stud)) * (in.light.rgb + car_lights(in.from_car, in.finish.w));
    // Glass beads in the paint keep it legible between the lamps.
    let shine = (0.16 * painted + 0.6 * marks.stud + marks.shine) * in.haze.w;
    return vec4(tone_map(in.haze.rgb + lit + in.sheen.rgb * mirror + shine), min(mirror, 1.0));
}
