//! Which English words exist, as far as CC-CEDICT's glosses use them.

use std::sync::LazyLock;
use weiyi_lexicon::Lexicon;

static VOCABULARY: LazyLock<Option<Lexicon<'static>>> = LazyLock::new(|| {
    Lexicon::new(include_bytes!(concat!(env!("OUT_DIR"), "/vocabulary.bin"))).ok()
});

/// How the glosses use a word. A part of speech that is false may merely be unseen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Uses {
    /// How many glosses have it.
    pub count: u32,
    /// It ends the gloss of a noun.
    pub noun: bool,
    /// It follows "to".
    pub verb: bool,
    /// It glosses an adjective.
    pub adjective: bool,
}

/// What is known of a lower-case word, if anything.
pub fn uses(word: &str) -> Option<Uses> {
    let entry = VOCABULARY.as_ref()?.get(word)?;
    let [noun, verb, adjective] = ['n', 'v', 'a'].map(|kind| entry.text.contains(kind));
    Some(Uses { count: entry.score as u32, noun, verb, adjective })
}
