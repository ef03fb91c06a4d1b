//! Remembers a pure function's latest answers.

/// A key always goes in the same one of `N` slots. So any `N` neighbouring keys are kept together,
/// and nothing needs clearing out.
#[derive(Clone, Debug)]
pub(crate) struct Cache<T, const N: usize>(Vec<Option<Slot<T>>>);

#[derive(Clone, Debug)]
struct Slot<T> {
    key: i64,
    value: T,
}

impl<T, const N: usize> Default for Cache<T, N> {
    fn default() -> Self {
        Self(std::iter::repeat_with(|| None).take(N).collect())
    }
}

impl<T, const N: usize> Cache<T, N> {
    pub(crate) fn peek(&self, key: i64) -> Option<&T> {
        let slot = self.0[key.rem_euclid(N as i64) as usize].as_ref();
        slot.filter(|slot| slot.key == key).map(|slot| &slot.value)
    }

    pub(crate) fn get(&mut self, key: i64, work_out: impl FnOnce() -> T) -> &mut T {
        let slot = &mut self.0[key.rem_euclid(N as i64) as usize];
        slot.take_if(|slot| slot.key != key);
        &mut slot.get_or_insert_with(|| Slot { key, value: work_out() }).value
    }
}

/// The number of the cell that `s` is in.
pub(crate) fn cell_of(s: f64, size: f64) -> i64 {
    libm::floor(s / size) as i64
}
