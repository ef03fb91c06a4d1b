//! A whole region, and what can be asked about any position in it.

use std::sync::OnceLock;

use content::steps::{finish, pause};
use glam::{DVec2, Vec3Swizzles};
use land::Seed;
use road::{Kind, ease::smooth_between};

use crate::{
    Biome, Boundary, Config, Crossing, Error, Link, Place, Tour, Zone, biome,
    boundary::{self, Fence},
    earthworks::Earthworks,
    places,
    playable::Playable,
    roads::{Network, RouteGrid, unreachable},
    terrain::Terrain,
};

/// Up to this many sets of places are tried, to find one that gives a tour of the wanted length.
const ATTEMPTS: i64 = 6;
/// A generated zone is at least this many metres from a road.
const ZONE_ROOM: f64 = 85.0;

/// A bounded land with its places, its roads and one tour through them.
#[derive(Clone, Debug)]
pub struct Region {
    config: Config,
    terrain: Terrain,
    network: Network,
    tour: Tour,
    earthworks: Earthworks,
    boundaries: Vec<Boundary>,
    /// This and `zones` are made when they are first needed, so that `Region::new` returns sooner.
    playable: OnceLock<Playable>,
    zones: OnceLock<Vec<Zone>>,
    biome_seed: Seed,
}

/// All that is known about one position on the map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    /// The height of the ground, or of the bed under water, in metres.
    pub height: f64,
    /// The height of the water's surface in metres, if the sea, a river or a lake covers the
    /// ground.
    pub water: Option<f64>,
    /// The level of the land. It is 0 on the lowland, and negative under the sea.
    pub level: i8,
    /// What covers the ground.
    pub biome: Biome,
    /// The density of plants, from 0 to 1. It is 0 on roads and their verges.
    pub foliage: f64,
    /// The id and kind of the road that is on, over or under the ground. A crossing gives the id
    /// of its first arm.
    pub road: Option<(usize, Kind)>,
    /// Whether that road is on a ramp between levels here.
    pub ramp: bool,
    /// Whether the spot can be reached from a road. Boundaries, and zones that are given by hand,
    /// count only to within a grid cell or two.
    pub playable: bool,
    /// Whether the spot is on a peak, which is only scenery.
    pub visual_only: bool,
}

impl Region {
    /// Checks the settings and generates their region. It fails if a setting is out of range, if no
    /// road can reach a place that is given by hand, or if no two places can be joined.
    pub fn new(config: &Config) -> Result<Region, Error> {
        finish(Region::in_steps(config))
    }

    /// Does the work of [`Region::new`] in [steps](content::steps).
    pub async fn in_steps(config: &Config) -> Result<Region, Error> {
        config.check()?;
        let config = config.rounded();
        let terrain = Terrain::new(&config).await;
        pause().await;
        let boundaries = boundary::boundaries(&config, &terrain);
        let fences = fences(&config, &boundaries);
        check_sites(&config, &terrain, &fences)?;
        pause().await;
        let route_grid = RouteGrid::new(&config, &terrain, &fences).await;
        let (network, tour) = plan(&config, &terrain, &route_grid).await?;
        pause().await;
        let earthworks = Earthworks::new(&config, &network);
        let (playable, zones) = (OnceLock::new(), OnceLock::new());
        let biome_seed = config.seed_of("biomes");
        Ok(Region {
            config,
            terrain,
            network,
            tour,
            earthworks,
            playable,
            boundaries,
            zones,
            biome_seed,
        })
    }

    /// Finds the playable ground in [steps](content::steps). Otherwise an early call of
    /// [`Region::spot`] finds it all at once.
    pub async fn prepare_spots(&self) {
        if self.playable.get().is_none() {
            let playable = self.find_playable().await;
            self.playable.get_or_init(|| playable);
        }
    }

    /// Returns the settings, with every number rounded to six decimals.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Returns the ground's height in metres, after it is fitted to the roads. Beyond the map, the
    /// land goes on as its own mirror image, with no roads.
    pub fn height(&self, place: DVec2) -> f64 {
        let natural = self.terrain.at(self.mirrored(place)).height;
        self.earthworks.shape(&self.config, &self.network, place, natural).height
    }

    /// Returns all that is known about a position. It is slower than [`Region::height`], and an
    /// early call also has to find the playable ground.
    pub fn spot(&self, place: DVec2) -> Spot {
        let (config, level_scale, on_map) =
            (&self.config, &self.terrain.level_scale, self.mirrored(place));
        let land = self.terrain.at(on_map);
        let shaped = self.earthworks.shape(config, &self.network, place, land.height);
        let water = Some(land.water_line()).filter(|&line| line > shaped.height);
        let level = level_scale.level(land.elevation);
        let (biome, foliage) = match water {
            Some(_) => (Biome::Water, 0.0),
            None => {
                let altitude = land.elevation / f64::from(level_scale.background);
                biome::cover(config, self.biome_seed, place, &land, altitude)
            }
        };
        let verge = config.roads.verge_m;
        // The hill over a tunnel is not road, but the ground at its portal is.
        let on_road =
            shaped.paved.is_some_and(|paved| paved.kind != Kind::Tunnel || shaped.from_road < 0.0);
        let reached =
            || place == on_map && level < level_scale.background && self.playable().contains(place);
        Spot {
            height: shaped.height,
            water,
            level,
            biome,
            foliage: foliage * smooth_between(verge, verge + 6.0, shaped.from_road),
            road: shaped.paved.map(|paved| (paved.road, paved.kind)),
            ramp: shaped.paved.is_some_and(|paved| paved.ramp),
            playable: on_road || reached(),
            visual_only: level == level_scale.peaks(),
        }
    }

    /// Returns the places. Those that are given by hand come first.
    pub fn places(&self) -> &[Place] {
        &self.network.places
    }

    /// Returns the roads. A road's id is its index here.
    pub fn roads(&self) -> &[Link] {
        &self.network.links
    }

    /// Returns one crossing for each place, in the same order as [`Region::places`].
    pub fn crossings(&self) -> &[Crossing] {
        &self.network.crossings
    }

    /// Returns the drive through the region that the game uses.
    pub fn tour(&self) -> &Tour {
        &self.tour
    }

    /// Returns the roads that the tour does not use.
    pub fn side_roads(&self) -> impl Iterator<Item = &Link> {
        let roads = self.network.links.iter().enumerate();
        roads.filter(|(id, _)| !self.tour.roads.contains(id)).map(|(_, link)| link)
    }

    /// Returns the generated boundaries, followed by those that are given by hand.
    pub fn boundaries(&self) -> &[Boundary] {
        &self.boundaries
    }

    /// Returns the generated blocking zones, followed by those that are given by hand.
    pub fn zones(&self) -> &[Zone] {
        self.zones.get_or_init(|| {
            let fences = fences(&self.config, &self.boundaries);
            let segments = || self.roads().iter().flat_map(|link| link.road.segments());
            boundary::zones(&self.config, |place| {
                self.playable().contains(place)
                    && !self.terrain.at(place).is_wet()
                    && segments().all(|it| it.curve().start.xz().distance(place) > ZONE_ROOM)
                    && !fences.iter().any(|fence| fence.shuts(place))
            })
        })
    }

    fn playable(&self) -> &Playable {
        self.playable.get_or_init(|| finish(self.find_playable()))
    }

    async fn find_playable(&self) -> Playable {
        let fences = fences(&self.config, &self.boundaries);
        Playable::new(&self.config, &self.terrain, &self.network, &fences).await
    }

    fn mirrored(&self, place: DVec2) -> DVec2 {
        let half = self.config.half();
        let fold = |x: f64| ((x - half).rem_euclid(4.0 * half) - 2.0 * half).abs() - half;
        place.map(|x| if x.abs() <= half { x } else { fold(x) })
    }
}

/// Returns all the areas that roads must keep out of.
fn fences(config: &Config, boundaries: &[Boundary]) -> Vec<Fence> {
    let zones = config.zones.by_hand.iter().map(Fence::from);
    boundaries.iter().map(Fence::from).chain(zones).collect()
}

/// Refuses a place that is given by hand where no route search could succeed, and says why.
fn check_sites(config: &Config, terrain: &Terrain, fences: &[Fence]) -> Result<(), Error> {
    for (index, site) in config.places.by_hand.iter().enumerate() {
        let land = terrain.at(site.at);
        let why = if land.is_wet() {
            "it is under water"
        } else if terrain.level_scale.level(land.elevation) == terrain.level_scale.peaks() {
            "it is on a visual-only peak"
        } else if fences.iter().any(|fence| fence.shuts(site.at)) {
            "a boundary or a blocking zone shuts it out"
        } else {
            continue;
        };
        return Err(unreachable(config, index, why));
    }
    Ok(())
}

/// Returns the first network whose tour has the wanted length. If none has, it returns the one with
/// the most places.
async fn plan(
    config: &Config,
    terrain: &Terrain,
    route_grid: &RouteGrid,
) -> Result<(Network, Tour), Error> {
    let attempt = |number: i64| async move {
        pause().await;
        let places = places::choose(config, route_grid, config.seed_of("places").at(number).dice());
        pause().await;
        let network = Network::new(config, terrain, route_grid, &places).await?;
        pause().await;
        let tour = Tour::new(config, &network);
        Ok((network, tour))
    };
    let fits = |plan: &Result<(Network, Tour), Error>| {
        plan.as_ref().is_ok_and(|(_, tour)| tour.fits(config))
    };
    let merit = |plan: &Result<(Network, Tour), Error>| {
        (fits(plan), plan.as_ref().map_or(0, |(network, _)| network.places.len()))
    };
    let mut best = attempt(0).await;
    for number in 1..ATTEMPTS {
        if fits(&best) {
            break;
        }
        let next = attempt(number).await;
        if merit(&next) > merit(&best) {
            best = next;
        }
    }
    best
}
