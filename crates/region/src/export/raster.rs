//! A region that is sampled at every pixel. Each pixel takes eight bytes.

use glam::DVec2;

use super::workers::Workers;
use crate::{
    Biome, BoundaryKind, Region,
    boundary::Fence,
    geometry::{nearest, sides},
    grid::Lattice,
    terrain::LevelScale,
};

/// A worker takes this many rows as one job.
const BAND: usize = 16;

/// The bits of [`Texel::flags`].
pub(super) mod flag {
    pub(crate) const ROAD: u16 = 1;
    pub(crate) const WATER: u16 = 1 << 1;
    pub(crate) const PLAYABLE: u16 = 1 << 2;
    pub(crate) const VISUAL_ONLY: u16 = 1 << 3;
    /// The ground is too steep to walk on.
    pub(crate) const STEEP: u16 = 1 << 4;
    pub(crate) const CLIFF: u16 = 1 << 5;
    pub(crate) const OUT_OF_BOUNDS: u16 = 1 << 6;
    pub(crate) const ZONE: u16 = 1 << 7;
    /// This flag and the next two mark the line of a boundary of that kind.
    pub(crate) const EDGE: u16 = 1 << 8;
    pub(crate) const INTERIOR: u16 = 1 << 9;
    pub(crate) const OCEAN: u16 = 1 << 10;
    /// This flag and the next two only colour the preview.
    pub(crate) const BEACH: u16 = 1 << 11;
    pub(crate) const ROCK: u16 = 1 << 12;
    pub(crate) const SNOW: u16 = 1 << 13;
}

/// All that the masks need to know about one pixel.
#[derive(Clone, Copy, Default)]
pub(super) struct Texel {
    pub flags: u16,
    pub level: i8,
    pub foliage: u8,
}

impl Texel {
    /// Returns whether the texel has any of these flags.
    pub(super) fn has(self, flags: u16) -> bool {
        self.flags & flags != 0
    }
}

pub(super) struct Raster {
    pub lattice: Lattice,
    pub level_scale: LevelScale,
    pub heights: Vec<f32>,
    pub texels: Vec<Texel>,
    /// The least and the greatest height, in metres.
    pub range: [f64; 2],
}

impl Raster {
    /// Samples a region at `side` × `side` points. `share` is this step's part of the export's
    /// progress.
    pub(super) fn new(region: &Region, side: usize, workers: &Workers, share: f64) -> Raster {
        let config = region.config();
        let lattice = Lattice::new(config.extent_m, side);
        let (mut heights, mut texels) =
            (vec![0.0; side * side], vec![Texel::default(); side * side]);
        let bands = heights.chunks_mut(BAND * side).zip(texels.chunks_mut(BAND * side));
        let ranges = workers.run(bands.enumerate(), 0.92 * share, |(band, (heights, texels))| {
            let mut range = [f32::MAX, f32::MIN];
            let rows = heights.chunks_mut(side).zip(texels.chunks_mut(side));
            for (row, (heights, texels)) in (band * BAND..).zip(rows) {
                for (column, (height, texel)) in heights.iter_mut().zip(texels).enumerate() {
                    let place = DVec2::new(lattice.metres(column), lattice.metres(row));
                    (*height, *texel) = sample(region, place);
                    range = [range[0].min(*height), range[1].max(*height)];
                }
            }
            range
        });
        let least = ranges.iter().map(|range| range[0]).fold(f32::MAX, f32::min);
        let most = ranges.iter().map(|range| range[1]).fold(least + 1.0, f32::max);
        let range = [least.into(), most.into()];
        let mut raster = Raster {
            lattice,
            level_scale: LevelScale::new(config),
            heights,
            texels: Vec::new(),
            range,
        };

        let bounds = region.boundaries().iter().map(|it| (Fence::from(it), flag::OUT_OF_BOUNDS));
        let zones = region.zones().iter().map(|it| (Fence::from(it), flag::ZONE));
        let fences: Vec<(Fence, u16)> = bounds.chain(zones).collect();
        let [steep, cliff] = [config.navigation.walkable_deg, config.navigation.cliff_deg]
            .map(|degrees| libm::tan(degrees.to_radians()));
        workers.run(texels.chunks_mut(BAND * side).enumerate(), 0.08 * share, |(band, texels)| {
            for (row, texels) in (band * BAND..).zip(texels.chunks_mut(side)) {
                for (column, texel) in texels.iter_mut().enumerate() {
                    let slope = raster.slope(column, row).length_squared();
                    texel.flags |= u16::from(slope > steep * steep) * flag::STEEP;
                    texel.flags |= u16::from(slope > cliff * cliff) * flag::CLIFF;
                }
                for (fence, flag) in &fences {
                    for span in fence.spans(lattice, row) {
                        for texel in &mut texels[span] {
                            texel.flags |= flag;
                        }
                    }
                }
            }
        });
        raster.texels = texels;
        raster.draw_boundaries(region);
        raster
    }

    /// Returns the rise per metre to the east and to the south, measured between the neighbouring
    /// samples.
    pub(super) fn slope(&self, column: usize, row: usize) -> DVec2 {
        let side = self.lattice.side;
        let beside = |line: usize| (line.saturating_sub(1), (line + 1).min(side - 1));
        let ((west, east), (north, south)) = (beside(column), beside(row));
        let height = |column: usize, row: usize| f64::from(self.heights[row * side + column]);
        let rise = DVec2::new(
            height(east, row) - height(west, row),
            height(column, south) - height(column, north),
        );
        rise / (DVec2::new((east - west) as f64, (south - north) as f64) * self.lattice.cell)
    }

    /// Maps a height to 16 bits, with 0 for the lowest sample and 65535 for the highest.
    pub(super) fn quantised(&self, height: f32) -> u16 {
        let [least, most] = self.range;
        ((f64::from(height) - least) * (65535.0 / (most - least)) + 0.5) as u16
    }

    fn draw_boundaries(&mut self, region: &Region) {
        let lattice = self.lattice;
        // A line is wide enough to have no gaps in a coarse image. The extra millimetre stops
        // rounding errors from fraying a line whose side runs exactly through the samples.
        let reach = (region.config().boundaries.width_m / 2.0).max(0.75 * lattice.cell) + 0.001;
        for boundary in region.boundaries() {
            let flag = match boundary.kind {
                BoundaryKind::Edge => flag::EDGE,
                BoundaryKind::Interior => flag::INTERIOR,
                BoundaryKind::Ocean => flag::OCEAN,
            };
            for side in Fence::from(boundary).rings.iter().flat_map(|ring| sides(ring)) {
                // A side is drawn in short pieces, because the box round a long slanting side is
                // mostly empty.
                for piece in crate::geometry::resample(&side, 4.0 * reach).windows(2) {
                    let piece = [piece[0], piece[1]];
                    for i in lattice.around(piece, reach) {
                        self.texels[i].flags |=
                            flag * u16::from(nearest(piece, lattice.place(i)).1 < reach);
                    }
                }
            }
        }
    }
}

fn sample(region: &Region, place: DVec2) -> (f32, Texel) {
    let spot = region.spot(place);
    let cover = match spot.biome {
        Biome::Water => flag::WATER,
        Biome::Beach => flag::BEACH,
        Biome::Rock => flag::ROCK,
        Biome::Snow => flag::SNOW,
        Biome::Meadow | Biome::Forest | Biome::Heath => 0,
    };
    let flags = cover
        | (u16::from(spot.road.is_some()) * flag::ROAD)
        | (u16::from(spot.playable) * flag::PLAYABLE)
        | (u16::from(spot.visual_only) * flag::VISUAL_ONLY);
    let foliage = (spot.foliage * 255.0 + 0.5) as u8;
    (spot.height as f32, Texel { flags, level: spot.level, foliage })
}
