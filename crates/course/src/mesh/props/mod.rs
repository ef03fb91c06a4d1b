//! Props are the scenery that stands on the land. The world is a grid of plots, and each plot gets
//! a random prop of its district. Tall props are landmarks, which are built in large tiles and seen
//! from far away.

mod city;
mod country;
mod harbour;
mod shapes;

use glam::{DVec2, DVec3, I64Vec2, Vec3Swizzles};
use land::{Dice, SEA_LEVEL};
use region::{Biome, PlaceKind, Region};
use road::Mesh;

use super::{
    Glow, Tile,
    terrain::{built_up, drawn_height},
};
use crate::{Course, District, Ground, district::Prop};

/// The length of a plot's side, in metres.
const PLOT: f64 = 64.0;
/// A building is at least this many metres from any pavement, which leaves room for billboards.
const SETBACK: f64 = 20.0;
/// A road that is more than this many metres away has no effect on a prop.
const OPEN_COUNTRY: f64 = 260.0;

/// The plot that a prop is being built on, and the model that it is added to.
struct PropSite<'a> {
    mesh: &'a mut Mesh,
    glows: &'a mut Vec<Glow>,
    ground: &'a Ground,
    region: Option<&'a Region>,
    dice: Dice,
    /// The plot's centre, on the ground.
    at: DVec3,
    /// The distance from that centre to the nearest pavement, in metres.
    room: f64,
}

impl Prop {
    fn is_landmark(self) -> bool {
        use Prop::*;
        matches!(
            self,
            Skyscraper | Spire | Wheel | Crane | Ship | Chimneys | Butte | Mast | Turbine
        )
    }

    /// Returns the radius of clear ground that the prop needs, in metres. It is `None` for props
    /// that are scattered one by one.
    fn footprint(self) -> Option<f64> {
        match self {
            Prop::Pines | Prop::Trees | Prop::Rocks => None,
            Prop::Floodlight | Prop::Mast => Some(4.0),
            Prop::Tower => Some(12.0),
            Prop::Ship | Prop::Wheel => Some(100.0),
            Prop::Crane | Prop::Turbine | Prop::Butte => Some(62.0),
            _ => Some(36.0),
        }
    }
}

pub(super) fn build(course: &Course, tile: Tile, landmarks: bool, glows: &mut Vec<Glow>) -> Mesh {
    let mut mesh = Mesh::near(tile.corner());
    let ground = course.ground(tile.centre(), tile.size() + 2.0 * OPEN_COUNTRY);
    let (plots, first) = ((tile.size() / PLOT) as i64, (tile.corner().xz() / PLOT).as_i64vec2());
    for plot in (0..plots * plots).map(|i| first + I64Vec2::new(i % plots, i / plots)) {
        let centre = (plot.as_dvec2() + 0.5) * PLOT;
        let seed = course.seed().of("plot").at(plot.x).at(plot.y);
        let mut draw = seed.at(0).unit();
        let country = ground.land.countries(centre).find(|(_, share)| {
            draw -= share;
            draw < 0.0
        });
        let Some(district) = country.map(|(country, _)| District::ALL[country].character()) else {
            continue;
        };
        let under_wires =
            course.region().is_none() && district.power_lines && country::is_on_power_line(plot);
        let prop = if let Some(region) = course.region() {
            in_a_region(region, centre, seed.at(1).unit())
        } else if ground.land.on_ridge(centre) > 0.08 {
            Some(district.on_ridges)
        } else {
            let mut draw = seed.at(1).unit();
            let mut choices = district.landmarks.iter().chain(&district.props);
            let in_town =
                built_up(course, centre, district.ground.town.into()) > 0.5 && district.power_lines;
            let drawn = choices.find(|(_, chance)| {
                draw -= chance;
                draw < 0.0
            });
            if in_town { Some(Prop::Houses) } else { drawn.map(|(prop, _)| *prop) }
        };
        let prop = prop.filter(|prop| prop.is_landmark() == landmarks && !under_wires);
        if prop.is_none() && !(under_wires && landmarks) {
            continue;
        }

        let at = DVec3::new(centre.x, 0.0, centre.y);
        let room = ground
            .roads_within(at, OPEN_COUNTRY)
            .map(|(_, near)| near.outside)
            .fold(OPEN_COUNTRY, f64::min);
        let mut site = PropSite {
            mesh: &mut mesh,
            glows,
            ground: &ground,
            region: course.region(),
            dice: seed.dice(),
            at: at.with_y(ground.height(at)),
            room,
        };
        match prop {
            Some(prop) => site.build(prop),
            None => country::power_line(&mut site, plot),
        }
    }
    if landmarks {
        let within = |at: DVec3| Tile::holding(tile.level, at.xz()) == tile;
        for piece in &ground.pieces {
            if let Some(s) = piece.pylon.filter(|s| within(piece.segment.frame(*s).position)) {
                harbour::bridge_pylon(course, piece, s, &mut mesh, glows);
            }
        }
    }
    mesh
}

/// Chooses the prop for a plot in a region. A town has houses, any other place has a few tall
/// props, and elsewhere the trees follow the foliage density.
fn in_a_region(region: &Region, place: DVec2, draw: f64) -> Option<Prop> {
    /// Trees that are more than this many metres above the sea are pines.
    const PINE_LINE: f64 = 45.0;
    let spot = region.spot(place);
    let near = region.places().iter().find(|near| near.position.xz().distance(place) < 260.0);
    let built =
        near.filter(|_| spot.water.is_none() && spot.biome != Biome::Rock).and_then(|near| {
            match near.kind {
                PlaceKind::Town => (draw < 0.7).then_some(Prop::Houses),
                PlaceKind::Dungeon => (draw < 0.025).then_some(Prop::Chimneys),
                PlaceKind::Exit => (draw < 0.1).then_some(Prop::Floodlight),
                PlaceKind::Portal => (draw < 0.035).then_some(Prop::Mast),
            }
        });
    let trees = if spot.height > SEA_LEVEL + PINE_LINE { Prop::Pines } else { Prop::Trees };
    built.or((draw < 1.6 * spot.foliage + 0.15 && spot.water.is_none()).then_some(trees))
}

impl PropSite<'_> {
    fn build(&mut self, prop: Prop) {
        let afloat = self.at.y < SEA_LEVEL + 1.0;
        if prop
            .footprint()
            .is_some_and(|radius| self.room < radius + SETBACK || afloat != (prop == Prop::Ship))
        {
            return;
        }
        match prop {
            Prop::Tower => city::tower(self, false),
            Prop::Skyscraper => city::tower(self, true),
            Prop::Spire => city::spire(self),
            Prop::Wheel => city::wheel(self),
            Prop::Warehouse => harbour::warehouse(self),
            Prop::Containers => harbour::containers(self),
            Prop::Tanks => harbour::tanks(self),
            Prop::Floodlight => harbour::floodlight(self),
            Prop::Crane => harbour::crane(self),
            Prop::Ship => harbour::ship(self),
            Prop::Chimneys => harbour::chimneys(self),
            Prop::Pines => self.repeat(11, country::pine),
            Prop::Trees => self.repeat(6, country::tree),
            Prop::Rocks => self.repeat(4, country::rock_or_cactus),
            Prop::Butte => country::butte(self),
            Prop::Mast => country::mast(self),
            Prop::Houses => country::houses(self),
            Prop::Turbine => country::turbine(self),
        }
    }

    fn repeat(&mut self, count: usize, build: impl Fn(&mut Self)) {
        for _ in 0..count {
            build(self);
        }
    }

    /// Returns a height that is under the ground all round a building whose half-size is `half`.
    /// Walls that went deeper would be shaded and then hidden.
    fn footing(&self, half: DVec2) -> f64 {
        let around = (0..9).map(|i| DVec2::new(f64::from(i % 3 - 1), f64::from(i / 3 - 1)) * half);
        let heights = around.map(|at| self.ground.height(self.at + DVec3::new(at.x, 0.0, at.y)));
        let lowest = heights.fold(self.at.y, f64::min);
        // Distant ground is drawn coarsely, and its error grows with its slope.
        2.0 * lowest - self.at.y - 3.0
    }

    /// Draws a spot on the plot for something of this radius. It returns `None` if the spot is wet,
    /// on a cliff or near an open road. A spot may be over a tunnel, but not near its roof.
    fn scatter(&mut self, radius: f64) -> Option<DVec3> {
        let spot =
            self.at + DVec3::new(self.dice.within(PLOT / 2.0), 0.0, self.dice.within(PLOT / 2.0));
        let (height, slope) = drawn_height(self.ground, spot);
        let spot = spot.with_y(height);
        let in_the_way = |(piece, near): (&crate::Piece, road::Nearest)| {
            near.outside < radius + 3.0 + piece.frontage()
                && (piece.segment.kind != road::Kind::Tunnel || spot.y < near.height + 14.0)
        };
        let blocked =
            self.room < PLOT && self.ground.roads_within(spot, radius + SETBACK).any(in_the_way);
        let barren = self.region.is_some_and(|region| region.spot(spot.xz()).foliage < 0.01);
        (!blocked && !barren && slope < 1.0 && spot.y > SEA_LEVEL + 0.5).then_some(spot)
    }
}
