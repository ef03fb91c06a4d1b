// What fragment stages share. None of it reads a uniform.
//
// An opaque surface's alpha is how mirror-like it is. Streaks are blended by that alpha, so they
// show on the wet road and nowhere else.
#define_import_path nightlane::pixel

const HEADLIGHTS: vec3<f32> = vec3(4.0, 4.3, 5.0);

fn hash(cell: vec2<f32>) -> f32 {
    let bits = bitcast<vec2<u32>>(vec2<i32>(cell));
    var mixed = bits.x * 0x9e3779b1u + bits.y * 0x85ebca77u;
    mixed = (mixed ^ (mixed >> 15u)) * 0x2c1b3c6du;
    return f32(i32((mixed ^ (mixed >> 13u)) & 0xffffu)) * (1.0 / 65536.0);
}

// The share of a pixel that lies within `half_width` of zero, at `sharp` pixels to the unit.
fn band(x: f32, half_width: f32, sharp: f32) -> f32 {
    return saturate((half_width - abs(x)) * sharp + 0.5) * min(1.0, 2.0 * half_width * sharp);
}

// The offset from the nearest multiple of `period`.
fn repeated(x: f32, period: f32) -> f32 {
    return x - period * floor(x * (1.0 / period) + 0.5);
}

// The horizon's share of the sky's colour, by the sine of the angle above it.
fn lowness(up: f32) -> f32 {
    return 1.0 / (1.0 + up * (3.0 + 46.0 * up));
}

// How brightly the player's headlights fall on a place that `about_car` gave.
fn beam(place: vec4<f32>) -> f32 {
    let spread = 1.3 + 0.27 * place.w;
    let cone = saturate(1.0 - dot(place.xyz, place.xyz) / (spread * spread));
    return cone * cone * saturate((place.w - 2.2) * 0.22) / (1.0 + place.w * place.w * 0.0016);
}

// The same in colour, with the red that the tail lights throw behind.
fn car_lights(place: vec4<f32>, braking: f32) -> vec3<f32> {
    let behind = place.w + 3.1;
    let tail = saturate(1.0 - (dot(place.xyz, place.xyz) + behind * behind) * 0.22);
    return HEADLIGHTS * beam(place) + vec3(0.7, 0.01, 0.01) * (tail * tail * (1.0 + 3.0 * braking));
}

// The share of a lamp's light that carries through so many metres of usual haze, from a height
// above the camera. The haze is thickest low down. Of a lit surface, the square of this carries.
fn carry(metres: f32, height: f32) -> f32 {
    let thinning = 1.0 + max(height + 4.0, 0.0) * 0.035;
    return thinning / (thinning + metres * (0.000165 * thinning + 0.00185));
}

// Linear in the shadows, and never quite white, so a lamp's core pales and its rim keeps colour.
fn tone(colour: vec3<f32>) -> vec3<f32> {
    let room = max(1.0 - 0.36 * colour, vec3(0.0));
    return 0.97 - 0.97 * room * room * room;
}

// Less than one step of an 8-bit display, which hides the bands in a smooth sky.
fn dither(pixel: vec2<f32>) -> f32 {
    return 0.985 + 0.03 * fract(dot(pixel, vec2(0.7548777, 0.5698403)));
}

// What reaches the camera through the `air`. `shine` is light of its own, which carries further.
fn through(air: vec4<f32>, lit: vec3<f32>, shine: vec3<f32>) -> vec3<f32> {
    return mix(air.rgb, lit, air.w * air.w) + shine * air.w;
}

fn develop(colour: vec3<f32>, mirror: f32, pixel: vec2<f32>) -> vec4<f32> {
    return vec4(tone(colour) * dither(pixel), mirror);
}
