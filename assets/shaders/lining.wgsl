// A tunnel's inside: glazed tiles with a stripe, under a dark ribbed vault.
#import nightlane::night::{Point, ambient, band, car_lights, night, repeated, through_haze}

const TILES_END: f32 = 3.7;
const CREAM: vec3<f32> = vec3(0.62, 0.55, 0.42);
const VAULT: vec3<f32> = vec3(0.05, 0.048, 0.055);
const SODIUM: vec3<f32> = vec3(1.0, 0.52, 0.17);

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let height = in.coords.x;
    let s = in.coords.y;
    let from_lamps = in.coords.z;
    let blur = fwidth(in.coords.xyz) + 0.003;

    let grout = max(band(repeated(s, 2.0), 0.025, blur.y), band(repeated(height - 0.2, 0.7), 0.012, blur.x));
    let glaze = 0.94 + 0.12 * fract(floor(s / 2.0) * 0.375 + floor((height - 0.2) / 0.7) * 0.41) * saturate(1.5 - blur.y);
    let grime = 0.55 + 0.45 * saturate(height / 1.9);
    // The district's own colour, with the blue that sodium light would take from it put back.
    let hue = normalize(night.horizon);
    let stripe = hue * hue * vec3(0.3, 0.5, 0.9);
    let tiles = mix(CREAM, stripe, band(height - 1.95, 0.35, blur.x)) * glaze * grime * (1.0 - 0.7 * grout);

    let rib = band(repeated(s, 12.0), 0.22, blur.y);
    let cable_tray = band(from_lamps, 0.2, blur.z);
    let vault = VAULT * (1.0 - 0.6 * rib) * (1.0 - 0.6 * cable_tray);
    let tiled = saturate((TILES_END - height) / blur.x + 0.5);

    // The wash around each lamp is too small for the baked light to hold.
    let along = repeated(s + 6.0, 12.0) * saturate(1.5 - blur.y * 0.3);
    let wash = 2.2 / (1.0 + 0.22 * along * along + 0.9 * from_lamps * from_lamps);
    let light = ambient(in.normal, in.light.w) + in.light.rgb + SODIUM * wash + 0.15 * car_lights(in.world);
    return through_haze(in, mix(vault, tiles, tiled) * light, vec3(0.0), 0.0);
}
