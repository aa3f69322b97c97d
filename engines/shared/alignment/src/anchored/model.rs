//! What the anchored HMM has learned. It grows with each new word.

use super::bytes::{put, put_map, take, take_map};
use crate::bitext::{CHINESE, ENGLISH};
use crate::grid::Grid;
use crate::{english, hints};
use bytemuck::{Pod, Zeroable};
use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_64;

/// How many links a full hint is worth.
const HINT_LINKS: f32 = 3.0;
/// The hint of a user's term. It beats any other.
pub const TERM_HINT: f32 = 3.0;
/// Two words that have met so often are settled, once the model is mature.
const SETTLED_MEETINGS: u32 = 30;
/// The empty word's weight for a word that is never linked. It is high because a phrase offers
/// few words, each of which would be likely by chance.
const UNLINKED_WEIGHT: f32 = 3.0;
/// A word is new for so many uses.
const NEW_USES: u32 = 5;
const MAX_NEW_WORDS: usize = 8;
/// Added to the count of tokens, so that an empty model still trusts its hints.
const EXTRA_TOKENS: f32 = 5000.0;

/// A Chinese word or an English stem. As a hash it needs no place in a vocabulary, so aligning
/// changes nothing.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Key(u64);

impl Key {
    pub fn of(side: usize, word: &str) -> Self {
        match side {
            CHINESE => Key(xxh3_64(word.as_bytes())),
            _ => Key(xxh3_64(english::stem(word).as_bytes())),
        }
    }
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
struct Cell {
    links: f32,
    hint: f32,
    /// In how many pairs the words have stood together since they had a cell.
    meetings: u32,
    /// Their translation probability once it is no longer updated, and 0 before.
    settled: f32,
}

#[derive(Clone, Default)]
pub struct ChineseWord {
    uses: u32,
    cells: FxHashMap<Key, Cell>,
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
struct EnglishWord {
    uses: u32,
    links: f32,
}

impl ChineseWord {
    /// A word that has only its hints.
    pub fn new(word: &str) -> Self {
        let mut new = ChineseWord::default();
        for (english, hint) in hints::suggestions(word) {
            new.suggest(Key::of(ENGLISH, &english), hint);
        }
        new
    }

    pub fn suggest(&mut self, english: Key, hint: f32) {
        let cell = self.cells.entry(english).or_default();
        (cell.hint, cell.settled) = (cell.hint.max(hint), 0.0);
    }
}

impl Cell {
    /// Of the English word, given a Chinese word with so many uses.
    fn probability(&self, uses: u32) -> f32 {
        let counted = || (self.links + HINT_LINKS * self.hint) / (uses as f32 + 1.0);
        if self.settled > 0.0 { self.settled } else { counted() }
    }
}

#[derive(Default)]
pub struct Model {
    pub chinese: FxHashMap<Key, ChineseWord>,
    english: FxHashMap<Key, EnglishWord>,
    pub pairs: usize,
    tokens: usize,
}

/// What the model says of one piece. Grids have a row for each English word.
#[derive(Default)]
pub struct Evidence {
    /// Translation probabilities, relative to the English word's own.
    pub emissions: Grid,
    /// The same under the empty word.
    pub unlinked: Vec<f32>,
    pub hints: Grid,
    /// Mutual information in bits, with this piece counted. It is 0 for words that seldom meet.
    pub information: Grid,
}

/// What is known of a Chinese and an English word of one pair.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clue {
    /// How strongly the dictionary, spelling or sound suggests their link, from 0 to 1.
    pub hint: f32,
    /// How often they have been linked.
    pub links: f32,
    /// That as a share of the mean of their uses.
    pub share: f32,
    /// Whether the HMM links them here.
    pub is_proposed: bool,
}

impl Model {
    /// A row for each Chinese word, which must have been entered.
    pub fn clues(&self, words: &[Vec<Key>; 2]) -> Vec<Vec<Clue>> {
        let uses = |key| self.english.get(key).map_or(0, |word| word.uses);
        let uses = Vec::from_iter(words[ENGLISH].iter().map(uses));
        let row = |word: &ChineseWord| {
            let clue = |(key, &uses): (&Key, &u32)| {
                let Cell { links, hint, .. } = word.cells.get(key).copied().unwrap_or_default();
                let share = 2.0 * links / (uses + word.uses).max(1) as f32;
                Clue { hint, links, share: share.min(1.0), is_proposed: false }
            };
            words[ENGLISH].iter().zip(&uses).map(clue).collect()
        };
        words[CHINESE].iter().map(|key| row(&self.chinese[key])).collect()
    }

    pub fn write(&self, out: &mut Vec<u8>) {
        put(out, [self.pairs, self.tokens, self.chinese.len()].map(|count| count as u64));
        put_map(out, &self.english);
        for (&key, word) in &self.chinese {
            put(out, key);
            put(out, word.uses);
            put_map(out, &word.cells);
        }
    }

    pub fn read(bytes: &mut &[u8]) -> Option<Self> {
        let [pairs, tokens, words] = take::<[u64; 3]>(bytes)?.map(|count| count as usize);
        let english = take_map(bytes)?;
        let word =
            |_| Some((take(bytes)?, ChineseWord { uses: take(bytes)?, cells: take_map(bytes)? }));
        Some(Model {
            chinese: (0..words).map(word).collect::<Option<_>>()?,
            english,
            pairs,
            tokens,
        })
    }

    pub fn evidence(
        &self,
        chinese: &[&ChineseWord],
        english: &[Key],
        spellings: &[&str],
    ) -> Evidence {
        let mut found = Evidence::default();
        for grid in [&mut found.emissions, &mut found.hints, &mut found.information] {
            grid.reset(english.len(), chinese.len());
        }
        let (tokens, pairs) = (self.tokens as f32 + EXTRA_TOKENS, self.pairs as f32 + 1.0);
        let novelty = |uses: u32| (uses as f32 + 1.0).sqrt().sqrt().recip();
        let novelties: Vec<_> = chinese.iter().map(|word| novelty(word.uses)).collect();
        for (e, key) in english.iter().enumerate() {
            let EnglishWord { uses, links } = self.english.get(key).copied().unwrap_or_default();
            let (own_novelty, uses) = (novelty(uses), uses as f32 + 1.0);
            let prior = if english::is_function_word(spellings[e]) { 0.7 } else { 0.1 };
            let alone = (uses - 1.0 - links).max(0.0) + 0.1 * uses + prior;
            found.unlinked.push(UNLINKED_WEIGHT * alone / (uses + 2.0));
            for (c, word) in chinese.iter().enumerate() {
                let cell = word.cells.get(key).copied().unwrap_or_default();
                found.emissions[e][c] = cell.probability(word.uses) * tokens / (uses + 1.0)
                    + own_novelty * novelties[c];
                found.hints[e][c] = cell.hint;
                let (together, other_uses) = (cell.meetings as f32 + 1.0, word.uses as f32 + 1.0);
                let dice = 2.0 * together / (uses + other_uses);
                if dice > 0.1 {
                    found.information[e][c] = (pairs * together / (uses * other_uses)).log2();
                }
            }
        }
        found
    }

    /// A step of online EM: adds a piece's expected links, as (Chinese, English, probability).
    /// Its Chinese words must have been entered.
    pub fn update(
        &mut self,
        words: &[Vec<Key>; 2],
        links: &[(usize, usize, f32)],
        is_mature: bool,
    ) {
        self.pairs += 1;
        self.tokens += words[ENGLISH].len();
        let distinct = words.each_ref().map(|words| {
            let is_first = |at: &usize| !words[..*at].contains(&words[*at]);
            (0..words.len()).filter(is_first).map(|at| words[at]).collect::<Vec<_>>()
        });
        for &(c, e, probability) in links {
            let (word, key) =
                (self.chinese.entry(words[CHINESE][c]).or_default(), words[ENGLISH][e]);
            word.cells.entry(key).or_default().links += probability;
            self.english.entry(key).or_default().links += probability;
        }
        words[ENGLISH].iter().for_each(|&key| self.english.entry(key).or_default().uses += 1);
        words[CHINESE].iter().for_each(|&key| self.chinese.entry(key).or_default().uses += 1);
        self.introduce_new_words(&distinct);
        for &key in &distinct[CHINESE] {
            let word = self.chinese.entry(key).or_default();
            for key in &distinct[ENGLISH] {
                let Some(cell) = word.cells.get_mut(key) else { continue };
                cell.meetings += 1;
                if is_mature && cell.meetings > SETTLED_MEETINGS {
                    cell.settled = cell.probability(word.uses);
                }
            }
        }
    }

    /// Starts to count the meetings of new words, so that mutual information can find them with no
    /// hint. A long pair of nothing but new words would fill the memory, and says little.
    fn introduce_new_words(&mut self, [chinese, english]: &[Vec<Key>; 2]) {
        let chinese: Vec<_> =
            chinese.iter().filter(|key| self.chinese[key].uses <= NEW_USES).collect();
        let english: Vec<_> =
            english.iter().filter(|key| self.english[key].uses <= NEW_USES).collect();
        if chinese.len().min(english.len()) > MAX_NEW_WORDS {
            return;
        }
        for &key in chinese {
            let word = self.chinese.entry(key).or_default();
            english.iter().for_each(|&&other| word.suggest(other, 0.0));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mature_model_updates_only_pairs_that_seldom_met() {
        let words = [vec![Key::of(CHINESE, "甲")], vec![Key::of(ENGLISH, "x")]];
        let probability_after = |is_mature| {
            let mut model = Model::default();
            (0..40).for_each(|_| model.update(&words, &[(0, 0, 1.0)], is_mature));
            (0..60).for_each(|_| model.update(&words, &[], is_mature));
            let word = &model.chinese[&words[CHINESE][0]];
            word.cells[&words[ENGLISH][0]].probability(word.uses)
        };
        assert_eq!([true, false].map(probability_after), [31.0 / 32.0, 40.0 / 101.0]);
    }
}
