//! Files in the map, archive and binary formats that are damaged, or built to do harm.

use land::Seed;
use nightlane_course::track::{Import, ImportOptions, Layout};

use crate::{
    bad_input::mutate,
    joining::pieces,
    outcome::{assert_says, read, refusal},
    roads::{dice, lap, ring},
    writers::{self, each, gzip, kml, with_fit_frame, zip},
};

#[test]
fn what_would_grow_without_limit_is_refused() {
    let spaces = vec![b' '; Import::LARGEST_FILE + 1];
    let entities = r#"<!DOCTYPE k [<!ENTITY a "ha"><!ENTITY b "&a;&a;&a;">]>"#;
    let outside = r#"<!DOCTYPE k [<!ENTITY a SYSTEM "secret.txt">]>"#;
    let nested = |root: &str| format!("<{root}>{}", "<a>".repeat(100_000)).into_bytes();
    let repeated = |head: &str, piece: &str, times: usize| {
        format!("{head}{}", piece.repeat(times)).into_bytes()
    };
    let empty_fields = [&b"\x40\0\0\x15\0\xff"[..], &[1, 0, 2].repeat(255), &[0; 20_000]].concat();
    for (bytes, cause) in [
        (zip(&[("doc.kml", &spaces)]), "unpacks to more than 16 MiB"),
        (gzip(&spaces), "unpacks to more than 16 MiB"),
        (repeated("PK\x03\x04", "PK\x01\x02", 20_000), "10000 files"),
        (format!("{entities}<kml>&b;</kml>").into(), "declares entities"),
        (format!("{outside}<osm>&a;</osm>").into(), "declares entities"),
        (format!("{entities}<gpx>&b;</gpx>").into(), "declares entities"),
        (nested("kml"), "elements deep"),
        (nested("osm"), "elements deep"),
        (nested("TrainingCenterDatabase"), "elements deep"),
        (repeated("{\"elements\": ", "[", 100_000), "is not valid OpenStreetMap JSON"),
        (repeated("{\"elements\": [{\"nodes\": [", "1,", 600_000), "past the limit"),
        (repeated("<osm>", "<way/>", 60_000), "past the limit"),
        (repeated("<osm><way>", "<nd/>", 600_000), "past the limit"),
        (
            format!("<kml><LineString><coordinates>{}</coordinates>", "1,2 ".repeat(260_000))
                .into(),
            "past the limit",
        ),
        (repeated("[column names]\nlat long\n[data]\n", "1 2\n", 260_000), "past the limit"),
        (with_fit_frame(&empty_fields), "past the limit"),
    ] {
        assert!(refusal(&bytes).contains(cause), "{} lacks {cause:?}", refusal(&bytes));
    }
}

#[test]
fn a_link_is_never_followed() {
    let link = "<NetworkLink><Link><href>other.kml</href></Link></NetworkLink>";
    let line = kml(&ring(&lap(0, 60)));
    let archive = zip(&[
        ("doc.kml", format!("<kml>{link}</kml>").as_bytes()),
        ("other.kml", line.as_bytes()),
    ]);
    assert!(refusal(archive).contains("only a link, which the game never follows"));
    assert_says(&read(line.replace("<Document>", &format!("<Document>{link}"))), "left out 1 link");
}

#[test]
fn a_damaged_file_is_refused_with_its_cause() {
    let road = ring(&lap(0, 60));
    let (mut fit, text) = (writers::fit(&road, false), kml(&road));
    assert!(refusal(&fit[..300]).contains("cut off"));
    fit[200] ^= 1;
    assert!(refusal(&fit).contains("damaged FIT file"));
    assert!(refusal(&zip(&[("doc.kml", text.as_bytes())])[..400]).contains("damaged archive"));
    assert!(refusal(&text[..text.len() - 6]).contains("cut off"));
    let wrong = text.replacen(text.lines().nth(6).unwrap(), "10.0,north", 1);
    assert!(refusal(wrong).contains("line 7 has latitude \"north\""));
    assert!(
        refusal(r#"{"elements": [{"type": "way", "id": 1, "nodes": [1, 2]}]}"#)
            .contains("out geom")
    );
    assert!(refusal(r#"<gpx><wpt lat="1" lon="1"/></gpx>"#).contains("only separate points"));
}

/// A small file for each reader. FIT's has no frame yet, so that damage gets past its checksum.
fn samples() -> [(&'static str, Vec<u8>); 10] {
    let road: Vec<_> = ring(&lap(0, 40)).iter().map(|at| *at * 0.3).collect();
    let ways = pieces("highway=raceway;oneway=yes;name=Ring", &road, &mut dice("samples", 0));
    let fit = writers::fit(&road, false);
    let rows = each(&road, "\n", |at| format!("{},N,{},E,{}", at.y, at.x, at.z));
    [
        ("KML", kml(&road).into()),
        ("KMZ", zip(&[("doc.kml", kml(&road).as_bytes())])),
        ("gzip", gzip(kml(&road).as_bytes())),
        ("TCX", writers::tcx(&road).into()),
        ("VBO", writers::vbo(&road).into()),
        ("FIT", fit[12..fit.len() - 2].to_vec()),
        ("OSM", writers::osm_xml(&ways, "").into()),
        ("Overpass", writers::osm_json(&ways, true).into()),
        ("ways", writers::geojson_map(&ways).into()),
        ("logger", format!("GPS Lat,NS,GPS Lon,EW,Alt\ndeg,,deg,,ft\n{rows}").into()),
    ]
}

/// `NIGHTLANE_MANGLINGS` sets the number of files for each reader, for a longer search.
#[test]
fn mangled_files_of_every_format_are_each_refused_or_laid_out() {
    let count: i64 =
        std::env::var("NIGHTLANE_MANGLINGS").map_or(250, |count| count.parse().unwrap());
    for (format, sample) in samples() {
        let mut opened = 0;
        for seed in 0..count {
            let (mut dice, mut bytes) = (Seed::from_text(format).at(seed).dice(), sample.clone());
            for _ in 0..=seed % 4 {
                mutate(&mut bytes, &mut dice);
            }
            let bytes = if format == "FIT" { with_fit_frame(&bytes) } else { bytes };
            let read = std::panic::catch_unwind(|| {
                Import::parse(&bytes, "Mangled", &ImportOptions::default())
            });
            let said = match read.unwrap_or_else(|_| panic!("{format}, seed {seed}")) {
                Ok(import) => {
                    assert!(Layout::of(&import.track).length.is_finite(), "{format}, seed {seed}");
                    opened += 1;
                    import.to_string()
                }
                Err(error) => error.to_string(),
            };
            assert!(!said.contains(char::is_control), "{format}, seed {seed}: {said:?}");
        }
        // An archive's checksum catches nearly all damage.
        let least = if matches!(format, "KMZ" | "gzip") { 0 } else { count / 100 };
        assert!((least..count).contains(&opened), "{opened} {format} files opened");
    }
}
