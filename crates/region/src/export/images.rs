//! The heightmap and the masks.

use std::io::{self, Write};

use png::{BitDepth, ColorType, Compression, Filter};

use super::raster::{Raster, Texel, flag::*};
use crate::terrain::LevelScale;

/// An 8-bit grey image.
pub(super) struct Mask {
    pub file: &'static str,
    /// The meaning of each value. The level mask's legend is empty here, because it depends on the
    /// region.
    pub legend: &'static [(u8, &'static str)],
    row: fn(&LevelScale, &[Texel], &mut [u8]),
}

/// Declares a mask by its value for one texel. It is a macro so that the expression is compiled
/// into the loop over a row.
macro_rules! mask {
    ($file:literal, $legend:expr, |$level_scale:pat_param, $texel:ident| $value:expr) => {
        Mask {
            file: $file,
            legend: &$legend,
            row: |$level_scale, texels, row| {
                row.iter_mut().zip(texels).for_each(|(value, &$texel)| *value = $value);
            },
        }
    };
}

#[rustfmt::skip]
pub(super) const MASKS: [Mask; 12] = [
    mask!("roads_mask.png", [(0, "no road"), (255, "road, crossing, bridge or tunnel")],
        |_, it| full(it.has(ROAD))),
    mask!("water_mask.png", [(0, "dry"), (255, "sea, river or lake")],
        |_, it| full(it.has(WATER))),
    mask!("cliffs_mask.png", [(0, "no cliff"), (255, "steeper than navigation.cliff_deg")],
        |_, it| full(it.has(CLIFF))),
    mask!("level_mask.png", [],
        |level_scale, it| level_value(level_scale, it.level)),
    mask!("navigation_walkable_mask.png", [(0, "not walkable"), (255, "playable, dry and gentle")],
        |_, it| full(walkable(it))),
    mask!("navigation_swimable_mask.png", [(0, "not swimmable"), (255, "playable water")],
        |_, it| full(swimmable(it))),
    mask!("navigation_flyable_mask.png",
        [(0, "not flyable"), (255, "inside the boundaries and off the visual-only peaks")],
        |_, it| full(flyable(it))),
    mask!("navigation_combined_mask.png", [(0, "none"), (150, "fly"), (200, "swim"), (255, "walk")],
        |_, it| first_of([(walkable(it), 255), (swimmable(it), 200), (flyable(it), 150)])),
    mask!("collision_map.png", [(0, "open"), (128, "solid on foot only"), (255, "solid to all")],
        |_, it| first_of([(!flyable(it), 255), (!walkable(it) && !swimmable(it), 128)])),
    mask!("boundary_mask.png", [(0, "none"), (85, "ocean"), (170, "interior"), (255, "edge")],
        |_, it| first_of([(it.has(EDGE), 255), (it.has(INTERIOR), 170), (it.has(OCEAN), 85)])),
    mask!("blocking_zones_mask.png", [(0, "free"), (255, "in a blocking zone")],
        |_, it| full(it.has(ZONE))),
    mask!("foliage_mask.png", [(0, "bare"), (255, "densest; the values between are linear")],
        |_, it| if it.has(CLIFF) { 0 } else { it.foliage }),
];

fn full(is_set: bool) -> u8 {
    255 * u8::from(is_set)
}

/// Returns the value of the first case that holds, or 0 if none does.
fn first_of<const N: usize>(cases: [(bool, u8); N]) -> u8 {
    cases.into_iter().rev().fold(0, |later, (holds, value)| if holds { value } else { later })
}

fn flyable(texel: Texel) -> bool {
    !texel.has(OUT_OF_BOUNDS | VISUAL_ONLY)
}

fn walkable(texel: Texel) -> bool {
    flyable(texel) & texel.has(PLAYABLE) & !texel.has(ZONE | WATER | STEEP)
}

fn swimmable(texel: Texel) -> bool {
    flyable(texel) & texel.has(PLAYABLE) & texel.has(WATER) & !texel.has(ZONE)
}

/// Returns a level's grey in the level mask. The greys are evenly spaced, from 0 for the deepest
/// level.
pub(super) fn level_value(level_scale: &LevelScale, level: i8) -> u8 {
    (level - level_scale.lowest) as u8 * (255 / (level_scale.peaks() - level_scale.lowest) as u8)
}

impl Mask {
    pub(super) fn write(&self, file: &mut impl Write, raster: &Raster) -> io::Result<()> {
        let side = raster.lattice.side;
        write_png(file, side, (ColorType::Grayscale, BitDepth::Eight), Filter::Up, |row, bytes| {
            (self.row)(&raster.level_scale, &raster.texels[row * side..][..side], bytes);
        })
    }
}

pub(super) fn heightmap_png(file: &mut impl Write, raster: &Raster) -> io::Result<()> {
    let format = (ColorType::Grayscale, BitDepth::Sixteen);
    write_png(file, raster.lattice.side, format, Filter::Paeth, |row, bytes| {
        height_row(raster, row, bytes, u16::to_be_bytes);
    })
}

pub(super) fn heightmap_r16(file: &mut impl Write, raster: &Raster) -> io::Result<()> {
    let mut bytes = vec![0; 2 * raster.lattice.side];
    (0..raster.lattice.side).try_for_each(|row| {
        height_row(raster, row, &mut bytes, u16::to_le_bytes);
        file.write_all(&bytes)
    })
}

fn height_row(raster: &Raster, row: usize, bytes: &mut [u8], order: impl Fn(u16) -> [u8; 2]) {
    let heights = &raster.heights[row * raster.lattice.side..];
    for (pair, &height) in bytes.as_chunks_mut().0.iter_mut().zip(heights) {
        *pair = order(raster.quantised(height));
    }
}

/// Writes a square image a row at a time, so that no second copy of it is ever in memory.
pub(super) fn write_png(
    file: &mut impl Write,
    side: usize,
    (colour, depth): (ColorType, BitDepth),
    filter: Filter,
    mut fill: impl FnMut(usize, &mut [u8]),
) -> io::Result<()> {
    let mut encoder = png::Encoder::new(file, side as u32, side as u32);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    encoder.set_compression(Compression::Fast);
    encoder.set_filter(filter);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(1 << 16)?;
    let mut bytes = vec![0; side * colour.samples() * depth as usize / 8];
    for row in 0..side {
        fill(row, &mut bytes);
        stream.write_all(&bytes)?;
    }
    stream.finish()?;
    Ok(writer.finish()?)
}
