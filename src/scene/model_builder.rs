//! Models are built in the background, and attached to their entities when they are done.

use std::{collections::HashMap, sync::Arc};

use bevy::{camera::visibility::NoAutoAabb, ecs::system::SystemParam, math::DVec3, prelude::*};
use course::{
    Course, PieceId,
    mesh::{Layer, Tile},
};
use sim::ActiveCourse;

use super::model::RenderModel;
use crate::{
    platform::Job,
    play::{Anchor, Phase, SessionStarted, Stage, ViewReady},
    render::{LodBundle, LodMesh, Look},
};

pub fn plugin(app: &mut App) {
    app.init_resource::<CourseModels>()
        .add_observer(|_: On<SessionStarted>, mut ready: ResMut<ViewReady>| ready.0 = false)
        .add_observer(spawn_parts)
        .add_systems(
            Update,
            (upload_finished, show_uploaded, report_readiness)
                .chain()
                .after(Stage::Frame)
                .before(Stage::Present),
        );
}

/// A key says which part of its course a model shows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ModelKey {
    Piece(PieceId),
    Tile(Layer, Tile),
}

/// This resource holds all that the scene keeps for one course. It is emptied when the course
/// changes.
#[derive(Resource, Default)]
struct CourseModels {
    course: Option<Arc<Course>>,
    /// These models are seen from the start line. They are kept so that a restart waits for none.
    at_start: HashMap<ModelKey, BuiltModel>,
    tiles: TileEntities,
}

/// This map holds the entity of each tile that is streamed in, by the tile's key.
pub type TileEntities = HashMap<ModelKey, Entity>;

#[derive(SystemParam)]
pub struct ModelBuilder<'w, 's> {
    commands: Commands<'w, 's>,
    course: Res<'w, ActiveCourse>,
    models: ResMut<'w, CourseModels>,
}

impl ModelBuilder<'_, '_> {
    /// Gives an entity its model: at once if the model is kept, and otherwise when it is built.
    pub fn attach(
        &mut self,
        entity: &mut EntityCommands,
        key: ModelKey,
        build: impl FnOnce(&Course) -> RenderModel + Send + 'static,
    ) {
        if let Some(model) = self.current().at_start.get(&key) {
            entity.insert(model.clone());
        } else {
            let course = self.course.0.clone();
            let job = Job::start(async move { build(&course) });
            entity.insert(PendingModel { key, job, built: None });
        }
    }

    pub fn has_kept(&mut self, key: ModelKey) -> bool {
        self.current().at_start.contains_key(&key)
    }

    pub fn tiles(&mut self) -> &mut TileEntities {
        &mut self.current().tiles
    }

    /// Returns what is kept for the active course, after it has dropped anything from another one.
    fn current(&mut self) -> &mut CourseModels {
        let active = &self.course.0;
        if !self.models.course.as_ref().is_some_and(|kept| Arc::ptr_eq(kept, active)) {
            for tile in self.models.tiles.values() {
                self.commands.entity(*tile).despawn();
            }
            *self.models = CourseModels { course: Some(active.clone()), ..default() };
        }
        &mut self.models
    }
}

/// This entity's model is being built. Despawning the entity cancels the work.
#[derive(Component)]
pub struct PendingModel {
    key: ModelKey,
    job: Job<RenderModel>,
    /// The model waits here from its upload until it is shown.
    built: Option<BuiltModel>,
}

/// This model has reached the renderer. Its parts become the entity's children.
#[derive(Component, Clone)]
struct BuiltModel {
    anchor: DVec3,
    parts: Vec<(Look, LodBundle)>,
}

/// Each model is uploaded as soon as it is built, so that no one frame has a whole view to upload.
fn upload_finished(mut pending: Query<&mut PendingModel>, mut meshes: ResMut<Assets<Mesh>>) {
    for mut pending in &mut pending {
        if let Some(RenderModel { anchor, parts }) = pending.job.take() {
            let add = |(look, graded): (Look, LodMesh)| (look, graded.add_to(&mut meshes));
            pending.built =
                Some(BuiltModel { anchor, parts: parts.into_iter().map(add).collect() });
        }
    }
}

fn show_uploaded(
    mut commands: Commands,
    mut pending: Query<(Entity, &mut PendingModel)>,
    mut models: ResMut<CourseModels>,
    phase: Res<State<Phase>>,
    state: Res<sim::State>,
) {
    // The first view is shown all at once. That saves drawing half of it behind the loading screen,
    // and spawns its entities in the same order every time. Sprites at the same depth are blended
    // in that order.
    if *phase.get() == Phase::Loading && pending.iter().any(|(_, it)| it.built.is_none()) {
        return;
    }
    for (entity, mut pending) in &mut pending {
        if let Some(model) = pending.built.take() {
            if state.tick == 0 {
                models.at_start.insert(pending.key, model.clone());
            }
            commands.entity(entity).remove::<PendingModel>().insert(model);
        }
    }
}

fn spawn_parts(
    add: On<Add, BuiltModel>,
    mut commands: Commands,
    models: Query<&BuiltModel>,
) -> Result {
    let BuiltModel { anchor, parts } = models.get(add.entity)?;
    commands.entity(add.entity).insert(Anchor(*anchor));
    for part in parts {
        commands.spawn((part.clone(), NoAutoAabb, ChildOf(add.entity)));
    }
    Ok(())
}

fn report_readiness(building: Query<(), With<PendingModel>>, mut ready: ResMut<ViewReady>) {
    ready.0 = building.is_empty();
}
