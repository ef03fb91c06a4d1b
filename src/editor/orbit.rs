//! The editor's view: an eye that circles a place on the ground.
//!
//! Places on the screen are measured from its middle, with y down, in pixels of a screen that is
//! [`SCREEN_HEIGHT`] high. So handles are the same share of any window.

use std::f64::consts::FRAC_PI_2;

use bevy::math::{DQuat, DVec2, DVec3};
use course::track::Point;
use road::ease::lerp;

pub const SCREEN_HEIGHT: f64 = 720.0;
/// The eye is this many pixels from the screen.
pub const FOCAL_LENGTH: f64 = 900.0;
/// A pitch is in radians below level.
const USUAL_PITCH: f64 = 0.8;
const LOWEST_PITCH: f64 = 0.08;
/// The eye is at least and at most this many metres from the target.
const LEAST_DISTANCE: f64 = 40.0;
const MOST_DISTANCE: f64 = 200_000.0;
/// Ground that is this many times as far as the target is too near the horizon to point at.
const FURTHEST: f64 = 8.0;
/// The view turns by this many radians for each pixel that is dragged.
const TURN_RATE: f64 = 0.006;
/// In this many seconds a glide covers all but 1/e of the way that is left.
const GLIDE: f64 = 0.08;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    pub target: DVec3,
    pub distance: f64,
    /// The yaw is in radians left of north.
    yaw: f64,
    pitch: f64,
}

impl Default for Orbit {
    fn default() -> Self {
        Orbit { target: DVec3::ZERO, distance: 750.0, yaw: 0.0, pitch: USUAL_PITCH }
    }
}

impl Orbit {
    pub fn rotation(&self) -> DQuat {
        DQuat::from_rotation_y(self.yaw) * DQuat::from_rotation_x(-self.pitch)
    }

    pub fn eye(&self) -> DVec3 {
        self.target + self.rotation() * DVec3::Z * self.distance
    }

    /// Finds where places are on the screen, if they are in front of the eye.
    pub fn projector(&self) -> impl Fn(DVec3) -> Option<DVec2> + use<> {
        let (eye, to_view) = (self.eye(), self.rotation().inverse());
        move |place| {
            let seen = to_view * (place - eye);
            (seen.z < -1.0).then(|| DVec2::new(seen.x, -seen.y) * FOCAL_LENGTH / -seen.z)
        }
    }

    /// Finds the place at some height that is under a pixel.
    pub fn under(&self, pixel: DVec2, height: f64) -> Option<DVec3> {
        let ray = self.rotation() * DVec3::new(pixel.x, -pixel.y, -FOCAL_LENGTH).normalize();
        let metres = (height - self.eye().y) / ray.y;
        (0.0..FURTHEST * self.distance)
            .contains(&metres)
            .then(|| (self.eye() + ray * metres).with_y(height))
    }

    pub fn metres_per_pixel(&self, at: DVec3) -> f64 {
        self.eye().distance(at) / FOCAL_LENGTH
    }

    /// Gives the metres between the finest grid lines that are far enough apart to see. That is a
    /// power of ten times `unit`, which is also in metres.
    pub fn grid_step(&self, unit: f64) -> f64 {
        unit * 10f64.powf((4.0 * self.distance / FOCAL_LENGTH / unit).log10().ceil().max(0.0))
    }

    /// Gives the compass direction that is nearest to a direction on the screen.
    pub fn compass(&self, on_screen: DVec2) -> DVec3 {
        let squared = DQuat::from_rotation_y((self.yaw / FRAC_PI_2).round() * FRAC_PI_2);
        (squared * DVec3::new(on_screen.x, 0.0, on_screen.y)).round()
    }

    pub fn turn(&mut self, pixels: DVec2) {
        self.yaw -= pixels.x * TURN_RATE;
        self.pitch = (self.pitch + pixels.y * TURN_RATE).clamp(LOWEST_PITCH, FRAC_PI_2);
    }

    /// Slides the ground that is under one pixel to another.
    pub fn pan(&mut self, from: DVec2, to: DVec2) {
        if let [Some(from), Some(to)] = [from, to].map(|pixel| self.under(pixel, self.target.y)) {
            let furthest = DVec3::splat(*Point::REACH.end());
            self.target = (self.target + from - to).clamp(-furthest, furthest);
        }
    }

    /// Multiplies the distance, and keeps the ground under a pixel where it is.
    pub fn zoom(&mut self, factor: f64, pixel: DVec2) {
        let fixed = self.under(pixel, self.target.y).unwrap_or(self.target);
        let distance = (self.distance * factor).clamp(LEAST_DISTANCE, MOST_DISTANCE);
        self.target = fixed + (self.target - fixed) * distance / self.distance;
        self.distance = distance;
    }

    pub fn is_overhead(&self) -> bool {
        self.pitch == FRAC_PI_2
    }

    /// Switches between looking from straight above and at the usual slant, both with north up.
    pub fn tipped(self) -> Orbit {
        let north = (self.yaw / std::f64::consts::TAU).round() * std::f64::consts::TAU;
        Orbit {
            pitch: if self.is_overhead() { USUAL_PITCH } else { FRAC_PI_2 },
            yaw: north,
            ..self
        }
    }

    pub fn looking_at(self, target: DVec3, distance: f64) -> Orbit {
        Orbit { target, distance: distance.clamp(LEAST_DISTANCE, MOST_DISTANCE), ..self }
    }

    /// Looks from the same side, with all of `places` between two corners on the screen.
    pub fn framing(self, places: &[DVec3], [near, far]: [DVec2; 2]) -> Orbit {
        /// The eye comes no nearer than this many metres, so that a new track has room to grow.
        const NEAREST: f64 = 400.0;
        let Some(first) = places.first() else { return Orbit::default() };
        let (low, high) =
            places.iter().fold((*first, *first), |(low, high), at| (low.min(*at), high.max(*at)));
        let middle = low.midpoint(high).with_y(low.y);
        let mut orbit = self.looking_at(middle, NEAREST + 2.0 * low.distance(high));
        // Perspective has no closed form for this, so close in on it.
        for _ in 0..16 {
            let pixels = places.iter().copied().filter_map(orbit.projector());
            let (low, high) = pixels
                .fold((DVec2::MAX, DVec2::MIN), |(low, high), at| (low.min(at), high.max(at)));
            let excess = ((high - low) / (far - near)).max_element().max(NEAREST / orbit.distance);
            orbit.pan(low.midpoint(high), near.midpoint(far));
            orbit.zoom(excess.sqrt(), near.midpoint(far));
        }
        orbit
    }

    pub fn approach(&mut self, goal: Orbit, seconds: f64) {
        let share = 1.0 - (-seconds / GLIDE).exp();
        *self = Orbit {
            target: self.target.lerp(goal.target, share),
            distance: lerp(self.distance, goal.distance, share),
            yaw: lerp(self.yaw, goal.yaw, share),
            pitch: lerp(self.pitch, goal.pitch, share),
        };
        let left = self.eye().distance(goal.eye()) + (self.yaw - goal.yaw).abs() * goal.distance;
        if left < goal.distance / FOCAL_LENGTH {
            *self = goal;
        }
    }
}
