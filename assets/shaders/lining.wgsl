// This shader draws the inside of a tunnel: glazed tiles with a stripe, under a dark ribbed vault.
#import nightlane::inputs::{Vertex, night}
#import nightlane::night::{ambient, haze_at, on_screen, place, relative_to_car}
#import nightlane::pixel::{HEADLIGHTS, band, beam, final_pixel, repeated, through_haze}

const TILES_END: f32 = 3.7;
const CREAM: vec3<f32> = vec3(0.62, 0.55, 0.42);
const VAULT: vec3<f32> = vec3(0.05, 0.048, 0.055);
const SODIUM: vec3<f32> = vec3(1.0, 0.52, 0.17);

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) coords: vec3<f32>,
    @location(1) @interpolate(flat) stripe: vec3<f32>,
    @location(2) light: vec3<f32>,
    @location(3) haze: vec4<f32>,
}

@vertex
fn vertex(in: Vertex) -> Point {
    let world = place(in);
    // The stripe has the district's colour. Extra blue makes up for the orange sodium light.
    let hue = normalize(night.horizon);
    let light = ambient(in.normal, in.light.w) + in.light.rgb + 0.15 * HEADLIGHTS * beam(relative_to_car(world));
    return Point(on_screen(world), in.coords.xyz, hue * hue * vec3(0.3, 0.5, 0.9), light, haze_at(world, in.light.w));
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let height = in.coords.x;
    let s = in.coords.y;
    let from_lamps = in.coords.z;
    let blur = fwidth(in.coords) + 0.003;
    let sharp = 1.0 / blur;

    let grout = max(band(repeated(s, 2.0), 0.025, sharp.y), band(repeated(height - 0.2, 0.7), 0.012, sharp.x));
    let glaze = 0.94 + 0.12 * fract(floor(s / 2.0) * 0.375 + floor((height - 0.2) / 0.7) * 0.41) * saturate(1.5 - blur.y);
    let grime = 0.55 + 0.45 * saturate(height / 1.9);
    let tiles = mix(CREAM, in.stripe, band(height - 1.95, 0.35, sharp.x)) * glaze * grime * (1.0 - 0.7 * grout);

    let rib = band(repeated(s, 12.0), 0.22, sharp.y);
    let cable_tray = band(from_lamps, 0.2, sharp.z);
    let vault = VAULT * (1.0 - 0.6 * rib) * (1.0 - 0.6 * cable_tray);
    let glazed = saturate((TILES_END - height) * sharp.x + 0.5);

    // The wash around each lamp is too small for the baked light to hold.
    let along = repeated(s + 6.0, 12.0) * saturate(1.5 - blur.y * 0.3);
    let wash = 2.2 / (1.0 + 0.22 * along * along + 0.9 * from_lamps * from_lamps);
    let lit = mix(vault, tiles, glazed) * (in.light + SODIUM * wash);
    return final_pixel(through_haze(in.haze, lit, vec3(0.0)), 0.0, in.pixel.xy);
}
