//! This module turns a vehicle's shape into triangles, by stretching a skin over its
//! cross-sections.

use std::f64::consts::TAU;

use bevy::math::{DVec2, DVec3, Vec3, Vec3Swizzles};
use road::Mesh;

use super::shape::{Finish, Glazing, Hull, Span, Station, VehicleShape, Wheels};
use crate::scene::lathe::{lathe, point};

/// This says how many triangles a vehicle is given.
#[derive(Clone, Copy)]
pub struct Tessellation {
    hull: SkinGrid,
    wheel_sides: u32,
    rounded_parts: bool,
}

#[derive(Clone, Copy)]
struct SkinGrid {
    /// Each ring of the skin has this many points.
    around: usize,
    /// There are this many rings from one station to the next.
    steps: usize,
}

impl Tessellation {
    pub const PLAYER: Tessellation = Tessellation {
        hull: SkinGrid { around: 56, steps: 4 },
        wheel_sides: 20,
        rounded_parts: true,
    };
    pub const NEAR: Tessellation = Tessellation {
        hull: SkinGrid { around: 28, steps: 2 },
        wheel_sides: 12,
        rounded_parts: false,
    };
    pub const FAR: Tessellation = Tessellation {
        hull: SkinGrid { around: 12, steps: 1 },
        wheel_sides: 5,
        rounded_parts: false,
    };
}

const PART_GRID: SkinGrid = SkinGrid { around: 12, steps: 1 };
/// A vertex that is far from any glass or trim has these coords. `livery.wgsl` reads them.
const PLAIN: [f32; 4] = [1.0, 1.0, 0.0, 0.0];

pub fn body(mesh: &mut Mesh, shape: &VehicleShape, detail: Tessellation) {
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
        let (at, half) = (part.at, part.size / 2.0);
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
            if detail.rounded_parts || part.round {
                let squareness = if part.round { 2.0 } else { 9.0 };
                skin(mesh, &stations, squareness, PART_GRID, at.x * side, part.finish, |_, _| {
                    PLAIN
                });
            } else {
                let (first, centre) = (mesh.vertices.len(), at.with_x(at.x * side));
                let ends = [centre - DVec3::Z * half.z, centre + DVec3::Z * half.z];
                mesh.bar(ends, DVec3::X, [part.size.x, part.size.y], part.finish.encoded());
                for vertex in &mut mesh.vertices[first..] {
                    vertex.coords = PLAIN;
                }
            }
        }
    }
}

pub fn wheels(mesh: &mut Mesh, shape: &VehicleShape, detail: Tessellation) {
    let Wheels { axles, radius, width, outside } = &shape.wheels;
    let (tyre, rim) = (Finish::Trim.encoded(), Finish::Rim.encoded());
    // Radii are shares of the wheel's, and distances along the axle are metres from the outer face.
    let mut outline = if detail.rounded_parts {
        vec![
            point(0.0, -width, tyre),
            point(0.9, -width, tyre),
            point(1.0, 0.04 - width, tyre),
            point(1.0, -0.04, tyre),
            point(0.9, 0.0, tyre),
            point(0.72, 0.0, rim),
            point(0.0, -0.02, rim),
        ]
    } else {
        vec![
            point(1.0, -width, tyre),
            point(1.0, 0.0, tyre),
            point(0.72, 0.015, rim),
            point(0.0, 0.025, rim),
        ]
    };
    for point in &mut outline {
        point.radius *= radius;
    }
    for (z, side) in axles.iter().flat_map(|z| [(*z, -1.0), (*z, 1.0)]) {
        let (hub, first) = (DVec3::new(outside * side, *radius, z), mesh.vertices.len());
        lathe(mesh, hub, DVec3::X * side, detail.wheel_sides, &outline);
        for vertex in &mut mesh.vertices[first..] {
            let on_rim = (vertex.position - hub.as_vec3()).zy() / (0.72 * radius) as f32;
            let [to_glass, to_trim, ..] = PLAIN;
            vertex.coords = [to_glass, to_trim, on_rim.x, on_rim.y];
        }
    }
}

/// Adds a closed, smooth skin through the stations, centred on `x`. `coords` is given each point,
/// and that point's place on the unit superellipse.
fn skin(
    mesh: &mut Mesh,
    stations: &[Station],
    squareness: f64,
    SkinGrid { around, steps }: SkinGrid,
    x: f64,
    finish: Finish,
    coords: impl Fn(DVec3, DVec2) -> [f32; 4],
) {
    let last = (stations.len() - 1) * steps;
    let rings = (0..=last).map(|ring| (between(stations, ring as f64 / steps as f64), 1.0));
    // Each end is closed by a ring that shrinks to a point. A ring near the edge keeps the end
    // flat.
    let (nose, tail) = (stations[0], stations[stations.len() - 1]);
    let rings =
        [(nose, 0.0), (nose, 0.9)].into_iter().chain(rings).chain([(tail, 0.9), (tail, 0.0)]);

    let (first_vertex, first_index) = (mesh.vertices.len(), mesh.indices.len());
    for (number, (ring, scale)) in rings.enumerate() {
        let start = mesh.vertices.len();
        for point in 0..around {
            // Even steps in direction, not in the superellipse's parameter, spread the points
            // evenly.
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

/// Returns the station at a fractional index, by Catmull-Rom interpolation.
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
        for index in corners {
            mesh.vertices[*index as usize].normal += (b - a).cross(c - a);
        }
    }
    for vertex in &mut mesh.vertices[first_vertex..] {
        vertex.normal = vertex.normal.normalize_or(Vec3::Z);
    }
}

/// Returns roughly the metres to the nearest glass, which are negative inside the glass. The roof's
/// pillars run along the superellipse's upper corners.
fn glass(glazing: &Glazing, at: DVec3, unit: DVec2) -> f64 {
    let outside = |span: Span| (span.from - at.z).max(at.z - span.to);
    let past_corner = 0.45 * (unit.y - unit.x.abs());
    let side = outside(glazing.sides).max(past_corner + 0.05);
    let screens = glazing.screens.iter().map(|span| outside(*span).max(0.03 - past_corner));
    screens.fold(side, f64::min).max(glazing.belt - at.y)
}

/// Returns the signed metres to the nearest black trim, which is the sill or a wheel arch.
fn trim(hull: &Hull, wheels: &Wheels, at: DVec3) -> f64 {
    let arch = |z: &f64| {
        (at.zy().distance(DVec2::new(*z, wheels.radius)) - 1.17 * wheels.radius)
            .max(wheels.outside - wheels.width - at.x.abs())
    };
    wheels.axles.iter().map(arch).fold(at.y - hull.sill, f64::min)
}
