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
    Editor,
    orbit::{FOCAL_LENGTH, SCREEN_HEIGHT},
    pick::Target,
    pointer::Pointer,
};
use crate::{
    play::{Activity, Stage},
    render::Look,
    scene::Chase,
};
use sketch::Sketch;

const LAYER: RenderLayers = RenderLayers::layer(1);

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_parts)
        .add_systems(OnEnter(Activity::Editing), borrow_camera)
        .add_systems(OnExit(Activity::Editing), return_camera)
        .add_systems(
            Update,
            (aim, draw).in_set(Stage::Present).run_if(in_state(Activity::Editing)),
        );
}

/// One mesh of the picture.
#[derive(Component, Clone, Copy, PartialEq)]
pub enum Part {
    Backdrop,
    Deck,
    Glows,
    Lights,
    Guides,
    Handles,
}

impl Part {
    const ALL: [(Part, Look); 6] = [
        (Part::Backdrop, Look::EditorGround),
        (Part::Deck, Look::EditorRoad),
        (Part::Glows, Look::EditorGlow),
        (Part::Lights, Look::EditorLine),
        (Part::Guides, Look::EditorLine),
        (Part::Handles, Look::EditorHandle),
    ];
}

fn spawn_parts(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>) {
    for (part, look) in Part::ALL {
        let mesh = Mesh3d(meshes.add(Sketch::default().into_mesh()));
        commands.spawn((part, mesh, look, LAYER, NoFrustumCulling));
    }
}

fn borrow_camera(mut commands: Commands, camera: Single<Entity, With<Chase>>) {
    commands.entity(*camera).insert(LAYER);
}

fn return_camera(mut commands: Commands, camera: Single<Entity, With<Chase>>) {
    commands.entity(*camera).insert(RenderLayers::default());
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
    editor: Res<Editor>,
    pointer: Res<Pointer>,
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

/// Builds the meshes that follow the mouse and the view, and if asked the road's too.
pub fn meshes(editor: &Editor, over: Target, with_road: bool) -> Vec<(Part, Mesh)> {
    let markers = markers::draw(editor, over);
    let mut sketches = vec![
        (Part::Backdrop, backdrop(editor)),
        (Part::Guides, markers.guides),
        (Part::Handles, markers.handles),
    ];
    if with_road {
        let road = editor.document.sliced().map(ribbon::draw).unwrap_or_default();
        sketches.extend([
            (Part::Deck, road.deck),
            (Part::Glows, road.glows),
            (Part::Lights, road.lights),
        ]);
    }
    sketches.into_iter().map(|(part, sketch)| (part, sketch.into_mesh())).collect()
}

/// The sky is the district's own.
fn backdrop(editor: &Editor) -> Sketch {
    let (orbit, light) = (&editor.orbit, &editor.document.design().district.character().light);
    let mut sketch = Sketch::default();
    sketch.screen(orbit.target.as_vec3(), editor.grid_step() as f32, [light.horizon, light.zenith]);
    sketch
}
