//! Records, best laps, the Daily and the JSON report.

use course::{
    CourseId, Rules,
    track::{Track, built_in},
};
use nightlane_run::{Contest, Medal, Report, Summary, best_lap, daily_course, is_daily, records};
use sim::{CarModel, End, Mode, SchoolEvent, Setup, Targets, Terms, TrafficLevel};

fn sprint() -> Summary {
    Summary::read(&include_bytes!("corpus/runs/branch-left.run")[..]).unwrap()
}

fn trial() -> Summary {
    Summary::read(&include_bytes!("corpus/runs/track-drawn.run")[..]).unwrap()
}

fn with(mut run: Summary, change: impl FnOnce(&mut Summary)) -> Summary {
    change(&mut run);
    run
}

fn endless(score: u64) -> Summary {
    with(sprint(), |run| (run.setup.terms.mode, run.outcome.score) = (Mode::Endless, score))
}

/// The positions of the runs that hold records.
fn holders(runs: &[Summary]) -> Vec<usize> {
    let mut positions: Vec<usize> = records(runs.iter().enumerate()).into_values().collect();
    positions.sort_unstable();
    positions
}

#[test]
fn the_least_time_or_the_greatest_score_is_the_record_and_the_first_of_equals_keeps_it() {
    let timed = |ticks: u32| with(sprint(), |run| run.outcome.ticks = ticks);
    assert_eq!(holders(&[900, 700, 800, 700].map(timed)), [1]);
    assert_eq!(holders(&[5, 3, 9, 9, 8].map(endless)), [2]);
}

#[test]
fn a_cruise_an_unfinished_race_no_points_and_an_empty_freeway_set_no_record() {
    let runs = [
        with(sprint(), |run| run.setup.terms.mode = Mode::Cruise),
        with(sprint(), |run| run.outcome.end = End::Wrecked),
        with(trial(), |run| run.outcome.end = End::Stopped),
        endless(0),
        with(sprint(), |run| run.setup.terms.traffic = false),
        trial(),
    ];
    assert_eq!(holders(&runs), [5]);
}

#[test]
fn each_road_mode_number_of_laps_and_version_of_the_rules_has_its_own_record() {
    let runs = [
        sprint(),
        endless(10),
        with(sprint(), |run| run.setup.course = CourseId::Freeway("other".parse().unwrap())),
        with(sprint(), |run| run.rules_version += 1),
        trial(),
        with(trial(), |run| run.setup.terms.laps += 1),
    ];
    assert_eq!(holders(&runs), [0, 1, 2, 3, 4, 5]);
    for run in &runs {
        let same_key = |other: &&Summary| other.contest().to_string() == run.contest().to_string();
        assert_eq!(runs.iter().filter(same_key).count(), 1);
    }
    assert_eq!(sprint().contest().to_string(), "2/sprint/0/freeway:night 738");
}

fn of_rules_3(setup: Setup, end: End, ticks: u32, score: u64) -> Summary {
    with(sprint(), |run| {
        (run.setup, run.rules_version) = (setup.with_rules(Rules::V3), 3);
        (run.outcome.end, run.outcome.ticks, run.outcome.score) = (end, ticks, score);
    })
}

fn on_the_freeway(terms: impl Into<Terms>) -> Setup {
    Setup::new(sprint().setup.course, terms).with_rules(Rules::V3)
}

#[test]
fn each_level_and_event_has_its_own_record_and_the_cars_share_theirs() {
    let heavy = Terms::from(Mode::Sprint).with_level(TrafficLevel::Heavy);
    let runs = [
        (on_the_freeway(Mode::Sprint), 900),
        (on_the_freeway(heavy), 800),
        (on_the_freeway(heavy.with_car(CarModel::Bison)), 700),
    ]
    .map(|(setup, ticks)| of_rules_3(setup, End::Finished, ticks, 0));
    assert_eq!(holders(&runs), [0, 2]);
    assert_eq!(runs[0].contest().to_string(), "3/sprint/0/freeway:night 738");
    assert_eq!(runs[2].contest().to_string(), "3/sprint-heavy/0/freeway:night 738");

    let finished = |event: &SchoolEvent| of_rules_3(event.setup(), End::Finished, 100, 0);
    let events: Vec<Summary> = SchoolEvent::all().iter().map(finished).collect();
    assert_eq!(holders(&events).len(), events.len());
    assert!(events[4].contest().to_string().starts_with("3/school-5/0/"));
}

#[test]
fn in_dawn_any_finish_beats_any_score_without_one() {
    let dawn = |(end, score)| of_rules_3(on_the_freeway(Mode::Dawn), end, 100, score);
    let (stopped, finished) = (End::Stopped, End::Finished);
    assert_eq!(holders(&[(stopped, 0)].map(dawn)), [0; 0]);
    assert_eq!(holders(&[(stopped, 5), (stopped, 9)].map(dawn)), [1]);
    assert_eq!(holders(&[(stopped, 1 << 61), (finished, 0), (stopped, u64::MAX)].map(dawn)), [1]);
    assert_eq!(holders(&[(finished, 5), (finished, 9), (finished, 7)].map(dawn)), [1]);
}

#[test]
fn an_event_is_judged_by_its_own_measure_and_only_if_it_is_finished() {
    for event in SchoolEvent::all() {
        let run = |end, (ticks, score)| of_rules_3(event.setup(), end, ticks, score);
        // These are the least that wins silver, and the most that does not.
        let (silver, bronze) = match event.targets {
            Targets::Seconds([_, seconds, _]) => {
                let ticks = (120.0 * seconds).round() as u32;
                ((ticks, 0), (ticks + 1, 999_999))
            }
            Targets::Points([_, score, _]) => ((9000, score), (1, score - 1)),
            _ => unreachable!(),
        };
        let runs = [
            run(End::Finished, bronze),
            run(End::Finished, silver),
            run(End::Stopped, (1, 1 << 40)),
        ];
        assert_eq!(holders(&runs), [1], "event {}", event.number);
        assert_eq!(
            runs.each_ref().map(Summary::school_medal),
            [Some(Medal::Bronze), Some(Medal::Silver), None]
        );
    }
    assert_eq!(sprint().school_medal(), None);
}

#[test]
fn neither_the_assist_nor_a_new_name_for_a_track_makes_another_contest() {
    let run = trial();
    let mut design = (*run.setup.course.track().unwrap()).clone();
    design.name = "Renamed".into();
    let renamed = CourseId::Track(Track::new(design).unwrap());
    let setup = Setup::new(renamed, run.setup.terms.with_magnetism(0));
    assert_eq!(Contest::of(&setup), run.contest());
}

#[test]
fn the_best_lap_comes_from_any_run_on_the_same_road_under_the_same_rules() {
    let lapping = |splits: &[u32]| with(trial(), |run| run.outcome.splits = splits.into());
    let elsewhere = CourseId::Track(built_in()[0].clone());
    let runs = [
        lapping(&[30, 60, 90, 110, 140, 170]),
        with(lapping(&[20, 50, 75, 80]), |run| run.setup.terms = Terms::from(Mode::Cruise)),
        with(lapping(&[1, 2, 3]), |run| run.rules_version += 1),
        with(lapping(&[2, 4, 6]), |run| run.setup.course = elsewhere),
    ];
    assert_eq!(runs[0].best_lap(), Some(80));
    assert_eq!(best_lap(&runs, &trial().setup.course, Rules::V2), Some(75));
    assert_eq!(best_lap(&[sprint()], &sprint().setup.course, Rules::V2), None);
}

#[test]
fn the_daily_changes_at_midnight_utc() {
    for (unix_seconds, seed) in [
        (0, "daily 1970-01-01"),
        (-1, "daily 1969-12-31"),
        (1_709_251_199, "daily 2024-02-29"),
        (1_709_251_200, "daily 2024-03-01"),
    ] {
        assert_eq!(daily_course(unix_seconds), CourseId::Freeway(seed.parse().unwrap()));
    }
    assert!([i64::MIN, 0, i64::MAX].map(daily_course).iter().all(is_daily));
}

#[test]
fn only_a_freeway_with_a_real_date_is_a_daily() {
    for seed in ["daily", "daily bread", "daily 2026-02-30", "2026-02-03"] {
        assert!(!is_daily(&CourseId::Freeway(seed.parse().unwrap())), "{seed}");
    }
    assert!(!is_daily(&CourseId::Region("daily 2026-02-03".parse().unwrap())));
}

#[test]
fn a_report_has_the_released_fields_in_their_order_and_then_the_new_ones() {
    // This is what `nightlane verify --json track-drawn.run` printed in 0.1.0.
    let released = include_str!("corpus/pins/report.json").trim_end();
    let with_rules = released.replace(
        r#","file":"#,
        r#","rules":2,"car":"vesper","traffic_level":"normal","event":null,"file":"#,
    );
    assert_eq!(Report::new("track-drawn.run", Some(&trial())).to_json(), with_rules);
}

#[test]
fn a_report_ends_with_its_record_and_its_error() {
    let unread = Report::new("a \"b\".run", None).with_error("is empty");
    assert_eq!(unread.to_json(), r#"{"ok":false,"file":"a \"b\".run","error":"is empty"}"#);

    let json =
        Report::new("c.run", Some(&sprint())).with_record(true).with_error("fails").to_json();
    assert!(json.starts_with(r#"{"ok":false,"course":"freeway:night 738","#), "{json}");
    let end = r#""event":null,"file":"c.run","record":true,"error":"fails"}"#;
    assert!(json.ends_with(end), "{json}");
}
