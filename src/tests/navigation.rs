use bevy::input::{
    mouse::{MouseScrollUnit, MouseWheel},
    touch::TouchPhase,
};

use super::*;
use crate::{menus::Press, play::Activity};

#[test]
fn a_typed_seed_and_a_chosen_mode_are_driven_and_remembered() {
    let mut game = Game::open(|_| ());
    game.choose(&["Freeway", "Seed"]);
    game.tap(KeyCode::Backspace);
    game.tap(KeyCode::Enter);
    assert!(game.notices[0].starts_with("The seed is empty") && game.page().title == "Seed");
    for letter in ["Z", "ü", " ", "r", "!"] {
        game.send_key(
            if letter == " " { KeyCode::Space } else { KeyCode::KeyR },
            ButtonState::Pressed,
            Some(letter),
        );
    }
    game.tap(KeyCode::Backspace);
    game.tap(KeyCode::Enter);
    game.choose(&["Cruise"]);
    game.hold(KeyCode::ArrowUp);
    game.play(3.0, 30.0);
    game.end_run();
    assert_eq!(
        game.saved()[0].setup(),
        &play::new_setup(CourseId::Freeway("zü r".parse().unwrap()), Mode::Cruise)
    );

    let mut game = Game::open_in(game.home);
    assert_eq!(game.item("Drive").caption, "Cruise, Vesper  ·  zü r");
    game.choose(&["Freeway", "Seed"]);
    assert_eq!(game.page().rows[2][0].label, "zü r");
}

#[test]
fn a_rebound_key_drives_and_an_assist_is_stored_in_the_run_and_shown_beside_its_record() {
    let mut game = Game::open(|_| ());
    game.choose(&["Settings", "Keys", "Throttle"]);
    game.tap(KeyCode::KeyI);
    game.tap(KeyCode::Escape);
    game.choose(&["Driving"]);
    game.go_to("Lane magnetism");
    [KeyCode::ArrowLeft; 2].into_iter().for_each(|key| game.tap(key));

    let mut game = Game::open_in(game.home);
    game.begin(Plan::drive(setup(Mode::Endless), Vec::new()));
    game.hold(KeyCode::ArrowUp);
    game.play(1.0, 30.0);
    assert_eq!(game.state().car.speed, 0.0);
    game.hold(KeyCode::KeyI);
    game.play(5.0, 30.0);
    assert_eq!(game.state().magnetism(), 0.5);
    game.end_run();
    assert!(
        game.saved()[0].setup().terms.magnetism_percent == 50
            && run::verify(&game.saved()[0]).is_ok()
    );
    game.choose(&["Main menu", "Runs", "Records"]);
    assert_eq!(game.page().rows[0][0].label, "in the app  ·  Classic endless, magnetism 50%");
}

#[test]
fn taking_a_key_from_another_control_is_announced() {
    let mut game = Game::open(|_| ());
    game.choose(&["Settings", "Keys", "Handbrake"]);
    game.tap(KeyCode::KeyC);
    game.choose(&["Brake"]);
    game.tap(KeyCode::KeyB);
    assert_eq!(game.notices, ["Camera had that, so it has changed too"]);
}

#[test]
fn a_mouse_alone_can_spell_a_seed() {
    let mut game = Game::open(|_| ());
    for (row, column) in [(3, 0), (4, 0), (1, 3), (2, 1), (1, 3), (1, 3), (5, 1), (0, 0)] {
        game.world().write_message(Press::Click { cell: Cell { row, column }, step: 1 });
        game.frame(0.0);
    }
    assert_eq!(game.item("Seed").value, "b4");
}

#[test]
fn a_swipe_of_a_trackpad_moves_by_its_length_and_a_wheel_by_its_notches() {
    let mut game = Game::open(|_| ());
    game.choose(&["Settings", "Keys"]);
    let mut row_after = |events: usize, unit: MouseScrollUnit, y: f32| {
        for _ in 0..events {
            let (window, phase) = (Entity::PLACEHOLDER, TouchPhase::Moved);
            game.world().write_message(MouseWheel { unit, x: 0.0, y, window, phase });
            game.frame(0.0);
        }
        game.world().resource::<Menu>().focus().row
    };
    assert_eq!(row_after(50, MouseScrollUnit::Pixel, -5.0), 2);
    assert_eq!(row_after(1, MouseScrollUnit::Line, 1.0), 1);
    // X11 gives a trackpad's movement as fractions of a line.
    assert_eq!(row_after(40, MouseScrollUnit::Line, -0.08), 4);
    assert_eq!(row_after(1, MouseScrollUnit::Line, -3.0), 7);
}

#[test]
fn no_run_of_presses_breaks_a_menu() {
    use KeyCode::*;
    let mut dice = land::Seed::from_text("monkey").dice();
    let (mut game, mut seen) = (Game::open(|_| ()), std::collections::BTreeSet::new());
    for step in 0..14_000 {
        // The settings are too deep to be wandered into often, so the last presses start there.
        if step >= 12_000 && step % 40 == 0 {
            menus::show_title(game.world());
            game.frame(0.0);
            game.choose(&["Settings"]);
            game.go_to("Keys");
        }
        let key = dice.pick(&[
            Enter, Enter, Escape, ArrowDown, ArrowDown, ArrowDown, ArrowUp, ArrowLeft, ArrowRight,
            KeyR, KeyE, KeyV, KeyG,
        ]);
        game.hold(key);
        game.frame(0.2);
        game.release(key);
        if Activity::current(game.world()) == Activity::Editing {
            // The editor's keys have a test of their own, so this one goes back to the menus.
            game = Game::open_in(game.home.clone());
        }
        let menu = game.app.world().resource::<Menu>();
        let Cell { row, column } = menu.focus();
        assert!(menu.page.rows.is_empty() || column < menu.page.rows[row].len());
        assert!(
            menu.is_open()
                || !matches!(
                    game.app.world().resource::<Session>().plan.seat,
                    play::Seat::Showcase
                )
        );
        seen.insert(menu.page.title.clone());
    }
    assert!(
        ["Paused", "Settings", "Seed", "Runs", "Pad", "Night school", "Wren"]
            .iter()
            .all(|title| seen.contains(*title)),
        "{seen:?}"
    );
    assert!(game.saved().iter().all(|run| run::verify(run).is_ok()));
}
