//! The settings, a few to a screen.

use bevy::prelude::*;
use course::CourseId;

use super::{Screen, Spelling, letters::ask_for, link};
use crate::{
    format::Units,
    menus::{Item, Page, backups::export_everything, open_file::show_dialog, page::cycle},
    platform::host,
    save::{Pacer, Quality, Ranged, Settings},
};

/// It picks one setting out of them all.
type Field<T> = fn(&mut Settings) -> &mut T;

pub fn settings() -> Page {
    let screens = [
        ("Driving", Screen::Driving),
        ("Seeded circuits", Screen::Recipe),
        ("Display and comfort", Screen::Display),
        ("Sound", Screen::Sound),
        ("Keys and buttons", Screen::Controls),
        ("Pad", Screen::Pad),
        ("Your data", Screen::Data),
    ];
    Page::column("Settings", screens.map(|(label, screen)| link(label, screen)))
}

pub fn driving(now: &Settings) -> Page {
    let pacers = [
        (Pacer::NextMedal, "Next medal"),
        (Pacer::Gold, "Gold"),
        (Pacer::Silver, "Silver"),
        (Pacer::Bronze, "Bronze"),
        (Pacer::Off, "Off"),
    ];
    let items = [
        ask_for("Name", Spelling::Name, now.driver().to_string())
        .help("What friends see over your ghost."),
        number(now, "Lane magnetism", "%", |all| &mut all.magnetism_percent)
            .help("How hard a lane's centre pulls. It takes effect from the next run, and is shown beside its record."),
        automatic_throttle(now),
        switch(now, "Race your best", |all| &mut all.best_ghost),
        one_of(now, "Medal rival", |all| &mut all.pacer, pacers).help("A ghost that drives at a medal's pace."),
        one_of(now, "Units", |all| &mut all.units, [(Units::Kmh, "km/h"), (Units::Mph, "mph")]),
        switch(now, "Hints", |all| &mut all.hints).help("They stop by themselves after your first few kilometres."),
    ];
    Page::column("Driving", items)
}

pub fn automatic_throttle(now: &Settings) -> Item {
    switch(now, "Automatic throttle", |all| &mut all.automatic_throttle)
        .help("Flat out whenever you are not braking.")
}

pub fn classic(now: &Settings) -> Item {
    switch(now, "Classic", |all| &mut all.classic)
        .help("The first rules, with their own records: the coupé, thin traffic and no boost.")
}

/// A page has no setting for this, because a browser grants it only in answer to a press.
pub fn full_screen_button() -> Item {
    Item::button("Full screen", |world| {
        host::toggle_full_screen(&mut world.resource_mut::<Settings>().fullscreen)
    })
}

pub fn data(now: &Settings) -> Page {
    let site = host::site().is_none().then(|| {
        ask_for("The site's address", Spelling::SiteAddress, now.site_address.clone())
            .help("The links that you copy lead to the browser game there.")
    });
    let items = [
        Item::button("Export everything", export_everything)
            .help("One file of your runs, records, saved tracks and settings, for any browser or desktop."),
        Item::button("Import…", show_dialog)
            .help("Adds that file's runs and tracks to yours, and takes on its settings."),
    ];
    let note = if host::HAS_PATHS {
        ""
    } else {
        "It is kept in this browser alone, which may clear it. Export it now and then."
    };
    Page { note: note.into(), ..Page::column("Your data", items.into_iter().chain(site)) }
}

pub fn recipe(now: &Settings) -> Page {
    let items = [
        number(now, "Control points", "", |all| &mut all.circuit_control_points)
            .help("More make more corners."),
        number(now, "Width", " m", |all| &mut all.circuit_width_m),
        number(now, "Samples", "", |all| &mut all.circuit_samples)
            .help("The points that its spline is given, and that you get in the editor."),
        number(now, "Radius variation", "%", |all| &mut all.circuit_radius_variation_percent),
        number(now, "Angle variation", "%", |all| &mut all.circuit_angle_variation_percent),
    ];
    Page {
        note: "Each changes every seed's circuit, and has its own records.".into(),
        map: "example".parse().ok().map(|seed| CourseId::Circuit(seed, now.recipe())),
        ..Page::column("Seeded circuits", items)
    }
}

pub fn display(now: &Settings) -> Page {
    let scales = [0, 100, 80, 70, 60, 50, 40].map(|percent| match percent {
        0 => (None, "Automatic".to_owned()),
        _ => (Some(Ranged::of(percent)), format!("{percent}%")),
    });
    let qualities = [
        (None, "Automatic"),
        (Some(Quality::Low), "Low"),
        (Some(Quality::Medium), "Medium"),
        (Some(Quality::High), "High"),
    ];
    let modes = [(false, "Windowed"), (true, "Full screen")];
    let of_window = if host::HAS_WINDOW {
        vec![
            one_of(now, "Window", |all| &mut all.fullscreen, modes),
            switch(now, "Vsync", |all| &mut all.vsync),
        ]
    } else {
        vec![full_screen_button()]
    };
    let items = [
        one_of(now, "Quality", |all| &mut all.quality, qualities),
        one_of(now, "Render scale", |all| &mut all.render_scale_percent, scales)
            .help("The scene is drawn smaller, for speed. The text stays sharp."),
        number(now, "Field of view", "°", |all| &mut all.field_of_view_degrees),
        number(now, "Camera shake", "%", |all| &mut all.camera_shake_percent),
        switch(now, "Reduced flashing", |all| &mut all.reduced_flashing)
            .help("Emergency lights glow steadily, passing lamps are softer, and no gauge pulses."),
    ];
    Page::column("Display and comfort", of_window.into_iter().chain(items))
}

pub fn sound(now: &Settings) -> Page {
    let items = [
        number(now, "Everything", "%", |all| &mut all.master_volume),
        number(now, "Car and road", "%", |all| &mut all.world_volume),
        number(now, "Music", "%", |all| &mut all.music_volume),
        number(now, "Interface", "%", |all| &mut all.interface_volume),
    ];
    Page::column("Sound", items)
}

pub fn pad(now: &Settings) -> Page {
    let items = [
        number(now, "Stick dead zone", "%", |all| &mut all.stick_dead_zone_percent),
        number(now, "Trigger dead zone", "%", |all| &mut all.trigger_dead_zone_percent),
        number(now, "Rumble", "%", |all| &mut all.rumble_percent),
    ];
    Page::column("Pad", items)
}

fn number<const LEAST: u8, const MOST: u8, const STEP: u8>(
    now: &Settings,
    label: &str,
    unit: &str,
    field: Field<Ranged<LEAST, MOST, STEP>>,
) -> Item {
    let value = format!("{}{unit}", field(&mut now.clone()).get());
    Item::dial(label, value, move |world, step| field(&mut world.resource_mut()).step(step))
}

fn one_of<T: Copy + PartialEq + Send + Sync + 'static, const N: usize>(
    now: &Settings,
    label: &str,
    field: Field<T>,
    choices: [(T, impl ToString); N],
) -> Item {
    let current = *field(&mut now.clone());
    let value =
        choices.iter().find(|(choice, _)| *choice == current).map(|(_, name)| name.to_string());
    let choices = choices.map(|(choice, _)| choice);
    Item::dial(label, value.unwrap_or_default(), move |world, step| {
        *field(&mut world.resource_mut()) = cycle(&choices, current, step);
    })
}

fn switch(now: &Settings, label: &str, field: Field<bool>) -> Item {
    one_of(now, label, field, [(false, "Off"), (true, "On")])
}
