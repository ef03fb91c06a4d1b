//! The other views: from the bonnet, the roadside, the title screen, a wreck and a fall.

use bevy::math::DVec3;
use course::{Course, Paving, Place};
use road::{
    Side,
    ease::{lerp, smooth_between},
};
use sim::Footing;

use super::{Shot, Subject, chase};

/// Metres between roadside cameras, and how far past one the car gets before the next takes over.
const POSTS: (f64, f64) = (170.0, 45.0);
/// Metres from the car that a roadside camera keeps in frame.
const FRAMED: f64 = 6.5;

pub fn bonnet(subject: &Subject, chase: Shot) -> Shot {
    let at = |local: DVec3| subject.pose.position + subject.pose.body * local;
    Shot {
        eye: at(DVec3::new(0.0, 1.19, -0.55)),
        target: at(DVec3::new(0.0, 1.1, -30.0)),
        degrees: chase.degrees + 4.0,
        ..chase
    }
}

/// From each barrier in turn, high and low, zooming to hold the car.
pub fn roadside(subject: &Subject, course: &Course) -> Shot {
    let post = ((subject.car.place.s - POSTS.1) / POSTS.0).ceil();
    let footing = Footing::new(
        course,
        Place {
            s: (post * POSTS.0).clamp(course.ends().start, course.ends().end),
            ..subject.car.place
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

/// From before a loop, to see the whole drop.
pub fn fall(subject: &Subject) -> Shot {
    let segment = &subject.footing.piece.segment;
    let entry = segment.frame(segment.start);
    zoomed(entry.point(-11.0, 16.0) - entry.forward * 34.0, subject.pose.position, 2.5 * FRAMED)
}

fn zoomed(eye: DVec3, target: DVec3, metres: f64) -> Shot {
    let degrees = 2.0 * (metres / eye.distance(target)).atan().to_degrees();
    Shot { eye, target, up: DVec3::Y, degrees: degrees.clamp(11.0, 55.0) }
}

/// Low and drifting, with the car to the right of the menu.
pub fn showcase(subject: &Subject) -> Shot {
    let &Subject { car, pose, footing, seconds, .. } = subject;
    let sway = (seconds * 0.17).sin();
    let room = if footing.piece.segment.gore.is_some() {
        f64::MAX
    } else {
        car.lateral - footing.edges.walls[0] - 0.3
    };
    let axes = if footing.piece.paving == Paving::Freeway { pose.road } else { pose.body };
    let lift = |z: f64| DVec3::Y * footing.frame.dip.max(0.0) * z * z / 4.0;
    let at = |local: DVec3| pose.position + axes * (local + lift(local.z));
    let eye = DVec3::new(-(1.35 + 0.15 * sway).min(room), 1.75 + 0.35 * sway, 7.4 - 0.5 * sway);
    Shot {
        eye: at(eye),
        target: at(DVec3::new(-3.4, 2.2, -18.0)),
        up: chase::up(pose.road),
        degrees: 46.0,
    }
}

/// It lets go of the road ahead, rises, and turns to keep the tumbling car right of centre.
pub fn wreck(subject: &Subject, chase: Shot, since: f64, course: &Course) -> Shot {
    let (pose, taken) = (subject.pose, smooth_between(0.0, 0.5, since));
    let gone = (pose.position - subject.footing.frame.position).dot(subject.footing.frame.forward);
    let behind =
        Footing::new(course, Place { s: subject.car.place.s + gone - 10.0, ..subject.car.place });
    let lateral = lerp(subject.car.lateral, behind.edges.middle(), 0.5);
    let target = pose.position + DVec3::Y * 0.8 - behind.frame.right * 2.4;
    Shot {
        eye: chase.eye.lerp(behind.frame.point(lateral, 3.6), taken),
        target: chase.target.lerp(target, taken),
        ..chase
    }
}
