//! This module keeps every core of a software driver busy.
//!
//! Mesa's software driver processes all of a pass's vertices on one core before it shades a pixel.
//! A timestamp makes it start to shade what it has. So the scene's pass writes a few timestamps,
//! which nothing reads.

use bevy::{
    prelude::*,
    render::{
        RenderApp, RenderStartup,
        render_phase::TrackedRenderPass,
        renderer::{RenderAdapterInfo, RenderDevice},
    },
};
use wgpu::{DeviceType, Features, QuerySet, QuerySetDescriptor, QueryType};

use super::Look;

/// The driver is flushed before these looks. Each has many vertices, and comes after looks that
/// cover many pixels. More flushes would cost more than they save.
const BEFORE: [Look; 4] = [Look::Traffic, Look::Asphalt, Look::Fittings, Look::Landmarks];

pub fn plugin(app: &mut App) {
    app.sub_app_mut(RenderApp).add_systems(RenderStartup, make_timestamps);
}

/// This resource exists only with a software driver.
#[derive(Resource)]
pub(super) struct SoftwareFlush(QuerySet);

fn make_timestamps(
    mut commands: Commands,
    device: Res<RenderDevice>,
    adapter: Res<RenderAdapterInfo>,
) {
    let needed = Features::TIMESTAMP_QUERY | Features::TIMESTAMP_QUERY_INSIDE_PASSES;
    if adapter.device_type == DeviceType::Cpu && device.features().contains(needed) {
        let set = QuerySetDescriptor {
            label: Some("software flush"),
            ty: QueryType::Timestamp,
            count: BEFORE.len() as u32,
        };
        commands.insert_resource(SoftwareFlush(device.wgpu_device().create_query_set(&set)));
    }
}

impl SoftwareFlush {
    pub(super) fn before(&self, look: Look, pass: &mut TrackedRenderPass) {
        if let Some(index) = BEFORE.iter().position(|it| *it == look) {
            pass.wgpu_pass().write_timestamp(&self.0, index as u32);
        }
    }
}
