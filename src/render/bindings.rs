//! What every shader can read: the view, the clock, the night's light and the two textures.

use bevy::{
    prelude::*,
    render::{
        Extract, Render, RenderApp, RenderSystems,
        globals::{GlobalsBuffer, GlobalsUniform},
        render_asset::RenderAssets,
        render_resource::{
            BindGroup, BindGroupEntries, BindGroupLayoutDescriptor, BindGroupLayoutEntries,
            PipelineCache, SamplerBindingType, ShaderStages, ShaderType, TextureSampleType,
            UniformBuffer,
            binding_types::{sampler, texture_2d, uniform_buffer},
        },
        renderer::{RenderDevice, RenderQueue},
        texture::GpuImage,
        view::{ViewUniform, ViewUniforms},
    },
};

use super::textures;

pub const NEAR_LAMPS: usize = 6;

pub fn plugin(app: &mut App) {
    let mut images = app.world_mut().resource_mut::<Assets<Image>>();
    let textures = [textures::noise(), textures::letters()].map(|image| images.add(image));
    app.init_resource::<Night>()
        .sub_app_mut(RenderApp)
        .insert_resource(Bindings { textures, night: default(), group: None })
        .add_systems(ExtractSchedule, extract_night)
        .add_systems(Render, bind.in_set(RenderSystems::PrepareBindGroups));
}

/// The twin of `Night` in `inputs.wgsl`.
#[derive(Resource, ShaderType, Clone, Default)]
pub struct Night {
    pub car_position: Vec3,
    pub braking: f32,
    pub car_forward: Vec3,
    pub pace: f32,
    pub open_air: f32,
    pub wheel_angle: f32,
    pub calm: f32,
    pub seconds: f32,
    pub horizon: Vec3,
    pub haze: f32,
    pub zenith: Vec3,
    pub stars: f32,
    pub from_below: Vec3,
    pub overcast: f32,
    pub from_above: Vec3,
    pub origin_height: f32,
    pub moon: Vec3,
    pub lamps: Vec3,
    pub lamp_positions: [Vec4; NEAR_LAMPS],
    pub lamp_lights: [Vec4; NEAR_LAMPS],
}

impl Night {
    /// The horizon's colour through `tone` in `pixel.wgsl`.
    fn below_the_sky(&self) -> LinearRgba {
        let room = (1.0 - 0.36 * self.horizon).max(Vec3::ZERO);
        LinearRgba::from_vec4((0.97 - 0.97 * room * room * room).extend(0.0))
    }
}

#[derive(Resource)]
pub(super) struct Bindings {
    textures: [Handle<Image>; 2],
    night: UniformBuffer<Night>,
    /// `None` until the textures have reached the GPU.
    pub group: Option<BindGroup>,
}

impl Bindings {
    pub fn background(&self) -> LinearRgba {
        self.night.get().below_the_sky()
    }
}

pub(super) fn layout() -> BindGroupLayoutDescriptor {
    let texture = texture_2d(TextureSampleType::Float { filterable: true });
    let entries = (
        uniform_buffer::<ViewUniform>(true),
        uniform_buffer::<GlobalsUniform>(false),
        uniform_buffer::<Night>(false),
        texture,
        texture,
        sampler(SamplerBindingType::Filtering),
    );
    let entries = BindGroupLayoutEntries::sequential(ShaderStages::VERTEX_FRAGMENT, entries);
    BindGroupLayoutDescriptor::new("night", &entries)
}

fn extract_night(mut bindings: ResMut<Bindings>, night: Extract<Res<Night>>) {
    bindings.night.set(night.clone());
}

fn bind(
    mut bindings: ResMut<Bindings>,
    (views, globals): (Res<ViewUniforms>, Res<GlobalsBuffer>),
    images: Res<RenderAssets<GpuImage>>,
    (device, queue, cache): (Res<RenderDevice>, Res<RenderQueue>, Res<PipelineCache>),
) {
    bindings.night.write_buffer(&device, &queue);
    let [noise, letters] = bindings.textures.each_ref().map(|image| images.get(image));
    let buffers = (views.uniforms.binding(), globals.buffer.binding(), bindings.night.binding());
    if let ((Some(view), Some(globals), Some(night)), Some(noise), Some(letters)) =
        (buffers, noise, letters)
    {
        let entries =
            (view, globals, night, &noise.texture_view, &letters.texture_view, &noise.sampler);
        let (layout, entries) =
            (cache.get_bind_group_layout(&layout()), BindGroupEntries::sequential(entries));
        bindings.group = Some(device.create_bind_group("night", &layout, &entries));
    }
}
