//! An adaptive binary range coder, in integers. It is part of link format 1, so it is frozen.
//!
//! Each bit narrows an interval by the share that its odds give it, so a bit that was expected
//! takes almost no room. The odds are learnt from the bits that came before.

/// Counts of what one kind of bit has been so far, in halves.
#[derive(Clone, Copy)]
pub(super) struct Odds {
    ones: u16,
    total: u16,
}

impl Odds {
    pub(super) const EVEN: Odds = Odds { ones: 1, total: 2 };
    /// These start by expecting a 1 about once in 48 bits.
    pub(super) const RARE: Odds = Odds { ones: 1, total: 48 };
    /// The counts are halved here, which keeps them from overflowing.
    const MOST: u16 = 1 << 15;

    fn learn(&mut self, bit: bool) {
        self.ones += 2 * u16::from(bit);
        self.total += 2;
        if self.total >= Odds::MOST {
            (self.ones, self.total) = (self.ones.div_ceil(2), self.total / 2 + 1);
        }
    }
}

/// Writing and reading make the same calls, so each model is written once and serves both.
pub(super) trait Coder {
    /// A writer stores `bit` and gives it back. A reader ignores it, and gives the stored one.
    fn bit(&mut self, odds: &mut Odds, bit: bool) -> bool;
}

/// The next four bytes of the code lie from `low` to `high`, with both included.
struct Interval {
    low: u32,
    high: u32,
}

impl Interval {
    const WHOLE: Interval = Interval { low: 0, high: u32::MAX };

    /// The codes up to this one stand for a 1.
    fn middle(&self, odds: Odds) -> u32 {
        let chance = (u32::from(odds.ones) << 16) / u32::from(odds.total);
        self.low + ((u64::from(self.high - self.low) * u64::from(chance)) >> 16) as u32
    }

    /// Keeps the bit's part, and shifts out each leading byte that is now settled.
    fn narrow(&mut self, middle: u32, bit: bool, mut settled: impl FnMut(u8)) {
        (self.low, self.high) = if bit { (self.low, middle) } else { (middle + 1, self.high) };
        while self.low >> 24 == self.high >> 24 {
            settled((self.low >> 24) as u8);
            (self.low, self.high) = (self.low << 8, self.high << 8 | 0xff);
        }
    }
}

pub(super) struct Writer {
    interval: Interval,
    bytes: Vec<u8>,
}

impl Writer {
    pub(super) fn new() -> Writer {
        Writer { interval: Interval::WHOLE, bytes: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.bytes.len()
    }

    /// The reader takes zeros after the end, so one more byte puts the code inside the interval.
    pub(super) fn finish(mut self) -> Vec<u8> {
        self.bytes.push((self.interval.high >> 24) as u8);
        self.bytes
    }
}

impl Coder for Writer {
    fn bit(&mut self, odds: &mut Odds, bit: bool) -> bool {
        self.interval.narrow(self.interval.middle(*odds), bit, |byte| self.bytes.push(byte));
        odds.learn(bit);
        bit
    }
}

pub(super) struct Reader<'a> {
    interval: Interval,
    code: u32,
    bytes: std::slice::Iter<'a, u8>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Reader<'a> {
        let mut bytes = bytes.iter();
        let code = u32::from_be_bytes(std::array::from_fn(|_| *bytes.next().unwrap_or(&0)));
        Reader { interval: Interval::WHOLE, code, bytes }
    }
}

impl Coder for Reader<'_> {
    fn bit(&mut self, odds: &mut Odds, _: bool) -> bool {
        let middle = self.interval.middle(*odds);
        let bit = self.code <= middle;
        self.interval.narrow(middle, bit, |_| {
            self.code = self.code << 8 | u32::from(*self.bytes.next().unwrap_or(&0));
        });
        odds.learn(bit);
        bit
    }
}

/// Codes whole numbers that are mostly of a similar size: first how many bits one has, then those
/// bits, and then its sign.
#[derive(Clone, Copy)]
pub(super) struct Numbers {
    longer: [Odds; Numbers::MOST_BITS],
    /// The bit after the leading 1 is worth learning. Those after it are as good as random.
    second: [Odds; Numbers::MOST_BITS + 1],
    negative: Odds,
}

impl Numbers {
    const MOST_BITS: usize = 30;
    pub(super) const NEW: Numbers = Numbers {
        longer: [Odds::EVEN; Numbers::MOST_BITS],
        second: [Odds::EVEN; Numbers::MOST_BITS + 1],
        negative: Odds::EVEN,
    };

    /// The number's size must be under 2³⁰.
    pub(super) fn code(&mut self, coder: &mut impl Coder, number: i32) -> i32 {
        let (size, mut bits) = (number.unsigned_abs(), 0);
        while bits < Numbers::MOST_BITS && coder.bit(&mut self.longer[bits], size >> bits != 0) {
            bits += 1;
        }
        if bits == 0 {
            return 0;
        }
        let mut coded = 1;
        for place in (0..bits - 1).rev() {
            let mut even = Odds::EVEN;
            let odds = if coded == 1 { &mut self.second[bits] } else { &mut even };
            coded = 2 * coded + i32::from(coder.bit(odds, size >> place & 1 == 1));
        }
        if coder.bit(&mut self.negative, number < 0) { -coded } else { coded }
    }
}
