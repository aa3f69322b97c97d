//! Settles a lesson's links. What the user corrected is often just what no dictionary has, and one
//! pair gives no statistics. So the sure links go first, and the words that are left over are matched
//! by their places, kinds and glosses.

mod words;

pub use words::join_compounds;

use crate::aligned::Example;
use crate::text::is_content;
use weiyi_alignment::{Clue, Link};
use words::{Kind, Word};

/// A hint or a learned share that is weaker makes no sure link.
const SURE: f32 = 0.25;
/// A guess needs so much in its favour, and more the more words are left over.
const LEAST_GUESS: f32 = 1.0;
const PER_LEFTOVER: f32 = 0.25;
/// With more words left over on both sides, the translation is too loose for guesses.
const MAX_LEFTOVERS: usize = 24;
/// In a larger pair, function words and marks get only links that the HMM proposes.
const MAX_CELLS: usize = 10_000;

pub fn settle(pair: Example, clues: &[Vec<Clue>]) -> Vec<Link> {
    let words = [words::chinese(pair.0[0]), words::english(pair.0[1])];
    let partners = words.each_ref().map(|side| vec![Vec::new(); side.len()]);
    let is_guessed = words.each_ref().map(|side| vec![false; side.len()]);
    let mut linker = Linker { words, clues, partners, is_guessed };
    linker.link_sure(true);
    linker.link_sure(false);
    linker.extend_sure(1);
    linker.guess();
    linker.extend_sure(0);
    [0, 1].into_iter().for_each(|side| linker.attach_leftovers(side));
    let links = linker.partners[0].iter().enumerate();
    links.flat_map(|(c, own)| own.iter().map(move |&e| (c as u16, e as u16))).collect()
}

/// A Chinese word and an English one, by their places.
type Cell = [usize; 2];

struct Linker<'a> {
    words: [Vec<Word<'a>>; 2],
    clues: &'a [Vec<Clue>],
    /// For each word, those of the other side that it is linked to.
    partners: [Vec<Vec<usize>>; 2],
    is_guessed: [Vec<bool>; 2],
}

/// A word of one side, and one of the other.
fn cell(side: usize, own: usize, other: usize) -> Cell {
    if side == 0 { [own, other] } else { [other, own] }
}

impl Linker<'_> {
    fn link(&mut self, [c, e]: Cell) {
        self.partners[0][c].push(e);
        self.partners[1][e].push(c);
    }

    fn is_free(&self, side: usize, at: usize) -> bool {
        self.partners[side][at].is_empty()
    }

    fn leftovers(&self, side: usize) -> Vec<usize> {
        (0..self.words[side].len())
            .filter(|&at| self.is_free(side, at) && self.words[side][at].is_content())
            .collect()
    }

    /// One earlier link may itself have been a guess.
    fn strength(&self, [c, e]: Cell) -> f32 {
        let Clue { hint, links, share, .. } = self.clues[c][e];
        // "Highly" has the stem of a gloss of 高效, and translates the 非常 before it.
        let is_odd = self.words[1][e].kind == Kind::Adverb && self.words[0][c].kind != Kind::Adverb;
        (if is_odd { hint * hint } else { hint }).max(if links > 1.5 { share.sqrt() } else { 0.0 })
    }

    /// How far from the diagonal.
    fn skew(&self, cell: Cell) -> f32 {
        let [c, e] = [0, 1].map(|side| (cell[side] as f32 + 0.5) / self.words[side].len() as f32);
        (c - e).abs()
    }

    /// Links either the words that carry meaning, or all others: one to one, the surest first.
    fn link_sure(&mut self, has_meaning: bool) {
        let mut cells = Vec::new();
        for (c, chinese) in self.words[0].iter().enumerate().filter(|own| self.is_free(0, own.0)) {
            for (e, english) in
                self.words[1].iter().enumerate().filter(|own| self.is_free(1, own.0))
            {
                let (strength, is_proposed) = (self.strength([c, e]), self.clues[c][e].is_proposed);
                let is_alike = chinese.is_content() == english.is_content();
                let is_tried = has_meaning
                    || is_proposed
                    || self.words[0].len() * self.words[1].len() <= MAX_CELLS;
                if strength >= SURE
                    && is_tried
                    && (chinese.is_content() && english.is_content()) == has_meaning
                {
                    // A function word has many glosses, and is sure only where its neighbours agree.
                    let support = if has_meaning { 0.0 } else { self.continuity([c, e]) };
                    let is_mark = english.kind == Kind::Mark;
                    if has_meaning
                        || is_mark && is_alike
                        || support > 0.0 && (is_alike || is_proposed)
                        || is_proposed && !english.is_article()
                    {
                        cells.push((
                            strength + 0.3 * f32::from(is_proposed) + 0.2 * support
                                - 0.3 * self.skew([c, e]),
                            [c, e],
                        ));
                    }
                }
            }
        }
        cells.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, [c, e]) in cells {
            if self.is_free(0, c) && self.is_free(1, e) {
                self.link([c, e]);
            }
        }
    }

    /// A gloss may have several words, as "last night" does for 昨晚.
    fn extend_sure(&mut self, side: usize) {
        let count = self.words[side].len();
        for (at, beside) in
            (1..count).map(|at| (at, at - 1)).chain((1..count).rev().map(|at| (at - 1, at)))
        {
            let is_sure = |other: &&usize| {
                let own @ [c, e] = cell(side, at, **other);
                let chinese = &self.words[0][c];
                let is_part =
                    side == 1 && !chinese.is_stray() && chinese.shared_with(&self.words[1][e]) > 0;
                self.strength(own) >= SURE || is_part && !self.has_rival(own)
            };
            let word = &self.words[side][at];
            if let Some(&other) = self.partners[side][beside].iter().find(is_sure)
                && self.is_free(side, at)
                && (word.is_content() || word.is_particle())
            {
                self.link(cell(side, at, other));
            }
        }
    }

    /// Whether a free Chinese word is more like the English one.
    fn has_rival(&self, [c, e]: Cell) -> bool {
        let shared = |c: usize| self.words[0][c].shared_with(&self.words[1][e]);
        self.leftovers(0).into_iter().any(|rival| shared(rival) >= shared(c))
    }

    /// How well the nearest linked words on each side agree with a link: in order, or crossed.
    fn continuity(&self, cell: Cell) -> f32 {
        let nearest = [0, 1].map(|side| {
            let is_linked = |at: &usize| !self.is_free(side, *at);
            [
                (0..cell[side]).rfind(is_linked),
                (cell[side] + 1..self.words[side].len()).find(is_linked),
            ]
        });
        let agreement = |[ours, theirs]: [usize; 2]| {
            let found = [nearest[0][ours], nearest[1][theirs]];
            let is_mutual = match found {
                [Some(c), Some(e)] => self.partners[0][c].contains(&e),
                ends => ends == [None; 2] && ours == theirs,
            };
            let between = |(side, direction): (usize, usize)| {
                let words = match direction {
                    0 => &self.words[side][found[side].map_or(0, |at| at + 1)..cell[side]],
                    _ => {
                        &self.words[side]
                            [cell[side] + 1..found[side].unwrap_or(self.words[side].len())]
                    }
                };
                words.iter().filter(|word| word.is_content()).count()
            };
            let skipped = [(0, ours), (1, theirs)].map(between);
            f32::from(is_mutual) / (1 + skipped[0].abs_diff(skipped[1])) as f32
        };
        agreement([0, 0]) + agreement([1, 1]) + 0.4 * (agreement([0, 1]) + agreement([1, 0]))
    }

    fn likelihood(&self, [c, e]: Cell, leftovers: &[Vec<usize>; 2]) -> f32 {
        let (chinese, english, clue) = (&self.words[0][c], &self.words[1][e], self.clues[c][e]);
        let shared = chinese.shared_with(english);
        let kinds = match (chinese.kind, english.kind) {
            (Kind::Name, Kind::Name) => 1.5,
            (Kind::Number, Kind::Number) => 1.0,
            (Kind::Number, _) | (_, Kind::Number) => -2.0,
            (Kind::Verb | Kind::Adverb, Kind::Name) => -2.5,
            (Kind::Verb, Kind::Verb) | (Kind::Adverb, Kind::Adverb) => 1.0,
            _ if chinese.is_nominal() && english.is_nominal() => 1.0,
            (Kind::Other, _) | (_, Kind::Other) => 0.3,
            _ => -0.5,
        };
        let is_alike = |one: &Word, other: &Word| {
            one.kind == other.kind || one.is_nominal() && other.is_nominal()
        };
        let alike = |side: usize| {
            leftovers[side].iter().filter(|&&at| is_alike(chinese, &self.words[side][at])).count()
        };
        let is_only_one = is_alike(chinese, english) && alike(0) == 1 && alike(1) == 1;
        kinds
            + 0.7 * f32::from(is_only_one)
            + 1.5 * shared as f32 / chinese.characters.len().max(1) as f32
            + 4.0 * clue.hint
            + 2.0 * clue.share
            + 0.3 * f32::from(clue.is_proposed)
            + self.continuity([c, e])
            - 1.5 * self.skew([c, e])
    }

    /// Each new link is a neighbour for the next.
    fn guess(&mut self) {
        loop {
            let leftovers @ [chinese, english] = &[0, 1].map(|side| self.leftovers(side));
            let most = chinese.len().max(english.len());
            let cells = chinese.iter().flat_map(|&c| english.iter().map(move |&e| [c, e]));
            let cells = cells
                .filter(|_| most <= MAX_LEFTOVERS)
                .map(|cell| (self.likelihood(cell, leftovers), cell));
            let least = if most == 1 {
                -1.0
            } else {
                LEAST_GUESS + PER_LEFTOVER * (most as f32 - 2.0).min(4.0)
            };
            match cells.max_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((likelihood, best)) if likelihood >= least => {
                    self.link(best);
                    (self.is_guessed[0][best[0]], self.is_guessed[1][best[1]]) = (true, true);
                }
                _ => return,
            }
        }
    }

    /// A word with no partner joins the neighbour that it most likely forms a term with.
    fn attach_leftovers(&mut self, side: usize) {
        let (count, is_literal) = (self.words[side].len(), self.leftovers(1 - side).is_empty());
        for (at, beside) in
            (1..count).map(|at| (at, at - 1)).chain((1..count).rev().map(|at| (at - 1, at)))
        {
            let (word, neighbour) = (&self.words[side][at], &self.words[side][beside]);
            if !self.is_free(side, at) || self.is_free(side, beside) || !neighbour.is_content() {
                continue;
            }
            let is_compound = word.is_nominal() && neighbour.is_nominal();
            let other = self.partners[side][beside][0];
            let is_name = self.words[1 - side][other].kind == Kind::Name;
            let belongs = match self.is_guessed[side][beside] {
                true if word.is_particle() => beside < at && neighbour.kind != Kind::Noun,
                true if is_name && side == 0 => {
                    is_compound
                        || word.characters.len() == 1 && beside < at && is_content(word.text)
                }
                true => {
                    let is_open = |own: &Word| own.is_nominal() || own.kind == Kind::Other;
                    word.is_stray() && (neighbour.is_stray() || word.kind == neighbour.kind)
                        || is_compound
                        || side == 1 && is_open(word) && is_open(neighbour)
                }
                false if side == 1 => {
                    is_compound
                        && (is_literal || neighbour.kind == Kind::Name && word.kind == Kind::Name)
                }
                false => is_literal && (is_compound || word.is_stray() && neighbour.is_stray()),
            };
            // "Last" says 上, though that is too slight a word to be linked.
            let is_said_apart = (0..self.words[1 - side].len()).any(|own| {
                let [c, e] = cell(side, at, own);
                self.is_free(1 - side, own) && self.clues[c][e].hint >= SURE
            });
            if (belongs || word.is_suffix() && beside < at) && !is_said_apart {
                self.is_guessed[side][at] = self.is_guessed[side][beside];
                self.link(cell(side, at, other));
            }
        }
    }
}
