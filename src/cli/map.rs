//! This module draws a route's map above its height profile, as a PNG. The freeway runs from left
//! to right, and any other course has north up.

use std::io;

use bevy::math::{DVec2, DVec3, Vec3Swizzles};
use course::{Course, Forks, Piece};
use road::Kind;
use tiny_skia::{
    Color, FillRule, LineCap, Paint, PathBuilder, Pixmap, PremultipliedColorU8, Stroke, Transform,
};

use crate::lettering::Lettering;

const SIZE: DVec2 = DVec2::new(1600.0, 1000.0);
const PLAN: Panel = Panel { min: DVec2::new(70.0, 110.0), max: DVec2::new(1550.0, 700.0) };
const PROFILE: Panel = Panel { min: DVec2::new(70.0, 760.0), max: DVec2::new(1550.0, 940.0) };
/// The route is drawn as this many straight lines.
const SAMPLES: f64 = 3000.0;
/// Side roads are drawn only for a route of up to this many metres. On a longer one they would
/// blur.
const DETAILED_UP_TO: f64 = 60_000.0;

type Rgb = [u8; 3];
const BACKGROUND: Rgb = [18, 13, 34];
const LAND: Rgb = [52, 38, 80];
const OTHER_ROADS: Rgb = [88, 76, 122];
const INK: Rgb = [226, 220, 240];

fn colour(kind: Kind) -> Rgb {
    match kind {
        Kind::Straight => [236, 232, 244],
        Kind::Curve => [176, 164, 232],
        Kind::Tunnel => [255, 160, 48],
        Kind::Overpass => [255, 84, 190],
        Kind::Bridge => [70, 210, 255],
        Kind::Fork => [90, 240, 150],
        Kind::Loop => [255, 70, 70],
        Kind::Crossing => [110, 130, 255],
        _ => [240, 230, 90],
    }
}

/// A panel is a part of the picture, between two corners in pixels.
struct Panel {
    min: DVec2,
    max: DVec2,
}

struct DistanceMark<'a> {
    point: &'a RoutePoint,
    label: String,
}

struct RoutePoint {
    s: f64,
    position: DVec3,
    /// The land is at this height before any earthworks.
    land: f64,
    kind: Kind,
}

pub fn draw(course: &Course, forks: &Forks, metres: f64) -> io::Result<Vec<u8>> {
    let metres = metres.max(100.0);
    let points = sample_route(course, forks, metres);
    let mut image = MapImage::new();
    let title = format!("{}  ·  {} km", course.id().name(), metres.round() / 1000.0);
    image.write(&Lettering::new(36.0, 700.0), &title, DVec2::new(PLAN.min.x, 58.0));
    let mut x = PLAN.min.x;
    for kind in Kind::ALL {
        image.line([x, x + 22.0].map(|x| DVec2::new(x, 84.0)), colour(*kind), 5.0);
        image.label(kind.name(), DVec2::new(x + 32.0, 90.0));
        x += 135.0;
    }
    let marks = distance_marks(&points, metres);
    draw_plan(&mut image, course, &points, &marks);
    draw_profile(&mut image, &points, &marks);
    image.pixmap.encode_png().map_err(io::Error::other)
}

fn sample_route(course: &Course, forks: &Forks, metres: f64) -> Vec<RoutePoint> {
    let mut points: Vec<RoutePoint> = Vec::new();
    for piece in course.route(forks).take_while(|piece| piece.segment.start <= metres) {
        loop {
            let s = points.len() as f64 * metres / SAMPLES;
            if s >= piece.segment.end() || points.len() > SAMPLES as usize {
                break;
            }
            let position = piece.segment.frame(s).position;
            let land = course.ground(position, 0.0).land.height(position.xz());
            points.push(RoutePoint { s, position, land, kind: piece.segment.kind });
        }
    }
    points
}

/// Picks about ten points at round distances.
fn distance_marks(points: &[RoutePoint], metres: f64) -> Vec<DistanceMark<'_>> {
    let magnitude = 10.0_f64.powf((metres / 12.0).log10().floor());
    let step =
        [1.0, 2.0, 5.0].map(|step| step * magnitude).into_iter().find(|step| metres / step <= 12.0);
    let step = step.unwrap_or(10.0 * magnitude);
    let mark = |count: u32| {
        let s = f64::from(count) * step;
        Some(DistanceMark {
            point: points.get((s / metres * SAMPLES).round() as usize)?,
            label: format!("{} km", s.round() / 1000.0),
        })
    };
    (0..).map_while(mark).collect()
}

fn draw_plan(image: &mut MapImage, course: &Course, points: &[RoutePoint], marks: &[DistanceMark]) {
    let endless = course.race().is_none();
    let turned = |position: DVec3| if endless { position.xz().perp() } else { position.xz() };
    let (least, most) = bounds(points.iter().map(|point| turned(point.position)));
    let scale = ((PLAN.max - PLAN.min)
        / (most - least + DVec2::new(1.0, if endless { 1100.0 } else { 100.0 })))
    .min_element();
    let pixel = |position: DVec3| {
        (turned(position) - (least + most) / 2.0) * scale + (PLAN.min + PLAN.max) / 2.0
    };

    let metres = points[points.len() - 1].s;
    if metres <= DETAILED_UP_TO {
        for stretch in course.stretches(0.0..metres) {
            let in_range = |piece: &&std::sync::Arc<Piece>| (0.0..metres).contains(&piece.along);
            for segment in stretch.pieces.iter().filter(in_range).map(|piece| &piece.segment) {
                let at = |step: u8| {
                    segment.frame(segment.start + segment.length * f64::from(step) / 8.0)
                };
                image.line((0..=8).map(|step| pixel(at(step).position)), OTHER_ROADS, 2.0);
            }
        }
    }
    for [from, to] in points.array_windows() {
        image.line([pixel(from.position), pixel(to.position)], colour(from.kind), 5.0);
    }
    for DistanceMark { point, label } in marks {
        let at = pixel(point.position);
        image.line([at - DVec2::Y * 8.0, at - DVec2::Y * 22.0], INK, 1.0);
        image.label(label, at - DVec2::new(16.0, 28.0));
    }
}

fn draw_profile(image: &mut MapImage, points: &[RoutePoint], marks: &[DistanceMark]) {
    let heights = points
        .iter()
        .flat_map(|point| [point.land, point.position.y].map(|y| DVec2::new(point.s, y)));
    let (mut least, mut most) = bounds(heights);
    least.y = (least.y / 10.0 - 0.2).floor() * 10.0;
    most.y = (most.y / 10.0).ceil() * 10.0;
    let pixel = |s: f64, height: f64| {
        let share = (DVec2::new(s, height) - least) / (most - least);
        PROFILE.min + DVec2::new(share.x, 1.0 - share.y) * (PROFILE.max - PROFILE.min)
    };
    let floor = [pixel(most.x, least.y), pixel(least.x, least.y)];
    image.fill(points.iter().map(|point| pixel(point.s, point.land)).chain(floor), LAND);
    for [from, to] in points.array_windows() {
        image.line(
            [from, to].map(|point| pixel(point.s, point.position.y)),
            colour(from.kind),
            3.0,
        );
    }
    for height in [least.y, most.y] {
        // Adding zero turns -0 into 0.
        image.label(&format!("{} m", height + 0.0), pixel(0.0, height) + DVec2::new(-58.0, 5.0));
    }
    for DistanceMark { point, label } in marks {
        image.label(label, pixel(point.s, least.y) + DVec2::new(-16.0, 26.0));
    }
    image.label(
        "height of the road, and of the land before earthworks",
        PROFILE.min - DVec2::Y * 14.0,
    );
}

fn bounds(points: impl Iterator<Item = DVec2>) -> (DVec2, DVec2) {
    points
        .fold((DVec2::MAX, DVec2::MIN), |(least, most), point| (least.min(point), most.max(point)))
}

struct MapImage {
    pixmap: Pixmap,
    small: std::rc::Rc<Lettering>,
}

impl MapImage {
    fn new() -> Self {
        let mut pixmap = Pixmap::new(SIZE.x as u32, SIZE.y as u32).expect("the size is not zero");
        let [red, green, blue] = BACKGROUND;
        pixmap.fill(Color::from_rgba8(red, green, blue, 255));
        Self { pixmap, small: Lettering::new(19.0, 500.0).into() }
    }

    fn line(&mut self, points: impl IntoIterator<Item = DVec2>, colour: Rgb, width: f32) {
        if let Some(path) = path_through(points) {
            let stroke = Stroke { width, line_cap: LineCap::Round, ..Stroke::default() };
            self.pixmap.stroke_path(&path, &paint(colour), &stroke, Transform::identity(), None);
        }
    }

    fn fill(&mut self, points: impl IntoIterator<Item = DVec2>, colour: Rgb) {
        if let Some(path) = path_through(points) {
            self.pixmap.fill_path(
                &path,
                &paint(colour),
                FillRule::Winding,
                Transform::identity(),
                None,
            );
        }
    }

    fn label(&mut self, text: &str, at: DVec2) {
        self.write(&self.small.clone(), text, at);
    }

    fn write(&mut self, lettering: &Lettering, text: &str, at: DVec2) {
        let (width, pixels) = (SIZE.x as i32, self.pixmap.pixels_mut());
        lettering.draw(text, at.as_vec2(), |x, y, cover| {
            if let Some(pixel) =
                pixels.get_mut((y * width + x) as usize).filter(|_| (0..width).contains(&x))
            {
                let under = [pixel.red(), pixel.green(), pixel.blue()];
                let [r, g, b] = [0, 1, 2].map(|i| {
                    (f32::from(under[i]) * (1.0 - cover) + f32::from(INK[i]) * cover) as u8
                });
                *pixel = PremultipliedColorU8::from_rgba(r, g, b, 255).unwrap_or(*pixel);
            }
        });
    }
}

fn paint([red, green, blue]: Rgb) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

fn path_through(points: impl IntoIterator<Item = DVec2>) -> Option<tiny_skia::Path> {
    let mut path = PathBuilder::new();
    for point in points.into_iter().map(|point| point.as_vec2()) {
        if path.is_empty() {
            path.move_to(point.x, point.y)
        } else {
            path.line_to(point.x, point.y)
        }
    }
    path.finish()
}
