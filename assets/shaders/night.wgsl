// This module gives vertex stages the sky, the haze and the position of the player's car.
//
// On a software driver, reading one uniform costs as much as thirty additions. So vertex stages
// read the uniforms, and pass on what fragment stages need. Only vehicles, which cover few pixels,
// read them for each pixel.
#define_import_path nightlane::night

#import nightlane::inputs::{Vertex, night, to_world, view}
#import nightlane::pixel::{horizon_share, smooth_between, sun_glow, transmittance}

// This vector points toward the moonlight. It is further to the side than the moon's disc, because
// light from the side shows the shape of the land.
const MOON: vec3<f32> = vec3(-0.78, 0.6, -0.18);
const TUNNEL_HAZE: vec3<f32> = vec3(0.075, 0.036, 0.012);
// Things start to vanish at the first distance, in metres, and are gone at the second. New scenery
// is always added beyond the second.
#ifdef FAR
const FADE_START: f32 = 3200.0;
const FADE_END: f32 = 4200.0;
#else
const FADE_START: f32 = 760.0;
const FADE_END: f32 = 1040.0;
#endif

// Returns a vertex's position in the world. Roads and props have land behind them, so they cannot
// fade into the sky. With distance they sink into the ground instead.
fn place(in: Vertex) -> vec3<f32> {
    var world = to_world(in, vec4(in.position, 1.0));
#ifndef FAR
    let distance = length(world.xz - view.world_position.xz);
    let sunk = saturate((distance - FADE_START) / (FADE_END - FADE_START));
    world.y -= 150.0 * sunk * sunk * sunk;
#endif
    return world;
}

fn on_screen(world: vec3<f32>) -> vec4<f32> {
    return view.clip_from_world * vec4(world, 1.0);
}

// Returns the sky's colour. `rise` is the sine of the angle above the horizon.
fn sky_colour(rise: f32) -> vec3<f32> {
    return mix(night.zenith, night.horizon, horizon_share(max(rise, 0.0)));
}

// Returns the light from the sky and the streets. `sky` is the share of the sky that is in view.
fn ambient(normal: vec3<f32>, sky: f32) -> vec3<f32> {
    let open = mix(night.from_below, night.from_above, normal.y * 0.5 + 0.5);
    return mix(vec3(0.075, 0.05, 0.04), open, sky);
}

// Returns the lamp light on the road or its barriers. When the lamps pass too quickly, their pools
// near the camera give way to their mean, which is `mean` times the lamps' colour.
fn steadied(lamps: vec3<f32>, mean: f32, world: vec3<f32>, sky: f32) -> vec3<f32> {
    let near = smooth_between(160.0, 70.0, distance(world, view.world_position));
    return mix(lamps, night.lamps * mean, night.steady * near * sky);
}

// Returns a position's offset from the car's axis in xyz, and its metres ahead of the car in w.
fn relative_to_car(world: vec3<f32>) -> vec4<f32> {
    let offset = world - night.car_position;
    let ahead = dot(offset, night.car_forward);
    return vec4(offset - ahead * night.car_forward, ahead);
}

// Returns 1 for near things, and falls to 0 at the far edge of the world.
fn presence(distance: f32) -> f32 {
    return smooth_between(FADE_END, FADE_START, distance);
}

// Returns the colour of the haze in front of a position in rgb, and the share of a lamp's light
// that passes through it in w.
fn haze_at(world: vec3<f32>, sky: f32) -> vec4<f32> {
    let offset = world - view.world_position;
    let distance = length(offset);
    let behind = sky_colour(offset.y / distance) + sun_glow(offset / distance, night.daylight);
    let haze = mix(TUNNEL_HAZE, behind, saturate(3.4 * max(sky, night.open_air)));
    var carried = transmittance(night.haze * distance, offset.y);
#ifdef FAR
    carried *= presence(distance);
#endif
    return vec4(haze, carried);
}
