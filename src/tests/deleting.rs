use std::fs;

use course::track::built_in;

use super::*;

#[test]
fn a_run_is_deleted_only_after_a_yes_and_the_next_best_takes_its_record() {
    let mut game = Game::open(|home| {
        for (stamp, ticks) in [("a", 900), ("b", 1200)] {
            let run = headless(setup(Mode::Endless), me(), Pilot::auto(default()), ticks);
            run.save_in(&home.join("runs"), stamp).unwrap();
        }
    });
    let [lesser, best] = game.saved().try_into().unwrap();
    game.choose(&["Runs", "Records", "in the app", "Delete"]);
    assert!(game.page().title == "Delete this run?" && game.page().note.contains("your record"));
    game.tap(KeyCode::Enter);
    game.choose(&["Delete"]);
    game.tap(KeyCode::Escape);
    assert_eq!(game.saved(), [lesser.clone(), best]);

    game.choose(&["Delete", "Delete it"]);
    let record = crate::format::points(lesser.outcome().score);
    assert_eq!((game.page().title.as_str(), &game.page().rows[0][0].value), ("Records", &record));
    assert_eq!(game.saved(), [lesser]);
}

#[test]
fn only_the_players_own_tracks_and_unreadable_files_can_be_deleted() {
    let mut game = Game::open(|home| {
        let mine = built_in()[1].to_ron().replace(&built_in()[1].name, "Mine");
        for (name, text) in [("tracks/a.ron", &*mine), ("tracks/b.ron", "("), ("runs/c.run", "?")] {
            fs::create_dir_all(home.join(name).parent().unwrap()).unwrap();
            fs::write(home.join(name), text).unwrap();
        }
    });
    game.choose(&["Circuits", &built_in()[0].name]);
    assert!(!game.page().rows.iter().any(|row| row[0].label.starts_with("Delete")));
    game.tap(KeyCode::Escape);
    game.choose(&["Mine", "Delete", "Delete it"]);
    assert_eq!(game.files("tracks"), ["b.ron"]);
    game.choose(&["b.ron", "Delete it"]);
    assert_eq!(game.page().rows.len(), 2 + built_in().len());
    game.tap(KeyCode::Escape);
    game.choose(&["Runs", "c.run", "Delete it"]);
    assert!(game.page().rows.len() == 1 && game.files("runs").is_empty());
}

#[test]
fn a_run_that_was_never_saved_does_not_come_back_once_it_is_deleted() {
    let mut game = Game::open(|home| fs::write(home.join("runs"), "").unwrap());
    game.score_for(5.0);
    game.choose(&["Main menu", "Runs", "in the app", "Delete", "Delete it"]);
    fs::remove_file(game.home.path().join("runs")).unwrap();
    game.close();
    assert!(Game::open_in(game.home.clone()).saved().is_empty());
}
