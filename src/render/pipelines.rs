//! Each look has a render pipeline, which this module describes.

use bevy::{
    camera::visibility::NoFrustumCulling,
    core_pipeline::core_3d::CORE_3D_DEPTH_FORMAT,
    mesh::VertexBufferLayout,
    prelude::*,
    render::{
        RenderApp,
        render_resource::{
            BlendComponent, BlendFactor, BlendOperation, BlendState, ColorTargetState,
            DepthStencilState, Face, FragmentState, MultisampleState, PrimitiveState,
            RenderPipelineDescriptor, SpecializedRenderPipeline, SpecializedRenderPipelines,
            TextureFormat, VertexState, VertexStepMode,
        },
    },
    shader::ShaderDefVal,
};

use super::{Look, bind_group, draws, mesh, shaders::shader, upload};

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, warm_pipelines)
        .sub_app_mut(RenderApp)
        .init_resource::<SpecializedRenderPipelines<LookPipeline>>();
}

/// Draws every look from the first frame on, so that no driver compiles one during play.
fn warm_pipelines(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>) {
    let mesh = meshes.add(upload(&default()));
    for look in Look::IN_PLAY {
        commands.spawn((Mesh3d(mesh.clone()), look, NoFrustumCulling));
    }
}

pub(super) struct LookPipeline;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct LookKey {
    pub look: Look,
    pub format: TextureFormat,
    pub msaa: Msaa,
}

impl SpecializedRenderPipeline for LookPipeline {
    type Key = LookKey;

    fn specialize(&self, LookKey { look, format, msaa }: LookKey) -> RenderPipelineDescriptor {
        let defines: Vec<ShaderDefVal> = look.defines().map(Into::into).collect();
        // The frame's alpha is the reflectivity of the solid surface, so blending must not change
        // it.
        let keep_alpha = BlendComponent {
            src_factor: BlendFactor::Zero,
            dst_factor: BlendFactor::One,
            operation: BlendOperation::Add,
        };
        let blend = look.blend().map(|color| BlendState { color, alpha: keep_alpha });
        RenderPipelineDescriptor {
            label: Some(format!("{look:?}").into()),
            layout: vec![bind_group::layout()],
            vertex: VertexState {
                shader: shader(look.shader()),
                shader_defs: defines.clone(),
                entry_point: Some("vertex".into()),
                buffers: buffer_layouts(),
            },
            primitive: PrimitiveState {
                cull_mode: (!look.is_two_sided()).then_some(Face::Back),
                ..default()
            },
            depth_stencil: Some(DepthStencilState {
                format: CORE_3D_DEPTH_FORMAT,
                depth_write_enabled: Some(look.writes_depth()),
                depth_compare: Some(look.depth_test()),
                stencil: default(),
                bias: default(),
            }),
            multisample: MultisampleState { count: msaa.samples(), ..default() },
            fragment: Some(FragmentState {
                shader: shader(look.shader()),
                shader_defs: defines,
                entry_point: Some("fragment".into()),
                targets: vec![Some(ColorTargetState { blend, ..format.into() })],
            }),
            ..default()
        }
    }
}

/// The first buffer holds a mesh's vertices, and the second holds its instances.
fn buffer_layouts() -> Vec<VertexBufferLayout> {
    let formats = mesh::ATTRIBUTES.map(|attribute| attribute.format);
    vec![
        VertexBufferLayout::from_vertex_formats(VertexStepMode::Vertex, formats),
        VertexBufferLayout::from_vertex_formats(VertexStepMode::Instance, draws::INSTANCE)
            .offset_locations_by(formats.len() as u32),
    ]
}
