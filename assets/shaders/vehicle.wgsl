// This shader draws a vehicle's paint, glass, trim, lamps and wheels. They reflect the nearest
// street lamps and the city.
//
// The livery's `level` is the player's damage or, with TRAFFIC, the lamp light on the vehicle.

#import nightlane::inputs::{NEAR_LAMPS, Vertex, night, noise, tiled, to_world, view}
#import nightlane::livery::{BRAKE_LAMP, LAMP, PAINT, RIM, glass_and_trim, livery}
#import nightlane::night::{MOON, ambient, haze_at, on_screen, place, relative_to_car, sky_colour}
#import nightlane::pixel::{HEADLIGHTS, beam, through_haze, tone_map}

const SODIUM: vec3<f32> = vec3(1.0, 0.54, 0.19);
// A `level` of 1 means this much lamp light. `src/scene/traffic.rs` has the same number.
const BRIGHTEST: f32 = 4.0;
// The left lamps go out at this damage. `src/scene/player.rs` has the same number.
const LAMPS_SMASHED: f32 = 0.45;
const GRACE: vec3<f32> = vec3(1.5, 1.15, 0.6);

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) coords: vec4<f32>,
    @location(1) @interpolate(flat) finish: vec4<f32>,
    // w is the car's damage.
    @location(2) normal: vec4<f32>,
    // w is the share of the sky that the vehicle sees.
    @location(3) to_eye: vec4<f32>,
    // w is the brightness of this part, if it is a lamp.
    @location(4) diffuse: vec4<f32>,
    // rgb is the light of the street lamp that is reflected most, and w is the blur of the spokes.
    @location(5) lamp: vec4<f32>,
    @location(6) haze: vec4<f32>,
#ifndef TRAFFIC
    // w is the glow of the grace after a hit.
    @location(7) to_lamp: vec4<f32>,
#endif
}

@vertex
fn vertex(in: Vertex) -> Point {
    let world = place(in);
    let normal = to_world(in, vec4(in.normal, 0.0));
    let to_eye = normalize(view.world_position - world);
    let own = livery(in.tag);
    let part = in.finish.w;
    var out: Point;
    out.coords = in.coords;
    var brakes = 1.0 + 4.0 * own.braking;

#ifdef TRAFFIC
    // One lamp overhead stands for all that are near it.
    let sky = 1.0 - own.in_tunnel;
    let overhead = mix(SODIUM, night.lamps, sky) * BRIGHTEST * mix(own.level, 0.3, night.calm);
    let headlights = 0.22 * HEADLIGHTS * beam(relative_to_car(world)) * saturate(0.3 + dot(normal, to_eye));
    let diffuse = ambient(normal, sky) + 0.1 + overhead * (0.22 + 0.25 * normal.y) + headlights;
    out.lamp = vec4(overhead, 1.0);
#else
    let sky = night.open_air;
    let bounce = reflect(-to_eye, normal);
    var diffuse = ambient(normal, sky) * (0.8 + 0.45 * normal.y) + 0.3 * sky * night.moon * saturate(dot(normal, MOON));
    var mirrored = vec4(vec3(0.0), 1e-6);
    diffuse += night.lamps * (night.steady * (0.3 + 0.3 * normal.y));
    var to_mirrored = vec3(0.0, 1e-6, 0.0);
    for (var i = 0u; i < NEAR_LAMPS; i++) {
        let to_lamp = normalize(night.lamp_positions[i].xyz - world);
        let light = night.lamp_lights[i].rgb;
        diffuse += light * (0.03 + 0.6 * saturate(dot(normal, to_lamp)));
        let miss = 1.01 - dot(bounce, to_lamp);
        let weight = light.r / (miss * miss * miss);
        mirrored += vec4(light, 1.0) * weight;
        to_mirrored += to_lamp * weight;
    }
    out.to_lamp = vec4(normalize(to_mirrored), night.grace);
    out.lamp = vec4(mirrored.rgb / mirrored.w * (1.0 - 0.7 * night.calm), saturate(night.pace * 9.0));
    out.normal.w = own.level;
    brakes *= 1.0 - 0.97 * step(LAMPS_SMASHED, own.level) * step(in.position.x, -0.1);
    if part == RIM {
        let turn = vec2(cos(night.wheel_angle), sin(night.wheel_angle));
        out.coords = vec4(in.coords.xy, in.coords.zw * turn.x + vec2(-in.coords.w, in.coords.z) * turn.y);
    }
#endif
    out.pixel = on_screen(world);
    out.finish = vec4(select(in.finish.rgb, own.paint * own.paint, part == PAINT), part);
    out.normal = vec4(normal, out.normal.w);
    out.to_eye = vec4(to_eye, sky);
    // Sodium light would turn all paint orange, so a little white light is added.
    let lit = (diffuse + dot(diffuse, vec3(0.1, 0.2, 0.1))) * select(1.0, 0.03, part == BRAKE_LAMP);
    out.diffuse = vec4(lit, f32(part == LAMP) + f32(part == BRAKE_LAMP) * brakes);
    out.haze = haze_at(world, 1.0);
    return out;
}

fn surroundings(toward: vec3<f32>, sky: f32) -> vec3<f32> {
    let horizon = saturate(1.0 - abs(toward.y - 0.1) * 5.0);
    let city = sky_colour(toward.y) * 2.4 + (0.1 + night.horizon) * (horizon * horizon);
    let tunnel = vec3(0.05, 0.03, 0.015) + vec3(0.55, 0.3, 0.1) * horizon;
    return mix(tunnel, city, sky) * saturate(toward.y * 7.0 + 1.2);
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let painted = f32(in.finish.w == PAINT);
    let rim = f32(in.finish.w == RIM);
    let radius = length(in.coords.zw) + 1e-4;
    var normal = in.normal.xyz;
    var scuff = 0.0;
    var spokes = 0.35;
#ifdef DENTED
    // Damage dents the panels and scrapes them to the primer. Both fade as the car mends.
    let damage = in.normal.w * painted;
    let wear = textureSampleLevel(noise, tiled, in.coords.zw * vec2(0.21, 0.13), 0.0);
    scuff = saturate((0.6 * wear.r + 0.4 * wear.b - 0.66 + 0.15 * damage) * 22.0) * saturate(12.0 * damage);
    normal += (wear.rar - 0.5) * (1.3 * damage);
#endif
#ifndef TRAFFIC
    // A wheel has five spokes. The polynomial gives cos 5θ from cos θ.
    let x = in.coords.z / radius;
    spokes = mix(saturate(6.0 * x * (5.0 + x * x * (16.0 * x * x - 20.0)) - 1.5), spokes, in.lamp.w);
#endif
    normal *= inverseSqrt(dot(normal, normal));

    let inside = glass_and_trim(in.coords.xy);
    let black = max(saturate(1.6 - in.coords.x * 50.0), inside.y) * painted;
    let hub_and_lip = step(0.36, abs(radius - 0.55));
    let colour = min(in.finish.rgb, vec3(1.0)) * mix(1.0, max(spokes, hub_and_lip), rim);
    let albedo = mix(mix(colour, vec3(0.11, 0.1, 0.1), scuff), vec3(0.006), black);
    let gloss = mix(0.12 + 0.28 * rim, mix(1.0 - 0.88 * max(black, scuff), 1.0, inside.x), painted);

    let facing = dot(normal, in.to_eye.xyz);
    let bounce = 2.0 * facing * normal - in.to_eye.xyz;
#ifdef TRAFFIC
    let miss = 1.0 - bounce.y;
    let highlight = 0.5 / (1.0 + 14.0 * miss * miss);
#else
    let aside = bounce - in.to_lamp.xyz;
    let miss = 0.5 * dot(aside, aside);
    let highlight = 5.0 / (1.0 + 90000.0 * miss * miss) + 0.22 / (1.0 + 90.0 * miss * miss);
#endif
    let edge_on = 1.0 - saturate(facing);
    let fresnel = 0.07 + 0.75 * edge_on * edge_on * edge_on;
    let mirrored = surroundings(bounce, in.to_eye.w) * fresnel + in.lamp.rgb * (highlight * (0.25 + fresnel));
    var shine = in.finish.rgb * in.diffuse.w;
#ifndef TRAFFIC
    shine += GRACE * (in.to_lamp.w * (0.04 + edge_on * edge_on));
#endif
    return vec4(tone_map(through_haze(in.haze, albedo * in.diffuse.rgb + gloss * mirrored, shine)), 0.0);
}
