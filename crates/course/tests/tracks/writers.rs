//! Writes roads as the files that people have.

use glam::{DVec2, DVec3};

/// Metres in a degree of longitude and of latitude, at 45° north.
const DEGREE: DVec2 = DVec2::new(78_846.8, 111_131.8);

/// Longitude, latitude and height, to the precision that files usually have.
pub(crate) fn degrees(point: DVec3) -> DVec3 {
    let place = DVec2::new(10.0, 45.0) + point.truncate() / DEGREE;
    ((place * 1e7).round() / 1e7).extend((point.z * 5.0).round() / 5.0)
}

/// Joins what `write` makes of each point's longitude, latitude and height.
pub(crate) fn each(points: &[DVec3], between: &str, write: impl Fn(DVec3) -> String) -> String {
    points.iter().map(|point| write(degrees(*point))).collect::<Vec<_>>().join(between)
}

pub(crate) fn gpx_segment(points: &[DVec3]) -> String {
    let point =
        |at: DVec3| format!(r#"<trkpt lat="{}" lon="{}"><ele>{}</ele></trkpt>"#, at.y, at.x, at.z);
    format!("<trkseg>\n{}\n</trkseg>", each(points, "\n", point))
}

pub(crate) fn gpx(points: &[DVec3]) -> String {
    format!("<gpx><trk><name>Ring</name>{}</trk></gpx>", gpx_segment(points))
}

pub(crate) fn feature(properties: &str, points: &[DVec3]) -> String {
    let line = each(points, ",", |at| format!("[{},{},{}]", at.x, at.y, at.z));
    let geometry = format!(r#"{{"type": "LineString", "coordinates": [{line}]}}"#);
    format!(r#"{{"type": "Feature", "properties": {properties}, "geometry": {geometry}}}"#)
}

pub(crate) fn collection(features: &[String]) -> String {
    format!("{{\"type\": \"FeatureCollection\", \"features\": [\n{}]}}", features.join(",\n"))
}

/// A table of metres east, north and up under a header.
pub(crate) fn metres_table(points: &[DVec3]) -> String {
    let row = |at: &DVec3| format!("{:.2},{:.2},{:.2}\n", at.x, at.y, at.z);
    "x,y,z\n".to_owned() + &points.iter().map(row).collect::<String>()
}
