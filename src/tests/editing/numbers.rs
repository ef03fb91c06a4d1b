//! Stepping and typing a point's numbers, in the player's units.

use super::*;
use crate::format::Units;

impl Game {
    fn scroll(&mut self, unit: MouseScrollUnit, y: f32) {
        let wheel = MouseWheel { unit, x: 0.0, y, window: WINDOW, phase: TouchPhase::Moved };
        self.world().write_message(WindowEvent::from(wheel));
        self.frame(0.0);
    }
}

#[test]
fn with_mph_lengths_are_shown_stepped_typed_and_snapped_in_feet() {
    let mut game = Game::editing(Some(ring(6, 200.0)));
    game.world().resource_mut::<Settings>().units = Units::Mph;
    game.tap(KeyCode::Tab);
    (0..10).for_each(|_| game.tap(KeyCode::KeyH));
    assert_eq!(game.design().points[0].at.y, 3.05);

    editor::Action::Type(editor::Parameter::Width).perform(game.world());
    game.enter("500");
    assert!(game.question().is_some() && editor::panel_words(game.editor()).contains("from 19.7"));
    (0..3).for_each(|_| game.tap(KeyCode::Backspace));
    game.enter("50");
    assert_eq!(game.design().points[0].width, 15.24);

    let words = editor::panel_words(game.editor());
    for wanted in ["|10 ft|", "|50 ft|", "|0.77 mi|", "|Snap 100 ft|"] {
        assert!(words.contains(wanted), "{wanted} is not in {words}");
    }
    assert!(!words.contains(" m|") && !words.contains(" km|"), "{words}");
    game.click(ground(0.0, 330.0));
    assert!(game.design().points.iter().any(|point| point.at.z == 335.28 && point.at.x == 0.0));
}

#[test]
fn a_swipe_of_a_trackpad_turns_a_dial_by_its_length_and_not_by_its_events() {
    let mut game = Game::editing(Some(ring(6, 200.0)));
    let action = Some(editor::Action::Type(editor::Parameter::Laps));
    let cover = editor::Cover { area: Rect::new(0.0, 0.0, 100.0, 100.0), action };
    game.world().resource_mut::<editor::Viewport>().covers.push(cover);
    game.move_mouse(Vec2::splat(50.0));
    let before = game.design().laps;
    (0..50).for_each(|_| game.scroll(MouseScrollUnit::Pixel, 5.0));
    assert_eq!(game.design().laps, before + 2);
    game.scroll(MouseScrollUnit::Line, -1.0);
    assert_eq!(game.design().laps, before + 1);
}
