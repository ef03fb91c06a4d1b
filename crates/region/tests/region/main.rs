//! Properties of regions on many seeds, with default and with random settings.

mod bad_input;
mod by_hand;
mod files;
mod land;
mod roads;
mod tour;

use std::{fs::File, io::BufReader, path::Path, sync::LazyLock};

use glam::DVec2;
use nightlane_region::{Config, Region};
use road::Road;

/// Returns how many seeds are tested. Set `REGION_SEEDS=500` for a longer run.
fn seed_count() -> u64 {
    std::env::var("REGION_SEEDS").map_or(20, |count| count.parse().unwrap())
}

/// Regions with the default settings.
static DEFAULTS: LazyLock<Vec<Region>> =
    LazyLock::new(|| (0..seed_count()).map(|seed| region(&Config::new(seed, ""))).collect());

/// Regions whose settings are drawn at random.
static VARIED: LazyLock<Vec<Region>> =
    LazyLock::new(|| (0..seed_count() / 2).map(|seed| region(&varied(seed))).collect());

fn varied(seed: u64) -> Config {
    let mut dice = ::land::Seed::from_text("settings").at(seed as i64).dice();
    let mut config = Config::new(10_000 + seed, "");
    config.extent_m = dice.between(2000.0, 5000.0);
    config.levels.cell_m = dice.between(14.0, 40.0);
    config.levels.plateaus = dice.pick(&[1, 2, 4, 5]);
    config.levels.step_m = dice.between(8.0, 36.0);
    config.levels.sea_share = dice.pick(&[0.0, 0.1, 0.3, 0.45]);
    config.levels.cliff_share = dice.between(0.0, 1.0);
    config.roads.width_m = dice.between(4.0, 20.0);
    config.roads.grade = dice.between(0.05, 0.16);
    config.roads.verge_m = dice.between(2.0, 12.0);
    config.noise.erosion = dice.pick(&[0.0, 1.0, 2.0]);
    config.noise.turbulence_m = dice.pick(&[0.0, 200.0]);
    config.mountains.height_m = dice.between(0.0, 700.0);
    config
}

fn region(config: &Config) -> Region {
    Region::new(config).unwrap_or_else(|error| panic!("seed {}: {error}", config.seed))
}

/// Returns each region with its seed.
fn regions() -> impl Iterator<Item = (u64, &'static Region)> {
    DEFAULTS.iter().chain(&*VARIED).map(|region| (region.config().seed, region))
}

fn stations(road: &Road, stride: f64) -> impl Iterator<Item = f64> + use<> {
    let (length, count) = (road.end(), (road.end() / stride).ceil());
    (0..=count as u32).map(move |i| length * f64::from(i) / count)
}

/// Returns positions that are spread evenly over the map.
fn lattice(config: &Config, side: usize) -> impl Iterator<Item = DVec2> + use<> {
    let extent = config.extent_m;
    let metres = move |line: usize| line as f64 * (extent / (side - 1) as f64) - extent / 2.0;
    (0..side * side).map(move |i| DVec2::new(metres(i % side), metres(i / side)))
}

/// Returns the bytes of a PNG's pixels.
fn pixels(dir: &Path, name: &str) -> Vec<u8> {
    let file = BufReader::new(File::open(dir.join(name)).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut bytes).unwrap();
    bytes
}
