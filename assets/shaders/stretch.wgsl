// The scene, stretched over the window.
#import bevy_core_pipeline::fullscreen_vertex_shader::FullscreenVertexOutput

@group(0) @binding(0) var scene: texture_2d<f32>;
@group(0) @binding(1) var smoothly: sampler;

@fragment
fn fragment(in: FullscreenVertexOutput) -> @location(0) vec4<f32> {
    return vec4(textureSampleLevel(scene, smoothly, in.uv, 0.0).rgb, 1.0);
}
