//! Works out what a moment of the simulation sounds like from the car.

use std::hash::{DefaultHasher, Hash, Hasher};

use sim::{CarModel, Command, End, Footing, State, Traffic, Vehicle};
use sound::{CarSound, EngineSound, Neighbour, Room, VOICES};

use crate::{platform::WorldSound, play::Impacts};

/// The tyres are at their loudest at this slip angle, in radians.
const FULL_SQUEAL: f64 = 0.4;
/// The tyres are on the rumble strip when the car's centre is within this many metres of an edge line.
const RUMBLE_WITHIN: f64 = 0.6;
/// A vehicle is heard within this many metres.
const EARSHOT: f64 = 70.0;
/// A siren is heard within this many metres.
const SIREN_EARSHOT: f64 = 450.0;

pub fn engine_of(model: CarModel) -> EngineSound {
    let engine = model.engine();
    EngineSound::new(engine.cylinders, engine.shift_rpm, model.top_speed() as f32)
}

/// The player's car, as the place from which the world is heard.
pub struct Listener<'a> {
    pub state: &'a State,
    pub footing: &'a Footing,
}

impl Listener<'_> {
    /// The volume is left at zero, for the caller to set.
    pub fn hear(&self, command: Command, impacts: &Impacts, traffic: &mut Traffic) -> WorldSound {
        let car = &self.state.car;
        let [left, right] = self.footing.edges.lanes;
        let shelter = self.footing.piece.shelter(car.place.s);
        let least_slip = 0.4 * f64::from(command.handbrake());

        let mut sound = CarSound::default();
        sound.engine = engine_of(self.state.terms.car);
        sound.boost = car.boost as f32;
        sound.speed = car.speed.abs() as f32;
        sound.throttle = if car.speed < 0.0 { command.brake() } else { command.throttle() } as f32;
        sound.slip = (car.slip.abs() / FULL_SQUEAL).clamp(least_slip, 1.0) as f32;
        sound.scrape = (car.scraping.is_some() || self.state.end == Some(End::Wrecked)).into();
        sound.rumble = ((car.lateral - left).min(right - car.lateral) < RUMBLE_WITHIN).into();
        sound.damage = car.damage as f32;
        sound.knocks = impacts.0 as f32;
        sound.neighbours = self.nearest(traffic);
        sound.joints = (self.footing.piece.segment.kind == road::Kind::Bridge).into();
        sound.rain = f32::from(traffic.course().weather() == course::Weather::Rain)
            * (1.0 - shelter.tunnel.max(shelter.deck)) as f32;
        WorldSound { car: sound, room: Room::sheltered(shelter.tunnel, shelter.deck) }
    }

    /// Sirens come first, and then the nearest of the other vehicles.
    fn nearest(&self, traffic: &mut Traffic) -> [Neighbour; VOICES] {
        let s = self.state.car.place.s;
        let range = s - SIREN_EARSHOT..s + SIREN_EARSHOT;
        let vehicles = traffic.vehicles(self.state, self.state.seconds(), range);
        let mut neighbours: Vec<Neighbour> = vehicles
            .iter()
            .filter(|vehicle| vehicle.class.is_emergency() || (vehicle.place.s - s).abs() < EARSHOT)
            .filter_map(|vehicle| self.neighbour(vehicle))
            .collect();
        neighbours.sort_by_key(|neighbour| (!neighbour.siren, neighbour.ahead.abs() as u32));
        std::array::from_fn(|voice| neighbours.get(voice).copied().unwrap_or_default())
    }

    /// Returns `None` for a vehicle on a branch that is not beside the car's.
    fn neighbour(&self, vehicle: &Vehicle) -> Option<Neighbour> {
        let car = &self.state.car;
        let shift = self.footing.shift_from(vehicle.place.branch)?;
        let mut hasher = DefaultHasher::new();
        vehicle.id.hash(&mut hasher);

        let mut neighbour = Neighbour::default();
        // The lowest bit is set because an id of zero means silence.
        neighbour.id = hasher.finish() | 1;
        neighbour.ahead = (vehicle.place.s - car.place.s) as f32;
        neighbour.right = (vehicle.lateral + shift - car.lateral) as f32;
        neighbour.speed = vehicle.speed as f32;
        neighbour.listener_speed = car.velocity().0 as f32;
        neighbour.heavy = vehicle.class.is_heavy();
        neighbour.siren = vehicle.class.is_emergency();
        Some(neighbour)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_coupe_keeps_the_classic_engine_and_every_other_car_has_its_own() {
        assert_eq!(engine_of(CarModel::Vesper), EngineSound::default());
        for (index, model) in CarModel::ALL.iter().enumerate() {
            assert!(
                CarModel::ALL[..index].iter().all(|other| engine_of(*other) != engine_of(*model))
            );
        }
    }
}
