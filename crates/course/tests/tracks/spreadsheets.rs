//! Files as spreadsheets and editors save them give the same road as clean ones.

use nightlane_course::track::{Track, built_in};

use crate::{
    import,
    roads::{lap, ring},
    survey::{self, HOME, kidney},
    writers::{self, Way},
};

fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| change(line) + "\n").collect()
}

#[test]
fn any_encoding_and_line_end_gives_the_same_track() {
    let places = kidney(200);
    let csv = "Köln Ring\n".to_owned() + &survey::csv(&places);
    let ron = built_in()[0].to_ron().replace("Lantern", "Köln");
    let road = ring(&lap(0, 100));
    let ways = [Way::new("highway=raceway;name=Ring", &road)];
    let others = [
        writers::kml(&road),
        writers::tcx(&road),
        writers::vbo(&road),
        writers::osm_xml(&ways, ""),
        writers::osm_json(&ways, true),
    ];
    let texts = [csv, ron, survey::geojson(&places, HOME), survey::gpx(&places, |_| 0.0)];
    for text in texts.into_iter().chain(others.map(|text| text.replace("Ring", "Köln"))) {
        let marked = format!("\u{feff}{text}");
        let forms: [Vec<u8>; 7] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.chars().map(|latin| latin as u8).collect(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
        ];
        for (form, bytes) in forms.iter().enumerate() {
            assert_eq!(Track::parse(bytes, "Survey").unwrap(), import(&text), "form {form}");
        }
    }
}

#[test]
fn any_layout_of_a_table_gives_the_same_track() {
    let clean = survey::csv(&kidney(200));
    let plain = clean.trim_start_matches("# ");
    let cells = |line: &str| line.split(',').map(str::to_owned).collect::<Vec<_>>();
    let forms = [
        clean.replace(',', "\t"),
        clean.replace(',', ";").replace('.', ","),
        clean.replace(',', " , "),
        clean.replace(',', "  "),
        clean.to_uppercase(),
        plain.replacen('\n', "\nm,m,[m],[m]\n", 1),
        plain.replace("6.0,", "6.0 m,"),
        clean.replace('\n', "\n\n,,,\n"),
        format!("Track (surveyed, 2024),,,\n\n{plain}"),
        format!("sep=;\n{}", plain.replace(',', ";")),
        plain.replace("x_m,y_m", "X (m),Y (m)"),
        plain.split_once('\n').unwrap().1.to_owned(),
        format!("My circuit,,,\n\n{}", plain.split_once('\n').unwrap().1.replace('\n', ",\n")),
        each_line(plain, |line| cells(line).into_iter().rev().collect::<Vec<_>>().join(",")),
        each_line(plain, |line| cells(line)[..2].join(",")),
        each_line(plain, |line| format!("\"{}\",", cells(line).join("\",\""))),
        each_line(&clean, |line| format!("{line}\n{line}")),
        format!("{clean}{}", clean.lines().nth(1).unwrap()),
    ];
    for form in forms {
        assert_eq!(
            Track::parse(form.as_bytes(), "Survey").ok(),
            Some(import(&clean)),
            "{}",
            &form[..120]
        );
    }
}

#[test]
fn grouped_thousands_are_read_where_a_decimal_mark_follows() {
    let with_x =
        |x: &str| Track::parse(format!("x;y\n0;0\n{x};0\n900;900").as_bytes(), "Survey").ok();
    for grouped in ["1,160.5", "1.160,5", "1\u{a0}160,5", "1'160.5"] {
        assert_eq!(with_x(grouped), Some(with_x("1160.5").unwrap()), "{grouped}");
    }
    for muddled in ["1.160.5", "1,16.5", "50%"] {
        assert_eq!(with_x(muddled), None, "{muddled}");
    }
}

#[test]
fn marks_that_may_group_thousands_are_refused_and_spaces_are_not() {
    let table =
        |mark: &str| format!("x;y\n0;0\n400;100\n900;500\n1{mark}200;800\n1{mark}500;1{mark}300\n");
    assert_eq!(import(&table("\u{a0}")), import(&table("")));
    for mark in [",", "."] {
        let said = Track::parse(table(mark).as_bytes(), "Survey").unwrap_err().to_string();
        assert!(
            said.starts_with(&format!("line 5 has \"1{mark}200\", whose mark may group")),
            "{said}"
        );
    }
}

#[test]
fn numbers_under_an_unknown_header_are_not_taken_for_places() {
    let rows =
        survey::csv(&kidney(50)).replace("# x_m,y_m,w_tr_right_m,w_tr_left_m", "time,speed,a,b");
    assert!(
        Track::parse(rows.as_bytes(), "Log").unwrap_err().to_string().contains("holds no track")
    );
}
