//! Mistakes in the settings are refused with one sentence that names the cause.

use nightlane_region::{Config, Region, check_size};

fn refusal(text: &str) -> String {
    let region = Config::parse("land.ron", text).and_then(|config| Region::new(&config));
    region.err().unwrap_or_else(|| panic!("{text} was accepted")).to_string()
}

#[test]
fn a_mistake_is_named_with_its_line() {
    for (text, wanted) in [
        ("(\n roads: (\n widht_m: 9))", "land.ron line 3, at `widht_m`"),
        ("(\n seed: -1)", "land.ron line 2, at `seed`"),
        ("(size: 8130)", "land.ron line 1: `size` is 8130, but must be from 33 to 8129"),
        ("(roads: (grade: NaN))", "`roads.grade` is NaN"),
        (
            "(boundaries: (width_m: 9),\n// roads: (width_m: 9)\nroads: (\n width_m: 90))",
            "line 4: `roads.width_m` is 90, but must be from 3 to 20",
        ),
        ("{\"settings\": {\n\"size\": 5}}", "line 2: `size` is 5"),
        ("{\"settings\": {\n\"sise\": 5}}", "unknown field `sise`"),
        (
            "(places: (by_hand: [\n(name: \"Far\", kind: town, at: (0, 2017))]))",
            "line 2: \"Far\" at (0, 2017) is off the map",
        ),
        (
            "(places: (by_hand: [(name: \"A\", kind: town, at: (0, 0)),
                (name: \"A\", kind: exit, at: (900, 0))]))",
            "line 2: two places are named \"A\"",
        ),
        (
            "(places: (by_hand: [(name: \"A\", kind: town, at: (0, 0)),
                (name: \"B\", kind: exit, at: (90, 0))]))",
            "line 2: \"B\" is 90 m from \"A\"",
        ),
        (
            "(levels: (shapes: [(level: 1, outline: ellipse(centre: (0, 0), size_m: (9, 9))),
                (level: 6, outline: ellipse(centre: (0, 0), size_m: (9, 9)))]))",
            "line 2: shape 2 has level 6, but levels run from -2 to 5",
        ),
        (
            "(zones: (by_hand: [\n(name: \"Z\", outline: spline(points: [], width_m: 9))]))",
            "line 2: zone \"Z\" needs 2 to 256 points",
        ),
        ("(places: (towns: 1, dungeons: 0, exits: 0, portals: 0))", "not two places"),
        ("(places: (towns: 0, dungeons: 0, exits: 0, portals: 0))", "not two places"),
        (" \n", "land.ron is empty"),
    ] {
        let said = refusal(text);
        assert!(said.contains(wanted), "{said}");
    }
}

#[test]
fn a_place_that_no_road_can_reach_is_named_with_the_reason() {
    let disc = |level: i8, size: u32| {
        format!("(level: {level}, outline: ellipse(centre: (0, 0), size_m: ({size}, {size}))),")
    };
    for (shapes, why) in [
        (disc(-1, 300), "under water"),
        (disc(5, 300), "visual-only peak"),
        (disc(5, 900) + &disc(1, 400), "every way to it"),
    ] {
        let said = refusal(&format!(
            "(levels: (shapes: [{shapes}]), places: (spacing_m: 600, by_hand: [
                (name: \"Lost\", kind: town, at: (0, 0))]))"
        ));
        assert!(
            said.contains("line 2: no road can reach \"Lost\"") && said.contains(why),
            "{said}"
        );
    }
}

#[test]
fn an_odd_size_gets_a_warning_with_the_nearest_good_ones() {
    let warning = check_size(1000).unwrap().unwrap();
    assert!(warning.contains("1009 for Unreal and 1025 for Unity"), "{warning}");
    assert!(
        [33, 127, 1009, 1025, 4097, 8129].iter().all(|&size| check_size(size).unwrap().is_none())
    );
    assert!([0, 32, 8130, u32::MAX].iter().all(|&size| check_size(size).is_err()));
}

#[test]
fn settings_at_the_ends_of_their_ranges_give_a_region_or_a_sentence() {
    for text in [
        "extent_m: 1500, levels: (cell_m: 64, plateaus: 8, step_m: 60, underwater: 4)",
        "levels: (sea_share: 0.6, cliff_share: 1, blobs: 64), roads: (grade: 0.04, loops: 32)",
        "levels: (sea_share: 0, plateaus: 1, step_m: 1), roads: (simplify_m: 0, turn_cost_m: 0)",
        "mountains: (height_m: 2000, spurs: 12), water: (rivers: 32, lakes: 32, canyons: 32)",
        "boundaries: (edge: false, interior: false, ocean: false), places: (exits: 16)",
        "levels: (shapes: [(level: -2, outline: ellipse(centre: (0, 0), size_m: (8000, 8000)))])",
        "zones: (by_hand: [(name: \"Z\", outline: spline(points: [(1, 1), (1, 1)], width_m: 1))])",
    ] {
        match Region::new(&Config::parse("land.ron", &format!("({text})")).unwrap()) {
            Ok(region) => assert!(region.tour().road.end() > 300.0, "{text}"),
            Err(error) => assert!(error.to_string().contains("not two places"), "{text}: {error}"),
        }
    }
}

#[test]
fn a_config_saved_as_utf16_reads_the_same() {
    let (dir, text) =
        (tempfile::tempdir().unwrap(), "\u{feff}(\r\nseed_text: \"Zürich\", seed: 9)");
    let path = dir.path().join("land.ron");
    std::fs::write(&path, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>())
        .unwrap();
    assert_eq!(Config::load(&path).unwrap(), Config::new(9, "Zürich"));
}

#[test]
fn a_comma_in_a_number_or_a_repeated_setting_is_refused_and_never_misread() {
    for (text, setting) in [
        ("(roads: (grade: 0,1))", "grade"),
        ("(extent_m: 4,032)", "extent_m"),
        ("(roads: (tour_m: (5,000, 9,000)))", "tour_m"),
        ("(places: (by_hand: [(name: \"A\", kind: town, at: (1,000, 500))]))", "at"),
        ("(seed: 1, seed: 2)", "seed"),
        ("(roads: (width_m: 9), roads: (grade: 0.1))", "roads"),
    ] {
        let said = refusal(text);
        assert!(said.starts_with(&format!("land.ron line 1, at `{setting}`")), "{said}");
    }
}

#[test]
fn a_comment_above_json_is_reported_as_a_mistake_in_json() {
    let said = Config::parse("metadata.json", "// mine\n{\"settings\": {}}").unwrap_err();
    assert_eq!(said.to_string(), "metadata.json: expected value at line 1 column 1");
    assert_eq!(Config::parse("misnamed.json", "// mine\n(seed: 9)").unwrap().seed, 9);
}

#[test]
fn no_mangling_of_a_config_panics_and_each_refusal_is_one_line() {
    let good = include_str!("../../example.ron").as_bytes();
    let mut dice = land::Seed::from_text("config").dice();
    let mut accepted = Vec::new();
    for _ in 0..4000 {
        let mut bytes = good.to_vec();
        let at = dice.between(0.0, bytes.len() as f64 - 4.0) as usize;
        let with = dice.pick(&[
            "", "(", "]", "\"", "-", "0", "9e999", "NaN", "inf", "99999", ",", "//", "é", "\0",
        ]);
        bytes.splice(at..at + dice.pick(&[0, 1, 3]), with.bytes());
        match Config::parse("a.ron", &content::decode_text(&bytes)) {
            Ok(config) if good[at].is_ascii_digit() => accepted.push(config),
            Ok(_) => {}
            Err(refusal) => assert!(
                refusal.to_string().starts_with("a.ron")
                    && refusal.to_string().lines().count() == 1,
                "{refusal}"
            ),
        }
    }
    // A config whose numbers changed must also give a region or a sentence.
    let made =
        accepted[..25].iter().filter_map(|config| nightlane_region::Region::new(config).ok());
    assert!(made.filter(|region| region.tour().road.end() > 0.0).count() > 10);
    assert!(Config::parse("a.ron", &"(levels: ".repeat(100_000)).is_err());
}
