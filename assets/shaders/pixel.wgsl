// This module holds the functions that fragment stages share. None of them reads a uniform.
//
// An opaque surface writes its reflectivity to alpha. Streaks are multiplied by that alpha, so they
// show on the wet road and nowhere else.
#define_import_path nightlane::pixel

const HEADLIGHTS: vec3<f32> = vec3(4.0, 4.3, 5.0);
// This vector points at the place on the horizon where the sun rises.
const SUNRISE: vec3<f32> = vec3(-0.2, 0.0, -0.98);

fn hash(cell: vec2<f32>) -> f32 {
    let bits = bitcast<vec2<u32>>(vec2<i32>(cell));
    var mixed = bits.x * 0x9e3779b1u + bits.y * 0x85ebca77u;
    mixed = (mixed ^ (mixed >> 15u)) * 0x2c1b3c6du;
    return f32(i32((mixed ^ (mixed >> 13u)) & 0xffffu)) * (1.0 / 65536.0);
}

// Goes smoothly from 0 to 1 as `x` goes from `zero_at` to `one_at`, which may be in either order.
// The built-in `smoothstep` is undefined unless its first edge is the lower, so use this function
// for edges that fall or are computed.
fn smooth_between(zero_at: f32, one_at: f32, x: f32) -> f32 {
    return smoothstep(0.0, 1.0, (x - zero_at) / (one_at - zero_at));
}

// Returns the share of a pixel that is within `half_width` of zero. `sharp` is pixels per unit.
fn band(x: f32, half_width: f32, sharp: f32) -> f32 {
    return saturate((half_width - abs(x)) * sharp + 0.5) * min(1.0, 2.0 * half_width * sharp);
}

// Returns the offset from the nearest multiple of `period`.
fn repeated(x: f32, period: f32) -> f32 {
    return x - period * floor(x * (1.0 / period) + 0.5);
}

// Returns the horizon's share of the sky's colour. `up` is the sine of the angle above the horizon.
fn horizon_share(up: f32) -> f32 {
    return 1.0 / (1.0 + up * (3.0 + 46.0 * up));
}

// Returns the light that the coming sun adds to the sky in a direction. It is zero at the horizon,
// where the sky must match the colour that the frame is cleared to.
fn sun_glow(toward: vec3<f32>, daylight: f32) -> vec3<f32> {
    let aside = 1.0 - dot(toward, SUNRISE);
    let wide = 1.0 / (1.0 + 2.5 * aside + 70.0 * toward.y * toward.y);
    let core = 1.0 / (1.0 + 45.0 * aside);
    let strength = daylight * daylight * saturate(toward.y * 45.0);
    return (vec3(0.42, 0.17, 0.05) * wide * wide + vec3(0.9, 0.55, 0.16) * (core * wide * daylight)) * strength;
}

// Returns the strength of the player's headlights at a position that `relative_to_car` gave.
fn beam(place: vec4<f32>) -> f32 {
    let spread = 1.3 + 0.27 * place.w;
    let cone = saturate(1.0 - dot(place.xyz, place.xyz) / (spread * spread));
    return cone * cone * saturate((place.w - 2.2) * 0.22) / (1.0 + place.w * place.w * 0.0016);
}

// Returns the light of the player's headlights and tail lights at such a position.
fn car_lights(place: vec4<f32>, braking: f32) -> vec3<f32> {
    let behind = place.w + 3.1;
    let tail = saturate(1.0 - (dot(place.xyz, place.xyz) + behind * behind) * 0.22);
    return HEADLIGHTS * beam(place) + vec3(0.7, 0.01, 0.01) * (tail * tail * (1.0 + 3.0 * braking));
}

// Returns the share of a lamp's light that passes through `metres` of ordinary haze. `height` is
// the lamp's height above the camera, because the haze is thickest low down. For a lit surface, use
// the square of this share.
fn transmittance(metres: f32, height: f32) -> f32 {
    let thinning = 1.0 + max(height + 4.0, 0.0) * 0.035;
    return thinning / (thinning + metres * (0.000165 * thinning + 0.00185));
}

// This tone curve is linear in the shadows and never reaches white. So a lamp's core turns pale
// while its rim keeps its colour.
fn tone_map(colour: vec3<f32>) -> vec3<f32> {
    let room = max(1.0 - 0.36 * colour, vec3(0.0));
    return 0.97 - 0.97 * room * room * room;
}

// The dither is less than one step of an 8-bit display. It hides the bands in a smooth sky.
fn dither(pixel: vec2<f32>) -> f32 {
    return 0.985 + 0.03 * fract(dot(pixel, vec2(0.7548777, 0.5698403)));
}

// Returns the colour that reaches the camera through the haze. `shine` is light that the surface
// gives off, which carries further than the light that it reflects.
fn through_haze(air: vec4<f32>, lit: vec3<f32>, shine: vec3<f32>) -> vec3<f32> {
    return mix(air.rgb, lit, air.w * air.w) + shine * air.w;
}

// Returns an opaque surface's final pixel. `mirror` is its reflectivity.
fn final_pixel(colour: vec3<f32>, mirror: f32, pixel: vec2<f32>) -> vec4<f32> {
    return vec4(tone_map(colour) * dither(pixel), mirror);
}
