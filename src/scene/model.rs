//! Models built off the main thread, and hung on their entity when they are done.

use bevy::{
    camera::{primitives::Aabb, visibility::NoAutoAabb},
    math::DVec3,
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
};
use course::mesh::{Glow, Model, Surface};

use crate::{
    play::{Anchor, Began, Phase, Stage, ViewReady},
    render::{Levels, Look, graded},
};

pub fn plugin(app: &mut App) {
    app.add_observer(|_: On<Began>, mut ready: ResMut<ViewReady>| ready.0 = false)
        .add_observer(hang)
        .add_systems(
            Update,
            (collect_finished, report_readiness).chain().after(Stage::Frame).before(Stage::Present),
        );
}

/// A model in the renderer's form.
pub struct Dressing {
    anchor: DVec3,
    parts: Vec<(Look, (Mesh, Levels), Aabb)>,
}

impl Dressing {
    pub fn new(model: &Model) -> Dressing {
        let anchor = model.meshes.first().map_or(DVec3::ZERO, |(_, mesh)| mesh.anchor);
        let mut dressing = Dressing { anchor, parts: Vec::new() };
        for (surface, mesh) in &model.meshes {
            // Ground blends toward its parent, and blades turn.
            let margin =
                if matches!(surface, Surface::Terrain | Surface::Landmarks) { 30.0 } else { 0.0 };
            dressing.add(Look::of(*surface, mesh), mesh, margin);
        }
        let [mut halos, mut streaks] = [(); 2].map(|()| road::Mesh::near(anchor));
        for glow in &model.glows {
            add_sprite(&mut halos, glow, Vec3::ZERO);
            if glow.foot.is_some() {
                add_sprite(&mut streaks, glow, Vec3::ZERO);
            }
        }
        // Sprites grow from their points in the shader.
        let far = model.meshes.iter().any(|(surface, _)| *surface == Surface::Landmarks);
        dressing.add(if far { Look::Beacon } else { Look::Halo }, &halos, 12.0);
        dressing.add(Look::Streak, &streaks, 40.0);
        dressing
    }

    /// Adds a mesh with the same anchor, which may draw `margin` metres beyond its vertices.
    pub fn add(&mut self, look: Look, mesh: &road::Mesh, margin: f32) {
        if let Some(mut bounds) =
            Aabb::enclosing(mesh.vertices.iter().map(|vertex| vertex.position))
        {
            bounds.half_extents += margin;
            self.parts.push((look, graded(look, mesh), bounds));
        }
    }
}

/// Adds a glow as `glow.wgsl` reads it. `facing` is zero for a light that is seen from all round.
pub fn add_sprite(mesh: &mut road::Mesh, glow: &Glow, facing: Vec3) {
    let drop = glow.foot.map_or(DVec3::NEG_Y, |foot| foot - glow.position);
    let finish = glow.colour.extend(0.0).to_array();
    let [a, b, c, d] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|[x, y]| {
        let index = mesh.vertex(glow.position, drop, [x, y, glow.radius as f32, 0.0], finish);
        mesh.vertices[index as usize].light = facing.extend(0.0).to_array();
        index
    });
    mesh.indices.extend([a, b, c, a, c, d]);
}

/// Despawning its entity cancels the work.
#[derive(Component)]
pub struct Building(Task<Dressing>);

impl Building {
    pub fn start(build: impl FnOnce() -> Dressing + Send + 'static) -> Building {
        Building(AsyncComputeTaskPool::get().spawn(async move { build() }))
    }
}

/// A model that has reached the renderer. Its parts become its entity's children.
#[derive(Component, Clone)]
pub struct Built {
    anchor: DVec3,
    parts: Vec<(Look, Mesh3d, Levels, Aabb)>,
}

fn collect_finished(
    mut commands: Commands,
    mut building: Query<(Entity, &mut Building)>,
    mut meshes: ResMut<Assets<Mesh>>,
    phase: Res<State<Phase>>,
) {
    // Taking a first view all at once saves drawing half of it behind the veil, and puts its
    // entities in the same order every time. Sprites that tie in depth are blended in that order.
    if *phase.get() == Phase::Loading && !building.iter().all(|(_, task)| task.0.is_finished()) {
        return;
    }
    for (entity, mut task) in &mut building {
        if let Some(Dressing { anchor, parts }) = check_ready(&mut task.0) {
            let add =
                |(look, (mesh, levels), bounds)| (look, Mesh3d(meshes.add(mesh)), levels, bounds);
            let parts = parts.into_iter().map(add).collect();
            commands.entity(entity).remove::<Building>().insert(Built { anchor, parts });
        }
    }
}

fn hang(add: On<Add, Built>, mut commands: Commands, models: Query<&Built>) -> Result {
    let Built { anchor, parts } = models.get(add.entity)?;
    commands.entity(add.entity).insert(Anchor(*anchor));
    for part in parts {
        commands.spawn((part.clone(), NoAutoAabb, ChildOf(add.entity)));
    }
    Ok(())
}

fn report_readiness(building: Query<(), With<Building>>, mut ready: ResMut<ViewReady>) {
    ready.0 = building.is_empty();
}
