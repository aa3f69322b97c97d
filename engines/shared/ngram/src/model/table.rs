//! The hash table of one order: exact, in 12 bytes a slot.
//!
//! An n-gram is its first word and its *suffix*, the n-gram of the other words. A slot names the
//! suffix's slot in the table below, and how far it lies from its own *home*. The first word is not
//! stored: n-grams with one suffix all have different homes, so the home tells the word.
//!
//! A home depends on words alone, so the processor can fetch those of several orders at once. Slots
//! are in the order of their homes, so a search for what is absent ends early, and a table can be
//! written from a sorted stream.

use crate::gram::NO_BACKOFF;
use bytemuck::{Pod, Zeroable};

const MAX_DISTANCE_BITS: u32 = 8;

/// With more, a key has too few bits left for the distance.
pub const MAX_SLOTS: u64 = 1 << 28;

/// An n-gram's logarithms, with a flag in the sign of each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
pub struct Weights {
    probability: u32,
    backoff: u32,
}

impl Weights {
    pub fn new(probability: f32, backoff: f32, is_suffix: bool) -> Self {
        let probability = probability.copysign(if is_suffix { -1.0 } else { 1.0 });
        Weights { probability: probability.to_bits(), backoff: backoff.to_bits() }
    }

    #[inline]
    pub fn probability(self) -> f32 {
        -f32::from_bits(self.probability).abs()
    }

    #[inline]
    pub fn backoff(self) -> f32 {
        f32::from_bits(self.backoff)
    }

    /// Whether a longer n-gram ends with it.
    #[inline]
    pub fn is_suffix(self) -> bool {
        f32::from_bits(self.probability).is_sign_negative()
    }

    /// Whether it bears on the word after it.
    #[inline]
    pub fn is_context(self) -> bool {
        self.backoff != NO_BACKOFF.to_bits()
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Slot {
    /// The suffix's slot, and below it the distance from home, counted from 1. Zero if vacant.
    pub key: u32,
    pub weights: Weights,
}

/// A hash of a suffix's words, taken from the last one back.
#[derive(Clone, Copy)]
pub struct SuffixHash(u64);

impl SuffixHash {
    pub const EMPTY: Self = SuffixHash(0x243F_6A88_85A3_08D3);

    #[inline]
    pub fn preceded_by(self, word: u32) -> Self {
        let product = u128::from(self.0 ^ u64::from(word)) * 0x9E37_79B9_7F4A_7C15;
        SuffixHash(product as u64 ^ (product >> 64) as u64)
    }

    #[inline]
    fn offset(self) -> u32 {
        (self.0 >> 32) as u32
    }
}

/// Where a table puts its n-grams.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// At least [`Shape::fewest_homes`].
    homes: u32,
    distance_bits: u32,
}

impl Shape {
    pub fn new(homes: u32, slots_below: u32) -> Self {
        Shape { homes, distance_bits: slots_below.leading_zeros().min(MAX_DISTANCE_BITS) }
    }

    /// Ids with their bits reversed lie evenly around the circle of `u32`, and this many homes
    /// keep them all apart.
    pub fn fewest_homes(words: usize) -> u64 {
        (words as u64).next_power_of_two()
    }

    #[inline]
    pub fn home(self, suffix: SuffixHash, first: u32) -> u32 {
        let point = suffix.offset().wrapping_add(first.reverse_bits());
        ((u64::from(point) * u64::from(self.homes)) >> 32) as u32
    }

    /// The inverse of [`Shape::home`], in a vocabulary of so many `words`.
    pub fn first_word(self, suffix: SuffixHash, home: u32, words: usize) -> u32 {
        let lowest_point = (u64::from(home) << 32).div_ceil(self.homes.max(1).into()) as u32;
        let spacing = ((1 << 32) / Shape::fewest_homes(words)).max(1);
        let lowest = u64::from(lowest_point.wrapping_sub(suffix.offset()));
        (lowest.next_multiple_of(spacing) as u32).reverse_bits()
    }

    /// There is none if the slot is too far from home.
    pub fn key(self, suffix_slot: u32, steps_from_home: u32) -> Option<u32> {
        (steps_from_home < self.distance_mask())
            .then(|| suffix_slot << self.distance_bits | (steps_from_home + 1))
    }

    #[inline]
    fn distance_mask(self) -> u32 {
        (1 << self.distance_bits) - 1
    }
}

/// A view that is safe to search whatever its slots hold.
#[derive(Clone, Copy, Default)]
pub struct Table<'a> {
    pub shape: Shape,
    pub slots: &'a [Slot],
}

impl Table<'_> {
    /// An n-gram's slot and weights.
    #[inline(always)]
    pub fn find(&self, suffix: SuffixHash, suffix_slot: u32, first: u32) -> Option<(u32, Weights)> {
        let mask = self.shape.distance_mask();
        let mut at = self.shape.home(suffix, first);
        let (wanted, mut distance) = (suffix_slot << self.shape.distance_bits, 1);
        loop {
            let slot = self.slots.get(at as usize)?;
            if slot.key & mask < distance {
                return None;
            }
            if slot.key == wanted | distance {
                return Some((at, slot.weights));
            }
            at += 1;
            distance += 1;
        }
    }

    /// The suffix's slot and the home of the n-gram in a slot.
    pub fn origin(&self, at: u32) -> Option<(u32, u32)> {
        let key = self.slots.get(at as usize)?.key;
        let steps = (key & self.shape.distance_mask()).checked_sub(1)?;
        Some((key >> self.shape.distance_bits, at.checked_sub(steps)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_home_tells_the_first_word() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let bits = random.u32(2..=27);
            let words = random.usize(3..=1 << bits);
            let fewest = Shape::fewest_homes(words) as u32;
            let homes = fewest + random.u32(..MAX_SLOTS as u32).unbounded_shr(random.u32(..40));
            let (shape, suffix) = (Shape::new(homes, 1), SuffixHash(random.u64(..)));
            let first = random.u32(..words as u32);
            assert_eq!(shape.first_word(suffix, shape.home(suffix, first), words), first);
        }
    }
}
