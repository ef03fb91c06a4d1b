use land::{Dice, Seed};
use nightlane_course::track::{Layout, Track, built_in};

use crate::survey::{self, HOME, kidney};

fn assert_refused(text: &str, wanted: &str) {
    let said = Track::parse(text.as_bytes(), "Bad")
        .map(|track| track.points.len())
        .unwrap_err()
        .to_string();
    assert!(said.contains(wanted), "{said:?} lacks {wanted:?}");
    assert!(said.chars().count() <= 240 && !said.contains('\n'), "{said}");
}

/// The text with one line, counted from 1, replaced.
fn with_line(text: &str, number: usize, new: &str) -> String {
    let lines = (1..).zip(text.lines()).map(|(at, old)| if at == number { new } else { old });
    lines.collect::<Vec<_>>().join("\n")
}

fn samples() -> [String; 4] {
    let places = kidney(40);
    let gpx = survey::gpx(&places, |i| i as f64);
    [survey::csv(&places), survey::geojson(&places, HOME), gpx, built_in()[2].to_ron()]
}

#[test]
fn a_mistake_names_its_line_and_cause() {
    let [csv, geojson, gpx, ron] = &samples();
    for (text, line, new, cause) in [
        (csv, 7, "12,abc,6,6", "y_m \"abc\"; give a number"),
        (csv, 7, "NaN,3,6,6", "x_m \"NaN\""),
        (csv, 7, "#REF!,3,6,6", "x_m \"#REF!\""),
        (csv, 7, "1e999,3,6,6", "give a number"),
        (csv, 7, "12", "y_m \"\""),
        (csv, 7, "12,5,3,5,6,6", "more cells than the header"),
        (csv, 7, "12,3,-6,6", "negative"),
        (csv, 1, "x,y,X,left", "two columns"),
        (geojson, 5, "[11.0, \"north\"],", "expected a number"),
        (geojson, 5, "[11.0, 148.0],", "latitude 148"),
        (geojson, 5, "[11.0],", "a longitude and a latitude"),
        (geojson, 5, "[NaN, 48.0],", "not valid GeoJSON"),
        (gpx, 9, "<trkpt lat=\"north\" lon=\"11\"/>", "lat \"north\""),
        (gpx, 9, "<trkpt lat=\"48\"/>", "lon \"\""),
        (gpx, 9, "</trk>", "not valid XML"),
        (ron, 2, "version: 2,", "newer Nightlane"),
        (ron, 4, "district: Moon,", "Moon"),
        (ron, 12, "(x: NaN, z: 0),", "x NaN"),
        (ron, 12, "(x: 0, z: 0, width: 99),", "width 99; give a number from 6 to 30"),
        (ron, 12, "(x: 0, z: 0, colour: 1),", "colour"),
    ] {
        let text = with_line(text, line, new);
        assert_refused(&text, &format!("line {line}"));
        assert_refused(&text, cause);
    }
}

#[test]
fn what_is_no_track_is_refused_with_the_reason() {
    let [_, geojson, gpx, ron] = &samples();
    let mut dice = Seed::from_text("tangle").dice();
    let mut shuffled = kidney(150);
    dice.shuffle(&mut shuffled);
    for (text, cause) in [
        (" \n", "is empty"),
        ("Dear diary", "holds no track"),
        ("{\"type\": \"Point\", \"coordinates\": [1, 2]}", "holds no track"),
        ("<html></html>", "holds no track"),
        ("x,y\n", "too few points (0)"),
        ("x,y\n0,0\n500,0\n500,0\n", "too few points (2)"),
        ("x,y\n0,0\n9,0\n9,9\n", "a track is from 100 m"),
        (&survey::csv(&shuffled), "runs over itself"),
        (&geojson[..geojson.len() / 2], "not valid GeoJSON"),
        (&gpx[..gpx.rfind("<trkpt").unwrap()], "cut off"),
        (&with_line(ron, 7, "laps: 0,"), "laps 0"),
        (&with_line(ron, 8, "start: 999,"), "start 999"),
        (&with_line(ron, 11, ron.lines().nth(9).unwrap()), "points 1 and 2"),
    ] {
        assert_refused(text, cause);
    }
}

#[test]
fn huge_and_deeply_nested_files_are_refused() {
    let ron = "Track(version: 1, name: \"\", district: Canyon, closed: true, laps: 1, start: 1, points: [";
    for (head, piece, times, tail, cause) in [
        ("x,y\n", "1,2\n", 7_000_000, "", "larger than 16 MiB"),
        ("x,y\n", "1,2\n", 300_000, "", "line 250002 is past the limit"),
        ("x,y\n", ",\n", 1_000_000, "", "past the limit"),
        ("x,y\n", ",", 4_000_000, "", "line 2 is past the limit"),
        ("{\"coordinates\": [", "[1,2],", 300_000, "", "past the limit"),
        ("{\"coordinates\": ", "[", 100_000, "", "recursion limit"),
        ("", "{\"geometry\": ", 100_000, "", "recursion limit"),
        ("{\"features\": [", "{},", 1_000_000, "{}]}", "holds no track"),
        ("{\"coordinates\": ", "[[1,2],", 600_000, "", "over 500000 lists"),
        ("<gpx>", "<a>", 100_000, "", "elements deep"),
        (ron, "(x: 1, z: 1),", 6000, "])", "over 5000 points"),
        (ron, "(x: 1, z: 1),", 100_000, "])", "larger than 1 MiB"),
        (ron, "(", 100_000, "", "line 1"),
        (ron, "a", 100_000, "", "line 1"),
    ] {
        assert_refused(&format!("{head}{}{tail}", piece.repeat(times)), cause);
    }
}

#[test]
fn an_embedded_track_may_not_inflate_past_the_limit_of_its_file() {
    let embedded = |padding: usize| {
        let text = built_in()[0].to_ron() + &" ".repeat(padding);
        let bytes = miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 1);
        serde_json::from_value::<Track>(bytes.into())
    };
    assert_eq!(embedded(1000).unwrap(), built_in()[0]);
    assert!(embedded(20 << 20).unwrap_err().to_string().contains("too large"));
}

pub(crate) fn mutate(bytes: &mut Vec<u8>, dice: &mut Dice) {
    const WORDS: [&str; 14] =
        ["-", "0", "9", "e9", "e-300", "NaN", "inf", ",", "\n", "\"", "[", "(", "<", "é"];
    let [at, other] = [(); 2].map(|()| dice.between(0.0, bytes.len() as f64) as usize);
    let near = (at + other % 80).min(bytes.len());
    let (end, new): (usize, Vec<u8>) = match dice.between(0.0, 6.0) as u8 {
        0 => (near, Vec::new()),
        1 => (at, bytes[at.min(other)..at.max(other)].to_vec()),
        2 => (at, dice.pick(&WORDS).into()),
        3 => (near.min(at + 1), vec![dice.between(0.0, 256.0) as u8]),
        _ => (near.min(at + 1), vec![dice.pick(b"0123456789")]),
    };
    bytes.splice(at..end, new);
}

#[test]
fn thousands_of_damaged_files_are_each_refused_or_laid_out() {
    for (format, sample) in samples().into_iter().enumerate() {
        let mut opened = 0;
        for seed in 0..600 {
            let mut dice = Seed::from_text("damage").at(format as i64).at(seed).dice();
            let mut bytes = sample.clone().into_bytes();
            for _ in 0..=seed % 4 {
                mutate(&mut bytes, &mut dice);
            }
            match Track::parse(&bytes, "Damaged") {
                Ok(track) => {
                    assert!(Layout::of(&track).length.is_finite(), "format {format}, seed {seed}");
                    opened += 1;
                }
                Err(error) => assert!(!error.to_string().contains(['\n', '\u{1b}']), "{error}"),
            }
        }
        assert!((20..540).contains(&opened), "{opened} of format {format} opened");
    }
}
