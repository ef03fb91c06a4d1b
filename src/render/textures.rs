//! The game has two textures, noise and letters, and makes both at launch.

use bevy::{
    asset::RenderAssetUsages,
    image::{ImageAddressMode, ImageFilterMode, ImageSampler, ImageSamplerDescriptor},
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};
use land::Seed;
use road::ease::{lerp, smooth};

use crate::lettering::Lettering;

const NOISE_SIDE: usize = 256;
const ATLAS_SIDE: usize = 1024;
const CELL: usize = 96;
const CELLS_ACROSS: usize = ATLAS_SIDE / CELL;
/// A line of text in the atlas is this many pixels high.
const LINE: f32 = 76.0;
/// A letter's baseline starts at this pixel of its cell.
const PEN: Vec2 = Vec2::new(12.0, 70.0);
const ALPHABET: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789↖↗←↑→+×";

/// Makes noise that tiles. Its four channels are puddles, ripples, grit and cloud.
pub fn noise() -> Image {
    // Each octave has this many cells across and down.
    let channels: [&[UVec2]; 4] = [
        &[uvec2(4, 5), uvec2(10, 12), uvec2(24, 32)],
        &[uvec2(28, 96), uvec2(80, 256)],
        &[uvec2(96, 24), uvec2(256, 96)],
        &[uvec2(4, 4), uvec2(8, 8), uvec2(18, 18), uvec2(40, 40)],
    ];
    let texel = |i: usize| {
        channels.map(|octaves| {
            let weights = (0..octaves.len()).map(|octave| 0.6_f64.powi(octave as i32));
            let sum: f64 = octaves
                .iter()
                .zip(weights.clone())
                .map(|(cells, weight)| weight * tiling(*cells, i))
                .sum();
            (255.0 * sum / weights.sum::<f64>()) as u8
        })
    };
    let texels = (0..NOISE_SIDE * NOISE_SIDE).flat_map(texel).collect();
    with_mipmaps(texels, NOISE_SIDE, TextureFormat::Rgba8Unorm)
}

/// Returns one octave of value noise at a texel, from 0 to 1.
fn tiling(cells: UVec2, texel: usize) -> f64 {
    let along = |at: usize, count: usize| {
        let place = (at * count) as f64 / NOISE_SIDE as f64;
        ([place as usize, (place as usize + 1) % count], smooth(place.fract()))
    };
    let (xs, across) = along(texel % NOISE_SIDE, cells.x as usize);
    let (ys, down) = along(texel / NOISE_SIDE, cells.y as usize);
    let seed = Seed::from_text("noise").at(cells.x.into());
    let row = |y: usize| xs.map(|x| seed.at((y * NOISE_SIDE + x) as i64).unit());
    let [top, bottom] = ys.map(row).map(|[left, right]| lerp(left, right, across));
    lerp(top, bottom, down)
}

fn sign_lettering() -> Lettering {
    Lettering::new(LINE, 700.0)
}

/// Makes the atlas of letters for signs, with one letter in each cell.
pub fn letters() -> Image {
    let (mut texels, lettering) = (vec![0; ATLAS_SIDE * ATLAS_SIDE], sign_lettering());
    for (index, letter) in ALPHABET.chars().enumerate() {
        lettering.draw(&letter.to_string(), cell(index) + PEN, |x, y, cover| {
            texels[y as usize * ATLAS_SIDE + x as usize] = (255.0 * cover) as u8;
        });
    }
    with_mipmaps(texels, ATLAS_SIDE, TextureFormat::R8Unorm)
}

fn cell(index: usize) -> Vec2 {
    Vec2::new((index % CELLS_ACROSS) as f32, (index / CELLS_ACROSS) as f32) * CELL as f32
}

/// A line is measured in its own height. It is centred on the origin, and y points up.
pub struct TextLine {
    pub letters: Vec<PlacedLetter>,
    pub width: f32,
}

pub struct PlacedLetter {
    pub in_line: Rect,
    /// These are texture coordinates, from 0 to 1.
    pub in_atlas: Rect,
}

/// Lays out one line of text. A letter that the atlas lacks leaves a gap.
pub fn lay_out(text: &str) -> TextLine {
    /// The middle of a capital letter is this far above the baseline.
    const MIDDLE: f32 = 0.3;
    let lettering = sign_lettering();
    let width = lettering.width(text) / LINE;
    let mut pen = -width / 2.0;
    let mut letters = Vec::new();
    for letter in text.chars() {
        if let Some(index) = ALPHABET.chars().position(|known| known == letter) {
            let top_left = Vec2::new(pen - PEN.x / LINE, PEN.y / LINE - MIDDLE);
            let in_line =
                Rect::from_corners(top_left, top_left + Vec2::new(1.0, -1.0) * CELL as f32 / LINE);
            let [min, max] =
                [cell(index), cell(index) + CELL as f32].map(|corner| corner / ATLAS_SIDE as f32);
            letters.push(PlacedLetter { in_line, in_atlas: Rect { min, max } });
        }
        pen += lettering.width(&letter.to_string()) / LINE;
    }
    TextLine { letters, width }
}

/// Makes a square image with all its mipmaps, so that it does not sparkle in the distance.
fn with_mipmaps(mut texels: Vec<u8>, side: usize, format: TextureFormat) -> Image {
    let channels = texels.len() / (side * side);
    let (mut level, mut width) = (0, side);
    while width > 1 {
        let (next, row) = (texels.len(), width * channels);
        for (y, x) in (0..width / 2).flat_map(|y| (0..row / 2).map(move |x| (y, x))) {
            let first = level + 2 * y * row + 2 * x - x % channels;
            let sum: u16 = [0, channels, row, row + channels]
                .map(|offset| u16::from(texels[first + offset]))
                .iter()
                .sum();
            texels.push(((sum + 2) / 4) as u8);
        }
        (level, width) = (next, width / 2);
    }
    let size = Extent3d { width: side as u32, height: side as u32, depth_or_array_layers: 1 };
    let mut image =
        Image::new_uninit(size, TextureDimension::D2, format, RenderAssetUsages::RENDER_WORLD);
    image.data = Some(texels);
    image.texture_descriptor.mip_level_count = side.ilog2() + 1;
    let mut sampler = ImageSamplerDescriptor {
        mipmap_filter: ImageFilterMode::Nearest,
        ..ImageSamplerDescriptor::linear()
    };
    sampler.set_address_mode(ImageAddressMode::Repeat);
    image.sampler = ImageSampler::Descriptor(sampler);
    image
}
