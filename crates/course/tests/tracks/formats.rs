//! Each format gives the road that was written in it.

use glam::DVec3;
use nightlane_course::track::{Format, built_in};

use crate::{
    outcome::{assert_is_road, assert_is_road_with_rise, assert_says, read, refusal},
    roads::{lap, pass, ring, valley_road},
    writers::{self, Way, each, gpx, gzip, kml, zip},
};

#[test]
fn every_format_gives_its_road_and_says_what_it_is() {
    for (seed, road) in (0..).zip([ring(&lap(0, 150)), valley_road(1, 150), pass(2, 5, 8.0)]) {
        let way = [Way::new("highway=primary;name=Ring", &road)];
        let files: [(Format, Vec<u8>); 9] = [
            (Format::Gpx, gzip(gpx(&road).as_bytes())),
            (Format::Kml, kml(&road).into()),
            (
                Format::Kmz,
                zip(&[("files/icon.png", b"\x89PNG"), ("doc.kml", kml(&road).as_bytes())]),
            ),
            (Format::Tcx, writers::tcx(&road).into()),
            (Format::Vbo, writers::vbo(&road).into()),
            (Format::Fit, writers::fit(&road, seed == 1)),
            (Format::Fit, zip(&[("ride.FIT", &writers::fit(&road, false))])),
            (Format::OsmXml, writers::osm_xml(&way, "").into()),
            (Format::OsmJson, writers::osm_json(&way, seed == 1).into()),
        ];
        for (format, bytes) in files {
            let import = read(bytes);
            match format {
                Format::OsmXml | Format::OsmJson => assert_is_road(&import, &road),
                _ => assert_is_road_with_rise(&import, &road),
            }
            let name = if format == Format::Tcx { "File" } else { "Ring" };
            assert!(import.to_string().starts_with(&format!("{format} \"{name}\": ")), "{import}");
        }
    }
    assert_eq!(read(built_in()[0].to_ron()).format, Format::Ron);
}

#[test]
fn the_line_gives_format_name_length_closure_and_rise() {
    let straight = [0.0, 400.0, 800.0, 1200.0].map(|x| DVec3::new(x, 0.0, 500.0));
    assert_eq!(read(gpx(&straight)).to_string(), "GPX \"Ring\": 1,200 m, open, flat");
    let hostile = gpx(&ring(&lap(0, 150))).replace("Ring", "A&#10;B\u{1b}[2J\u{202e}");
    let said = read(hostile).to_string();
    assert!(
        said.starts_with("GPX \"A B [2J\": 2,") && said.ends_with(" m, closed, 30 m of rise"),
        "{said}"
    );
}

#[test]
fn kml_s_ways_to_write_a_line_all_give_the_same_road() {
    let road = ring(&lap(1, 150));
    let clean = kml(&road);
    let coords = |points: &[DVec3]| {
        each(points, "", |at| format!("<when/><gx:coord>{} {} {}</gx:coord>", at.x, at.y, at.z))
    };
    let placemark =
        |geometry: String| format!("<kml><Placemark>{geometry}<name>Ring</name></Placemark></kml>");
    for form in [
        clean.replace(',', ", "),
        clean.replace('\n', " "),
        clean.replace('\n', "\n\t\t").replace("Ring", "<![CDATA[Ring]]>"),
        clean
            .replace("<LineString>", "<Polygon><outerBoundaryIs><LinearRing>")
            .replace("</LineString>", "</LinearRing></outerBoundaryIs></Polygon>"),
        clean.replace("</", "\0").replace('<', "<k:").replace('\0', "</k:"),
        placemark(format!("<gx:Track>{}</gx:Track>", coords(&road))),
        placemark(format!(
            "<gx:MultiTrack><gx:Track>{}</gx:Track><gx:Track>{}</gx:Track></gx:MultiTrack>",
            coords(&road[..70]),
            coords(&road[70..])
        )),
    ] {
        assert_eq!(read(&form).track, read(&clean).track, "{}", &form[..150]);
    }
}

#[test]
fn geojson_properties_may_have_any_shape() {
    let road = ring(&lap(2, 100));
    let with = |properties: &str| read(writers::feature(properties, &road)).track.fingerprint();
    let deep = format!(r#"{{"a": {}1{}}}"#, "[".repeat(500), "]".repeat(500));
    for properties in [
        r#"{"name": true, "geometry": 1.5, "coordinates": "here", "features": -3}"#,
        r#"{"name": {"en": "Ring"}, "coordinates": [[0, 0], [1, 1], [200, 300]], "ref": [1, null]}"#,
        r#"{"name": -7.5, "properties": {"type": false}, "elements": []}"#,
        "[]",
        &deep,
    ] {
        assert_eq!(with(properties), with("null"), "{properties}");
    }
}

#[test]
fn lap_loggers_tables_give_the_road_of_a_plain_one() {
    for seed in 0..4 {
        let road = ring(&lap(seed, 150));
        let table = |header: &str, row: &dyn Fn(DVec3) -> String| {
            format!("{header}\n{}\n", each(&road, "\n", row))
        };
        let plain = |at: DVec3| format!("1,{},{},{}", at.y, at.x, at.z);
        let nmea = |angle: f64| angle.trunc() * 100.0 + angle.fract() * 60.0;
        let dms = |angle: f64| {
            format!(
                "{}° {}' {:.4}″",
                angle.trunc(),
                (angle.fract() * 60.0).trunc(),
                (angle * 60.0).fract() * 60.0
            )
        };
        for text in [
            table(
                "A logger\nTrack name,Ring\n\ntimestamp,latitude,longitude,altitude\nunix time,deg,deg,m\n,100: gps,100: gps,100: gps",
                &plain,
            ),
            table(
                "\"Format\",\"Logger\"\n\nTime,GPS_Latitude,GPS Longitude,GPSAltitude\nTime,GPS_Latitude,GPS Longitude,GPSAltitude\ns,°,°,ft\n1,2,3,4\n",
                &|at| plain(at.with_z(at.z / 0.3048)),
            ),
            table("# Logger\nTime,Latitude,Longitude,Altitude (m),Altitude (ft),X,Y,Z", &|at| {
                format!("{0},9,0.1,{1},1\n# Lap 1\n{0},9,0.2,0.3,1", plain(at), at.y.fract())
            }) + "9,45.0",
            table("INDEX,LATITUDE N/S,LONGITUDE E/W,HEIGHT\n0,,,", &|at| {
                format!("1,{}N,0{}E,{}", at.y, at.x, at.z)
            }),
            table("lat,N/S,lon,E/W,alt", &|at| {
                format!("{},N,{},E,{}", nmea(at.y), nmea(at.x), at.z)
            }),
            table("lat;lon;alt", &|at| format!("{} N;{} E;{}", dms(at.y), dms(at.x), at.z)),
            table("t,lat (rad),lon (rad),alt", &|at| {
                plain(DVec3::new(at.x.to_radians(), at.y.to_radians(), at.z))
            }),
            table("t,lat,lon,alt", &|at| plain((at * 1e7).round().with_z(at.z))),
            table("t,Y,X,Z", &plain),
            table("", &|at| plain(at)[2..].to_owned()),
        ] {
            assert_is_road_with_rise(&read(&text), &road);
        }
    }
}

#[test]
fn hemisphere_columns_keep_a_southern_or_western_road_unmirrored() {
    let road = ring(&lap(1, 150));
    for (letters, turn) in [
        ("S,W", -DVec3::ONE),
        ("N,W", DVec3::new(-1.0, 1.0, 1.0)),
        ("S,E", DVec3::new(1.0, -1.0, 1.0)),
    ] {
        let mirrored: Vec<DVec3> = road.iter().map(|at| *at * turn).collect();
        let rows = each(&mirrored, "\n", |at| format!("{},{},{letters}", at.y, at.x));
        assert_is_road(&read(format!("Latitude,Longitude,N/S,E/W\n{rows}")), &road);
    }
}

#[test]
fn a_simulator_s_units_and_axes_are_worked_out_and_noted() {
    for seed in 0..4 {
        let road = ring(&lap(seed, 150));
        let table = |header: &str, row: &dyn Fn(DVec3, f64) -> String| {
            let rows =
                (0..road.len()).map(|at| row(road[at], crate::roads::length(&road[..=at])) + "\n");
            format!("{header}\n{}", rows.collect::<String>())
        };
        let scaled = |by: f64| {
            move |at: DVec3, far: f64| format!("{far},{},{},{}", at.x * by, at.y * by, at.z * by)
        };
        let y_up = |at: DVec3, _| format!("{},{},{}", at.x, at.z, at.y);
        for (text, note) in [
            (table("Distance,X,Y,Z", &scaled(10.0)), "as tenths of a metre"),
            (table("Distance,X,Y,Z", &scaled(1.0 / 0.3048)), "as feet"),
            (table("t,x (cm),y (cm),z (cm)", &scaled(100.0)), "closed"),
            (table("", &y_up), "as x, up and z"),
            (table("WorldPositionX,WorldPositionY,WorldPositionZ", &y_up), "as x, up and z"),
            (
                table("", &|at, _| format!("{} {} {}", at.x, at.y, at.z)),
                "third column as the height",
            ),
        ] {
            assert_is_road_with_rise(&read(&text), &road);
            assert_says(&read(&text), note);
        }
    }
}

#[test]
fn a_known_format_that_is_not_read_is_named() {
    let files: [(&[u8], &str); 7] = [
        (b"$GPGGA,120000,4500.0,N,01000.0,E,1,08,0.9,800,M,,,,*47\n", "an NMEA log"),
        (b"\0\0\x27\x0a\0\0\0\0", "a Shapefile"),
        (b"\0\0\0\x0d\x0a\x09OSMHeader", "OpenStreetMap's PBF"),
        (br#"{"type": "Topology", "arcs": []}"#, "TopoJSON"),
        (b"<OpenDRIVE><road/></OpenDRIVE>", "OpenDRIVE"),
        (&zip(&[("xl/workbook.xml", b"")]), "an Excel workbook"),
        (&zip(&[("a.kml", &zip(&[("a.kml", b"")]))]), "an archive inside an archive"),
    ];
    for (bytes, name) in files {
        assert!(
            refusal(bytes).starts_with(&format!("is {name}, which Nightlane does not read")),
            "{name}"
        );
    }
}
