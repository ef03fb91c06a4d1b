//! The editor's picture. It borrows the game's camera, and turns it to a layer of its own.

mod markers;
mod ribbon;
mod sketch;

use bevy::{
    camera::visibility::{NoFrustumCulling, RenderLayers},
    prelude::*,
};
use course::track::Track;

use super::{
    Editing, Editor,
    orbit::{FOCAL_LENGTH, SCREEN_HEIGHT},
    pick::Target,
    pointer::Pointer,
};
use crate::{play::Stage, render::Look, scene::Chase};
use sketch::Sketch;

const LAYER: RenderLayers = RenderLayers::layer(1);

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_parts).add_systems(
        Update,
        (turn_camera, (aim, draw).run_if(resource_exists::<Editing>)).in_set(Stage::Present),
    );
}

/// One mesh of the picture.
#[derive(Component, Clone, Copy, PartialEq)]
pub enum Part {
    Backdrop,
    Deck,
    Veils,
    Lights,
    Guides,
    Handles,
}

impl Part {
    const ALL: [(Part, Look); 6] = [
        (Part::Backdrop, Look::Backdrop),
        (Part::Deck, Look::Deck),
        (Part::Veils, Look::Veil),
        (Part::Lights, Look::Line),
        (Part::Guides, Look::Line),
        (Part::Handles, Look::Mark),
    ];
}

fn spawn_parts(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>) {
    for (part, look) in Part::ALL {
        let mesh = Mesh3d(meshes.add(Sketch::default().into_mesh()));
        commands.spawn((part, mesh, look, LAYER, NoFrustumCulling));
    }
}

fn turn_camera(
    mut commands: Commands,
    camera: Single<(Entity, Option<&RenderLayers>), With<Chase>>,
    editing: Option<Res<Editing>>,
) {
    let layers = if editing.is_some() { LAYER } else { RenderLayers::default() };
    if camera.1 != Some(&layers) {
        commands.entity(camera.0).insert(layers);
    }
}

fn aim(camera: Single<(&mut Transform, &mut Projection), With<Chase>>, editor: Res<Editor>) {
    let (mut transform, mut projection) = camera.into_inner();
    transform.translation = editor.orbit.eye().as_vec3();
    transform.rotation = editor.orbit.rotation().as_quat();
    if let Projection::Perspective(lens) = &mut *projection {
        lens.fov = 2.0 * (SCREEN_HEIGHT / 2.0 / FOCAL_LENGTH).atan() as f32;
    }
}

fn draw(
    (editor, pointer): (Res<Editor>, Res<Pointer>),
    parts: Query<(&Part, &Mesh3d)>,
    mut assets: ResMut<Assets<Mesh>>,
    mut drawn: Local<Option<Track>>,
) -> Result {
    let track = editor.document.track().ok();
    let is_new = drawn.as_ref() != track;
    *drawn = track.cloned();
    for (part, mesh) in meshes(&editor, pointer.over, is_new) {
        if let Some((_, handle)) = parts.iter().find(|(own, _)| **own == part) {
            assets.insert(&handle.0, mesh)?;
        }
    }
    Ok(())
}

/// What follows the mouse and the view, and if asked the road too.
pub fn meshes(editor: &Editor, over: Target, with_road: bool) -> Vec<(Part, Mesh)> {
    let markers = markers::draw(editor, over);
    let mut sketches = vec![
        (Part::Backdrop, backdrop(editor)),
        (Part::Guides, markers.guides),
        (Part::Handles, markers.handles),
    ];
    if with_road {
        let road = editor.document.draft().map(ribbon::draw).unwrap_or_default();
        sketches.extend([
            (Part::Deck, road.deck),
            (Part::Veils, road.veils),
            (Part::Lights, road.lights),
        ]);
    }
    sketches.into_iter().map(|(part, sketch)| (part, sketch.into_mesh())).collect()
}

/// The sky is the district's own.
fn backdrop(editor: &Editor) -> Sketch {
    let (orbit, light) = (&editor.orbit, &editor.document.design().district.character().light);
    let mut sketch = Sketch::default();
    sketch.screen(orbit.target.as_vec3(), orbit.grid_step() as f32, [light.horizon, light.zenith]);
    sketch
}
