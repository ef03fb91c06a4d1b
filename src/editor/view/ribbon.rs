//! The road as a ribbon of light: its deck, its edges, and the glow that shows how high it is.

use std::f64::consts::PI;

use bevy::{math::DVec3, prelude::*};
use road::{Kind, ease::smooth_between};

use super::sketch::{Sketch, Stop, Stroke, Vertex, light};
use crate::{
    editor::sliced_road::{Slice, SlicedRoad},
    ui::theme::BRIGHT,
};

/// These colours are linear, and the fourth number is how much each glows.
const ROAD: Vec4 = Vec4::new(0.03, 0.6, 1.0, 1.0);
const LOOP: Vec4 = Vec4::new(1.0, 0.16, 0.85, 1.3);
const TUNNEL: Vec4 = Vec4::new(0.3, 0.14, 1.0, 1.2);
const FAULT: Vec4 = Vec4::new(1.0, 0.02, 0.03, 1.8);
/// This many metres beyond a fault's ends are coloured too, so that a short fault shows.
const FAULT_MARGIN: f64 = 8.0;
/// A tunnel's ribs, and the piers under a raised road, are so many metres apart.
const RIB_SPACING: f64 = 14.0;
const PIER_SPACING: f64 = 20.0;
/// The road's light on the ground is this many times as wide as the road.
const SPILL: f64 = 2.8;
const ARCH_FACETS: u32 = 8;

#[derive(Default)]
pub struct Ribbon {
    pub deck: Sketch,
    pub glows: Sketch,
    pub lights: Sketch,
}

pub fn draw(sliced: &SlicedRoad) -> Ribbon {
    let mut ribbon = Ribbon::default();
    let tinted: Vec<(Slice, Vec4)> =
        sliced.slices.iter().map(|slice| (*slice, tint(sliced, slice))).collect();
    ribbon.lay(&tinted, sliced.layout.length);
    for run in tinted.chunk_by(|a, b| (a.0.kind == Kind::Loop) == (b.0.kind == Kind::Loop)) {
        if run[0].0.kind != Kind::Loop {
            ribbon.stand(sliced, run);
        }
    }
    for run in
        sliced.slices.chunk_by(|a, b| a.kind == b.kind).filter(|run| run[0].kind == Kind::Tunnel)
    {
        ribbon.roof(sliced, run);
    }
    for line in
        [0.0, sliced.layout.length].into_iter().take(if sliced.track.closed { 1 } else { 2 })
    {
        ribbon.arch(&sliced.slice(line), light(BRIGHT, 0.8), 2.2);
    }
    ribbon
}

fn tint(sliced: &SlicedRoad, slice: &Slice) -> Vec4 {
    let near = |[from, to]: [f64; 2]| (from - FAULT_MARGIN..to + FAULT_MARGIN).contains(&slice.s);
    match slice.kind {
        _ if sliced.layout.faults.iter().any(|fault| near(fault.span)) => FAULT,
        Kind::Loop => LOOP,
        Kind::Tunnel => TUNNEL,
        // The lead-in and the run-out are not raced on.
        _ if !(-1.0..sliced.layout.length + 1.0).contains(&slice.s) => 0.16 * ROAD,
        _ => ROAD,
    }
}

/// Gives the offset from the middle of the road to the arch over it. Facets count from the right.
fn on_arch(slice: &Slice, facet: u32) -> DVec3 {
    let (sin, cos) = (PI * f64::from(facet) / f64::from(ARCH_FACETS)).sin_cos();
    1.1 * (slice.half * cos + slice.up * slice.half.length() * sin)
}

/// Gives distances about `spacing` metres apart, including both ends.
fn evenly(from: f64, to: f64, spacing: f64) -> impl Iterator<Item = f64> {
    let count = ((to - from) / spacing).ceil().max(1.0);
    (0..=count as u32).map(move |step| from + (to - from) * f64::from(step) / count)
}

impl Ribbon {
    fn lay(&mut self, tinted: &[(Slice, Vec4)], length: f64) {
        self.deck.strip(tinted.iter().map(|(slice, colour)| {
            [-1.0, 1.0].map(|side: f32| Vertex {
                position: slice.middle.as_vec3(),
                spread: slice.half.as_vec3() * side,
                along: slice.up.as_vec3(),
                shape: Vec4::new(side, slice.s as f32, slice.half.length() as f32, length as f32),
                colour: *colour,
            })
        }));
        for side in [-1.0, 1.0] {
            let stop = |(slice, colour): &(Slice, Vec4)| Stop {
                at: slice.middle,
                spread: slice.half * side,
                along: slice.forward,
                colour: *colour,
            };
            self.lights.line(tinted.iter().map(stop), Stroke::Solid(1.7));
        }
    }

    /// Draws the light that the road throws on the ground, and a curtain and piers down to there.
    fn stand(&mut self, sliced: &SlicedRoad, run: &[(Slice, Vec4)]) {
        self.glows.strip(run.iter().map(|(slice, colour)| {
            // It fades where a bend is tight enough to fold it over itself.
            let unfolded =
                smooth_between(1.0, 0.2, SPILL * slice.half.length() * slice.bend) as f32;
            [-1.0, 1.0].map(|side: f32| Vertex {
                position: slice.middle.with_y(slice.middle.y.min(0.0) - 0.5).as_vec3(),
                spread: slice.half.with_y(0.0).as_vec3() * side,
                shape: Vec4::new(side, 0.0, SPILL as f32, 0.0),
                colour: (colour.truncate() * 0.035 * unfolded).extend(0.0),
                ..default()
            })
        }));
        let off_ground = |(slice, _): &(Slice, Vec4)| slice.middle.y.abs() > 0.5;
        for raised in
            run.chunk_by(|a, b| off_ground(a) == off_ground(b)).filter(|run| off_ground(&run[0]))
        {
            self.glows.strip(raised.iter().map(|(slice, colour)| {
                [(slice.middle, 0.07), (slice.middle.with_y(0.0), 0.012)].map(|(at, strength)| {
                    Vertex {
                        position: at.as_vec3(),
                        colour: (colour.truncate() * strength).extend(0.0),
                        ..default()
                    }
                })
            }));
            let [first, last] =
                [raised[0].0.s, raised[raised.len() - 1].0.s].map(|s| s / PIER_SPACING);
            for pier in first.ceil() as i64..=last.floor() as i64 {
                let top = sliced.slice(pier as f64 * PIER_SPACING).middle;
                let colour = (0.14 * ROAD).with_w(0.0);
                self.lights.straight([top.with_y(0.0), top], colour, Stroke::Solid(1.0));
            }
        }
    }

    fn roof(&mut self, sliced: &SlicedRoad, run: &[Slice]) {
        for facet in 0..ARCH_FACETS {
            self.glows.strip(run.iter().map(|slice| {
                [facet, facet + 1].map(|facet| Vertex {
                    position: slice.middle.as_vec3(),
                    spread: on_arch(slice, facet).as_vec3(),
                    shape: Vec4::Z,
                    colour: (TUNNEL.truncate() * 0.07).extend(0.3),
                    ..default()
                })
            }));
        }
        for s in evenly(run[0].s, run[run.len() - 1].s, RIB_SPACING) {
            self.arch(&sliced.slice(s), (0.8 * TUNNEL).with_w(0.0), 1.2);
        }
    }

    fn arch(&mut self, slice: &Slice, colour: Vec4, width: f32) {
        let stop = |facet: u32| {
            let spread = on_arch(slice, facet);
            Stop {
                at: slice.middle,
                spread,
                along: spread.cross(slice.forward).normalize(),
                colour,
            }
        };
        self.lights.line((0..=ARCH_FACETS).map(stop), Stroke::Solid(width));
    }
}
