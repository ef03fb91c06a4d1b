//! Speed, distance, time and seed, at the corners.

use bevy::prelude::*;

use super::{
    clock,
    style::{BRIGHT, DIM, Typeface, rewrite, shadow},
};
use crate::play::{Session, Stage};

const MARGIN: Vec2 = Vec2::new(42.0, 26.0);

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_gauges).add_systems(Update, read_gauges.in_set(Stage::Present));
}

#[derive(Component, Clone, Copy)]
enum Gauge {
    Time,
    Mode,
    Distance,
    Seed,
    Speed,
    SpeedUnit,
}

fn spawn_gauges(mut commands: Commands, face: Res<Typeface>) {
    let figure = |gauge: Gauge, size: f32| (gauge, face.text("", size, 700, BRIGHT), shadow());
    let caption = |gauge: Gauge| (gauge, face.text("", 16.0, 500, DIM), shadow());
    let corner = |right: bool, bottom: bool| {
        let inset = |on: bool, margin: f32| if on { px(margin) } else { Val::Auto };
        Node {
            position_type: PositionType::Absolute,
            flex_direction: FlexDirection::Column,
            align_items: if right { AlignItems::End } else { AlignItems::Start },
            left: inset(!right, MARGIN.x),
            right: inset(right, MARGIN.x),
            top: inset(!bottom, MARGIN.y),
            bottom: inset(bottom, MARGIN.y),
            max_width: percent(40),
            ..default()
        }
    };
    commands
        .spawn((corner(false, false), children![figure(Gauge::Time, 32.0), caption(Gauge::Mode)]));
    commands.spawn((corner(true, false), children![figure(Gauge::Distance, 32.0)]));
    commands.spawn((corner(false, true), children![caption(Gauge::Seed)]));
    commands.spawn((
        corner(true, true),
        children![figure(Gauge::Speed, 64.0), caption(Gauge::SpeedUnit)],
    ));
}

fn read_gauges(
    mut gauges: Query<(&Gauge, &mut Text)>,
    state: Res<sim::State>,
    session: Res<Session>,
) {
    let plan = &session.plan;
    for (gauge, mut text) in &mut gauges {
        let words = match gauge {
            Gauge::Time => clock(state.seconds()),
            Gauge::Mode => plan
                .replaying()
                .map_or(plan.setup.mode.to_string(), |run| format!("replay of {}", run.driver())),
            Gauge::Distance => format!("{:.1} km", state.furthest / 1000.0),
            Gauge::Seed => format!("seed  {}", plan.setup.course.seed()),
            Gauge::Speed => format!("{:.0}", state.car.speed.abs() * 3.6),
            Gauge::SpeedUnit => {
                if state.car.speed < 0.0 { "reverse  km/h" } else { "km/h" }.to_owned()
            }
        };
        rewrite(&mut text, words);
    }
}
