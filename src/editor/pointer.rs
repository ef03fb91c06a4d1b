//! The mouse: clicks, drags and the wheel. A finger acts as its left button.
//!
//! It reads the window's events in order, not the frame's button state, so a click lands where
//! it was made even if the mouse has moved on before the frame.

use bevy::{
    input::{
        ButtonState,
        mouse::{MouseButtonInput, MouseWheel},
        touch::TouchPhase,
    },
    math::{DVec2, DVec3},
    prelude::*,
    window::{CursorMoved, WindowEvent},
};
use course::track::{Design, Point};

use super::{Action, Editor, edits, orbit::SCREEN_HEIGHT, pick::Target};
use crate::{
    menus::Wheel,
    play::{Activity, Stage},
    ui::DESIGN_SIZE,
};

/// The mouse may slip by this many pixels during a click.
const SLIP: f64 = 4.0;
/// One notch of the wheel multiplies the view's distance by this.
const ZOOM_STEP: f64 = 0.85;
/// A point rises by at most this many metres for each pixel that it is dragged.
const MOST_LIFT: f64 = 0.2;
/// It rises in steps of this share of the player's unit of length.
const LIFT_STEP: f64 = 0.5;

pub fn plugin(app: &mut App) {
    app.add_message::<WindowEvent>()
        .init_resource::<Viewport>()
        .init_resource::<Pointer>()
        .add_systems(Update, read_mouse.in_set(ReadMouse).before(Stage::Respond))
        .add_systems(Update, hover.in_set(Stage::Frame).run_if(in_state(Activity::Editing)));
}

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct ReadMouse;

/// The window and what covers it, in the window's own pixels.
#[derive(Resource)]
pub struct Viewport {
    pub size: Vec2,
    /// The one in front comes first.
    pub covers: Vec<Cover>,
}

/// A panel or a button, which takes the mouse from what is behind it.
pub struct Cover {
    pub area: Rect,
    pub action: Option<Action>,
}

impl Default for Viewport {
    fn default() -> Self {
        Viewport { size: DESIGN_SIZE.as_vec2(), covers: Vec::new() }
    }
}

impl Viewport {
    /// Turns the window's pixels into the view's.
    fn in_view(&self, position: Vec2) -> DVec2 {
        (position - self.size / 2.0).as_dvec2() * SCREEN_HEIGHT / f64::from(self.size.y)
    }

    pub fn in_window(&self, pixel: DVec2) -> Vec2 {
        (pixel / SCREEN_HEIGHT).as_vec2() * self.size.y + self.size / 2.0
    }

    /// Gives two corners of the part of the view that the panels leave clear.
    pub fn clear_area(&self) -> [DVec2; 2] {
        [Vec2::new(0.27, 0.2), Vec2::new(0.95, 0.85)].map(|share| self.in_view(share * self.size))
    }

    fn cover(&self, position: Vec2) -> Option<Target> {
        let cover = self.covers.iter().find(|cover| cover.area.contains(position))?;
        Some(cover.action.map_or(Target::Nothing, Target::Button))
    }
}

#[derive(Resource, Default)]
pub struct Pointer {
    /// It is in the window's pixels, and is `None` outside the window.
    position: Option<Vec2>,
    pub over: Target,
    gesture: Option<Gesture>,
    wheel: Wheel,
}

struct Gesture {
    button: MouseButton,
    drag: Drag,
    /// The mouse went down at `from`, and has been followed as far as `last`.
    from: DVec2,
    last: DVec2,
    /// It becomes true once the mouse has gone too far for this to be a click.
    moved: bool,
}

/// What a button that is down has hold of.
enum Drag {
    Turn,
    Pan,
    /// `taken` is the design as it was when the point was taken hold of.
    Move {
        point: usize,
        taken: Design,
    },
    Lift {
        point: usize,
        taken: Design,
    },
}

impl Pointer {
    pub fn is_busy(&self) -> bool {
        self.gesture.is_some()
    }

    fn target(&self, editor: &Editor, viewport: &Viewport) -> Target {
        let Some(position) = self.position else { return Target::Nothing };
        let scene = || editor.dialog.is_none().then(|| editor.pick(viewport.in_view(position)));
        viewport.cover(position).or_else(scene).unwrap_or_default()
    }

    fn press(
        &mut self,
        button: MouseButton,
        editor: &mut Editor,
        viewport: &Viewport,
    ) -> Option<Action> {
        let position = self.position.filter(|_| !self.is_busy())?;
        self.over = self.target(editor, viewport);
        let document = &mut editor.document;
        let drag = match (button, self.over) {
            (MouseButton::Left, Target::Button(action)) => return Some(action),
            _ if editor.dialog.is_some() || viewport.cover(position).is_some() => return None,
            (MouseButton::Right, _) => Drag::Turn,
            (MouseButton::Left, Target::Point(point)) => {
                document.select(Some(point));
                Drag::Move { point, taken: document.design().clone() }
            }
            (MouseButton::Left, Target::Closing) => {
                document.select(Some(0));
                Drag::Move { point: 0, taken: document.design().clone() }
            }
            (MouseButton::Left, Target::Lift(point)) => {
                Drag::Lift { point, taken: document.design().clone() }
            }
            (MouseButton::Left, Target::Road { place, point }) => {
                document.try_out(add(place, point));
                self.over = Target::Point(place);
                Drag::Move { point: place, taken: document.design().clone() }
            }
            (MouseButton::Left | MouseButton::Middle, _) => Drag::Pan,
            _ => return None,
        };
        let from = viewport.in_view(position);
        (self.gesture, editor.goal) =
            (Some(Gesture { button, drag, from, last: from, moved: false }), None);
        None
    }

    /// Brings what is held to where the mouse is.
    fn follow(&mut self, editor: &mut Editor, viewport: &Viewport) {
        let (Some(gesture), Some(position)) = (&mut self.gesture, self.position) else { return };
        let (from, pixel) = (gesture.from, viewport.in_view(position));
        gesture.moved |= pixel.distance(from) > SLIP;
        if !gesture.moved || pixel == gesture.last {
            return;
        }
        let (last, orbit) = (std::mem::replace(&mut gesture.last, pixel), editor.orbit);
        match &gesture.drag {
            Drag::Turn => editor.orbit.turn(pixel - last),
            Drag::Pan => editor.orbit.pan(last, pixel),
            Drag::Move { point, taken } => {
                let at = taken.points[*point].at;
                if let [Some(from), Some(to)] = [from, pixel].map(|pixel| orbit.under(pixel, at.y))
                {
                    shift(editor, *point, taken, editor.snapped(at + (to - from)) - at);
                }
            }
            Drag::Lift { point, taken } => {
                let at = taken.points[*point].at;
                let height = at.y + (from.y - pixel.y) * orbit.metres_per_pixel(at).min(MOST_LIFT);
                let step = LIFT_STEP * editor.units.short().metres;
                let height = ((height / step).round() * step).max(*Point::HEIGHT.start());
                shift(editor, *point, taken, DVec3::Y * (height - at.y));
            }
        }
    }

    fn release(&mut self, button: MouseButton, editor: &mut Editor) {
        let Some(gesture) = self.gesture.take_if(|gesture| gesture.button == button) else {
            return;
        };
        let document = &mut editor.document;
        match self.over {
            _ if gesture.moved || button != MouseButton::Left => {}
            Target::Ground { place, point } => document.try_out(add(place, point)),
            Target::Closing => document.try_out(|design, _| edits::toggle_closed(design)),
            Target::Nothing => document.select(None),
            _ => {}
        }
        document.commit();
    }

    fn scroll(
        &mut self,
        event: &MouseWheel,
        editor: &mut Editor,
        viewport: &Viewport,
    ) -> Option<Action> {
        let position = self.position.filter(|_| !self.is_busy())?;
        match viewport.cover(position) {
            Some(Target::Button(Action::Turn(parameter, _) | Action::Type(parameter))) => {
                let steps = self.wheel.steps(event);
                return (steps != 0).then_some(Action::Turn(parameter, steps));
            }
            None if editor.dialog.is_none() => {
                editor.goal = None;
                editor
                    .orbit
                    .zoom(ZOOM_STEP.powf(Wheel::notches(event).into()), viewport.in_view(position));
            }
            _ => {}
        }
        None
    }

    fn take(
        &mut self,
        event: &WindowEvent,
        editor: &mut Editor,
        viewport: &Viewport,
    ) -> Option<Action> {
        self.follow(editor, viewport);
        match event {
            WindowEvent::MouseButtonInput(input) if input.state.is_pressed() => {
                return self.press(input.button, editor, viewport);
            }
            WindowEvent::MouseButtonInput(input) => self.release(input.button, editor),
            WindowEvent::MouseWheel(wheel) => return self.scroll(wheel, editor, viewport),
            // The release will go to another window.
            WindowEvent::WindowFocused(window) if !window.focused => {
                self.gesture = None;
                editor.document.commit();
            }
            _ => {}
        }
        None
    }
}

pub fn add(place: usize, point: Point) -> impl FnOnce(&mut Design, &mut Option<usize>) {
    move |design, selected| {
        edits::insert(design, place, point);
        *selected = Some(place);
    }
}

/// It always starts from the design as it was taken, so that a drag gathers no rounding.
fn shift(editor: &mut Editor, point: usize, taken: &Design, by: DVec3) {
    let reach = editor.reach;
    editor.document.try_out(|design, _| {
        design.clone_from(taken);
        edits::softly(design, point, reach, |near, share| near.at += by * share);
    });
}

/// Ends any drag, and puts back what it had moved.
pub fn let_go(world: &mut World) {
    world.resource_mut::<Pointer>().gesture = None;
    if let Some(mut editor) = world.get_resource_mut::<Editor>() {
        editor.document.cancel();
    }
}

/// Gives what a mouse would have sent in a finger's place. Only the first finger down is followed.
fn as_mouse(touch: &TouchInput, followed: &mut Option<u64>) -> Vec<WindowEvent> {
    let TouchInput { window, position, phase, id, .. } = *touch;
    if *followed.get_or_insert(id) != id {
        return Vec::new();
    }
    let state = match phase {
        TouchPhase::Started => Some(ButtonState::Pressed),
        TouchPhase::Moved => None,
        TouchPhase::Ended | TouchPhase::Canceled => followed.take().map(|_| ButtonState::Released),
    };
    let click =
        state.map(|state| MouseButtonInput { button: MouseButton::Left, state, window }.into());
    [CursorMoved { window, position, delta: None }.into()].into_iter().chain(click).collect()
}

fn read_mouse(
    mut commands: Commands,
    mut events: MessageReader<WindowEvent>,
    mut finger: Local<Option<u64>>,
) {
    let translated = |event: &WindowEvent| match event {
        WindowEvent::TouchInput(touch) => as_mouse(touch, &mut finger),
        other => vec![other.clone()],
    };
    let events: Vec<WindowEvent> = events.read().flat_map(translated).collect();
    commands.queue(move |world: &mut World| {
        for event in &events {
            let mut pointer = world.resource_mut::<Pointer>();
            match event {
                WindowEvent::CursorMoved(moved) => pointer.position = Some(moved.position),
                WindowEvent::CursorLeft(_) if !pointer.is_busy() => pointer.position = None,
                WindowEvent::MouseButtonInput(_)
                | WindowEvent::MouseWheel(_)
                | WindowEvent::WindowFocused(_) => {
                    let action = with_editor(world, |pointer, editor, viewport| {
                        pointer.take(event, editor, viewport)
                    });
                    if let Some(action) = action.flatten() {
                        action.perform(world);
                    }
                }
                _ => {}
            }
        }
        // However often the mouse moved, the road is rebuilt once.
        with_editor(world, Pointer::follow);
    });
}

fn with_editor<T>(
    world: &mut World,
    act: impl FnOnce(&mut Pointer, &mut Editor, &Viewport) -> T,
) -> Option<T> {
    if Activity::current(world) != Activity::Editing {
        return None;
    }
    world.try_resource_scope(|world, mut editor: Mut<Editor>| {
        world.resource_scope(|world, mut pointer: Mut<Pointer>| {
            act(&mut pointer, &mut editor, world.resource())
        })
    })
}

fn hover(mut pointer: ResMut<Pointer>, editor: Res<Editor>, viewport: Res<Viewport>) {
    match &pointer.gesture {
        None => pointer.over = pointer.target(&editor, &viewport),
        Some(Gesture { drag: Drag::Turn | Drag::Pan, moved: true, .. }) => {
            pointer.over = Target::Nothing;
        }
        Some(_) => {}
    }
}
