//! The view from behind the car.

use bevy::{
    math::{DQuat, DVec3},
    prelude::*,
};
use course::Paving;
use road::ease::{lerp, smooth_between};

use super::{Shot, Subject, shots};

/// Each pair is at rest and at top speed.
const DISTANCE: (f64, f64) = (7.9, 7.6);
const HEIGHT: (f64, f64) = (2.6, 2.85);
const WIDENING_DEGREES: (f64, f64) = (0.0, 9.0);
/// The point that it looks at: metres ahead of the car, and above the road.
const GAZE: (f64, f64) = (20.0, 1.5);
/// Seconds by which it trails the car across the road.
const LAG: f64 = 0.11;
/// Metres that it keeps inside the walls, which may be a tunnel's.
const WALL_CLEARANCE: f64 = 0.2;
/// Seconds by which it trails the car's heading on a track.
const TRAIL: f64 = 0.13;
/// For each 1/m of dip: the metres that it rises, that its gaze does, and the degrees that it
/// widens.
const IN_A_DIP: (f64, f64, f64) = (13.0, 38.0, 340.0);

#[derive(Component, Default)]
pub struct Chase {
    /// `None` until its first frame in a place, which it starts at rest.
    eased: Option<Eased>,
}

/// What follows the car with a delay.
#[derive(Clone, Copy)]
struct Eased {
    seconds: f64,
    pace: f64,
    sideways: f64,
    /// Radians right of the road's direction.
    swing: f64,
    /// The car's way in the world, which a track's camera follows instead.
    heading: DVec3,
    /// In 1/m, never below zero.
    dip: f64,
    knocks: f64,
    /// Metres.
    shake: f64,
}

impl Chase {
    pub(super) fn follow(&mut self, subject: &Subject, knocks: f64) -> Shot {
        let &Subject { car, pose, footing, seconds, settings } = subject;
        if car.falling > 0 {
            return shots::fall(subject);
        }
        // It hardly turns for a lane change, and goes all the way round with a car that does.
        let swing = car.bearing * lerp(0.3, 1.0, smooth_between(0.25, 0.9, car.bearing.abs()));
        let wanted = Eased {
            seconds,
            pace: car.pace(),
            sideways: car.velocity().1,
            swing,
            heading: pose.body * DQuat::from_rotation_y(0.7 * car.slip) * DVec3::NEG_Z,
            dip: footing.frame.dip.clamp(0.0, 0.05),
            knocks,
            shake: 0.0,
        };
        let eased = *self.eased.insert(self.eased.map_or(wanted, |eased| eased.toward(wanted)));

        let by_pace = |(rest, top): (f64, f64)| lerp(rest, top, eased.pace * eased.pace);
        let on_track = footing.piece.paving != Paving::Freeway;
        let (swing, lag) = if on_track {
            (road::heading_of(pose.road.inverse() * eased.heading), DVec3::ZERO)
        } else {
            (eased.swing, DVec3::X * eased.sideways * LAG * eased.swing.cos().abs())
        };
        let heading = DQuat::from_rotation_y(-swing);
        let height = by_pace(HEIGHT) + IN_A_DIP.0 * eased.dip;
        let mut eye = heading * DVec3::new(0.0, height, by_pace(DISTANCE)) - lag;
        if footing.piece.segment.gore.is_none() {
            let bend = footing.frame.curvature * eye.z * eye.z / 2.0;
            let [left, right] = footing.edges.walls.map(|wall| wall - car.lateral + bend);
            let inside = eye.x.max(left + WALL_CLEARANCE).min(right - WALL_CLEARANCE);
            // In the open, a track's camera swings out over the walls.
            let roofed = (3.0 * footing.piece.shelter(car.place.s).tunnel).min(1.0);
            eye.x = lerp(eye.x, inside, if on_track { roofed } else { 1.0 });
        }
        let rough = if footing.is_shoulder(car.lateral) { 0.015 * eased.pace } else { 0.0 };
        let shake = (eased.shake + rough) * f64::from(settings.camera_shake_percent.share());
        let jolt = DVec3::new((61.0 * seconds).sin(), (47.0 * seconds).cos(), 0.0) * shake;
        Shot {
            eye: pose.position + pose.road * (eye + jolt),
            target: pose.position
                + pose.road
                    * (heading * DVec3::new(0.0, GAZE.1 + IN_A_DIP.1 * eased.dip, -GAZE.0) - lag),
            up: up(pose.road),
            degrees: f64::from(settings.field_of_view_degrees.get())
                + by_pace(WIDENING_DEGREES)
                + IN_A_DIP.2 * eased.dip,
        }
    }
}

/// Half of the road's bank tilts the horizon enough to be felt. Round a loop it is the road's
/// own up, which never flips.
pub(super) fn up(road: DQuat) -> DVec3 {
    let up = road * DVec3::Y;
    up + DVec3::Y * smooth_between(0.5, 0.9, up.y)
}

impl Eased {
    /// Exponential in race time, so that it is the same at any frame rate.
    fn toward(self, wanted: Eased) -> Eased {
        use std::f64::consts::{PI, TAU};
        let share = |seconds: f64| 1.0 - ((self.seconds - wanted.seconds).min(0.0) / seconds).exp();
        let turn = (wanted.swing - self.swing + PI).rem_euclid(TAU) - PI;
        Eased {
            pace: lerp(self.pace, wanted.pace, share(0.4)),
            sideways: lerp(self.sideways, wanted.sideways, share(LAG)),
            swing: self.swing + turn * share(0.25),
            heading: self.heading.lerp(wanted.heading, share(TRAIL)),
            dip: lerp(self.dip, wanted.dip, share(0.12)),
            shake: (lerp(self.shake, 0.0, share(0.14)) + 0.012 * (wanted.knocks - self.knocks))
                .min(0.14),
            ..wanted
        }
    }
}
