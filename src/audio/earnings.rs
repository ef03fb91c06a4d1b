//! Plays the cues for feats, boost and Dawn's clock, by comparing each frame with the one before.

use bevy::prelude::*;
use sim::Source;
use sound::Cue;

use super::cues::{Cues, combo_semitones};
use crate::play::{CarPlaced, Seat, Session, Stage};

/// Of the feats in one frame, only the first that is listed here is heard.
const FEATS: [(Source, Cue); 4] = [
    (Source::Slingshot, Cue::Slingshot),
    (Source::Thread, Cue::Thread),
    (Source::Drift, Cue::Pass),
    (Source::ClosePass, Cue::Graze),
];
/// Boost is announced when the store has this share, which is enough for a burst that is felt.
const READY: f64 = 0.25;
/// Each of these last seconds of Dawn's clock is heard, and the last few are higher.
const LAST_SECONDS: u32 = 10;
const URGENT_SECONDS: u32 = 3;

pub fn plugin(app: &mut App) {
    let is_in_play = |session: Res<Session>| !matches!(session.plan.seat, Seat::Showcase);
    app.init_resource::<LastFrame>()
        .add_observer(|_: On<CarPlaced>, mut last: ResMut<LastFrame>| last.0 = None)
        .add_systems(Update, chime.run_if(is_in_play).in_set(Stage::Present));
}

/// This is `None` after the car is placed, so that a seek in a replay is silent.
#[derive(Resource, Default)]
struct LastFrame(Option<Earnings>);

#[derive(Clone, Copy, Default)]
struct Earnings {
    /// These are the counts of [`FEATS`].
    feats: [u32; FEATS.len()],
    combo: f64,
    charge: f64,
    is_burning: bool,
    checkpoints: usize,
    /// Dawn's clock, rounded up.
    seconds_left: u32,
}

impl Earnings {
    fn of(state: &sim::State) -> Earnings {
        let (boost, dawn) = (state.boost().unwrap_or_default(), state.dawn());
        Earnings {
            feats: FEATS.map(|(source, _)| state.score.earned(source).count),
            combo: state.score.combo,
            charge: boost.charge,
            is_burning: boost.is_burning,
            checkpoints: dawn.map_or(0, |dawn| dawn.checkpoints),
            seconds_left: dawn.map_or(0, |dawn| dawn.seconds_left.ceil() as u32),
        }
    }

    /// Lists the cues for what has changed, each with the semitones by which it is raised.
    fn cues_since(self, before: Earnings) -> Vec<(Cue, f64)> {
        let mut cues = Vec::new();
        if let Some(feat) = (0..FEATS.len()).find(|feat| self.feats[*feat] > before.feats[*feat]) {
            cues.push((FEATS[feat].1, combo_semitones(self.combo)));
        }
        // A store that is being spent and refilled would cross these marks again and again.
        let reached =
            |share: f64| !self.is_burning && before.charge < share && self.charge >= share;
        if reached(1.0) {
            cues.push((Cue::BoostFull, 0.0));
        } else if reached(READY) {
            cues.push((Cue::BoostReady, 0.0));
        }
        if self.checkpoints > before.checkpoints {
            cues.push((Cue::Checkpoint, 0.0));
        } else if self.seconds_left < before.seconds_left && self.seconds_left <= LAST_SECONDS {
            cues.push((
                Cue::LastSeconds,
                if self.seconds_left <= URGENT_SECONDS { 5.0 } else { 0.0 },
            ));
        }
        cues
    }
}

/// The end of a run has its own cue, and nothing counts after it.
fn chime(mut cues: Cues, mut last: ResMut<LastFrame>, state: Res<sim::State>) {
    let now = Earnings::of(&state);
    if let Some(before) = last.0.replace(now).filter(|_| state.end.is_none()) {
        for (cue, semitones) in now.cues_since(before) {
            cues.play(cue, semitones);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use course::CourseId;
    use run::Pilot;
    use sim::{Command, Mode, Setup, Simulation, Terms};

    use super::*;

    /// Drives Dawn until `is_done`, and returns the last state with every cue on the way.
    fn drive(
        traffic: bool,
        mut command: impl FnMut(&Simulation) -> Command,
        is_done: fn(&sim::State) -> bool,
    ) -> (sim::State, Vec<Cue>) {
        let terms = Terms::from(Mode::Dawn).with_traffic(traffic);
        let setup = Setup::new(CourseId::Freeway("cues".parse().unwrap()), terms);
        let (mut sim, mut cues) =
            (Simulation::new(Arc::new(setup.build_course()), setup.terms), Vec::new());
        while !is_done(sim.state()) && sim.state().end.is_none() {
            let before = Earnings::of(sim.state());
            sim.step(command(&sim));
            if sim.state().end.is_none() {
                cues.extend(Earnings::of(sim.state()).cues_since(before).iter().map(|cue| cue.0));
            }
        }
        (sim.state().clone(), cues)
    }

    #[test]
    fn a_clock_that_runs_out_ticks_ten_times() {
        let (_, cues) = drive(false, |_| Command::default(), |_| false);
        assert_eq!(cues, [Cue::LastSeconds; 10]);
    }

    #[test]
    fn a_drive_chimes_for_its_feats_its_boost_and_its_checkpoint() {
        let mut pilot = Pilot::auto(default());
        let thrifty = |sim: &Simulation| pilot.command(sim.world()).with_boost(false);
        let (state, cues) = drive(true, thrifty, |state| state.dawn().unwrap().checkpoints == 1);
        let count = |cue: Cue| cues.iter().filter(|heard| **heard == cue).count() as u32;
        assert_eq!([Cue::Checkpoint, Cue::BoostReady, Cue::BoostFull].map(count), [1; 3]);
        assert!(count(Cue::Graze) > 0);
        for (source, cue) in FEATS {
            assert!(count(cue) <= state.score.earned(source).count, "{source:?}");
        }
    }
}
