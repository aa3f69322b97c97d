//! What the word lists say, by word and symbol number.

use super::classes::Cue;
use super::vocabulary::{Vocabulary, WordId};
use crate::Tag;
use crate::atoms::shape;
use crate::layers::morphology::flag;
use crate::lists::list;
use rustc_hash::FxHashSet;
use weiyi_chinese::is_han;

const PERSONS: &[Tag] = &[Tag::PERSON, Tag::FOREIGNER];

/// Each list of cues, the names that it is about, whether it comes before them, and how much
/// likelier it makes them.
const CUES: [(&str, &[Tag], bool, f64); 9] = [
    ("titles", PERSONS, true, 25.0),
    ("titles", &[Tag::PERSON, Tag::FOREIGNER, Tag::SURNAME], false, 8.0),
    ("forms-of-address", &[Tag::PERSON, Tag::FOREIGNER, Tag::SURNAME], false, 40.0),
    ("before-persons", PERSONS, true, 5.0),
    ("after-persons", PERSONS, false, 6.0),
    ("speech-verbs", PERSONS, false, 12.0),
    ("before-places", &[Tag::PLACE], true, 5.0),
    ("after-places", &[Tag::PLACE], false, 6.0),
    ("after-brands", &[Tag::OTHER_NAME], false, 40.0),
];

pub(super) struct Written {
    pub symbol_flags: Vec<u8>,
    pub separable: FxHashSet<WordId>,
    pub cues: Vec<Cue>,
}

impl Written {
    pub fn new(vocabulary: &mut Vocabulary) -> Self {
        let heads: FxHashSet<_> =
            list("separable").iter().filter_map(|verb| verb.chars().next()).collect();
        let flags_of = |symbol: usize| {
            let text = &*vocabulary.lexemes[symbol].text;
            let is_numeral = list("numerals").has(text)
                || list("magnitudes").has(text)
                || shape::is_numeric(symbol as u16);
            let flags = [
                (!is_numeral && text.contains(is_han), flag::HAN),
                (is_numeral, flag::NUMERAL | flag::FILLER),
                (list("noun-suffixes").has(text), flag::NOUN_SUFFIX),
                (list("verb-suffixes").has(text), flag::VERB_SUFFIX),
                (list("prefixes").has(text), flag::PREFIX),
                (text.chars().any(|c| heads.contains(&c)), flag::VERB_HEAD),
                (list("fillers").has(text), flag::FILLER),
                (text == "里", flag::INFIX),
            ];
            flags.into_iter().filter(|flag| flag.0).fold(0, |all, flag| all | flag.1)
        };
        let symbol_flags = (0..vocabulary.symbol_count).map(flags_of).collect();
        let separable = list("separable").iter().filter_map(|verb| vocabulary.find(verb)).collect();
        let mut cues = Vec::new();
        for (name, tags, comes_before, ratio) in CUES {
            for word in list(name).iter().filter_map(|word| vocabulary.find(word)) {
                cues.extend(tags.iter().map(|&name| Cue { word, name, comes_before, ratio }));
            }
        }
        Written { symbol_flags, separable, cues }
    }
}
