//! Importing real roads on the command line.

use crate::Desk;

/// A map of two square circuits, whose sides are about 445 m and 222 m.
fn two_circuits() -> String {
    let square = |name: &str, west: f64, side: f64| {
        let east = west + side;
        format!(
            "<Placemark><name>{name}</name><LineString><coordinates>\
             {west},0 {east},0 {east},{side} {west},{side} {west},0\
             </coordinates></LineString></Placemark>"
        )
    };
    format!("<kml>{}{}</kml>", square("Full", 30.0, 0.004), square("Karts", 30.1, 0.002))
}

fn complaints(desk: &Desk, line: &str) -> String {
    String::from_utf8(desk.run(line).stderr).unwrap()
}

#[test]
fn an_import_says_what_it_read_in_one_line_and_a_track_s_own_file_says_nothing() {
    let desk = Desk::new();
    desk.write("map.kml", two_circuits());
    let said = complaints(&desk, "export --track map.kml --out full.ron");
    assert!(said.starts_with("Read KML \"Full\": 1,") && said.lines().count() == 1, "{said}");
    assert!(said.contains("closed, flat") && said.contains("other layouts: 2 \"Karts\""), "{said}");
    assert!(said.contains("--layout"), "{said}");
    assert_eq!(complaints(&desk, "export --track full.ron --out full.csv"), "");
}

#[test]
fn a_layout_is_picked_by_its_number() {
    let desk = Desk::new();
    desk.write("map.kml", two_circuits());
    let run = desk.json("drive --track map.kml --layout 2 --laps 1");
    assert_eq!([&run["course"], &run["end"]], ["track:Karts", "finished"]);
    for (line, cause) in [
        ("drive --track map.kml --layout 3", "map.kml has no layout 3, only 2 layouts"),
        ("drive --circuit 1 --layout 2", "only a file has layouts"),
    ] {
        assert!(complaints(&desk, line).contains(cause), "{line}");
    }
}
