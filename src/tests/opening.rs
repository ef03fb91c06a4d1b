//! The file dialog. A stand-in answers for the system's own.

use bevy::tasks::AsyncComputeTaskPool;
use course::track::built_in;

use super::*;
use crate::platform::{File, FilePicker};

impl Game {
    /// The dialog answers with this file of the home's, or with nothing, after so long.
    fn answer_dialog(&mut self, name: Option<&str>, delay: Duration) {
        let file = name.map(|name| File::at(self.home.path().join(name)));
        self.app.insert_resource(FilePicker::new(move |_| {
            let file = file.clone();
            AsyncComputeTaskPool::get().spawn(async move {
                std::thread::sleep(delay);
                file
            })
        }));
    }

    fn until_dialog_closes(&mut self) {
        self.wait_for(|world| !world.resource::<FilePicker>().is_open());
        self.frame(0.0);
    }
}

#[test]
fn a_picked_run_is_raced_and_a_picked_track_is_driven_or_edited() {
    let mut game = Game::open(|home| {
        let ada = headless(setup(Mode::Sprint), Driver::person("Ada"), Pilot::auto(default()), 500);
        ada.save_as(&home.join("ada.run")).unwrap();
        std::fs::write(home.join("hers.ron"), built_in()[1].to_ron()).unwrap();
    });
    game.answer_dialog(Some("ada.run"), Duration::ZERO);
    game.choose(&["Runs", "Open…"]);
    game.until_dialog_closes();
    assert_eq!((game.rivals()[0].0.as_str(), game.state().terms.mode), ("Ada", Mode::Sprint));

    game.answer_dialog(Some("hers.ron"), Duration::ZERO);
    game.tap(KeyCode::Escape);
    game.command(KeyCode::KeyO);
    game.until_dialog_closes();
    assert_eq!(game.world().resource::<Session>().course.id().name(), built_in()[1].name);

    let mut game = game.edit(None, None);
    game.command(KeyCode::KeyO);
    game.tap(KeyCode::KeyF);
    game.until_dialog_closes();
    assert_eq!(game.design(), *built_in()[1]);
}

#[test]
fn a_cancel_is_silent_and_a_system_with_no_dialog_is_named() {
    let mut game = Game::open(|_| ());
    game.answer_dialog(None, Duration::from_millis(400));
    game.choose(&["Runs", "Open…"]);
    game.until_dialog_closes();
    assert!(game.notices.is_empty() && game.page().title == "Runs");

    game.app.insert_resource(FilePicker::default());
    game.choose(&["Open…"]);
    game.until_dialog_closes();
    assert!(game.notices[0].starts_with("No file dialog opened; install"));
}
