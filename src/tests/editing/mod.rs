//! A mouse and keys for the editor's tests.

mod benchmark;
mod drawing;
mod keeping;
mod numbers;

use std::{f64::consts::TAU, fs, path::PathBuf, time::Instant};

use bevy::{
    input::{
        mouse::{MouseButtonInput, MouseScrollUnit, MouseWheel},
        touch::TouchPhase,
    },
    math::DVec3,
    window::{CursorMoved, FileDragAndDrop, WindowEvent},
};
use course::track::{Design, Flaw, Leg, Point, Recipe, Track, built_in, circuit};
use road::Kind;

use super::*;
use crate::{
    editor::{self, Editor},
    menus::TEST_DRIVE,
    platform::File,
    play::Activity,
};

const WINDOW: Entity = Entity::PLACEHOLDER;
const MIDDLE: Vec2 = Vec2::new(640.0, 360.0);

fn ground(x: f64, z: f64) -> DVec3 {
    DVec3::new(x, 0.0, z)
}

fn ring(count: u32, radius: f64) -> Track {
    let point = |number: u32| {
        let (sin, cos) = (TAU * f64::from(number) / f64::from(count)).sin_cos();
        Point::new(ground(cos, sin) * radius)
    };
    Track::new(Design::new("Ring", (0..count).map(point).collect())).unwrap()
}

impl Game {
    fn editing(track: Option<Track>) -> Game {
        Game::open(|_| ()).edit(track, None)
    }

    pub(super) fn edit(mut self, track: Option<Track>, file: Option<PathBuf>) -> Game {
        editor::open(self.world(), track, file.map(File::at));
        self.frame(0.0);
        self
    }

    fn editor(&self) -> &Editor {
        self.app.world().resource()
    }

    pub(super) fn design(&self) -> Design {
        self.editor().document.design().clone()
    }

    fn is_editing(&self) -> bool {
        Activity::current(self.app.world()) == Activity::Editing
    }

    fn question(&self) -> Option<&'static str> {
        Some(self.editor().dialog.as_ref()?.words(self.editor()).0)
    }

    fn pixel(&self, at: DVec3) -> Vec2 {
        self.editor().orbit.projector()(at).unwrap().as_vec2() + MIDDLE
    }

    fn point_pixel(&self, point: usize) -> Vec2 {
        self.pixel(self.design().points[point].at)
    }

    fn move_mouse(&mut self, position: Vec2) {
        let moved = CursorMoved { window: WINDOW, position, delta: None };
        self.world().write_message(WindowEvent::from(moved));
    }

    fn mouse(&mut self, button: MouseButton, state: ButtonState) {
        let input = MouseButtonInput { button, state, window: WINDOW };
        self.world().write_message(WindowEvent::from(input));
    }

    /// With no frame between, as on a slow machine.
    fn click_all(&mut self, pixels: &[Vec2]) {
        for pixel in pixels {
            self.move_mouse(*pixel);
            self.mouse(MouseButton::Left, ButtonState::Pressed);
            self.mouse(MouseButton::Left, ButtonState::Released);
        }
        self.frame(0.0);
    }

    fn click(&mut self, at: DVec3) {
        self.click_all(&[self.pixel(at)]);
    }

    fn pull(&mut self, button: MouseButton, from: Vec2, to: Vec2) {
        self.move_mouse(from);
        self.mouse(button, ButtonState::Pressed);
        for step in 1..=5 {
            self.move_mouse(from.lerp(to, step as f32 / 5.0));
            self.frame(0.0);
        }
    }

    fn drag(&mut self, button: MouseButton, from: Vec2, to: Vec2) {
        self.pull(button, from, to);
        self.mouse(button, ButtonState::Released);
        self.frame(0.0);
    }

    fn enter(&mut self, text: &str) {
        self.send_key(KeyCode::KeyA, ButtonState::Pressed, Some(text));
        self.release(KeyCode::KeyA);
        self.tap(KeyCode::Enter);
    }

    fn drop_file(&mut self, path_buf: PathBuf) {
        self.world().write_message(FileDragAndDrop::DroppedFile { window: WINDOW, path_buf });
        self.frame(0.0);
    }

    fn saved_track(&self, name: &str) -> Track {
        Track::load(&self.home.path().join("tracks").join(name)).unwrap()
    }

    fn was_told(&self, words: &str) -> bool {
        self.notices.iter().any(|notice| notice.contains(words))
    }
}
