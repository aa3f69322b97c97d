//! How much likelier two words are to be linked than chance would have it.
//!
//! A pair's own links are left out of the counts that judge it. A rare word therefore cannot
//! vouch for its own mistakes, and falls back on its hints and its characters.

use super::priors;
use crate::bitext::{CHINESE, ENGLISH};
use crate::corpus::Corpus;
use crate::counts::{CERTAIN, Counts, SoftLink, changes};
use crate::english;
use crate::grid::Grid;
use crate::vocabulary::Vocabulary;
use weiyi_chinese::is_han;

/// Commoner words are not judged by their characters.
const MAX_SPELLED_FREQUENCY: u32 = 200;
const MAX_CHARACTERS: usize = 6;

pub struct Affinities<'a> {
    corpus: &'a Corpus<'a>,
    words: Counts,
    /// Links by each character of their Chinese word.
    characters: Counts,
    /// The characters of each Chinese word that is not common.
    spellings: Vec<Box<[u32]>>,
    /// The stems within each English compound.
    parts: Vec<Box<[u32]>>,
    /// How likely each word is to have no link, before any is counted.
    unlinked_priors: [Vec<f32>; 2],
    /// Each word's share of the affinity of two words that never met.
    novelties: [Vec<f32>; 2],
    tokens: f32,
    /// How often each word stands in the pieces that have been counted.
    seen: [Vec<u32>; 2],
    seen_tokens: f32,
    pub k: K,
}

#[derive(Default, Clone, Copy)]
pub struct K {
    hint: f32,
    chars: f32,
    base: f32,
    discount: f32,
    fs: [f32; 2],
    null: [f32; 2],
    part: f32,
    power: f32,
    cs: f32,
    n0: f32,
    hf: f32,
    nullpow: f32,
    npri: f32,
}

/// The affinities within one piece.
#[derive(Default)]
pub struct Scores {
    /// A row for each Chinese word.
    pub linked: Grid,
    /// Each word's weight for having no link.
    pub unlinked: [Vec<f32>; 2],
    own: Grid,
}

impl<'a> Affinities<'a> {
    pub fn new(corpus: &'a Corpus<'a>) -> Self {
        let mut alphabet = Vocabulary::default();
        let spell = |(word, &frequency): (&str, &u32)| {
            let han = word.matches(is_han).filter(|_| frequency <= MAX_SPELLED_FREQUENCY);
            han.take(MAX_CHARACTERS).map(|character| alphabet.intern(character)).collect()
        };
        let chinese = corpus.vocabulary(CHINESE).words();
        let spellings = chinese.zip(&corpus.frequencies[CHINESE]).map(spell).collect();
        let parts = |word| {
            let parts = english::parts(word).filter(|part| !english::is_function_word(part));
            parts.filter_map(|part| corpus.stems.id(&english::stem(part))).collect()
        };
        let mut this = Affinities {
            corpus,
            words: priors::hinted_counts(corpus),
            characters: Counts::new(alphabet.len(), corpus.stems.len()),
            spellings,
            parts: corpus.stems.words().map(parts).collect(),
            unlinked_priors: Default::default(),
            novelties: Default::default(),
            tokens: corpus.bitext.tokens[ENGLISH].len() as f32,
            seen: corpus.frequencies.each_ref().map(|words| vec![0; words.len()]),
            seen_tokens: 0.0,
            k: K::default(),
        };
        this.retune();
        this
    }

    pub fn retune(&mut self) {
        let corpus = self.corpus;
        self.k = K {
            hint: 3.0,
            chars: 3.0,
            base: 1.5,
            discount: 0.3,
            fs: [1.0, 2.0],
            null: [0.5, 0.5],
            part: 0.3,
            power: 1.0,
            cs: 5.0,
            n0: 5000.0,
            hf: 0.02,
            nullpow: 1.0,
            npri: 0.15,
        };
        let npri = self.k.npri;
        let prior = |word: &str| match english::is_function_word(word)
            || "的 了 地 着 个".split(' ').any(|w| w == word)
        {
            true => 0.7,
            false => npri,
        };
        if self.unlinked_priors[0].is_empty() {
            self.unlinked_priors =
                [CHINESE, ENGLISH].map(|side| corpus.vocabulary(side).words().map(prior).collect());
        }
        let p = 0.25;
        self.novelties = corpus
            .frequencies
            .each_ref()
            .map(|f| f.iter().map(|&f| (f as f32 + 1.0).powf(-p)).collect());
    }

    /// Counts a piece's words, the first time that it is aligned.
    pub fn meet(&mut self, words: &[Vec<u32>; 2]) {
        for (words, seen) in words.iter().zip(&mut self.seen) {
            words.iter().for_each(|&word| seen[word as usize] += 1);
        }
        self.seen_tokens += words[ENGLISH].len() as f32;
    }

    /// Replaces a piece's links in the counts.
    pub fn update(&mut self, words: &[Vec<u32>; 2], old: &[SoftLink], new: &[SoftLink]) {
        for (row, column, change) in changes(old, new) {
            let (c, e) = (words[CHINESE][row], words[ENGLISH][column]);
            self.words.add(c, e, change);
            for &character in &self.spellings[c as usize] {
                self.characters.add(character, e, change);
            }
        }
    }

    /// Scores a piece, whose links in the counts are `own`, if it has been counted.
    pub fn score(&self, words: &[Vec<u32>; 2], own: Option<&[SoftLink]>, scores: &mut Scores) {
        let k = self.k;
        let [chinese, english] = words;
        // A repeated word is judged once, at its first place.
        let firsts = words.each_ref().map(|words| {
            let first = |word| words.iter().position(|other| other == word).unwrap_or(0);
            words.iter().map(first).collect::<Vec<_>>()
        });
        scores.own.reset(chinese.len(), english.len());
        let mut own_totals = words.each_ref().map(|words| vec![0.0; words.len()]);
        for link in own.unwrap_or_default() {
            let c = firsts[CHINESE][usize::from(link.row)];
            let e = firsts[ENGLISH][usize::from(link.column)];
            let weight = f32::from(link.weight);
            scores.own[c][e] += weight;
            own_totals[CHINESE][c] += weight;
            own_totals[ENGLISH][e] += weight;
        }
        let totals = [&self.words.row_totals, &self.words.column_totals];
        let rarities = [CHINESE, ENGLISH].map(|side| {
            let mut repeats = vec![0.0; words[side].len()];
            firsts[side].iter().for_each(|&first| repeats[first] += f32::from(own.is_some()));
            scores.unlinked[side].clear();
            let rarity = |(&word, &first): (&u32, &usize)| {
                let word = word as usize;
                let seen = self.seen[side][word] as f32 - repeats[first];
                let linked = (totals[side][word] as f32 - own_totals[side][first]) / CERTAIN;
                let unlinked =
                    (seen - linked).max(0.02 * seen) + 5.0 * self.unlinked_priors[side][word];
                scores.unlinked[side]
                    .push(k.null[side] * (unlinked / (seen + 5.0)).powf(k.nullpow));
                (seen + k.fs[side]).recip()
            };
            words[side].iter().zip(&firsts[side]).map(rarity).collect::<Vec<_>>()
        });
        let novelties: Vec<_> =
            english.iter().map(|&e| self.novelties[ENGLISH][e as usize]).collect();
        let compounds: Vec<_> =
            (0..english.len()).filter(|&at| !self.parts[english[at] as usize].is_empty()).collect();
        let tokens = self.seen_tokens + k.n0;
        let _ = self.tokens;

        scores.linked.reset(chinese.len(), english.len());
        for (at, &c) in chinese.iter().enumerate() {
            let (row, own) = (&mut scores.linked[at], &scores.own[firsts[CHINESE][at]]);
            let cells = &self.words.rows[c as usize];
            let evidence = |e: u32, own: f32, rarity: f32| {
                cells.get(&e).map_or(0.0, |cell| {
                    let count = (cell.weight as f32 - own).max(0.0) / CERTAIN;
                    count * count / (count + k.discount)
                        + cell.hint * (k.hint + k.hf / rarity.max(rarities[CHINESE][at]))
                })
            };
            for (column, &e) in english.iter().enumerate() {
                row[column] = evidence(e, own[firsts[ENGLISH][column]], rarities[ENGLISH][column]);
            }
            let spelling = &self.spellings[c as usize];
            for &character in spelling {
                let cells = &self.characters.rows[character as usize];
                let total = self.characters.row_totals[character as usize] as f32
                    - own_totals[CHINESE][firsts[CHINESE][at]];
                let share = k.chars / (spelling.len() as f32 * (total + k.cs * CERTAIN));
                for (column, e) in english.iter().enumerate() {
                    if let Some(cell) = cells.get(e) {
                        row[column] +=
                            share * (cell.weight as f32 - own[firsts[ENGLISH][column]]).max(0.0);
                    }
                }
            }
            let scale = tokens * rarities[CHINESE][at];
            let novelty = k.base * self.novelties[CHINESE][c as usize];
            for ((score, rarity), other) in row.iter_mut().zip(&rarities[ENGLISH]).zip(&novelties) {
                *score = *score * scale * rarity + novelty * other;
            }
            for &column in &compounds {
                for &part in &self.parts[english[column] as usize] {
                    let rarity = (self.seen[ENGLISH][part as usize] as f32 + k.fs[1]).recip();
                    row[column] += k.part * evidence(part, 0.0, rarity) * scale * rarity;
                }
            }
            if k.power != 1.0 {
                row.iter_mut().for_each(|s| *s = s.powf(k.power));
            }
        }
    }
}
