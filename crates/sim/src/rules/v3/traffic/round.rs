//! A squad's plan for one round: which row leads, and who has which lane at the end of each beat.
//!
//! A round is two phrases of four beats. It begins and ends with the first row in front, so it can
//! be planned with no history. Two things keep the squad's vehicles apart:
//!
//! - In a phrase's first beat the rows are a gap apart, so they may cross each other's paths.
//! - In a phrase in which the rows draw level, each vehicle has a lane to itself, and they keep
//!   one order across the road. The members of a row always do.

use std::ops::Range;

use road::Side;

use super::{
    pack::{Member, SQUAD_SIZE, Squad},
    roadway::Roadway,
    spec::TRAFFIC,
};
use crate::{heavy_branch, traffic::lanes::LaneRange};

pub(super) const PHRASE: usize = 4;
pub(super) const BEATS: usize = 2 * PHRASE;
const SEATS: usize = SQUAD_SIZE as usize;
/// A lane must stay open this many metres beyond each end of the squad's box.
const MARGIN: f64 = 10.0;

#[derive(Clone)]
pub(super) struct Round {
    pub phrases: [Phrase; 2],
    /// Where everyone is at the end of each beat.
    pub keys: [Key; BEATS],
}

/// What the rows do along the road, in the last three beats of a phrase.
#[derive(Clone, Copy)]
pub(super) struct Phrase {
    /// The row that leads at the start, and the one that leads at the end.
    pub leaders: [usize; 2],
    /// Whether they stay level for the middle one of those beats.
    pub abreast: bool,
}

/// Each member's place across the road. Its lane is open from when it moves in until it has had a
/// whole beat to move out.
#[derive(Clone, Copy, Default)]
pub(super) struct Key {
    pub lanes: [i8; SEATS],
    /// Each member's branch, if any of that way is in a fork.
    pub branches: Option<[Side; SEATS]>,
}

/// The lanes that are open for one key. On the trunk, everyone counts as being on the left.
struct Room {
    lanes: [LaneRange; 2],
    branches: Option<[Side; SEATS]>,
}

impl Room {
    fn side(&self, seat: usize) -> Side {
        self.branches.map_or(Side::Left, |branches| branches[seat])
    }

    /// The fewest lanes that either roadway has left once each member has one of its own.
    fn spare_lanes(&self, members: usize) -> i8 {
        let spare = |side: Side| {
            let here = (0..members).filter(|seat| self.side(*seat) == side).count();
            if here == 0 { i8::MAX } else { side.pick(self.lanes).count() - here as i8 }
        };
        spare(Side::Left).min(spare(Side::Right))
    }
}

pub(super) fn plan(squad: &Squad, number: i64, speed: f64, roadway: &mut Roadway) -> Round {
    let first_beat = number * BEATS as i64;
    let rooms: [Room; BEATS] = std::array::from_fn(|beat| {
        room(squad, span_of_key(squad, first_beat + beat as i64, speed), roadway)
    });
    let spare = [&rooms[..PHRASE], &rooms[PHRASE..]].map(|rooms| {
        rooms.iter().map(|room| room.spare_lanes(squad.members.len())).fold(i8::MAX, i8::min)
    });
    let wants_to_pass = squad.seed.of("pass").at(number).unit() < squad.figure.passing;
    let halfway_leader = usize::from(wants_to_pass && spare[0] >= 0 && spare[1] >= 0);
    let phrases = [(0, [0, halfway_leader]), (1, [halfway_leader, 0])].map(|(half, leaders)| {
        Phrase { leaders, abreast: squad.figure.abreast && spare[half] > 0 }
    });

    let mut keys = [Key::default(); BEATS];
    for (half, phrase) in phrases.into_iter().enumerate() {
        let beats = half * PHRASE..(half + 1) * PHRASE;
        let branches = rooms[beats.clone()].iter().find_map(|room| room.branches);
        let order = order_across(squad, phrase, branches);
        for beat in beats {
            keys[beat] = key(squad, phrase, &order, &rooms[beat], first_beat + beat as i64);
        }
    }
    Round { phrases, keys }
}

/// The road that the squad covers from when it starts to move in a beat until the next beat ends.
fn span_of_key(squad: &Squad, beat: i64, speed: f64) -> Range<f64> {
    let begins = beat as f64 * TRAFFIC.beat_s - squad.phase;
    let [from, to] = [TRAFFIC.signal_s, 2.0 * TRAFFIC.beat_s].map(|t| speed * (begins + t));
    squad.origin + from - MARGIN..squad.origin + to + squad.length + MARGIN
}

fn room(squad: &Squad, span: Range<f64>, roadway: &mut Roadway) -> Room {
    let left = roadway.lanes_for_traffic(Side::Left, span.clone());
    if !left.forked {
        return Room { lanes: [left; 2], branches: None };
    }
    let right = roadway.lanes_for_traffic(Side::Right, span.clone());
    let lanes = [left.half(Side::Left), right.half(Side::Right)];
    Room { lanes, branches: Some(choose_branches(squad, span, roadway)) }
}

/// A pair goes the same way only on a branch that has a third lane for the car.
fn choose_branches(squad: &Squad, span: Range<f64>, roadway: &Roadway) -> [Side; SEATS] {
    /// This is more than any rounding in the lanes' map, and far less than the length of a trunk.
    const LOOK_BACK: f64 = 100.0;
    let fork = roadway.course.fork_from(span.start - LOOK_BACK).expect("packs are on the freeway");
    let (heavy, chances) = (heavy_branch(&roadway.course, &fork), &TRAFFIC.heavy_branch_chance);
    let (mut branches, mut seat) = ([heavy; SEATS], 0);
    for (row, roles) in (0..).zip(&squad.figure.rows) {
        let toss = squad.seed.of("branch").at(fork.number as i64).at(row).unit();
        if roles.len() == 1 && toss >= chances.alone {
            branches[seat] = heavy.other();
        } else if roles.len() == 2 && (toss >= chances.together || heavy.pick(fork.lanes) < 3) {
            branches[seat..seat + 2].copy_from_slice(&Side::BOTH);
        }
        seat += roles.len();
    }
    branches
}

/// The seats from left to right. The row that overtakes does so on the left, unless only it has a
/// bus or a lorry.
fn order_across(squad: &Squad, phrase: Phrase, branches: Option<[Side; SEATS]>) -> Vec<usize> {
    let has = |row: usize, test: fn(&Member) -> bool| {
        squad.members.iter().any(|member| member.row == row && test(member))
    };
    let heavy = [0, 1].map(|row| has(row, |member| member.class.is_heavy()));
    let left_row = match heavy {
        [true, false] => 1,
        [false, true] => 0,
        _ if phrase.leaders[0] != phrase.leaders[1] => phrase.leaders[1],
        _ => 1,
    };
    let mut order: Vec<usize> = (0..squad.members.len()).collect();
    order.sort_by_key(|seat| {
        (branches.map(|branches| branches[*seat]), squad.members[*seat].row != left_row)
    });
    order
}

fn key(squad: &Squad, phrase: Phrase, order: &[usize], room: &Room, beat: i64) -> Key {
    let mut key = Key { branches: room.branches, ..Key::default() };
    let draws_level = phrase.abreast || phrase.leaders[0] != phrase.leaders[1];
    for side in Side::BOTH {
        let (lanes, here) = (side.pick(room.lanes), |seat: &usize| room.side(*seat) == side);
        let seats = order.iter().copied().filter(here);
        if draws_level || seats.clone().count() < lanes.count() as usize {
            spread(squad, seats, lanes, beat, &mut key);
        } else {
            for row in 0..2 {
                let row = seats.clone().filter(|seat| squad.members[*seat].row == row);
                spread(squad, row, lanes, beat, &mut key);
            }
        }
    }
    key
}

/// Gives each of some members a lane of its own, in their order and as near to their preferences
/// as can be. It keeps the group's way free if there is a lane to spare.
fn spread(
    squad: &Squad,
    seats: impl Iterator<Item = usize> + Clone,
    lanes: LaneRange,
    beat: i64,
    key: &mut Key,
) {
    let (count, width) = (seats.clone().count(), lanes.count() as usize);
    let way = (count < width).then(|| squad.way.lane(beat, width));
    let usable = width - usize::from(way.is_some());
    let mut wishes = [f64::MAX; SEATS];
    for (wish, seat) in wishes.iter_mut().zip(seats.clone()) {
        *wish = squad.members[seat].preference;
    }
    wishes.sort_by(f64::total_cmp);

    let mut first_free = 0;
    for (rank, seat) in seats.enumerate() {
        let wanted = (wishes[rank] * usable as f64) as usize;
        let taken = wanted.max(first_free).min(usable - (count - rank));
        first_free = taken + 1;
        let skipped = way.is_some_and(|way| taken >= way);
        key.lanes[seat] = lanes.leftmost + taken as i8 + i8::from(skipped);
    }
}
