//! Tells the page what the game is showing, for its loading screen and for screen readers.

use bevy::prelude::*;

use crate::{
    menus::{Menu, Route},
    notice::Notice,
    platform::browser::page,
    play::{Activity, Phase, Preparing, Seat, Session},
};

pub fn plugin(app: &mut App) {
    app.add_systems(Last, (report_ready, describe, announce, report_exit));
}

fn report_ready(phase: Res<State<Phase>>, preparing: Res<Preparing>, mut is_told: Local<bool>) {
    if *phase.get() != Phase::Loading
        && preparing.activity().is_none()
        && !std::mem::replace(&mut *is_told, true)
    {
        page().ready();
    }
}

fn describe(
    phase: Res<State<Phase>>,
    activity: Res<State<Activity>>,
    session: Res<Session>,
    menu: Res<Menu>,
    mut last: Local<(&'static str, String)>,
) {
    let name = match (phase.get(), &session.plan.seat) {
        _ if *activity.get() == Activity::Editing => "editor",
        (Phase::Loading, _) => "loading",
        (_, Seat::Showcase) => "title",
        (_, Seat::Viewer(_)) => "replay",
        (Phase::Countdown, _) => "countdown",
        (Phase::Running, _) => "running",
        (Phase::Paused, _) => "paused",
        (Phase::Wreck, _) => "wreck",
        (Phase::Over, _) => "over",
    };
    let words = if menu.is_changed() { words_of(&menu) } else { last.1.clone() };
    if (name, &words) != (last.0, &last.1) {
        page().describe(name, &words);
        *last = (name, words);
    }
}

/// Gives the open menu's heading, and last the item that has the focus.
fn words_of(menu: &Menu) -> String {
    if !menu.is_open() {
        return String::new();
    }
    let page = &menu.page;
    let heading = [&page.kicker, &page.title, &page.banner, &page.note].map(String::clone);
    let figures = page.figures.iter().map(|figure| format!("{} {}", figure.name, figure.value));
    let strengths = page.bars.iter().map(|bar| format!("{} {:.0}%", bar.name, 100.0 * bar.share));
    let sources = page.scorecard.lines.iter().map(|(name, points)| format!("{name} {points}"));
    let route = page.scorecard.route.as_ref().map(Route::caption);
    let figures = figures.chain(strengths).chain(sources).chain(route);
    let field = page.has_field.then(|| menu.field.text.clone());
    let focus = menu.focused_item().map(|item| {
        let parts = [&item.label, &item.caption, &item.detail, &item.value].map(String::as_str);
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
    });
    let lines = heading.into_iter().chain(figures).chain(field).chain(focus);
    let lines: Vec<String> =
        lines.map(|line| line.trim().to_owned()).filter(|it| !it.is_empty()).collect();
    lines.join("\n")
}

fn announce(mut notices: MessageReader<Notice>) {
    for notice in notices.read() {
        page().announce(&notice.text);
    }
}

/// Nothing on a page asks to quit, so Bevy ends the game only when it cannot draw.
fn report_exit(mut exits: MessageReader<AppExit>) {
    if exits.read().count() > 0 {
        page().fail("The game has stopped, because this browser could not draw it.");
    }
}
