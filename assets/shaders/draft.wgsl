// The editor's road, lines and handles. Sizes are in pixels of a screen that is 720 high.
//
// A vertex's shape is its side, -1 or 1, and then:
//   DECK  metres along the road, its half width, and the track's length
//   VEIL  nothing, and how many times to spread
//   LINE  metres along the line, its half width, and 1 for dashes
//   MARK  its other side, its radius, and its glyph
#import nightlane::inputs::{globals, view}

// However far off the road is, it is drawn twice this wide.
const LEAST_SPREAD: f32 = 4.5;
// How far a line's glow reaches, and a mark's for each pixel of its radius.
const LINE_GLOW: f32 = 7.0;
const MARK_GLOW: f32 = 2.2;
const INK: vec3<f32> = vec3(0.006, 0.004, 0.016);

struct Vertex {
    @location(0) position: vec3<f32>,
    @location(1) spread: vec3<f32>,
    @location(2) shape: vec4<f32>,
    @location(3) colour: vec4<f32>,
    @location(4) along: vec3<f32>,
}

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) shape: vec4<f32>,
    @location(1) colour: vec4<f32>,
    // Metres to a pixel.
    @location(2) scale: f32,
}

@vertex
fn vertex(in: Vertex) -> Point {
    let depth = (view.clip_from_world * vec4(in.position, 1.0)).w;
    let scale = abs(depth) / (360.0 * view.clip_from_view[1][1]);
    let spread = in.spread * max(1.0, LEAST_SPREAD * scale / max(length(in.spread), 0.01));
    var world = in.position + spread;
    var shape = in.shape;
    var colour = in.colour;
#ifdef DECK
    shape.z = length(spread);
    // A surface that leans toward the moon is lighter, which shows banking.
    colour.a = 0.35 + 0.9 * abs(dot(in.along, vec3(-0.6, 0.62, 0.5)));
#else ifdef VEIL
    world = in.position + spread * in.shape.z;
#else ifdef LINE
    let to_eye = normalize(view.world_position - world);
    let across = cross(in.along, to_eye);
    shape.x *= in.shape.z + select(1.0, LINE_GLOW, in.colour.a > 0.0);
    // It stands forward, the more for a glancing view, so that the deck under it does not cut it.
    let deck = cross(in.along, spread);
    let facing = select(to_eye.y, dot(deck, to_eye) / length(deck), dot(deck, deck) > 0.0);
    let forward = 1.0 + 1.8 / max(abs(facing), 0.1);
    world += (across / max(length(across), 0.01) * shape.x + to_eye * forward) * scale;
#else ifdef MARK
    shape.z = min(in.shape.z, 0.2 * in.along.x / scale);
    colour *= smoothstep(0.8, 1.8, shape.z);
    let corner = in.shape.xy * shape.z * MARK_GLOW * step(0.8, shape.z);
    shape = vec4(corner, shape.zw);
    world += (view.world_from_view * vec4(corner.x, corner.y + in.along.y, 0.0, 0.0)).xyz * scale;
#endif
    return Point(view.clip_from_world * vec4(world, 1.0), shape, colour, scale);
}

// The share of a pixel that lies inside an edge so far away.
fn inside(distance: f32) -> f32 {
    return saturate(0.5 - distance * view.viewport.w / 720.0);
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let tint = in.colour.rgb;
#ifdef DECK
    let side = abs(in.shape.x);
    let s = in.shape.y;
    // Chevrons flow the way that the road is driven, further apart as it recedes.
    let period = 16.0 * exp2(max(ceil(log2(1.6 * in.scale)), 0.0));
    let phase = (s + side * in.shape.z * 0.9) / period - 0.5 * globals.time;
    let blur = fwidth(phase) + 1e-4;
    let chevron = saturate((0.045 - abs(fract(phase) - 0.5)) / blur + 0.5) * saturate((0.62 - side) * 8.0);
    var colour = vec3(0.014, 0.014, 0.034) * in.colour.a + tint * (0.012 + 0.11 * side * side * side * side + 0.3 * chevron);

    let squares = vec2(in.shape.x, min(abs(s), abs(in.shape.w - s)) / in.shape.z) * 2.0;
    if squares.y < 2.0 {
        colour = mix(INK, vec3(0.85), f32((i32(floor(squares.x) + 2.0) + i32(squares.y) + i32(s > 0.5 * in.shape.w || s < 0.0)) % 2));
    }
    return vec4(colour, 1.0);
#else ifdef VEIL
    let soft = 1.0 - in.shape.x * in.shape.x;
    return in.colour * soft * soft;
#else ifdef LINE
    let from_edge = abs(in.shape.x) - in.shape.z;
    let fall = saturate(1.0 - from_edge / LINE_GLOW);
    let dash = max(1.0 - in.shape.w, step(0.4, fract(in.shape.y / exp2(ceil(log2(8.0 * in.scale))))));
    let core = inside(from_edge) * dash;
    // A bright light pales at its core.
    let pale = 0.12 * saturate(in.colour.a) * max(tint.r, max(tint.g, tint.b));
    return vec4((tint + pale) * core + tint * 0.16 * in.colour.a * fall * fall * fall * dash, 0.6 * core);
#else
    let radius = in.shape.z;
    let at = in.shape.xy;
    let folded = abs(at);
    let from_middle = length(at);
    var outline = from_middle - radius;
    // How far it is to the nearest lit part.
    var lit = abs(outline + 0.15 * radius) - 0.15 * radius;
    switch u32(in.shape.w + 0.5) {
        case 1u: {
            lit = min(lit + 0.04 * radius, from_middle - 0.52 * radius);
        }
        case 2u: {
            let plus = max(min(folded.x, folded.y) - 0.9, max(folded.x, folded.y) - 0.5 * radius);
            lit = min(abs(outline + 0.6) - 0.6, plus);
        }
        case 3u: {
            lit = max(0.707 * (folded.x + folded.y - 0.74 * radius), 0.16 * radius - folded.y);
        }
        case 4u: {
            let stem = max(folded.x - 1.2, abs(at.y - 0.2 * radius) - 0.36 * radius);
            lit = max(outline, -min(stem, length(at + vec2(0.0, 0.48 * radius)) - 1.5));
        }
        default: {}
    }
    let fall = saturate(1.0 - outline / (radius * (MARK_GLOW - 1.0)));
    let body = inside(outline - 1.0) * saturate(radius - 1.0);
    let glow = tint * 0.22 * in.colour.a * fall * fall * fall;
    return vec4(mix(mix(glow, INK, body), tint, inside(lit)), body);
#endif
}
