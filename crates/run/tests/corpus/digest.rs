//! A hash of numbers that depends on no library and on no struct's layout.

use std::fmt;

/// The 64-bit FNV-1a hash of all that has been added.
pub(crate) struct Digest(u64);

impl Digest {
    pub(crate) fn new() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }

    pub(crate) fn add_bytes(&mut self, bytes: &[u8]) {
        for byte in bytes {
            self.0 = (self.0 ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }

    /// Adds every bit of each number.
    pub(crate) fn add<T: Into<f64>>(&mut self, numbers: impl IntoIterator<Item = T>) {
        for number in numbers {
            self.add_bytes(&number.into().to_le_bytes());
        }
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}
