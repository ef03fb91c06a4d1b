// This shader draws scenery: plain solids, neon, and walls of windows. Distant windows blur to
// their average colour.

#import nightlane::inputs::{Vertex, night, view}
#import nightlane::night::{MOON, ambient, haze_at, on_screen, place, presence}
#import nightlane::pixel::{band, final_pixel, hash, through_haze, transmittance}

// Each window has a bay of this width and height, in metres.
const BAY: vec2<f32> = vec2(2.8, 3.5);

struct Point {
    @builtin(position) pixel: vec4<f32>,
    // xy is the position on the wall, in bays. zw are the arguments of `transmittance`, which runs
    // for each pixel because the haze changes up a tall wall.
    @location(0) spot: vec4<f32>,
    @location(1) @interpolate(flat) finish: vec4<f32>,
    // rgb is the lit colour, and w falls to 0 at the far edge of the world.
    @location(2) lit: vec4<f32>,
    @location(3) haze: vec3<f32>,
    // xy is an offset that gives each wall its own lit rooms, and z is half a window's width in
    // bays.
    @location(4) @interpolate(flat) rooms: vec3<f32>,
}

@vertex
fn vertex(in: Vertex) -> Point {
    var world = place(in);
    var present = 1.0;
#ifdef LANDMARKS
    // A turbine's blade turns about its hub.
    let turn = vec2(cos(night.seconds), sin(night.seconds));
    let arm = in.coords.xy * in.coords.w;
    world += vec3(arm * turn.x + vec2(arm.y, -arm.x) * turn.y - arm, 0.0);
    present = presence(distance(world, view.world_position));
#endif
    let offset = world - view.world_position;
    let albedo = select(min(in.finish.rgb, vec3(1.0)), vec3(0.16 * (1.0 + 0.35 * in.normal.x)), in.finish.w > 0.0);
    let light = ambient(in.normal, 1.0) + night.moon * saturate(dot(in.normal, MOON)) + in.light.rgb;
    let building = in.coords.z;
    // A third of buildings have ribbon windows.
    let half_width = select(0.33, 0.47, fract(building / 3.0 + 0.1) < 0.33);
    return Point(
        on_screen(world),
        vec4(in.coords.xy / BAY, night.haze * length(offset), offset.y),
        in.finish,
        vec4(albedo * light, present),
        haze_at(world, in.light.w).rgb,
        vec3(building * 37.0 + round(in.normal.x) * 11.0, building * 5.0, half_width),
    );
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let grid = in.spot.xy;
    let blur = fwidth(grid) + 0.01;
    let lit_share = max(in.finish.w, 0.0);
    let has_windows = step(0.001, lit_share);

    let cell = floor(grid) + in.rooms.xy;
    let office = hash(vec2(floor((cell.x + 0.5) * (1.0 / 3.0)), cell.y));
    let room = hash(cell);
    let on = step(0.62 * office + 0.38 * room, 0.12 + 0.62 * lit_share) * (0.3 + 0.9 * fract(room * 17.0));

    let pane = band(fract(grid.x) - 0.5, in.rooms.z, 1.0 / blur.x) * band(fract(grid.y) - 0.5, 0.24, 1.0 / blur.y);
    let distant = saturate(max(blur.x, blur.y) * 1.6 - 0.6);
    let windows = mix(pane * on, 0.2 * lit_share, distant) * has_windows;

    let lit = in.lit.rgb * (1.0 - 0.625 * mix(pane, 0.3, distant) * has_windows);
    let shine = in.finish.rgb * (0.85 * windows + max(-in.finish.w, 0.0));
    let haze = vec4(in.haze, transmittance(in.spot.z, in.spot.w) * in.lit.w);
    return final_pixel(through_haze(haze, lit, shine), 0.0, in.pixel.xy);
}
