//! How much likelier two words are to be linked than chance would have it. By Bayes' rule that
//! ratio is the same in both directions, so one table serves both HMMs.
//!
//! A piece's own links are left out of the counts that judge it. A rare word therefore cannot
//! vouch for its own mistakes, and falls back on its hints and its characters.

use super::priors;
use crate::bitext::{CHINESE, ENGLISH};
use crate::corpus::{Corpus, Words};
use crate::counts::{CERTAIN, Cell, Counts, SoftLink};
use crate::english;
use crate::grid::Grid;
use crate::vocabulary::Vocabulary;
use weiyi_chinese::is_han;

/// Commoner words are not judged by their characters.
const MAX_SPELLED_FREQUENCY: u32 = 200;
const MAX_CHARACTERS: usize = 6;

/// How many links a full hint is worth.
const HINT_LINKS: f32 = 3.0;
/// What it gains with each use of the rarer word, so that it still counts among common words.
const HINT_GROWTH: f32 = 0.01;
/// How many links a word's characters are worth together.
const CHARACTER_LINKS: f32 = 3.0;
/// The share of its parts' affinity that an English compound has.
const PART_SHARE: f32 = 0.3;
/// Small counts shrink by about this much, which is a sparse prior.
const DISCOUNT: f32 = 0.3;
/// The affinity of two new words that nothing connects.
const NOVEL_AFFINITY: f32 = 1.5;
/// The empty word's weight for a word that is never linked; and the same for dense links.
const UNLINKED_WEIGHTS: [f32; 2] = [0.45, 0.12];
/// Added to a word's count on each side, and to the count of all tokens.
const EXTRA_USES: [f32; 2] = [1.0, 2.0];
const EXTRA_TOKENS: f32 = 5000.0;
/// How many uses it takes to outweigh a prior.
const PRIOR_USES: f32 = 5.0;

const PARTICLES: [&str; 5] = ["的", "了", "地", "着", "个"];

/// What is kept for each word.
struct Word {
    /// How often it stands in the pieces that have been counted.
    uses: u32,
    /// How likely it is to have no link, before any is counted.
    unlinked_prior: f32,
    /// Its share of the affinity of two words that never met. Rare words meet more strangers.
    novelty: f32,
    /// The characters of a Chinese word that is not common, or the stems in an English compound.
    parts: Box<[u32]>,
}

pub struct Affinities {
    words: [Vec<Word>; 2],
    links: Counts,
    /// Links by each character of their Chinese word.
    character_links: Counts,
    /// The English tokens that have been counted.
    tokens: usize,
    unlinked_weight: f32,
}

/// The affinities within one piece.
#[derive(Default)]
pub struct Scores {
    /// A row for each Chinese word.
    pub linked: Grid,
    /// Each word's weight for having no link.
    pub unlinked: [Vec<f32>; 2],
    /// The weights of the piece's own links, by the first places of their words.
    own: Grid,
    views: [View; 2],
    /// One Chinese word's cell for each English word, and its own links' share of them.
    cells: Vec<Cell>,
    own_row: Vec<f32>,
}

/// One side of a piece, as the rest of the corpus knows its words.
#[derive(Default)]
struct View {
    /// Where each word first stands.
    firsts: Vec<usize>,
    /// The weight of each word's links in this piece, at its first place.
    own_totals: Vec<f32>,
    /// The reciprocal of each word's count.
    rarities: Vec<f32>,
    novelties: Vec<f32>,
}

impl Affinities {
    pub fn new(corpus: &Corpus, is_dense: bool) -> Self {
        let mut alphabet = Vocabulary::default();
        let mut parts = |side, word: &str, frequency| match side {
            CHINESE if frequency > MAX_SPELLED_FREQUENCY => Box::default(),
            CHINESE => {
                word.matches(is_han).take(MAX_CHARACTERS).map(|c| alphabet.intern(c)).collect()
            }
            _ => english::parts(word)
                .filter_map(|part| corpus.stems.id(&english::stem(part)))
                .collect(),
        };
        let words = [CHINESE, ENGLISH].map(|side| {
            let describe = |(word, &frequency): (&str, &u32)| {
                let is_grammar = english::is_function_word(word) || PARTICLES.contains(&word);
                Word {
                    uses: 0,
                    unlinked_prior: if is_grammar { 0.7 } else { 0.15 },
                    novelty: (frequency as f32 + 1.0).sqrt().sqrt().recip(),
                    parts: parts(side, word, frequency),
                }
            };
            corpus.vocabulary(side).words().zip(&corpus.frequencies[side]).map(describe).collect()
        });
        let character_links = Counts::new(alphabet.len(), corpus.stems.len());
        let unlinked_weight = UNLINKED_WEIGHTS[usize::from(is_dense)];
        Affinities {
            words,
            links: priors::hinted_counts(corpus),
            character_links,
            tokens: 0,
            unlinked_weight,
        }
    }

    /// Replaces a piece's links in the counts. It has no `old` ones the first time.
    pub fn update(&mut self, words: &Words, old: Option<&[SoftLink]>, new: &[SoftLink]) {
        if old.is_none() {
            for (words, known) in words.iter().zip(&mut self.words) {
                words.iter().for_each(|&word| known[word as usize].uses += 1);
            }
            self.tokens += words[ENGLISH].len();
        }
        for (links, sign) in [(new, 1), (old.unwrap_or_default(), -1)] {
            for link in links {
                let ([c, e], change) = (link.places(), sign * i32::from(link.weight));
                let (c, e) = (words[CHINESE][c], words[ENGLISH][e]);
                self.links.add(c, e, change);
                for &character in &self.words[CHINESE][c as usize].parts {
                    self.character_links.add(character, e, change);
                }
            }
        }
    }

    /// Scores a piece, whose links in the counts are `own` if it has been counted.
    pub fn score(&self, words: &Words, own: Option<&[SoftLink]>, scores: &mut Scores) {
        let [chinese, english] = words;
        scores.set_own(words, own.unwrap_or_default());
        for side in [CHINESE, ENGLISH] {
            self.view(side, &words[side], own.is_some(), scores);
        }
        let parts = |at: usize| self.words[ENGLISH][english[at] as usize].parts.iter();
        let compounds: Vec<_> =
            (0..english.len()).flat_map(|at| parts(at).map(move |&part| (at, part))).collect();
        scores.linked.reset(chinese.len(), english.len());
        for (at, &word) in chinese.iter().enumerate() {
            self.score_row(at, word as usize, english, &compounds, scores);
        }
    }

    fn view(&self, side: usize, words: &[u32], is_counted: bool, scores: &mut Scores) {
        let (view, unlinked) = (&mut scores.views[side], &mut scores.unlinked[side]);
        let totals = [&self.links.row_totals, &self.links.column_totals][side];
        view.rarities.clear();
        view.novelties.clear();
        unlinked.clear();
        for (&id, &first) in words.iter().zip(&view.firsts) {
            let word = &self.words[side][id as usize];
            let here =
                if is_counted { words.iter().filter(|&&other| other == id).count() } else { 0 };
            let uses = (word.uses - here as u32) as f32;
            let linked = (totals[id as usize] as f32 - view.own_totals[first]) / CERTAIN;
            // A word with several links in one place may have none in another.
            let alone = (uses - linked).max(0.02 * uses) + PRIOR_USES * word.unlinked_prior;
            unlinked.push(self.unlinked_weight * alone / (uses + PRIOR_USES));
            view.rarities.push((uses + EXTRA_USES[side]).recip());
            view.novelties.push(word.novelty);
        }
    }

    /// `compounds` has each part of an English word, with that word's place.
    fn score_row(
        &self,
        at: usize,
        word: usize,
        english: &[u32],
        compounds: &[(usize, u32)],
        scores: &mut Scores,
    ) {
        let Scores { linked, own, views: [chinese, others], cells, own_row, .. } = scores;
        let (row, first, rarity) = (&mut linked[at], chinese.firsts[at], chinese.rarities[at]);
        let (own, table) = (&own[first], &self.links.rows[word]);
        own_row.clear();
        own_row.extend(others.firsts.iter().map(|&first| own[first]));
        // Look-ups come first, so that the arithmetic is vector code.
        cells.clear();
        cells.extend(english.iter().map(|e| table.get(e).copied().unwrap_or_default()));
        for ((score, cell), (own, other)) in
            row.iter_mut().zip(&*cells).zip(own_row.iter().zip(&others.rarities))
        {
            *score = evidence(*cell, *own, other.max(rarity));
        }

        let characters = &self.words[CHINESE][word].parts;
        for &character in characters {
            let table = &self.character_links.rows[character as usize];
            let total = self.character_links.row_totals[character as usize] as f32;
            let total = total - chinese.own_totals[first] + PRIOR_USES * CERTAIN;
            let share = CHARACTER_LINKS / (characters.len() as f32 * total.max(CERTAIN));
            for ((score, e), own) in row.iter_mut().zip(english).zip(&*own_row) {
                if let Some(cell) = table.get(e) {
                    *score += share * (cell.weight as f32 - own).max(0.0);
                }
            }
        }

        let scale = (self.tokens as f32 + EXTRA_TOKENS) * rarity;
        let novelty = NOVEL_AFFINITY * chinese.novelties[at];
        for (score, (rarity, other)) in
            row.iter_mut().zip(others.rarities.iter().zip(&others.novelties))
        {
            *score = *score * scale * rarity + novelty * other;
        }
        for &(column, part) in compounds {
            if let Some(cell) = table.get(&part) {
                let uses = self.words[ENGLISH][part as usize].uses as f32 + EXTRA_USES[ENGLISH];
                row[column] +=
                    PART_SHARE * evidence(*cell, 0.0, rarity.max(uses.recip())) * scale / uses;
            }
        }
    }
}

/// How many links a cell is worth, without the weight that is the piece's `own`.
fn evidence(cell: Cell, own: f32, rarity: f32) -> f32 {
    let links = (cell.weight as f32 - own).max(0.0) / CERTAIN;
    links * links / (links + DISCOUNT) + cell.hint * (HINT_LINKS + HINT_GROWTH / rarity)
}

impl Scores {
    fn set_own(&mut self, words: &Words, links: &[SoftLink]) {
        for (view, words) in self.views.iter_mut().zip(words) {
            let first = |word| words.iter().position(|other| other == word).unwrap_or(0);
            view.firsts.clear();
            view.firsts.extend(words.iter().map(first));
            view.own_totals.clear();
            view.own_totals.resize(words.len(), 0.0);
        }
        self.own.reset(words[CHINESE].len(), words[ENGLISH].len());
        for link in links {
            let [c, e] =
                [CHINESE, ENGLISH].map(|side| self.views[side].firsts[link.places()[side]]);
            let weight = f32::from(link.weight);
            self.own[c][e] += weight;
            self.views[CHINESE].own_totals[c] += weight;
            self.views[ENGLISH].own_totals[e] += weight;
        }
    }
}
