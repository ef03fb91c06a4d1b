//! Where the lamps stand, and what light each kind gives.

use glam::{DVec3, Vec3, Vec3Swizzles};
use road::{BARRIER_WIDTH, Kind, Side};

use super::SegmentSite;
use crate::{
    Cover, District, Paving, Role,
    mesh::{SLAB_DEPTH, tunnel_arch},
};

/// The least distance between poles on one side, in metres. The two sides alternate, so a car at
/// 80 m/s passes 2.7 lamps a second. That is under the three flashes a second that can cause
/// seizures. A boosted car passes more, so the picture evens out the pools at its speeds.
const POLE_SPACING: f64 = 60.0;
const POLE_HEIGHT: f64 = 12.0;
/// The distance between poles on one side of a region's road, in metres.
const COUNTRY_SPACING: f64 = 84.0;
const PASS_SPACING: f64 = 140.0;
const MAST_HEIGHT: f64 = 17.0;
const FLOOD_WHITE: Vec3 = Vec3::new(0.82, 0.92, 1.0);
/// A pole's arm reaches this many metres out over the road.
const ARM_REACH: f64 = 3.4;
/// Lamps under a roof are this many metres apart. Their pools of light then merge, and do not
/// flash.
const ROOF_SPACING: f64 = 12.0;
/// A tunnel's lamps are this many radians up its arch from the wall.
const ARCH_ANGLE: f64 = std::f64::consts::FRAC_PI_4;

/// How a lamp is mounted, which decides its colour, its power and its reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LampKind {
    /// A street lamp on a pole.
    Street,
    /// A bank of white lamps on a circuit's mast.
    Flood,
    /// A strip on a tunnel's arch.
    Tunnel,
    /// A cool strip under a deck.
    Soffit,
}

/// One lamp that lights the road.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lamp {
    /// How the lamp is mounted.
    pub kind: LampKind,
    /// The colour of its light, in linear RGB.
    pub colour: Vec3,
    /// Its distance along its road, in metres.
    pub s: f64,
    /// The side of the road that it is on.
    pub side: Side,
    /// The world position that the light comes from.
    pub position: DVec3,
    /// The point on the road's surface below it.
    pub foot: DVec3,
}

impl LampKind {
    /// Returns the distance beyond which the lamp lights nothing, in metres.
    pub fn reach(self) -> f64 {
        match self {
            LampKind::Street => 42.0,
            LampKind::Flood => 60.0,
            LampKind::Tunnel | LampKind::Soffit => 20.0,
        }
    }

    /// Returns whether the lamp stands on a pole, and so lights the ground too.
    pub(crate) fn is_outdoors(self) -> bool {
        matches!(self, LampKind::Street | LampKind::Flood)
    }

    fn colour(self, district: District) -> Vec3 {
        match self {
            LampKind::Street => district.character().light.lamps,
            LampKind::Flood => FLOOD_WHITE.lerp(district.character().light.lamps, 0.2),
            LampKind::Tunnel => Vec3::new(1.0, 0.58, 0.22),
            LampKind::Soffit => Vec3::new(0.55, 0.85, 1.0),
        }
    }

    /// Returns the light that a point source would throw on a surface that faces it from 1 m away.
    fn power(self) -> f64 {
        match self {
            LampKind::Street => 330.0,
            LampKind::Flood => 620.0,
            LampKind::Tunnel => 42.0,
            LampKind::Soffit => 34.0,
        }
    }
}

impl Lamp {
    /// Returns the distance from one pole to the next in metres, counting the poles on both sides.
    pub(crate) fn rhythm(district: District) -> f64 {
        POLE_SPACING / 2.0 * f64::from(district.character().road.poles_every)
    }

    /// Returns the light on a surface at `point` that faces the lamp, in linear RGB. It falls with
    /// the square of the distance, and fades smoothly to nothing at the lamp's reach.
    pub fn light_at(&self, point: DVec3) -> Vec3 {
        /// This is added to the squared distance, in m², so that the light near a lamp stays
        /// finite.
        const SIZE: f64 = 14.0;
        let distance_squared = self.position.distance_squared(point);
        let window = (1.0 - distance_squared / (self.kind.reach() * self.kind.reach())).max(0.0);
        self.colour * (self.kind.power() * window * window / (distance_squared + SIZE)) as f32
    }
}

pub(super) fn place(site: &SegmentSite, covers: &[Cover]) -> Vec<Lamp> {
    if site.segment.kind == Kind::Loop {
        // A loop has neon tubes of its own.
        return Vec::new();
    }
    let mut lamps = Vec::new();
    for side in Side::BOTH {
        let lamp = |kind: LampKind, s: f64, lateral: f64, height: f64| {
            let frame = site.segment.frame(s);
            Lamp {
                kind,
                colour: kind.colour(site.district),
                s,
                side,
                position: frame.point(lateral, height),
                foot: frame.point(lateral, 0.0),
            }
        };
        let wall = |s: f64| side.pick(site.segment.edges(s).walls);
        if site.segment.kind == Kind::Tunnel {
            for s in site.stations(ROOF_SPACING, ROOF_SPACING / 2.0) {
                let angle = side.pick([std::f64::consts::PI - ARCH_ANGLE, ARCH_ANGLE]);
                let on_arch = tunnel_arch(&site.segment.edges(s), angle);
                lamps.push(lamp(LampKind::Tunnel, s, on_arch.x, on_arch.y - 0.2));
            }
            continue;
        }
        for s in site
            .stations(ROOF_SPACING, 0.0)
            .filter(|s| covers.iter().any(|cover| cover.span.contains(s)))
        {
            let lateral = wall(s) - side.sign() * ARM_REACH;
            let below = site.segment.frame(s).point(lateral, 0.0);
            let roof = site
                .roads_at(below, -0.5)
                .map(|other| other.height - below.y)
                .filter(|rise| *rise > 4.0);
            if let Some(rise) = roof.min_by(f64::total_cmp) {
                lamps.push(lamp(LampKind::Soffit, s, lateral, rise - SLAB_DEPTH - 0.1));
            }
        }
        let (kind, spacing, reach, height) = match site.paving {
            Paving::Circuit => (LampKind::Flood, POLE_SPACING, 0.0, MAST_HEIGHT),
            Paving::Pass => (LampKind::Street, PASS_SPACING, ARM_REACH, POLE_HEIGHT),
            Paving::Country => (LampKind::Street, COUNTRY_SPACING, ARM_REACH, POLE_HEIGHT),
            _ => (LampKind::Street, 2.0 * Lamp::rhythm(site.district), ARM_REACH, POLE_HEIGHT),
        };
        let poles = site.stations(spacing, side.pick([spacing / 2.0, 0.0]));
        for s in poles.filter(|s| has_room_for_pole(site, *s, side, height)) {
            let mut pole = lamp(kind, s, wall(s) - side.sign() * reach, height);
            if kind == LampKind::Flood {
                // A mast stands upright, however the road is banked.
                pole.position = pole.foot + DVec3::Y * height;
            }
            lamps.push(pole);
        }
    }
    lamps
}

fn has_room_for_pole(site: &SegmentSite, s: f64, side: Side, height: f64) -> bool {
    let edges = site.segment.edges(s);
    let base = site
        .segment
        .frame(s)
        .point(side.pick(edges.walls) + side.sign() * BARRIER_WIDTH / 2.0, 0.0);
    let in_the_way =
        |other: road::Nearest| (2.0..height + SLAB_DEPTH + 2.0).contains(&(other.height - base.y));
    // A side road has poles only on its right, and none where it has gone underground.
    let wanted = site.role == Role::Main
        || (side == Side::Right && base.y > site.land.height(base.xz()) - 6.0);
    wanted
        && side.pick(edges.barriers) == 1.0
        && !site.roads_at(base, ARM_REACH + 2.0).any(in_the_way)
}
