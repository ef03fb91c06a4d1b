//! The road as a ribbon of light: its deck, its edges, and the glow that shows how high it is.

use std::f64::consts::PI;

use bevy::{math::DVec3, prelude::*};
use road::{Kind, ease::smooth_between};

use super::sketch::{Sketch, Stop, Stroke, Vertex, light};
use crate::{
    editor::draft::{Draft, Slice},
    ui::theme::BRIGHT,
};

/// Linear, with their glow.
const ROAD: Vec4 = Vec4::new(0.03, 0.6, 1.0, 1.0);
const LOOP: Vec4 = Vec4::new(1.0, 0.16, 0.85, 1.3);
const TUNNEL: Vec4 = Vec4::new(0.3, 0.14, 1.0, 1.2);
const FAULT: Vec4 = Vec4::new(1.0, 0.02, 0.03, 1.8);
/// Metres beyond a fault's ends that are coloured too, so that a short one shows.
const FAULT_MARGIN: f64 = 8.0;
/// Metres between a tunnel's ribs, and between the piers under a raised road.
const RIB_SPACING: f64 = 14.0;
const PIER_SPACING: f64 = 20.0;
/// How many times as wide as the road its light on the ground is.
const SPILL: f64 = 2.8;
const ARCH_FACETS: u32 = 8;

#[derive(Default)]
pub struct Ribbon {
    pub deck: Sketch,
    pub veils: Sketch,
    pub lights: Sketch,
}

pub fn draw(draft: &Draft) -> Ribbon {
    let mut ribbon = Ribbon::default();
    let tinted: Vec<(Slice, Vec4)> =
        draft.slices.iter().map(|slice| (*slice, tint(draft, slice))).collect();
    ribbon.lay(&tinted, draft.layout.length);
    for run in tinted.chunk_by(|a, b| (a.0.kind == Kind::Loop) == (b.0.kind == Kind::Loop)) {
        if run[0].0.kind != Kind::Loop {
            ribbon.stand(draft, run);
        }
    }
    for run in
        draft.slices.chunk_by(|a, b| a.kind == b.kind).filter(|run| run[0].kind == Kind::Tunnel)
    {
        ribbon.roof(draft, run);
    }
    for line in [0.0, draft.layout.length].into_iter().take(if draft.track.closed { 1 } else { 2 })
    {
        ribbon.arch(&draft.slice(line), light(BRIGHT, 0.8), 2.2);
    }
    ribbon
}

fn tint(draft: &Draft, slice: &Slice) -> Vec4 {
    let near = |[from, to]: [f64; 2]| (from - FAULT_MARGIN..to + FAULT_MARGIN).contains(&slice.s);
    match slice.kind {
        _ if draft.layout.faults.iter().any(|fault| near(fault.span)) => FAULT,
        Kind::Loop => LOOP,
        Kind::Tunnel => TUNNEL,
        // The lead-in and the run-out are not raced on.
        _ if !(-1.0..draft.layout.length + 1.0).contains(&slice.s) => 0.16 * ROAD,
        _ => ROAD,
    }
}

/// From the middle of the road to a place on the arch over it, from the right wall to the left.
fn on_arch(slice: &Slice, facet: u32) -> DVec3 {
    let (sin, cos) = (PI * f64::from(facet) / f64::from(ARCH_FACETS)).sin_cos();
    1.1 * (slice.half * cos + slice.up * slice.half.length() * sin)
}

/// About every so many metres from the first distance to the last, with both.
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

    /// The light that it throws on the ground, and a curtain and piers down to there.
    fn stand(&mut self, draft: &Draft, run: &[(Slice, Vec4)]) {
        self.veils.strip(run.iter().map(|(slice, colour)| {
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
            self.veils.strip(raised.iter().map(|(slice, colour)| {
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
                let top = draft.slice(pier as f64 * PIER_SPACING).middle;
                let colour = (0.14 * ROAD).with_w(0.0);
                self.lights.straight([top.with_y(0.0), top], colour, Stroke::Solid(1.0));
            }
        }
    }

    fn roof(&mut self, draft: &Draft, run: &[Slice]) {
        for facet in 0..ARCH_FACETS {
            self.veils.strip(run.iter().map(|slice| {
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
            self.arch(&draft.slice(s), (0.8 * TUNNEL).with_w(0.0), 1.2);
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
