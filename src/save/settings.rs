//! Everything that a player can set.

use bevy::prelude::*;
use course::{Rules, track::Recipe};
use run::{Driver, Medal};
use serde::{Deserialize, Serialize};
use sim::{CarModel, Terms, TrafficLevel};

use super::{Paint, bindings::Bindings};
use crate::{failure::Failure, format::Units, platform::host};

#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    version: Ranged<1, 1, 1>,
    /// While it is empty, the name of the player's account is used.
    name: String,
    /// Runs under these names are still this player's.
    former_names: Vec<String>,
    pub car: CarModel,
    pub paint: Paint,
    /// The freeway is driven at this level, in Dawn too.
    pub traffic: TrafficLevel,
    /// The freeway's page and the circuits' pages offer rules 2 in place of the newest.
    pub classic: bool,
    pub units: Units,
    pub magnetism_percent: Ranged<0, { Terms::MOST_MAGNETISM }, 25>,
    pub best_ghost: bool,
    pub pacer: Pacer,
    pub hints: bool,
    /// The throttle is wide open whenever the brake is off.
    pub automatic_throttle: bool,
    /// A desktop's links lead to the browser game at this address. It may be empty.
    pub site_address: String,

    /// These five shape a circuit whose seed is typed in the menus.
    pub circuit_control_points: Ranged<6, 12, 1>,
    pub circuit_width_m: Ranged<9, 18, 1>,
    pub circuit_samples: Ranged<80, 150, 10>,
    pub circuit_radius_variation_percent: Ranged<10, 50, 5>,
    pub circuit_angle_variation_percent: Ranged<5, 25, 5>,
    pub master_volume: Percent,
    pub world_volume: Percent,
    pub music_volume: Percent,
    pub interface_volume: Percent,
    pub fullscreen: bool,
    pub vsync: bool,
    /// `None` lets the graphics adapter decide.
    pub quality: Option<Quality>,
    /// `None` lets the scale follow the frame time.
    pub render_scale_percent: Option<Ranged<30, 100, 10>>,
    /// It is measured from top to bottom, with the car at rest. Speed widens it.
    pub field_of_view_degrees: Ranged<35, 75, 2>,
    pub camera_shake_percent: Percent,
    pub reduced_flashing: bool,
    pub stick_dead_zone_percent: Ranged<0, 40, 2>,
    pub trigger_dead_zone_percent: Ranged<0, 40, 2>,
    pub rumble_percent: Percent,
    pub controls: Bindings,
}

impl Default for Settings {
    fn default() -> Self {
        let [points, width, samples, radius, angle] = Recipe::default().into();
        Self {
            version: Ranged(1),
            name: String::new(),
            former_names: Vec::new(),
            car: CarModel::default(),
            paint: Paint::Works,
            traffic: TrafficLevel::default(),
            classic: false,
            units: Units::Kmh,
            magnetism_percent: Ranged(100),
            best_ghost: true,
            pacer: Pacer::NextMedal,
            hints: true,
            automatic_throttle: false,
            site_address: String::new(),
            circuit_control_points: Ranged(points),
            circuit_width_m: Ranged(width),
            circuit_samples: Ranged(samples),
            circuit_radius_variation_percent: Ranged(radius),
            circuit_angle_variation_percent: Ranged(angle),
            master_volume: Ranged(100),
            world_volume: Ranged(100),
            music_volume: Ranged(100),
            interface_volume: Ranged(100),
            fullscreen: false,
            vsync: true,
            quality: None,
            render_scale_percent: None,
            field_of_view_degrees: Ranged(47),
            camera_shake_percent: Ranged(100),
            reduced_flashing: false,
            stick_dead_zone_percent: Ranged(10),
            trigger_dead_zone_percent: Ranged(4),
            rumble_percent: Ranged(100),
            controls: Bindings::default(),
        }
    }
}

impl Settings {
    pub fn recipe(&self) -> Recipe {
        let numbers = [
            self.circuit_control_points.0,
            self.circuit_width_m.0,
            self.circuit_samples.0,
            self.circuit_radius_variation_percent.0,
            self.circuit_angle_variation_percent.0,
        ];
        Recipe::try_from(numbers).unwrap_or_default()
    }

    pub fn rules(&self) -> Rules {
        if self.classic { Rules::V2 } else { Rules::NEWEST }
    }

    pub fn driver(&self) -> Driver {
        let chosen = Some(self.name.clone()).filter(|name| !name.is_empty());
        Driver::person(&chosen.or_else(host::account_name).unwrap_or_default())
    }

    pub fn rename(&mut self, name: &str) {
        let old = self.driver().to_string();
        if !self.former_names.contains(&old) {
            self.former_names.push(old);
        }
        self.name = Driver::person(name).to_string();
    }

    /// Whether the player has a name to sign a link with. A page is not told of one.
    pub fn has_name(&self) -> bool {
        !self.name.is_empty() || host::account_name().is_some()
    }

    /// Gives the same settings with the name written out, so that they mean the same anywhere.
    pub(super) fn portable(&self) -> Settings {
        let name = if self.has_name() { self.driver().to_string() } else { String::new() };
        Settings { name, ..self.clone() }
    }

    /// Takes on settings from another machine, but for those that suit only this one. The runs of
    /// both are then this player's.
    pub(super) fn adopt(&mut self, theirs: Settings) {
        let own = std::mem::replace(self, theirs);
        let their_name = Driver::person(&self.name).to_string();
        for name in own.former_names.iter().cloned().chain([own.driver().to_string(), their_name]) {
            if !self.former_names.contains(&name) {
                self.former_names.push(name);
            }
        }
        let chosen =
            |first: &str, second: &str| if first.is_empty() { second } else { first }.to_owned();
        self.name = chosen(&own.name, &self.name);
        self.site_address = chosen(&own.site_address, &self.site_address);
        (self.fullscreen, self.vsync, self.quality) = (own.fullscreen, own.vsync, own.quality);
        self.render_scale_percent = own.render_scale_percent;
        self.automatic_throttle = own.automatic_throttle;
    }

    /// Whether this player drove all of a run.
    pub fn is_me(&self, driver: &Driver) -> bool {
        matches!(driver, Driver::Person(name) if *driver == self.driver() || self.former_names.contains(name))
    }
}

/// A whole number within limits, and the step that a menu moves it by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "u8")]
pub struct Ranged<const LEAST: u8, const MOST: u8, const STEP: u8>(u8);

pub type Percent = Ranged<0, 100, 10>;

impl<const LEAST: u8, const MOST: u8, const STEP: u8> Ranged<LEAST, MOST, STEP> {
    pub fn of(number: u8) -> Self {
        Self(number.clamp(LEAST, MOST))
    }

    pub fn get(self) -> u8 {
        self.0
    }

    /// Turns a percentage into a share of 1.
    pub fn share(self) -> f32 {
        f32::from(self.0) / 100.0
    }

    pub fn step(&mut self, steps: i8) {
        self.0 = self.0.saturating_add_signed(steps * STEP as i8).clamp(LEAST, MOST);
    }
}

impl<const LEAST: u8, const MOST: u8, const STEP: u8> TryFrom<f64> for Ranged<LEAST, MOST, STEP> {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        let within = (f64::from(LEAST)..=f64::from(MOST)).contains(&number);
        within
            .then(|| Self(number.round() as u8))
            .ok_or_else(|| format!("not from {LEAST} to {MOST}"))
    }
}

impl<const LEAST: u8, const MOST: u8, const STEP: u8> From<Ranged<LEAST, MOST, STEP>> for u8 {
    fn from(number: Ranged<LEAST, MOST, STEP>) -> u8 {
        number.0
    }
}

/// Which medal's ghost joins a sprint or a time trial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pacer {
    NextMedal,
    Gold,
    Silver,
    Bronze,
    Off,
}

impl Pacer {
    pub fn medal(self, best_won: Option<Medal>) -> Option<Medal> {
        match (self, best_won) {
            (Pacer::Bronze, _) | (Pacer::NextMedal, None) => Some(Medal::Bronze),
            (Pacer::Silver, _) | (Pacer::NextMedal, Some(Medal::Bronze)) => Some(Medal::Silver),
            (Pacer::Gold, _) | (Pacer::NextMedal, Some(Medal::Silver)) => Some(Medal::Gold),
            (Pacer::Off, _) | (Pacer::NextMedal, Some(Medal::Gold)) => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Quality {
    /// Nothing but the scene itself
    Low,
    /// With multisampling
    Medium,
    /// With multisampling and bloom
    High,
}

/// Checks the address of a site that serves the browser game, and drops any link from its end. An
/// empty address means that there is no site.
pub fn site_address(text: &str) -> Result<String, Failure> {
    let address = text.split('#').next().unwrap_or_default().trim();
    let host = address.strip_prefix("https://").or(address.strip_prefix("http://"));
    let is_plain = !address.contains(|letter: char| letter.is_whitespace() || letter.is_control());
    if text.trim().is_empty() || (is_plain && host.is_some_and(|host| !host.is_empty())) {
        return Ok(address.to_owned());
    }
    Err(Failure::new("a site's address begins with https:// or http://, and has no spaces"))
}
