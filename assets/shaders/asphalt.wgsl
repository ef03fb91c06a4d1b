// Wet asphalt and everything painted on it, from the lateral offset and the distance.
#import bevy_pbr::mesh_view_bindings::view
#import nightlane::night::{
    Point, ambient, band, car_lights, glow, night, pattern, pattern_sampler, repeated, through_haze,
}

const LANE: f32 = 3.6;
const WHITE: vec3<f32> = vec3(0.72, 0.70, 0.68);
const YELLOW: vec3<f32> = vec3(0.78, 0.52, 0.10);

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let x = in.coords.x;
    let s = in.coords.y;
    let blur = fwidth(in.coords.xy) + 0.004;
    let gore_side = in.finish.x;
    // Puddles in red, ripples in green and grit in blue, all drawn out along the road as speed does.
    let surface = textureSample(pattern, pattern_sampler, vec2(x / 11.0, s / 48.0));

    let left = x - in.coords.z;
    let right = in.coords.w - x;
    let inside = min(left, right);
    let from_line = repeated(x, LANE);
    let between_lanes = saturate(inside - 1.2);
    // 3 m of paint in every 12, with a stud halfway through each gap.
    let dash = band(from_line, 0.075, blur.x) * mix(band(repeated(s, 12.0), 1.5, blur.y), 0.25, saturate(blur.y / 6.0 - 0.5));
    let stud = band(from_line, 0.06, blur.x) * band(repeated(s + 6.0, 12.0), 0.09, blur.y) * between_lanes;
    let beyond = select(-right, -left, gore_side < 0.0) * abs(gore_side);
    let chevron = saturate(beyond / blur.x) * band(repeated(s - 2.0 * beyond, 6.0), 0.7, blur.y + 2.0 * blur.x);
    let white = max(max(dash * between_lanes, band(right, 0.09, blur.x)), chevron);
    let left_line = band(left, 0.09, blur.x);
    let paint = max(white, left_line) * (0.72 + 0.36 * surface.b);
    let paint_colour = mix(WHITE, YELLOW, step(white, left_line) * step(0.0, gore_side));

    let ribs = saturate(1.0 - beyond) * band(inside + 0.42, 0.17, blur.x) * mix(step(0.5, fract(s / 0.75)), 0.5, saturate(blur.y * 3.0));
    // Tyres dry two tracks in every lane.
    let track = saturate(1.0 - 2.4 * abs(abs(from_line) - 1.0)) * saturate(inside);
    let wet = saturate(1.9 * surface.r - 0.15 + 0.4 * night.overcast * in.light.w - 0.2 * track);
    let tar = (0.020 + 0.034 * surface.b + 0.012 * track) * (1.35 - 0.75 * wet) * (1.0 - 0.55 * ribs);

    let headlights = car_lights(in.world);
    let light = ambient(in.normal, in.light.w) + mix(in.light.rgb, 0.4 * in.light.rgb + vec3(0.6, 0.32, 0.11), night.calm) + headlights;
    let grazing = 1.0 - abs(dot(normalize(view.world_position - in.world), in.normal));
    let grazing_4 = grazing * grazing * grazing * grazing;
    let mirror = (0.25 + 0.75 * wet) * (0.42 + 0.58 * grazing_4) * (0.12 + 2.4 * surface.g * surface.g + 0.3 * surface.b) * (1.0 - 0.75 * paint);
    let lit = mix(vec3(tar), paint_colour, paint) * light + glow(1.3 - 1.25 * grazing) * in.light.w * mirror * 0.42;
    // Glass beads in the paint keep it legible between the lamps.
    let shine = paint_colour * paint * 0.16 + stud * (0.8 + headlights);
    return through_haze(in, lit, shine, saturate(mirror));
}
