//! A minute of a run, and how it is packed.
//!
//! Each minute is compressed alone, so a run of any length is read, replayed and sought in
//! little memory, and no file can unpack to more than a minute's worth at once. This packing
//! is part of both file formats, so it is frozen.

use miniz_oxide::{deflate::compress_to_vec, inflate::decompress_to_vec_with_limit};
use serde::{Deserialize, Serialize};
use sim::{Command, TICKS_PER_SECOND};

use crate::{bounded::at_most, trace::Sample};

pub(crate) const TICKS_PER_MINUTE: u32 = 60 * TICKS_PER_SECOND;
/// Ticks between trace samples.
pub(crate) const SAMPLE_EVERY: u32 = 8;
/// Ticks between state hashes.
pub(crate) const HASH_EVERY: u32 = 4 * TICKS_PER_SECOND;
/// The most bytes that one part of a minute may unpack to. A real one needs a third of this.
const MOST_UNPACKED: usize = 48 * 1024;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Minute {
    pub commands: Vec<Command>,
    pub trace: Vec<Sample>,
    pub hashes: Vec<u64>,
}

/// Values of one kind are stored together, and as changes, which leaves mostly zeros to compress.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PackedMinute {
    /// Each byte of a command, as its change from tick to tick.
    commands: [Vec<u8>; 4],
    /// Each field of a sample, as the change in its change.
    trace: Vec<u8>,
    #[serde(deserialize_with = "at_most::<{ (TICKS_PER_MINUTE / HASH_EVERY) as usize }, _, _>")]
    hashes: Vec<u64>,
}

impl Minute {
    pub(crate) fn pack(&self) -> PackedMinute {
        let plane = |byte: usize| {
            let mut last = 0;
            let changes = self.commands.iter().map(|command| {
                let value = command.to_bytes()[byte];
                value.wrapping_sub(std::mem::replace(&mut last, value))
            });
            deflate(&changes.collect::<Vec<u8>>())
        };
        let field =
            |field: usize| changes(changes(self.trace.iter().map(move |sample| sample.0[field])));
        let trace: Vec<i64> = (0..Sample::FIELDS).flat_map(field).collect();
        PackedMinute {
            commands: std::array::from_fn(plane),
            trace: deflate(&postcard::to_allocvec(&trace).expect("numbers always serialise")),
            hashes: self.hashes.clone(),
        }
    }
}

impl PackedMinute {
    /// Gives `None` unless it holds up to a minute of possible commands, with a trace and hashes to
    /// match.
    pub(crate) fn unpack(&self) -> Option<Minute> {
        let planes: Vec<Vec<u8>> =
            self.commands.iter().map(|plane| inflate(plane)).collect::<Option<_>>()?;
        let trace: Vec<i64> = postcard::from_bytes(&inflate(&self.trace)?).ok()?;
        let ticks = planes[0].len();
        let samples = ticks / SAMPLE_EVERY as usize;
        let whole = ticks <= TICKS_PER_MINUTE as usize
            && planes.iter().all(|plane| plane.len() == ticks)
            && trace.len() == samples * Sample::FIELDS
            && self.hashes.len() == ticks / HASH_EVERY as usize;
        if !whole {
            return None;
        }

        let mut bytes = [0u8; 4];
        let command = |tick: usize| {
            bytes = std::array::from_fn(|byte| bytes[byte].wrapping_add(planes[byte][tick]));
            Command::from_bytes(bytes)
        };
        let mut minute = Minute {
            commands: (0..ticks).map(command).collect::<Option<_>>()?,
            trace: vec![Sample::default(); samples],
            hashes: self.hashes.clone(),
        };
        for field in 0..Sample::FIELDS {
            let values = sums(sums(trace[field * samples..][..samples].iter().copied()));
            for (sample, value) in minute.trace.iter_mut().zip(values) {
                sample.0[field] = value;
            }
        }
        Some(minute)
    }
}

fn changes(values: impl Iterator<Item = i64>) -> impl Iterator<Item = i64> {
    values.scan(0, |last, value: i64| Some(value.wrapping_sub(std::mem::replace(last, value))))
}

fn sums(changes: impl Iterator<Item = i64>) -> impl Iterator<Item = i64> {
    changes.scan(0i64, |sum, change| {
        *sum = sum.wrapping_add(change);
        Some(*sum)
    })
}

fn deflate(bytes: &[u8]) -> Vec<u8> {
    compress_to_vec(bytes, 7)
}

fn inflate(bytes: &[u8]) -> Option<Vec<u8>> {
    decompress_to_vec_with_limit(bytes, MOST_UNPACKED).ok()
}
