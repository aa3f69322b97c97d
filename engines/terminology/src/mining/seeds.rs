//! The seed dictionary: CC-CEDICT, the user's glossaries, and the terms mined so far. It links the
//! English words of a parenthesis to the characters before it.

use super::context::Context;
use super::english::{English, Kind, Word};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::LazyLock;
use weiyi_alignment::english::{is_content_word, stem};
use weiyi_alignment::sounds::{Skeleton, romanised};
use weiyi_chinese::{fold, is_han};
use weiyi_entries::senses;
use weiyi_lexicon::Lexicon;
use weiyi_semantics::cedict;

static INTO_CHINESE: LazyLock<Option<Lexicon<'static>>> =
    LazyLock::new(|| Lexicon::new(weiyi_cedict::ENGLISH).ok());

/// The longest stretch that one English word is compared with.
const MAX_WORD_CHARS: usize = 8;
/// An initial is matched against so many senses of a word. With more, any letter would fit.
const INITIAL_SENSES: usize = 4;
/// How many translations are kept for one Chinese term.
const MAX_TRANSLATIONS: usize = 16;

/// How far a link is believed: by a word, by a single character, and by a character that some
/// translation has.
pub const STRONG: f32 = 1.0;
const FAIR: f32 = 0.6;
const WEAK: f32 = 0.35;

pub struct Link {
    pub chars: Range<usize>,
    /// Which English word.
    pub word: usize,
    pub strength: f32,
    pub is_by_sound: bool,
}

#[derive(Default)]
pub struct Links {
    pub links: Vec<Link>,
    /// Where an entry starts that translates the whole English and ends at the parenthesis.
    pub entries: Vec<usize>,
    /// The same for the user's glossaries.
    pub given: Option<usize>,
}

#[derive(Default)]
pub struct Seeds(FxHashMap<String, Vec<Seed>>);

struct Seed {
    english: English,
    is_given: bool,
}

impl Seeds {
    pub fn add(&mut self, chinese: &str, english: &str, is_given: bool) {
        let seeds = self.0.entry(fold(chinese).into()).or_default();
        if seeds.len() < MAX_TRANSLATIONS {
            seeds.push(Seed { english: English::new(english), is_given });
        }
    }

    pub fn link(&self, context: &Context, english: &English) -> Links {
        let (mut found, end) = (Links::default(), context.chars.len());
        for start in context.earliest..end {
            let mut text = String::new();
            for (at, &c) in context.chars.iter().enumerate().skip(start) {
                text.push(c);
                match english.kind {
                    Kind::Abbreviation => found.by_initials(&text, start..at + 1, end, english),
                    _ => found.by_cedict(&text, start..at + 1, end, english),
                }
                for seed in self.0.get(&text).into_iter().flatten() {
                    found.by_seed(seed, start..at + 1, end, english);
                }
            }
        }
        if english.kind == Kind::Abbreviation {
            return found;
        }
        for (index, word) in english.words.iter().enumerate() {
            found.by_translations(context, word, index);
            found.by_spelling(context, word, index);
        }
        if english.words.iter().any(may_be_name) {
            found.by_sound(context, english);
        }
        found.drop_echoes(english);
        found
    }
}

fn may_be_name(word: &Word) -> bool {
    word.is_capitalised || !word.is_known
}

impl Links {
    /// How well each English word is accounted for by the characters from `start` on.
    pub fn cover(&self, start: usize, words: usize) -> Vec<f32> {
        let mut cover = vec![0.0_f32; words];
        for link in self.links.iter().filter(|link| link.chars.start >= start) {
            cover[link.word] = cover[link.word].max(link.strength);
        }
        cover
    }

    fn add(&mut self, chars: Range<usize>, word: usize, strength: f32) {
        self.links.push(Link { chars, word, strength, is_by_sound: false });
    }

    fn by_cedict(&mut self, text: &str, chars: Range<usize>, end: usize, english: &English) {
        for sense in cedict::glosses(text) {
            if chars.end == end && sense.text.eq_ignore_ascii_case(&english.whole) {
                self.entries.push(chars.start);
            }
            let gloss = cedict::gloss_words(sense.text);
            let strength = match (chars.len(), gloss.len()) {
                (1, 1) | (2.., 3..) => FAIR,
                (1, _) => WEAK,
                _ => STRONG,
            };
            for (index, word) in english.words.iter().enumerate() {
                // Stemming is slow, and keeps the first letter of nearly every word.
                let is_same = |own: &String| {
                    own.as_bytes().first() == word.text.as_bytes().first() && stem(own) == word.stem
                };
                if gloss.iter().any(is_same) {
                    self.add(chars.clone(), index, strength);
                }
            }
        }
    }

    fn by_initials(&mut self, text: &str, chars: Range<usize>, end: usize, english: &English) {
        for (rank, sense) in cedict::glosses(text).enumerate() {
            let mut gloss = cedict::gloss_words(sense.text);
            gloss.retain(|word| is_content_word(word));
            if sense.text.eq_ignore_ascii_case(&english.whole) {
                (0..english.words.len()).for_each(|letter| self.add(chars.clone(), letter, STRONG));
                self.entries.extend((chars.end == end).then_some(chars.start));
            } else if rank < INITIAL_SENSES && !gloss.is_empty() {
                let strength = match (chars.len(), gloss.len()) {
                    (1, _) => WEAK,
                    (_, 1) => FAIR,
                    _ => STRONG,
                };
                for (first, letters) in english.words.windows(gloss.len()).enumerate() {
                    if letters
                        .iter()
                        .zip(&gloss)
                        .all(|(letter, word)| word.starts_with(&letter.text))
                    {
                        (first..first + gloss.len())
                            .for_each(|letter| self.add(chars.clone(), letter, strength));
                    }
                }
            }
        }
    }

    /// Where the text says a word twice, the nearer one is the term's.
    fn drop_echoes(&mut self, english: &English) {
        let mut nearest = vec![(0.0, 0); english.words.len()];
        for Link { chars, word, strength, .. } in &self.links {
            let is_once =
                english.words.iter().filter(|it| it.stem == english.words[*word].stem).count() == 1;
            if is_once && *strength >= FAIR && (*strength, chars.start) > nearest[*word] {
                nearest[*word] = (*strength, chars.start);
            }
        }
        self.links.retain(|link| link.chars.end >= nearest[link.word].1);
    }

    fn by_seed(&mut self, seed: &Seed, chars: Range<usize>, end: usize, english: &English) {
        let own = &seed.english.words;
        let is_same = |words: &[Word]| words.iter().zip(own).all(|(a, b)| a.lemma == b.lemma);
        let is_whole = own.len() == english.words.len();
        let is_comparable =
            (seed.english.kind == Kind::Abbreviation) == (english.kind == Kind::Abbreviation);
        // A mined term must not vouch for itself.
        if own.is_empty() || !is_comparable || is_whole && !seed.is_given {
            return;
        }
        if let Some(first) = english.words.windows(own.len()).position(is_same) {
            (first..first + own.len()).for_each(|word| self.add(chars.clone(), word, STRONG));
            if is_whole && chars.end == end {
                self.given.get_or_insert(chars.start);
            }
        }
    }

    /// Terms are often coined from the characters of everyday translations.
    fn by_translations(&mut self, context: &Context, word: &Word, index: usize) {
        let entry = |key: &str| INTO_CHINESE.as_ref()?.get(key);
        let entries = [&word.text, &word.lemma].into_iter().filter_map(|key| entry(key));
        let known: String =
            entries.flat_map(|entry| senses(entry.text)).map(|sense| sense.text).collect();
        let known = fold(&known);
        for (at, &c) in context.chars.iter().enumerate().skip(context.earliest) {
            if word.as_prefix.contains(c) {
                self.add(at..at + 1, index, STRONG);
            } else if is_han(c) && c != '的' && known.contains(c) {
                self.add(at..at + 1, index, WEAK);
            }
        }
    }

    fn by_spelling(&mut self, context: &Context, word: &Word, index: usize) {
        let mut start = 0;
        for run in
            context.chars.chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric())
        {
            let is_same = run.iter().map(char::to_ascii_lowercase).eq(word.text.chars());
            if is_same && start >= context.earliest {
                self.add(start..start + run.len(), index, STRONG);
            }
            start += run.len();
        }
    }

    /// Links each name to the stretches that sound most like it.
    fn by_sound(&mut self, context: &Context, english: &English) {
        let mut stretches = Vec::new();
        for start in context.earliest..context.chars.len() {
            let run =
                context.chars[start..].iter().take_while(|&&c| is_han(c)).take(MAX_WORD_CHARS);
            for end in start + 1..=start + run.count() {
                let text = context.text(start..end);
                let pinyin = romanised(&text).into_iter().next();
                stretches.push((start..end, Skeleton::of_chinese(&text).pop(), pinyin));
            }
        }
        for (index, word) in english.words.iter().enumerate().filter(|word| may_be_name(word.1)) {
            let own = Skeleton::of_english(&word.text);
            let agreement =
                |(chars, skeleton, pinyin): &(Range<_>, Option<Skeleton>, Option<String>)| match (
                    own, skeleton,
                ) {
                    _ if pinyin.as_ref() == Some(&word.text) => 2 * chars.len() as i32,
                    (Some(own), Some(skeleton)) => own.agreement(skeleton),
                    _ => 0,
                };
            let best = stretches.iter().map(agreement).max().unwrap_or(0);
            let strength = match best - i32::from(word.is_known) {
                ..1 => continue,
                1 => WEAK,
                2 => FAIR,
                _ => STRONG,
            };
            for (chars, ..) in stretches.iter().filter(|stretch| agreement(stretch) == best) {
                self.links.push(Link {
                    chars: chars.clone(),
                    word: index,
                    strength,
                    is_by_sound: true,
                });
            }
        }
    }
}
