//! From a shape to triangles.

use std::f64::consts::TAU;

use bevy::math::{DVec2, DVec3, Vec3, Vec3Swizzles};
use road::Mesh;

use super::shape::{Finish, Glazing, Hull, Shape, Station, Wheels};

#[derive(Clone, Copy)]
pub struct Detail {
    /// Points around a hull, and rings from one of its stations to the next.
    hull: (usize, usize),
    wheel_sides: u32,
    rounded_parts: bool,
}

impl Detail {
    pub const HERO: Detail = Detail { hull: (56, 4), wheel_sides: 20, rounded_parts: true };
    pub const NEAR: Detail = Detail { hull: (28, 2), wheel_sides: 12, rounded_parts: false };
    pub const FAR: Detail = Detail { hull: (12, 1), wheel_sides: 5, rounded_parts: false };
}

const PART_DETAIL: (usize, usize) = (12, 1);
/// The coords of a vertex that is far from any glass or trim.
const PLAIN: [f32; 4] = [1.0, 1.0, 0.0, 0.0];

pub fn body(mesh: &mut Mesh, shape: &Shape, detail: Detail) {
    for hull in &shape.hulls {
        let coords = |at: DVec3, around: DVec2| {
            [
                glass(&hull.glazing, at, around) as f32,
                trim(hull, &shape.wheels, at) as f32,
                at.x as f32,
                (at.y + at.z) as f32,
            ]
        };
        skin(mesh, &hull.stations, hull.squareness, detail.hull, 0.0, Finish::Paint, coords);
    }
    for part in &shape.parts {
        let (at, half) = (DVec3::from(part.at), DVec3::from(part.size) / 2.0);
        let bevel = 0.4 * half.min_element();
        let station = |z: f64, inset: f64| Station {
            z: at.z + z,
            half_width: half.x - inset,
            bottom: at.y - half.y + inset,
            top: at.y + half.y - inset,
            taper: 1.0,
        };
        let stations = [
            station(-half.z, bevel),
            station(bevel - half.z, 0.0),
            station(half.z - bevel, 0.0),
            station(half.z, bevel),
        ];
        let sides: &[f64] = if at.x == 0.0 { &[1.0] } else { &[-1.0, 1.0] };
        for side in sides {
            if detail.rounded_parts {
                skin(mesh, &stations, 9.0, PART_DETAIL, at.x * side, part.finish, |_, _| PLAIN);
            } else {
                let (first, centre) = (mesh.vertices.len(), at.with_x(at.x * side));
                let ends = [centre - DVec3::Z * half.z, centre + DVec3::Z * half.z];
                mesh.bar(ends, DVec3::X, [part.size.0, part.size.1], part.finish.encoded());
                mesh.vertices[first..].iter_mut().for_each(|vertex| vertex.coords = PLAIN);
            }
        }
    }
}

pub fn wheels(mesh: &mut Mesh, shape: &Shape, detail: Detail) {
    let Wheels { axles, radius, width, outside } = &shape.wheels;
    let (tyre, rim) = (Finish::Trim.encoded(), Finish::Rim.encoded());
    let outline = [
        (0.0, -width, tyre),
        (0.9, -width, tyre),
        (1.0, 0.04 - width, tyre),
        (1.0, -0.04, tyre),
        (0.9, 0.0, tyre),
        (0.72, 0.0, rim),
        (0.0, -0.02, rim),
    ];
    let plain = [(1.0, -width, tyre), (1.0, 0.0, tyre), (0.72, 0.015, rim), (0.0, 0.025, rim)];
    let outline: &[_] = if detail.rounded_parts { &outline } else { &plain };
    let outline: Vec<_> =
        outline.iter().map(|(share, out, finish)| (share * radius, *out, *finish)).collect();
    for (z, side) in axles.iter().flat_map(|z| [(*z, -1.0), (*z, 1.0)]) {
        let (hub, first) = (DVec3::new(outside * side, *radius, z), mesh.vertices.len());
        lathe(mesh, hub, DVec3::X * side, detail.wheel_sides, &outline);
        for vertex in &mut mesh.vertices[first..] {
            let on_rim = (vertex.position - hub.as_vec3()).zy() / (0.72 * radius) as f32;
            vertex.coords = [PLAIN[0], PLAIN[1], on_rim.x, on_rim.y];
        }
    }
}

/// Turns an outline about an axis. Each point is a radius, a distance along the axis, and the
/// finish from there to the next point.
pub fn lathe(
    mesh: &mut Mesh,
    centre: DVec3,
    axis: DVec3,
    sides: u32,
    outline: &[(f64, f64, [f32; 4])],
) {
    let u = axis.any_orthonormal_vector();
    for band in outline.windows(2) {
        let first = mesh.vertices.len() as u32;
        for side in 0..=sides {
            let (sin, cos) = (TAU * f64::from(side) / f64::from(sides)).sin_cos();
            let out = u * cos + axis.cross(u) * sin;
            let normal =
                (out * (band[1].1 - band[0].1) - axis * (band[1].0 - band[0].0)).normalize();
            for (radius, along, _) in band {
                mesh.vertex(centre + out * *radius + axis * *along, normal, PLAIN, band[0].2);
            }
        }
        (0..sides).map(|side| first + 2 * side).for_each(|i| mesh.quad([i, i + 2, i + 3, i + 1]));
    }
}

/// A closed, smooth skin through stations. `coords` is given each point, and its place on the
/// unit superellipse.
fn skin(
    mesh: &mut Mesh,
    stations: &[Station],
    squareness: f64,
    (around, steps): (usize, usize),
    x: f64,
    finish: Finish,
    coords: impl Fn(DVec3, DVec2) -> [f32; 4],
) {
    let last = (stations.len() - 1) * steps;
    let rings = (0..=last).map(|ring| (between(stations, ring as f64 / steps as f64), 1.0));
    // Rings that shrink to a point close the ends, with one close by to keep each end flat.
    let (nose, tail) = (stations[0], stations[stations.len() - 1]);
    let rings =
        [(nose, 0.0), (nose, 0.9)].into_iter().chain(rings).chain([(tail, 0.9), (tail, 0.0)]);

    let (first_vertex, first_index) = (mesh.vertices.len(), mesh.indices.len());
    for (number, (ring, scale)) in rings.enumerate() {
        let start = mesh.vertices.len();
        for point in 0..around {
            // Even steps in direction, not in the superellipse's parameter, spread the points evenly.
            let direction = DVec2::from_angle(TAU * (point as f64 + 0.5) / around as f64);
            let unit = direction
                / direction.abs().powf(squareness).element_sum().powf(squareness.recip())
                * scale;
            let narrowing = road::ease::lerp(1.0, ring.taper, unit.y.max(0.0).powf(1.5));
            let y = road::ease::lerp(ring.bottom, ring.top, 0.5 + 0.5 * unit.y);
            let at = DVec3::new(x + unit.x * ring.half_width * narrowing, y, ring.z);
            mesh.vertex(at, DVec3::ZERO, coords(at, unit), finish.encoded());
        }
        for point in (0..around).filter(|_| number > 0) {
            let (this, next) = (start + point, start + (point + 1) % around);
            mesh.quad([this - around, next - around, next, this].map(|index| index as u32));
        }
    }
    smooth_normals(mesh, first_vertex, first_index);
}

/// The Catmull-Rom blend of stations, at a fractional index.
fn between(stations: &[Station], index: f64) -> Station {
    let t = index.fract();
    let weights = [
        t * (t * (2.0 - t) - 1.0),
        t * t * (3.0 * t - 5.0) + 2.0,
        t * (t * (4.0 - 3.0 * t) + 1.0),
        t * t * (t - 1.0),
    ];
    let blend = |field: fn(&Station) -> f64| {
        let near = |offset: usize| {
            &stations[(index as usize + offset).saturating_sub(1).min(stations.len() - 1)]
        };
        (0..4).map(|offset| field(near(offset)) * weights[offset] / 2.0).sum()
    };
    Station {
        z: blend(|station| station.z),
        half_width: blend(|station| station.half_width),
        bottom: blend(|station| station.bottom),
        top: blend(|station| station.top),
        taper: blend(|station| station.taper),
    }
}

fn smooth_normals(mesh: &mut Mesh, first_vertex: usize, first_index: usize) {
    for corners in mesh.indices[first_index..].as_chunks::<3>().0 {
        let [a, b, c] = corners.map(|index| mesh.vertices[index as usize].position);
        corners
            .iter()
            .for_each(|index| mesh.vertices[*index as usize].normal += (b - a).cross(c - a));
    }
    for vertex in &mut mesh.vertices[first_vertex..] {
        vertex.normal = vertex.normal.normalize_or(Vec3::Z);
    }
}

/// Roughly the metres to the nearest glass; negative inside it. The pillars run along the
/// superellipse's upper corners.
fn glass(glazing: &Glazing, at: DVec3, unit: DVec2) -> f64 {
    let outside = |(from, to): (f64, f64)| (from - at.z).max(at.z - to);
    let past_corner = 0.45 * (unit.y - unit.x.abs());
    let side = outside(glazing.sides).max(past_corner + 0.05);
    let screens = glazing.screens.iter().map(|span| outside(*span).max(0.03 - past_corner));
    screens.fold(side, f64::min).max(glazing.belt - at.y)
}

/// The same for black trim: the sill and the wheel arches.
fn trim(hull: &Hull, wheels: &Wheels, at: DVec3) -> f64 {
    let arch = |z: &f64| {
        (at.zy().distance(DVec2::new(*z, wheels.radius)) - 1.17 * wheels.radius)
            .max(wheels.outside - wheels.width - at.x.abs())
    };
    wheels.axles.iter().map(arch).fold(at.y - hull.sill, f64::min)
}
