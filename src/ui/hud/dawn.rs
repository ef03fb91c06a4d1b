//! Dawn's clock, the time that a checkpoint adds or a crash takes, and the choice at the next fork.

use std::f64::consts::TAU;

use bevy::prelude::*;
use road::Side;
use sim::{Dawn, DawnProgress};

use super::{Fit, HudRoot};
use crate::{
    format,
    play::{CarPlaced, Session, Stage, TimeAdded},
    save::Settings,
    ui::Screen,
    ui::theme::{AMBER, BRIGHT, CYAN, DIM, RED, Typeface, centred, pill, rewrite, show},
};

/// With fewer seconds than this the clock is red, shows tenths, and beats once a second.
const URGENT_SECONDS: f64 = 10.0;
/// The time that was gained or lost is shown for this long.
const ADDED_SECONDS: f32 = 3.0;
/// A fork is announced from this many metres before its nose.
const FORK_NOTICE: f64 = 1000.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Added>()
        .add_systems(Startup, spawn_clock)
        .add_observer(forget_added)
        .add_systems(Update, ((note_added, read_clock).chain(), make_way).in_set(Stage::Present));
}

/// A band with this makes way for the clock. It moves down by so many pixels on a desktop, on a low
/// screen and on a tall one.
#[derive(Component)]
pub struct BelowClock(pub [f32; 3]);

/// Marks a band whose place a fork's signs take while they are shown.
#[derive(Component)]
pub struct BehindSigns;

#[derive(Component, Clone, Copy)]
enum Readout {
    Clock,
    Added,
    Double,
    Branch(Side),
    ToFork,
}

#[derive(Resource, Default)]
struct Added {
    seconds: f64,
    shown_for: f32,
}

fn spawn_clock(mut commands: Commands, face: Res<Typeface>, root: Res<HudRoot>) {
    let readout = |readout: Readout, size: f32| {
        let (node, backing) = pill();
        let node =
            Node { padding: UiRect::axes(px(14), px(if size > 30.0 { 0 } else { 6 })), ..node };
        let text = (face.text("", size, 750, BRIGHT), TextLayout::no_wrap());
        (readout, node, backing, text, Visibility::Hidden)
    };
    // Both sides are as wide, so that what is between them stays in the middle.
    let side =
        |justify_content: JustifyContent| Node { width: px(150), justify_content, ..default() };
    let row = |left: Readout, middle: Readout, size: f32, right: Readout| {
        (
            Node { align_items: AlignItems::Center, column_gap: px(6), ..default() },
            children![
                (side(JustifyContent::End), children![readout(left, 19.0)]),
                readout(middle, size),
                (side(JustifyContent::Start), children![readout(right, 19.0)]),
            ],
        )
    };
    let band = |tops: [f32; 3]| (centred(), Fit::from_top(tops), ChildOf(root.0));
    let clock = row(Readout::Double, Readout::Clock, 42.0, Readout::Added);
    commands.spawn((band([20.0, 6.0, 116.0]), children![clock]));
    let [left, right] = Side::BOTH.map(Readout::Branch);
    commands.spawn((band([78.0, 61.0, 176.0]), children![row(left, Readout::ToFork, 15.0, right)]));
}

fn forget_added(_: On<CarPlaced>, mut added: ResMut<Added>) {
    *added = default();
}

fn note_added(mut added: ResMut<Added>, mut news: MessageReader<TimeAdded>, time: Res<Time>) {
    added.shown_for += time.delta_secs();
    if let Some(&TimeAdded(seconds)) = news.read().last() {
        *added = Added { seconds, shown_for: 0.0 };
    }
}

fn read_clock(
    mut readouts: Query<(&Readout, &mut Text, &mut TextColor, &mut UiTransform, &mut Visibility)>,
    added: Res<Added>,
    state: Res<sim::State>,
    session: Res<Session>,
    settings: Res<Settings>,
) {
    for (readout, mut text, mut colour, mut transform, mut visibility) in &mut readouts {
        let reading = state.dawn().zip(session.dawn.as_ref()).and_then(|(progress, dawn)| {
            let (left, fork) = (progress.seconds_left, next_fork(dawn, progress, state.furthest));
            match *readout {
                Readout::Clock if left < URGENT_SECONDS => Some((format!("{left:.1}"), RED)),
                Readout::Clock => Some((format!("{:.0}", left.floor()), BRIGHT)),
                Readout::Added if added.seconds == 0.0 || added.shown_for > ADDED_SECONDS => None,
                Readout::Added if added.seconds < 0.0 => {
                    Some((format!("−{:.0} s", -added.seconds), RED))
                }
                Readout::Added => Some((format!("+{:.0} s", added.seconds), CYAN)),
                Readout::Double => progress.pays_double.then(|| ("points ×2".into(), AMBER)),
                Readout::Branch(side) => fork.map(|(heavy, _)| branch(side, heavy)),
                Readout::ToFork => {
                    fork.map(|(_, metres)| (format::distance(settings.units, metres, 1), DIM))
                }
            }
        });
        show(&mut visibility, reading.is_some());
        let Some((words, ink)) = reading else { continue };
        rewrite(&mut text, words);
        colour.set_if_neq(TextColor(ink));
        if let (Readout::Clock, Some(DawnProgress { seconds_left, .. })) = (readout, state.dawn()) {
            let beats = seconds_left < URGENT_SECONDS && !settings.reduced_flashing;
            let swell = if beats { 0.06 * (1.0 - (TAU * seconds_left).cos()) } else { 0.0 };
            transform.set_if_neq(UiTransform::from_scale(Vec2::splat(1.0 + swell as f32)));
        }
    }
}

/// Gives the heavy side of a fork that is near, and the metres to its nose.
fn next_fork(dawn: &Dawn, progress: DawnProgress, s: f64) -> Option<(Side, f64)> {
    let next = dawn.forks.get(progress.route.iter().flatten().count())?;
    let metres = next.fork.nose - s;
    (0.0..FORK_NOTICE).contains(&metres).then_some((next.heavy, metres))
}

fn branch(side: Side, heavy: Side) -> (String, Color) {
    let (name, ink) = if side == heavy { ("Heavy ×2", AMBER) } else { ("Calm", CYAN) };
    (if side == Side::Left { format!("◀  {name}") } else { format!("{name}  ▶") }, ink)
}

fn make_way(
    mut bands: Query<(&BelowClock, &mut Node)>,
    mut covered: Query<&mut Visibility, With<BehindSigns>>,
    state: Res<sim::State>,
    session: Res<Session>,
    screen: Res<Screen>,
) {
    let dawn = session.dawn.as_ref().zip(state.dawn());
    for (BelowClock(drops), band) in &mut bands {
        let drop = if dawn.is_some() { drops[screen.form as usize] } else { 0.0 };
        band.map_unchanged(|band| &mut band.margin.top).set_if_neq(px(drop));
    }
    let fork = dawn.and_then(|(dawn, progress)| next_fork(dawn, progress, state.furthest));
    for mut band in &mut covered {
        show(&mut band, fork.is_none());
    }
}
