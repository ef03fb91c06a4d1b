// This shader draws a light's halo in the air or, with STREAK, its reflection on the wet road.
//
// All four vertices of a sprite are at the light. A vertex holds:
//   normal      the offset from the light to the road below it
//   coords      the corner in xy, and the radius in z
//   finish      the colour
//   light       the direction that the lamp faces, or zero
#import nightlane::inputs::{Vertex, night, to_world, view}
#import nightlane::night::{on_screen, presence}
#import nightlane::pixel::{smooth_between, transmittance}

// A street lamp has no streak beyond this many metres. A larger light has a longer range.
const STREAK_RANGE: f32 = 240.0;

struct Sprite {
    @builtin(position) pixel: vec4<f32>,
    @location(0) corner: vec2<f32>,
    @location(1) @interpolate(flat) colour: vec3<f32>,
    // The streak is brightest at this share of its length, where the lamp's mirror image is.
    @location(2) @interpolate(flat) peak: f32,
}

@vertex
fn vertex(in: Vertex) -> Sprite {
    let light = to_world(in, vec4(in.position, 1.0));
    let offset = light - view.world_position;
    let distance = length(offset);
    let right = view.world_from_view[0].xyz;
    let corner = in.coords.xy;
    let radius = in.coords.z;

    // A lamp with a direction is seen only from the side that it faces.
    let facing = to_world(in, vec4(in.light.xyz, 0.0));
    var strength = select(saturate(0.25 - 1.6 * dot(facing, offset) / distance), 1.0, dot(facing, facing) == 0.0);
    strength *= transmittance(night.haze * distance, offset.y);

#ifdef STREAK
    let drop = to_world(in, vec4(in.normal, 0.0));
    let height = length(drop);
    let reach = 1.9 * height + 0.2 * distance;
    let half_width = 0.42 * radius + 0.006 * distance;
    let range = STREAK_RANGE * clamp(radius - 4.0, 1.0, 4.0);
    strength *= smooth_between(range, 0.3 * range, distance) * 0.42 * radius / half_width;
    let down = (0.5 - 0.5 * corner.y) * reach;
    let world = light + drop * (1.0 + down / height) + right * corner.x * half_width;
    let peak = max(height / reach, 0.12);
#else
    // Far lamps keep a few pixels, and a halo stands forward so that its lamp does not cut it.
    let size = max(radius, min(0.0075 * distance, 4.0 + 0.004 * distance));
    strength *= mix(0.5, 1.0, radius / size) * presence(distance);
    let forward = min(0.45 * radius, 0.5 * distance) / distance;
    let world = light - offset * forward + (right * corner.x + view.world_from_view[1].xyz * corner.y) * size * (1.0 - forward);
    let peak = 0.0;
#endif
    let pixel = select(vec4(0.0, 0.0, -1.0, 1.0), on_screen(world), strength > 0.002);
    return Sprite(pixel, corner, in.finish.rgb * strength, peak);
}

@fragment
fn fragment(in: Sprite) -> @location(0) vec4<f32> {
#ifdef STREAK
    let down = 0.5 - 0.5 * in.corner.y;
    let across = 1.0 - in.corner.x * in.corner.x;
    let along = min(down / in.peak, (1.0 - down) / (1.0 - in.peak));
    let shape = 1.7 * across * across * across * along * along * (3.0 - 2.0 * along);
#else
    let squared = dot(in.corner, in.corner);
    let edge = saturate(1.0 - squared);
    let shape = edge * edge * (0.07 + 0.9 / (1.0 + 42.0 * squared));
#endif
    return vec4(in.colour * shape, 0.0);
}
