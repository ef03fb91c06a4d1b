//! What is shown for a moment, above the road: the countdown, Classic's feats, damage and splits.

use bevy::prelude::*;
use course::Rules;
use sim::{Feat, TICKS_PER_SECOND};

use super::{Fit, HudRoot, lap_times};
use crate::{
    format,
    play::{CarPlaced, Countdown, Phase, Session, Split, Stage, TickEvent},
    ui::theme::{AMBER, BRIGHT, CYAN, RED, Typeface, centred, rewrite, shadow, show},
};

/// Each kind of callout stays for so many seconds.
const FEAT: f32 = 0.9;
const SPLIT: f32 = 3.0;
const GO: f32 = 0.6;
const DAMAGE: f32 = 2.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_callouts).add_observer(clear_callouts).add_systems(
        Update,
        (call_feats, call_damage, call_splits, call_countdown, fade).chain().in_set(Stage::Present),
    );
}

/// Both fields are seconds.
#[derive(Component, Default)]
struct Fading {
    left: f32,
    lasts: f32,
}

#[derive(Component)]
struct FeatLine;

#[derive(Component)]
struct SplitLine;

#[derive(Component)]
struct CountLine;

type Line<'a> = (&'a mut Text, &'a mut TextColor, &'a mut Fading);

fn spawn_callouts(mut commands: Commands, face: Res<Typeface>, root: Res<HudRoot>) {
    let line = |size: f32, weight: u16| {
        (face.text("", size, weight, BRIGHT), shadow(), Fading::default(), Visibility::Hidden)
    };
    let band = |tops: [f32; 3]| (centred(), Fit::from_top(tops), ChildOf(root.0));
    commands.spawn((band([70.0, 42.0, 170.0]), children![(SplitLine, line(22.0, 700))]));
    commands.spawn((band([168.0, 146.0, 250.0]), children![(FeatLine, line(28.0, 800))]));
    commands.spawn((band([130.0, 126.0, 170.0]), children![(CountLine, line(110.0, 800))]));
}

fn clear_callouts(_: On<CarPlaced>, mut lines: Query<&mut Fading>) {
    for mut line in &mut lines {
        line.left = 0.0;
    }
}

fn call(
    (mut text, mut colour, mut fading): (Mut<Text>, Mut<TextColor>, Mut<Fading>),
    words: String,
    tint: Color,
    seconds: f32,
) {
    rewrite(&mut text, words);
    (colour.0, *fading) = (tint, Fading { left: seconds, lasts: seconds });
}

fn call_feats(
    mut events: MessageReader<TickEvent>,
    line: Single<Line, With<FeatLine>>,
    state: Res<sim::State>,
) {
    let feats = events
        .read()
        .filter_map(|event| if let TickEvent::Feat(feat) = event { Some(*feat) } else { None });
    let Some(feat) = feats.last().filter(|_| format::is_scored(state.terms)) else { return };
    let (name, tint) = match feat {
        Feat::Broken => return call(line.into_inner(), "Combo lost".into(), RED, FEAT),
        // Later rules have too many feats for the middle of the screen, and list them at the side.
        _ if state.rules() != Rules::V2 => return,
        Feat::Pass { closeness, .. } if closeness > 0.75 => ("Hair's breadth", AMBER),
        Feat::Pass { closeness, .. } if closeness > 0.4 => ("Very close", AMBER),
        Feat::Pass { .. } => ("Close pass", BRIGHT),
        Feat::Thread => ("Threaded", CYAN),
        Feat::Drift => ("Drift", AMBER),
    };
    call(line.into_inner(), format!("{name}  ×{:.1}", state.score.combo), tint, FEAT);
}

/// The gauge is in a corner, and after a hit the eye is on the road.
fn call_damage(
    line: Single<Line, With<FeatLine>>,
    state: Res<sim::State>,
    mut last_tick: Local<u32>,
    mut last_damage: Local<f64>,
) {
    let tick = std::mem::replace(&mut *last_tick, state.tick);
    let damage = std::mem::replace(&mut *last_damage, state.car.damage);
    let has_jumped = state.tick.abs_diff(tick) > 2 * TICKS_PER_SECOND;
    if !has_jumped && state.end.is_none() && state.car.damage > damage + 0.05 {
        let words = format::capitalised(format::damage(state.car.damage));
        call(line.into_inner(), words, RED, DAMAGE);
    }
}

fn call_splits(
    mut splits: MessageReader<Split>,
    line: Single<Line, With<SplitLine>>,
    session: Res<Session>,
) {
    let timed = session.plan.setup.terms.mode.is_timed() || session.course.race().is_some();
    // In Dawn the clock has this place.
    let is_wanted = |split: &&Split| session.dawn.is_none() && (timed || split.behind.is_some());
    if let Some(split) = splits.read().last().filter(is_wanted) {
        let gap = split.behind.map(format::gap).unwrap_or_default();
        let tint = split.behind.map_or(BRIGHT, |behind| if behind < 0.0 { CYAN } else { AMBER });
        call(
            line.into_inner(),
            format!("{}    {gap}", lap_times::split(&session, split)),
            tint,
            SPLIT,
        );
    }
}

fn call_countdown(
    line: Single<Line, With<CountLine>>,
    countdown: Res<Countdown>,
    phase: Res<State<Phase>>,
    session: Res<Session>,
    state: Res<sim::State>,
    mut shown: Local<u8>,
) {
    let number = if *phase.get() == Phase::Countdown { countdown.number() } else { 0 };
    match (std::mem::replace(&mut *shown, number), number) {
        // The gantry has its own lights, which the figures would cover.
        _ if session.course.race().is_some() && state.furthest < 1.0 => {}
        (1, 0) if *phase.get() == Phase::Running => call(line.into_inner(), "GO".into(), AMBER, GO),
        (before, 1..) if before != number => {
            call(line.into_inner(), number.to_string(), BRIGHT, GO)
        }
        _ => {}
    }
}

/// A callout lands a little large, holds, and fades in its last third.
fn fade(
    mut lines: Query<(
        &mut Fading,
        &mut TextColor,
        &mut TextShadow,
        &mut UiTransform,
        &mut Visibility,
    )>,
    time: Res<Time<Real>>,
) {
    for (mut fading, mut colour, mut under, mut transform, mut visibility) in &mut lines {
        show(&mut visibility, fading.left > 0.0);
        if fading.left > 0.0 {
            let opacity = (3.0 * fading.left / fading.lasts).min(1.0);
            colour.0.set_alpha(opacity);
            under.color.set_alpha(shadow().color.alpha() * opacity);
            transform.scale =
                Vec2::splat(1.0 + 0.2 * (1.0 - (fading.lasts - fading.left) / 0.12).max(0.0));
            fading.left -= time.delta_secs();
        }
    }
}
