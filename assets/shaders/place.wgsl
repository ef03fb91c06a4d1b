// The vertex stage of everything that is not a sprite.
#import bevy_pbr::{mesh_functions, mesh_view_bindings::view}
#import nightlane::night::{Point, VANISHING, Vertex, night}

@vertex
fn vertex(in: Vertex) -> Point {
    let to_world = mesh_functions::get_world_from_local(in.instance);
    var world = to_world * vec4(in.position, 1.0);
    let distance = length(world.xz - view.world_position.xz);
#ifdef TERRAIN
    world.y += in.normal.y * smoothstep(in.normal.x, in.normal.z, distance);
#else ifdef LANDMARKS
    // A turbine's blade turns about its hub.
    let turn = vec2(cos(night.seconds), sin(night.seconds));
    let arm = in.coords.xy * in.coords.w;
    world += vec4(arm * turn.x + vec2(arm.y, -arm.x) * turn.y - arm, 0.0, 0.0);
#else ifndef SKY
    // There is land behind these, so they cannot fade into the sky. They rise out of the ground.
    let sunk = saturate((distance - VANISHING.x) / (VANISHING.y - VANISHING.x));
    world.y -= 150.0 * sunk * sunk * sunk;
#endif
    let normal = (to_world * vec4(in.normal, 0.0)).xyz;
    let tag = mesh_functions::get_tag(in.instance);
    return Point(view.clip_from_world * world, world.xyz, normal, in.coords, in.finish, in.light, tag);
}
