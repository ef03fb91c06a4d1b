//! Surveys by others, which the repository does not hold.

use std::fs;

use glam::DVec2;
use nightlane_course::track::Track;

use crate::{measure, survey::metres_per_degree, surveys::assert_follows};

fn csv_rows(text: &str) -> Vec<Vec<f64>> {
    let row = |line: &str| line.split(',').map(|cell| cell.parse().unwrap()).collect();
    text.lines().skip(1).map(row).collect()
}

fn geojson_places(text: &str) -> Vec<DVec2> {
    let mut root: serde_json::Value = serde_json::from_str(text).unwrap();
    let degrees: Vec<DVec2> =
        serde_json::from_value(root["features"][0]["geometry"]["coordinates"].take()).unwrap();
    degrees.iter().map(|at| (*at - degrees[0]) * metres_per_degree(degrees[0].y)).collect()
}

#[test]
fn real_circuits_keep_their_shape_and_suzuka_has_a_bridge() {
    let Ok(entries) = fs::read_dir("../../../shared/tracks") else {
        return eprintln!("skipped: there is no ../shared/tracks");
    };
    let mut tried = 0;
    for path in entries.map(|entry| entry.unwrap().path()) {
        let text = || fs::read_to_string(&path).unwrap();
        let (places, widths): (Vec<DVec2>, Vec<f64>) =
            match path.extension().and_then(|end| end.to_str()) {
                Some("csv") => csv_rows(&text())
                    .iter()
                    .map(|row| (DVec2::from_slice(row), row[2] + row[3]))
                    .unzip(),
                Some("geojson") => (geojson_places(&text()), vec![12.0]),
                _ => continue,
            };
        let track = Track::load(&path).unwrap();
        let slices = assert_follows(&track, &places, 5.0);
        let width = slices.iter().map(measure::Slice::width).sum::<f64>() / slices.len() as f64;
        let surveyed = widths.iter().sum::<f64>() / widths.len() as f64;
        assert!((width / surveyed - 1.0).abs() < 0.03, "{path:?} is {width} m wide for {surveyed}");
        let rises = measure::crossings(&slices);
        assert_eq!(rises.len(), usize::from(track.name.contains("Suzuka")), "{path:?}");
        assert!(rises.iter().all(|rise| *rise > 7.0), "{path:?}");
        tried += 1;
    }
    assert!(tried > 0);
}
