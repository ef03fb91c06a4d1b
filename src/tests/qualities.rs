use run::Timeline;

use super::*;
use crate::{
    offscreen::{Framing, Offscreen},
    play::Viewpoint,
    save::Quality,
};

#[test]
fn no_quality_changes_the_state_that_a_run_ends_in() {
    let run = headless(setup(Mode::Endless), me(), Pilot::auto(default()), 900);
    for quality in [Quality::Low, Quality::Medium, Quality::High] {
        let framing = Framing {
            size: Some(UVec2::new(64, 36)),
            quality: Some(quality),
            viewpoint: Viewpoint::Chase,
            hud: true,
        };
        let mut offscreen = Offscreen::open(
            Plan::watch(Timeline::new(run.clone()).unwrap(), Vec::new()),
            None,
            framing,
        )
        .unwrap();
        (0..34).for_each(|_| offscreen.advance(Duration::from_millis(240)));
        offscreen.finish_drawing();
        assert_eq!(
            offscreen.app.world().resource::<sim::State>().hash(),
            run.outcome().hash,
            "{quality:?}"
        );
    }
}
