// This shader draws the sky: the glow on the horizon, thin cloud, stars, the moon and the sunrise.

#import nightlane::inputs::{Vertex, night, noise, tiled, view}
#import nightlane::night::on_screen
#import nightlane::pixel::{SUNRISE, final_pixel, hash, horizon_share, sun_glow}

// This vector points at the moon's disc.
const DISC: vec3<f32> = vec3(-0.4078, 0.2719, -0.8717);

struct Point {
    @builtin(position) pixel: vec4<f32>,
    // xyz is the direction from the camera, and w is the strength of the moon's halo.
    @location(0) toward: vec4<f32>,
    // rgb is the horizon's colour. One cell of the sky in w has a star.
    @location(1) @interpolate(flat) horizon: vec4<f32>,
    // rgb is the colour overhead, and w is the cloud cover.
    @location(2) @interpolate(flat) zenith: vec4<f32>,
    @location(3) @interpolate(flat) daylight: f32,
}

@vertex
fn vertex(in: Vertex) -> Point {
    return Point(
        on_screen(view.world_position + in.position),
        vec4(in.position, 0.05 + 0.12 * night.moon.b),
        vec4(night.horizon, 36.0 / (0.1 + night.stars)),
        vec4(night.zenith, night.overcast),
        night.daylight,
    );
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let toward = in.toward.xyz * inverseSqrt(dot(in.toward.xyz, in.toward.xyz));
    let up = max(toward.y, 0.0);
    let overcast = in.zenith.w;
    // The sky is bare low down, so that far land can fade into it.
    let high = saturate(up * 7.0 - 0.7);
    let puffs = textureSampleLevel(noise, tiled, toward.xz * (1.0 / (up + 0.22)) * vec2(0.11, 0.2), 0.0).a;
    let cloud = saturate(puffs * 2.6 - 1.25 + overcast) * high;

    // A stereographic grid keeps stars round all the way down.
    let patch_of_sky = toward.xz * (210.0 / (1.0 + up));
    let from_star = fract(patch_of_sky) - 0.5;
    let magnitude = saturate((hash(floor(patch_of_sky)) - 1.0) * in.horizon.w + 1.0);
    let star = magnitude * magnitude * magnitude * saturate(1.0 - 11.0 * dot(from_star, from_star));
    let from_moon = dot(toward - DISC, toward - DISC);
    let moon = saturate((0.00026 - from_moon) * 30000.0) * 1.3 + in.toward.w / (1.0 + from_moon * 500.0);

    let lights = vec3(0.75, 0.8, 1.0) * ((0.7 * star + moon) * high * (1.0 - 0.7 * cloud) * (1.0 - overcast));
    var colour = mix(in.zenith.rgb, in.horizon.rgb, horizon_share(up)) + in.horizon.rgb * (0.22 * cloud);
    colour += lights * saturate(1.0 - 1.15 * in.daylight);
    if in.daylight > 0.0 {
        // The sun's rim comes up in the last twelfth of the race.
        let from_sun = toward - SUNRISE - vec3(0.0, 0.34 * in.daylight - 0.305, 0.0);
        let sun = saturate((0.0007 - dot(from_sun, from_sun)) * 9000.0) * saturate(up * 90.0) * (1.0 - overcast);
        let lit_cloud = vec3(0.3, 0.09, 0.07) * (cloud * in.daylight * in.daylight * horizon_share(0.5 * up));
        colour += sun_glow(toward, in.daylight) + lit_cloud + vec3(3.0, 2.0, 0.9) * sun;
    }
    return final_pixel(colour, 0.0, in.pixel.xy);
}
