//! What a moment of the simulation sounds like from the car.

use std::hash::{DefaultHasher, Hash, Hasher};

use sim::{Command, End, Footing, State, Traffic};
use sound::{CarSound, Neighbour, Room, VOICES};

/// Radians of slip at which the tyres are at their loudest.
const FULL_SQUEAL: f64 = 0.4;
/// Metres outside an edge line at which the car's centre puts its tyres on the rumble strip.
const RUMBLE_FROM: f64 = -0.6;
/// Metres within which a vehicle is heard, and a siren.
const EARSHOT: (f64, f64) = (70.0, 450.0);

/// `knocks` is all the speed that knocks have taken so far.
pub fn listen(
    state: &State,
    command: Command,
    footing: &Footing,
    traffic: &mut Traffic,
    knocks: f64,
) -> (CarSound, Room) {
    let (car, [left, right]) = (&state.car, footing.edges.lanes);
    let mut sound = CarSound::default();
    sound.speed = car.speed.abs() as f32;
    sound.throttle = if car.speed < 0.0 { command.brake() } else { command.throttle() } as f32;
    sound.slip =
        (car.slip.abs() / FULL_SQUEAL).clamp(0.4 * f64::from(command.handbrake()), 1.0) as f32;
    sound.scrape = (car.scraping.is_some() || state.end == Some(End::Wrecked)).into();
    sound.rumble = ((left - car.lateral).max(car.lateral - right) > RUMBLE_FROM).into();
    sound.damage = car.damage as f32;
    sound.knocks = knocks as f32;

    let s = car.place.s;
    let vehicles = traffic.vehicles(state, state.seconds(), s - EARSHOT.1..s + EARSHOT.1);
    let heard = vehicles
        .iter()
        .filter(|vehicle| vehicle.class.is_emergency() || (vehicle.place.s - s).abs() < EARSHOT.0);
    let mut neighbours: Vec<Neighbour> = heard
        .filter_map(|vehicle| {
            let (mut neighbour, mut hasher) = (Neighbour::default(), DefaultHasher::new());
            vehicle.id.hash(&mut hasher);
            neighbour.id = hasher.finish() | 1;
            neighbour.ahead = (vehicle.place.s - s) as f32;
            neighbour.right =
                (vehicle.lateral + footing.shift_from(vehicle.place.branch)? - car.lateral) as f32;
            (neighbour.speed, neighbour.listener_speed) =
                (vehicle.speed as f32, car.velocity().0 as f32);
            (neighbour.heavy, neighbour.siren) =
                (vehicle.class.is_heavy(), vehicle.class.is_emergency());
            Some(neighbour)
        })
        .collect();
    neighbours.sort_by_key(|neighbour| (!neighbour.siren, neighbour.ahead.abs() as u32));
    neighbours.resize(VOICES, Neighbour::default());
    sound.neighbours.copy_from_slice(&neighbours);

    let shelter = footing.piece.shelter(s);
    sound.joints = (footing.piece.segment.kind == road::Kind::Bridge).into();
    sound.rain = f32::from(traffic.course().weather() == course::Weather::Rain)
        * (1.0 - shelter.tunnel.max(shelter.deck)) as f32;
    (sound, Room::sheltered(shelter.tunnel, shelter.deck))
}
