// Flat, soft things: signs and their letters, shadows, trails and sparks.
//
// Coords are a place, then a rounded box's half size, or zero for a letter at that place in the
// atlas. Finish is a colour and how far its edge is feathered. Light is the corner radius, the
// width of an outline (zero to fill), the opacity, and the share that is added, not blended.
#import bevy_pbr::mesh_view_bindings::view
#import nightlane::night::{Point, VANISHING, clarity, pattern, pattern_sampler, tone}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let letter = textureSample(pattern, pattern_sampler, in.coords.xy).r;
    let past = abs(in.coords.xy) - in.coords.zw + in.light.x;
    let box = length(max(past, vec2(0.0))) + min(max(past.x, past.y), 0.0) - in.light.x;
    let outside = select(box, abs(box) - in.light.y / 2.0, in.light.y > 0.0);
    let blur = max(fwidth(in.coords.x), fwidth(in.coords.y)) + in.finish.w;
    let shape = smoothstep(0.0, 1.0, 0.5 - outside / blur) * select(1.0, min(1.0, in.light.y / blur), in.light.y > 0.0);

    let offset = in.world - view.world_position;
    let distance = length(offset);
    let seen = sqrt(clarity(offset, distance)) * smoothstep(VANISHING.y, VANISHING.x, distance);
    let cover = select(shape, letter, in.coords.z == 0.0) * in.light.z * seen;
    return vec4(tone(in.finish.rgb), 1.0 - in.light.w) * cover;
}
