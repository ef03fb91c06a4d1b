//! Decides when each interface sound is played.

use bevy::{ecs::system::SystemParam, prelude::*};
use course::Rules;
use sim::{Feat, Mode};
use sound::Cue;

use super::decibels;
use crate::{
    menus::{Cell, Menu},
    platform::{CueRequest, Mix},
    play::{Countdown, LastRun, Phase, Rival, Session, Split, Stage, TickEvent},
    save::Settings,
};

/// A pass's chime climbs this pentatonic scale, one note for each whole step of the combo.
const COMBO_SEMITONES: [f64; 10] = [0.0, 3.0, 5.0, 7.0, 10.0, 12.0, 15.0, 17.0, 19.0, 22.0];
/// A replay that runs faster than this has no cues, because they would run together.
const FASTEST_WITH_CUES: f64 = 2.0;

pub fn plugin(app: &mut App) {
    let systems =
        (count_down, chime_for_feats, chime_for_splits, chime_on_taking_the_lead, click_in_menus);
    app.add_systems(Update, systems.in_set(Stage::Present))
        .add_systems(OnEnter(Phase::Over), chime_for_result);
}

/// Adds cues to this frame's mix, at the player's volume.
#[derive(SystemParam)]
pub(super) struct Cues<'w> {
    mix: ResMut<'w, Mix>,
    settings: Res<'w, Settings>,
    time: Res<'w, Time<Virtual>>,
}

impl Cues<'_> {
    /// Plays a cue, raised by some semitones.
    pub(super) fn play(&mut self, cue: Cue, semitones: f64) {
        if self.time.relative_speed_f64() <= FASTEST_WITH_CUES {
            let decibels = decibels(&self.settings, self.settings.interface_volume.share());
            self.mix.cues.push(CueRequest { cue, semitones, decibels });
        }
    }
}

fn count_down(
    mut cues: Cues,
    countdown: Res<Countdown>,
    phase: Res<State<Phase>>,
    mut last_number: Local<u8>,
) {
    let number = if *phase.get() == Phase::Countdown { countdown.number() } else { 0 };
    if std::mem::replace(&mut *last_number, number) != number
        && matches!(phase.get(), Phase::Countdown | Phase::Running)
    {
        cues.play(Cue::Count, if number == 0 { 12.0 } else { 0.0 });
    }
}

/// Returns the semitones by which a feat's chime is raised at a combo.
pub(super) fn combo_semitones(combo: f64) -> f64 {
    COMBO_SEMITONES[(combo as usize - 1).min(COMBO_SEMITONES.len() - 1)]
}

/// Classic scores feats only in Endless. Later rules keep a tally, which `earnings` follows.
fn chime_for_feats(mut cues: Cues, mut events: MessageReader<TickEvent>, state: Res<sim::State>) {
    let (semitones, is_classic) = (combo_semitones(state.score.combo), state.rules() == Rules::V2);
    for event in events.read().filter(|_| !is_classic || state.terms.mode == Mode::Endless) {
        match event {
            TickEvent::Feat(Feat::Broken) => cues.play(Cue::Broken, 0.0),
            TickEvent::Feat(Feat::Thread) if is_classic => cues.play(Cue::Thread, semitones),
            TickEvent::Feat(_) if is_classic => cues.play(Cue::Pass, semitones),
            _ => {}
        }
    }
}

fn chime_for_splits(mut cues: Cues, mut splits: MessageReader<Split>, state: Res<sim::State>) {
    for split in splits.read().filter(|_| state.terms.mode.is_timed() && state.end.is_none()) {
        let is_behind = split.behind.is_some_and(|behind| behind > 0.0);
        cues.play(Cue::Split, if is_behind { -5.0 } else { 0.0 });
    }
}

fn chime_on_taking_the_lead(mut cues: Cues, rivals: Query<&Rival>, mut trailing: Local<bool>) {
    /// The lead changes only at a gap of this many seconds, so a dead heat does not keep ringing.
    const CLEAR_GAP: f64 = 0.03;
    match rivals.iter().filter_map(|rival| rival.gap).max_by(f64::total_cmp) {
        Some(gap) if gap > CLEAR_GAP => *trailing = true,
        Some(gap) if gap < -CLEAR_GAP && *trailing => {
            *trailing = false;
            cues.play(Cue::Overtake, 0.0);
        }
        Some(0.0) | None => *trailing = false,
        Some(_) => {}
    }
}

/// The end of a replay is no new result.
fn chime_for_result(mut cues: Cues, last: If<Res<LastRun>>, session: Res<Session>) {
    if session.plan.is_driven() {
        cues.play(if last.is_record { Cue::Record } else { Cue::RunOver }, 0.0);
    }
}

/// What a menu showed in one frame. A change in it is heard as a click.
#[derive(Clone, Copy, Default, PartialEq)]
struct MenuView {
    edition: u64,
    focus: Cell,
}

fn click_in_menus(mut cues: Cues, menu: Res<Menu>, mut last: Local<MenuView>) {
    let now = MenuView { edition: menu.edition, focus: menu.focus() };
    let before = std::mem::replace(&mut *last, now);
    if menu.is_open() && before.edition > 0 && before != now {
        cues.play(Cue::Click, if before.edition == now.edition { 0.0 } else { 5.0 });
    }
}
