//! Everything that a button or a key can do.

use bevy::{
    math::{DVec2, Vec3Swizzles},
    prelude::*,
};
use course::track::Design;

use super::{
    Destination, Dialog, Editor, Viewport,
    dialog::{self, Answer, Prompt},
    edits, leave_for,
    parameter::Parameter,
    pointer, saving, test_drive,
};

/// A fault is looked at from this many metres away.
const CLOSE_LOOK: f64 = 320.0;
/// One press multiplies the view's distance by this.
const ZOOM_STEP: f64 = 0.7;
/// One press pans the view by this many pixels.
const PAN_STEP: f64 = 80.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    New,
    Open,
    Save,
    SaveCopy,
    CopyLink,
    Undo,
    Redo,
    TestDrive,
    Leave,
    Rename,
    ToggleClosed,
    Reverse,
    Turn(Parameter, i8),
    Type(Parameter),
    /// Selects the point before the selected one with -1, or the one after it with 1.
    Select(i8),
    Deselect,
    Split,
    Delete,
    SetStart,
    ToggleLoop,
    ToggleTunnel,
    /// Moves the selected point across the screen, or moves the view if no point is selected.
    Nudge(IVec2),
    FrameAll,
    Overhead,
    Zoom(i8),
    ToggleSnap,
    ShowFault(usize),
    NextFault,
    Answer(Answer),
}

impl Action {
    pub fn is_possible(self, editor: &Editor) -> bool {
        let (document, design) = (&editor.document, editor.document.design());
        let has_leg = document.selected().is_some_and(|point| edits::next(design, point).is_some());
        match self {
            Action::Undo => document.can_undo(),
            Action::Redo => document.can_redo(),
            Action::Turn(parameter, _) | Action::Type(parameter) => {
                parameter.value(editor).is_some()
            }
            Action::Select(_) | Action::Reverse => !design.points.is_empty(),
            Action::Delete | Action::Deselect => document.selected().is_some(),
            Action::SetStart | Action::ToggleLoop | Action::ToggleTunnel => has_leg,
            Action::Split => has_leg && design.points.len() < Design::MOST_POINTS,
            Action::ShowFault(fault) => fault < document.faults().len(),
            Action::NextFault => !document.faults().is_empty(),
            _ => true,
        }
    }

    pub fn perform(self, world: &mut World) {
        let clear_area = world.resource::<Viewport>().clear_area();
        let mut editor = world.resource_mut::<Editor>();
        if !self.is_possible(&editor)
            || editor.dialog.is_some() != matches!(self, Action::Answer(_))
        {
            return;
        }
        let view = editor.goal.unwrap_or(editor.orbit);
        match self {
            Action::New => leave_for(world, Destination::track(None, None)),
            Action::Open => dialog::list_tracks(world),
            Action::Save => saving::save(world, None),
            Action::SaveCopy => editor.dialog = Some(Dialog::ask(Prompt::Copy, &editor)),
            Action::CopyLink => saving::copy_link(world),
            Action::Undo => editor.document.undo(),
            Action::Redo => editor.document.redo(),
            Action::TestDrive => test_drive::begin(world),
            Action::Leave => leave_for(world, Destination::Title),
            Action::Rename => editor.dialog = Some(Dialog::ask(Prompt::Name, &editor)),
            Action::ToggleClosed => editor.document.edit(|design, _| edits::toggle_closed(design)),
            Action::Reverse => editor.document.edit(|design, selected| {
                edits::reverse(design);
                *selected = selected.map(|point| design.points.len() - 1 - point);
            }),
            Action::Turn(parameter, steps) => parameter.turn(&mut editor, steps),
            Action::Type(Parameter::District) => Parameter::District.turn(&mut editor, 1),
            Action::Type(parameter) => {
                editor.dialog = Some(Dialog::ask(Prompt::Number(parameter), &editor))
            }
            Action::Select(step) => editor.select_neighbour(step, clear_area),
            Action::Deselect => editor.document.select(None),
            Action::Split => editor.split_leg(),
            Action::Delete => editor.edit_selected(edits::remove),
            Action::SetStart => editor.edit_selected(|design, point| {
                design.start = point;
                Some(point)
            }),
            Action::ToggleLoop => {
                editor.edit_selected(|design, point| Some(edits::toggle_loop(design, point)));
            }
            Action::ToggleTunnel => {
                let reach = editor.reach;
                editor.edit_selected(|design, point| {
                    edits::toggle_tunnel(design, point, reach);
                    Some(point)
                });
            }
            Action::Nudge(way) => editor.nudge(way.as_dvec2()),
            Action::FrameAll => {
                editor.goal = Some(view.framing(&editor.document.outline(), clear_area))
            }
            Action::Overhead => editor.goal = Some(view.tipped()),
            Action::Zoom(steps) => {
                let distance = view.distance * ZOOM_STEP.powi(steps.into());
                editor.goal = Some(view.looking_at(view.target, distance));
            }
            Action::ToggleSnap => editor.snaps ^= true,
            Action::ShowFault(fault) => editor.show_fault(fault),
            Action::NextFault => {
                let next = editor.fault.map_or(0, |last| last + 1) % editor.document.faults().len();
                editor.show_fault(next);
            }
            Action::Answer(answer) => dialog::answer(world, answer),
        }
    }
}

impl Editor {
    /// `change` gives the point to select afterwards.
    fn edit_selected(&mut self, change: impl FnOnce(&mut Design, usize) -> Option<usize>) {
        self.document.edit(|design, selected| {
            *selected = selected.and_then(|point| change(design, point));
        });
    }

    /// The view follows if the point is out of sight.
    fn select_neighbour(&mut self, step: i8, [near, far]: [DVec2; 2]) {
        let design = self.document.design();
        let count = design.points.len();
        let beside = |point: usize| (point + count).saturating_add_signed(step.into()) % count;
        let point = self.document.selected().map_or(design.start, beside);
        let at = design.points[point].at;
        self.document.select(Some(point));
        if self.orbit.projector()(at).is_none_or(|pixel| pixel.clamp(near, far) != pixel) {
            self.goal = Some(self.orbit.looking_at(at, self.orbit.distance));
        }
    }

    fn split_leg(&mut self) {
        let design = self.document.design();
        let Some(place) = self.document.selected().map(|point| point + 1) else { return };
        let on_road = self.document.sliced().and_then(|sliced| {
            let [from, to] = sliced.leg(place - 1)?;
            Some(sliced.layout.road.frame(from.midpoint(to)).position.xz())
        });
        let between = || edits::neighbours(design, place).map(|end| end.plan() / 2.0).sum();
        let point = edits::blended(design, place, on_road.unwrap_or_else(between));
        self.document.edit(pointer::add(place, point));
    }

    fn nudge(&mut self, way: DVec2) {
        if self.document.selected().is_none() {
            let mut view = self.goal.unwrap_or(self.orbit);
            view.pan(way * PAN_STEP, DVec2::ZERO);
            self.goal = Some(view);
            return;
        }
        let step = if self.snaps { self.grid_step() } else { self.units.short().metres };
        let (by, reach) = (self.orbit.compass(way) * step, self.reach);
        self.edit_selected(|design, point| {
            edits::softly(design, point, reach, |near, share| near.at += by * share);
            Some(point)
        });
    }

    fn show_fault(&mut self, number: usize) {
        let fault = self.document.faults()[number];
        self.document.select(Some(fault.point));
        self.goal = Some(self.orbit.looking_at(fault.at, self.orbit.distance.min(CLOSE_LOOK)));
        self.fault = Some(number);
    }
}
