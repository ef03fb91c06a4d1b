//! Links of format 1, which every later game must open. `examples.txt` is never made again: if this
//! fails, the change has broken links that were sent, and it is the change that must be mended.

use course::CourseId;
use nightlane_run::Link;

use crate::proven;

/// All that a link opens, on one line.
fn description(text: &str) -> String {
    let link = Link::read(text).unwrap_or_else(|error| panic!("{text} {error}"));
    let (setup, terms) = (link.setup(), link.setup().terms);
    let mut line = format!(
        "{} {} rules={} traffic={} magnetism={} laps={}",
        setup.course,
        terms.mode,
        setup.rules.number(),
        terms.traffic,
        terms.magnetism_percent,
        terms.laps
    );
    if let CourseId::Track(track) = &setup.course {
        let (district, scenery, road) = (track.district, track.scenery, track.fingerprint());
        line += &format!(" {district:?} scenery={scenery} road={road:016x}");
    }
    if let Link::Run(_) = link {
        let run = proven(text).unwrap_or_else(|error| panic!("{text} {error}"));
        let (ticks, hash) = (run.outcome().ticks, run.outcome().hash);
        line += &format!(" by {}, ticks={ticks} hash={hash:016x}", run.driver());
    }
    line
}

#[test]
fn the_example_links_open_what_they_first_opened() {
    let lines: Vec<&str> = include_str!("examples.txt").lines().collect();
    assert!(lines.len() >= 24);
    for [text, opened] in lines.as_chunks().0 {
        assert_eq!(description(text), *opened);
    }
}
