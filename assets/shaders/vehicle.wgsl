// Paint, glass, trim, lamps and wheels, under the nearest lamps and a reflected city.
//
// Coords hold signed distances in metres, negative inside glass and inside trim. Finish is a
// colour and a part's number. The tag is a `Livery`.
#import bevy_pbr::mesh_view_bindings::view
#import nightlane::night::{MOON, NEAR_LAMPS, Point, ambient, car_lights, glow, night, pattern, pattern_sampler, through_haze}

const PAINT: f32 = 0.0;
const MATT: f32 = 1.0;
const LAMP: f32 = 2.0;
const BRAKE_LAMP: f32 = 3.0;
const RIM: f32 = 4.0;
const SODIUM: vec3<f32> = vec3(1.0, 0.54, 0.19);
// The lamp light that a full level stands for.
const BRIGHTEST: f32 = 4.0;
// The damage at which the left lamps go out.
const LAMPS_SMASHED: f32 = 0.45;

fn surroundings(toward: vec3<f32>, sky: f32) -> vec3<f32> {
    let horizon = saturate(1.0 - abs(toward.y - 0.1) * 5.0);
    let city = glow(toward.y) * 2.4 + (0.1 + night.horizon) * horizon * horizon;
    let tunnel = vec3(0.05, 0.03, 0.015) + vec3(0.55, 0.3, 0.1) * horizon;
    return mix(tunnel, city, sky) * saturate(toward.y * 7.0 + 1.2);
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let paint = vec3<f32>((vec3(in.tag) >> vec3(0u, 6u, 12u)) & vec3(63u)) / 63.0;
    let braking = f32((in.tag >> 18u) & 1u);
    let level = f32(in.tag >> 24u) / 255.0;
    let part = in.finish.w;
    let inside = saturate(0.5 - in.coords.xy / (fwidth(in.coords.xy) + 0.0005));
    let to_eye = normalize(view.world_position - in.world);
    var normal = normalize(in.normal);
    var scuff = 0.0;
    var lamps_work = 1.0;
#ifdef VEHICLE
    // Damage dents the panels and scrapes them to the primer.
    if level > 0.0 && part == PAINT {
        let wear = textureSampleLevel(pattern, pattern_sampler, in.coords.zw * vec2(0.21, 0.13), 0.0);
        scuff = saturate((0.6 * wear.r + 0.4 * wear.b - 0.66 + 0.15 * level) * 22.0);
        normal = normalize(normal + (wear.rar - 0.5) * 1.3 * level);
    }
    lamps_work = 1.0 - 0.97 * step(LAMPS_SMASHED, level) * step(dot(in.world - night.car_position, cross(night.car_forward, vec3(0.0, 1.0, 0.0))), -0.1);
#endif
    let edge_on = 1.0 - saturate(dot(normal, to_eye));

#ifdef GHOST
    let lamp = step(LAMP - 0.5, part) * step(part, BRAKE_LAMP + 0.5);
    let seam = saturate(1.0 - abs(in.coords.x) * 45.0) * step(part, 0.5);
    let body = (0.2 + 0.75 * edge_on * edge_on + 0.14 * normal.y) * (1.0 - 0.6 * inside.x * step(part, 0.5));
    return vec4(paint * (body + 0.5 * seam) + lamp * 0.6 * (paint + 0.3), 0.45) * level;
#else
    var albedo = in.finish.rgb;
    var gloss = 0.12;
    var shine = vec3(0.0);
    if part == PAINT {
        let seal = saturate(1.6 - in.coords.x * 50.0);
        albedo = mix(mix(paint * paint, vec3(0.11, 0.1, 0.1), scuff), vec3(0.006), max(seal, inside.y));
        gloss = mix(1.0 - 0.88 * max(max(seal, inside.y), scuff), 1.0, inside.x);
    } else if part == LAMP {
        shine = albedo;
    } else if part == BRAKE_LAMP {
        shine = albedo * (1.0 + 4.0 * braking) * lamps_work;
        albedo *= 0.03;
    } else if part == RIM {
        // Five spokes, which blur as they turn.
        let spokes = cos(5.0 * (atan2(in.coords.w, in.coords.z) + night.wheel_angle));
        let hub_and_lip = step(0.36, abs(length(in.coords.zw) - 0.55));
#ifdef TRAFFIC
        albedo *= max(0.35, hub_and_lip);
#else
        albedo *= max(mix(saturate(spokes * 6.0 - 1.5), 0.35, saturate(night.pace * 9.0)), hub_and_lip);
#endif
        gloss = 0.4;
    }

    let bounce = reflect(-to_eye, normal);
#ifdef TRAFFIC
    // One lamp overhead stands for all that are near it.
    let sky = 1.0 - f32((in.tag >> 19u) & 1u);
    let overhead = mix(SODIUM, night.lamps, sky) * BRIGHTEST * mix(level, 0.3, night.calm);
    var diffuse = ambient(normal, sky) + vec3(0.1) + overhead * (0.22 + 0.25 * normal.y) + 0.22 * car_lights(in.world) * saturate(0.3 + dot(normal, to_eye));
    let miss = 1.0 - bounce.y;
    let highlights = overhead * 0.5 / (1.0 + 14.0 * miss * miss);
#else
    let sky = night.open_air;
    var diffuse = ambient(normal, sky) * (0.8 + 0.45 * normal.y) + 0.3 * sky * night.moon * saturate(dot(normal, MOON));
    var highlights = vec3(0.0);
    for (var i = 0u; i < NEAR_LAMPS; i++) {
        let to_lamp = normalize(night.lamp_positions[i].xyz - in.world);
        let miss = 1.0 - dot(bounce, to_lamp);
        diffuse += night.lamp_lights[i].rgb * (0.03 + 0.6 * saturate(dot(normal, to_lamp)));
        highlights += night.lamp_lights[i].rgb * (5.0 / (1.0 + 90000.0 * miss * miss) + 0.22 / (1.0 + 90.0 * miss * miss));
    }
    highlights *= 1.0 - 0.7 * night.calm;
#endif
    // Light has no colour but sodium's here, so paint is given a little of its own.
    diffuse += vec3(dot(diffuse, vec3(0.1, 0.2, 0.1)));
    let fresnel = 0.07 + 0.75 * edge_on * edge_on * edge_on;
    let lit = min(albedo, vec3(1.0)) * diffuse + gloss * (surroundings(bounce, sky) * fresnel + highlights * (0.25 + fresnel));
    return through_haze(in, lit, shine, 0.0);
#endif
}
