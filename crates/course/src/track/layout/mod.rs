//! A track's road, and what is wrong with it.

mod knots;

use std::fmt;

use content::steps::{Budget, finish, pause};
use glam::DVec3;
use road::{Kind, Road, Segment, Station};

use super::{Leg, Track, narrowing::narrow, vertical_loop};

/// A corner with a smaller radius than this, in metres, leaves no room for the car inside its wall.
pub(super) const TIGHTEST: f64 = 4.5;
/// The most that the road may rise for each metre travelled.
pub(super) const STEEPEST: f64 = 0.2;
const LONGEST_SEGMENT: f64 = 90.0;
/// A segment whose curvature stays under this, in 1/m, is a straight.
const STRAIGHT_CURVATURE: f64 = 1.0 / 1000.0;
/// Metres of road within which a second fault of a kind is the same one.
const SAME_FAULT: f64 = 30.0;
/// A step makes segments from this many stations.
const STATIONS_PER_STEP: usize = 8000;

/// The road that a track makes, and whatever is wrong with it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The road. Its distances count from the start line, and an open one has a lead-in and a run-
    /// out.
    pub road: Road,
    /// Metres from the start line round to it again, or to the last point.
    pub length: f64,
    /// The distance along the road of each of the track's points.
    pub points: Vec<f64>,
    /// What is wrong with it. A track that has faults can still be driven.
    pub faults: Vec<Fault>,
}

/// A stretch of road that has something wrong with it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// What is wrong.
    pub flaw: Flaw,
    /// The distances over which it holds. One that lies across the start line ends on the next lap.
    pub span: [f64; 2],
    /// The place of the stretch's middle.
    pub at: DVec3,
    /// The index of the nearest point along the road, from 0.
    pub point: usize,
}

/// A kind of fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// A corner has too small a radius for the car.
    TooTight,
    /// The road rises or falls by more than 1 m in 5.
    TooSteep,
    /// Two stretches are too close, and neither is high enough to pass over the other.
    TooLittleClearance,
    /// A loop's leg is too short, and is laid as plain road.
    NoRoomForLoop,
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Flaw::TooTight => f.write_str("too tight"),
            Flaw::TooSteep => f.write_str("too steep"),
            Flaw::TooLittleClearance => f.write_str("too little clearance"),
            Flaw::NoRoomForLoop => write!(f, "a loop needs {} m", vertical_loop::SHORTEST_LEG),
        }
    }
}

impl Layout {
    /// Lays out the road through a track's points, and finds its faults.
    pub fn of(track: &Track) -> Layout {
        finish(Layout::in_steps(track))
    }

    pub(crate) async fn in_steps(track: &Track) -> Layout {
        let knots::Centre { mut stations, legs, points, cramped } = knots::centre_line(track).await;
        pause().await;
        let lap = track.closed.then(|| stations[stations.len() - 1].s);
        measure_bends(&mut stations, track.closed);
        let crowded = narrow(&mut stations, lap).await;
        let length = lap.unwrap_or(points[points.len() - 1]);
        let road = cut(&stations, &legs, [0.0, length], lap).await;
        pause().await;
        let mut layout = Layout { road, length, points, faults: Vec::new() };

        let open_road = || stations.iter().zip(&legs).filter(|(_, leg)| **leg != Leg::Loop);
        let such_that = |flawed: fn(&road::Frame) -> bool| {
            open_road()
                .filter(move |(station, _)| flawed(&station.frame))
                .map(|(station, _)| station.s)
        };
        layout.mark(Flaw::TooTight, such_that(|frame| frame.curvature.abs() * TIGHTEST > 1.0));
        layout.mark(Flaw::TooSteep, such_that(|frame| frame.forward.y.abs() > STEEPEST));
        layout.mark(Flaw::TooLittleClearance, crowded.into_iter().map(|index| stations[index].s));
        layout.mark(Flaw::NoRoomForLoop, cramped.into_iter());
        layout
    }

    fn mark(&mut self, flaw: Flaw, distances: impl Iterator<Item = f64>) {
        let distances: Vec<f64> = distances.collect();
        let runs = distances.chunk_by(|a, b| b - a < SAME_FAULT);
        let mut runs: Vec<Vec<f64>> = runs.map(<[f64]>::to_vec).collect();
        let lap = self.road.is_closed().then_some(self.length);
        if let (Some(lap), [first, .., last]) = (lap, &mut runs[..])
            && first[0] + lap - last[last.len() - 1] < SAME_FAULT
        {
            last.extend(first.iter().map(|s| s + lap));
            runs.remove(0);
        }
        for run in runs {
            let middle = run[run.len() / 2];
            let gap = |point: &usize| {
                let gap = (self.points[*point] - middle).abs();
                lap.map_or(gap, |lap| gap.min((lap - gap).abs()))
            };
            let point =
                (0..self.points.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
            let (span, at) = ([run[0], run[run.len() - 1]], self.road.frame(middle).position);
            self.faults.push(Fault { flaw, span, at, point });
        }
    }
}

/// Curvature is the turn of the direction between a station's neighbours, so it is continuous,
/// and adds up along the road to just what the frames turn by.
fn measure_bends(stations: &mut [Station], closed: bool) {
    let last = stations.len() - 1;
    for i in 0..=last {
        let leg = |from: usize| {
            let (a, b) = (&stations[from], &stations[from + 1]);
            (b.frame.forward - a.frame.forward, b.s - a.s)
        };
        let before = leg(i.checked_sub(1).unwrap_or(if closed { last - 1 } else { 0 }));
        let after = leg(if i < last {
            i
        } else if closed {
            0
        } else {
            last - 1
        });
        let (bend, frame) = ((before.0 + after.0) / (before.1 + after.1), &mut stations[i].frame);
        (frame.curvature, frame.dip) = (bend.dot(frame.right), bend.dot(frame.up));
    }
}

/// Cuts the road into segments of about equal length. They end at both `lines`, and wherever the
/// kind changes.
async fn cut(stations: &[Station], legs: &[Leg], lines: [f64; 2], lap: Option<f64>) -> Road {
    let gaps: Vec<usize> = (0..stations.len() - 1).collect();
    let runs: Vec<&[usize]> =
        gaps.chunk_by(|a, b| legs[*a] == legs[*b] && !lines.contains(&stations[*b].s)).collect();
    let (mut segments, mut budget) = (Vec::new(), Budget::new(STATIONS_PER_STEP));
    for run in runs {
        let (leg, length) = (legs[run[0]], stations[run[0] + run.len()].s - stations[run[0]].s);
        let count = if leg == Leg::Loop { 1.0 } else { libm::ceil(length / LONGEST_SEGMENT) };
        for part in run.chunks(run.len().div_ceil(count as usize)) {
            let through = &stations[part[0]..=part[0] + part.len()];
            let mut segment = Segment::traced(segments.len() as i64, through);
            let straight =
                through.iter().all(|station| station.frame.curvature.abs() < STRAIGHT_CURVATURE);
            segment.kind = match leg {
                Leg::Loop => Kind::Loop,
                Leg::Tunnel => Kind::Tunnel,
                Leg::Road if straight => Kind::Straight,
                Leg::Road => Kind::Curve,
            };
            segment.lap = lap;
            segments.push(segment);
            budget.spend(part.len()).await;
        }
    }
    Road::new(segments)
}
