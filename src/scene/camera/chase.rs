//! The chase camera follows the car from behind.

use bevy::{
    math::{DQuat, DVec3},
    prelude::*,
};
use course::Paving;
use road::ease::{lerp, smooth_between};
use sim::{CarModel, Vehicle};

use super::{CameraView, Subject, dodge::Dodge, views};

/// The camera is this many metres behind the car.
const DISTANCE: ByPace = ByPace { at_rest: 7.9, at_top_speed: 7.6 };
/// The camera is this many metres above the road.
const HEIGHT: ByPace = ByPace { at_rest: 2.6, at_top_speed: 2.85 };
/// These degrees are added to the player's field of view.
const WIDENING: ByPace = ByPace { at_rest: 0.0, at_top_speed: 9.0 };
/// The camera looks at a point this many metres ahead of the car, and this far above the road.
const TARGET_AHEAD: f64 = 20.0;
const TARGET_HEIGHT: f64 = 1.5;
/// In dense traffic the camera stands this many metres higher and further back, and its target is
/// this many lower. It then sees over a van to the gaps beyond.
const OVER_TRAFFIC: Lookout = Lookout { rise: 0.85, retreat: 1.1, target_drop: 0.55 };
/// At full boost the camera drops back by these metres, widens by these degrees, and trembles by
/// these metres. The setting for camera shake scales all three.
const BOOST_RETREAT: f64 = 0.5;
const BOOST_WIDENING: f64 = 8.0;
const BOOST_TREMBLE: f64 = 0.008;
/// The camera follows the car across the road this many seconds late.
const LAG: f64 = 0.11;
/// The camera stays this many metres inside the walls, because they may be a tunnel's.
const WALL_CLEARANCE: f64 = 0.2;
/// On a track, the camera follows the car's heading this many seconds late.
const TRAIL: f64 = 0.13;
/// In a dip or a loop the road ahead curves up. For each 1/m of that curvature, the camera and its
/// target rise by these metres, and the view widens by these degrees.
const DIP_EYE_RISE: f64 = 13.0;
const DIP_TARGET_RISE: f64 = 38.0;
const DIP_WIDENING: f64 = 340.0;

#[derive(Default)]
struct Lookout {
    rise: f64,
    retreat: f64,
    target_drop: f64,
}

struct ByPace {
    at_rest: f64,
    at_top_speed: f64,
}

impl ByPace {
    fn at(&self, pace: f64) -> f64 {
        lerp(self.at_rest, self.at_top_speed, pace * pace)
    }
}

/// The game's one camera has this component, whichever view it shows.
#[derive(Component, Default)]
pub struct Chase {
    /// This is `None` after the car is placed, so that the camera does not glide from where it was.
    eased: Option<Eased>,
    dodge: Dodge,
    pub(super) title_dodge: Dodge,
}

/// These values follow the car with a delay.
#[derive(Clone, Copy)]
struct Eased {
    seconds: f64,
    pace: f64,
    boost: f64,
    sideways: f64,
    /// On a freeway, the camera points this many radians to the right of the road's direction.
    swing: f64,
    /// On a track, the camera points along this direction in the world.
    heading: DVec3,
    /// The road curves upward by this much, in 1/m. It is never negative.
    dip: f64,
    impacts: f64,
    /// The camera shakes by this many metres.
    shake: f64,
}

impl Chase {
    pub(super) fn follow(&mut self, subject: &Subject, impacts: f64) -> CameraView {
        let &Subject { state, pose, footing, seconds, settings, .. } = subject;
        let (car, motion) = (&state.car, f64::from(settings.camera_shake_percent.share()));
        if car.falling > 0 {
            return views::fall(subject);
        }
        // The camera hardly turns for a lane change, but turns all the way with a car that spins.
        let swing = car.bearing * lerp(0.3, 1.0, smooth_between(0.25, 0.9, car.bearing.abs()));
        let (_, sideways) = car.velocity();
        let wanted = Eased {
            seconds,
            pace: car.pace().min(1.0),
            boost: car.boost,
            sideways,
            swing,
            heading: pose.body * DQuat::from_rotation_y(0.7 * car.slip) * DVec3::NEG_Z,
            dip: footing.frame.dip.clamp(0.0, 0.05),
            impacts,
            shake: 0.0,
        };
        let eased = *self.eased.insert(self.eased.map_or(wanted, |eased| eased.toward(wanted)));

        let on_track = footing.piece.paving != Paving::Freeway;
        let (swing, lag) = if on_track {
            (road::heading_of(pose.road.inverse() * eased.heading), DVec3::ZERO)
        } else {
            (eased.swing, DVec3::X * eased.sideways * LAG * eased.swing.cos().abs())
        };
        let heading = DQuat::from_rotation_y(-swing);
        let lookout = if subject.is_in_dense_traffic() { OVER_TRAFFIC } else { default() };
        let boost = eased.boost * motion;
        let height = HEIGHT.at(eased.pace) + lookout.rise + DIP_EYE_RISE * eased.dip;
        let distance = DISTANCE.at(eased.pace)
            + extra_length(state.terms.car)
            + lookout.retreat
            + BOOST_RETREAT * boost;
        let mut eye = heading * DVec3::new(0.0, height, distance) - lag;
        eye.x = self.dodge.clear_of(subject, eye, |vehicle: &Vehicle| vehicle.class.is_heavy());
        if footing.piece.segment.gore.is_none() {
            let bend = footing.frame.curvature * eye.z * eye.z / 2.0;
            let [left, right] = footing.edges.walls.map(|wall| wall - car.lateral + bend);
            let inside = eye.x.max(left + WALL_CLEARANCE).min(right - WALL_CLEARANCE);
            // In the open, a track's camera swings out over the walls.
            let roofed = (3.0 * footing.piece.shelter(car.place.s).tunnel).min(1.0);
            eye.x = lerp(eye.x, inside, if on_track { roofed } else { 1.0 });
        }
        let rough = if footing.is_shoulder(car.lateral) { 0.015 * eased.pace } else { 0.0 };
        let shake = (eased.shake + rough) * motion + BOOST_TREMBLE * boost;
        let jolt = DVec3::new((61.0 * seconds).sin(), (47.0 * seconds).cos(), 0.0) * shake;
        CameraView {
            eye: pose.position + pose.road * (eye + jolt),
            target: pose.position
                + pose.road
                    * (heading
                        * DVec3::new(
                            0.0,
                            TARGET_HEIGHT - lookout.target_drop + DIP_TARGET_RISE * eased.dip,
                            -TARGET_AHEAD,
                        )
                        - lag),
            up: up(pose.road),
            degrees: f64::from(settings.field_of_view_degrees.get())
                + WIDENING.at(eased.pace)
                + BOOST_WIDENING * boost
                + DIP_WIDENING * eased.dip,
        }
    }
}

/// Returns how much further back a camera stands for a car than for the coupé, in metres, so that
/// every car's tail is in the same part of the picture.
pub(super) fn extra_length(model: CarModel) -> f64 {
    model.half_length() - CarModel::Vesper.half_length()
}

/// Returns the camera's up. It takes half of the road's bank, which tilts the horizon enough to be
/// felt. In a loop it is the road's own up, which never flips.
pub(super) fn up(road: DQuat) -> DVec3 {
    let up = road * DVec3::Y;
    up + DVec3::Y * smooth_between(0.5, 0.9, up.y)
}

impl Eased {
    /// The easing is exponential in race time, so it is the same at any frame rate.
    fn toward(self, wanted: Eased) -> Eased {
        use std::f64::consts::{PI, TAU};
        let share = |seconds: f64| 1.0 - ((self.seconds - wanted.seconds).min(0.0) / seconds).exp();
        let turn = (wanted.swing - self.swing + PI).rem_euclid(TAU) - PI;
        Eased {
            pace: lerp(self.pace, wanted.pace, share(0.4)),
            boost: lerp(self.boost, wanted.boost, share(0.3)),
            sideways: lerp(self.sideways, wanted.sideways, share(LAG)),
            swing: self.swing + turn * share(0.25),
            heading: self.heading.lerp(wanted.heading, share(TRAIL)),
            dip: lerp(self.dip, wanted.dip, share(0.12)),
            shake: (lerp(self.shake, 0.0, share(0.14)) + 0.012 * (wanted.impacts - self.impacts))
                .min(0.14),
            ..wanted
        }
    }
}
