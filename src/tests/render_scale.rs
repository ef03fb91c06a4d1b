//! These tests run the automatic render scale's systems against models of real displays.

use std::time::Duration;

use bevy::{
    prelude::*,
    window::{Monitor, OnMonitor, WindowResolution},
};

use crate::{
    platform::Focus,
    play::{Activity, Phase},
    render::RenderScale,
    save::{Quality, Settings},
    scene::{Graphics, render_scale},
};

/// A load is the milliseconds that a frame takes to draw at 100, 70, 58, 48 and 40 per cent.
type Load = [f64; 5];
const PERCENTS: [u8; 5] = [100, 70, 58, 48, 40];
const LIGHT: Load = [6.0, 4.0, 3.0, 2.5, 2.0];
/// Every display needs 58% for this load, and gains nothing from less.
const HEAVY: Load = [90.0, 60.0, 13.0, 10.0, 8.0];

#[derive(Clone, Copy, Debug)]
struct Display {
    hertz: f64,
    vsync: bool,
    /// Some systems do not report the refresh rate.
    reported: bool,
}

const UNPACED: Display = Display { hertz: 60.0, vsync: false, reported: false };

fn every_display() -> impl Iterator<Item = Display> {
    [30.0, 40.0, 50.0, 60.0, 144.0].into_iter().flat_map(|hertz| {
        [true, false]
            .into_iter()
            .flat_map(move |vsync| [true, false].map(|reported| Display { hertz, vsync, reported }))
    })
}

struct Desktop {
    app: App,
    camera: Entity,
    display: Display,
    frames: u32,
}

impl Desktop {
    fn new(display: Display, rows: u32, software: bool) -> Desktop {
        let mut app = App::new();
        app.init_resource::<Time<Real>>()
            .init_resource::<Settings>()
            .insert_resource(Graphics {
                forced: None,
                suited: Quality::Low,
                has_float_targets: true,
                software,
            })
            .insert_resource(Focus(true))
            .insert_resource(State::new(Phase::Running))
            .insert_resource(State::new(Activity::Playing))
            .add_plugins(render_scale::plugin);
        let world = app.world_mut();
        let monitor = world
            .spawn(Monitor {
                name: None,
                physical_height: 1080,
                physical_width: 1920,
                physical_position: IVec2::ZERO,
                refresh_rate_millihertz: display
                    .reported
                    .then_some((1000.0 * display.hertz) as u32),
                scale_factor: 1.0,
                video_modes: Vec::new(),
            })
            .id();
        let window = Window { resolution: WindowResolution::new(1280, rows), ..default() };
        world.spawn((window, OnMonitor(monitor)));
        let camera = world.spawn(RenderScale::FULL).id();
        Desktop { app, camera, display, frames: 0 }
    }

    fn percent(&self) -> u8 {
        self.app.world().get::<RenderScale>(self.camera).unwrap().0
    }

    /// Plays under a load, with a long hitch in every twentieth frame. Returns the share of the
    /// time that was spent at the percentage `wanted`.
    fn play(&mut self, load: Load, seconds: f64, wanted: u8) -> f64 {
        let (mut played, mut as_wanted) = (0.0, 0.0);
        while played < seconds {
            let percent = self.percent();
            let mut frame = load[PERCENTS.iter().position(|it| *it == percent).unwrap()] / 1000.0;
            self.frames += 1;
            if self.frames.is_multiple_of(20) {
                frame += 0.1;
            }
            if self.display.vsync {
                frame = (frame * self.display.hertz).ceil() / self.display.hertz;
            }
            played += frame;
            as_wanted += if percent == wanted { frame } else { 0.0 };
            let mut time = self.app.world_mut().resource_mut::<Time<Real>>();
            time.update_with_duration(Duration::from_secs_f64(frame));
            self.app.update();
        }
        as_wanted / played
    }
}

#[test]
fn a_game_that_only_waits_for_its_display_is_drawn_in_full() {
    for display in every_display() {
        let mut desktop = Desktop::new(display, 720, false);
        // An unknown refresh rate takes a few seconds to find out.
        if !display.reported {
            desktop.play(LIGHT, 12.0, 100);
        }
        assert_eq!(desktop.play(LIGHT, 60.0, 100), 1.0, "{display:?}");
    }
}

#[test]
fn each_heavy_spell_lowers_the_scale_and_each_light_one_restores_it() {
    for display in every_display() {
        let mut desktop = Desktop::new(display, 720, false);
        for spell in 1..=2 {
            desktop.play(HEAVY, 15.0, 58);
            let share = desktop.play(HEAVY, 100.0, 58);
            assert!(share > 0.95, "spell {spell} on {display:?}: {share}");
            desktop.play(LIGHT, 90.0, 100);
            assert_eq!(desktop.play(LIGHT, 10.0, 100), 1.0, "spell {spell} on {display:?}");
        }
    }
}

#[test]
fn frames_without_the_focus_do_not_count() {
    let mut desktop = Desktop::new(UNPACED, 720, false);
    desktop.app.insert_resource(Focus(false));
    assert_eq!(desktop.play(HEAVY, 20.0, 100), 1.0);
    desktop.app.insert_resource(Focus(true));
    assert!(desktop.play(HEAVY, 20.0, 58) > 0.5);
}

#[test]
fn it_settles_at_the_finest_scale_that_keeps_up_and_ignores_hitches() {
    for (load, wanted) in [
        ([16.0; 5], 100),
        ([70.0, 45.0, 33.0, 25.0, 20.0], 58),
        ([40.0, 20.0, 15.0, 10.0, 9.0], 70),
        // These two never keep up, so they stop where fewer pixels no longer help much.
        ([95.0, 80.0, 68.0, 64.0, 62.0], 58),
        ([60.0; 5], 100),
    ] {
        let mut desktop = Desktop::new(UNPACED, 720, true);
        desktop.play(load, 30.0, wanted);
        let share = desktop.play(load, 200.0, wanted);
        assert!(share > 0.97, "{load:?}: {share}");
    }
}

#[test]
fn a_stall_of_the_whole_machine_does_not_excuse_slow_frames_after_it() {
    let mut desktop = Desktop::new(UNPACED, 720, false);
    desktop.play([200.0; 5], 30.0, 100);
    assert_eq!(desktop.percent(), 100);
    assert!(desktop.play(HEAVY, 60.0, 58) > 0.8);
}

#[test]
fn a_small_window_keeps_enough_rows_to_see_traffic() {
    for (rows, lowest) in [(100, 100), (360, 100), (450, 70), (600, 48), (720, 40)] {
        let mut desktop = Desktop::new(UNPACED, rows, false);
        let share = desktop.play([190.0, 140.0, 100.0, 70.0, 50.0], 100.0, lowest);
        assert!(share > 0.85, "{rows} rows: {share}");
    }
}
