//! Keeps every core of a software driver busy.
//!
//! Mesa's works through all of a pass's vertices on one core before it shades a pixel. A timestamp
//! makes it begin on what it has, so the scene's pass writes a few that nothing reads.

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

/// Each has many vertices and follows many pixels. More would cost more than they save.
const BEFORE: [Look; 4] = [Look::Traffic, Look::Asphalt, Look::Fittings, Look::Landmarks];

pub fn plugin(app: &mut App) {
    app.sub_app_mut(RenderApp).add_systems(RenderStartup, make_timestamps);
}

/// A GPU has no such resource.
#[derive(Resource)]
pub(super) struct HeadStart(QuerySet);

fn make_timestamps(
    mut commands: Commands,
    (device, adapter): (Res<RenderDevice>, Res<RenderAdapterInfo>),
) {
    let needed = Features::TIMESTAMP_QUERY | Features::TIMESTAMP_QUERY_INSIDE_PASSES;
    if adapter.device_type == DeviceType::Cpu && device.features().contains(needed) {
        let (ty, count) = (QueryType::Timestamp, BEFORE.len() as u32);
        let set = QuerySetDescriptor { label: Some("head start"), ty, count };
        commands.insert_resource(HeadStart(device.wgpu_device().create_query_set(&set)));
    }
}

impl HeadStart {
    pub(super) fn before(&self, look: Look, pass: &mut TrackedRenderPass) {
        if let Some(index) = BEFORE.iter().position(|it| *it == look) {
            pass.wgpu_pass().write_timestamp(&self.0, index as u32);
        }
    }
}
