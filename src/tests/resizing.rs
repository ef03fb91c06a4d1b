use bevy::{render::render_resource::Extent3d, text::FontAtlasSet};

use super::*;
use crate::{
    diagnostics::Counts,
    offscreen::{Framing, Offscreen},
    play::{Seat, Viewpoint},
    scene::Canvas,
};

#[test]
fn resizing_keeps_only_the_glyphs_of_the_size_that_is_shown() {
    let first = UVec2::new(320, 180);
    let framing =
        Framing { size: Some(first), quality: None, viewpoint: Viewpoint::Chase, hud: true };
    let plan = Plan { seat: Seat::Posed, ..Plan::drive(setup(Mode::Endless), Vec::new()) };
    let mut offscreen = Offscreen::open(plan, None, framing).unwrap();
    let mut resize = |UVec2 { x: width, y: height }: UVec2| {
        let world = offscreen.app.world_mut();
        let target = world.resource::<Canvas>().0.as_image().unwrap().clone();
        let size = Extent3d { width, height, depth_or_array_layers: 1 };
        world.resource_mut::<Assets<Image>>().get_mut(&target).unwrap().resize(size);
        (0..4).for_each(|_| offscreen.advance(Duration::ZERO));
        let world = offscreen.app.world_mut();
        let atlases = world.resource::<FontAtlasSet>().len();
        (world.resource::<UiScale>().0, atlases, Counts::of(world).images)
    };
    let (_, atlases, images) = resize(first);
    let steps: Vec<_> = (1..=8).map(|step| resize(first + step * UVec2::new(40, 23))).collect();
    assert!(atlases > 3 && steps.windows(2).all(|pair| pair[0].0 < pair[1].0), "{steps:?}");
    assert!(steps.iter().all(|step| (step.1, step.2) == (atlases, images)), "{steps:?}");
    assert_eq!(resize(first), (0.25, atlases, images));
    assert_eq!(resize(first + UVec2::new(17, 9)).0, 0.25, "a small drag changes no text's size");
}
