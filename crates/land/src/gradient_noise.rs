//! Gradient noise for land that is sampled millions of times. It costs one cheap hash for each
//! lattice point.

use glam::DVec2;

use crate::Seed;

/// Each octave is rotated from the one before and is 2.1 times as fine, which hides the lattice.
const NEXT_OCTAVE: DVec2 = DVec2::new(1.68, 1.26);

/// Returns the four lattice points round a place. Each has its hash, the vector from it to the
/// place, and its weight in a smooth blend.
#[inline]
fn corners(seed: Seed, at: DVec2) -> [(u64, DVec2, f64); 4] {
    // Adding 1.5·2⁵² rounds to a whole number and leaves that number in the low bits. It is faster
    // than `floor`, which is a function call on baseline x86-64.
    const ROUNDER: f64 = 6_755_399_441_055_744.0;
    let below = (at - 0.5) + ROUNDER;
    let (x, y, t) = (below.x.to_bits(), below.y.to_bits(), at - (below - ROUNDER));
    let ease = t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
    let corner = |dx: u8, dy: u8, share: f64| {
        let column = x.wrapping_add(dx.into()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let row = y.wrapping_add(dy.into()).wrapping_mul(0xc2b2_ae3d_27d4_eb4f);
        let mixed = seed.bits() ^ column ^ row;
        let hash = (mixed ^ (mixed >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93);
        (hash, t - DVec2::new(dx.into(), dy.into()), share)
    };
    [
        corner(0, 0, (1.0 - ease.x) * (1.0 - ease.y)),
        corner(1, 0, ease.x * (1.0 - ease.y)),
        corner(0, 1, (1.0 - ease.x) * ease.y),
        corner(1, 1, ease.x * ease.y),
    ]
}

/// Turns sixteen bits of a hash into a number from -1 to 1.
#[inline]
fn signed(hash: u64, shift: u32) -> f64 {
    f64::from((hash >> shift) as i16) / 32768.0
}

/// Returns Perlin noise from -1 to 1, whose features are about `wavelength` metres across.
#[inline]
pub fn gradient_noise(seed: Seed, place: DVec2, wavelength: f64) -> f64 {
    let mut sum = 0.0;
    for (hash, offset, share) in corners(seed, place * (1.0 / wavelength)) {
        sum += share * (signed(hash, 48) * offset.x + signed(hash, 32) * offset.y);
    }
    (1.6 * sum).clamp(-1.0, 1.0)
}

/// Returns a sum of octaves of [`gradient_noise()`], from -1 to 1. Each octave is half as strong as
/// the one before.
#[inline]
pub fn fractal_noise(seed: Seed, mut place: DVec2, wavelength: f64, octaves: u32) -> f64 {
    let (mut sum, mut weight) = (0.0, 0.7);
    for _ in 0..octaves {
        sum += weight * gradient_noise(seed, place, wavelength);
        place = NEXT_OCTAVE.rotate(place) + 0.37 * wavelength;
        weight *= 0.5;
    }
    sum.clamp(-1.0, 1.0)
}

/// Returns a pattern of ribs and gullies that run down a slope, from -1 to 1. Each octave runs down
/// the sides of the one before, so the gullies branch as if water had cut them.
pub fn gullies(seed: Seed, mut place: DVec2, uphill: DVec2, wavelength: f64, octaves: u32) -> f64 {
    let (mut sum, mut weight) = (0.0, 0.55);
    let mut uphill = uphill.normalize_or(DVec2::X);
    for _ in 0..octaves {
        let across = uphill.perp();
        let (mut height, mut slope) = (0.0, 0.0);
        for (hash, offset, share) in corners(seed, place * (1.0 / wavelength)) {
            let phase = 4.0 + offset.dot(across) + 0.5 * signed(hash, 48);
            // `wave` runs from -1 to 1 across one gully, which is a parabola between sharp ribs.
            let wave = 2.0 * (phase - f64::from(phase as i32)) - 1.0;
            let rib = wave.abs();
            height += share * (rib * (1.0 + rib) - 0.83);
            slope += share * wave * (1.0 - wave * wave);
        }
        sum += weight * height;
        uphill = (uphill + across * (2.0 * slope)).normalize();
        place = place * 2.1 + 0.37 * wavelength;
        weight *= 0.42;
    }
    sum.clamp(-1.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_field_is_continuous_and_as_varied_far_away_as_at_the_origin() {
        let fields: [fn(Seed, DVec2) -> f64; 3] = [
            |seed, place| gradient_noise(seed, place, 10.0),
            |seed, place| fractal_noise(seed, place, 10.0, 3),
            |seed, place| gullies(seed, place, DVec2::Y, 10.0, 3),
        ];
        for field in fields {
            for start in [-500.0, 1e7] {
                let place = |i: u32| DVec2::splat(start + 0.01 * f64::from(i));
                let values: Vec<f64> =
                    (0..100_000).map(|i| field(Seed::from_text("a"), place(i))).collect();
                assert!(values.windows(2).all(|pair| (pair[0] - pair[1]).abs() < 0.03));
                assert!(values.iter().any(|&it| it > 0.35) && values.iter().any(|&it| it < -0.35));
            }
        }
    }
}
