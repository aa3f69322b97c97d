//! The default method: an HMM in each direction, trained by incremental EM to agree on one sparse
//! table.

mod affinity;
mod contexts;
mod priors;

use crate::alignments::{Alignments, Candidate};
use crate::bitext::{Bitext, CHINESE, ENGLISH};
use crate::corpus::{Corpus, Words};
use crate::counts::{SoftLink, soft_links};
use crate::grid::Grid;
use crate::hmm::{JumpCounts, Jumps, Lattice, Observations};
use crate::pieces::{BLOCK, Piece, SHARE};
use crate::settings::Settings;
use crate::symmetrise::best_links;
use affinity::{Affinities, Scores};
use contexts::{CONTEXTS, Ranks, context};
use rayon::prelude::*;

/// The model is updated after each block, so a third pass finds nothing more.
const PASSES: usize = 2;
/// A small corpus is cut finer, for its model to be updated as often.
const MIN_BLOCKS: usize = 16;
/// What is left of the jumps' counts after each block.
const JUMP_MEMORY: f32 = 0.95;
/// The blend of the two posteriors that makes a link.
const THRESHOLD: f32 = 0.36;

/// A piece's links in the counts, once it has been aligned.
type Guess = Option<Box<[SoftLink]>>;

/// Arrays of two are by the side that is emitted.
struct Model<'a> {
    corpus: &'a Corpus<'a>,
    affinities: Affinities,
    ranks: Ranks,
    jump_counts: [JumpCounts; 2],
    jumps: [Jumps; 2],
}

/// One task's memory.
struct Worker<'a> {
    scores: Scores,
    transposed: Grid,
    lattices: [Lattice<'a>; 2],
    agreed: Grid,
    jump_counts: [JumpCounts; 2],
}

/// What was found in a piece.
struct Outcome<L> {
    words: Words,
    guess: Box<[SoftLink]>,
    links: Option<Vec<L>>,
}

/// Reads links from the posteriors of each direction.
type Decoder<'a, L> = dyn Fn([&Grid; 2]) -> Vec<L> + Sync + 'a;

pub fn align(bitext: &Bitext, settings: &Settings, progress: &mut dyn FnMut(f64)) -> Alignments {
    let decode = |posteriors: [&Grid; 2]| match settings.symmetrisation {
        Some(way) => way.join_choices(posteriors.map(best_links).each_ref().map(Vec::as_slice)),
        None => likely_links(posteriors, THRESHOLD).into_iter().map(|(link, _)| link).collect(),
    };
    Alignments::of_pieces(bitext, train(bitext, settings.is_dense, &decode, progress))
}

/// Every link that the joint method believes in more than `least`, rivals included. Its usual
/// links are those over 0.36. Otherwise it is like [`crate::align`].
pub fn candidates(
    bitext: &Bitext,
    least: f32,
    progress: &mut dyn FnMut(f64),
) -> Alignments<Candidate> {
    let found = train(bitext, false, &|posteriors| likely_links(posteriors, least), progress);
    Alignments::placed(bitext, found, |(link, _)| link)
}

/// Returns what `decode` reads from each piece in the last pass.
fn train<L: Send>(
    bitext: &Bitext,
    is_dense: bool,
    decode: &Decoder<L>,
    progress: &mut dyn FnMut(f64),
) -> Vec<Vec<L>> {
    let corpus = Corpus::new(bitext);
    let mut model = Model::new(&corpus, is_dense);
    let mut guesses: Vec<Guess> = vec![None; bitext.pieces.len()];
    let mut found = Vec::with_capacity(guesses.len());
    let size = (guesses.len() / MIN_BLOCKS).clamp(1, BLOCK);
    let (mut done, all) = (0, PASSES * guesses.len());
    for pass in 1..=PASSES {
        for (pieces, guesses) in bitext.pieces.chunks(size).zip(guesses.chunks_mut(size)) {
            found.extend(model.learn(pieces, guesses, (pass == PASSES).then_some(decode)));
            done += pieces.len();
            progress(done as f64 / all as f64);
        }
    }
    found
}

impl<'a> Model<'a> {
    fn new(corpus: &'a Corpus<'a>, is_dense: bool) -> Self {
        let jump_counts = [CONTEXTS; 2].map(JumpCounts::new);
        let jumps = jump_counts.each_ref().map(Jumps::estimate);
        let (affinities, ranks) = (Affinities::new(corpus, is_dense), Ranks::new(corpus));
        Model { corpus, affinities, ranks, jump_counts, jumps }
    }

    /// Aligns a block in parallel, and then counts its links in order.
    fn learn<L: Send>(
        &mut self,
        pieces: &[Piece],
        guesses: &mut [Guess],
        decode: Option<&Decoder<L>>,
    ) -> Vec<Vec<L>> {
        let shares = pieces.par_chunks(SHARE).zip(guesses.par_chunks(SHARE));
        let shares: Vec<_> = shares.map(|(pieces, own)| self.align(pieces, own, decode)).collect();
        self.jump_counts.iter_mut().for_each(|counts| counts.scale(JUMP_MEMORY));
        let (mut guesses, mut found) = (guesses.iter_mut(), Vec::new());
        for (outcomes, jump_counts) in shares {
            self.jump_counts.iter_mut().zip(&jump_counts).for_each(|(all, new)| all.merge(new));
            for (Outcome { words, guess, links }, old) in outcomes.into_iter().zip(&mut guesses) {
                self.affinities.update(&words, old.as_deref(), &guess);
                *old = Some(guess);
                found.extend(links);
            }
        }
        self.jumps = self.jump_counts.each_ref().map(Jumps::estimate);
        found
    }

    fn align<L>(
        &self,
        pieces: &[Piece],
        guesses: &[Guess],
        decode: Option<&Decoder<L>>,
    ) -> (Vec<Outcome<L>>, [JumpCounts; 2]) {
        let mut worker = Worker {
            scores: Scores::default(),
            transposed: Grid::default(),
            lattices: Default::default(),
            agreed: Grid::default(),
            jump_counts: [CONTEXTS; 2].map(JumpCounts::new),
        };
        let outcome = |(piece, own): (&Piece, &Guess)| {
            let words = self.corpus.words(piece);
            self.affinities.score(&words, own.as_deref(), &mut worker.scores);
            self.corpus.bitext.clear_conflicts(piece, &mut worker.scores.linked);
            self.find_posteriors(&words, &mut worker);
            let posteriors = worker.lattices.each_ref().map(|lattice| &lattice.posteriors);
            Outcome {
                words,
                guess: agree(posteriors, &mut worker.agreed),
                links: decode.map(|decode| decode(posteriors)),
            }
        };
        (pieces.iter().zip(guesses).map(outcome).collect(), worker.jump_counts)
    }

    fn find_posteriors<'m>(&'m self, words: &Words, worker: &mut Worker<'m>) {
        worker.transposed.set_transposed(&worker.scores.linked);
        let ranks = self.ranks.of(words);
        for (side, emissions) in [(CHINESE, &worker.scores.linked), (ENGLISH, &worker.transposed)] {
            let seen = Observations {
                emissions,
                unlinked: &worker.scores.unlinked[side],
                context: |target, state| context(&ranks[side], &ranks[1 - side], target, state),
                is_closed: true,
            };
            worker.lattices[side].run(&seen, &self.jumps[side], &mut worker.jump_counts[side]);
        }
    }
}

/// Weighs each link between the product of its two posteriors and their geometric mean. The
/// product alone leaves more words unlinked with each pass.
fn agree([chinese, english]: [&Grid; 2], agreed: &mut Grid) -> Box<[SoftLink]> {
    agreed.set_transposed(english);
    for row in 0..agreed.rows() {
        let others = chinese.padded(row).as_flattened();
        for (cell, other) in agreed.padded_mut(row).as_flattened_mut().iter_mut().zip(others) {
            let product = *cell * other;
            *cell = 0.5 * (product + product.sqrt());
        }
    }
    soft_links(agreed)
}

/// English words more often share one Chinese word than the other way round, so their direction
/// has more say.
fn likely_links([chinese, english]: [&Grid; 2], least: f32) -> Vec<Candidate> {
    let mut links = Vec::with_capacity(english.rows());
    for e in 0..english.rows() {
        for (c, &forward) in english[e].iter().enumerate() {
            let reverse = chinese[c][e];
            let belief = 0.4 * forward + 0.3 * reverse + 0.3 * (forward * reverse).sqrt();
            if belief > least {
                links.push(((c as u16, e as u16), belief));
            }
        }
    }
    links
}
