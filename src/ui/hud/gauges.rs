//! Score or time, distance, speed and seed, at the corners.

use bevy::prelude::*;
use course::Rules;
use sim::{Mode, Task};

use super::{BottomCorner, Fit, HudRoot, boost_gauge, damage_gauge, lap_times};
use crate::{
    format,
    play::{Session, Stage},
    save::Settings,
    ui::theme::{
        AMBER, BRIGHT, CYAN, DIM, PANEL, Typeface, fill, filling, make_room, rewrite, shadow, track,
    },
    ui::{Form, Screen},
};

/// The gauges keep this far from the edges, on a desktop and on a phone.
const MARGIN: Vec2 = Vec2::new(42.0, 26.0);
const PHONE_MARGIN: Vec2 = Vec2::new(16.0, 10.0);
pub const METER_WIDTH: f32 = 140.0;
/// The speed's figures are this many pixels high, on a desktop and on a phone.
const SPEED_SIZE: f32 = 64.0;
const PHONE_SPEED_SIZE: f32 = 42.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_gauges).add_systems(
        Update,
        (read_gauges, read_meters, size_speed.run_if(resource_changed::<Screen>))
            .in_set(Stage::Present),
    );
}

#[derive(Component, Clone, Copy)]
pub enum Gauge {
    /// The headline is the score or the time, whichever the run is judged by.
    Headline,
    Combo,
    /// What a lesson asks for, and how much of it is done.
    Task,
    /// These three show the times of this lap, of its sectors and of the best lap.
    Lap,
    Sectors,
    BestLap,
    Distance,
    Place,
    Mode,
    /// This names the rules and the car in a replay, and otherwise only Classic.
    Terms,
    Seed,
    Speed,
    SpeedUnit,
}

#[derive(Component, Clone, Copy)]
enum Meter {
    Combo,
    Progress,
}

fn spawn_gauges(mut commands: Commands, face: Res<Typeface>, root: Res<HudRoot>) {
    let text = |gauge: Gauge, size: f32, weight: u16, colour: Color| {
        (gauge, face.text("", size, weight, colour), shadow())
    };
    let caption = |gauge: Gauge| text(gauge, 16.0, 500, DIM);
    let meter = |meter: Meter, colour: Color| {
        (track(px(METER_WIDTH), 5.0), children![(meter, filling(colour))])
    };
    let corner = |right: bool, bottom: bool| {
        let fit = Fit::new(move |node, form| {
            let margin = if form == Form::Desktop { MARGIN } else { PHONE_MARGIN };
            *if right { &mut node.right } else { &mut node.left } = px(margin.x);
            *if bottom { &mut node.bottom } else { &mut node.top } = px(margin.y);
        });
        let node = Node {
            position_type: PositionType::Absolute,
            flex_direction: FlexDirection::Column,
            align_items: if right { AlignItems::End } else { AlignItems::Start },
            row_gap: px(3),
            ..default()
        };
        // The upper corners are shaded, because lit windows pass behind them.
        let shade = BoxShadow::new(
            PANEL.with_alpha(if bottom { 0.0 } else { 0.85 }),
            px(0),
            px(0),
            px(14),
            px(22),
        );
        (node, fit, shade, ChildOf(root.0))
    };
    commands.spawn((
        corner(false, false),
        children![
            text(Gauge::Headline, 36.0, 700, BRIGHT),
            text(Gauge::Task, 18.0, 700, CYAN),
            text(Gauge::Combo, 20.0, 700, AMBER),
            text(Gauge::Lap, 20.0, 700, BRIGHT),
            caption(Gauge::Sectors),
            text(Gauge::BestLap, 16.0, 600, CYAN),
            meter(Meter::Combo, AMBER)
        ],
    ));
    commands.spawn((
        corner(true, false),
        children![
            text(Gauge::Distance, 26.0, 700, BRIGHT),
            text(Gauge::Place, 16.0, 600, BRIGHT),
            caption(Gauge::Mode),
            caption(Gauge::Terms),
            meter(Meter::Progress, BRIGHT)
        ],
    ));
    commands.spawn((
        BottomCorner,
        corner(false, true),
        children![damage_gauge::gauge(&face), caption(Gauge::Seed)],
    ));
    commands.spawn((
        BottomCorner,
        corner(true, true),
        children![
            text(Gauge::Speed, SPEED_SIZE, 700, BRIGHT),
            caption(Gauge::SpeedUnit),
            boost_gauge::gauge(&face)
        ],
    ));
}

impl Gauge {
    pub fn reading(
        self,
        state: &sim::State,
        footing: &sim::Footing,
        session: &Session,
        settings: &Settings,
    ) -> String {
        let (plan, score, car) = (&session.plan, &state.score, &state.car);
        let (scored, is_classic) = (format::is_scored(state.terms), state.rules() == Rules::V2);
        let lesson = state.terms.school_event();
        let (speed, unit) = settings.units.speed(if car.damage < 1.0 && car.falling == 0 {
            car.speed.abs()
        } else {
            0.0
        });
        match self {
            Gauge::Headline if scored => format::points(score.points()),
            Gauge::Headline => format::clock(state.seconds()),
            Gauge::Combo if scored && score.combo > 1.0 => format!("×{:.1} combo", score.combo),
            Gauge::Task => task(state).unwrap_or_default(),
            Gauge::Lap | Gauge::Sectors | Gauge::BestLap if lesson.is_some() => String::new(),
            Gauge::Lap => lap_times::lap(session, state),
            Gauge::Sectors => lap_times::sectors(session, state),
            Gauge::BestLap => lap_times::best_lap(session),
            Gauge::Distance if plan.setup.course.laps().is_some() && lesson.is_none() => {
                lap_times::lap_count(session, state)
            }
            Gauge::Distance => format::distance(settings.units, state.furthest, 1),
            Gauge::Place => footing.piece.place_name.to_string(),
            Gauge::Mode => match plan.replaying() {
                Some(run) => format!("replay of {}", run.driver()),
                None if session.pilot.is_some() => "autopilot".to_owned(),
                None if scored => format::clock(state.seconds()),
                None if state.terms.mode == Mode::Trial => format::mode(Mode::Trial),
                None => format::terms(&plan.setup),
            },
            Gauge::Terms if plan.replaying().is_some() => format::rules_and_terms(&plan.setup),
            Gauge::Terms if is_classic => "Classic".to_owned(),
            Gauge::Seed if !plan.setup.course.is_endless() || lesson.is_some() => String::new(),
            Gauge::Seed => {
                format!("seed  {}", format::shortened(plan.setup.course.name(), 32))
            }
            Gauge::Speed => format!("{speed:.0}"),
            Gauge::SpeedUnit if state.end.is_some() => unit.to_owned(),
            Gauge::SpeedUnit if car.speed < -0.5 => format!("reverse  {unit}"),
            Gauge::SpeedUnit if scored && score.tier > 0.0 => {
                // From rules 3 on, speed multiplies only the points for distance.
                let earner = if is_classic { "points" } else { "distance" };
                format!("{earner} ×{}  ·  {unit}", score.tier)
            }
            Gauge::SpeedUnit if scored && state.is_left_behind() => {
                let remedy = if is_classic { "catch the traffic" } else { "weave" };
                format!("{remedy} for points  ·  {unit}")
            }
            Gauge::SpeedUnit if scored && state.tick > 0 => {
                format!("no points  ·  {unit}")
            }
            Gauge::SpeedUnit => unit.to_owned(),
            Gauge::Combo | Gauge::Terms => String::new(),
        }
    }
}

/// A task that is counted gets a tick once it is done. The others can still be undone.
fn task(state: &sim::State) -> Option<String> {
    let (task, progress) = (state.terms.school_event()?.task, state.task()?);
    let is_safe = progress.is_done() && !matches!(task, Task::Branch(_) | Task::NoHits);
    Some(format!("{}{}", format::task(task, progress)?, if is_safe { "  ✓" } else { "" }))
}

fn size_speed(mut gauges: Query<(&Gauge, &mut TextFont)>, screen: Res<Screen>) {
    for (_, mut font) in gauges.iter_mut().filter(|(gauge, _)| matches!(gauge, Gauge::Speed)) {
        font.font_size =
            if screen.form == Form::Desktop { SPEED_SIZE } else { PHONE_SPEED_SIZE }.into();
    }
}

fn read_gauges(
    mut gauges: Query<(&Gauge, &mut Text, &mut Node)>,
    state: Res<sim::State>,
    footing: Res<sim::Footing>,
    session: Res<Session>,
    settings: Res<Settings>,
) {
    for (gauge, mut text, mut node) in &mut gauges {
        rewrite(&mut text, gauge.reading(&state, &footing, &session, &settings));
        make_room(&mut node, !text.is_empty());
    }
}

fn read_meters(
    mut meters: Query<(&Meter, &mut Node, &ChildOf)>,
    mut tracks: Query<&mut Node, Without<Meter>>,
    state: Res<sim::State>,
    session: Res<Session>,
) -> Result {
    let (scored, finish) = (format::is_scored(state.terms), state.terms.finish(&session.course));
    for (meter, mut node, track) in &mut meters {
        let (shown, share) = match meter {
            Meter::Combo => (scored && state.score.combo > 1.0, state.score.hold()),
            Meter::Progress => (finish.is_some(), state.furthest / finish.unwrap_or(1.0)),
        };
        make_room(&mut tracks.get_mut(track.parent())?, shown);
        fill(&mut node, if shown { share } else { 0.0 });
    }
    Ok(())
}
