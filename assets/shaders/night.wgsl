// What every surface of the night shares: its inputs, the sky, the haze and the headlights.
//
// An opaque surface's alpha is how mirror-like it is. Streaks are blended by that alpha, so they
// show on the wet road and nowhere else.
#define_import_path nightlane::night

#import bevy_pbr::mesh_view_bindings::view

const NEAR_LAMPS: u32 = 6u;

struct Night {
    car_position: vec3<f32>,
    braking: f32,
    car_forward: vec3<f32>,
    // Share of top speed.
    pace: f32,
    // How far the camera is out of any tunnel, from 0 to 1.
    open_air: f32,
    // Radians.
    wheel_angle: f32,
    // 1 when flashing is to be reduced.
    calm: f32,
    seconds: f32,
    // The district's light, as `course::Light` has it, with the weather's and the origin's part.
    horizon: vec3<f32>,
    haze: f32,
    zenith: vec3<f32>,
    stars: f32,
    from_below: vec3<f32>,
    overcast: f32,
    from_above: vec3<f32>,
    origin_height: f32,
    moon: vec3<f32>,
    lamps: vec3<f32>,
    lamp_positions: array<vec4<f32>, NEAR_LAMPS>,
    // Each lamp's light at the car.
    lamp_lights: array<vec4<f32>, NEAR_LAMPS>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> night: Night;
@group(#{MATERIAL_BIND_GROUP}) @binding(1) var pattern: texture_2d<f32>;
@group(#{MATERIAL_BIND_GROUP}) @binding(2) var pattern_sampler: sampler;

struct Vertex {
    @builtin(instance_index) instance: u32,
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) coords: vec4<f32>,
    @location(3) finish: vec4<f32>,
    @location(4) light: vec4<f32>,
}

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) world: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) coords: vec4<f32>,
#ifdef TERRAIN
    @location(3) finish: vec4<f32>,
#else
    @location(3) @interpolate(flat) finish: vec4<f32>,
#endif
    // Lamp light, then the share of the sky that is seen.
    @location(4) light: vec4<f32>,
    @location(5) @interpolate(flat) tag: u32,
}

// Toward the moonlight, which comes from further round than its disc so that it models the land.
const MOON: vec3<f32> = vec3(-0.78, 0.6, -0.18);
const TUNNEL_HAZE: vec3<f32> = vec3(0.075, 0.036, 0.012);
// Metres over which things turn into the sky. Nothing is streamed in nearer than the second.
#ifdef FAR
const VANISHING: vec2<f32> = vec2(3200.0, 4200.0);
#else
const VANISHING: vec2<f32> = vec2(760.0, 1040.0);
#endif

fn hash(cell: vec2<f32>) -> f32 {
    var bits = bitcast<vec2<u32>>(vec2<i32>(cell));
    var mixed = bits.x * 0x9e3779b1u + bits.y * 0x85ebca77u;
    mixed = (mixed ^ (mixed >> 15u)) * 0x2c1b3c6du;
    return f32((mixed ^ (mixed >> 13u)) & 0xffffu) / 65536.0;
}

// The share of a pixel, `blur` wide, that lies within `half_width` of zero.
fn band(x: f32, half_width: f32, blur: f32) -> f32 {
    return saturate((half_width - abs(x)) / blur + 0.5) * min(1.0, 2.0 * half_width / blur);
}

// The offset from the nearest multiple of `period`.
fn repeated(x: f32, period: f32) -> f32 {
    return x - period * round(x / period);
}

// The sky's glow, by the sine of the angle above the horizon.
fn glow(rise: f32) -> vec3<f32> {
    let up = max(rise, 0.0);
    return mix(night.zenith, night.horizon, 1.0 / (1.0 + up * (3.0 + 46.0 * up)));
}

// Light from the sky above and the streets below.
fn ambient(normal: vec3<f32>, sky: f32) -> vec3<f32> {
    let open = mix(night.from_below, night.from_above, normal.y * 0.5 + 0.5);
    return mix(vec3(0.075, 0.05, 0.04), open, sky);
}

// The player's headlights, and the red that the tail lights throw behind.
fn car_lights(world: vec3<f32>) -> vec3<f32> {
    let offset = world - night.car_position;
    let ahead = dot(offset, night.car_forward);
    let aside = dot(offset, offset) - ahead * ahead;
    let spread = 1.3 + 0.27 * ahead;
    let cone = saturate(1.0 - aside / (spread * spread));
    let beam = cone * cone * saturate((ahead - 2.2) * 0.22) / (1.0 + ahead * ahead * 0.0016);
    let behind = ahead + 3.1;
    let tail = saturate(1.0 - (aside + behind * behind) * 0.22);
    return vec3(4.0, 4.3, 5.0) * beam + vec3(0.7, 0.01, 0.01) * tail * tail * (1.0 + 3.0 * night.braking);
}

// Linear in the shadows, and never quite white, so a lamp's core pales and its rim keeps colour.
fn tone(colour: vec3<f32>) -> vec3<f32> {
    return colour * inverseSqrt(1.0 + colour * colour);
}

// Less than one step of an 8-bit display, which hides the bands in a smooth sky.
fn dither(pixel: vec2<f32>) -> f32 {
    return 1.0 + 0.03 * (fract(dot(pixel, vec2(0.7548777, 0.5698403))) - 0.5);
}

// How much of a thing's own light gets through the haze, which is thickest low down.
fn clarity(offset: vec3<f32>, distance: f32) -> f32 {
    let thickness = night.haze * distance * (0.00025 + 0.0028 / (1.0 + max(offset.y + 4.0, 0.0) * 0.035));
    return 1.0 / (1.0 + thickness * (1.0 + 0.7 * thickness));
}

// The colour that reaches the camera. `shine` is light of its own, which carries further.
fn through_haze(point: Point, lit: vec3<f32>, shine: vec3<f32>, mirror: f32) -> vec4<f32> {
    let offset = point.world - view.world_position;
    let distance = length(offset);
    let clear = clarity(offset, distance);
    let haze = mix(TUNNEL_HAZE, glow(offset.y / distance), saturate(3.4 * max(point.light.w, night.open_air)));
    var colour = mix(haze, lit, clear) + shine * sqrt(clear);
#ifdef FAR
    colour = mix(colour, haze, smoothstep(VANISHING.x, VANISHING.y, distance));
#endif
    return vec4(tone(colour) * dither(point.pixel.xy), mirror * clear);
}
