//! Who is in a pack, and which part of it each squad keeps to.

use land::{Dice, Seed};

use super::spec::{Figure, Level, Role, TRAFFIC, Weave};
use crate::{Class, VehicleId, traffic::Stream};

/// Each squad has this many vehicle numbers, and each pack this many squad numbers.
pub(crate) const SQUAD_SIZE: i64 = 4;
pub(super) const PACK_SIZE: i64 = 32;
/// A vehicle is up to this many metres ahead of or behind the middle of its row.
const STAGGER: f64 = 0.8;
/// This share of the cars keeps well to one side of its lane, so no line between lanes is safe.
const HUGGING: f64 = 0.3;
/// The squads of a group begin their beats within this many seconds of each other.
const RIPPLE: f64 = 0.7;

/// Up to four vehicles in two rows. They stay in a box that no other vehicle enters, which spans
/// the road and moves along it at the mean speed.
#[derive(Clone)]
pub(super) struct Squad {
    pub number: i64,
    pub seed: Seed,
    pub figure: &'static Figure,
    /// Where the rear of its box is as the clock starts.
    pub origin: f64,
    /// The length of its box.
    pub length: f64,
    /// The length of each row.
    pub row_lengths: [f64; 2],
    /// The first row's members and then the second's, each from the left.
    pub members: Vec<Member>,
    /// How many seconds into a beat it is as the clock starts.
    pub phase: f64,
    pub way: Way,
}

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub id: VehicleId,
    pub class: Class,
    pub paint: u8,
    pub row: usize,
    /// It keeps this many metres ahead of the middle of its row.
    pub stagger: f64,
    /// It keeps this many metres to the right of a lane's centre.
    pub bias: f64,
    /// Where across the road it likes to be, from 0 (left) to 1.
    pub preference: f64,
}

/// The way through a group of squads: a lane that they all leave free.
#[derive(Clone, Copy)]
pub(super) struct Way {
    /// Neighbouring groups differ in this by one.
    step: i64,
    /// The randomness with which it moves over time, if it does.
    wander: Option<Seed>,
}

impl Way {
    /// Which of some lanes is free in a beat, counted from the left. The steps bounce between the
    /// road's edges, so that the next step is always the next lane, however wide the road is.
    pub(super) fn lane(self, beat: i64, lanes: usize) -> usize {
        let moved = self.wander.is_some_and(|seed| seed.at(beat.div_euclid(2)).unit() < 0.3);
        let last = (lanes as i64 - 1).max(1);
        let folded = (self.step + i64::from(moved)).rem_euclid(2 * last);
        folded.min(2 * last - folded) as usize
    }
}

/// The squads of one pack, from the rear.
pub(super) fn pack(seed: Seed, level: &Level, index: i64) -> Vec<Squad> {
    let seed = seed.at(index);
    let mut dice = seed.dice();
    let start = TRAFFIC.first_m + index as f64 * level.pack_m;
    let end = start + level.pack_m - level.opening_m.most;
    let name = &level.shapes[dice.between(0.0, level.shapes.len() as f64) as usize];
    let shape = &TRAFFIC.shapes[name];
    let mut vehicles_left = level.vehicles + dice.within(2.0);

    let (mut squads, mut rear) = (Vec::new(), start);
    let (mut step, mut stride) = (dice.between(0.0, 12.0) as i64, dice.sign() as i64);
    for (group, figures) in (0..).zip(shape.groups.iter().cycle()) {
        let wander = (shape.weave == Weave::Wander).then(|| seed.of("way").at(group));
        let (way, phase) = (Way { step, wander }, dice.between(0.0, 8.0 * TRAFFIC.beat_s));
        for name in figures {
            let number = index * PACK_SIZE + squads.len() as i64;
            let figure = &TRAFFIC.squads[name];
            let members = members(figure, number, &mut dice);
            let row_lengths = [0, 1].map(|row| row_length(&members, row));
            let gap = if figure.rows[1].is_empty() { 0.0 } else { gap(level, &mut dice) };
            let length = row_lengths[0] + gap + row_lengths[1];
            vehicles_left -= members.len() as f64;
            if rear + length > end || vehicles_left < -(members.len() as f64) / 2.0 {
                return squads;
            }
            squads.push(Squad {
                number,
                seed: seed.at(number),
                figure,
                origin: rear,
                length,
                row_lengths,
                members,
                phase: phase + dice.between(0.0, RIPPLE),
                way,
            });
            rear += length + self::gap(level, &mut dice);
        }
        rear += level.opening_m.at(dice.between(0.0, 1.0)) - level.gap_m.least;
        step += stride;
        if shape.weave == Weave::Slalom || dice.chance(0.35) {
            stride = -stride;
        }
    }
    squads
}

fn gap(level: &Level, dice: &mut Dice) -> f64 {
    level.gap_m.at(dice.between(0.0, 1.0))
}

fn members(figure: &Figure, squad: i64, dice: &mut Dice) -> Vec<Member> {
    let roles = (0..2).flat_map(|row| figure.rows[row].iter().map(move |role| (row, *role)));
    let member = |(seat, (row, role)): (i64, (usize, Role))| {
        let class = match role {
            Role::Emergency => dice.pick(&[Class::Ambulance, Class::Police]),
            Role::Heavy => dice.pick(&TRAFFIC.heavies),
            Role::Any if dice.chance(TRAFFIC.heavy_chance) => dice.pick(&TRAFFIC.heavies),
            Role::Any | Role::Car => dice.pick(&TRAFFIC.cars),
        };
        let bias = if class.is_heavy() {
            dice.within(0.15)
        } else if dice.chance(HUGGING) {
            dice.sign() * dice.between(0.45, 0.65)
        } else {
            dice.within(0.2)
        };
        let preference = match role {
            Role::Emergency => 0.0,
            _ => dice.between(if class.is_heavy() { 0.6 } else { 0.0 }, 1.0),
        };
        Member {
            id: VehicleId { stream: Stream::Packs, number: squad * SQUAD_SIZE + seat },
            class,
            paint: dice.between(0.0, 256.0) as u8,
            row,
            stagger: dice.within(STAGGER),
            bias,
            preference,
        }
    };
    (0..).zip(roles).map(member).collect()
}

fn row_length(members: &[Member], row: usize) -> f64 {
    let reach = |member: &Member| member.class.half_length() + member.stagger.abs();
    2.0 * members.iter().filter(|member| member.row == row).map(reach).fold(0.0, f64::max)
}
