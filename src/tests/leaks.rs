use course::track::built_in;

use super::*;
use crate::{
    census::Census,
    play::{Seat, ViewReady, Viewpoint},
    studio::{Framing, Studio},
};

const TINY: Framing = Framing {
    size: Some(UVec2::new(64, 36)),
    quality: None,
    viewpoint: Viewpoint::Chase,
    hud: true,
};

fn autopilot_on(course: &CourseId) -> Plan {
    Plan {
        seat: Seat::Autopilot,
        ..Plan::drive(Setup::new(course.clone(), Mode::Endless), Vec::new())
    }
}

#[test]
fn going_from_course_to_course_and_through_wrecks_leaves_nothing_behind() {
    let courses = [
        CourseId::Track(built_in()[2].clone()),
        CourseId::Region("leaks".parse().unwrap()),
        setup(Mode::Endless).course,
    ];
    let mut studio = Studio::open(autopilot_on(&courses[2]), None, TINY).unwrap();
    let begin = |studio: &mut Studio, course: &CourseId| {
        play::begin(studio.app.world_mut(), autopilot_on(course));
        while !studio.app.world().resource::<ViewReady>().0 {
            studio.advance(Duration::ZERO);
        }
        (0..6).for_each(|_| studio.advance(Duration::ZERO));
    };

    let mut censuses = Vec::new();
    for _ in 0..3 {
        for course in &courses {
            begin(&mut studio, course);
            (0..12).for_each(|_| studio.advance(Duration::from_millis(250)));
        }
        studio.app.world_mut().resource_mut::<sim::State>().car.damage = 1.0;
        (0..6).for_each(|_| studio.advance(Duration::from_millis(100)));
        assert!(Census::of(studio.app.world_mut()).colliders > 0);
        begin(&mut studio, &courses[0]);
        censuses.push(Census::of(studio.app.world_mut()));
    }
    assert_eq!((censuses[2], censuses[2].colliders), (censuses[1], 0));
}

#[test]
fn a_restart_shows_the_start_line_in_its_first_frame() {
    let mut studio = Studio::open(autopilot_on(&setup(Mode::Endless).course), None, TINY).unwrap();
    (0..60).for_each(|_| studio.advance(Duration::from_millis(250)));
    assert!(studio.app.world().resource::<sim::State>().furthest > 800.0);
    play::begin(studio.app.world_mut(), autopilot_on(&setup(Mode::Endless).course));
    studio.advance(Duration::ZERO);
    assert!(studio.app.world().resource::<ViewReady>().0);
}
