// This shader draws the ground: lit streets, scrub, banded cliffs, snow and water.

#import nightlane::inputs::{Vertex, night, noise, tiled, view}
#import nightlane::night::{MOON, haze_at, on_screen, place, relative_to_car, sky_colour}
#import nightlane::pixel::{HEADLIGHTS, band, beam, final_pixel, repeated, smooth_between, through_haze}

// Inside a tunnel, the ground is cut away up to this many metres above the road.
const BORE_HEIGHT: f32 = 8.5;
const SNOW_LINE: f32 = 250.0;

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) coords: vec4<f32>,
    @location(1) finish: vec4<f32>,
    // xyz is the offset from the camera, and w is the height in the world.
    @location(2) offset: vec4<f32>,
    // rgb is the light on level ground, and w is the share of the ground that is town.
    @location(3) light: vec4<f32>,
    // rgb is the extra light on a cliff, and w is the strength of the bands in its rock.
    @location(4) sidelight: vec4<f32>,
    @location(5) @interpolate(flat) moon: vec3<f32>,
    @location(6) mirrored: vec3<f32>,
    @location(7) haze: vec4<f32>,
}

@vertex
fn vertex(in: Vertex) -> Point {
    var world = place(in);
    // With distance a tile takes the shape of its parent. The normal's slot holds that blend.
    let blend_start = in.normal.x;
    let rise_to_parent = in.normal.y;
    let blend_end = in.normal.z;
    world.y += rise_to_parent * smooth_between(blend_start, blend_end, length(world.xz - view.world_position.xz));
    let offset = world - view.world_position;
    let light = night.from_above + night.lamps * in.light.x + 0.12 * HEADLIGHTS * beam(relative_to_car(world));
    // Streets are only a glow on the ground, so they fade out near the camera.
    let town = in.light.y * smoothstep(50.0, 170.0, length(offset));
    return Point(
        on_screen(world),
        in.coords,
        in.finish,
        vec4(offset, world.y + night.origin_height),
        vec4(light, town),
        vec4(0.5 * (night.from_below - night.from_above), in.light.z),
        night.moon,
        sky_colour(-0.6 * normalize(offset).y),
        haze_at(world, 1.0),
    );
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let sharp = 1.0 / (fwidth(in.coords.xy) + 5.0);
    let scrub = textureSample(noise, tiled, in.coords.xy * (1.0 / 128.0));
    // Facets follow the surface as it blends between levels of detail, which stored normals cannot.
    let facet = cross(dpdy(in.offset.xyz), dpdx(in.offset.xyz));
    let normal = facet * inverseSqrt(dot(facet, facet));
#ifdef TUNNEL_TERRAIN
    if abs(in.coords.z) < 1.0 && in.coords.w > -0.5 && in.coords.w < BORE_HEIGHT {
        discard;
    }
#endif
    let height = in.offset.w;
    let strata = in.sidelight.w;
    let steep = smooth_between(0.86, 0.68, normal.y);
    let bed = abs(fract(height * 0.075 + 0.3 * scrub.a) - 0.5) + abs(fract(height * 0.021) - 0.5);
    let rock = mix(vec3(0.15, 0.15, 0.17), in.finish.rgb * (0.45 + 1.5 * bed), strata);
    let snow = saturate((height - SNOW_LINE + 170.0 * (scrub.a - 0.5) + 260.0 * (normal.y - 0.8)) * (1.0 / 30.0)) * saturate(1.0 - 2.0 * strata);
    let albedo = mix(mix(in.finish.rgb, rock, steep) * (0.5 + 0.6 * scrub.r + 0.4 * scrub.g), vec3(0.75, 0.8, 0.9), snow);
    let light = in.light.rgb + in.sidelight.rgb * (1.0 - normal.y) + in.moon * saturate(dot(normal, MOON) + 0.15);

    let wet = saturate(in.finish.w * 2.0 + 0.5) * step(0.995, normal.y);
    let ripple = 0.3 + 1.4 * scrub.g;
    let from_moon = abs(in.offset.x * MOON.z - in.offset.z * MOON.x) * inverseSqrt(dot(in.offset.xyz, in.offset.xyz));
    let moon_path = saturate(1.0 - 9.0 * from_moon) * step(in.offset.z, 0.0) * ripple;
    let water = in.mirrored * (0.25 + 0.9 * ripple * ripple) + in.moon * (moon_path * moon_path * 0.35);

    // Streets run between the plots.
    let street = max(band(repeated(in.coords.x, 64.0), 4.0, sharp.x), band(repeated(in.coords.y, 64.0), 4.0, sharp.y));
    let shine = vec3(0.30, 0.12, 0.035) * (street * saturate((normal.y - 0.985) * 77.0) * scrub.r * in.light.w * (1.0 - wet));
    return final_pixel(through_haze(in.haze, mix(albedo * light, water, wet), shine), wet * ripple * 0.8 * in.haze.w * in.haze.w, in.pixel.xy);
}
