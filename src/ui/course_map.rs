//! A bounded course seen from above, with north up, as a square picture.

use bevy::{
    asset::RenderAssetUsages,
    math::{DVec2, DVec3},
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};
use course::Course;
use region::PlaceKind;
use road::{Kind, Road, Segment};
use tiny_skia::{LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke};

use super::theme::{AMBER, BRIGHT, CYAN, PANEL};

/// The picture is so many pixels each way, and the road so many wide.
const SIDE: u32 = 512;
const LINE: f32 = 10.0;
/// The share of the side that the road takes up.
const FILLED: f64 = 0.9;
const TUNNEL: Color = Color::srgb(0.5, 0.45, 0.62);

/// It says where in the picture each place in the world falls.
#[derive(Clone, Copy, Default)]
pub struct CourseMap {
    centre: DVec2,
    metres: f64,
}

impl CourseMap {
    pub fn of(road: &Road) -> CourseMap {
        let places = road.segments().iter().flat_map(points).map(|point| point.xz());
        let (least, most) = places
            .fold((DVec2::MAX, DVec2::MIN), |(least, most), at| (least.min(at), most.max(at)));
        CourseMap { centre: (least + most) / 2.0, metres: (most - least).max_element() / FILLED }
    }

    /// Gives shares of the picture, from its top left corner.
    pub fn place(&self, world: DVec3) -> Vec2 {
        ((world.xz() - self.centre) / self.metres + 0.5).as_vec2()
    }

    pub fn draw(&self, course: &Course, road: &Road) -> Image {
        let mut pixmap = Pixmap::new(SIDE, SIDE).expect("the size is not zero");
        let mut stroke = |points: &mut dyn Iterator<Item = DVec3>,
                          colour: Color,
                          width: f32,
                          line_cap: LineCap| {
            let mut path = PathBuilder::new();
            for at in points.map(|point| self.place(point) * SIDE as f32) {
                if path.is_empty() { path.move_to(at.x, at.y) } else { path.line_to(at.x, at.y) }
            }
            let ([red, green, blue, _], mut paint) =
                (colour.to_srgba().to_u8_array(), Paint::default());
            paint.set_color_rgba8(red, green, blue, 255);
            let stroke = Stroke { width, line_cap, line_join: LineJoin::Round, ..default() };
            if let Some(path) = path.finish() {
                pixmap.stroke_path(&path, &paint, &stroke, default(), None);
            }
        };

        for link in course.region().into_iter().flat_map(|region| region.side_roads()) {
            stroke(
                &mut link.road.segments().iter().flat_map(points),
                TUNNEL,
                0.45 * LINE,
                LineCap::Round,
            );
        }
        stroke(&mut road.segments().iter().flat_map(points), PANEL, 2.4 * LINE, LineCap::Round);
        let mut upward: Vec<&Segment> = road.segments().iter().collect();
        upward.sort_by_key(|segment| (segment.kind == Kind::Bridge, segment.kind != Kind::Tunnel));
        for segment in upward {
            let colour = match segment.kind {
                Kind::Tunnel => TUNNEL,
                Kind::Loop => CYAN,
                _ => BRIGHT,
            };
            if segment.kind == Kind::Bridge {
                stroke(&mut points(segment), PANEL, 2.4 * LINE, LineCap::Butt);
            }
            stroke(&mut points(segment), colour, LINE, LineCap::Round);
        }

        let places = course.region().into_iter().flat_map(|region| region.places());
        for town in places.filter(|place| place.kind == PlaceKind::Town) {
            let dot = || [town.position, town.position + DVec3::X].into_iter();
            stroke(&mut dot(), BRIGHT, 2.6 * LINE, LineCap::Round);
            stroke(&mut dot(), PANEL, 1.3 * LINE, LineCap::Round);
        }

        // An arrowhead, a few line widths long, marks the start line.
        let (start, size) = (road.frame(0.0), self.metres * f64::from(1.7 * LINE / SIDE as f32));
        let arrow = [-1.0, 0.0, 1.0].map(|side: f64| {
            start.point(side * size, 0.0) + start.forward * size * (0.5 - side.abs())
        });
        stroke(&mut arrow.into_iter(), PANEL, 2.0 * LINE, LineCap::Round);
        stroke(&mut arrow.into_iter(), AMBER, 0.9 * LINE, LineCap::Round);

        let plain = pixmap.pixels().iter().map(|pixel| pixel.demultiply());
        let bytes = plain
            .flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()])
            .collect();
        let size = Extent3d { width: SIDE, height: SIDE, depth_or_array_layers: 1 };
        Image::new(
            size,
            TextureDimension::D2,
            bytes,
            TextureFormat::Rgba8UnormSrgb,
            RenderAssetUsages::RENDER_WORLD,
        )
    }
}

fn points(segment: &Segment) -> impl Iterator<Item = DVec3> {
    (0..=12)
        .map(|step| segment.frame(segment.start + segment.length * f64::from(step) / 12.0).position)
}
