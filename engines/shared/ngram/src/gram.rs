//! An n-gram as a key for sorting.

use crate::MAX_ORDER;
use bytemuck::{Pod, Zeroable};

/// Word ids, the last word first, and then zeros. Its length is known from where it is kept.
///
/// Sorted n-grams therefore have sorted suffixes, and each order joins the one below in one pass.
/// Two words share a field, which halves the comparisons.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
pub struct Gram(u64, u64, u64);

impl Gram {
    #[inline]
    pub fn new(words: [u32; MAX_ORDER]) -> Self {
        let pair = |at: usize| u64::from(words[at]) << 32 | u64::from(words[at + 1]);
        Gram(pair(0), pair(2), pair(4))
    }

    pub fn of_word(word: u32) -> Self {
        Gram::zeroed().followed_by(word)
    }

    #[inline]
    pub fn words(self) -> [u32; MAX_ORDER] {
        let Gram(a, b, c) = self;
        [a >> 32, a, b >> 32, b, c >> 32, c].map(|word| word as u32)
    }

    /// Its last `length` words.
    #[inline]
    pub fn suffix(self, length: usize) -> Self {
        let words = self.words();
        Gram::new(std::array::from_fn(|at| if at < length { words[at] } else { 0 }))
    }

    /// All but its last word.
    #[inline]
    pub fn context(self) -> Self {
        let Gram(a, b, c) = self;
        Gram(a << 32 | b >> 32, b << 32 | c >> 32, c << 32)
    }

    /// With one more word at its end. The first of [`MAX_ORDER`] words drops out.
    #[inline]
    pub fn followed_by(self, word: u32) -> Self {
        let Gram(a, b, c) = self;
        Gram(u64::from(word) << 32 | a >> 32, a << 32 | b >> 32, b << 32 | c >> 32)
    }
}

/// An n-gram as an ARPA file lists it, with logarithms to base 10.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Entry {
    pub gram: Gram,
    pub probability: f32,
    /// [`NO_BACKOFF`] if no n-gram continues it.
    pub backoff: f32,
}

/// Adds nothing, yet can be told from a backoff that happens to be zero.
pub const NO_BACKOFF: f32 = -0.0;

/// What ARPA files give as the logarithm of zero.
pub const IMPOSSIBLE: f32 = -99.0;

/// Reads sorted records in step with ascending keys.
pub struct Join<T, I> {
    records: I,
    current: Option<(Gram, T)>,
}

impl<T: Copy, I: Iterator<Item = std::io::Result<(Gram, T)>>> Join<T, I> {
    pub fn new(mut records: I) -> std::io::Result<Self> {
        Ok(Join { current: records.next().transpose()?, records })
    }

    pub fn find(&mut self, key: Gram) -> std::io::Result<Option<T>> {
        while self.current.is_some_and(|(gram, _)| gram < key) {
            self.current = self.records.next().transpose()?;
        }
        Ok(self.current.filter(|(gram, _)| *gram == key).map(|(_, value)| value))
    }

    /// For a key that only a damaged working file can lack.
    pub fn require(&mut self, key: Gram) -> std::io::Result<T> {
        self.find(key)?.ok_or_else(|| std::io::Error::other("a working file is damaged"))
    }
}
