//! What each panel says.

use course::track::{Fault, Flaw, Leg};

use super::Panel;
use crate::{
    editor::{
        Action, Editor,
        dialog::{Answer, Choice, Dialog},
        parameter::Parameter,
        pick::Target,
    },
    format::{self, Units, capitalised, shortened},
    ui::{
        theme::{AMBER, BRIGHT, CYAN, DIM, RED},
        widgets::{self, Button, Size, Tone},
    },
};

type Widget = widgets::Widget<Action>;

/// At most this many faults are listed at once.
const FAULT_ROWS: usize = 4;
/// A dialog's buttons wrap after this many.
const MOST_IN_A_ROW: usize = 4;
const VIEW_HELP: &str = "Drag the ground to pan  ·  Right-drag to orbit  ·  Scroll to zoom";

impl Panel {
    pub fn contents(self, editor: &Editor, over: Target) -> Vec<Widget> {
        match (self, &editor.dialog) {
            (Panel::Bar, _) => bar(editor),
            (Panel::Track, _) => track(editor),
            (Panel::Point, _) => point(editor),
            (Panel::Faults, _) => faults(editor),
            (Panel::View, _) => view(editor),
            (Panel::Hint, None) => vec![
                Widget::text(hint(editor, over), 15.0, 600, BRIGHT),
                Widget::text(VIEW_HELP, 12.0, 500, DIM),
            ],
            (Panel::Shade, Some(_)) => vec![Widget::Spring],
            (Panel::Dialog, Some(dialog)) => question(editor, dialog),
            (Panel::Hint | Panel::Shade | Panel::Dialog, _) => Vec::new(),
        }
    }
}

/// Makes a button that shows its key, and that is dimmed while its action is not possible.
fn keyed(editor: &Editor, action: Action, label: &str, tone: Tone) -> Button<Action> {
    Button {
        key: action.key().unwrap_or_default().into(),
        tone: if action.is_possible(editor) { tone } else { Tone::Unavailable },
        ..Button::new(action, label)
    }
}

fn button(editor: &Editor, action: Action, label: &str) -> Widget {
    keyed(editor, action, label, Tone::Plain).into()
}

fn switch(editor: &Editor, action: Action, label: &str, on: bool) -> Widget {
    keyed(editor, action, label, if on { Tone::On } else { Tone::Plain }).into()
}

/// A click between a dial's arrows asks for its number to be typed.
fn dial(editor: &Editor, parameter: Parameter) -> Widget {
    let value = parameter.value(editor).map(|value| parameter.words(value, editor.units));
    Widget::Button(Button {
        action: Action::Type(parameter),
        value: value.unwrap_or("–".into()),
        arrows: Some([Action::Turn(parameter, -1), Action::Turn(parameter, 1)]),
        ..keyed(editor, Action::Turn(parameter, 1), parameter.name(), Tone::Plain)
    })
}

fn heading(title: &str, remark: String) -> Widget {
    Widget::Heading { title: title.into(), remark }
}

fn road_length(units: Units, metres: f64) -> String {
    let short = units.short();
    if metres < 1000.0 * short.metres {
        format!("{:.0} {}", metres / short.metres, short.symbol)
    } else {
        format::distance(units, metres, 2)
    }
}

fn bar(editor: &Editor) -> Vec<Widget> {
    let document = &editor.document;
    let (status, colour) = match document.saved_as() {
        _ if document.has_changes() => ("Not saved", AMBER),
        Some(saved_as) if saved_as.holds.is_some() => ("Saved", DIM),
        _ => ("", DIM),
    };
    let drivable = if document.track().is_ok() { Tone::Primary } else { Tone::Unavailable };
    vec![
        Widget::label(shortened(&document.design().name, 20), 21.0, 800, BRIGHT),
        Widget::Gap(4.0),
        Widget::label(status, 12.0, 600, colour),
        Widget::Spring,
        button(editor, Action::New, "New"),
        button(editor, Action::Open, "Open"),
        button(editor, Action::Save, "Save"),
        button(editor, Action::SaveCopy, "Save a copy"),
        button(editor, Action::CopyLink, "Copy a link"),
        Widget::Gap(8.0),
        button(editor, Action::Undo, "Undo"),
        button(editor, Action::Redo, "Redo"),
        Widget::Gap(8.0),
        button(editor, Action::Leave, "Leave"),
        Widget::Gap(8.0),
        Button { size: Size::Medium, ..keyed(editor, Action::TestDrive, "Test drive", drivable) }
            .into(),
    ]
}

fn track(editor: &Editor) -> Vec<Widget> {
    let (design, sliced) = (editor.document.design(), editor.document.sliced());
    vec![
        heading(
            "Track",
            sliced
                .map(|sliced| road_length(editor.units, sliced.layout.length))
                .unwrap_or_default(),
        ),
        button(editor, Action::Rename, "Rename"),
        Widget::Row(vec![
            switch(editor, Action::ToggleClosed, "Closed", design.closed),
            button(editor, Action::Reverse, "Reverse"),
        ]),
        dial(editor, Parameter::District),
        dial(editor, Parameter::Scenery),
        dial(editor, Parameter::Laps),
    ]
}

fn point(editor: &Editor) -> Vec<Widget> {
    let (document, design) = (&editor.document, editor.document.design());
    let (count, then) = (design.points.len(), document.selected_point().map(|point| point.then));
    let figure = match document.selected() {
        Some(point) => format!("{} of {count}", point + 1),
        None => "none selected".into(),
    };
    vec![
        heading("Point", figure),
        dial(editor, Parameter::Height),
        dial(editor, Parameter::Width),
        dial(editor, Parameter::Bank),
        dial(editor, Parameter::Reach),
        Widget::Row(vec![
            switch(editor, Action::ToggleLoop, "Loop", then == Some(Leg::Loop)),
            switch(editor, Action::ToggleTunnel, "Tunnel", then == Some(Leg::Tunnel)),
        ]),
        Widget::Row(vec![
            switch(
                editor,
                Action::SetStart,
                "Start line",
                document.selected() == Some(design.start),
            ),
            button(editor, Action::Select(1), "Next"),
        ]),
        Widget::Row(vec![
            button(editor, Action::Split, "Insert"),
            button(editor, Action::Delete, "Delete"),
        ]),
    ]
}

fn faults(editor: &Editor) -> Vec<Widget> {
    let faults = editor.document.faults();
    if let Err(need) = editor.document.track() {
        let need = Widget::text(format!("{}.", capitalised(need)), 14.0, 500, BRIGHT);
        return vec![heading("Not a track yet", String::new()), need];
    } else if faults.is_empty() {
        return vec![Widget::text("✓  No faults", 14.0, 600, CYAN)];
    }
    let first = editor.fault.unwrap_or(0).min(faults.len() - 1) / FAULT_ROWS * FAULT_ROWS;
    let row = |(number, fault): (usize, &Fault)| {
        let plain = Button::new(Action::ShowFault(number), capitalised(fault.flaw));
        Button { detail: format!("point {}", fault.point + 1), tone: Tone::Warning, ..plain }.into()
    };
    let rows = faults.iter().enumerate().skip(first).take(FAULT_ROWS).map(row);
    [heading("Faults", faults.len().to_string())]
        .into_iter()
        .chain(rows)
        .chain([button(editor, Action::NextFault, "Go to the next")])
        .collect()
}

fn view(editor: &Editor) -> Vec<Widget> {
    let zoom = |steps: i8, label: &str| Button::new(Action::Zoom(steps), label).into();
    vec![
        switch(
            editor,
            Action::ToggleSnap,
            &format!("Snap {}", format::length(editor.units, editor.grid_step())),
            editor.snaps,
        ),
        switch(editor, Action::Overhead, "Overhead", editor.orbit.is_overhead()),
        button(editor, Action::FrameAll, "Frame all"),
        zoom(-1, "−"),
        zoom(1, "+"),
    ]
}

fn question(editor: &Editor, dialog: &Dialog) -> Vec<Widget> {
    let (title, note) = dialog.words(editor);
    let mut widgets = vec![
        Widget::text(title, 28.0, 800, BRIGHT),
        Widget::text(note, 15.0, 450, DIM),
        Widget::Gap(6.0),
    ];
    if let Dialog::Typing { field, complaint, .. } = dialog {
        widgets.push(Widget::TextField(field.clone()));
        widgets.extend((!complaint.is_empty()).then(|| Widget::text(complaint, 14.0, 500, RED)));
    }
    let mut foot: Vec<Widget> = Vec::new();
    for Choice { answer, key, label } in dialog.choices() {
        let tone = if answer == Answer::Accept { Tone::Primary } else { Tone::Plain };
        let plain = Button::new(Action::Answer(answer), shortened(&label, 28));
        let button = Button { key, tone, size: Size::Medium, ..plain };
        if let (Dialog::Tracks { tracks, .. }, Answer::Track(at)) = (dialog, answer) {
            let file = tracks[at].file.as_ref();
            let detail = file.map_or("built in".into(), |file| shortened(&file.name(), 22));
            widgets.push(Button { detail, ..button }.into());
        } else if let (Dialog::Layouts { layouts, .. }, Answer::Layout(number)) = (dialog, answer) {
            let (layout, unit) = (&layouts[number - 1], editor.units.short());
            let kind = if layout.closed { "lap" } else { "road" };
            let detail = format!("{kind} of {:.0} {}", layout.length / unit.metres, unit.symbol);
            widgets.push(Button { detail, ..button }.into());
        } else {
            foot.push(button.into());
        }
    }
    widgets.push(Widget::Gap(6.0));
    widgets.extend(foot.chunks(MOST_IN_A_ROW).map(|row| Widget::Row(row.to_vec())));
    widgets
}

/// Says what a click would do.
fn hint(editor: &Editor, over: Target) -> String {
    let design = editor.document.design();
    let words = match over {
        Target::Button(action @ Action::Turn(parameter, _) | action @ Action::Type(parameter)) => {
            let key = Action::Turn(parameter, 1).key().unwrap_or_default();
            let typed = action == Action::Type(parameter) && parameter != Parameter::District;
            let way =
                if typed { "Click to type it".into() } else { format!("{key} or Shift {key}") };
            return format!("{}. {way}", parameter.purpose());
        }
        Target::Button(Action::ShowFault(fault)) => {
            editor.document.faults().get(fault).map_or("", cure)
        }
        Target::Button(Action::ToggleLoop) => "A vertical loop, between this point and the next",
        Target::Button(Action::ToggleTunnel) => "A tunnel, from this point to the next",
        Target::Button(Action::ToggleClosed) => "A circuit with laps, or a road with two ends",
        Target::Button(Action::Reverse) => "Drive it the other way",
        Target::Button(Action::Split) => "A new point, halfway to the next",
        Target::Button(Action::TestDrive) => "Drive it now. The same key brings you back",
        Target::Button(Action::Open) => {
            "Start from a saved track, a built-in one, a seed or a file"
        }
        Target::Point(_) => "Drag to move the point. The arrow keys nudge it",
        Target::Closing => "Click to close the circuit",
        Target::Lift(_) => "Drag up or down to set the height",
        Target::Road { .. } => "Click or drag to put a new point in the road",
        _ if design.points.is_empty() => "Click the ground to lay the first point",
        _ if !editor.takes_ground_clicks() => "Drag the road to reshape it",
        _ if design.closed => "Click the ground to take the road there, or drag a point",
        _ if design.points.len() < 3 => "Click the ground to draw the road on",
        _ => "Click the ground to draw on, or the first point to close the circuit",
    };
    words.into()
}

fn cure(fault: &Fault) -> &'static str {
    match fault.flaw {
        Flaw::TooTight => "Move the points apart, to open the corner out",
        Flaw::TooSteep => "Give the climb more road, or less height",
        Flaw::TooLittleClearance => "Raise one road over the other, or move them apart",
        Flaw::NoRoomForLoop => "Move the loop's two points further apart",
        _ => "Click to go there",
    }
}
