//! What a recogniser sees around a word.

use super::Sentence;
use std::fmt::{Arguments, Write};
use weiyi_chinese::is_han;
use weiyi_semantics::cedict;
use weiyi_tokens::Language;

/// That of a word which the dictionary lacks.
const UNLISTED: f32 = -15.0;

/// The two choices that give the thesis's labels: `U` and `B` open a term, and `I` continues one.
#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    Opens,
    Continues,
}

/// How likely a folded Chinese word is in general text.
pub fn chinese_log_probability(word: &str) -> f32 {
    cedict::log_probability(word).unwrap_or(UNLISTED)
}

#[derive(Clone, Copy)]
struct Seen<'a> {
    key: &'a str,
    tag: &'a str,
    /// From 0 for the commonest words to 5.
    rarity: u8,
    /// A Chinese word's length, or whether an English one has capitals.
    look: usize,
}

/// Marks and the sentence's edges are all alike, or a recogniser would learn only that quotes hold terms.
const EDGE: Seen = Seen { key: "|", tag: "|", rarity: 0, look: 0 };

pub struct Features<'a> {
    /// With an edge at each end.
    words: Vec<Seen<'a>>,
    language: Language,
    name: String,
}

impl<'a> Features<'a> {
    pub fn new(sentence: &'a Sentence) -> Self {
        let see = |at: usize| {
            let (key, tag) = (&*sentence.words[at].key, &*sentence.words[at].tag);
            let (rarity, look) = match sentence.language {
                _ if !key.contains(char::is_alphanumeric) => return EDGE,
                Language::Chinese => (
                    (-chinese_log_probability(key) - 6.0) / 1.6,
                    key.matches(is_han).take(4).count(),
                ),
                Language::English => {
                    let glosses = weiyi_inflection::uses(key).map_or(0, |uses| uses.count);
                    let capitals = sentence.written(&(at..at + 1)).matches(char::is_uppercase);
                    (5.0 - (glosses as f32).ln_1p() / 1.3, capitals.take(2).count())
                }
            };
            Seen { key, tag, rarity: (rarity as u8).min(5), look }
        };
        let words = [EDGE].into_iter().chain((0..sentence.words.len()).map(see)).chain([EDGE]);
        Features { words: words.collect(), language: sentence.language, name: String::new() }
    }

    /// Shows the name of each feature, and whether it spells out a word.
    pub fn each(&mut self, choice: Choice, at: usize, mut show: impl FnMut(&str, bool)) {
        let [before, this, after] = [0, 1, 2].map(|step| self.words[at + step]);
        let mut add = |is_spelt: bool, name: Arguments| {
            self.name.clear();
            self.name.push_str(if choice == Choice::Opens { "opens " } else { "continues " });
            // Writing to a string cannot fail.
            let _ = self.name.write_fmt(name);
            show(&self.name, is_spelt);
        };
        add(false, format_args!("always"));
        add(false, format_args!("tag {}", this.tag));
        add(false, format_args!("tag-before {}", before.tag));
        add(false, format_args!("tag-after {}", after.tag));
        add(false, format_args!("tags-before {} {}", before.tag, this.tag));
        add(false, format_args!("tags-after {} {}", this.tag, after.tag));
        add(false, format_args!("rarity {}", this.rarity));
        add(false, format_args!("rarity-before {}", before.rarity));
        add(false, format_args!("looks {} {}", before.look, this.look));
        let letters = if self.language == Language::Chinese { 1 } else { 3 };
        let ending = this.key.char_indices().nth_back(letters - 1).map_or(0, |(at, _)| at);
        add(true, format_args!("ending {}", &this.key[ending..]));
        add(true, format_args!("word {}", this.key));
        add(true, format_args!("word-before {}", before.key));
        match choice {
            Choice::Opens => add(true, format_args!("words {} {}", this.key, after.key)),
            Choice::Continues => add(true, format_args!("words {} {}", before.key, this.key)),
        }
    }
}
