// The sky: the city's glow, its far skyline, thin cloud and a few stars.
#import bevy_pbr::mesh_view_bindings::view
#import nightlane::night::{Point, backdrop, dither, hash, pattern, pattern_sampler, tone}

const MOON: vec3<f32> = vec3(-0.3853, 0.3632, -0.8483);

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let toward = normalize(in.world - view.world_position);
    let overhead = toward.xz / (abs(toward.y) + 0.22);
    // Cloud begins above the tallest far tower, so that those can fade into the bare backdrop.
    let high = saturate(toward.y * 7.0 - 1.1);
    let puffs = textureSampleLevel(pattern, pattern_sampler, overhead * vec2(0.11, 0.2), 0.0).a;
    let cloud = saturate(puffs * 2.6 - 1.15) * high;

    // A stereographic grid keeps stars round all the way down.
    let patch_of_sky = toward.xz / (1.0 + abs(toward.y)) * 170.0;
    let from_star = fract(patch_of_sky) - 0.5;
    let star = saturate(hash(floor(patch_of_sky)) * 220.0 - 219.0) * saturate(1.0 - 9.0 * dot(from_star, from_star));
    let from_moon = dot(toward - MOON, toward - MOON);
    let moon = saturate((0.00026 - from_moon) * 30000.0) * 1.3 + 0.07 / (1.0 + from_moon * 700.0);

    let lights = vec3(0.75, 0.78, 1.0) * (0.5 * star + moon) * high * (1.0 - 0.7 * cloud);
    let colour = backdrop(toward) + vec3(0.034, 0.013, 0.036) * cloud + lights;
    return vec4(tone(colour) * dither(in.pixel.xy), 0.0);
}
