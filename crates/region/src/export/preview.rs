//! A shaded map with the roads and places, for people to look at.

use std::io::{self, Write};

use ab_glyph::{Font, FontRef, ScaleFont};
use glam::{DVec2, DVec3, Vec2, Vec3Swizzles};
use land::SEA_LEVEL;
use png::{BitDepth, ColorType, Filter};
use road::{
    Kind, Segment,
    ease::{lerp, smooth_between},
};
use tiny_skia::{FillRule, Paint, PathBuilder, Pixmap, Stroke, StrokeDash, Transform};

use super::{
    images::write_png,
    raster::{Raster, flag::*},
};
use crate::{PlaceKind, Region};

type Colour = [u8; 3];
const INK: Colour = [34, 30, 28];
const PAPER: Colour = [255, 252, 242];
const TOUR: Colour = [255, 176, 46];

/// Returns the preview's side in pixels, if it must differ from the export's. A small image has no
/// room for names, and a large one is slow to open.
pub(super) fn own_size(size: u32) -> Option<usize> {
    (!(505..=2049).contains(&size)).then_some(size.clamp(505, 1513) as usize)
}

pub(super) fn write(file: &mut impl Write, region: &Region, raster: &Raster) -> io::Result<()> {
    let side = raster.lattice.side;
    let pixmap = Pixmap::new(side as u32, side as u32).ok_or(io::ErrorKind::OutOfMemory)?;
    let font =
        FontRef::try_from_slice(damascene_fonts_inter::INTER_VARIABLE).map_err(io::Error::other)?;
    let mut map = Map { pixmap, raster, pen: (side as f32 / 1009.0).max(0.7) };
    map.paint_land();
    map.draw_roads(region);
    for place in region.places() {
        let at = map.pixel(place.position);
        map.draw_marker(at, place.kind);
        map.draw_label(&font, at, &place.name);
    }
    write_png(file, side, (ColorType::Rgb, BitDepth::Eight), Filter::Paeth, |row, bytes| {
        let pixels = map.pixmap.data()[4 * side * row..].chunks_exact(4);
        bytes.chunks_exact_mut(3).zip(pixels).for_each(|(to, from)| to.copy_from_slice(&from[..3]));
    })
}

struct Map<'a> {
    pixmap: Pixmap,
    raster: &'a Raster,
    /// The width of the thinnest line, in pixels. It grows with the image.
    pen: f32,
}

impl Map<'_> {
    fn pixel(&self, at: DVec3) -> Vec2 {
        let lattice = self.raster.lattice;
        ((at.xz() - lattice.metres(0)) / lattice.cell + 0.5).as_vec2()
    }

    /// Paints the ground, lit from the north-west. Shadows are carried down the diagonal from row
    /// to row.
    fn paint_land(&mut self) {
        let (raster, side) = (self.raster, self.raster.lattice.side);
        let sun = DVec3::new(-0.55, 0.63, -0.55).normalize();
        let fall = 0.62 * raster.lattice.cell * std::f64::consts::SQRT_2;
        let mut shadow = vec![f64::MIN; side];
        for (row, pixels) in self.pixmap.data_mut().chunks_mut(4 * side).enumerate() {
            shadow.rotate_right(1);
            shadow[0] = f64::MIN;
            for (column, pixel) in pixels.chunks_mut(4).enumerate() {
                let (index, slope) = (row * side + column, raster.slope(column, row));
                let height = f64::from(raster.heights[index]);
                shadow[column] = (shadow[column] - fall).max(height);
                let sunlit = lerp(1.0, 0.35, smooth_between(0.0, 14.0, shadow[column] - height));
                let facing = match raster.texels[index].has(WATER) {
                    true => sun.y,
                    false => DVec3::new(-1.4 * slope.x, 1.0, -1.4 * slope.y).normalize().dot(sun),
                };
                let light = DVec3::new(0.47, 0.51, 0.58)
                    + DVec3::new(0.80, 0.74, 0.62) * facing.max(0.0) * sunlit;
                let lit = ground_colour(raster, index, slope) * light;
                pixel.copy_from_slice(&[lit.x as u8, lit.y as u8, lit.z as u8, 255]);
            }
        }
    }

    /// Draws every road's dark outline first and every filling after, so that roads join cleanly.
    fn draw_roads(&mut self, region: &Region) {
        let width = (region.config().roads.width_m / self.raster.lattice.cell) as f32;
        let width = width.max(2.2 * self.pen);
        for is_casing in [true, false] {
            for (id, link) in region.roads().iter().enumerate() {
                let colour = if region.tour().roads.contains(&id) { TOUR } else { PAPER };
                let structure = |it: &Segment| {
                    Some(it.kind).filter(|it| matches!(it, Kind::Bridge | Kind::Tunnel))
                };
                let mut path = PathBuilder::new();
                for (end, s) in link.ends.into_iter().zip([0.0, link.road.end()]) {
                    let ends = [region.places()[end].position, link.road.frame(s).position];
                    let [centre, mouth] = ends.map(|at| self.pixel(at));
                    path.move_to(centre.x, centre.y);
                    path.line_to(mouth.x, mouth.y);
                }
                let runs = link.road.segments().chunk_by(|a, b| structure(a) == structure(b));
                let mut paths = vec![(path, None)];
                paths.extend(runs.map(|run| (self.trace(run), structure(&run[0]))));
                for (path, structure) in paths {
                    match (structure, is_casing) {
                        (Some(Kind::Tunnel), true) => self.stroke(path, INK, 0.9 * width, false),
                        (Some(Kind::Tunnel), false) => self.stroke(path, colour, 0.7 * width, true),
                        (Some(_), true) => self.stroke(path, INK, width + 4.5 * self.pen, false),
                        (None, true) => {
                            self.stroke(path, [84, 70, 56], width + 1.5 * self.pen, false)
                        }
                        (_, false) => self.stroke(path, colour, width, false),
                    }
                }
            }
        }
    }

    fn trace(&self, run: &[Segment]) -> PathBuilder {
        let mut path = PathBuilder::new();
        let start = self.pixel(run[0].curve().start);
        path.move_to(start.x, start.y);
        for it in run.iter().map(Segment::curve) {
            let controls =
                [it.start + it.start_tangent / 3.0, it.end - it.end_tangent / 3.0, it.end];
            let [a, b, c] = controls.map(|at| self.pixel(at));
            path.cubic_to(a.x, a.y, b.x, b.y, c.x, c.y);
        }
        path
    }

    fn stroke(&mut self, path: PathBuilder, colour: Colour, width: f32, dashed: bool) {
        let dash = StrokeDash::new(vec![4.0 * self.pen; 2], 0.0).filter(|_| dashed);
        let stroke = Stroke { width, dash, ..Stroke::default() };
        if let Some(path) = path.finish() {
            self.pixmap.stroke_path(&path, &paint(colour), &stroke, Transform::identity(), None);
        }
    }

    fn draw_marker(&mut self, at: Vec2, kind: PlaceKind) {
        let colour = match kind {
            PlaceKind::Town => PAPER,
            PlaceKind::Dungeon => [214, 60, 52],
            PlaceKind::Exit => [70, 200, 120],
            PlaceKind::Portal => [170, 110, 240],
        };
        for (colour, radius) in [(INK, 6.5), (colour, 4.5)] {
            if let Some(disc) = PathBuilder::from_circle(at.x, at.y, radius * self.pen) {
                self.pixmap.fill_path(
                    &disc,
                    &paint(colour),
                    FillRule::Winding,
                    Transform::identity(),
                    None,
                );
            }
        }
    }

    /// Draws a name with a dark rim. It is centred above its marker, and kept inside the image.
    fn draw_label(&mut self, font: &FontRef, at: Vec2, name: &str) {
        let (font, side) = (font.as_scaled(16.0 * self.pen), self.pixmap.width() as i32);
        let width: f32 = name.chars().map(|letter| font.h_advance(font.glyph_id(letter))).sum();
        let mut x = (at.x - width / 2.0).min(side as f32 - width - 3.0).max(3.0);
        let y = (at.y - 11.0 * self.pen).max(font.ascent());
        let mut dots = Vec::new();
        for letter in name.chars() {
            let glyph = font.glyph_id(letter).with_scale_and_position(font.scale(), (x, y));
            x += font.h_advance(glyph.id);
            if let Some(outline) = font.outline_glyph(glyph) {
                let corner = outline.px_bounds().min;
                outline.draw(|x, y, cover| {
                    dots.push((corner.x as i32 + x as i32, corner.y as i32 + y as i32, cover))
                });
            }
        }
        let rim = (0..9).map(|i| (INK, i % 3 - 1, i / 3 - 1));
        for (colour, east, south) in rim.chain([(PAPER, 0, 0); 2]) {
            for (x, y, cover) in dots.iter().map(|&(x, y, cover)| (x + east, y + south, cover)) {
                if (0..side).contains(&x) && (0..side).contains(&y) {
                    let pixel = &mut self.pixmap.data_mut()[4 * (y * side + x) as usize..];
                    for (under, over) in pixel.iter_mut().zip(colour) {
                        *under = lerp((*under).into(), over.into(), cover.min(1.0).into()) as u8;
                    }
                }
            }
        }
    }
}

fn paint([red, green, blue]: Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

fn ground_colour(raster: &Raster, index: usize, slope: DVec2) -> DVec3 {
    let (texel, above_sea) = (raster.texels[index], f64::from(raster.heights[index]) - SEA_LEVEL);
    let rock = DVec3::new(150.0, 140.0, 128.0);
    if texel.has(WATER) {
        let depth = if texel.level < 0 { -above_sea } else { 3.5 };
        let deep = depth.max(0.0) / (depth.max(0.0) + 5.0);
        return DVec3::new(112.0, 178.0, 186.0).lerp(DVec3::new(14.0, 56.0, 104.0), deep);
    }
    if texel.has(SNOW) {
        return DVec3::new(214.0, 218.0, 224.0);
    }
    let open = if texel.has(BEACH) {
        DVec3::new(208.0, 196.0, 156.0)
    } else if texel.has(ROCK) {
        rock
    } else {
        DVec3::new(134.0, 162.0, 92.0)
            .lerp(DVec3::new(164.0, 154.0, 108.0), smooth_between(10.0, 150.0, above_sea))
    };
    let wooded = smooth_between(70.0, 255.0, texel.foliage.into());
    open.lerp(DVec3::new(62.0, 104.0, 62.0), wooded)
        .lerp(rock, smooth_between(0.6, 1.0, slope.length()))
}
