// Barriers with their joints and reflectors, and the slab below them.
#import nightlane::night::{MOON, Point, ambient, band, car_lights, night, repeated, through_haze}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let height = in.coords.x;
    let s = in.coords.y;
    let side = in.coords.z;
    let blur = fwidth(in.coords.xyw) + 0.003;

    let joint = band(repeated(s, 6.0), 0.045, blur.y);
    let panel = 0.92 + 0.16 * fract(floor(s / 6.0) * 0.625) * saturate(1.5 - blur.y);
    let spray = mix(1.0, 0.5 + 0.5 * saturate(height / 0.45), abs(side));
    let girder = step(in.normal.y, -0.5) * band(repeated(in.coords.w, 3.0), 0.5, blur.z);
    let albedo = in.finish.rgb * panel * spray * (1.0 - 0.8 * joint) * (1.0 - 0.55 * girder);

    let headlights = car_lights(in.world);
    let reflector = abs(side) * band(repeated(s + 3.0, 12.0), 0.22, blur.y) * band(height - 0.58, 0.045, blur.x);
    let glint = select(vec3(2.6, 0.3, 0.12), vec3(2.8, 1.5, 0.25), side < 0.0) * (1.0 + headlights.g);
    let light = ambient(in.normal, in.light.w) + in.light.rgb + 0.35 * night.moon * in.light.w * saturate(dot(in.normal, MOON)) + 0.22 * headlights;
    return through_haze(in, albedo * light, glint * reflector, 0.0);
}
