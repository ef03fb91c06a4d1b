//! This pass brings the scene to the window. It enlarges a scene that was drawn smaller, and then
//! draws the HUD at the window's full size.

use bevy::{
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

use super::shaders::shader;

pub fn plugin(app: &mut App) {
    let choose_path = choose_path.after(prepare_view_attachments).before(prepare_view_targets);
    app.add_plugins(ExtractComponentPlugin::<RenderScale>::default())
        .sub_app_mut(RenderApp)
        .init_resource::<SpecializedRenderPipelines<UpscalePipeline>>()
        .add_systems(RenderStartup, make_upscale_pipeline)
        .add_systems(Render, choose_path.in_set(RenderSystems::PrepareViews));
}

/// A camera draws the scene at this percentage of the window's width and height.
#[derive(Component, ExtractComponent, Clone, Copy, PartialEq)]
pub struct RenderScale(pub u8);

impl RenderScale {
    pub const FULL: RenderScale = RenderScale(100);

    pub fn of(self, whole: UVec2) -> UVec2 {
        (whole * u32::from(self.0) / 100).max(UVec2::ONE)
    }
}

/// This component says how the scene reaches the window.
#[derive(Component)]
pub(super) enum PresentPath {
    /// The scene is drawn straight into the window, which saves a copy of every pixel.
    Direct,
    /// The scene is drawn into a texture, and this pipeline copies it to the window.
    Upscaled(CachedRenderPipelineId),
}

#[derive(Resource)]
pub(super) struct UpscalePipeline {
    layout: BindGroupLayoutDescriptor,
    sampler: Sampler,
}

fn make_upscale_pipeline(mut commands: Commands, device: Res<RenderDevice>) {
    let sampler = device.create_sampler(&SamplerDescriptor {
        mag_filter: FilterMode::Linear,
        min_filter: FilterMode::Linear,
        ..default()
    });
    commands.insert_resource(UpscalePipeline { layout: UpscalePipeline::layout(), sampler });
}

impl UpscalePipeline {
    fn layout() -> BindGroupLayoutDescriptor {
        let entries = (
            texture_2d(TextureSampleType::Float { filterable: true }),
            sampler(SamplerBindingType::Filtering),
        );
        let entries = BindGroupLayoutEntries::sequential(ShaderStages::FRAGMENT, entries);
        BindGroupLayoutDescriptor::new("upscale", &entries)
    }

    pub(super) fn descriptor(format: TextureFormat) -> RenderPipelineDescriptor {
        RenderPipelineDescriptor {
            label: Some("upscale".into()),
            layout: vec![UpscalePipeline::layout()],
            vertex: VertexState { shader: shader("upscale"), ..default() },
            fragment: Some(FragmentState {
                shader: shader("upscale"),
                targets: vec![Some(format.into())],
                ..default()
            }),
            ..default()
        }
    }
}

impl SpecializedRenderPipeline for UpscalePipeline {
    type Key = TextureFormat;

    fn specialize(&self, format: TextureFormat) -> RenderPipelineDescriptor {
        UpscalePipeline::descriptor(format)
    }
}

/// Also sets the size and format in which Bevy then makes the scene's textures.
fn choose_path(
    mut commands: Commands,
    camera: Single<(Entity, &mut ExtractedCamera, &UiCameraView, &RenderScale, &Msaa)>,
    mut views: Query<&mut ExtractedView>,
    outputs: Res<ViewTargetAttachments>,
    upscale: Res<UpscalePipeline>,
    cache: Res<PipelineCache>,
    mut pipelines: ResMut<SpecializedRenderPipelines<UpscalePipeline>>,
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
    camera.physical_target_size = Some(size);
    camera.physical_viewport_size = Some(size);

    let direct = *scale == RenderScale::FULL && *msaa == Msaa::Off && !camera.hdr;
    commands.entity(entity).insert(if direct {
        PresentPath::Direct
    } else {
        PresentPath::Upscaled(pipelines.specialize(&cache, &upscale, output.view_format))
    });
}

pub(super) fn present(
    world: &World,
    view: ViewQuery<(&ViewTarget, &PresentPath, &UiCameraView)>,
    views: Query<&ExtractedView>,
    huds: Res<ViewSortedRenderPhases<TransparentUi>>,
    upscale: Res<UpscalePipeline>,
    cache: Res<PipelineCache>,
    mut context: RenderContext,
) -> Result {
    let (target, path, UiCameraView(hud)) = view.into_inner();
    let copy = match path {
        PresentPath::Direct => None,
        PresentPath::Upscaled(id) => cache.get_render_pipeline(*id).map(|pipeline| {
            let layout = cache.get_bind_group_layout(&upscale.layout);
            let entries =
                BindGroupEntries::sequential((target.main_texture_view(), &upscale.sampler));
            (pipeline, context.render_device().create_bind_group("upscale", &layout, &entries))
        }),
    };
    let mut pass = context.begin_tracked_render_pass(RenderPassDescriptor {
        label: Some("present"),
        color_attachments: &[target.out_texture_color_attachment(Some(LinearRgba::BLACK))],
        ..default()
    });
    if let Some((pipeline, scene)) = &copy {
        pass.set_render_pipeline(pipeline);
        pass.set_bind_group(0, scene, &[]);
        pass.draw(0..3, 0..1);
    }
    if let Some(nodes) = huds.get(&views.get(*hud)?.retained_view_entity) {
        nodes.render(&mut pass, world, *hud)?;
    }
    Ok(())
}
