// The ground: lit streets, scrub, banded cliffs, snow and water.
#import bevy_pbr::mesh_view_bindings::view
#import nightlane::night::{MOON, Point, ambient, band, car_lights, glow, night, pattern, pattern_sampler, repeated, through_haze}

// Metres above its road that the ground is cut away inside a tunnel's shell.
const BORE_HEIGHT: f32 = 8.5;
const SNOW_LINE: f32 = 250.0;

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let blur = fwidth(in.coords.xy) + 0.02;
    let scrub = textureSample(pattern, pattern_sampler, in.coords.xy / 128.0);
    // Facets follow the surface as it blends between levels of detail, which stored normals cannot.
    let normal = normalize(cross(dpdy(in.world), dpdx(in.world)));
    if abs(in.coords.z) < 1.0 && in.coords.w > -0.5 && in.coords.w < BORE_HEIGHT {
        discard;
    }
    let height = in.world.y + night.origin_height;
    let steep = smoothstep(0.86, 0.68, normal.y);
    let bed = abs(fract(height * 0.075 + 0.3 * scrub.a) - 0.5) + abs(fract(height * 0.021) - 0.5);
    let rock = mix(vec3(0.15, 0.15, 0.17), in.finish.rgb * (0.45 + 1.5 * bed), in.light.z);
    let snow = saturate((height - SNOW_LINE + 170.0 * (scrub.a - 0.5) + 260.0 * (normal.y - 0.8)) / 30.0) * saturate(1.0 - 2.0 * in.light.z);
    let albedo = mix(mix(in.finish.rgb, rock, steep) * (0.5 + 0.6 * scrub.r + 0.4 * scrub.g), vec3(0.75, 0.8, 0.9), snow);
    let light = ambient(normal, 1.0) + night.moon * saturate(dot(normal, MOON) + 0.15) + night.lamps * in.light.x + 0.12 * car_lights(in.world);

    // Streets run between the plots. They are only a glow, which does not bear a close look.
    let far_enough = smoothstep(50.0, 170.0, distance(view.world_position, in.world));
    let from_street = vec2(repeated(in.coords.x, 64.0), repeated(in.coords.y, 64.0));
    let street = max(band(from_street.x, 4.0, blur.x + 5.0), band(from_street.y, 4.0, blur.y + 5.0));
    let shine = vec3(0.30, 0.12, 0.035) * street * smoothstep(0.985, 0.998, normal.y) * scrub.r * in.light.y * far_enough;

    let wet = saturate(in.finish.w * 2.0 + 0.5) * step(0.995, normal.y);
    let to_eye = normalize(view.world_position - in.world);
    let ripple = 0.3 + 1.4 * scrub.g;
    let moon_path = saturate(1.0 - 9.0 * abs(to_eye.x * MOON.z - to_eye.z * MOON.x)) * step(0.0, to_eye.z);
    let water = glow(0.6 * to_eye.y * ripple) * (0.25 + 0.9 * ripple * ripple) + night.moon * moon_path * moon_path * ripple * ripple * 0.35;
    return through_haze(in, mix(albedo * light, water, wet), shine * (1.0 - wet), wet * ripple * 0.8);
}
