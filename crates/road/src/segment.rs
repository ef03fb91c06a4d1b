//! One segment of road, which gives its frame and its edges at any distance along it.

use glam::{DVec3, Vec3Swizzles};

use crate::{
    Edges, Frame, Gore, Hermite, Section, Side, Station, Widths, arc_length::ArcTable, ease::lerp,
    trace::Trace,
};

/// The kind of a segment, which affects its light, its sound, lane magnetism and the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Kind {
    /// Open road that bends very little or not at all.
    Straight,
    /// Open road in a bend.
    Curve,
    /// Road that is bored through the land.
    Tunnel,
    /// Road that passes over or under another road.
    Overpass,
    /// Road that stands on piers, above low ground or water.
    Bridge,
    /// The start of a branch, where it leaves the other branch.
    Fork,
    /// The end of a branch, where it joins the other branch.
    Merge,
    /// A track's vertical loop.
    Loop,
    /// The level pavement where a region's roads meet.
    Crossing,
}

impl Kind {
    /// Every kind of segment.
    pub const ALL: &[Kind] = &[
        Kind::Straight,
        Kind::Curve,
        Kind::Tunnel,
        Kind::Overpass,
        Kind::Bridge,
        Kind::Fork,
        Kind::Merge,
        Kind::Loop,
        Kind::Crossing,
    ];

    /// Returns the kind's name in files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Straight => "straight",
            Kind::Curve => "curve",
            Kind::Tunnel => "tunnel",
            Kind::Overpass => "overpass",
            Kind::Bridge => "bridge",
            Kind::Fork => "fork",
            Kind::Merge => "merge",
            Kind::Loop => "loop",
            Kind::Crossing => "crossing",
        }
    }
}

/// A short length of road: one curve with its widths, its bank and its kind.
///
/// Its methods take `s`, the distance along the whole road. [`Segment::frame`] and
/// [`Segment::edges`] clamp `s` to the segment.
#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    /// The segment's number along the road. A fork's two branches use the same numbers.
    pub index: i64,
    /// The branch of a fork that the segment belongs to. It is `None` on the trunk.
    pub branch: Option<Side>,
    /// Whether the segment is open road, a tunnel, a bridge or another kind.
    pub kind: Kind,
    /// The distance along the road at which the segment starts, in metres.
    pub start: f64,
    /// The length in metres. A generator may round it by a few millimetres, to keep distances
    /// exact.
    pub length: f64,
    /// The bank at the start and at the end, in radians. A positive bank lowers the right edge.
    pub bank: [f64; 2],
    /// The lanes and shoulders of this segment and of its neighbours.
    pub widths: Widths,
    /// The pavement that the segment shares with the other branch, if it is at a fork or a merge.
    pub gore: Option<Gore>,
    /// The length of one lap in metres, if the road is closed. Distances that differ by whole laps
    /// then mean the same place.
    pub lap: Option<f64>,
    curve: Hermite,
    geometry: Geometry,
}

#[derive(Clone, Debug, PartialEq)]
enum Geometry {
    Cubic(Box<ArcTable>),
    Traced(Trace),
}

/// The place on a segment that is nearest to a world point, as seen from above.
#[derive(Clone, Copy, Debug)]
pub struct Nearest {
    /// The distance along the road, in metres.
    pub s: f64,
    /// How far the point is to the right of the reference line, in metres.
    pub lateral: f64,
    /// How far the point is from the pavement, in metres. It is negative over the pavement.
    pub outside: f64,
    /// The height of the pavement where it is closest to the point, in metres.
    pub height: f64,
}

impl Segment {
    /// Makes a trunk segment that is as long as its curve. It has no bank, and its kind is
    /// `Straight`.
    pub fn new(index: i64, start: f64, curve: Hermite, widths: Widths) -> Self {
        let table = ArcTable::new(&curve);
        Self::with_geometry(
            index,
            start,
            table.length(),
            curve,
            widths,
            Geometry::Cubic(Box::new(table)),
        )
    }

    /// Makes a segment with no lanes that passes through stations. They give its bank and its
    /// walls.
    ///
    /// # Panics
    /// Panics if there are fewer than two stations.
    pub fn traced(index: i64, stations: &[Station]) -> Self {
        let [first, .., last] = stations else { panic!("a segment needs two stations") };
        let widths = Widths::constant(Section { lanes: [0; 2], shoulders: [0.0; 2] });
        let geometry = Geometry::Traced(Trace(stations.to_vec()));
        Self::with_geometry(
            index,
            first.s,
            last.s - first.s,
            first.curve_to(last),
            widths,
            geometry,
        )
    }

    fn with_geometry(
        index: i64,
        start: f64,
        length: f64,
        curve: Hermite,
        widths: Widths,
        geometry: Geometry,
    ) -> Self {
        let (branch, kind, bank, gore, lap) = (None, Kind::Straight, [0.0; 2], None, None);
        Self { index, branch, kind, start, length, bank, widths, gore, lap, curve, geometry }
    }

    /// Returns the segment's cubic curve. For a traced segment, only the curve's ends lie on the
    /// road.
    pub fn curve(&self) -> &Hermite {
        &self.curve
    }

    /// Moves `s` by whole laps, to be as near to this segment as it can be. On an open road, it
    /// returns `s`.
    pub fn on_own_lap(&self, s: f64) -> f64 {
        self.lap.map_or(s, |lap| s - lap * libm::round((s - self.middle()) / lap))
    }

    /// Returns the distance along the road of the segment's middle, in metres.
    pub fn middle(&self) -> f64 {
        self.start + self.length / 2.0
    }

    /// Returns the distance along the road at which the segment ends, in metres.
    pub fn end(&self) -> f64 {
        self.start + self.length
    }

    /// Returns whether `s` is on the segment. Its start counts, and its end does not.
    pub fn contains(&self, s: f64) -> bool {
        (self.start..self.end()).contains(&self.on_own_lap(s))
    }

    /// Returns the position and the banked axes at distance `s`.
    pub fn frame(&self, s: f64) -> Frame {
        let s = self.on_own_lap(s);
        let table = match &self.geometry {
            Geometry::Cubic(table) => table,
            Geometry::Traced(trace) => return trace.frame(s),
        };
        let share = ((s - self.start) / self.length).clamp(0.0, 1.0);
        let t = table.parameter(share);
        let bank = lerp(self.bank[0], self.bank[1], share);
        Frame::new(self.curve.position(t), self.curve.velocity(t), self.curve.bend(t), bank)
    }

    /// Returns the edge lines, walls and barriers at distance `s`.
    pub fn edges(&self, s: f64) -> Edges {
        let s = self.on_own_lap(s).clamp(self.start, self.end());
        if let Geometry::Traced(trace) = &self.geometry {
            return trace.edges(s);
        }
        let mut edges = self.widths.edges(s - self.middle(), self.length);
        if let Some(gore) = &self.gore {
            gore.open_up(&mut edges, &self.frame(s), s);
        }
        edges
    }

    /// Returns the width between the barriers at `s` in metres, and the number of full lanes there,
    /// which is at least 1. In a gore, both figures include the other branch.
    pub fn carriageway(&self, s: f64) -> (f64, usize) {
        let edges = self.edges(s);
        let lanes = self.lanes().filter(|lane| lane.open.contains(&s)).count();
        let Some(gore) = &self.gore else {
            return (2.0 * edges.half_width(), lanes.max(1));
        };
        let own = gore.open.other().pick(edges.walls).abs();
        let sibling = gore.open.pick(gore.sibling.edges().walls).abs();
        let wedge = 2.0 * gore.seam(&self.frame(s)).abs();
        (own + wedge + sibling, lanes + gore.sibling.lane_indices().len())
    }

    /// Tests quickly whether a point may be within `reach` metres of the pavement, as seen from
    /// above. It is true for every such point, and for some that are further away.
    pub fn may_reach(&self, point: DVec3, reach: f64) -> bool {
        /// No wall is more than this many metres from the reference line.
        const WIDEST: f64 = 15.0;
        let centre = (self.curve.start + self.curve.end) / 2.0;
        let radius = self.length / 2.0 + WIDEST + reach;
        centre.xz().distance_squared(point.xz()) < radius * radius
    }

    /// Finds the place on the segment that is nearest to a point, as seen from above.
    pub fn nearest(&self, point: DVec3) -> Nearest {
        let chord = (self.curve.end - self.curve.start).xz();
        let share = (point - self.curve.start).xz().dot(chord) / chord.length_squared();
        let guess = match &self.geometry {
            Geometry::Cubic(_) => self.start + self.length * share.clamp(0.0, 1.0),
            Geometry::Traced(trace) => trace.nearest(point),
        };
        let ahead = |frame: &Frame| (point - frame.position).xz().dot(frame.forward.xz());
        let s = (guess + ahead(&self.frame(guess))).clamp(self.start, self.end());

        let frame = self.frame(s);
        let [left, right] = self.edges(s).walls;
        let lateral = (point - frame.position).xz().dot(frame.right.xz().normalize());
        let beside = (left - lateral).max(lateral - right);
        let beyond = if s == self.start || s == self.end() { ahead(&frame).abs() } else { 0.0 };
        Nearest {
            s,
            lateral,
            outside: if beyond > 1e-6 { libm::hypot(beside.max(0.0), beyond) } else { beside },
            height: frame.point(lateral.clamp(left, right), 0.0).y,
        }
    }
}
