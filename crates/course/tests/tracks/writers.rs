//! Writes roads as the files that people have.

use std::io::{Cursor, Write};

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

pub(crate) fn kml(points: &[DVec3]) -> String {
    let line = each(points, "\n", |at| format!("{},{},{}", at.x, at.y, at.z));
    format!(
        "<kml><Document><Placemark><name>Ring</name>\
         <LineString><coordinates>\n{line}\n</coordinates></LineString></Placemark></Document></kml>"
    )
}

/// An activity of two laps, which begins with a point that has a heart rate and no position.
pub(crate) fn tcx(points: &[DVec3]) -> String {
    let point = |at: DVec3| {
        format!(
            "<Trackpoint><Position><LatitudeDegrees>{}</LatitudeDegrees><LongitudeDegrees>{}\
             </LongitudeDegrees></Position><AltitudeMeters>{}</AltitudeMeters></Trackpoint>",
            at.y, at.x, at.z
        )
    };
    let [first, second] =
        <[_; 2]>::from(points.split_at(points.len() / 2)).map(|lap| each(lap, "\n", point));
    format!(
        "<TrainingCenterDatabase><Activities><Activity><Lap><Track>\n\
         <Trackpoint><HeartRateBpm><Value>90</Value></HeartRateBpm></Trackpoint>\n\
         {first}</Track></Lap><Lap><Track>{second}</Track></Lap></Activity></Activities>\
         </TrainingCenterDatabase>"
    )
}

pub(crate) fn vbo(points: &[DVec3]) -> String {
    let row = |at: DVec3| {
        format!("011 120000.00 {:+013.6} {:+013.6} {:+09.2}", at.y * 60.0, at.x * -60.0, at.z)
    };
    "File created on 01/06/2024\n\n[header]\nsatellites\ntime\n\n[session data]\nname Ring\n\n\
     [column names]\nsats time lat long height\n\n[data]\n000 115959.00 +0.0 +0.0 +0.0\n"
        .to_owned()
        + &each(points, "\n", row)
}

/// A course whose records have a developer's field, and a field whose size does not fit its type.
pub(crate) fn fit(points: &[DVec3], is_odd: bool) -> Vec<u8> {
    let mut body = b"\x40\0\0\x1f\0\x01\x05\x05\x07\0Ring\0".to_vec();
    body.extend(b"\x41\0\0\xce\0\x04\0\x01\x02\x01\x01\x02\x02\x01\x02\x03\x02\x07\x01\0\0\x84p\0");
    body.extend(b"\x62\0\0\x14\0\x04\0\x04\x85\x01\x04\x85\x02\x02\x84\x03\x01");
    body.extend([if is_odd { 0x86 } else { 2 }, 1, 0, 3, 0]);
    for at in points.iter().map(|point| degrees(*point)) {
        body.push(2);
        for angle in [at.y, at.x] {
            body.extend(((angle / 180.0 * 2_147_483_648.0).round() as i32).to_le_bytes());
        }
        body.extend((((at.z + 500.0) * 5.0).round() as u16).to_le_bytes());
        body.extend([90, 1, 2, 3]);
    }
    with_fit_frame(&body)
}

/// Puts a FIT header before the messages, and their CRC-16 after them.
pub(crate) fn with_fit_frame(body: &[u8]) -> Vec<u8> {
    let size = (body.len() as u32).to_le_bytes();
    let mut file = [&[12, 0x20, 0, 0], &size[..], b".FIT", body].concat();
    let shift = |crc: u16, _| if crc & 1 == 1 { crc >> 1 ^ 0xa001 } else { crc >> 1 };
    let crc = file.iter().fold(0, |crc, byte| (0..8).fold(crc ^ u16::from(*byte), shift));
    file.extend(crc.to_le_bytes());
    file
}

pub(crate) fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

/// A way of a map. Its tags are written as `key=value;key=value`.
#[derive(Clone)]
pub(crate) struct Way {
    pub tags: String,
    pub points: Vec<DVec3>,
}

impl Way {
    pub(crate) fn new(tags: &str, points: &[DVec3]) -> Way {
        Way { tags: tags.to_owned(), points: points.to_vec() }
    }

    fn written_tags(&self, between: &str, write: impl Fn(&str, &str) -> String) -> String {
        let tags = self.tags.split(';').filter_map(|tag| tag.split_once('='));
        tags.map(|(key, value)| write(key, value)).collect::<Vec<_>>().join(between)
    }

    fn json_tags(&self) -> String {
        format!("{{{}}}", self.written_tags(",", |key, value| format!("{key:?}: {value:?}")))
    }
}

/// Points at one place get one id.
fn node_id(at: DVec3) -> i64 {
    ((at.x - 9.0) * 1e7).round() as i64 * 100_000_000 + ((at.y - 44.0) * 1e7).round() as i64
}

pub(crate) fn geojson_map(ways: &[Way]) -> String {
    collection(&ways.iter().map(|way| feature(&way.json_tags(), &way.points)).collect::<Vec<_>>())
}

/// The ways' ids count from 1. `more` is put after them, and the nodes last of all.
pub(crate) fn osm_xml(ways: &[Way], more: &str) -> String {
    let way = |(id, way): (i32, &Way)| {
        let nodes = each(&way.points, "", |at| format!(r#"<nd ref="{}"/>"#, node_id(at)));
        let tags = way.written_tags("", |key, value| format!(r#"<tag k="{key}" v="{value}"/>"#));
        format!("<way id=\"{id}\">{nodes}{tags}</way>\n")
    };
    let node =
        |at: DVec3| format!("<node id=\"{}\" lat=\"{}\" lon=\"{}\"/>\n", node_id(at), at.y, at.x);
    let nodes: String = ways.iter().map(|way| each(&way.points, "", node)).collect();
    format!("<osm>\n{}{more}{nodes}</osm>", (1..).zip(ways).map(way).collect::<String>())
}

/// Overpass gives a way's points either within the way, or as nodes of their own.
pub(crate) fn osm_json(ways: &[Way], has_geometry: bool) -> String {
    let place = |at: DVec3| format!(r#""lat": {}, "lon": {}"#, at.y, at.x);
    let way = |(id, way): (i32, &Way)| {
        let ids = each(&way.points, ",", |at| node_id(at).to_string());
        let start = format!(
            r#"{{"type": "way", "id": {id}, "tags": {}, "nodes": [{ids}]"#,
            way.json_tags()
        );
        let node = |at| format!(r#"{{"type": "node", "id": {}, {}}}"#, node_id(at), place(at));
        match has_geometry {
            true => format!(
                r#"{start}, "geometry": [{}]}}"#,
                each(&way.points, ",", |at| format!("{{{}}}", place(at)))
            ),
            false => format!("{start}}},\n{}", each(&way.points, ",\n", node)),
        }
    };
    let elements: Vec<String> = (1..).zip(ways).map(way).collect();
    format!("{{\"version\": 0.6, \"elements\": [\n{}]}}", elements.join(",\n"))
}
