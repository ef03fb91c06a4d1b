// This module gives a road's paint and wear: a freeway's lanes or, with CIRCUIT, a circuit's kerbs
// and rubber.

#define_import_path nightlane::markings

#import nightlane::pixel::{band, repeated}

const LANE: f32 = 3.6;
const WHITE: vec3<f32> = vec3(0.72, 0.70, 0.68);
const YELLOW: vec3<f32> = vec3(0.78, 0.52, 0.10);
const RED: vec3<f32> = vec3(0.62, 0.03, 0.025);

struct Markings {
    // This share of the pixel is painted.
    paint: f32,
    colour: vec3<f32>,
    // `track` is 1 where tyres have dried the road, and `stain` darkens the road.
    track: f32,
    stain: f32,
    stud: f32,
    // The marking gives off this light.
    shine: vec3<f32>,
}

// Switches between 0 and 1 every `half` metres. Returns 0.5 where the stripes are too fine to see.
fn stripes(x: f32, half: f32, sharp: f32) -> f32 {
    return mix(band(repeated(x, 2.0 * half), half / 2.0, sharp), 0.5, saturate(1.0 / (half * sharp) - 0.4));
}

#ifdef CIRCUIT
fn markings(coords: vec4<f32>, finish: vec3<f32>, blur: vec2<f32>) -> Markings {
    let sharp = 1.0 / blur;
    let s = coords.y;
    let inside = min(coords.x, coords.z);
    let across = (coords.x - coords.z) / 2.0;
    let kerb = finish.x;
    let chequer = finish.y;
    let looping = finish.z;

    let square = abs(stripes(across + 0.4, 0.8, sharp.x) - stripes(s - 0.5, 0.8, sharp.y));
    let block = stripes(s, 2.0, sharp.y);
    let colour = mix(mix(WHITE, RED, kerb * block), vec3(0.02), chequer * square);
    let paint = max(band(inside - 0.55, 0.09, sharp.x), max(kerb, chequer));

    let line = saturate(1.0 - abs(coords.w) / 2.1);
    let rubber = line * line * (3.0 - 2.0 * line) * (0.6 + 0.4 * saturate(1.0 - 2.5 * abs(abs(coords.w) - 0.8)));
    // Arrowheads show the way round a loop, where there is no horizon to go by.
    let arrow = band(repeated(s + 0.9 * abs(across), 12.0), 0.3, 1.0 / (blur.y + blur.x)) * band(across, 2.2, sharp.x);
    let shine = vec3(0.05, 0.55, 0.9) * arrow * looping;
    return Markings(paint, colour, rubber, 0.72 * rubber, 0.0, shine);
}
#else
fn markings(coords: vec4<f32>, finish: vec3<f32>, blur: vec2<f32>) -> Markings {
    let sharp = 1.0 / blur;
    let x = coords.x;
    let s = coords.y;
    let left = x - coords.z;
    let right = coords.w - x;
    let inside = min(left, right);
    let from_line = abs(repeated(x, LANE));

    // A lane line has 3 m of paint in every 12 m, and a stud in the middle of each gap.
    let from_dash = abs(repeated(s, 12.0));
    let lane_line = band(from_line, 0.075, sharp.x) * saturate(inside - 1.2);
    let dash = lane_line * mix(band(from_dash, 1.5, sharp.y), 0.25, saturate(blur.y * 0.167 - 0.5));
    let stud = lane_line * band(6.0 - from_dash, 0.08, sharp.y);
    var paint = max(dash, band(inside, 0.09, sharp.x));
    var ribs = band(inside + 0.42, 0.17, sharp.x) * mix(step(0.5, fract(s * (1.0 / 0.75))), 0.5, saturate(blur.y * 3.0));
    var is_yellow = left < min(right, 1.2);
#ifdef GORE
    let beyond = select(-right, -left, finish.x < 0.0);
    paint = max(paint, saturate(beyond * sharp.x) * band(repeated(s - 2.0 * beyond, 6.0), 0.7, 1.0 / (blur.y + 2.0 * blur.x)));
    ribs *= saturate(1.0 - beyond);
    is_yellow = is_yellow && finish.x > 0.0;
#endif

    // Tyres dry two tracks in every lane.
    let track = saturate(1.0 - 2.4 * abs(from_line - 1.0)) * saturate(inside);
    return Markings(paint, select(WHITE, YELLOW, is_yellow), track, 0.55 * ribs, stud, vec3(0.0));
}
#endif
