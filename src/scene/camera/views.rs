//! This module has the views other than the chase: bonnet, roadside, title screen, wreck and fall.

use bevy::math::DVec3;
use course::{Course, Paving, Place};
use road::{
    Side,
    ease::{lerp, smooth_between},
};
use sim::Footing;

use super::{CameraView, Staging, Subject, chase, dodge::Dodge};

/// Roadside cameras stand this many metres apart.
const POST_SPACING: f64 = 170.0;
/// The next roadside camera takes over when the car is this many metres past the last.
const HANDOVER: f64 = 45.0;
/// A roadside camera zooms to show this many metres above and below the car.
const FRAMED: f64 = 6.5;

pub fn bonnet(subject: &Subject, chase: CameraView, mount: DVec3) -> CameraView {
    let at = |local: DVec3| subject.pose.position + subject.pose.body * local;
    CameraView {
        eye: at(mount),
        target: at(DVec3::new(0.0, mount.y - 0.09, -30.0)),
        degrees: chase.degrees + 4.0,
        ..chase
    }
}

/// Roadside cameras stand on each barrier in turn, at different heights.
pub fn roadside(subject: &Subject, course: &Course) -> CameraView {
    let post = ((subject.state.car.place.s - HANDOVER) / POST_SPACING).ceil();
    let footing = Footing::new(
        course,
        Place {
            s: (post * POST_SPACING).clamp(course.ends().start, course.ends().end),
            ..subject.state.car.place
        },
    );
    let side = footing
        .piece
        .segment
        .gore
        .map_or(Side::of(post.rem_euclid(2.0) - 0.5), |gore| gore.open.other());
    let height = [1.5, 4.2, 2.6][post.rem_euclid(3.0) as usize];
    let eye = footing.frame.point(side.pick(footing.edges.walls) - side.sign() * 0.3, height);
    let target = subject.pose.position + DVec3::Y * 0.9;
    zoomed(eye, target, FRAMED)
}

/// The camera stands before the loop, to show the whole drop.
pub fn fall(subject: &Subject) -> CameraView {
    let segment = &subject.footing.piece.segment;
    let entry = segment.frame(segment.start);
    zoomed(entry.point(-11.0, 16.0) - entry.forward * 34.0, subject.pose.position, 2.5 * FRAMED)
}

fn zoomed(eye: DVec3, target: DVec3, metres: f64) -> CameraView {
    let degrees = 2.0 * (metres / eye.distance(target)).atan().to_degrees();
    CameraView { eye, target, up: DVec3::Y, degrees: degrees.clamp(11.0, 55.0) }
}

/// The title screen's camera is low and drifts. It keeps the car to the right of the menu.
pub fn showcase(subject: &Subject, staging: Staging, dodge: &mut Dodge) -> CameraView {
    let &Subject { state, pose, footing, seconds, .. } = subject;
    let car = &state.car;
    let sway = (seconds * 0.17).sin();
    // The camera stands on this side of the car.
    let side = if staging == Staging::Left { Side::Right } else { Side::Left };
    let room = if footing.piece.segment.gore.is_some() {
        f64::MAX
    } else {
        side.sign() * (side.pick(footing.edges.walls) - car.lateral) - 0.3
    };
    let axes = if footing.piece.paving == Paving::Freeway { pose.road } else { pose.body };
    let lift = |z: f64| DVec3::Y * footing.frame.dip.max(0.0) * z * z / 4.0;
    let at = |local: DVec3| pose.position + axes * (local + lift(local.z));
    // In dense traffic the camera keeps to the car's wake, where it seldom has to dodge.
    let aside = if subject.is_in_dense_traffic() { 0.7 } else { 1.35 };
    let across = side.sign() * (aside + 0.15 * sway).min(room);
    let behind = 7.4 - 0.5 * sway + chase::extra_length(state.terms.car);
    let mut eye = DVec3::new(across, 1.75 + 0.35 * sway, behind);
    eye.x = dodge.clear_of(subject, eye, |_| true);
    let target = match staging {
        Staging::Right | Staging::Left => DVec3::new(side.sign() * 3.4, 2.2, -18.0),
        Staging::High => DVec3::new(0.0, -2.0, 0.0),
    };
    CameraView { eye: at(eye), target: at(target), up: chase::up(pose.road), degrees: 46.0 }
}

/// The camera rises, and turns to keep the tumbling car right of centre. `since` is the seconds
/// since the crash.
pub fn wreck(subject: &Subject, chase: CameraView, since: f64, course: &Course) -> CameraView {
    let (pose, taken) = (subject.pose, smooth_between(0.0, 0.5, since));
    let gone = (pose.position - subject.footing.frame.position).dot(subject.footing.frame.forward);
    let behind = Footing::new(
        course,
        Place { s: subject.state.car.place.s + gone - 10.0, ..subject.state.car.place },
    );
    let lateral = lerp(subject.state.car.lateral, behind.edges.middle(), 0.5);
    let target = pose.position + DVec3::Y * 0.8 - behind.frame.right * 2.4;
    CameraView {
        eye: chase.eye.lerp(behind.frame.point(lateral, 3.6), taken),
        target: chase.target.lerp(target, taken),
        ..chase
    }
}
