//! How long a drag takes.

use super::*;

/// From the mouse's movement to the finished meshes, with the rest of a windowless frame.
#[test]
#[ignore = "a benchmark: it prints times, and judges none"]
fn benchmark_a_drag() {
    let recipe = Recipe::try_from([8, 12, 150, 30, 15]).unwrap();
    let mut design = (*circuit(&"42".parse().unwrap(), recipe)).clone();
    for place in (0..200 - design.points.len()).map(|number| 2 * number + 1) {
        let mut between = design.points[place];
        between.at = between.at.midpoint(design.points[place - 1].at);
        design.points.insert(place, between);
    }
    for track in [Track::new(design).unwrap(), ring(200, 1600.0), ring(1400, 1100.0)] {
        let mut game = Game::editing(Some(track.clone()));
        let from = game.point_pixel(0);
        game.pull(MouseButton::Left, from, from + 10.0);
        let movement = |step: u16| {
            let (before, began) = (game.design(), Instant::now());
            game.move_mouse(from + 30.0 * Vec2::from_angle(step.into()));
            game.frame(0.0);
            std::hint::black_box(editor::meshes(game.editor(), default(), true));
            let took = began.elapsed();
            assert_ne!(game.design(), before);
            took
        };
        let mut times: Vec<Duration> = (0..201).map(movement).collect();
        times.sort();
        let (points, metres) =
            (track.points.len(), game.editor().document.sliced().unwrap().layout.length);
        println!(
            "{points} points, {metres:.0} m: median {:.1?}, worst {:.1?}",
            times[100], times[200]
        );
    }
}
