//! Draws the open menu.

mod frame;
mod lines;

use bevy::prelude::*;

use super::{
    Form, Screen,
    taps::Swipe,
    theme::{AMBER, BRIGHT, DIM, medal_colour},
    widgets::{Button, Size, Tone, Widget, Widgets},
};
use crate::{
    format::shortened,
    menus::{Cell, KeyAndButton, Keycaps, Layout, Menu, Page, Press},
    play::Stage,
    scene::Staging,
};
pub use frame::PHONE_MARGIN;
use frame::{MenuFrame, Part, spawn_frame};
use lines::lines;

/// A swipe scrolls by one line for this many pixels, which is a phone's line with its gap.
const LINE_HEIGHT: f32 = 51.0;

pub fn plugin(app: &mut App) {
    let has_changed = resource_changed::<Menu>.or_else(resource_changed::<Screen>);
    app.add_systems(Update, scroll.before(Stage::Respond)).add_systems(
        Update,
        (stage_the_car, spawn_frame, fill_parts).chain().in_set(Stage::Present).run_if(has_changed),
    );
}

fn stage_the_car(mut staging: ResMut<Staging>, screen: Res<Screen>) {
    *staging = match screen.form {
        Form::Desktop => Staging::Right,
        Form::Low => Staging::Left,
        Form::Tall => Staging::High,
    };
}

/// The focus moves to the first line in view, because the view always follows the focus.
fn scroll(
    mut frame: Single<&mut MenuFrame>,
    mut swipes: MessageReader<Swipe>,
    mut presses: MessageWriter<Press>,
    menu: Res<Menu>,
    screen: Res<Screen>,
    mut unused: Local<f32>,
) {
    *unused += swipes.read().map(|swipe| swipe.0).sum::<f32>();
    let steps = (*unused / LINE_HEIGHT) as isize;
    *unused %= LINE_HEIGHT;
    if steps == 0 {
        return;
    }
    let lines = lines(&menu.page, screen.form);
    if let Some(last) = lines.len().checked_sub(screen.form.visible_lines()) {
        frame.first_line = frame.first_line.saturating_add_signed(-steps).min(last);
        presses.write(Press::Hover(lines[frame.first_line][0]));
    }
}

fn fill_parts(
    mut frame: Single<&mut MenuFrame>,
    mut parts: Query<(&Part, &mut Widgets<Press>)>,
    menu: Res<Menu>,
    keycaps: Res<Keycaps>,
    screen: Res<Screen>,
) {
    let (form, lines) = (screen.form, lines(&menu.page, screen.form));
    let most = form.visible_lines();
    let focus = lines.iter().position(|line| line.contains(&menu.focus())).unwrap_or(0);
    let keeping_focus = frame.first_line.clamp((focus + 1).saturating_sub(most), focus);
    let first = keeping_focus.min(lines.len().saturating_sub(most));
    frame.first_line = first;
    let position = (lines.len() > most)
        .then(|| format!("{} to {} of {}", first + 1, first + most, lines.len()));
    for (part, mut widgets) in &mut parts {
        widgets.set_if_neq(Widgets(match part {
            Part::Heading => heading(&menu, form),
            Part::Rows => {
                let shown = lines.iter().skip(first).take(most);
                shown.map(|cells| line(&menu, &keycaps, form, cells)).collect()
            }
            Part::Help => {
                let help = menu.focused_item().map(|item| Widget::text(&item.help, 15.0, 400, DIM));
                help.into_iter().collect()
            }
            Part::Scorecard if menu.page.scorecard.is_empty() => Vec::new(),
            Part::Scorecard => {
                let card = menu.page.scorecard.clone();
                vec![Widget::Scorecard { card, is_compact: form != Form::Desktop }]
            }
            Part::Footer => footer(&menu, &keycaps, form, position.as_deref()),
        }));
    }
}

fn heading(menu: &Menu, form: Form) -> Vec<Widget<Press>> {
    let Page { kicker, title, banner, note, figures, bars, medals, has_field, .. } = &menu.page;
    let line = |words: &str, size: f32, weight: u16, colour: Color| {
        (!words.is_empty()).then(|| Widget::text(words, size, weight, colour))
    };
    let shrink = if form == Form::Low { 0.8 } else { 1.0 };
    let lines = [
        line(&kicker.to_uppercase(), 15.0, 700, DIM),
        line(title, shrink * if figures.is_empty() { 38.0 } else { 62.0 }, 800, BRIGHT),
        line(banner, 22.0, 700, AMBER),
        line(note, 16.0, 500, DIM),
    ];
    let mut widgets: Vec<_> = lines.into_iter().flatten().chain([Widget::Gap(10.0)]).collect();
    if !figures.is_empty() {
        widgets.extend([Widget::Figures(figures.clone()), Widget::Gap(14.0)]);
    }
    if !bars.is_empty() {
        let (columns, gap) = if form == Form::Desktop { (1, 22.0) } else { (2, 6.0) };
        widgets.extend([Widget::Bars { bars: bars.clone(), columns }, Widget::Gap(gap)]);
    }
    if !medals.is_empty() {
        widgets.extend([Widget::Medals(medals.clone()), Widget::Gap(14.0)]);
    }
    if *has_field {
        widgets.extend([Widget::TextField(menu.field.clone()), Widget::Gap(8.0)]);
    }
    widgets
}

fn line(menu: &Menu, keycaps: &Keycaps, form: Form, cells: &[Cell]) -> Widget<Press> {
    let (shares_line, on_phone) = (cells.len() > 1, form != Form::Desktop);
    let is_touched = on_phone && keycaps.on_touch && menu.page.layout != Layout::Table;
    let button = |&cell: &Cell| {
        let item = menu.page.item(cell)?;
        let click = |step: i8| Press::Click { cell, step };
        let hotkey = item.hotkey.filter(|_| !keycaps.on_pad && !keycaps.on_touch);
        // A list's row is too long for a phone.
        let room = if form == Form::Tall { 36 } else { 48 };
        let room = room - item.value.chars().count().min(14);
        Some(Widget::Button(Button {
            key: hotkey.map(|key| keycaps.key(key)).unwrap_or_default(),
            caption: item.caption.clone(),
            detail: item.detail.clone(),
            value: shortened(&item.value, 26),
            badge: item.medal.map(medal_colour),
            arrows: item.is_dial.then(|| [click(-1), click(1)]),
            tone: match shares_line || on_phone {
                _ if cell == menu.focus() => Tone::Primary,
                // An edge shows which label a value belongs to, and where a finger may land.
                true => Tone::Plain,
                false => Tone::Bare,
            },
            size: match form {
                Form::Desktop if menu.page.layout == Layout::Title && cell.row == 0 => Size::Huge,
                Form::Desktop => Size::Large,
                Form::Low | Form::Tall => Size::Finger,
            },
            is_centred: (shares_line || is_touched) && item.is_bare(),
            ..Button::new(
                click(1),
                if on_phone { shortened(&item.label, room) } else { item.label.clone() },
            )
        }))
    };
    Widget::Row(cells.iter().filter_map(button).collect())
}

fn footer(
    menu: &Menu,
    keycaps: &Keycaps,
    form: Form,
    position: Option<&str>,
) -> Vec<Widget<Press>> {
    let (tone, size) = if form == Form::Desktop {
        (Tone::Bare, Size::Medium)
    } else {
        (Tone::Plain, Size::Finger)
    };
    let back = menu.can_go_back().then(|| {
        let key = keycaps.either(KeyAndButton::BACK);
        Widget::Button(Button { key, tone, size, ..Button::new(Press::Back, "‹  Back") })
    });
    let position = position.map(|words| Widget::label(words, 16.0, 500, DIM));
    [back, Some(Widget::Spring), position].into_iter().flatten().collect()
}
