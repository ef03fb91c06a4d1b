// The ground: lit streets on the plain, and dark scrub on the slopes.
#import nightlane::night::{Point, ambient, band, pattern, pattern_sampler, repeated, through_haze}

// Metres above its road that the ground is cut away inside a tunnel's shell.
const BORE_HEIGHT: f32 = 8.5;
const MOONLIGHT: vec3<f32> = vec3(-0.45, 0.6, -0.66);

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let blur = fwidth(in.coords.xy) + 0.02;
    let scrub = textureSample(pattern, pattern_sampler, in.coords.xy / 128.0);
    if abs(in.coords.z) < 1.0 && in.coords.w > -0.5 && in.coords.w < BORE_HEIGHT {
        discard;
    }
    let level = smoothstep(0.985, 0.998, in.normal.y);
    let albedo = mix(vec3(0.05, 0.085, 0.07), vec3(0.055, 0.05, 0.06), level) * (0.45 + 0.7 * scrub.r + 0.5 * scrub.g);
    let moon = vec3(0.10, 0.13, 0.26) * saturate(dot(in.normal, MOONLIGHT));

    // Streets run between the towers' plots.
    let from_street = vec2(repeated(in.coords.x, 64.0), repeated(in.coords.y, 64.0));
    let street = max(band(from_street.x, 4.0, blur.x + 5.0), band(from_street.y, 4.0, blur.y + 5.0));
    let shine = vec3(0.16, 0.062, 0.02) * street * level * scrub.r * saturate(1.0 - 6.0 * in.light.r);
    return through_haze(in, albedo * (ambient(in.normal, 1.0) + moon + in.light.rgb), shine, 0.0);
}
