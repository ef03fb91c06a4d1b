//! Models built off the main thread, and hung on their entity when they are done.

use std::{collections::HashMap, sync::Arc};

use bevy::{
    camera::visibility::NoAutoAabb,
    ecs::system::SystemParam,
    math::DVec3,
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
};
use course::{
    Course, PieceId,
    mesh::{Layer, Tile},
};
use sim::ActiveCourse;

use super::dressing::Dressing;
use crate::{
    play::{Anchor, Phase, SessionStarted, Stage, ViewReady},
    render::{Detailed, Graded, Look},
};

pub fn plugin(app: &mut App) {
    app.init_resource::<AtStart>()
        .add_observer(|_: On<SessionStarted>, mut ready: ResMut<ViewReady>| ready.0 = false)
        .add_observer(hang)
        .add_systems(
            Update,
            (collect_finished, report_readiness).chain().after(Stage::Frame).before(Stage::Present),
        );
}

/// What a model shows of its course.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Site {
    Piece(PieceId),
    Tile(Layer, Tile),
}

/// The models that are seen from the start line, which are kept so that a restart waits for none.
#[derive(Resource, Default)]
struct AtStart {
    course: Option<Arc<Course>>,
    models: HashMap<Site, Built>,
}

#[derive(SystemParam)]
pub struct Builder<'w> {
    course: Res<'w, ActiveCourse>,
    at_start: ResMut<'w, AtStart>,
}

impl Builder<'_> {
    /// Gives an entity the model of a site, at once if it is kept and otherwise when it is built.
    pub fn dress(
        &mut self,
        entity: &mut EntityCommands,
        site: Site,
        build: impl FnOnce(&Course) -> Dressing + Send + 'static,
    ) {
        let course = self.course.0.clone();
        if !self.is_for_this_course() {
            *self.at_start = AtStart { course: Some(course.clone()), ..default() };
        }
        if let Some(model) = self.at_start.models.get(&site) {
            entity.insert(model.clone());
        } else {
            let task = AsyncComputeTaskPool::get().spawn(async move { build(&course) });
            entity.insert(Building { site, task });
        }
    }

    pub fn has_kept(&self, site: Site) -> bool {
        self.is_for_this_course() && self.at_start.models.contains_key(&site)
    }

    fn is_for_this_course(&self) -> bool {
        self.at_start.course.as_ref().is_some_and(|course| Arc::ptr_eq(course, &self.course.0))
    }
}

/// Despawning its entity cancels the work.
#[derive(Component)]
pub struct Building {
    site: Site,
    task: Task<Dressing>,
}

/// A model that has reached the renderer. Its parts become its entity's children.
#[derive(Component, Clone)]
struct Built {
    anchor: DVec3,
    parts: Vec<(Look, Detailed)>,
}

fn collect_finished(
    mut commands: Commands,
    mut unbuilt: Query<(Entity, &mut Building)>,
    (mut meshes, mut at_start): (ResMut<Assets<Mesh>>, ResMut<AtStart>),
    (phase, state): (Res<State<Phase>>, Res<sim::State>),
) {
    // Taking a first view all at once saves drawing half of it behind the veil, and puts its
    // entities in the same order every time. Sprites that tie in depth are blended in that order.
    if *phase.get() == Phase::Loading && !unbuilt.iter().all(|(_, it)| it.task.is_finished()) {
        return;
    }
    for (entity, mut building) in &mut unbuilt {
        if let Some(Dressing { anchor, parts }) = check_ready(&mut building.task) {
            let add = |(look, graded): (Look, Graded)| (look, graded.add_to(&mut meshes));
            let model = Built { anchor, parts: parts.into_iter().map(add).collect() };
            if state.tick == 0 {
                at_start.models.insert(building.site, model.clone());
            }
            commands.entity(entity).remove::<Building>().insert(model);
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
