// Props: plain solids, neon, and walls of windows that blur to their average with distance.
#import nightlane::night::{MOON, Point, ambient, band, hash, night, through_haze}

// Metres across a bay and up a storey.
const BAY: vec2<f32> = vec2(2.8, 3.5);

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let grid = in.coords.xy / BAY;
    let blur = fwidth(grid) + 0.01;
    let lit_share = max(in.finish.w, 0.0);
    let neon = in.finish.rgb * max(-in.finish.w, 0.0);

    // Each building's number is a whole one, so interpolation cannot change it.
    let building = round(in.coords.z);
    let cell = floor(grid) + vec2(building * 37.0 + round(in.normal.x) * 11.0, building * 5.0);
    let office = hash(vec2(floor(cell.x / 3.0), cell.y));
    let room = hash(cell);
    let on = step(0.62 * office + 0.38 * room, 0.12 + 0.62 * lit_share) * (0.3 + 0.9 * fract(room * 17.0));

    // A third of buildings have ribbon windows.
    let half_width = select(0.33, 0.47, fract(building / 3.0 + 0.1) < 0.33);
    let pane = band(fract(grid.x) - 0.5, half_width, blur.x) * band(fract(grid.y) - 0.5, 0.24, blur.y);
    let distant = saturate(max(blur.x, blur.y) * 1.6 - 0.6);
    let has_windows = step(0.001, lit_share);
    let windows = mix(pane * on, 0.2 * lit_share, distant) * has_windows;

    let wall = mix(0.16, 0.06, mix(pane, 0.3, distant) * has_windows) * (1.0 + 0.35 * in.normal.x);
    let light = ambient(in.normal, 1.0) + night.moon * saturate(dot(in.normal, MOON)) + in.light.rgb;
    let lit = mix(min(in.finish.rgb, vec3(1.0)), vec3(wall), has_windows) * light;
    return through_haze(in, lit, in.finish.rgb * windows * 0.85 + neon, 0.0);
}
