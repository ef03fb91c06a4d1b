//! Packs a track's points. This packing is part of link format 1, so it is frozen.
//!
//! A track's numbers have two decimals, so each is a whole number of hundredths. A place is
//! expected to go on moving as it last did, and a width, a bank and a leg to stay the same.

use course::track::{Leg, Point};

use super::{
    LinkError,
    coder::{Coder, Numbers, Reader, Writer},
};

/// A leg is stored as its place in this list.
const LEGS: [Leg; 3] = [Leg::Road, Leg::Tunnel, Leg::Loop];

pub(super) fn pack(points: &[Point]) -> Vec<u8> {
    let (mut columns, mut writer) = (columns(), Writer::new());
    for point in points {
        let leg = LEGS.iter().position(|leg| *leg == point.then);
        let leg = leg.expect("links have a number for every leg") as i32;
        let numbers = [point.at.x, point.at.y, point.at.z, point.width, point.bank];
        let values = numbers.map(|number| libm::round(100.0 * number) as i32);
        for (column, value) in columns.iter_mut().zip(values.into_iter().chain([leg])) {
            column.code(&mut writer, value);
        }
    }
    writer.finish()
}

pub(super) fn unpack(bytes: &[u8], count: u32) -> Result<Vec<Point>, LinkError> {
    let (mut columns, mut reader) = (columns(), Reader::new(bytes));
    let point = |_| {
        let [numbers @ .., leg] = columns.each_mut().map(|column| column.code(&mut reader, 0));
        let [x, y, z, width, bank] = numbers.map(|hundredths| f64::from(hundredths) / 100.0);
        let mut point = Point::new([x, y, z].into());
        (point.width, point.bank) = (width, bank);
        let then = LEGS.get(leg as usize);
        point.then = *then.ok_or_else(|| LinkError::unknown("kind of leg", &leg.to_string()))?;
        Ok(point)
    };
    (0..count).map(point).collect()
}

/// The columns are x, height, z, width, bank and leg.
fn columns() -> [Column; 6] {
    [true, true, true, false, false, false].map(|moves| Column {
        moves,
        last: 0,
        expected: 0,
        errors: Numbers::NEW,
    })
}

struct Column {
    /// Whether its last change is expected again.
    moves: bool,
    last: i32,
    expected: i32,
    errors: Numbers,
}

impl Column {
    /// The arithmetic wraps, because a stranger's link may hold any numbers.
    fn code(&mut self, coder: &mut impl Coder, value: i32) -> i32 {
        let error = self.errors.code(coder, value.wrapping_sub(self.expected));
        let value = self.expected.wrapping_add(error);
        let change = value.wrapping_sub(std::mem::replace(&mut self.last, value));
        self.expected = if self.moves { value.wrapping_add(change) } else { value };
        value
    }
}
