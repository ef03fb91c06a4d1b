//! One bind group gives every shader the view, the clock, the night's light and the two textures.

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

/// This many street lamps light the player's car. `inputs.wgsl` has the same number.
pub const NEAR_LAMPS: usize = 6;

pub fn plugin(app: &mut App) {
    let mut images = app.world_mut().resource_mut::<Assets<Image>>();
    let noise = images.add(textures::noise());
    let letters = images.add(textures::letters());
    app.init_resource::<Night>()
        .sub_app_mut(RenderApp)
        .insert_resource(SceneBindings { noise, letters, night: default(), group: None })
        .add_systems(ExtractSchedule, extract_night)
        .add_systems(Render, bind.in_set(RenderSystems::PrepareBindGroups));
}

/// This uniform holds the frame's lighting. Its fields must match `Night` in `inputs.wgsl`.
///
/// Positions are relative to the drawing origin. The colours and `stars` are the district's, and
/// `course::Light` explains them.
#[derive(Resource, ShaderType, Clone, Default)]
pub struct Night {
    pub car_position: Vec3,
    /// This is 1 while the player brakes, and otherwise 0.
    pub braking: f32,
    pub car_forward: Vec3,
    /// The car's speed is this share of its top speed.
    pub pace: f32,
    /// This goes from 0 deep in a tunnel to 1 in the open.
    pub open_air: f32,
    /// The player's wheels have turned by this many radians.
    pub wheel_angle: f32,
    /// This is 1 when the player has asked for less flashing, and otherwise 0.
    pub calm: f32,
    /// The race clock wraps at a multiple of 2π, so that an `f32` stays precise.
    pub seconds: f32,
    pub horizon: Vec3,
    /// The haze is the district's, made thicker by mist or rain.
    pub haze: f32,
    pub zenith: Vec3,
    pub stars: f32,
    pub from_below: Vec3,
    /// The cloud cover goes from 0 to 1.
    pub overcast: f32,
    pub from_above: Vec3,
    /// The drawing origin is at this height in the world, in metres.
    pub origin_height: f32,
    pub moon: Vec3,
    /// This goes from 0 at night to 1 at Dawn's finish.
    pub daylight: f32,
    pub lamps: Vec3,
    /// At 1, the near lamps' pools are one even light, because they would pass too quickly.
    pub steady: f32,
    /// The player's car glows this brightly in its grace after a hit, from 0 to 1.
    pub grace: f32,
    pub lamp_positions: [Vec4; NEAR_LAMPS],
    /// Each lamp gives this light at the car.
    pub lamp_lights: [Vec4; NEAR_LAMPS],
}

impl Night {
    /// Returns the horizon's colour after the same curve as `tone_map` in `pixel.wgsl`.
    fn tone_mapped_horizon(&self) -> LinearRgba {
        let room = (1.0 - 0.36 * self.horizon).max(Vec3::ZERO);
        LinearRgba::from_vec4((0.97 - 0.97 * room * room * room).extend(0.0))
    }
}

#[derive(Resource)]
pub(super) struct SceneBindings {
    noise: Handle<Image>,
    letters: Handle<Image>,
    night: UniformBuffer<Night>,
    /// This is `None` until the textures have reached the GPU.
    pub group: Option<BindGroup>,
}

impl SceneBindings {
    pub fn background(&self) -> LinearRgba {
        self.night.get().tone_mapped_horizon()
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

fn extract_night(mut bindings: ResMut<SceneBindings>, night: Extract<Res<Night>>) {
    bindings.night.set(night.clone());
}

fn bind(
    mut bindings: ResMut<SceneBindings>,
    views: Res<ViewUniforms>,
    globals: Res<GlobalsBuffer>,
    images: Res<RenderAssets<GpuImage>>,
    device: Res<RenderDevice>,
    queue: Res<RenderQueue>,
    cache: Res<PipelineCache>,
) {
    bindings.night.write_buffer(&device, &queue);
    if let Some(view) = views.uniforms.binding()
        && let Some(globals) = globals.buffer.binding()
        && let Some(night) = bindings.night.binding()
        && let Some(noise) = images.get(&bindings.noise)
        && let Some(letters) = images.get(&bindings.letters)
    {
        let entries = BindGroupEntries::sequential((
            view,
            globals,
            night,
            &noise.texture_view,
            &letters.texture_view,
            &noise.sampler,
        ));
        let layout = cache.get_bind_group_layout(&layout());
        bindings.group = Some(device.create_bind_group("night", &layout, &entries));
    }
}
