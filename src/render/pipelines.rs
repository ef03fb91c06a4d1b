//! The shaders, and a pipeline for each look.

use bevy::{
    asset::uuid::Uuid,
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

use super::{Look, bindings, draws, mesh, upload};

macro_rules! shaders {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../assets/shaders/", $name, ".wgsl")))),*]
    };
}

pub fn plugin(app: &mut App) {
    let sources = shaders!(
        "inputs",
        "night",
        "pixel",
        "livery",
        "ghost",
        "markings",
        "asphalt",
        "concrete",
        "fittings",
        "lining",
        "terrain",
        "props",
        "sky",
        "glow",
        "vehicle",
        "decal",
        "draft",
        "draft_ground",
        "stretch"
    );
    let mut shaders = app.world_mut().resource_mut::<Assets<Shader>>();
    for (name, source) in sources {
        shaders
            .insert(&shader(name), Shader::from_wgsl(source, format!("{name}.wgsl")))
            .expect("a UUID is always a valid id");
    }
    app.add_systems(Startup, warm_pipelines)
        .sub_app_mut(RenderApp)
        .init_resource::<SpecializedRenderPipelines<LookPipeline>>();
}

pub(super) fn shader(name: &str) -> Handle<Shader> {
    Uuid::from_u64_pair(u64::from_be_bytes(*b"nightlan"), land::Seed::from_text(name).bits()).into()
}

/// Draws every look from the first frame on, so that no driver compiles one during play.
fn warm_pipelines(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>) {
    let mesh = meshes.add(upload(&default()));
    for look in Look::OF_THE_NIGHT {
        commands.spawn((Mesh3d(mesh.clone()), look, NoFrustumCulling));
    }
}

pub(super) struct LookPipeline;

impl SpecializedRenderPipeline for LookPipeline {
    type Key = (Look, TextureFormat, Msaa);

    fn specialize(&self, (look, format, msaa): Self::Key) -> RenderPipelineDescriptor {
        let defines: Vec<ShaderDefVal> = look.defines().map(Into::into).collect();
        let add = |(src_factor, dst_factor)| BlendComponent {
            src_factor,
            dst_factor,
            operation: BlendOperation::Add,
        };
        let keep_alpha = add((BlendFactor::Zero, BlendFactor::One));
        let blend =
            look.blend().map(|factors| BlendState { color: add(factors), alpha: keep_alpha });
        RenderPipelineDescriptor {
            label: Some(format!("{look:?}").into()),
            layout: vec![bindings::layout()],
            vertex: VertexState {
                shader: shader(look.shader()),
                shader_defs: defines.clone(),
                entry_point: Some("vertex".into()),
                buffers: buffer_layouts(),
            },
            primitive: PrimitiveState {
                cull_mode: (!look.has_a_back()).then_some(Face::Back),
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

/// A mesh's vertices, then its instances.
fn buffer_layouts() -> Vec<VertexBufferLayout> {
    let formats = mesh::ATTRIBUTES.map(|attribute| attribute.format);
    vec![
        VertexBufferLayout::from_vertex_formats(VertexStepMode::Vertex, formats),
        VertexBufferLayout::from_vertex_formats(VertexStepMode::Instance, draws::INSTANCE)
            .offset_locations_by(formats.len() as u32),
    ]
}
