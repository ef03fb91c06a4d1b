//! Roads that come in pieces, among other lines.

use glam::DVec3;
use land::Dice;
use nightlane_course::track::{Import, ImportOptions};

use crate::{
    outcome::{assert_is_road, assert_is_road_with_rise, assert_says, read, read_layout},
    roads::{dice, lap, length, pass, ring, valley_road},
    writers::{Way, geojson_map, gpx, gpx_segment, osm_json, osm_xml},
};

const RACEWAY: &str = "highway=raceway;oneway=yes";

/// Cuts a line into ways that share their ends, and shuffles them.
pub(crate) fn pieces(tags: &str, line: &[DVec3], dice: &mut Dice) -> Vec<Way> {
    let (mut ways, mut from) = (Vec::new(), 0);
    while from < line.len() - 1 {
        let to = (from + dice.between(4.0, 30.0) as usize).min(line.len() - 1);
        ways.push(Way::new(tags, &line[from..=to]));
        from = to;
    }
    dice.shuffle(&mut ways);
    ways
}

/// Turns about some of the ways, but under half of their length.
fn turn_some(ways: &mut [Way]) {
    let mut left = ways.iter().map(|way| length(&way.points)).sum::<f64>() * 0.4;
    for way in ways.iter_mut().step_by(2) {
        left -= length(&way.points);
        if left > 0.0 {
            way.points.reverse();
        }
    }
}

/// A line that leaves a lap at one index and joins it at another, up to `metres` further out.
fn beside(lap: &[DVec3], from: usize, to: usize, metres: f64) -> Vec<DVec3> {
    let point = |index: usize| {
        let outward = lap[index].with_z(0.0).normalize();
        let share = (index - from) as f64 / (to - from) as f64;
        lap[index] + outward * metres * (6.0 * share.min(1.0 - share)).min(1.0)
    };
    (from..=to).map(point).collect()
}

fn maps(ways: &[Way]) -> [String; 4] {
    [geojson_map(ways), osm_xml(ways, ""), osm_json(ways, true), osm_json(ways, false)]
}

#[test]
fn a_circuit_is_found_among_its_pit_lane_service_roads_and_buildings() {
    for seed in 0..12 {
        let (road, mut dice) = (ring(&lap(seed, 200)), dice("circuit", seed));
        let mut ways = pieces(RACEWAY, &road, &mut dice);
        let pits = ["name=Pit Lane", "name=Boxengasse", "raceway=pitlane", "surface=asphalt"];
        ways.push(Way::new(
            &format!("{RACEWAY};{}", pits[seed as usize % 4]),
            &beside(&road, 10, 50, 22.0),
        ));
        ways.push(Way::new("highway=service", &beside(&road, 60, 190, 90.0)));
        ways.push(Way::new("highway=primary;ref=N62", &valley_road(seed, 300)));
        ways.push(Way::new(
            "barrier=fence",
            &ring(&lap(seed, 900)).iter().map(|at| *at * 1.5).collect::<Vec<_>>(),
        ));
        let karts: Vec<DVec3> = ring(&lap(seed + 1, 400)).iter().map(|at| *at * 0.14).collect();
        ways.push(Way::new("highway=raceway;name=Karts", &karts));
        dice.shuffle(&mut ways);
        for text in maps(&ways) {
            let import = read(&text);
            assert_is_road(&import, &road);
            assert!((import.layouts[0].length - length(&road)).abs() < 1.0, "{import}");
            assert_says(&import, "left out 5 other lines");
            assert!(import.layouts.iter().any(|layout| layout.name == "Karts"), "{import}");
        }
    }
}

#[test]
fn the_order_of_a_map_s_ways_does_not_move_the_start_line() {
    let road = ring(&lap(3, 200));
    let tracks = [0, 1, 2]
        .map(|seed| read(geojson_map(&pieces(RACEWAY, &road, &mut dice("order", seed)))).track);
    assert!(tracks.iter().all(|track| *track == tracks[0]));
}

#[test]
fn lines_without_tags_are_joined_in_any_order_and_direction_across_gaps() {
    for seed in 0..16 {
        let mut dice = dice("untagged", seed);
        let road = if seed % 2 == 0 { ring(&lap(seed, 220)) } else { valley_road(seed, 220) };
        let mut ways = pieces("", &road, &mut dice);
        for way in ways.iter_mut().filter(|way| way.points.len() > 12 && way.points[0] != road[0]) {
            way.points.drain(..dice.between(0.0, 5.0) as usize);
        }
        turn_some(&mut ways);
        let segments: Vec<String> = ways.iter().map(|way| gpx_segment(&way.points)).collect();
        let in_one_track = format!("<gpx><trk>{}</trk></gpx>", segments.concat());
        let as_tracks = format!("<gpx><trk>{}</trk></gpx>", segments.join("</trk><trk>"));
        for text in [geojson_map(&ways), as_tracks, in_one_track] {
            assert_is_road_with_rise(&read(text), &road);
        }
    }
}

#[test]
fn a_second_track_that_begins_before_the_first_ends_adds_no_turn_back() {
    let road = valley_road(1, 200);
    let later: Vec<DVec3> = road[95..].iter().map(|at| *at + DVec3::Y).collect();
    let text = format!(
        "<gpx><trk>{}</trk><trk>{}</trk></gpx>",
        gpx_segment(&road[..100]),
        gpx_segment(&later)
    );
    assert_is_road(&read(text), &road);
}

#[test]
fn one_way_tags_set_the_direction_and_one_wrong_tag_does_not_break_the_lap() {
    let (road, mut dice) = (ring(&lap(5, 200)), dice("one way", 0));
    let mut ways = pieces("highway=raceway;oneway=-1", &road, &mut dice);
    let backward: Vec<DVec3> = road.iter().rev().copied().collect();
    assert_is_road(&read(osm_xml(&ways, "")), &backward);
    ways[0].points.reverse();
    let import = read(osm_xml(&ways, ""));
    assert_is_road(&import, &backward);
    assert_says(&import, "against the one-way direction");
}

#[test]
fn another_layout_is_named_and_can_be_picked() {
    for seed in 0..6 {
        let (full, mut dice) = (ring(&lap(seed, 200)), dice("layouts", seed));
        let link: Vec<DVec3> =
            (0..=20).map(|step| full[70].lerp(full[130], f64::from(step) / 20.0)).collect();
        let short = [&full[..70], &link[..20], &full[130..]].concat();
        let mut ways = pieces(&format!("{RACEWAY};name=Ring"), &full, &mut dice);
        ways.push(Way::new(
            &format!("{RACEWAY};name=Club link"),
            &[&link[..20], &full[130..=130]].concat(),
        ));
        let text = osm_xml(&ways, "");
        let import = read(&text);
        assert_is_road(&import, &full);
        assert_says(&import, "other layouts: 2 \"Club link\"");
        assert_is_road(&read_layout(&text, 2), &short);
        assert_says(&read_layout(&text, 2), "other layouts: 1 \"Ring\"");
        let wrong = Import::parse(text.as_bytes(), "", &ImportOptions::with_layout(Some(7)));
        assert_eq!(
            wrong.unwrap_err().to_string(),
            "has no layout 7, only 2 layouts; choose from 1 to 2"
        );
    }
}

#[test]
fn a_circuit_s_relation_picks_its_streets_out_of_a_town() {
    let (road, mut dice) = (ring(&lap(2, 200)), dice("streets", 0));
    let mut ways = pieces("highway=residential", &road, &mut dice);
    ways.push(Way::new("highway=service", &beside(&road, 10, 50, 22.0)));
    let member = |id: usize| {
        let role = if id == ways.len() { "pit_lane" } else { "" };
        format!(r#"<member type="way" ref="{id}" role="{role}"/>"#)
    };
    let members: String = (1..=ways.len()).map(member).collect();
    let tags = r#"<tag k="type" v="circuit"/><tag k="name" v="Harbour &amp; Hill"/>"#;
    for from in (0..180).step_by(20) {
        ways.push(Way::new("highway=primary", &beside(&road, from, from + 20, 150.0)));
    }
    let import = read(osm_xml(&ways, &format!("<relation id=\"9\">{members}{tags}</relation>")));
    assert_is_road(&import, &road);
    assert_eq!(import.track.name, "Harbour & Hill");
}

#[test]
fn a_pass_is_followed_past_its_side_roads() {
    for seed in 0..6 {
        let (road, mut dice) = (pass(seed, 10, 8.0), dice("side roads", seed));
        let mut ways = pieces("highway=secondary;ref=SS38", &road, &mut dice);
        turn_some(&mut ways);
        for (at, class) in
            [(8, "unclassified"), (road.len() - 9, "track"), (road.len() / 2, "path")]
        {
            let side_road =
                [0.0, 90.0, 300.0].map(|metres| road[at] + DVec3::new(0.2, -1.0, 0.0) * metres);
            ways.push(Way::new(&format!("highway={class}"), &side_road));
        }
        let import = read(geojson_map(&ways));
        assert_is_road_with_rise(&import, &road);
        assert_eq!(import.track.name, "SS38");
    }
}

#[test]
fn a_road_that_is_in_the_file_twice_is_driven_once() {
    let road = valley_road(4, 200);
    let back: Vec<DVec3> = road.iter().rev().step_by(2).map(|at| *at + DVec3::Y * 2.0).collect();
    let text =
        format!("<gpx><trk>{}</trk><trk>{}</trk></gpx>", gpx_segment(&back), gpx_segment(&road));
    assert_eq!(read(&text).track.fingerprint(), read(gpx(&road)).track.fingerprint());
    assert_eq!(read(&text).layouts.len(), 2);
}

#[test]
fn a_town_of_streets_gives_a_road_across_it() {
    let corner = |x: i32, y: i32| DVec3::new(f64::from(x) * 90.0, f64::from(y) * 90.0, 0.0);
    let mut ways = Vec::new();
    for (a, b) in (0..30).flat_map(|a| (0..29).map(move |b| (a, b))) {
        ways.push(Way::new("highway=residential", &[corner(a, b), corner(a, b + 1)]));
        ways.push(Way::new("highway=residential", &[corner(b, a), corner(b + 1, a)]));
    }
    let import = read(osm_json(&ways, true));
    assert!(!import.track.closed && import.layouts[0].length > 2600.0, "{import}");
    assert_says(&import, "other lines");
}
