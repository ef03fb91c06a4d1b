// The night as vertex stages see it: the sky, the haze and where the car is.
//
// On a software driver, reading one uniform costs as much as thirty sums. So vertex stages do the
// reading, and hand on what their fragment stages need. Vehicles, which are small, are the exception.
#define_import_path nightlane::night

#import nightlane::inputs::{Vertex, night, to_world, view}
#import nightlane::pixel::{carry, lowness}

// Toward the moonlight, which comes from further round than its disc so that it models the land.
const MOON: vec3<f32> = vec3(-0.78, 0.6, -0.18);
const TUNNEL_HAZE: vec3<f32> = vec3(0.075, 0.036, 0.012);
// Metres over which things turn into the sky. Nothing is streamed in nearer than the second.
#ifdef FAR
const VANISHING: vec2<f32> = vec2(3200.0, 4200.0);
#else
const VANISHING: vec2<f32> = vec2(760.0, 1040.0);
#endif

// Near things have land behind them, so they cannot fade into the sky. They rise out of the ground.
fn place(in: Vertex) -> vec3<f32> {
    var world = to_world(in, vec4(in.position, 1.0));
#ifndef FAR
    let distance = length(world.xz - view.world_position.xz);
    let sunk = saturate((distance - VANISHING.x) / (VANISHING.y - VANISHING.x));
    world.y -= 150.0 * sunk * sunk * sunk;
#endif
    return world;
}

fn on_screen(world: vec3<f32>) -> vec4<f32> {
    return view.clip_from_world * vec4(world, 1.0);
}

// The sky's glow, by the sine of the angle above the horizon.
fn glow(rise: f32) -> vec3<f32> {
    return mix(night.zenith, night.horizon, lowness(max(rise, 0.0)));
}

// Light from the sky above and the streets below, where a share of the sky is seen.
fn ambient(normal: vec3<f32>, sky: f32) -> vec3<f32> {
    let open = mix(night.from_below, night.from_above, normal.y * 0.5 + 0.5);
    return mix(vec3(0.075, 0.05, 0.04), open, sky);
}

// The way from the car's line to a place, then the metres that it is ahead.
fn about_car(world: vec3<f32>) -> vec4<f32> {
    let offset = world - night.car_position;
    let ahead = dot(offset, night.car_forward);
    return vec4(offset - ahead * night.car_forward, ahead);
}

// 1 until the far edge of the world, and 0 at it.
fn presence(distance: f32) -> f32 {
    return smoothstep(VANISHING.y, VANISHING.x, distance);
}

// The haze's colour before a place, then the share of a lamp's light that carries through it.
fn air(world: vec3<f32>, sky: f32) -> vec4<f32> {
    let offset = world - view.world_position;
    let distance = length(offset);
    let haze = mix(TUNNEL_HAZE, glow(offset.y / distance), saturate(3.4 * max(sky, night.open_air)));
    var carried = carry(night.haze * distance, offset.y);
#ifdef FAR
    carried *= presence(distance);
#endif
    return vec4(haze, carried);
}
