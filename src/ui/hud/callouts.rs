//! What is shown for a moment, above the road: the countdown, feats, splits and warnings.

use bevy::prelude::*;
use course::Paving;
use sim::{Feat, Footing, HazardKind, Mode, TICKS_PER_SECOND};

use super::{
    Frame,
    theme::{AMBER, BRIGHT, CYAN, RED, Typeface, centred, pill, rewrite, shadow, show},
    lap_times,
};
use crate::{
    play::{Countdown, TickEvent, TrafficView, Phase, CarPlaced, Session, Split, Stage, TrafficCar},
    format,
};

/// Seconds that each stays.
const FEAT: f32 = 0.9;
const SPLIT: f32 = 3.0;
const GO: f32 = 0.6;
const DAMAGE: f32 = 2.0;
/// Metres ahead between which a siren is announced.
const SIREN: std::ops::Range<f64> = 170.0..260.0;
/// Metres for which a hazard in another lane is announced. One in the car's own is, until it is
/// reached.
const MENTION: f64 = 130.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_callouts)
        .add_observer(|_: On<CarPlaced>, mut all: Query<&mut Fading>| {
            all.iter_mut().for_each(|mut fading| fading.left = 0.0)
        })
        .add_systems(
            Update,
            (call_feats, call_damage, call_splits, call_countdown, fade, warn)
                .chain()
                .in_set(Stage::Present),
        );
}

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

#[derive(Component)]
struct Warning;

type Line<'a> = (&'a mut Text, &'a mut TextColor, &'a mut Fading);

fn spawn_callouts(mut commands: Commands, face: Res<Typeface>, frame: Res<Frame>) {
    let line = |size: f32, weight: u16| {
        (face.text("", size, weight, BRIGHT), shadow(), Fading::default(), Visibility::Hidden)
    };
    let band = |from_top: f32| (centred(from_top), ChildOf(frame.0));
    commands.spawn((band(70.0), children![(SplitLine, line(22.0, 700))]));
    commands.spawn((
        band(108.0),
        children![(Warning, pill(), face.text("", 19.0, 700, AMBER), Visibility::Hidden)],
    ));
    commands.spawn((band(168.0), children![(FeatLine, line(28.0, 800))]));
    commands.spawn((band(130.0), children![(CountLine, line(110.0, 800))]));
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
    let feats = events.read().filter_map(|event| {
        if let TickEvent::Feat(feat) = event { Some(*feat) } else { None }
    });
    let Some(feat) = feats.last().filter(|_| state.terms.mode == Mode::Endless) else { return };
    let (name, tint) = match feat {
        Feat::Pass { closeness, .. } if closeness > 0.75 => ("Hair's breadth", AMBER),
        Feat::Pass { closeness, .. } if closeness > 0.4 => ("Very close", AMBER),
        Feat::Pass { .. } => ("Close pass", BRIGHT),
        Feat::Thread => ("Threaded", CYAN),
        Feat::Drift => ("Drift", AMBER),
        Feat::Broken => return call(line.into_inner(), "Combo lost".into(), RED, FEAT),
    };
    call(line.into_inner(), format!("{name}  ×{:.1}", state.score.combo), tint, FEAT);
}

/// The gauge is in a corner, and after a hit the eye is on the road.
fn call_damage(
    line: Single<Line, With<FeatLine>>,
    state: Res<sim::State>,
    mut last: Local<(u32, f64)>,
) {
    let (tick, damage) = std::mem::replace(&mut *last, (state.tick, state.car.damage));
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
    if let Some(split) = splits.read().last().filter(|split| timed || split.behind.is_some()) {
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
    (session, state): (Res<Session>, Res<sim::State>),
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

/// Each lands a little large, holds, and fades in its last third.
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

fn warn(
    warning: Single<(&mut Text, &mut Visibility), With<Warning>>,
    mut traffic_view: ResMut<TrafficView>,
    traffic_cars: Query<&TrafficCar>,
    (state, footing): (Res<sim::State>, Res<Footing>),
) {
    let s = state.car.place.s;
    let ahead = traffic_view.hazards(&state, s..s + 500.0);
    let hazard = ahead.iter().find(|hazard| {
        let until = if hazard.lane == state.lane() {
            hazard.span.start
        } else {
            hazard.warned_from() + MENTION
        };
        (hazard.warned_from()..until).contains(&s) && footing.shift_from(hazard.branch).is_some()
    });
    let siren = traffic_cars.iter().any(|TrafficCar { vehicle, .. }| {
        vehicle.class.is_emergency()
            && SIREN.contains(&(vehicle.place.s - s))
            && footing.shift_from(vehicle.place.branch).is_some()
    });
    let words = hazard.map(|hazard| {
        let name = match hazard.kind {
            HazardKind::Roadworks => "Roadworks",
            HazardKind::Debris => "Debris",
            HazardKind::Breakdown => "Breakdown",
        };
        let side = match hazard.lane.cmp(&state.lane()) {
            std::cmp::Ordering::Less => "to your left",
            std::cmp::Ordering::Equal => "IN YOUR LANE",
            std::cmp::Ordering::Greater => "to your right",
        };
        format!("⚠  {name} {side}")
    });
    let words = words.or_else(|| siren.then(|| "⚠  Emergency vehicle on the shoulder".to_owned()));
    let car = &state.car;
    let backward =
        car.speed > 3.0 && car.velocity().0 < 0.0 && footing.piece.paving != Paving::Freeway;
    let mishap = if car.falling > 0 {
        Some("Too slow for the loop")
    } else {
        backward.then_some("⚠  WRONG WAY")
    };
    let words = words.or(mishap.map(str::to_owned));
    let (mut text, mut visibility) = warning.into_inner();
    show(&mut visibility, words.is_some() && state.end.is_none());
    rewrite(&mut text, words.unwrap_or_default());
}
