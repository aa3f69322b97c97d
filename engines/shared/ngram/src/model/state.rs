//! What a model remembers of the words so far.

use crate::MAX_ORDER;
use std::hash::{Hash, Hasher};

pub const NO_WORD: u32 = u32::MAX;

/// The last words, as far as they can change a later score. Two hypotheses with equal states score
/// every continuation alike.
#[derive(Clone, Copy, Debug)]
pub struct State {
    /// The latest first, and then [`NO_WORD`].
    pub(super) words: [u32; MAX_ORDER - 1],
    /// Those of the last word, the last two and so on, which saves looking them up again. They
    /// follow from the words.
    pub(super) backoffs: [f32; MAX_ORDER - 1],
}

impl State {
    /// No context, as for a phrase whose place is not known yet.
    pub const EMPTY: State =
        State { words: [NO_WORD; MAX_ORDER - 1], backoffs: [0.0; MAX_ORDER - 1] };
}

impl PartialEq for State {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl Eq for State {}

impl Hash for State {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let [a, b, c, d, e] = self.words;
        hasher.write_u64(u64::from(a) | u64::from(b) << 32);
        hasher.write_u64(u64::from(c) | u64::from(d) << 32);
        hasher.write_u32(e);
    }
}
