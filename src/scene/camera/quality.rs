//! This module finds out what the graphics adapter can do, and sets the camera up for a quality.

use bevy::{
    camera::Hdr,
    post_process::bloom::{Bloom, BloomPrefilter},
    prelude::*,
    render::renderer::RenderAdapter,
};
use wgpu::{DeviceType, TextureFormat, TextureUsages};

use super::Chase;
use crate::{
    play::Stage,
    save::{Quality, Settings},
};

pub fn plugin(app: &mut App) {
    app.init_resource::<ForcedQuality>().add_systems(PreStartup, examine_adapter).add_systems(
        Update,
        apply_quality.run_if(resource_changed::<Settings>).in_set(Stage::Frame),
    );
}

/// The command line asked for this quality, which overrides the settings.
#[derive(Resource, Default)]
pub struct ForcedQuality(pub Option<Quality>);

/// This resource holds what is known about the graphics adapter.
#[derive(Resource, Clone, Copy)]
pub struct Graphics {
    pub forced: Option<Quality>,
    /// This quality suits the adapter. It applies when nothing else is chosen.
    pub suited: Quality,
    /// The adapter can draw to textures of floats, as High does. WebGL2 does not promise that.
    pub has_float_targets: bool,
    /// The adapter draws with the CPU.
    pub software: bool,
}

impl Graphics {
    pub fn quality(&self, settings: &Settings) -> Quality {
        match self.forced.or(settings.quality).unwrap_or(self.suited) {
            Quality::High if !self.has_float_targets => Quality::Medium,
            quality => quality,
        }
    }
}

fn examine_adapter(
    mut commands: Commands,
    adapter: Res<RenderAdapter>,
    forced: Res<ForcedQuality>,
) {
    let kind = adapter.get_info().device_type;
    let [scene, bloom] = [TextureFormat::Rgba16Float, TextureFormat::Rg11b10Ufloat]
        .map(|format| adapter.get_texture_format_features(format));
    let usages = scene.allowed_usages & bloom.allowed_usages;
    commands.insert_resource(Graphics {
        forced: forced.0,
        suited: match kind {
            DeviceType::Cpu => Quality::Low,
            DeviceType::DiscreteGpu => Quality::High,
            _ => Quality::Medium,
        },
        has_float_targets: usages.contains(TextureUsages::RENDER_ATTACHMENT)
            && scene.flags.sample_count_supported(Msaa::Sample4.samples()),
        software: kind == DeviceType::Cpu,
    });
}

fn apply_quality(
    mut commands: Commands,
    camera: Single<Entity, With<Chase>>,
    graphics: Res<Graphics>,
    settings: Res<Settings>,
) {
    let (mut camera, quality) = (commands.entity(*camera), graphics.quality(&settings));
    camera.insert(if quality == Quality::Low { Msaa::Off } else { Msaa::Sample4 });
    if quality == Quality::High {
        camera.insert((
            Hdr,
            Bloom {
                intensity: 0.3,
                prefilter: BloomPrefilter { threshold: 0.45, threshold_softness: 0.5 },
                ..Bloom::OLD_SCHOOL
            },
        ));
    } else {
        camera.remove::<(Hdr, Bloom)>();
    }
}
