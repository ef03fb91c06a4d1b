//! What happens in a run, as seen in the simulation's own state.

use std::{collections::BTreeSet, f64::consts::FRAC_PI_2};

use course::Course;
use road::{Kind, Side};
use sim::{Feat, Footing, LitterKind, Signal, Simulation, State, Traffic, Vehicle};

/// Metres from the car's centre that none of its corners can reach.
const CAR_RADIUS: f64 = 2.6;
/// Metres around the car within which vehicles are watched.
const SIGHT: f64 = 60.0;

macro_rules! events {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Event { $($(#[$doc])* $name,)* }

        impl Event {
            pub(crate) const ALL: &[Event] = &[$(Event::$name,)*];
        }
    };
}

events! {
    HitCar,
    HitHeavy,
    HitEmergency,
    HitParked,
    /// The car hits a vehicle that is behind it.
    HitBehind,
    HitBarrier,
    HitNose,
    HitCone,
    HitDebris,
    /// The car is stopped by the wall behind the start line.
    HitEndWall,
    ScrapeVehicle,
    ScrapeBarrier,
    ShovedTraffic,
    HeldTraffic,
    ClosePass,
    Thread,
    ScoredDrift,
    BrokenCombo,
    LeftBehind,
    Shoulder,
    LeftBranch,
    RightBranch,
    /// The car crosses from one branch to the other before the nose.
    CrossedGore,
    Reversing,
    WrongWay,
    Reset,
    Airborne,
    UpsideDown,
    FallFromLoop,
    /// On a track, the assist steers the car away from a wall.
    WallAssist,
}

/// Collects the events of a simulation that it is shown after every tick.
pub(crate) struct Observer {
    traffic: Traffic,
    branch: Option<Side>,
    pub(crate) events: BTreeSet<Event>,
}

impl Observer {
    pub(crate) fn new(sim: &Simulation) -> Self {
        Self { traffic: Traffic::new(sim.course().clone()), branch: None, events: BTreeSet::new() }
    }

    pub(crate) fn watch(&mut self, sim: &Simulation) {
        let (state, footing) = (sim.state(), sim.world().resource::<Footing>());
        self.watch_car(sim.course(), state, footing);
        self.watch_contact(state, footing);
        // A hold or a shove lasts for seconds, so it is enough to look now and then.
        if state.tick.is_multiple_of(30) {
            for vehicle in self.vehicles(state).iter().filter(|vehicle| vehicle.disturbed) {
                let shoved = vehicle.signal == Signal::Hazard;
                self.events.insert(if shoved { Event::ShovedTraffic } else { Event::HeldTraffic });
            }
        }
        if let Some(feat) = state.score.feat {
            self.events.insert(match feat {
                Feat::Pass { .. } => Event::ClosePass,
                Feat::Thread => Event::Thread,
                Feat::Drift => Event::ScoredDrift,
                Feat::Broken => Event::BrokenCombo,
            });
        }
    }

    fn watch_car(&mut self, course: &Course, state: &State, footing: &Footing) {
        let (car, segment) = (&state.car, &footing.piece.segment);
        let (on_track, in_gore) = (course.race().is_some(), segment.gore.is_some());
        let before = std::mem::replace(&mut self.branch, segment.branch);
        let changed_branch = before.is_some() && before.map(Side::other) == segment.branch;
        let at_end_wall = car.place.s < course.ends().start + CAR_RADIUS && car.speed == 0.0;

        self.note(Event::LeftBranch, segment.branch == Some(Side::Left) && !in_gore);
        self.note(Event::RightBranch, segment.branch == Some(Side::Right) && !in_gore);
        self.note(Event::CrossedGore, changed_branch);
        self.note(Event::HitEndWall, at_end_wall);
        self.note(Event::Shoulder, !on_track && footing.is_shoulder(car.lateral));
        self.note(Event::LeftBehind, state.is_left_behind());
        self.note(Event::Reversing, car.speed < -3.0);
        self.note(Event::WrongWay, car.speed > 10.0 && car.bearing.abs() > FRAC_PI_2);
        self.note(Event::Reset, car.resetting > 0);
        self.note(Event::Airborne, car.height > 0.1);
        self.note(Event::UpsideDown, segment.kind == Kind::Loop && footing.frame.up.y < -0.99);
        self.note(Event::FallFromLoop, car.falling > 0);
        self.note(Event::WallAssist, on_track && state.magnetism() > 0.0);
    }

    fn watch_contact(&mut self, state: &State, footing: &Footing) {
        let (car, gore) = (&state.car, footing.piece.segment.gore);
        let by_wall = footing.edges.walls.iter().any(|x| (x - car.lateral).abs() < CAR_RADIUS);
        let on_barrier = car.scraping.is_some() && by_wall && !self.is_beside_a_vehicle(state);
        self.note(Event::ScrapeBarrier, on_barrier);
        self.note(Event::ScrapeVehicle, car.scraping.is_some() && !by_wall);

        let Some(blow) = state.blow else { return };
        if let Some(vehicle) = self.vehicles(state).iter().find(|v| Some(v.id) == blow.vehicle) {
            self.note(Event::HitBehind, vehicle.place.s < car.place.s - CAR_RADIUS);
            self.events.insert(match vehicle.class {
                _ if vehicle.signal == Signal::Hazard && !vehicle.disturbed => Event::HitParked,
                class if class.is_emergency() => Event::HitEmergency,
                class if class.is_heavy() => Event::HitHeavy,
                _ => Event::HitCar,
            });
        } else if on_barrier {
            let at_nose = gore.is_some_and(|gore| gore.cushion(car.place.s) > 0.0);
            self.events.insert(if at_nose { Event::HitNose } else { Event::HitBarrier });
        } else if car.scraping.is_none() {
            let reach = car.place.s - CAR_RADIUS..car.place.s + CAR_RADIUS;
            for hazard in self.traffic.hazards(state, reach.clone()) {
                for litter in hazard.litter.iter().filter(|litter| reach.contains(&litter.s)) {
                    let cone = litter.kind == LitterKind::Cone;
                    self.events.insert(if cone { Event::HitCone } else { Event::HitDebris });
                }
            }
        }
    }

    fn is_beside_a_vehicle(&mut self, state: &State) -> bool {
        self.vehicles(state).iter().any(|vehicle| {
            (vehicle.place.s - state.car.place.s).abs() < vehicle.class.half_length() + CAR_RADIUS
        })
    }

    fn vehicles(&mut self, state: &State) -> Vec<Vehicle> {
        let s = state.car.place.s;
        self.traffic.vehicles(state, state.seconds(), s - SIGHT..s + SIGHT)
    }

    fn note(&mut self, event: Event, happened: bool) {
        if happened {
            self.events.insert(event);
        }
    }
}
