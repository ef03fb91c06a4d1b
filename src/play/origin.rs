//! The moving origin: true positions are `f64`, and what is drawn is `f32` about a point near
//! the car.

use bevy::{math::DVec3, prelude::*};
use sim::RoadSegment;

use super::{CarPose, PlayerCar, Pose, Stage};

/// The car may stray this many metres from the origin, where an `f32` is still good to 0.06 mm.
const SLACK: f64 = 512.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Origin>()
        .add_observer(anchor_segment)
        .add_systems(Update, (follow_car, place_car).chain().in_set(Stage::Centre))
        .add_systems(Update, place_anchored.after(Stage::Present));
}

/// It is always in whole metres, like every anchor, so that their difference is exact.
#[derive(Resource, Default)]
pub struct Origin(DVec3);

impl Origin {
    pub fn local(&self, world: DVec3) -> Vec3 {
        (world - self.0).as_vec3()
    }

    pub fn world(&self, local: Vec3) -> DVec3 {
        self.0 + local.as_dvec3()
    }

    pub fn transform(&self, pose: &Pose) -> Transform {
        Transform::from_translation(self.local(pose.position)).with_rotation(pose.body.as_quat())
    }
}

/// The true position of an entity that stays where it is.
#[derive(Component)]
#[require(Transform)]
pub struct Anchor(pub DVec3);

/// Marks an entity whose transform Rapier sets.
#[derive(Component)]
pub struct Tumbling;

/// A segment gets the same anchor that its meshes were built around.
fn anchor_segment(
    add: On<Add, RoadSegment>,
    mut commands: Commands,
    segments: Query<&RoadSegment>,
) -> Result {
    let start = segments.get(add.entity)?.0.segment.curve().start;
    commands.entity(add.entity).insert(Anchor(start.round()));
    Ok(())
}

fn place_car(
    mut car: Single<&mut Transform, (With<PlayerCar>, Without<Tumbling>)>,
    pose: Res<CarPose>,
    origin: Res<Origin>,
) {
    **car = origin.transform(&pose);
}

fn follow_car(mut origin: ResMut<Origin>, car: Res<CarPose>, tumbling: Query<(), With<Tumbling>>) {
    // Rapier would take a shift for a teleport, so it waits a while for anything that tumbles.
    let slack = if tumbling.is_empty() { SLACK } else { 4.0 * SLACK };
    if car.position.distance(origin.0) > slack {
        origin.0 = car.position.round();
    }
}

fn place_anchored(origin: Res<Origin>, mut anchored: Query<(Ref<Anchor>, &mut Transform)>) {
    for (anchor, mut transform) in &mut anchored {
        if origin.is_changed() || anchor.is_changed() {
            transform.translation = origin.local(anchor.0);
        }
    }
}
