use course::track::built_in;

use super::*;
use crate::{
    diagnostics::Counts,
    offscreen::{Framing, Offscreen},
    play::{Seat, ViewReady, Viewpoint},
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
    let mut offscreen = Offscreen::open(autopilot_on(&courses[2]), None, TINY).unwrap();
    let begin = |offscreen: &mut Offscreen, course: &CourseId| {
        play::begin(offscreen.app.world_mut(), autopilot_on(course));
        while !offscreen.app.world().resource::<ViewReady>().0 {
            offscreen.advance(Duration::ZERO);
        }
        (0..6).for_each(|_| offscreen.advance(Duration::ZERO));
    };

    let mut counts = Vec::new();
    for _ in 0..3 {
        for course in &courses {
            begin(&mut offscreen, course);
            (0..12).for_each(|_| offscreen.advance(Duration::from_millis(250)));
        }
        offscreen.app.world_mut().resource_mut::<sim::State>().car.damage = 1.0;
        (0..6).for_each(|_| offscreen.advance(Duration::from_millis(100)));
        assert!(Counts::of(offscreen.app.world_mut()).colliders > 0);
        begin(&mut offscreen, &courses[0]);
        counts.push(Counts::of(offscreen.app.world_mut()));
    }
    assert_eq!((counts[2], counts[2].colliders), (counts[1], 0));
}

#[test]
fn a_restart_shows_the_start_line_in_its_first_frame() {
    let mut offscreen =
        Offscreen::open(autopilot_on(&setup(Mode::Endless).course), None, TINY).unwrap();
    (0..60).for_each(|_| offscreen.advance(Duration::from_millis(250)));
    assert!(offscreen.app.world().resource::<sim::State>().furthest > 800.0);
    play::begin(offscreen.app.world_mut(), autopilot_on(&setup(Mode::Endless).course));
    offscreen.advance(Duration::ZERO);
    assert!(offscreen.app.world().resource::<ViewReady>().0);
}
