//! What is under the mouse.

use bevy::math::{DVec2, DVec3, Vec3Swizzles};
use course::track::{Design, Point};
use road::{Kind, ease::lerp};

use super::{Action, Editor, edits, sliced_road::Slice};

/// A handle is hit within this many pixels of its middle.
const HANDLE_REACH: f64 = 12.0;
/// The handle that lifts the selected point is this many pixels above it.
pub const LIFT_OFFSET: f64 = 32.0;
/// However far off the road is, it is hit within this many pixels of its middle.
const LEAST_HALF_WIDTH: f64 = 7.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Target {
    /// The mouse is over the sky, or a bare part of a panel.
    #[default]
    Nothing,
    Button(Action),
    Point(usize),
    /// It is over the first point of an open track whose last point is selected.
    Closing,
    /// It is over the handle that raises and lowers the selected point.
    Lift(usize),
    /// A click would put this point into the road, at this place in the list.
    Road {
        place: usize,
        point: Point,
    },
    /// A click would take the road to this point on open ground.
    Ground {
        place: usize,
        point: Point,
    },
}

impl Editor {
    pub fn pick(&self, pixel: DVec2) -> Target {
        let has_room = self.document.design().points.len() < Design::MOST_POINTS;
        let new_point = || self.pick_road(pixel).or_else(|| self.pick_ground(pixel));
        self.pick_handle(pixel).or_else(|| new_point().filter(|_| has_room)).unwrap_or_default()
    }

    /// Moves a place to the nearest crossing of the grid, if points snap to it.
    pub(super) fn snapped(&self, at: DVec3) -> DVec3 {
        let step = self.grid_step();
        if self.snaps { ((at / step).round() * step).with_y(at.y) } else { at }
    }

    /// Among a circuit's close points, one more off the road would only be a spike.
    pub(super) fn takes_ground_clicks(&self) -> bool {
        let design = self.document.design();
        !(design.closed && self.reach > 0.0 && edits::is_dense(design))
    }

    fn pick_handle(&self, pixel: DVec2) -> Option<Target> {
        let (design, selected) = (self.document.design(), self.document.selected());
        let project = self.orbit.projector();
        let miss = |point: usize, rise: f64| {
            let miss = project(design.points[point].at)?.distance(pixel + DVec2::Y * rise);
            (miss < HANDLE_REACH).then_some(miss)
        };
        if let Some(point) = selected.filter(|point| miss(*point, LIFT_OFFSET).is_some()) {
            return Some(Target::Lift(point));
        }
        let count = design.points.len();
        // Among crowded handles the selected one is the largest, so it is the easiest to hit.
        let favour = |point: usize| if Some(point) == selected { 0.5 } else { 1.0 };
        let hits = (0..count).filter_map(|point| Some((point, miss(point, 0.0)? * favour(point))));
        let (point, _) = hits.min_by(|a, b| a.1.total_cmp(&b.1))?;
        let closes = point == 0 && !design.closed && count >= 3 && selected == Some(count - 1);
        Some(if closes { Target::Closing } else { Target::Point(point) })
    }

    fn pick_road(&self, pixel: DVec2) -> Option<Target> {
        let (sliced, project) = (self.document.sliced()?, self.orbit.projector());
        let hit = |[a, b]: &[Slice; 2]| {
            let (from, to) = (project(a.middle)?, project(b.middle)?);
            let along = (pixel - from).dot(to - from) / from.distance_squared(to).max(1e-9);
            let share = along.clamp(0.0, 1.0);
            let half_width = project(a.middle + a.half)?.distance(from).max(LEAST_HALF_WIDTH);
            let miss = from.lerp(to, share).distance(pixel);
            (miss < half_width && a.kind != Kind::Loop).then(|| (miss, lerp(a.s, b.s, share)))
        };
        let hits: Vec<_> = sliced.slices.array_windows().map(hit).collect();
        // Several parts of the road may be under the mouse, and the one in front is taken.
        let stretches = hits.split(Option::is_none);
        let closest =
            stretches.filter_map(|hits| hits.iter().flatten().min_by(|a, b| a.0.total_cmp(&b.0)));
        let depth = |s: &f64| sliced.slice(*s).middle.distance(self.orbit.eye());
        let s = closest.map(|(_, s)| *s).min_by(|a, b| depth(a).total_cmp(&depth(b)))?;
        let holds = |point: &usize| sliced.leg(*point).is_some_and(|[a, b]| (a..b).contains(&s));
        let place = (0..sliced.track.points.len()).find(holds)? + 1;
        let at = sliced.layout.road.frame(s).position;
        let mut point = edits::blended(self.document.design(), place, at.xz());
        point.at.y = at.y;
        Some(Target::Road { place, point })
    }

    fn pick_ground(&self, pixel: DVec2) -> Option<Target> {
        let design = self.document.design();
        if !self.takes_ground_clicks() {
            return None;
        }
        let roughly = self.orbit.under(pixel, self.orbit.target.y)?.xz();
        let place = edits::place_for(design, self.document.selected(), roughly);
        // The point is as high as its neighbours, and still under the mouse.
        let at = self.orbit.under(pixel, edits::blended(design, place, roughly).at.y)?;
        Some(Target::Ground { place, point: edits::blended(design, place, self.snapped(at).xz()) })
    }
}
