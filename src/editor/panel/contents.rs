//! What each panel says.

use course::track::{Fault, Flaw, Leg};

use super::{
    Panel,
    widget::{Button, Tone, Widget},
};
use crate::{
    editor::{
        Action, Editor,
        dial::Dial,
        dialog::{Answer, Choice, Dialog},
        pick::Target,
    },
    ui::theme::{AMBER, BRIGHT, CYAN, DIM},
    format::{capitalised, shortened},
};

/// Faults that are listed at once.
const FAULT_ROWS: usize = 4;
const VIEW_HELP: &str = "Drag the ground to pan  ·  Right-drag to orbit  ·  Scroll to zoom";

impl Panel {
    pub fn contents(self, editor: &Editor, over: Target) -> Vec<Widget> {
        match (self, &editor.dialog) {
            (Panel::Bar, _) => bar(editor),
            (Panel::Track, _) => track(editor),
            (Panel::Point, _) => point(editor),
            (Panel::Faults, _) => faults(editor),
            (Panel::View, _) => view(editor),
            (Panel::Hint, None) => {
                vec![
                    Widget::Text(hint(editor, over), 15.0, 600, BRIGHT),
                    Widget::Text(VIEW_HELP.into(), 12.0, 500, DIM),
                ]
            }
            (Panel::Shade, Some(_)) => vec![Widget::Gap(None)],
            (Panel::Dialog, Some(dialog)) => question(editor, dialog),
            (Panel::Hint | Panel::Shade | Panel::Dialog, _) => Vec::new(),
        }
    }
}

fn toned(editor: &Editor, action: Action, label: &str, tone: Tone) -> Widget {
    let tone = if action.is_possible(editor) { tone } else { Tone::Unavailable };
    let key = action.key().unwrap_or_default().into();
    Widget::Button(Button { action, label: label.into(), detail: String::new(), key, tone })
}

fn button(editor: &Editor, action: Action, label: &str) -> Widget {
    toned(editor, action, label, Tone::Plain)
}

fn switch(editor: &Editor, action: Action, label: &str, on: bool) -> Widget {
    toned(editor, action, label, if on { Tone::On } else { Tone::Plain })
}

fn dial(editor: &Editor, dial: Dial) -> Widget {
    Widget::Dial(dial, dial.value(editor).map(|value| dial.words(value)))
}

fn length(metres: f64) -> String {
    if metres < 1000.0 { format!("{metres:.0} m") } else { format!("{:.2} km", metres / 1000.0) }
}

fn bar(editor: &Editor) -> Vec<Widget> {
    let document = &editor.document;
    let (status, colour) = match document.file() {
        _ if document.has_changes() => ("Not saved", AMBER),
        Some(file) if file.holds.is_some() => ("Saved", DIM),
        _ => ("", DIM),
    };
    let drivable = if document.track().is_ok() { Tone::Chief } else { Tone::Unavailable };
    vec![
        Widget::Text(shortened(&document.design().name, 20), 21.0, 800, BRIGHT),
        Widget::Gap(Some(4.0)),
        Widget::Text(status.into(), 12.0, 600, colour),
        Widget::Gap(None),
        button(editor, Action::New, "New"),
        button(editor, Action::Open, "Open"),
        button(editor, Action::Save, "Save"),
        button(editor, Action::SaveCopy, "Save a copy"),
        Widget::Gap(Some(8.0)),
        button(editor, Action::Undo, "Undo"),
        button(editor, Action::Redo, "Redo"),
        Widget::Gap(Some(8.0)),
        button(editor, Action::Leave, "Leave"),
        Widget::Gap(Some(8.0)),
        toned(editor, Action::TestDrive, "Test drive", drivable),
    ]
}

fn track(editor: &Editor) -> Vec<Widget> {
    let (design, draft) = (editor.document.design(), editor.document.draft());
    vec![
        Widget::Heading(
            "Track".into(),
            draft.map(|draft| length(draft.layout.length)).unwrap_or_default(),
        ),
        button(editor, Action::Rename, "Rename"),
        Widget::Row(vec![
            switch(editor, Action::ToggleClosed, "Closed", design.closed),
            button(editor, Action::Reverse, "Reverse"),
        ]),
        dial(editor, Dial::District),
        dial(editor, Dial::Scenery),
        dial(editor, Dial::Laps),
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
        Widget::Heading("Point".into(), figure),
        dial(editor, Dial::Height),
        dial(editor, Dial::Width),
        dial(editor, Dial::Bank),
        dial(editor, Dial::Reach),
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
        let need = Widget::Text(format!("{}.", capitalised(need)), 14.0, 500, BRIGHT);
        return vec![Widget::Heading("Not a track yet".into(), String::new()), need];
    } else if faults.is_empty() {
        return vec![Widget::Text("✓  No faults".into(), 14.0, 600, CYAN)];
    }
    let first = editor.fault.unwrap_or(0).min(faults.len() - 1) / FAULT_ROWS * FAULT_ROWS;
    let row = |(number, fault): (usize, &Fault)| {
        let (action, label) = (Action::ShowFault(number), capitalised(fault.flaw));
        let detail = format!("point {}", fault.point + 1);
        Widget::Button(Button { action, label, detail, key: String::new(), tone: Tone::Trouble })
    };
    let rows = faults.iter().enumerate().skip(first).take(FAULT_ROWS).map(row);
    let heading = Widget::Heading("Faults".into(), faults.len().to_string());
    [heading]
        .into_iter()
        .chain(rows)
        .chain([button(editor, Action::NextFault, "Go to the next")])
        .collect()
}

fn view(editor: &Editor) -> Vec<Widget> {
    let zoom = |steps: i8, label: &str| {
        let (action, label) = (Action::Zoom(steps), label.into());
        Widget::Button(Button {
            action,
            label,
            detail: String::new(),
            key: String::new(),
            tone: Tone::Plain,
        })
    };
    vec![
        switch(
            editor,
            Action::ToggleSnap,
            &format!("Snap {} m", editor.orbit.grid_step()),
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
        Widget::Text(title.into(), 28.0, 800, BRIGHT),
        Widget::Text(note, 15.0, 450, DIM),
        Widget::Gap(Some(6.0)),
    ];
    if let Dialog::Typing(_, field) = dialog {
        widgets.push(Widget::Field(field.clone()));
    }
    let mut foot = Vec::new();
    for Choice { answer, key, label } in dialog.choices() {
        let tone = if answer == Answer::Accept { Tone::Chief } else { Tone::Plain };
        let button =
            Button { action: Action::Answer(answer), label, detail: String::new(), key, tone };
        if let (Dialog::Tracks(tracks, _), Answer::Track(at)) = (dialog, answer) {
            let file = tracks[at].1.as_ref().and_then(|path| path.file_name());
            let detail =
                file.map_or("built in".into(), |name| shortened(&name.to_string_lossy(), 22));
            widgets.push(Widget::Button(Button {
                label: shortened(&button.label, 28),
                detail,
                ..button
            }));
        } else {
            foot.push(Widget::Button(button));
        }
    }
    widgets.extend([Widget::Gap(Some(6.0)), Widget::Row(foot)]);
    widgets
}

/// What a click would do.
fn hint(editor: &Editor, over: Target) -> String {
    let design = editor.document.design();
    let words = match over {
        Target::Button(action @ Action::Turn(dial, _) | action @ Action::Type(dial)) => {
            let key = Action::Turn(dial, 1).key().unwrap_or_default();
            let typed = action == Action::Type(dial) && dial != Dial::District;
            let way =
                if typed { "Click to type it".into() } else { format!("{key} or Shift {key}") };
            return format!("{}. {way}", dial.purpose());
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
        Target::Road(..) => "Click or drag to put a new point in the road",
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
