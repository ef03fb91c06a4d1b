//! This pass draws the scene.

use std::{collections::BTreeMap, ops::Range};

use bevy::{
    ecs::system::SystemParam,
    prelude::*,
    render::{
        Render, RenderApp, RenderSystems,
        mesh::allocator::MeshAllocator,
        render_resource::{
            BufferUsages, CachedRenderPipelineId, IndexFormat, LoadOp, PipelineCache, RawBufferVec,
            RenderPassDescriptor, SpecializedRenderPipelines, StoreOp,
        },
        renderer::{RenderContext, RenderDevice, RenderQueue, ViewQuery},
        view::{ViewDepthTexture, ViewTarget, ViewUniformOffset},
    },
};

use super::{
    Look,
    bind_group::SceneBindings,
    draws::Draws,
    pipelines::{LookKey, LookPipeline},
    present::PresentPath,
    software_flush::SoftwareFlush,
};

pub fn plugin(app: &mut App) {
    let instances = RawBufferVec::new(BufferUsages::VERTEX);
    app.sub_app_mut(RenderApp)
        .insert_resource(PreparedDraws { instances, pipelines: default() })
        .add_systems(Render, prepare.in_set(RenderSystems::PrepareResources));
}

/// This resource holds what the frame's draws need on the GPU.
#[derive(Resource)]
pub(super) struct PreparedDraws {
    instances: RawBufferVec<u32>,
    pipelines: BTreeMap<Look, CachedRenderPipelineId>,
}

fn prepare(
    view: Single<(&ViewTarget, &Msaa)>,
    mut prepared: ResMut<PreparedDraws>,
    draws: Res<Draws>,
    mut pipelines: ResMut<SpecializedRenderPipelines<LookPipeline>>,
    device: Res<RenderDevice>,
    queue: Res<RenderQueue>,
    cache: Res<PipelineCache>,
) {
    prepared.instances.values_mut().clone_from(&draws.instances);
    // The buffer has room to spare, so that a few more instances do not need a new one.
    prepared.instances.reserve(draws.instances.len().next_power_of_two(), &device);
    prepared.instances.write_buffer(&device, &queue);

    let (target, &msaa) = *view;
    let format = target.main_texture_format();
    prepared.pipelines = (draws.list.chunk_by(|a, b| a.look == b.look))
        .map(|alike| alike[0].look)
        .map(|look| {
            (look, pipelines.specialize(&cache, &LookPipeline, LookKey { look, format, msaa }))
        })
        .collect();
}

#[derive(SystemParam)]
pub(super) struct SceneData<'w> {
    draws: Res<'w, Draws>,
    prepared: Res<'w, PreparedDraws>,
    bindings: Res<'w, SceneBindings>,
    meshes: Res<'w, MeshAllocator>,
}

pub(super) fn draw_scene(
    view: ViewQuery<(&ViewTarget, &ViewDepthTexture, &ViewUniformOffset, &PresentPath)>,
    scene: SceneData,
    cache: Res<PipelineCache>,
    software_flush: Option<Res<SoftwareFlush>>,
    mut context: RenderContext,
) {
    let SceneData { draws, prepared, bindings, meshes } = &scene;
    let (target, depth, uniform, path) = view.into_inner();
    let mut colour = match path {
        PresentPath::Direct => target.out_texture_color_attachment(Some(LinearRgba::BLACK)),
        PresentPath::Upscaled(_) => Some(target.get_color_attachment()),
    };
    if let Some(colour) = &mut colour {
        colour.ops.load = LoadOp::Clear(bindings.background().into());
    }
    let mut pass = context.begin_tracked_render_pass(RenderPassDescriptor {
        label: Some("scene"),
        color_attachments: &[colour],
        depth_stencil_attachment: Some(depth.get_attachment(StoreOp::Store)),
        ..default()
    });
    let Some((group, instances)) = bindings.group.as_ref().zip(prepared.instances.buffer()) else {
        return;
    };
    pass.set_bind_group(0, group, &[uniform.offset]);
    pass.set_vertex_buffer(1, instances.slice(..));

    for alike in draws.list.chunk_by(|a, b| a.look == b.look) {
        let look = alike[0].look;
        let pipeline = prepared.pipelines.get(&look).and_then(|id| cache.get_render_pipeline(*id));
        let Some(pipeline) = pipeline else { continue };
        if let Some(software_flush) = &software_flush {
            software_flush.before(look, &mut pass);
        }
        pass.set_render_pipeline(pipeline);
        for draw in alike {
            let (Some(vertices), Some(indices)) =
                (meshes.mesh_vertex_slice(&draw.mesh), meshes.mesh_index_slice(&draw.mesh))
            else {
                continue;
            };
            let Range { start, end } = indices.range;
            let level =
                draw.indices.as_ref().map_or(start..end, |own| start + own.start..start + own.end);
            // The pass skips what is already set, and most meshes share their buffers.
            pass.set_vertex_buffer(0, vertices.buffer.slice(..));
            pass.set_index_buffer(indices.buffer.slice(..), IndexFormat::Uint32);
            pass.draw_indexed(level, vertices.range.start as i32, draw.instances.clone());
        }
    }
}
