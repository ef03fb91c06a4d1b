//! A few lines that teach the first drive. Each waits for its moment, and goes once it is obeyed.

use bevy::prelude::*;
use road::Kind;
use sim::{Command, Footing, Mode, Setup};

use super::{Fit, HudRoot, dawn::BelowClock};
use crate::{
    menus::Keycaps,
    play::{Phase, Session, SessionStarted, Stage},
    save::{Control, Library, Settings},
    ui::Form,
    ui::theme::{BRIGHT, Typeface, centred, pill, rewrite, show},
};

/// A player who has driven this many metres needs no hints.
const BEGINNER_METRES: f64 = 6000.0;
/// A hint that is not obeyed goes after this long.
const MOST_SECONDS: f32 = 6.0;
/// Boost is mentioned once this share of its store is full.
const WORTH_BOOSTING: f64 = 0.3;

pub fn plugin(app: &mut App) {
    app.init_resource::<Lessons>()
        .add_observer(choose_lessons)
        .add_systems(Startup, spawn_line)
        .add_systems(Update, teach.in_set(Stage::Present));
}

#[derive(Clone, Copy, PartialEq)]
enum Lesson {
    Throttle,
    Steer,
    Score,
    Dawn,
    Boost,
    Brake,
    Drift,
    Autopilot,
    Fork,
    Turn,
    Boards,
    Checkpoint,
}

#[derive(Resource, Default)]
struct Lessons {
    left: Vec<Lesson>,
    shown_for: f32,
    /// Boost is taught out of turn, as soon as there is some to spend.
    awaits_boost: bool,
}

#[derive(Component)]
struct Hint;

fn choose_lessons(
    _: On<SessionStarted>,
    mut lessons: ResMut<Lessons>,
    session: Res<Session>,
    settings: Res<Settings>,
    library: Res<Library>,
) {
    let setup = &session.plan.setup;
    let endless = setup.course.is_endless();
    let is_new_to = |is_alike: &dyn Fn(&Setup) -> bool| {
        let alike = library.own(&settings).filter(|entry| is_alike(&entry.summary.setup));
        alike.map(|entry| entry.summary.outcome.metres).sum::<f64>() < BEGINNER_METRES
    };
    *lessons = default();
    // The night school says what to do itself.
    if !settings.hints || !session.plan.is_driven() || setup.terms.mode == Mode::School {
        return;
    }
    lessons.awaits_boost = is_new_to(&|other| {
        other.course.is_endless() && other.rules == setup.rules && other.terms.mode != Mode::School
    });
    if is_new_to(&|other| other.course.is_endless() == endless) {
        let of_mode = match setup.terms.mode {
            Mode::Endless | Mode::Dawn => Some(Lesson::Score),
            Mode::Cruise => Some(Lesson::Autopilot),
            _ => None,
        };
        use Lesson::*;
        let [first, last]: [&[Lesson]; 2] = if endless {
            [&[Throttle, Steer], &[Brake, Drift, Fork]]
        } else {
            [&[Throttle, Turn, Boards], &[Checkpoint]]
        };
        lessons.left = [first, of_mode.as_slice(), last].concat();
    }
    if setup.terms.mode == Mode::Dawn && is_new_to(&|other| other.terms.mode == Mode::Dawn) {
        // Dawn's own signs explain a fork.
        lessons.left.retain(|lesson| *lesson != Lesson::Fork);
        let after_steering = lessons.left.len().min(2);
        lessons.left.insert(after_steering, Lesson::Dawn);
    }
}

fn spawn_line(mut commands: Commands, face: Res<Typeface>, root: Res<HudRoot>) {
    // On a phone the thumbs and the car take up the bottom, so hints go in the sky.
    let fit = Fit::new(|node, form| {
        (node.top, node.bottom, node.padding) = match form {
            Form::Desktop => (Val::Auto, px(12), UiRect::ZERO),
            Form::Low => (px(66), Val::Auto, UiRect::horizontal(px(160))),
            Form::Tall => (px(300), Val::Auto, UiRect::horizontal(px(16))),
        };
    });
    let centring = TextLayout::justify(Justify::Center);
    commands.spawn((
        BelowClock([0.0, 36.0, 0.0]),
        centred(),
        fit,
        ChildOf(root.0),
        children![(Hint, pill(), face.text("", 19.0, 600, BRIGHT), centring, Visibility::Hidden)],
    ));
}

fn teach(
    hint: Single<(&mut Text, &mut Visibility), With<Hint>>,
    mut lessons: ResMut<Lessons>,
    state: Res<sim::State>,
    command: Res<Command>,
    footing: Res<Footing>,
    settings: Res<Settings>,
    keycaps: Res<Keycaps>,
    phase: Res<State<Phase>>,
    time: Res<Time>,
) {
    let key = |control: Control| keycaps.control(&settings, control);
    let has_boost = state.boost().is_some_and(|boost| boost.charge >= WORTH_BOOSTING);
    if lessons.awaits_boost && has_boost {
        (lessons.awaits_boost, lessons.shown_for) = (false, 0.0);
        lessons.left.insert(0, Lesson::Boost);
    }
    let lesson = lessons.left.first().filter(|_| phase.is_live());
    let near_fork = footing.piece.segment.kind == Kind::Fork
        || !footing.piece.signs.iter().all(|sign| matches!(sign.style, course::SignStyle::Neon(_)));
    let is_stuck = state.car.impact > 0.0 && state.car.speed < 10.0;
    let (words, learnt) = match lesson {
        Some(Lesson::Throttle) if settings.automatic_throttle => (String::new(), true),
        Some(Lesson::Autopilot) if keycaps.on_touch => {
            ("The autopilot is in the pause menu".into(), false)
        }
        Some(Lesson::Throttle) => {
            (format!("Hold  {}  to go", key(Control::Throttle)), state.car.speed > 14.0)
        }
        Some(Lesson::Steer | Lesson::Turn) if keycaps.on_pad => {
            ("Steer with the left stick".into(), command.steer().abs() > 0.5)
        }
        Some(Lesson::Steer) => (
            format!("Tap  {}  or  {}  to change lane", key(Control::Left), key(Control::Right)),
            command.steer().abs() > 0.5,
        ),
        Some(Lesson::Dawn) => ("Beat the clock. Each checkpoint adds time".into(), false),
        Some(Lesson::Boost) => (
            format!("Daring fills your boost. Hold  {}  to use it", key(Control::Boost)),
            command.boost(),
        ),
        Some(Lesson::Score) if state.boost().is_some() => {
            ("Pass close for points and boost".into(), state.score.combo > 1.5)
        }
        Some(Lesson::Score) => {
            ("Speed earns points. Pass close to multiply them".into(), state.score.combo > 1.5)
        }
        Some(Lesson::Brake) => (
            format!("No gap? Brake with  {}  and watch for indicators", key(Control::Brake)),
            false,
        ),
        Some(Lesson::Drift) => {
            (format!("Steer and press  {}  to drift", key(Control::Handbrake)), command.handbrake())
        }
        Some(Lesson::Autopilot) => {
            (format!("{}  hands the wheel to the autopilot", key(Control::Autopilot)), false)
        }
        Some(Lesson::Fork) if near_fork || lessons.shown_for > 0.0 => {
            ("A fork: take either side. They meet again".into(), false)
        }
        Some(Lesson::Turn) => (
            format!(
                "Here you take the bends yourself: hold  {}  or  {}",
                key(Control::Left),
                key(Control::Right)
            ),
            state.furthest > 100.0 && command.steer().abs() > 0.9,
        ),
        Some(Lesson::Boards) => {
            (format!("Brake with  {}  before a corner, then turn in", key(Control::Brake)), false)
        }
        Some(Lesson::Checkpoint) if is_stuck || lessons.shown_for > 0.0 => {
            (format!("Stuck?  {}  returns to the last checkpoint", key(Control::Reset)), false)
        }
        _ => (String::new(), false),
    };
    // The hint for the throttle waits for as long as it takes.
    if !words.is_empty() && lesson != Some(&Lesson::Throttle) {
        lessons.shown_for += time.delta_secs();
    }
    if learnt || lessons.shown_for > MOST_SECONDS {
        lessons.left.remove(0);
        lessons.shown_for = 0.0;
    }
    let (mut text, mut visibility) = hint.into_inner();
    show(&mut visibility, !words.is_empty());
    rewrite(&mut text, words);
}
