// The vertex stage of everything that is not a sprite.
#import bevy_pbr::{mesh_functions, mesh_view_bindings::view}
#import nightlane::night::{Point, Vertex}

@vertex
fn vertex(in: Vertex) -> Point {
    let to_world = mesh_functions::get_world_from_local(in.instance);
    let world = to_world * vec4(in.position, 1.0);
    let normal = (to_world * vec4(in.normal, 0.0)).xyz;
    let tag = mesh_functions::get_tag(in.instance);
    return Point(view.clip_from_world * world, world.xyz, normal, in.coords, in.finish, in.light, tag);
}
