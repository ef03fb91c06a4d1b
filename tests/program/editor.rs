//! The editor in a real window, with a real mouse.
#![cfg(target_os = "linux")]

use course::{
    CourseId,
    track::{Leg, Track},
};
use run::Run;

use crate::{
    Desk,
    window::{Window, wait_for},
};

fn click([x, y]: [u32; 2]) -> String {
    format!("mousemove {x} {y} click 1")
}

#[test]
fn a_track_with_a_loop_is_drawn_with_the_mouse_saved_and_driven() {
    const CORNERS: [[u32; 2]; 4] = [[220, 260], [260, 110], [500, 110], [540, 260]];
    const LOOP_BUTTON: [u32; 2] = [40, 210];
    let desk = Desk::new();
    let mut window = Window::open(&desk, "edit drawn.ron --size 640x360");
    // A second click on the first point only selects it, and its recovery copy shows that it is laid.
    wait_for(|| {
        window.send(&format!("mousemove 300 200 {}", click(CORNERS[0])));
        desk.path("recovery").exists().then_some(())
    });
    let clicks = [CORNERS[1], CORNERS[2], CORNERS[3], CORNERS[0], CORNERS[1]].map(click);
    window.send(&clicks.join(" "));
    window.send("mousemove 500 110 mousedown 1 mousemove 520 100 mousemove 560 110 mouseup 1");
    let saved_once = |window: &mut Window, done: fn(&Track) -> bool| {
        wait_for(|| {
            window.send("key ctrl+s");
            Track::load(&desk.path("drawn.ron")).ok().filter(done)
        })
    };
    saved_once(&mut window, |track| track.closed && track.points[2].at.x > track.points[3].at.x);
    window.send(&click(LOOP_BUTTON));
    let track = saved_once(&mut window, |track| track.points[2].then == Leg::Loop);
    assert_eq!(track.points.len(), 4);

    window.send("key t keydown Up");
    // A restart saves the run, once one has been long enough for the car to leave the line.
    let mut seconds = 2;
    let run = wait_for(|| {
        seconds = (seconds + 2).min(20);
        window.send(&format!("sleep {seconds} key r"));
        desk.saved_runs().pop()
    });
    assert_eq!(Run::load(&desk.path(&run)).unwrap().setup().course, CourseId::Track(track));
}
