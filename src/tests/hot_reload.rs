//! These tests edit a copy of `assets/` while the real renderer runs.

use super::*;
use crate::{
    offscreen::{Framing, Offscreen},
    platform::assets::{AssetTexts, Checkout},
    play::{Seat, Viewpoint},
    render::embedded_shaders,
    save::Quality,
    scene::{embedded_shapes, hot_reload},
};

struct EditedGame {
    offscreen: Offscreen,
    root: tempfile::TempDir,
    originals: AssetTexts,
}

impl EditedGame {
    fn open() -> EditedGame {
        let plan = Plan { seat: Seat::Posed, ..Plan::drive(setup(Mode::Endless), Vec::new()) };
        let framing = Framing {
            size: Some(UVec2::new(160, 90)),
            quality: Some(Quality::Low),
            viewpoint: Viewpoint::Chase,
            hud: false,
        };
        let mut offscreen = Offscreen::open(plan, None, framing).unwrap();
        let root = tempfile::tempdir().unwrap();
        let originals = embedded_shaders().into_iter().chain(embedded_shapes()).collect();
        hot_reload::watch(&mut offscreen.app, &Checkout::create(root.path(), &originals));
        let mut game = EditedGame { offscreen, root, originals };
        assert_eq!(game.notices(), Vec::<String>::new());
        game
    }

    /// Runs long enough for an edit to be noticed and drawn.
    fn notices(&mut self) -> Vec<String> {
        let mut notices = Vec::new();
        for _ in 0..6 {
            self.offscreen.advance(hot_reload::POLL_INTERVAL);
            let mut messages = self.offscreen.app.world_mut().resource_mut::<Messages<Notice>>();
            notices.extend(messages.drain().map(|notice| notice.text));
        }
        notices
    }

    /// Saves the original file with one replacement, and returns the one notice that follows.
    #[track_caller]
    fn edit(&mut self, name: &str, from: &str, to: &str) -> String {
        let path = format!("assets/{name}");
        let original = &self.originals[path.as_str()];
        assert!(original.contains(from), "{name} has no {from}");
        std::fs::write(self.root.path().join(&path), original.replace(from, to)).unwrap();
        let [notice] = self.notices().try_into().expect("there is one notice");
        notice
    }

    fn restore(&mut self, name: &str) -> String {
        self.edit(name, "", "")
    }

    fn picture(&mut self) -> Vec<u8> {
        self.offscreen.photograph().unwrap().data.unwrap()
    }

    /// Checks that an edit is refused with a notice that names its cause, and changes no pixel.
    #[track_caller]
    fn assert_refused(&mut self, name: &str, from: &str, to: &str, cause: &str) {
        let before = self.picture();
        let notice = self.edit(name, from, to);
        let is_one_line = !notice.contains(['\n', '\u{fffd}']);
        assert!(notice.contains(name) && notice.contains(cause) && is_one_line, "{notice}");
        assert!(self.picture() == before, "{notice}");
    }
}

#[test]
fn an_edited_shader_shows_and_a_broken_one_keeps_the_last_that_worked() {
    let mut game = EditedGame::open();
    let original = game.picture();
    // Other shaders import this one.
    let pixel = "shaders/pixel.wgsl";
    assert_eq!(game.edit(pixel, "0.36 * colour", "0.9 * colour"), "Reloaded the shaders");
    assert!(game.picture() != original);

    let text = game.originals["assets/shaders/pixel.wgsl"].clone();
    let line = 1 + text.lines().position(|line| line.contains("0.36 * colour")).unwrap();
    game.assert_refused(pixel, "0.36 * colour", "0.36 * * ;", &format!("line {line}:"));
    game.assert_refused(pixel, "0.36 * colour", "0.36 * color", "`color`");
    game.assert_refused(pixel, "return 0.985", "return vec2(1.0) + 0.985", "line");
    let circle = "#import nightlane::night::MOON\nconst UP = MOON;\nconst HEADLIGHTS";
    game.assert_refused(pixel, "const HEADLIGHTS", circle, "circle");
    game.restore(pixel);
    assert!(game.picture() == original);

    let sky = "shaders/sky.wgsl";
    game.assert_refused(sky, "nightlane::night", "nightlane::day", "nightlane::day");
    // These two compile, but do not fit their pipeline.
    game.assert_refused(sky, "fn fragment", "fn fragments", "entry point");
    game.assert_refused(sky, "-> @location(0) vec4<f32>", "-> @location(9) vec4<f32>", "");
    game.restore(sky);
    // No look of the editor is on screen, but a mistake in one is still found.
    game.assert_refused("shaders/editor.wgsl", "let soft", "let hard", "`soft`");
}

#[test]
fn an_edited_vehicle_shows_and_a_broken_one_keeps_the_last_that_worked() {
    let mut game = EditedGame::open();
    let original = game.picture();
    let coupe = "vehicles/coupe.ron";
    assert_eq!(game.edit(coupe, "(1.74, 0.035,", "(3.0, 0.6,"), "Reloaded the vehicles");
    assert!(game.picture() != original);

    game.assert_refused(coupe, "sill: 0.30", "sill: low", "line 7, at `sill`");
    game.assert_refused(coupe, "(z: ", "// (z: ", "two `stations`");
    game.assert_refused(coupe, "radius: 0.345", "radius: NaN", "`wheels` has NaN");
    game.assert_refused(coupe, "(1.74, 0.035,", "(1.74, 0.0,", "`size` has 0.0");
    game.assert_refused(coupe, "z: -2.25", "z: -1e30", "`stations` has -1e30");
    assert_eq!(game.edit(coupe, "[-1.38, 1.36]", "[]"), "Reloaded the vehicles");
    game.restore(coupe);
    assert!(game.picture() == original);
    game.assert_refused("vehicles/police.ron", "finish: Trim", "finish: Chrome", "Chrome");
}
