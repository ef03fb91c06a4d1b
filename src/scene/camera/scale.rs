//! Chooses the render scale: the one in the settings, or the finest that keeps up.

use bevy::prelude::*;

use super::Graphics;
use crate::{
    play::{Activity, Phase, Stage},
    render::RenderScale,
    save::Settings,
};

/// Percentages that the automatic scale moves between. Stretching costs a pass of its own, so the
/// first step is a long one.
const STEPS: [u8; 5] = [100, 70, 58, 48, 40];
/// Rows of pixels below which traffic cannot be made out in time.
const FEWEST_ROWS: u32 = 288;
/// Seconds over which the frame time is judged.
const REVIEW: f32 = 1.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Governor>().add_systems(
        Update,
        (govern.run_if(not(in_state(Activity::Editing))), apply).chain().before(Stage::Frame),
    );
}

#[derive(Resource, Default)]
struct Governor {
    step: usize,
    /// The finest step that has not yet proved too slow on the way back up.
    finest: usize,
    rising: bool,
    /// The median frame just before the last step down.
    before: f32,
    /// Whether fewer pixels have stopped helping, so that more blur would buy nothing.
    bottomed_out: bool,
    frame_seconds: Vec<f32>,
}

impl Governor {
    /// For a window of so many rows.
    fn percent(&self, rows: u32) -> u8 {
        let legible = |percent: &u8| rows * u32::from(*percent) >= 100 * FEWEST_ROWS;
        STEPS[..=self.step].iter().copied().rfind(legible).unwrap_or(STEPS[0])
    }

    /// Goes down a step when the median frame is over budget, and up when it has plenty to spare.
    fn note_frame(&mut self, seconds: f32, budget: f32) {
        self.frame_seconds.push(seconds);
        if self.frame_seconds.iter().sum::<f32>() < REVIEW || self.frame_seconds.len() < 5 {
            return;
        }
        let mut frames = std::mem::take(&mut self.frame_seconds);
        frames.sort_by(f32::total_cmp);
        let median = frames[frames.len() / 2];
        self.bottomed_out |= self.step >= 2 && median > 0.88 * self.before;
        if median > budget && !self.bottomed_out && self.step + 1 < STEPS.len() {
            self.before = median;
            self.step += 1;
            self.finest = if std::mem::take(&mut self.rising) { self.step } else { self.finest };
        } else if median < 0.8 * budget && self.step > self.finest {
            (self.step, self.rising, self.bottomed_out) = (self.step - 1, true, false);
            self.before = f32::MAX;
        }
    }
}

fn govern(
    mut governor: ResMut<Governor>,
    time: Res<Time<Real>>,
    phase: Res<State<Phase>>,
    (graphics, settings): (Res<Graphics>, Res<Settings>),
) {
    if settings.is_changed() {
        governor.finest = 0;
    }
    if *phase.get() != Phase::Loading && settings.render_scale_percent.is_none() {
        // A software adapter cannot reach 60 at any scale that is worth looking at.
        governor
            .note_frame(time.delta_secs(), if graphics.software { 1.0 / 28.0 } else { 1.0 / 45.0 });
    }
}

fn apply(
    camera: Single<(&Camera, &mut RenderScale)>,
    (governor, settings, activity): (Res<Governor>, Res<Settings>, Res<State<Activity>>),
) {
    let (camera, mut scale) = camera.into_inner();
    let automatic = governor.percent(camera.physical_viewport_size().map_or(0, |size| size.y));
    let percent = settings.render_scale_percent.map_or(automatic, |fixed| fixed.get());
    // The editor's picture is cheap, and its thin lines need every pixel.
    scale.set_if_neq(if *activity.get() == Activity::Editing {
        RenderScale::FULL
    } else {
        RenderScale(percent)
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The steps that it goes through when a frame at each takes so many milliseconds.
    fn steps(milliseconds: [f32; 5]) -> Vec<usize> {
        let mut governor = Governor::default();
        let frame = |number: u32| {
            let hitch = if number.is_multiple_of(20) { 0.2 } else { 0.0 };
            governor.note_frame(milliseconds[governor.step] / 1000.0 + hitch, 0.035);
            governor.step
        };
        let mut steps: Vec<usize> = (1..3000).map(frame).collect();
        steps.dedup();
        steps
    }

    #[test]
    fn it_settles_at_the_finest_scale_that_keeps_up_and_ignores_hitches() {
        assert_eq!(steps([16.0; 5]), [0]);
        assert_eq!(steps([70.0, 45.0, 33.0, 25.0, 20.0]), [0, 1, 2]);
        assert_eq!(steps([95.0, 74.0, 68.0, 64.0, 62.0]), [0, 1, 2]);
        assert_eq!(steps([40.0, 20.0, 15.0, 10.0, 9.0]), [0, 1, 0, 1]);
    }

    #[test]
    fn a_small_window_is_not_scaled_past_making_out() {
        let slowest = Governor { step: STEPS.len() - 1, ..default() };
        assert_eq!(
            [0, 360, 450, 600, 720].map(|rows| slowest.percent(rows)),
            [100, 100, 70, 48, 40]
        );
    }
}
