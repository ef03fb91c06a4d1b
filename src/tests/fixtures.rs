//! What each release stored must go on opening whole. These files are never made again.

use std::{fs, path::PathBuf};

use course::track::{Leg, Track};
use run::Timeline;

use super::*;
use crate::{
    format::Units,
    save::{Control, Paint},
};

pub fn fixture(name: &str) -> PathBuf {
    Path::new("tests/fixtures/0.1.0").join(name)
}

#[test]
fn runs_on_every_kind_of_course_are_proven_and_watched_to_their_ends() {
    for (name, course, ticks) in [
        ("freeway.run", "freeway:zürich", 8400),
        ("circuit.run", "circuit:fixture, width 14", 3600),
        ("track.run", "track:Café Loop", 1800),
        ("tour.run", "region:fixture", 3600),
    ] {
        let run = Run::load(&fixture(name)).unwrap();
        assert_eq!((run.setup().course.to_string().as_str(), run.outcome().ticks), (course, ticks));
        assert_eq!(run::verify(&run), Ok(()), "{name}");

        let (metres, mut timeline) = (run.outcome().metres, Timeline::new(run).unwrap());
        let mut sim =
            Simulation::new(Arc::new(Course::new(timeline.setup().course)), timeline.setup().terms);
        timeline.seek(sim.world_mut(), ticks);
        assert!(metres > 300.0 && (sim.state().furthest - metres).abs() < 6.0, "{name}");
    }
}

#[test]
fn a_track_opens_with_every_field_and_is_the_one_inside_its_run() {
    let track = Track::load(&fixture("track.ron")).unwrap();
    let point = track.points[3];
    assert_eq!(
        (track.name.as_str(), track.scenery, track.laps, track.start),
        ("Café Loop", 7, 2, 1)
    );
    assert_eq!((point.at.y, point.width, point.bank, point.then), (4.5, 15.0, 6.0, Leg::Tunnel));
    assert_eq!(Run::load(&fixture("track.run")).unwrap().setup().course, CourseId::Track(track));
}

#[test]
fn settings_open_with_no_complaint() {
    let game = Game::open(|home| {
        _ = fs::copy(fixture("settings.ron"), home.join("settings.ron")).unwrap()
    });
    let settings = game.app.world().resource::<Settings>();
    assert_eq!(
        (&game.notices[..], settings.driver(), settings.paint, settings.units),
        (&[][..], Driver::person("Zoë"), Paint::Jade, Units::Mph)
    );
    assert!(settings.controls.has_key(Control::Brake, KeyCode::KeyJ));
    assert!(settings.controls.has_key(Control::Boost, KeyCode::ShiftLeft));
    assert_eq!((settings.car, settings.classic), (sim::CarModel::Vesper, false));
    assert_eq!(<[u8; 5]>::from(settings.recipe()), [10, 14, 120, 40, 20]);
}

#[test]
fn a_regions_config_and_its_metadata_make_the_places_that_they_made() {
    let stored: serde_json::Value =
        serde_json::from_slice(&fs::read(fixture("metadata.json")).unwrap()).unwrap();
    for name in ["region.ron", "metadata.json"] {
        let region = region::Region::new(&region::Config::load(&fixture(name)).unwrap()).unwrap();
        let names: Vec<&str> = region.places().iter().map(|place| place.name.as_str()).collect();
        let before: Vec<&str> = stored["places"]
            .as_array()
            .unwrap()
            .iter()
            .map(|place| place["name"].as_str().unwrap())
            .collect();
        assert!(names.len() > 3 && names == before, "{name}");
    }
}

#[test]
fn the_editors_unsaved_draft_is_recovered() {
    let mut game = Game::open(|home| {
        fs::create_dir(home.join("recovery")).unwrap();
        fs::copy(fixture("draft.ron"), home.join("recovery/draft.ron")).unwrap();
    })
    .edit(None, None);
    game.tap(KeyCode::Enter);
    let design = game.design();
    assert_eq!(
        (design.name.as_str(), design.points.len(), design.points[1].then),
        ("Half done", 2, Leg::Tunnel)
    );
}

#[test]
fn drives_that_were_cut_short_are_recovered_from_their_folder_once_its_game_is_gone() {
    let home = Arc::new(tempfile::tempdir().unwrap());
    let folder = home.path().join("recovery/drive-a1B2c3");
    fs::create_dir_all(&folder).unwrap();
    fs::copy(fixture("track.run"), folder.join("0.run")).unwrap();
    fs::copy(fixture("freeway.run"), folder.join("1.run")).unwrap();
    let lock = fs::File::create(folder.join("lock")).unwrap();
    lock.lock().unwrap();
    assert!(Game::open_in(home.clone()).saved().is_empty());

    lock.unlock().unwrap();
    let game = Game::open_in(home);
    let drives = ["track.run", "freeway.run"].map(|name| Run::load(&fixture(name)).unwrap());
    assert!(game.saved() == drives && game.files("recovery").is_empty());
}
