//! The exported files, and how they replace an earlier export.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    num::NonZero,
    path::Path,
};

use nightlane_region::{Config, Error, FILES, export, export_on};
use serde_json::Value;

use crate::{lattice, pixels, varied};

fn small(seed: u64) -> Config {
    Config { size: 65, extent_m: 2500.0, ..Config::new(seed, "small") }
}

/// Returns each entry of a folder, with its bytes if it is a file.
fn contents(dir: &Path) -> BTreeMap<String, Option<Vec<u8>>> {
    let entries = fs::read_dir(dir).unwrap().map(Result::unwrap);
    entries.map(|it| (it.file_name().into_string().unwrap(), fs::read(it.path()).ok())).collect()
}

#[test]
fn the_files_agree_with_each_other_and_with_the_region() {
    let configs =
        [(Config::new(1, ""), 505), (Config::new(2, ""), 300), (varied(1), 257), (varied(2), 127)];
    for (config, side) in configs {
        let (dir, config) = (tempfile::tempdir().unwrap(), Config { size: side as u32, ..config });
        let (dir, region) = (dir.path(), export(&config, dir.path(), |_| {}).unwrap());
        assert!(contents(dir).keys().eq(BTreeSet::from(FILES)));
        let metadata: Value =
            serde_json::from_slice(&fs::read(dir.join("metadata.json")).unwrap()).unwrap();
        let number = |pointer: &str| metadata.pointer(pointer).and_then(Value::as_f64).unwrap();

        let (png, raw) =
            (pixels(dir, "heightmap.png"), fs::read(dir.join("heightmap.r16")).unwrap());
        let values: Vec<u16> =
            raw.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair)).collect();
        assert!(
            png.as_chunks()
                .0
                .iter()
                .map(|&pair| u16::from_be_bytes(pair))
                .eq(values.iter().copied())
        );
        assert!(values.len() == side * side && values.contains(&0) && values.contains(&u16::MAX));
        // Unreal reads 128 steps as one centimetre, at a scale of 1.
        let (scale, base) =
            (number("/import/unreal/scale/z"), number("/import/unreal/location_cm/z"));
        let height = |i: usize| ((f64::from(values[i]) - 32768.0) / 128.0 * scale + base) / 100.0;

        let mut masks = BTreeMap::new();
        for (name, legend) in metadata["masks"].as_object().unwrap() {
            let mask = pixels(dir, name);
            let used: BTreeSet<u8> = mask.iter().copied().collect();
            let explained = used.iter().all(|value| legend.get(value.to_string()).is_some());
            assert!(explained || name == "foliage_mask.png", "{name}: {used:?}");
            assert!(used.len() > 1 || config.seed > 2, "{name} is blank");
            masks.insert(name.trim_start_matches("navigation_").split('_').next().unwrap(), mask);
        }
        assert_eq!(masks.len(), 12);

        for (i, place) in lattice(region.config(), side).enumerate() {
            let (spot, is) = (region.spot(place), |mask: &str| masks[mask][i] == 255);
            assert!((height(i) - spot.height).abs() < 0.02, "{} and {spot:?}", height(i));
            assert_eq!((is("roads"), is("water")), (spot.road.is_some(), spot.water.is_some()));
            let meaning = &metadata["masks"]["level_mask.png"][masks["level"][i].to_string()];
            assert!(meaning.as_str().unwrap().starts_with(&format!("level {}:", spot.level)));
            assert!(!(is("walkable") && (is("water") || is("cliffs") || !spot.playable)));
            assert!(!is("swimable") || is("water"));
            assert!(!(is("flyable") && spot.visual_only));
            assert!(!(is("walkable") || is("swimable")) || (is("flyable") && !is("blocking")));
            assert!(masks["foliage"][i] == 0 || !(is("water") || is("cliffs")));
            let expected = match (is("walkable"), is("swimable"), is("flyable")) {
                (true, ..) => (255, 0),
                (_, true, _) => (200, 0),
                (.., true) => (150, 128),
                _ => (0, 255),
            };
            assert_eq!((masks["combined"][i], masks["collision"][i]), expected);
            if (1..side - 1).contains(&(i % side)) && (1..side - 1).contains(&(i / side)) {
                let rise =
                    (height(i + 1) - height(i - 1)).hypot(height(i + side) - height(i - side));
                let slope = rise / (2.0 * number("/heightmap/metres_per_sample"));
                assert!((slope - 1.0).abs() < 0.01 || is("cliffs") == (slope > 1.0), "{slope}");
            }
        }
    }
}

#[test]
fn the_metadata_makes_the_same_bytes_again_on_any_number_of_threads() {
    let [first, second] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let config = Config { size: 129, seed: u64::MAX - 1, ..varied(3) };
    let mut shares = Vec::new();
    export_on(NonZero::new(5).unwrap(), &config, first.path(), |share| shares.push(share)).unwrap();
    assert!(shares.len() > 20 && shares.is_sorted() && shares.ends_with(&[1.0]));
    let again = Config::load(&first.path().join("metadata.json")).unwrap();
    export_on(NonZero::<usize>::MIN, &again, second.path(), |_| {}).unwrap();
    assert!(contents(first.path()) == contents(second.path()));
}

#[test]
fn an_export_replaces_its_own_files_and_no_others() {
    let dir = tempfile::tempdir().unwrap();
    let dir = dir.path();
    fs::write(dir.join("heightmap.png"), "mine").unwrap();
    assert!(matches!(export(&small(1), dir, |_| {}), Err(Error::Foreign(_))));
    assert_eq!(contents(dir), [("heightmap.png".into(), Some(b"mine".to_vec()))].into());

    fs::rename(dir.join("heightmap.png"), dir.join("notes.txt")).unwrap();
    export(&small(1), dir, |_| {}).unwrap();
    let before = contents(dir);
    export(&small(2), dir, |_| {}).unwrap();
    let after = contents(dir);
    assert!(before.keys().eq(after.keys()) && before["notes.txt"] == after["notes.txt"]);
    assert!(before["heightmap.r16"] != after["heightmap.r16"]);
    assert!(matches!(export(&small(1), &dir.join("notes.txt"), |_| {}), Err(Error::Write { .. })));
}

#[test]
fn a_failed_export_leaves_the_earlier_one_whole() {
    let dir = tempfile::tempdir().unwrap();
    let dir = dir.path();
    export(&small(1), dir, |_| {}).unwrap();
    let before = contents(dir);
    // Losing one of the last files makes the export fail after most files have been swapped.
    let result = export(&small(2), dir, |_| {
        assert!(FILES.iter().all(|&name| fs::read(dir.join(name)).ok() == before[name]));
        let _ = fs::remove_file(dir.join(".nightlane-export/boundary_mask.png"));
    });
    assert!(matches!(result, Err(Error::Write { .. })));
    assert!(contents(dir) == before);
}

#[test]
fn an_export_recovers_from_one_that_was_killed_and_refuses_one_that_is_running() {
    let dir = tempfile::tempdir().unwrap();
    let (dir, staging) = (dir.path(), dir.path().join(".nightlane-export"));
    export(&small(1), dir, |_| {}).unwrap();
    let before = contents(dir);
    // This is what an export leaves if it is killed just after its first rename.
    fs::create_dir(&staging).unwrap();
    for name in FILES.iter().chain(&["swapping"]) {
        fs::write(staging.join(name), "new").unwrap();
    }
    fs::rename(dir.join("metadata.json"), staging.join("earlier-metadata.json")).unwrap();

    let mut rival = None;
    export(&small(1), dir, |_| _ = rival.get_or_insert_with(|| export(&small(2), dir, |_| {})))
        .unwrap();
    assert!(matches!(rival, Some(Err(Error::Busy(_)))));
    assert!(contents(dir) == before);
}
