//! The image sizes that engines take.

use crate::Error;

const UNREAL: [u32; 7] = [127, 253, 505, 1009, 2017, 4033, 8129];
const UNITY: [u32; 8] = [33, 65, 129, 257, 513, 1025, 2049, 4097];
/// The greatest number of samples along an image's side. It is the largest landscape that Unreal
/// recommends.
pub const MOST_SIZE: u32 = 8129;
pub(super) const LEAST_SIZE: u32 = 33;

/// Refuses an image size that is outside the limits. Returns a warning for a size that neither
/// Unreal nor Unity takes.
pub fn check_size(size: u32) -> Result<Option<String>, Error> {
    if !(LEAST_SIZE..=MOST_SIZE).contains(&size) {
        let what = format!("`size` is {size}, but must be from {LEAST_SIZE} to {MOST_SIZE}");
        return Err(Error::Settings(what));
    }
    let nearest = |sizes: &[u32]| sizes.iter().copied().min_by_key(|near| near.abs_diff(size));
    let sizes = nearest(&UNREAL).zip(nearest(&UNITY));
    Ok(sizes.filter(|&(unreal, unity)| size != unreal && size != unity).map(|(unreal, unity)| {
        format!(
            "neither Unreal nor Unity takes a size of {size}; the nearest are {unreal} for Unreal \
             and {unity} for Unity"
        )
    }))
}
