// This shader draws the editor's ground and sky. It covers the screen, and casts a ray for each
// pixel.
#import nightlane::inputs::view

const GROUND: vec3<f32> = vec3(0.002, 0.0016, 0.008);
const POOL: vec3<f32> = vec3(0.011, 0.0055, 0.036);
const GRID: vec3<f32> = vec3(0.2, 0.085, 0.62);

// The furthest ground has this share of the horizon's light.
const FAR_GROUND: f32 = 0.3;

struct Vertex {
    @location(0) looked_at: vec3<f32>,
    // xy is a corner of the screen, and z is the metres between the grid's finest lines.
    @location(2) shape: vec4<f32>,
    @location(3) horizon: vec4<f32>,
    @location(4) zenith: vec3<f32>,
}

struct Point {
    @builtin(position) pixel: vec4<f32>,
    @location(0) ray: vec3<f32>,
    // xy is the point that the camera looks at, z is 1 / its distance, and w is 1 / the grid's
    // step.
    @location(1) @interpolate(flat) focus: vec4<f32>,
    @location(2) @interpolate(flat) horizon: vec3<f32>,
    @location(3) @interpolate(flat) zenith: vec3<f32>,
}

@vertex
fn vertex(in: Vertex) -> Point {
    let lens = vec2(view.clip_from_view[0][0], view.clip_from_view[1][1]);
    let ray = (view.world_from_view * vec4(in.shape.xy / lens, -1.0, 0.0)).xyz;
    let reach = distance(view.world_position, vec3(in.looked_at.x, 0.0, in.looked_at.z));
    let focus = vec4(in.looked_at.xz, 1.0 / reach, 1.0 / in.shape.z);
    // Every district's horizon leans to the grid's violet.
    return Point(vec4(in.shape.xy, 0.0, 1.0), ray, focus, in.horizon.rgb * vec3(1.0, 0.62, 1.3), in.zenith);
}

// Draws a line `width` pixels wide at each whole number. Lines fade before they crowd together.
fn lines(cells: vec2<f32>, pixels_per_cell: vec2<f32>, width: f32) -> f32 {
    let away = abs(cells - round(cells)) * pixels_per_cell;
    let strength = saturate(1.0 - away / width) * saturate((pixels_per_cell - 2.5) * 0.05);
    return max(strength.x, strength.y);
}

fn zigzag(x: f32) -> f32 {
    return abs(fract(x) - 0.5) * 2.0;
}

// The sky has stars above two ranges of hills.
fn sky(in: Point, rise: f32) -> vec3<f32> {
    let bearing = normalize(in.ray.xz);
    let cell = bearing * (1.0 - rise) * 170.0;
    let chance = fract(sin(dot(floor(cell), vec2(12.7, 78.3))) * 4375.85);
    let star = saturate(chance * 60.0 - 59.0) * saturate(1.0 - 6.0 * length(fract(cell) - 0.5));
    var colour = mix(in.zenith, in.horizon, 1.0 / (1.0 + rise * (3.0 + 120.0 * rise))) + star * saturate(8.0 * rise - 0.4);
    let crags = 0.009 * zigzag(dot(bearing, vec2(7.3, 4.1))) + 0.004 * zigzag(dot(bearing, vec2(-11.0, 19.0)));
    let far = 0.012 + 0.03 * zigzag(dot(bearing, vec2(2.3, -1.1))) + crags;
    let near = 0.018 * zigzag(dot(bearing, vec2(1.7, 3.3))) + 0.009 - 0.6 * crags;
    colour = mix(colour, 0.55 * in.horizon, saturate((far - rise) * 900.0));
    return mix(colour, FAR_GROUND * in.horizon, saturate((near - rise) * 900.0));
}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let rise = in.ray.y * inverseSqrt(dot(in.ray, in.ray));
    let ground = view.world_position.xz + in.ray.xz * abs(view.world_position.y) / max(-in.ray.y, 1e-4);
    let cells = ground * in.focus.w;
    let pixels = 1.0 / (fwidth(cells) + 1e-6);
    let major = lines(cells * 0.1, pixels * 10.0, 1.0) * 0.2 + lines(cells * 0.1, pixels * 10.0, 5.0) * 0.03;
    let grid = 0.13 * lines(cells, pixels, 1.0) + major + 0.25 * lines(cells * 0.01, pixels * 100.0, 1.3);

    // A pool of light lies where the eye looks, and the ground fades into the sky far beyond it.
    let off = (ground - in.focus.xy) * in.focus.z;
    let pool = 1.0 / (1.0 + 7.0 * dot(off, off));
    let land = GROUND + POOL * pool + GRID * grid * (0.14 + 1.1 * pool);
    var colour = mix(land, FAR_GROUND * in.horizon, 1.0 / (1.0 + rise * (200.0 * rise - 6.0)));
    if rise > 0.0 {
        colour = sky(in, rise);
    }
    // The dither is less than one step of an 8-bit display. It hides the bands in a smooth fade.
    let dither = 1.0 + 0.1 * (fract(dot(in.pixel.xy, vec2(0.7548777, 0.5698403))) - 0.5);
    return vec4(colour * dither, 1.0);
}
