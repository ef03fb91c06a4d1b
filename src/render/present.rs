//! From the scene to the window: stretched if it was drawn smaller, under a HUD that stays sharp.

use bevy::{
    core_pipeline::FullscreenShader,
    prelude::*,
    render::{
        Render, RenderApp, RenderStartup, RenderSystems,
        camera::ExtractedCamera,
        extract_component::{ExtractComponent, ExtractComponentPlugin},
        render_phase::ViewSortedRenderPhases,
        render_resource::{
            BindGroupEntries, BindGroupLayoutDescriptor, BindGroupLayoutEntries,
            CachedRenderPipelineId, FilterMode, FragmentState, PipelineCache, RenderPassDescriptor,
            RenderPipelineDescriptor, Sampler, SamplerBindingType, SamplerDescriptor, ShaderStages,
            SpecializedRenderPipeline, SpecializedRenderPipelines, TextureFormat,
            TextureSampleType, VertexState,
            binding_types::{sampler, texture_2d},
        },
        renderer::{RenderContext, RenderDevice, ViewQuery},
        view::{
            ExtractedView, ViewTarget, ViewTargetAttachments, prepare_view_attachments,
            prepare_view_targets,
        },
    },
    ui_render::{TransparentUi, UiCameraView},
};

use super::pipelines::shader;

pub fn plugin(app: &mut App) {
    let choose_route = choose_route.after(prepare_view_attachments).before(prepare_view_targets);
    app.add_plugins(ExtractComponentPlugin::<RenderScale>::default())
        .sub_app_mut(RenderApp)
        .init_resource::<SpecializedRenderPipelines<Stretcher>>()
        .add_systems(RenderStartup, make_stretcher)
        .add_systems(Render, choose_route.in_set(RenderSystems::PrepareViews));
}

/// The percentage of the window's width and height at which a camera draws the scene.
#[derive(Component, ExtractComponent, Clone, Copy, PartialEq)]
pub struct RenderScale(pub u8);

impl RenderScale {
    pub const FULL: RenderScale = RenderScale(100);

    pub fn of(self, whole: UVec2) -> UVec2 {
        (whole * u32::from(self.0) / 100).max(UVec2::ONE)
    }
}

/// How the scene reaches the window.
#[derive(Component)]
pub(super) enum Route {
    /// It is drawn there, which saves touching every pixel again.
    Direct,
    Stretched(CachedRenderPipelineId),
}

#[derive(Resource)]
pub(super) struct Stretcher {
    layout: BindGroupLayoutDescriptor,
    sampler: Sampler,
    whole_screen: VertexState,
}

fn make_stretcher(
    mut commands: Commands,
    device: Res<RenderDevice>,
    fullscreen: Res<FullscreenShader>,
) {
    let entries = (
        texture_2d(TextureSampleType::Float { filterable: true }),
        sampler(SamplerBindingType::Filtering),
    );
    let entries = BindGroupLayoutEntries::sequential(ShaderStages::FRAGMENT, entries);
    let filter = FilterMode::Linear;
    commands.insert_resource(Stretcher {
        layout: BindGroupLayoutDescriptor::new("stretch", &entries),
        sampler: device.create_sampler(&SamplerDescriptor {
            mag_filter: filter,
            min_filter: filter,
            ..default()
        }),
        whole_screen: fullscreen.to_vertex_state(),
    });
}

impl SpecializedRenderPipeline for Stretcher {
    type Key = TextureFormat;

    fn specialize(&self, format: TextureFormat) -> RenderPipelineDescriptor {
        RenderPipelineDescriptor {
            label: Some("stretch".into()),
            layout: vec![self.layout.clone()],
            vertex: self.whole_screen.clone(),
            fragment: Some(FragmentState {
                shader: shader("stretch"),
                targets: vec![Some(format.into())],
                ..default()
            }),
            ..default()
        }
    }
}

/// Bevy goes on to make the scene's textures in the size and format that are set here.
fn choose_route(
    mut commands: Commands,
    camera: Single<(Entity, &mut ExtractedCamera, &UiCameraView, &RenderScale, &Msaa)>,
    mut views: Query<&mut ExtractedView>,
    outputs: Res<ViewTargetAttachments>,
    (stretcher, cache): (Res<Stretcher>, Res<PipelineCache>),
    mut pipelines: ResMut<SpecializedRenderPipelines<Stretcher>>,
) {
    let (entity, mut camera, hud, scale, msaa) = camera.into_inner();
    let output = camera.target.as_ref().and_then(|target| outputs.get(target));
    let (Some(output), Ok([mut scene, mut hud])) = (output, views.get_many_mut([entity, hud.0]))
    else {
        return;
    };
    hud.target_format = output.view_format;
    if !camera.hdr {
        scene.target_format = output.view_format;
    }
    let size = scale.of(scene.viewport.zw());
    scene.viewport = UVec4::new(0, 0, size.x, size.y);
    (camera.physical_target_size, camera.physical_viewport_size) = (Some(size), Some(size));

    let direct = *scale == RenderScale::FULL && *msaa == Msaa::Off && !camera.hdr;
    commands.entity(entity).insert(if direct {
        Route::Direct
    } else {
        Route::Stretched(pipelines.specialize(&cache, &stretcher, output.view_format))
    });
}

pub(super) fn present(
    world: &World,
    view: ViewQuery<(&ViewTarget, &Route, &UiCameraView)>,
    views: Query<&ExtractedView>,
    huds: Res<ViewSortedRenderPhases<TransparentUi>>,
    (stretcher, cache): (Res<Stretcher>, Res<PipelineCache>),
    mut context: RenderContext,
) -> Result {
    let (target, route, UiCameraView(hud)) = view.into_inner();
    let stretch = match route {
        Route::Direct => None,
        Route::Stretched(id) => cache.get_render_pipeline(*id).map(|pipeline| {
            let layout = cache.get_bind_group_layout(&stretcher.layout);
            let entries =
                BindGroupEntries::sequential((target.main_texture_view(), &stretcher.sampler));
            (pipeline, context.render_device().create_bind_group("stretch", &layout, &entries))
        }),
    };
    let mut pass = context.begin_tracked_render_pass(RenderPassDescriptor {
        label: Some("present"),
        color_attachments: &[target.out_texture_color_attachment(Some(LinearRgba::BLACK))],
        ..default()
    });
    if let Some((pipeline, scene)) = &stretch {
        pass.set_render_pipeline(pipeline);
        pass.set_bind_group(0, scene, &[]);
        pass.draw(0..3, 0..1);
    }
    if let Some(nodes) = huds.get(&views.get(*hud)?.retained_view_entity) {
        nodes.render(&mut pass, world, *hud)?;
    }
    Ok(())
}
