//! Gantries that announce a fork, and neon billboards beside the road.

use glam::{DVec2, Vec3};
use land::Seed;
use road::{Kind, Side};

use super::{SegmentSite, names};
use crate::Piece;

/// A gantry that announces a fork.
struct Gantry {
    /// It stands this many metres before the fork's start.
    before: f64,
    /// It shows the distance to the nose, which is 200 m after that start.
    note: &'static str,
}

const GANTRIES: [Gantry; 2] =
    [Gantry { before: 400.0, note: "600 m" }, Gantry { before: 10.0, note: "200 m" }];
const PANEL_SIZE: DVec2 = DVec2::new(7.0, 3.2);
/// A panel's lower edge is this many metres above the road.
const PANEL_CLEARANCE: f64 = 5.9;
const BILLBOARD_SPACING: f64 = 210.0;
const NEON: [Vec3; 4] = [
    Vec3::new(1.0, 0.06, 0.62),
    Vec3::new(0.04, 0.75, 1.0),
    Vec3::new(1.0, 0.1, 0.16),
    Vec3::new(0.45, 0.2, 1.0),
];

/// A flat board that faces the oncoming driver.
#[derive(Clone, Debug, PartialEq)]
pub struct Sign {
    /// The board's distance along its road, in metres.
    pub s: f64,
    /// The board's centre in metres: x is right of the reference line, and y is above the surface.
    pub centre: DVec2,
    /// The board's width and height, in metres.
    pub size: DVec2,
    /// The words on the board, which may have several lines.
    pub text: String,
    /// How the board looks and is held up.
    pub style: SignStyle,
}

/// What a [`Sign`] is for, which decides how it looks and is held up.
#[derive(Clone, Debug, PartialEq)]
pub enum SignStyle {
    /// A green panel on a gantry, which names one branch of a fork.
    Direction {
        /// The side that the branch leaves on.
        arrow: Side,
        /// The distance to the fork's nose, such as "600 m".
        note: &'static str,
    },
    /// A billboard on a mast. It glows in this colour, in linear RGB.
    Neon(Vec3),
    /// A board on a post, which gives the metres to a corner.
    Board,
    /// A sign with one line for each exit of a crossing. The tour takes the first.
    Route,
    /// A banner across the road, on two legs.
    Banner {
        /// Whether it is chequered, as it is at a start or a finish.
        chequered: bool,
    },
}

/// Returns the panels on this segment that announce the next fork. That fork starts at distance
/// `stretch_end`.
pub(super) fn before_fork(
    seed: Seed,
    site: &SegmentSite,
    stretch: usize,
    stretch_end: f64,
) -> Vec<Sign> {
    let segment = site.segment;
    let mut signs = Vec::new();
    for Gantry { before, note } in GANTRIES {
        let s = stretch_end - before;
        if segment.branch.is_none() && segment.contains(s) {
            signs.extend(Side::BOTH.map(|arrow| Sign {
                s,
                centre: DVec2::new(
                    arrow.sign() * (PANEL_SIZE.x / 2.0 + 0.25),
                    PANEL_CLEARANCE + PANEL_SIZE.y / 2.0,
                ),
                size: PANEL_SIZE,
                text: names::place(seed, stretch + 1, arrow).to_string(),
                style: SignStyle::Direction { arrow, note },
            }));
        }
    }
    signs
}

pub(super) fn billboards(seed: Seed, site: &SegmentSite, piece: &Piece) -> Vec<Sign> {
    if !matches!(piece.segment.kind, Kind::Straight | Kind::Curve | Kind::Bridge) {
        return Vec::new();
    }
    let stations = site.stations(BILLBOARD_SPACING, 105.0);
    stations.filter_map(|s| billboard(seed, site, s)).collect()
}

fn billboard(seed: Seed, site: &SegmentSite, s: f64) -> Option<Sign> {
    let seed =
        seed.of("billboard").at(s as i64).at(site.segment.branch.map_or(-1, |side| side as i64));
    let mut dice = seed.dice();
    if !dice.chance(site.district.character().road.billboards) {
        return None;
    }
    let size = DVec2::new(15.0, 6.0);
    let (frame, walls) = (site.segment.frame(s), site.segment.edges(s).walls);
    let first_choice = dice.pick(&Side::BOTH);
    let lateral = [first_choice, first_choice.other()]
        .map(|side| side.pick(walls) + side.sign() * (size.x / 2.0 + 4.0))
        .into_iter()
        .find(|lateral| {
            site.roads_at(frame.point(*lateral, 0.0), size.x / 2.0 + 2.0).next().is_none()
        })?;
    Some(Sign {
        s,
        centre: DVec2::new(lateral, dice.between(10.0, 15.0)),
        size,
        text: names::brand(seed.of("brand")).to_owned(),
        style: SignStyle::Neon(dice.pick(&NEON)),
    })
}
