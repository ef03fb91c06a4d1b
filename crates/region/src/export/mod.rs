//! Writes a region as files for other engines.

mod folder;
mod images;
mod metadata;
mod preview;
mod raster;
mod workers;

use std::{io::Write, num::NonZero, path::Path};

use crate::{Config, Error, Region};
use folder::Folder;
use images::MASKS;
use raster::Raster;
use workers::Workers;

/// Sampling the land takes about this share of an export's time.
const SAMPLING_SHARE: f64 = 0.75;
/// Writing the files takes about this share. The last 1% is reported once they are in place.
const WRITING_SHARE: f64 = 0.24;

/// The names of all the files that an export writes.
pub const FILES: [&str; 17] = [
    "metadata.json",
    "boundaries.json",
    "heightmap.png",
    "heightmap.r16",
    "preview.png",
    "roads_mask.png",
    "water_mask.png",
    "cliffs_mask.png",
    "level_mask.png",
    "navigation_walkable_mask.png",
    "navigation_swimable_mask.png",
    "navigation_flyable_mask.png",
    "navigation_combined_mask.png",
    "collision_map.png",
    "boundary_mask.png",
    "blocking_zones_mask.png",
    "foliage_mask.png",
];

/// Makes a region and writes its [`FILES`] into a folder, using every core. An earlier export in
/// that folder is replaced only when all the new files are complete.
///
/// `progress` is given the share of the work that is done, which rises to 1. It is called from one
/// thread at a time.
pub fn export(
    config: &Config,
    dir: &Path,
    progress: impl FnMut(f64) + Send,
) -> Result<Region, Error> {
    export_on(
        std::thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN),
        config,
        dir,
        progress,
    )
}

/// Does the same as [`export()`] on a given number of threads. The files are the same for any
/// number, and with one, no thread is started.
pub fn export_on(
    threads: NonZero<usize>,
    config: &Config,
    dir: &Path,
    mut progress: impl FnMut(f64) + Send,
) -> Result<Region, Error> {
    let region = Region::new(config)?;
    let folder = Folder::open(dir)?;
    let workers = Workers::new(threads, &mut progress);
    let raster = Raster::new(&region, config.size as usize, &workers, SAMPLING_SHARE);
    let own_raster =
        preview::own_size(config.size).map(|side| Raster::new(&region, side, &workers, 0.0));

    // The slowest files come first, so that the threads finish together.
    let mut names = FILES;
    names.sort_by_key(|name| !["heightmap.png", "preview.png", "foliage_mask.png"].contains(name));
    let written = workers.run(names.into_iter(), WRITING_SHARE, |name| {
        folder.write(name, |file| match name {
            "metadata.json" => file.write_all(&metadata::metadata(&region, &raster)?),
            "boundaries.json" => file.write_all(&metadata::boundaries(&region)?),
            "heightmap.png" => images::heightmap_png(file, &raster),
            "heightmap.r16" => images::heightmap_r16(file, &raster),
            "preview.png" => preview::write(file, &region, own_raster.as_ref().unwrap_or(&raster)),
            _ => (MASKS.iter().filter(|mask| mask.file == name))
                .try_for_each(|mask| mask.write(file, &raster)),
        })
    });
    written.into_iter().collect::<Result<(), Error>>()?;
    folder.commit()?;
    progress(1.0);
    Ok(region)
}
