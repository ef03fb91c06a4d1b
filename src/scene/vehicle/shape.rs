//! A RON file in `assets/vehicles` gives each vehicle's shape. Lengths are in metres. x points
//! right, y up from the road, and z toward the tail.

use bevy::math::DVec3;
use serde::{Deserialize, de::DeserializeOwned};

use crate::{failure::Failure, platform::assets::AssetTexts};

/// No number in a shape may be further from zero than this.
const LARGEST: f64 = 50.0;
/// No size in a shape may be smaller than this, or its faces would have no direction.
const SMALLEST: f64 = 0.005;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct VehicleShape {
    pub hulls: Vec<Hull>,
    pub wheels: Wheels,
    pub parts: Vec<Part>,
    /// Each lamp is given by its centre on the right side, and is mirrored on the left.
    pub tail_light: DVec3,
    pub head_light: DVec3,
    /// Markers are small red lamps, high up at the back.
    #[serde(default)]
    pub markers: Vec<DVec3>,
    #[serde(default)]
    pub beacon: Option<DVec3>,
    /// In traffic, the vehicle always has this colour, in sRGB.
    #[serde(default)]
    pub paint: Option<[u8; 3]>,
    #[serde(default)]
    pub driven: Option<Driven>,
}

/// A car that the player can drive has these too.
#[derive(Deserialize, Clone, Copy)]
#[serde(deny_unknown_fields)]
pub struct Driven {
    /// This is the car's own colour, in sRGB.
    pub works_paint: [u8; 3],
    /// Boost's flame starts here on the right side, and is mirrored on the left.
    pub exhaust: DVec3,
    pub bonnet_camera: DVec3,
}

/// A kit turns one shape into another, such as a saloon into a taxi.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Kit {
    #[serde(default)]
    hulls: Vec<Hull>,
    parts: Vec<Part>,
    #[serde(default)]
    markers: Vec<DVec3>,
    #[serde(default)]
    beacon: Option<DVec3>,
    #[serde(default)]
    paint: Option<[u8; 3]>,
}

impl VehicleShape {
    /// Reads the file with this name. If there is a `base`, the file is a kit for that shape.
    pub fn read(
        name: &str,
        base: Option<&str>,
        texts: &AssetTexts,
    ) -> Result<VehicleShape, Failure> {
        let path = format!("assets/vehicles/{name}.ron");
        let shape = match base {
            Some(base) => VehicleShape::read(base, None, texts)?.with(parse(&path, texts)?),
            None => parse(&path, texts)?,
        };
        shape.check().map_err(|mistake| Failure::new(format_args!("{path}: {mistake}")))?;
        Ok(shape)
    }

    fn with(mut self, kit: Kit) -> VehicleShape {
        self.hulls.extend(kit.hulls);
        self.parts.extend(kit.parts);
        self.markers.extend(kit.markers);
        VehicleShape { beacon: kit.beacon, paint: kit.paint, ..self }
    }

    /// Refuses numbers that no mesh can be built from.
    fn check(&self) -> Result<(), String> {
        for hull in &self.hulls {
            if hull.stations.len() < 2 {
                return Err("a hull needs at least two `stations`".into());
            }
            at_least(1.0, "squareness", [hull.squareness])?;
            at_least(-LARGEST, "sill", [hull.sill])?;
            for &Station { z, half_width, bottom, top, taper } in &hull.stations {
                at_least(-LARGEST, "stations", [z, half_width, bottom, top, taper])?;
            }
            let Glazing { sides, belt, screens } = &hull.glazing;
            let ends = screens.iter().chain([sides]).flat_map(|span| [span.from, span.to]);
            at_least(-LARGEST, "glazing", ends.chain([*belt]))?;
        }
        let Wheels { axles, radius, width, outside } = &self.wheels;
        at_least(-LARGEST, "axles", axles.iter().copied())?;
        at_least(SMALLEST, "wheels", [*radius, *width, *outside])?;
        for part in &self.parts {
            at_least(-LARGEST, "at", part.at.to_array())?;
            at_least(SMALLEST, "size", part.size.to_array())?;
        }
        at_least(-LARGEST, "tail_light", self.tail_light.to_array())?;
        at_least(-LARGEST, "head_light", self.head_light.to_array())?;
        at_least(-LARGEST, "markers", self.markers.iter().flat_map(DVec3::to_array))?;
        let points = self.driven.iter().flat_map(|driven| [driven.exhaust, driven.bonnet_camera]);
        at_least(-LARGEST, "driven", points.flat_map(|point| point.to_array()))?;
        at_least(-LARGEST, "beacon", self.beacon.iter().flat_map(DVec3::to_array))
    }
}

fn parse<T: DeserializeOwned>(path: &str, texts: &AssetTexts) -> Result<T, Failure> {
    content::parse(path, &texts[path]).map_err(Failure::new)
}

/// Checks that each of a field's numbers is from `least` to [`LARGEST`].
fn at_least(least: f64, field: &str, numbers: impl IntoIterator<Item = f64>) -> Result<(), String> {
    match numbers.into_iter().find(|number| !(least..=LARGEST).contains(number)) {
        Some(number) => {
            Err(format!("`{field}` has {number:?}, which is not from {least} to {LARGEST}"))
        }
        None => Ok(()),
    }
}

/// A hull is a painted skin through cross-sections, which are listed from the nose to the tail.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hull {
    /// This is the exponent of each section's superellipse: 2 is round, and 10 is nearly a box.
    pub squareness: f64,
    /// The hull is black below this height.
    #[serde(default)]
    pub sill: f64,
    #[serde(default)]
    pub glazing: Glazing,
    pub stations: Vec<Station>,
}

/// A station is one cross-section of a hull.
#[derive(Deserialize, Clone, Copy)]
#[serde(deny_unknown_fields)]
pub struct Station {
    pub z: f64,
    pub half_width: f64,
    pub bottom: f64,
    pub top: f64,
    /// The top has this share of the full width.
    pub taper: f64,
}

#[derive(Deserialize, Default)]
#[serde(deny_unknown_fields)]
pub struct Glazing {
    /// The sides are glass along this span.
    pub sides: Span,
    /// There is no glass below this height.
    pub belt: f64,
    /// The top is glass along these spans, which are the windscreen and the rear window.
    pub screens: Vec<Span>,
}

/// A span is a range of z. A file writes it as `(from, to)`.
#[derive(Deserialize, Clone, Copy, Default)]
#[serde(from = "(f64, f64)")]
pub struct Span {
    pub from: f64,
    pub to: f64,
}

impl From<(f64, f64)> for Span {
    fn from((from, to): (f64, f64)) -> Span {
        Span { from, to }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wheels {
    /// A pair of wheels stands at each of these values of z.
    pub axles: Vec<f64>,
    pub radius: f64,
    pub width: f64,
    /// A tyre's outer face is at this x.
    pub outside: f64,
}

/// A part is a rounded box. A part that is off the centre line is mirrored on the other side.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Part {
    pub at: DVec3,
    pub size: DVec3,
    pub finish: Finish,
    /// A round part is an ellipse when it is seen from behind.
    #[serde(default)]
    pub round: bool,
}

#[derive(Deserialize, Clone, Copy)]
pub enum Finish {
    Paint,
    Trim,
    Metal,
    Plate,
    Head,
    Tail,
    Rim,
    /// A panel is pale and matt.
    Panel,
    /// A cabin's window has a light behind it.
    Cabin,
    Amber,
    Blue,
    Timber,
}

impl Finish {
    /// Returns a colour in linear RGB, followed by one of the part numbers in `livery.wgsl`.
    pub fn encoded(self) -> [f32; 4] {
        match self {
            Finish::Paint => [0.0, 0.0, 0.0, 0.0],
            Finish::Trim => [0.012, 0.012, 0.014, 1.0],
            Finish::Metal => [0.2, 0.2, 0.22, 1.0],
            Finish::Plate => [0.2, 0.19, 0.17, 2.0],
            Finish::Head => [4.0, 4.2, 4.8, 2.0],
            Finish::Tail => [3.2, 0.075, 0.06, 3.0],
            Finish::Panel => [0.42, 0.42, 0.45, 1.0],
            Finish::Timber => [0.36, 0.22, 0.10, 1.0],
            Finish::Cabin => [0.3, 0.36, 0.34, 2.0],
            Finish::Amber => [1.1, 0.42, 0.02, 2.0],
            Finish::Blue => [0.02, 0.12, 1.1, 2.0],
            Finish::Rim => [0.55, 0.55, 0.6, 4.0],
        }
    }
}
