//! IBM Model 1 and the HMM, trained by EM in each direction apart, with no dictionary.
//!
//! The tables are sparse: they start from the pairs with the best Dice coefficients, and keep the
//! links that are likely.

use crate::alignments::Alignments;
use crate::bitext::{Bitext, CHINESE, ENGLISH};
use crate::cooccurrence::{Cooccurrence, Lists};
use crate::corpus::{Corpus, Words};
use crate::counts::{CERTAIN, Counts, soft_links};
use crate::grid::Grid;
use crate::hmm::{JumpCounts, Jumps, Lattice, Observations};
use crate::pieces::{BLOCK, Piece, SHARE};
use crate::symmetrise::{Choice, Symmetrisation, best_links};
use rayon::prelude::*;

/// The model of one pass over the corpus.
#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    Model1,
    Hmm,
}

pub const MODEL1: &[Pass] = &[Pass::Model1; 4];
pub const HMM: &[Pass] = &[Pass::Model1, Pass::Model1, Pass::Hmm, Pass::Hmm, Pass::Hmm];

/// How many English words each Chinese word starts with.
const SEEDS: usize = 24;
/// So many links, spread over the other language as its words are, smooth each word's own.
const SMOOTHING: f32 = 1.0;
/// How often the HMM's empty word emits.
const EMPTY_WORD: f32 = 0.2;

pub fn align(
    bitext: &Bitext,
    passes: &[Pass],
    symmetrisation: Symmetrisation,
    progress: &mut dyn FnMut(f64),
) -> Alignments {
    let corpus = Corpus::new(bitext);
    let (mut done, all) = (0, 2 * passes.len() * bitext.pieces.len());
    let mut advance = |pieces| {
        done += pieces;
        progress(done as f64 / all as f64)
    };
    let [chinese, english] = [CHINESE, ENGLISH].map(|side| {
        let mut direction = Direction::seeded(&corpus, side);
        passes.iter().fold(Vec::new(), |_, &pass| direction.train(pass, &mut advance))
    });
    let join =
        |(chinese, english): (Vec<_>, Vec<_>)| symmetrisation.join_choices([&chinese, &english]);
    Alignments::of_pieces(bitext, chinese.into_iter().zip(english).map(join))
}

struct Direction<'a> {
    corpus: &'a Corpus<'a>,
    /// The side that is emitted.
    side: usize,
    /// A row for each source word.
    counts: Counts,
    /// Each target word's probability under the empty word.
    unlinked: Vec<f32>,
    jumps: Jumps,
}

impl<'a> Direction<'a> {
    fn seeded(corpus: &'a Corpus<'a>, side: usize) -> Self {
        let sets = [CHINESE, ENGLISH].map(|side| {
            let words = |piece| std::mem::take(&mut corpus.words(piece)[side]);
            Lists::of_sets(corpus.bitext.pieces.iter().map(words))
        });
        let table = Cooccurrence::new(sets, corpus.frequencies.each_ref().map(Vec::len));
        let seeds = table.map_rows(|row| {
            let weigh = |&e: &u32| {
                let together = row.together[e as usize] as f32;
                let apart = row.pieces.len() as f32 + table.english_frequencies[e as usize] as f32;
                ((CERTAIN * together * 2.0 * together / apart) as i32, e)
            };
            let mut seeds: Vec<_> = row.met.iter().map(weigh).filter(|seed| seed.0 > 0).collect();
            seeds.sort_unstable_by(|a, b| b.cmp(a));
            seeds[..seeds.len().min(SEEDS)].to_vec()
        });
        let mut counts = empty_counts(corpus, side);
        for (seeds, c) in seeds.into_iter().zip(0..) {
            seeds
                .into_iter()
                .for_each(|(weight, e)| counts.add([e, c][side], [c, e][side], weight));
        }
        let unlinked = shares(corpus.frequencies[side].iter().map(|&uses| uses as f32));
        Direction { corpus, side, counts, unlinked, jumps: Jumps::estimate(&JumpCounts::new(1)) }
    }

    /// One step of EM. Returns each piece's best links before it.
    fn train(&mut self, pass: Pass, advance: &mut dyn FnMut(usize)) -> Vec<Vec<Choice>> {
        let (corpus, side) = (self.corpus, self.side);
        let (mut counts, mut jump_counts) = (empty_counts(corpus, side), JumpCounts::new(1));
        let (mut choices, mut alone) = (Vec::new(), vec![0.01; self.unlinked.len()]);
        for block in corpus.bitext.pieces.chunks(BLOCK) {
            let share = |pieces: &[Piece]| {
                let (mut lattice, mut jumps) = (Lattice::default(), JumpCounts::new(1));
                let expect = |piece| {
                    let words = corpus.words(piece);
                    self.find_posteriors(&words, pass, &mut lattice, &mut jumps);
                    let found = &lattice.posteriors;
                    let empty = (0..found.rows()).map(|row| 1.0 - found[row].iter().sum::<f32>());
                    (words, soft_links(found), empty.collect::<Vec<_>>(), best_links(found))
                };
                (pieces.iter().map(expect).collect::<Vec<_>>(), jumps)
            };
            for (pieces, jumps) in block.par_chunks(SHARE).map(share).collect::<Vec<_>>() {
                jump_counts.merge(&jumps);
                for (words, links, empty, best) in pieces {
                    for link in links {
                        let [target, source] = link.places();
                        counts.add(
                            words[1 - side][source],
                            words[side][target],
                            link.weight.into(),
                        );
                    }
                    for (&word, empty) in words[side].iter().zip(empty) {
                        alone[word as usize] += empty.max(0.0);
                    }
                    choices.push(best);
                }
            }
            advance(block.len());
        }
        (self.counts, self.jumps) = (counts, Jumps::estimate(&jump_counts));
        self.unlinked = shares(alone.into_iter());
        choices
    }

    fn find_posteriors<'m>(
        &'m self,
        words: &Words,
        pass: Pass,
        lattice: &mut Lattice<'m>,
        jump_counts: &mut JumpCounts,
    ) {
        let (targets, sources) = (&words[self.side], &words[1 - self.side]);
        let tokens = self.corpus.bitext.tokens[self.side].len() as f32;
        let frequencies = &self.corpus.frequencies[self.side];
        let mut emissions = Grid::default();
        emissions.reset(targets.len(), sources.len());
        for (column, &source) in sources.iter().enumerate() {
            let cells = &self.counts.rows[source as usize];
            let total = self.counts.row_totals[source as usize] as f32 / CERTAIN + SMOOTHING;
            for (row, target) in targets.iter().enumerate() {
                let links = cells.get(target).map_or(0.0, |cell| cell.weight as f32 / CERTAIN);
                let prior = SMOOTHING * frequencies[*target as usize] as f32 / tokens;
                emissions[row][column] = (links + prior) / total;
            }
        }
        let unlinked = targets.iter().map(|&target| self.unlinked[target as usize]);
        if pass == Pass::Hmm {
            let unlinked: Vec<_> = unlinked.map(|p| p * EMPTY_WORD / (1.0 - EMPTY_WORD)).collect();
            let (emissions, unlinked) = (&emissions, &*unlinked);
            let seen = Observations { emissions, unlinked, context: |_, _| 0, is_closed: true };
            return lattice.run(&seen, &self.jumps, jump_counts);
        }
        for (row, unlinked) in unlinked.enumerate() {
            let total = emissions[row].iter().sum::<f32>() + unlinked;
            emissions[row].iter_mut().for_each(|weight| *weight /= total);
        }
        lattice.posteriors = emissions;
    }
}

fn empty_counts(corpus: &Corpus, side: usize) -> Counts {
    Counts::new(corpus.frequencies[1 - side].len(), corpus.frequencies[side].len())
}

fn shares(counts: impl Iterator<Item = f32> + Clone) -> Vec<f32> {
    let total: f64 = counts.clone().map(f64::from).sum();
    counts.map(|count| count / total as f32).collect()
}
