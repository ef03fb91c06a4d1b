// The sky: the glow on the horizon, thin cloud, stars and the moon.
#import bevy_pbr::mesh_view_bindings::view
#import nightlane::night::{Point, dither, glow, hash, night, pattern, pattern_sampler, tone}

const DISC: vec3<f32> = vec3(-0.4078, 0.2719, -0.8717);

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let toward = normalize(in.world - view.world_position);
    let overhead = toward.xz / (abs(toward.y) + 0.22);
    // The sky is bare low down, so that far land can fade into it.
    let high = saturate(toward.y * 7.0 - 0.7);
    let puffs = textureSampleLevel(pattern, pattern_sampler, overhead * vec2(0.11, 0.2), 0.0).a;
    let cloud = saturate(puffs * 2.6 - 1.25 + night.overcast) * high;

    // A stereographic grid keeps stars round all the way down.
    let patch_of_sky = toward.xz / (1.0 + abs(toward.y)) * 210.0;
    let from_star = fract(patch_of_sky) - 0.5;
    let magnitude = saturate((hash(floor(patch_of_sky)) - 1.0) * 36.0 / (0.1 + night.stars) + 1.0);
    let star = magnitude * magnitude * magnitude * saturate(1.0 - 11.0 * dot(from_star, from_star));
    let from_moon = dot(toward - DISC, toward - DISC);
    let moon = saturate((0.00026 - from_moon) * 30000.0) * 1.3 + (0.05 + 0.12 * night.moon.b) / (1.0 + from_moon * 500.0);

    let lights = vec3(0.75, 0.8, 1.0) * (0.7 * star + moon) * high * (1.0 - 0.7 * cloud) * (1.0 - night.overcast);
    let colour = glow(toward.y) + 0.22 * night.horizon * cloud + lights;
    return vec4(tone(colour) * dither(in.pixel.xy), 0.0);
}
