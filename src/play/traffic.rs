//! An entity for every vehicle in sight, where the race clock puts it.

use std::{collections::BTreeMap, sync::Arc};

use bevy::prelude::*;
use course::{Piece, Role};
use sim::{ActiveCourse, RoadSegment, Traffic, Vehicle, VehicleId};

use super::{CarPlaced, Origin, Pose, RaceClock, SessionStarted, Stage, Tumbling};

/// Every streamed segment is within this many metres along the road from the car.
const REACH: f64 = 1500.0;

pub fn plugin(app: &mut App) {
    app.add_observer(open_view)
        .add_observer(clear_traffic)
        .add_systems(Update, follow_traffic.in_set(Stage::Frame));
}

/// Picture and sound ask this copy where the traffic is, and so never touch the simulation's.
#[derive(Resource, Deref, DerefMut)]
pub struct TrafficView(Traffic);

#[derive(Component)]
pub struct TrafficCar {
    pub vehicle: Vehicle,
    pub piece: Arc<Piece>,
}

fn open_view(_: On<SessionStarted>, mut commands: Commands, course: Res<ActiveCourse>) {
    commands.insert_resource(TrafficView(Traffic::new(course.0.clone())));
}

fn clear_traffic(_: On<CarPlaced>, mut commands: Commands, cars: Query<Entity, With<TrafficCar>>) {
    for car in &cars {
        commands.entity(car).despawn();
    }
}

/// A vehicle is drawn wherever the road under it is, so neither can be seen without the other.
fn follow_traffic(
    mut commands: Commands,
    mut traffic_cars: Query<(Entity, &mut TrafficCar, &mut Transform, Has<Tumbling>)>,
    mut traffic_view: ResMut<TrafficView>,
    segments: Query<&RoadSegment>,
    state: Res<sim::State>,
    clock: Res<RaceClock>,
    origin: Res<Origin>,
) {
    let s = state.car.place.s;
    // Little road is kept behind a fast car, and so no vehicles are looked for there.
    let main_road = segments.iter().filter(|RoadSegment(piece)| piece.role == Role::Main);
    let first = main_road.map(|RoadSegment(piece)| piece.segment.start).fold(s, f64::min);
    let mut on_main = traffic_view.vehicles(&state, clock.0, first.max(s - REACH)..s + REACH);
    on_main.sort_by(|a, b| a.place.s.total_cmp(&b.place.s));
    let before = |s: f64| on_main.partition_point(|vehicle| vehicle.place.s < s);

    let mut seen: BTreeMap<VehicleId, TrafficCar> = BTreeMap::new();
    for RoadSegment(piece) in segments.iter().filter(|_| state.terms.traffic) {
        let segment = &piece.segment;
        let mut see = |vehicle: Vehicle| {
            seen.insert(vehicle.id, TrafficCar { vehicle, piece: piece.clone() });
        };
        if piece.role == Role::Main {
            for vehicle in &on_main[before(segment.start)..before(segment.end())] {
                if segment.branch != Some(vehicle.place.branch.other()) {
                    see(*vehicle);
                }
            }
        } else {
            for vehicle in traffic_view.side_road_vehicles(state.terms, piece, clock.0) {
                see(vehicle);
            }
        }
    }

    let place = |TrafficCar { vehicle, piece }: &TrafficCar| {
        origin.transform(&Pose::on_road(
            &piece.segment.frame(vehicle.place.s),
            vehicle.lateral,
            0.0,
            vehicle.slant,
        ))
    };
    for (entity, mut traffic_car, mut transform, tumbling) in &mut traffic_cars {
        match seen.remove(&traffic_car.vehicle.id) {
            _ if tumbling => {}
            Some(now) => (*transform, *traffic_car) = (place(&now), now),
            None => commands.entity(entity).despawn(),
        }
    }
    for traffic_car in seen.into_values() {
        commands.spawn((place(&traffic_car), traffic_car));
    }
}
