//! The render scale is the one in the settings or, by default, the finest at which the game keeps
//! up.
//!
//! A frame's time includes the wait for the display, and the wait for the CPU. Fewer pixels shorten
//! neither. So frames are judged against a target rate, and also against the shortest frame that
//! any scale could give.

use bevy::{
    ecs::system::SystemParam,
    prelude::*,
    window::{Monitor, OnMonitor},
};

use super::Graphics;
use crate::{
    platform::Focus,
    play::{Activity, Phase, Stage},
    render::RenderScale,
    save::Settings,
};

/// The automatic scale moves between these percentages. Upscaling costs a pass of its own, so the
/// first step is a long one.
const STEPS: [u8; 5] = [100, 70, 58, 48, 40];
/// With fewer rows of pixels than this, a player cannot see traffic in time.
const FEWEST_ROWS: u32 = 288;
/// The scale aims at this many frames a second.
const TARGET_FPS: f32 = 45.0;
/// A software adapter cannot reach the usual target at any scale that is worth looking at.
const SOFTWARE_TARGET_FPS: f32 = 28.0;
/// The scale is reviewed after this many seconds, and after no fewer than this many frames.
const REVIEW_SECONDS: f32 = 1.0;
const REVIEW_FRAMES: usize = 5;
/// A frame time has clearly changed when it is longer or shorter by this factor.
const MARGIN: f32 = 1.25;
/// A step up has failed if it is undone within this many reviews.
const TRIAL_REVIEWS: u32 = 10;
/// Each failure makes the wait for the next step up four times longer, up to this many reviews.
const LONGEST_WAIT: u32 = 60;

pub fn plugin(app: &mut App) {
    app.init_resource::<AutoScale>().add_systems(
        Update,
        (forget_history.run_if(resource_changed::<Settings>), measure_frame, apply_scale)
            .chain()
            .before(Stage::Frame),
    );
}

/// These facts decide whether a frame was quick enough. Times are in seconds.
#[derive(Clone, Copy)]
struct Limits {
    target: f32,
    /// The display shows a frame this often. It is zero if the system does not say.
    refresh: f32,
    /// The window is this many pixels high, or wide if that is less.
    rows: u32,
}

#[derive(Resource, Default)]
struct AutoScale {
    /// This is an index into [`STEPS`].
    step: usize,
    /// The duration of each frame since the last review, in seconds.
    frames: Vec<f32>,
    /// A frame took this long even at the lowest scale, so something other than pixels limits the
    /// rate. It is zero if no such limit is known.
    floor: f32,
    /// This many reviews in a row have found the frames quick enough.
    good_reviews: u32,
    /// The next step up needs this many good reviews.
    wait: u32,
    /// The last step up is on trial for this many more reviews.
    trial: u32,
}

/// Returns the lowest step that leaves a window with enough rows.
fn lowest_step(rows: u32) -> usize {
    STEPS.iter().rposition(|percent| rows * u32::from(*percent) >= 100 * FEWEST_ROWS).unwrap_or(0)
}

impl AutoScale {
    fn percent(&self, rows: u32) -> u8 {
        STEPS[self.step.min(lowest_step(rows))]
    }

    fn note_frame(&mut self, seconds: f32, limits: Limits) {
        self.frames.push(seconds);
        if self.frames.len() < REVIEW_FRAMES || self.frames.iter().sum::<f32>() < REVIEW_SECONDS {
            return;
        }
        // The slowest tenth is left out as hitches. A median would not do, because vsync rounds
        // each frame to whole refreshes.
        self.frames.sort_by(f32::total_cmp);
        let usual = &self.frames[..self.frames.len() * 9 / 10];
        let mean = usual.iter().sum::<f32>() / usual.len() as f32;
        self.frames.clear();
        self.review(mean, limits);
    }

    fn review(&mut self, frame: f32, limits: Limits) {
        let lowest = lowest_step(limits.rows);
        self.step = self.step.min(lowest);
        if frame < self.floor / MARGIN {
            self.floor = 0.0;
        }
        let shortest = self.floor.max(limits.refresh);
        if frame > limits.target.max(MARGIN * shortest) {
            if self.step == lowest {
                self.floor = frame;
            } else {
                self.step_down();
            }
            return;
        }

        if self.trial == 1 {
            self.wait = 0;
        }
        self.trial = self.trial.saturating_sub(1);
        self.good_reviews += 1;
        // A frame that waits for the display hides how much time it has to spare. The only way to
        // find out is to try a finer scale.
        if self.good_reviews >= self.wait && self.step > 0 {
            self.step -= 1;
            self.good_reviews = 0;
            self.trial = TRIAL_REVIEWS;
        }
    }

    fn step_down(&mut self) {
        if self.trial > 0 {
            self.wait = (4 * self.wait.max(1)).min(LONGEST_WAIT);
        }
        self.step += 1;
        self.good_reviews = 0;
        self.trial = 0;
    }
}

/// A change of quality or of vsync changes what a frame costs.
fn forget_history(mut auto: ResMut<AutoScale>) {
    *auto = AutoScale { step: auto.step, ..default() };
}

#[derive(SystemParam)]
struct Screen<'w, 's> {
    window: Single<'w, 's, (&'static Window, Option<&'static OnMonitor>)>,
    monitors: Query<'w, 's, &'static Monitor>,
    graphics: Res<'w, Graphics>,
}

impl Screen<'_, '_> {
    fn limits(&self) -> Limits {
        let (window, on_monitor) = *self.window;
        let monitor = on_monitor.and_then(|on| self.monitors.get(on.0).ok());
        // A virtual display may report a rate of zero, or one that no real display has.
        let hertz = monitor
            .and_then(|monitor| monitor.refresh_rate_millihertz)
            .map(|millihertz| millihertz as f32 / 1000.0)
            .filter(|hertz| *hertz >= 20.0);
        Limits {
            target: 1.0 / if self.graphics.software { SOFTWARE_TARGET_FPS } else { TARGET_FPS },
            refresh: hertz.map_or(0.0, f32::recip),
            rows: window.physical_size().min_element(),
        }
    }
}

fn measure_frame(
    mut auto: ResMut<AutoScale>,
    screen: Screen,
    time: Res<Time<Real>>,
    focus: Res<Focus>,
    phase: Res<State<Phase>>,
    activity: Res<State<Activity>>,
    settings: Res<Settings>,
) {
    // A desktop slows down a window that is in the background, so those frames say nothing.
    let counts = focus.0
        && *phase.get() != Phase::Loading
        && *activity.get() != Activity::Editing
        && settings.render_scale_percent.is_none();
    if counts {
        auto.note_frame(time.delta_secs(), screen.limits());
    } else {
        auto.frames.clear();
    }
}

fn apply_scale(
    mut scale: Single<&mut RenderScale>,
    window: Single<&Window>,
    auto: Res<AutoScale>,
    settings: Res<Settings>,
    activity: Res<State<Activity>>,
) {
    let wanted = match settings.render_scale_percent {
        // The editor's picture is cheap, and its thin lines need every pixel.
        _ if *activity.get() == Activity::Editing => RenderScale::FULL,
        Some(fixed) => RenderScale(fixed.get()),
        None => RenderScale(auto.percent(window.physical_size().min_element())),
    };
    scale.set_if_neq(wanted);
}
