//! Remembers a pure function's latest answers.

/// Each key has one slot, so a run of `N` neighbouring keys is kept whole and nothing needs
/// clearing out.
#[derive(Clone, Debug)]
pub(super) struct Memo<T, const N: usize>(Vec<Option<(i64, T)>>);

impl<T, const N: usize> Default for Memo<T, N> {
    fn default() -> Self {
        Self(std::iter::repeat_with(|| None).take(N).collect())
    }
}

impl<T, const N: usize> Memo<T, N> {
    pub(super) fn peek(&self, key: i64) -> Option<&T> {
        let slot = self.0[key.rem_euclid(N as i64) as usize].as_ref();
        slot.filter(|(held, _)| *held == key).map(|(_, answer)| answer)
    }

    pub(super) fn get(&mut self, key: i64, work_out: impl FnOnce() -> T) -> &mut T {
        let slot = &mut self.0[key.rem_euclid(N as i64) as usize];
        slot.take_if(|(held, _)| *held != key);
        &mut slot.get_or_insert_with(|| (key, work_out())).1
    }
}

/// The number of the cell that `s` is in.
pub(super) fn cell_of(s: f64, size: f64) -> i64 {
    libm::floor(s / size) as i64
}
