//! Handles, height posts and fault signs, and a preview of what a click would do.

use bevy::{math::DVec3, prelude::*};
use course::track::Design;

use super::sketch::{Glyph, Mark, Sketch, Stop, Stroke, light};
use crate::{
    editor::{
        Editor, edits,
        pick::{LIFT_OFFSET, Target},
        sliced_road::Slice,
    },
    ui::theme::{AMBER, BRIGHT, CYAN, DIM, RED},
};

/// These are pixels.
const HANDLE_RADIUS: f32 = 6.5;
const ACTIVE_RADIUS: f32 = 9.0;

#[derive(Default)]
pub struct Markers {
    pub guides: Sketch,
    pub handles: Sketch,
}

pub fn draw(editor: &Editor, over: Target) -> Markers {
    let (document, mut markers) = (&editor.document, Markers::default());
    let design = document.design();
    if document.sliced().is_none() {
        for ends in design.legs() {
            let ends = ends.map(|point| design.points[point].at);
            markers.guides.straight(ends, light(CYAN, 0.6), Stroke::Dashed);
        }
    }
    markers.points(editor);
    for fault in document.faults() {
        let sign = Mark::new(Glyph::Warning, 10.0, light(RED, 1.0));
        markers.handles.mark(fault.at, Mark { rise: -26.0, ..sign });
    }
    markers.preview(design, over);
    if let Some(point) = document.selected() {
        markers.selection(editor, point, over);
    }
    markers
}

impl Markers {
    fn points(&mut self, editor: &Editor) {
        let design = editor.document.design();
        let shares =
            editor.document.selected().map(|point| edits::shares(design, point, editor.reach));
        for (number, point) in design.points.iter().enumerate() {
            let neighbours = [edits::previous, edits::next]
                .into_iter()
                .filter_map(|beside| beside(design, number));
            let room =
                neighbours.map(|other| design.points[other].at.distance(point.at)).reduce(f64::max);
            let share = shares.as_ref().map_or(0.0, |shares| shares[number] as f32);
            let colour = light(BRIGHT, 0.0).lerp(light(AMBER, 0.6), share.powf(0.3));
            let ring = Mark::new(Glyph::Ring, HANDLE_RADIUS, colour);
            self.handles
                .mark(point.at, Mark { room: room.map_or(ring.room, |room| room as f32), ..ring });
            // Close posts would hide the road, and its piers show its height there.
            if room.is_none_or(|room| room > 30.0 * editor.orbit.metres_per_pixel(point.at)) {
                self.post(point.at, 0.6 * light(DIM, 0.0), 1.2);
            }
        }
    }

    fn post(&mut self, top: DVec3, colour: Vec4, width: f32) {
        if top.y.abs() > 0.25 {
            self.guides.straight([top.with_y(0.0), top], colour, Stroke::Solid(width));
            let arm = (0.15 * top.y.abs()).clamp(1.5, 6.0);
            for arm in [DVec3::X * arm, DVec3::Z * arm] {
                let foot = top.with_y(0.0);
                self.guides.straight([foot - arm, foot + arm], colour, Stroke::Solid(width));
            }
        }
    }

    fn preview(&mut self, design: &Design, over: Target) {
        let active = Mark::new(Glyph::Ring, ACTIVE_RADIUS, light(BRIGHT, 1.0));
        let plus = Mark::new(Glyph::Plus, ACTIVE_RADIUS, light(CYAN, 1.0));
        match over {
            Target::Point(point) => {
                if let Some(point) = design.points.get(point) {
                    self.handles.mark(point.at, active);
                }
            }
            Target::Closing => {
                if let [first, .., last] = design.points[..] {
                    self.guides.straight([last.at, first.at], light(AMBER, 0.6), Stroke::Dashed);
                    self.handles.mark(first.at, Mark { colour: light(AMBER, 1.0), ..active });
                }
            }
            Target::Road { point, .. } => self.handles.mark(point.at, plus),
            Target::Ground { place, point } if place <= design.points.len() => {
                for neighbour in edits::neighbours(design, place) {
                    self.guides.straight(
                        [neighbour.at, point.at],
                        0.4 * light(CYAN, 0.0),
                        Stroke::Dashed,
                    );
                }
                self.post(point.at, 0.4 * light(CYAN, 0.0), 1.2);
                self.handles.mark(point.at, plus);
            }
            _ => {}
        }
    }

    /// Marks the point, the handle that lifts it, and the leg that a loop or a tunnel would go on.
    fn selection(&mut self, editor: &Editor, point: usize, over: Target) {
        let (at, amber) = (editor.document.design().points[point].at, light(AMBER, 1.0));
        self.post(at, amber, 2.0);
        self.handles.mark(at, Mark::new(Glyph::Disc, ACTIVE_RADIUS, amber));
        let radius = if over == Target::Lift(point) { 12.0 } else { 10.0 };
        self.handles
            .mark(at, Mark { rise: LIFT_OFFSET as f32, ..Mark::new(Glyph::Arrows, radius, amber) });
        if let Some(sliced) = editor.document.sliced()
            && let Some([from, to]) = sliced.leg(point)
        {
            let between =
                sliced.slices.iter().copied().filter(|slice| from < slice.s && slice.s < to);
            let slices = [sliced.slice(from)].into_iter().chain(between).chain([sliced.slice(to)]);
            let stop = |slice: Slice| Stop {
                at: slice.middle + 0.3 * slice.up,
                spread: DVec3::ZERO,
                along: slice.forward,
                colour: amber.with_w(0.7),
            };
            self.guides.line(slices.map(stop), Stroke::Solid(1.6));
        }
    }
}
