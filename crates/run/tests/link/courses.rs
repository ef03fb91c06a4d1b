//! Links to seeds and tracks.

use course::{
    CourseId, District, Rules,
    track::{Design, Leg, Point, Recipe, Track, built_in},
};
use land::Seed;
use nightlane_run::{Link, LinkError};
use sim::{CarModel, Mode, SchoolEvent, Setup, Terms, TrafficLevel};

use crate::freeway;

#[track_caller]
fn assert_round_trip(setup: Setup) {
    let text = Link::Course(setup.clone()).to_text();
    assert!(text[1..].chars().all(|c| c.is_ascii_alphanumeric() || "=&%-".contains(c)), "{text}");
    assert!(text.ends_with(|c: char| c.is_ascii_alphanumeric()), "{text}");
    assert_eq!(Link::read(&text), Ok(Link::Course(setup)), "{text}");
}

#[test]
fn a_typed_link_opens_its_course_under_the_newest_rules() {
    let seed = |text: &str| text.parse().unwrap();
    let recipe = Recipe::try_from([9, 14, 90, 20, 10]).unwrap();
    for (text, setup) in [
        ("#seed=tokyo%20rain", freeway("tokyo rain", Mode::Endless)),
        ("#seed=Tokyo Rain", freeway("tokyo rain", Mode::Endless)),
        ("https://example.org/#seed=a b c&mode=Cruise", freeway("a b c", Mode::Cruise)),
        ("#mode=sprint&seed=rock%26roll", freeway("rock&roll", Mode::Sprint)),
        ("#seed=c++", freeway("c++", Mode::Endless)),
        ("#seed=100%25", freeway("100%", Mode::Endless)),
        ("#seed=東京%2E", freeway("東京.", Mode::Endless)),
        ("(#seed=take(2)).", freeway("take(2)", Mode::Endless)),
        (
            "#seed=42&traffic=off",
            freeway("42", Mode::Endless).with_terms(Terms::from(Mode::Endless).with_traffic(false)),
        ),
        (
            "#seed=x&mode=dawn&traffic=Heavy&car=wren",
            freeway("x", Mode::Dawn).with_terms(
                Terms::from(Mode::Dawn).with_level(TrafficLevel::Heavy).with_car(CarModel::Wren),
            ),
        ),
        ("#event=3", SchoolEvent::all()[2].setup()),
        ("#mode=school&event=16", SchoolEvent::all()[15].setup()),
        ("#tour=alps", Setup::new(CourseId::Region(seed("alps")), Mode::Trial)),
        (
            "#circuit=7&recipe=9-14-90-20-10&laps=5",
            Setup::new(CourseId::Circuit(seed("7"), recipe), Terms::from(Mode::Trial).with_laps(5)),
        ),
    ] {
        assert_eq!(Link::read(text), Ok(Link::Course(setup.with_rules(Rules::NEWEST))), "{text}");
    }
    assert_eq!(Link::read("#seed=42&rules=2").unwrap().setup().rules, Rules::V2);
}

#[test]
fn a_wrong_field_is_named_and_never_dropped() {
    for (text, said) in [
        ("#seed=a&wings=2", "newer Nightlane (it has the unknown field \"wings\")"),
        ("#room=abc", "newer Nightlane (it has the unknown field \"room\")"),
        ("#seed=a&mode=chase", "newer Nightlane (it has the unknown mode \"chase\")"),
        ("#seed=a&rules=999", "newer Nightlane (it has rules version 999)"),
        ("#v=2&anything", "newer Nightlane (it has the unknown format version \"2\")"),
        ("#seed=a&rules=1", "wrong value for \"rules\""),
        ("#seed=a&laps=2", "wrong value for \"laps\""),
        ("#circuit=a&laps=100", "from 1 to 99"),
        ("#circuit=a&traffic=on", "wrong value for \"traffic\""),
        ("#circuit=a&traffic=heavy", "only the freeway has any"),
        ("#circuit=a&mode=dawn", "dawn only if the course is the freeway"),
        ("#seed=a&traffic=jam", "named \"jam\"; choose from light, normal, heavy, off"),
        ("#seed=a&car=tank", "no car named \"tank\"; choose from vesper, wren, bison, lancet"),
        ("#seed=a&rules=2&car=wren", "rules 2 do not have; give rules=3"),
        ("#seed=a&rules=2&traffic=light", "rules 2 do not have"),
        ("#seed=a&rules=2&mode=dawn", "rules 2 do not have"),
        ("#event=1&rules=2", "rules 2 do not have"),
        ("#event=17", "from 1 to 16"),
        ("#mode=school", "names no event"),
        ("#event=1&seed=a", "give the event alone"),
        ("#event=1&mode=sprint", "give the event alone"),
        ("#circuit=a&recipe=1-2", "five numbers"),
        ("#circuit=a&recipe=99-12-100-30-15", "has control points 99"),
        ("#seed=a&recipe=8-12-100-30-15", "only for a circuit"),
        ("#seed=a&tour=b", "more than one course"),
        ("#seed=a&seed=b", "twice"),
        ("#mode=sprint", "no course"),
        ("#seed=a%0Ab", "control character"),
        ("#seed=%FF", "not UTF-8"),
        ("#seed=tokyo%2", "cut off"),
        ("#seed=a&mo", "cut off"),
        ("#seed=a&mode=spr", "cut off"),
        ("https://example.org/", "not a Nightlane link"),
    ] {
        let message = Link::read(text).unwrap_err().to_string();
        assert!(message.contains(said), "{text} {message}");
    }
    let long = format!("#seed={}", "a".repeat(Link::MOST_TEXT));
    assert!(matches!(Link::read(&long), Err(LinkError::TooLarge(_))));
}

#[test]
fn every_seed_course_and_term_survives_a_made_link() {
    let recipe = Recipe::try_from([12, 9, 150, 50, 5]).unwrap();
    let longest = "語".repeat(200);
    for seed in ["42", "the end.", "a_b*c~(d)", "50%25", "a&check=b#run=c", "> <b>", &longest] {
        let seed = || seed.parse().unwrap();
        for course in [
            CourseId::Freeway(seed()),
            CourseId::Region(seed()),
            CourseId::Circuit(seed(), Recipe::default()),
            CourseId::Circuit(seed(), recipe),
        ] {
            for mode in [Mode::Endless, Mode::Sprint, Mode::Cruise, Mode::Trial] {
                assert_round_trip(Setup::new(course.clone(), mode));
                let terms = Terms::from(mode).with_traffic(false).with_laps(7);
                assert_round_trip(Setup::new(course.clone(), terms));
            }
        }
    }
}

#[test]
fn every_car_level_and_event_survives_a_made_link() {
    let courses = [CourseId::Freeway("a".parse().unwrap()), CourseId::Track(built_in()[0].clone())];
    for (course, mode) in courses.iter().flat_map(|it| [(it, Mode::Sprint), (it, Mode::Dawn)]) {
        for (car, level) in CarModel::ALL.iter().zip(TrafficLevel::ALL.iter().cycle()) {
            let terms = Terms::from(mode).with_car(*car).with_level(*level);
            assert_round_trip(Setup::new(course.clone(), terms).with_rules(Rules::V3));
        }
    }
    for event in SchoolEvent::all() {
        assert_round_trip(event.setup());
        assert!(Link::Course(event.setup()).to_text().len() < 40);
    }
}

#[test]
fn a_course_link_leaves_the_magnetism_to_its_opener() {
    for course in [CourseId::Freeway("a".parse().unwrap()), CourseId::Track(built_in()[0].clone())]
    {
        let usual = Setup::new(course, Mode::Cruise);
        let weak = usual.clone().with_terms(usual.terms.with_magnetism(20));
        assert_eq!(Link::read(&Link::Course(weak).to_text()), Ok(Link::Course(usual)));
    }
}

#[test]
fn tracks_survive_whole_up_to_the_largest() {
    for track in built_in() {
        let setup = Setup::new(CourseId::Track(track.clone()), Mode::Trial);
        println!("{}: {} characters", track.name, Link::Course(setup.clone()).to_text().len());
        assert_round_trip(setup);
    }
    let mut dice = Seed::from_text("tracks").dice();
    for (district, count) in District::ALL.into_iter().zip([30, 31, 200, 1000, 5000]) {
        let point = |index: u16| {
            let x = 99_990.0 - 14.0 * f64::from(index) + dice.within(6.0);
            let mut point = Point::new([x, dice.within(9.0), dice.within(9.0) - 99_990.0].into());
            (point.width, point.bank) = (dice.between(6.0, 30.0), dice.within(25.0));
            point.then = dice.pick(&[Leg::Road, Leg::Tunnel, Leg::Loop]);
            point
        };
        let mut design = Design::new("Côte d'Azur <2>", (0..count).map(point).collect());
        (design.district, design.scenery) = (district, u32::MAX);
        (design.closed, design.start, design.laps) = (count == 31, 4, 99);
        let setup = Setup::new(CourseId::Track(Track::new(design).unwrap()), Mode::Trial);
        println!(
            "{count} random points: {} characters",
            Link::Course(setup.clone()).to_text().len()
        );
        assert_round_trip(setup);
    }
}
