// This shader draws the editor's road, lines and handles. Sizes are in pixels of a screen that is
// 720 pixels high.
//
// A vertex's `shape.x` is its side, -1 or 1. The look decides what y, z and w are:
//   EDITOR_ROAD    the metres along the road, the road's half width, and the track's length
//   EDITOR_GLOW    unused, a multiplier for `spread`, and unused
//   EDITOR_LINE    the metres along the line, the line's half width, and 1 for dashes
//   EDITOR_HANDLE  the vertical side, the handle's radius, and the number of its glyph
#import nightlane::inputs::{globals, view}

// A distant road keeps at least this half width, so that it stays visible.
const LEAST_SPREAD: f32 = 4.5;
// A line's glow reaches this many pixels, and a handle's glow reaches this many times its radius.
const LINE_GLOW: f32 = 7.0;
const HANDLE_GLOW: f32 = 2.2;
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
    // One pixel covers this many metres.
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
#ifdef EDITOR_ROAD
    shape.z = length(spread);
    // A surface that leans toward the moon is lighter, which shows banking.
    colour.a = 0.35 + 0.9 * abs(dot(in.along, vec3(-0.6, 0.62, 0.5)));
#else ifdef EDITOR_GLOW
    world = in.position + spread * in.shape.z;
#else ifdef EDITOR_LINE
    let to_eye = normalize(view.world_position - world);
    let across = cross(in.along, to_eye);
    shape.x *= in.shape.z + select(1.0, LINE_GLOW, in.colour.a > 0.0);
    // The line moves toward the eye so that the road does not hide it. A flat view needs more.
    let deck = cross(in.along, spread);
    let facing = select(to_eye.y, dot(deck, to_eye) / length(deck), dot(deck, deck) > 0.0);
    let forward = 1.0 + 1.8 / max(abs(facing), 0.1);
    world += (across / max(length(across), 0.01) * shape.x + to_eye * forward) * scale;
#else ifdef EDITOR_HANDLE
    shape.z = min(in.shape.z, 0.2 * in.along.x / scale);
    colour *= smoothstep(0.8, 1.8, shape.z);
    let corner = in.shape.xy * shape.z * HANDLE_GLOW * step(0.8, shape.z);
    shape = vec4(corner, shape.zw);
    world += (view.world_from_view * vec4(corner.x, corner.y + in.along.y, 0.0, 0.0)).xyz * scale;
#endif
    return Point(view.clip_from_world * vec4(world, 1.0), shape, colour, scale);
}

// Returns the share of a pixel that is inside a shape, from its signed distance to the edge.
fn inside(distance: f32) -> f32 {
    return saturate(0.5 - distance * view.viewport.w / 720.0);
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let tint = in.colour.rgb;
#ifdef EDITOR_ROAD
    let side = abs(in.shape.x);
    let s = in.shape.y;
    // Chevrons flow in the direction of driving. They are further apart on a distant road.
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
#else ifdef EDITOR_GLOW
    let soft = 1.0 - in.shape.x * in.shape.x;
    return in.colour * soft * soft;
#else ifdef EDITOR_LINE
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
    // `lit` is the signed distance to the nearest lit part of the glyph.
    var lit = abs(outline + 0.15 * radius) - 0.15 * radius;
    // The glyphs are a ring (the default), a disc, a plus, two arrows and a warning, in that order.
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
    let fall = saturate(1.0 - outline / (radius * (HANDLE_GLOW - 1.0)));
    let body = inside(outline - 1.0) * saturate(radius - 1.0);
    let glow = tint * 0.22 * in.colour.a * fall * fall * fall;
    return vec4(mix(mix(glow, INK, body), tint, inside(lit)), body);
#endif
}
