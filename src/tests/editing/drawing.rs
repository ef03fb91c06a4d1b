//! Laying and changing points, and moving the view.

use super::*;

#[test]
fn clicks_lay_points_on_the_grid_and_the_first_point_closes_the_circuit() {
    let mut game = Game::editing(None);
    let corners = [(-150.0, 100.0), (-150.0, -100.0), (150.0, -100.0), (150.0, 100.0)]
        .map(|(x, z)| ground(x, z));
    game.click_all(&corners.map(|corner| game.pixel(corner + ground(3.0, -4.0))));
    assert_eq!(game.design().points, corners.map(Point::new));
    assert!(!game.design().closed);
    game.click(corners[0]);
    assert!(game.design().closed && game.design().points.len() == 4);

    // Once it is closed, a click joins the nearest leg.
    game.click(ground(0.0, -220.0));
    assert_eq!(game.design().points[2].at, ground(0.0, -220.0));
}

#[test]
fn a_click_on_the_road_inserts_a_point_there_and_the_start_stays_put() {
    let mut design = (*ring(6, 200.0)).clone();
    design.start = 3;
    for leg in 0..6 {
        let mut game = Game::editing(Some(Track::new(design.clone()).unwrap()));
        let sliced = game.editor().document.sliced().unwrap();
        let [from, to] = sliced.leg(leg).unwrap();
        let at = sliced.slice(from.midpoint(to)).middle;
        game.click(at);
        let edited = game.design();
        assert!(edited.points[leg + 1].at.distance(at) < 1.0, "leg {leg}");
        assert_eq!(edited.points[edited.start], design.points[3]);
    }
}

#[test]
fn every_edit_is_one_step_that_undo_and_redo_restore_exactly() {
    use KeyCode::*;
    let mut game = Game::editing(Some(built_in()[0].clone()));
    let mut history = vec![game.design()];
    let from = game.point_pixel(2);
    game.drag(MouseButton::Left, from, from + Vec2::new(31.0, -17.0));
    history.push(game.design());
    let lift = game.point_pixel(2) - Vec2::Y * 32.0;
    game.drag(MouseButton::Left, lift, lift - Vec2::Y * 30.0);
    assert!(game.design().points[2].at.y > history[1].points[2].at.y + 3.0);
    history.push(game.design());
    for key in
        [KeyH, KeyW, KeyB, KeyL, KeyU, KeyS, KeyI, ArrowUp, Delete, KeyD, KeyY, KeyP, KeyX, KeyC]
    {
        game.tap(key);
        assert_ne!(history.last(), Some(&game.design()), "{key:?}");
        history.push(game.design());
    }
    for earlier in history.iter().rev().skip(1) {
        game.command(KeyZ);
        assert_eq!(game.design(), *earlier);
    }
    assert!(!game.editor().document.can_undo() && !game.editor().document.has_changes());
    for later in &history[1..] {
        game.command(KeyY);
        assert_eq!(game.design(), *later);
    }
}

#[test]
fn a_modifier_counts_only_for_its_own_key_when_several_fall_in_one_frame() {
    use KeyCode::*;
    let mut game = Game::editing(Some(ring(6, 200.0)));
    for keys in [&[KeyP][..], &[KeyP], &[ControlLeft, KeyZ], &[KeyY], &[KeyY], &[ShiftLeft, KeyY]] {
        keys.iter().for_each(|key| game.hold(*key));
        keys.iter().for_each(|key| game.release(*key));
    }
    game.frame(0.0);
    assert_eq!((game.design().laps, game.design().scenery), (4, 1));
}

#[test]
fn the_road_follows_a_drag_and_escape_puts_it_back() {
    let track = ring(6, 200.0);
    let mut game = Game::editing(Some(track.clone()));
    game.pull(MouseButton::Left, game.point_pixel(0), game.pixel(ground(260.0, 0.0)));
    assert_eq!(game.editor().document.sliced().unwrap().slice(0.0).middle, ground(260.0, 0.0));
    game.tap(KeyCode::Escape);
    assert!(game.design() == *track && !game.editor().document.can_undo());
}

#[test]
fn on_a_dense_track_a_drag_brings_neighbours_and_a_loop_clears_its_room() {
    let track = ring(200, 300.0);
    let mut game = Game::editing(Some(track.clone()));
    game.drag(MouseButton::Left, game.point_pixel(0), game.pixel(ground(330.0, 0.0)));
    let moved = |point: usize| game.design().points[point].at.x - track.points[point].at.x;
    assert!((moved(0) - 30.0).abs() < 0.02 && moved(12) == 0.0);
    assert!((0..10).all(|point| moved(point) > moved(point + 1)));
    assert!((moved(195) - moved(5)).abs() < 0.02);

    game.click(ground(0.0, 0.0));
    assert_eq!(game.design().points.len(), 200);
    game.click(track.points[50].at);
    game.tap(KeyCode::KeyL);
    let layout = &game.editor().document.sliced().unwrap().layout;
    assert!(layout.road.segments().iter().any(|segment| segment.kind == Kind::Loop));
    assert_eq!(layout.faults, []);
}

#[test]
fn reversing_keeps_the_start_the_lean_and_each_tunnel_in_place() {
    let mut design = (*ring(6, 200.0)).clone();
    (design.start, design.points[1].then, design.points[1].bank) = (2, Leg::Tunnel, 10.0);
    let mut game = Game::editing(Some(Track::new(design.clone()).unwrap()));
    game.tap(KeyCode::KeyX);
    let reversed = game.design();
    assert_eq!(reversed.points[reversed.start].at, design.points[2].at);
    assert_eq!(
        (reversed.points[reversed.start].then, reversed.points[4].bank),
        (Leg::Tunnel, -10.0)
    );
    game.tap(KeyCode::KeyX);
    assert_eq!(game.design(), design);
}

#[test]
fn the_view_pans_and_zooms_about_the_mouse_and_frames_any_track() {
    for track in built_in().iter().cloned().chain([ring(40, 12_000.0)]) {
        let mut game = Game::editing(Some(track.clone()));
        let (at, to) =
            (track.points[0].at.with_y(game.editor().orbit.target.y), Vec2::new(700.0, 300.0));
        game.drag(MouseButton::Right, MIDDLE, MIDDLE + Vec2::new(140.0, -30.0));
        game.drag(MouseButton::Middle, game.pixel(at), to);
        let (unit, phase) = (MouseScrollUnit::Line, TouchPhase::Moved);
        let far = game.editor().orbit.distance;
        game.world().write_message(WindowEvent::from(MouseWheel {
            unit,
            x: 0.0,
            y: 8.0,
            window: WINDOW,
            phase,
        }));
        game.frame(0.0);
        assert!(game.editor().orbit.distance < far / 2.0 && game.pixel(at).distance(to) < 0.1);

        game.tap(KeyCode::KeyF);
        game.play(2.0, 20.0);
        let pixels = track.points.iter().map(|point| game.pixel(point.at));
        let extent = pixels.fold(Rect::EMPTY, |extent, pixel| extent.union_point(pixel));
        let clear = Rect::new(290.0, 70.0, 1280.0, 660.0);
        assert_eq!(clear.union(extent), clear, "{}", track.name);
        assert!((extent.size() / clear.size()).max_element() > 0.7, "{}", track.name);
        assert_eq!(game.design(), *track);
    }
}

#[test]
fn going_to_a_fault_selects_its_point_and_looks_at_it() {
    let mut design = (*ring(6, 200.0)).clone();
    design.points[3].at.y = 80.0;
    let mut game = Game::editing(Some(Track::new(design).unwrap()));
    game.tap(KeyCode::KeyJ);
    game.play(2.0, 20.0);
    let fault = game.editor().document.faults()[0];
    assert_eq!(
        (fault.flaw, game.editor().document.selected()),
        (Flaw::TooSteep, Some(fault.point))
    );
    assert!(game.pixel(fault.at).distance(MIDDLE) < 1.0);
}

#[test]
fn an_unfinished_design_says_what_it_needs_down_to_no_points() {
    let mut game = Game::editing(Some(ring(3, 200.0)));
    game.tap(KeyCode::Tab);
    for need in ["1 more point ", "2 more points", "3 more points"] {
        game.tap(KeyCode::Delete);
        game.notices.clear();
        game.tap(TEST_DRIVE.key);
        game.command(KeyCode::KeyS);
        assert!(game.notices.len() == 2 && game.notices.iter().all(|notice| notice.contains(need)));
        for key in [
            KeyCode::KeyX,
            KeyCode::KeyL,
            KeyCode::KeyU,
            KeyCode::KeyS,
            KeyCode::KeyF,
            KeyCode::KeyJ,
        ] {
            game.tap(key);
        }
    }
    assert!(game.is_editing() && game.files("tracks").is_empty());
}
