//! The default method: an HMM in each direction, trained to agree on one sparse table.

mod affinity;
mod priors;

use crate::alignments::{Alignments, Link};
use crate::bitext::{Bitext, CHINESE, ENGLISH};
use crate::corpus::Corpus;
use crate::counts::{SoftLink, soft_links};
use crate::grid::Grid;
use crate::hmm::{JumpCounts, Jumps, Lattice, Observations};
use affinity::{Affinities, Scores};
use rayon::prelude::*;

/// The model is updated after so many pieces, whatever the number of threads.
const BLOCK: usize = 2048;
/// The pieces of one task.
const SHARE: usize = 32;
/// So many of each language's commonest words have jumps of their own.
const CONTEXTS: usize = 64;

pub struct Model<'a> {
    corpus: &'a Corpus<'a>,
    affinities: Affinities<'a>,
    /// Each word's distribution of jumps.
    contexts: [Vec<u8>; 2],
    /// By the side that is emitted.
    jump_counts: [JumpCounts; 2],
    jumps: [Jumps; 2],
    ctx: u8,
    th: f32,
    mix: f32,
    dmix: f32,
    bp: f32,
    bpf: f32,
    dir: f32,
}

#[derive(Default)]
struct Worker {
    scores: Scores,
    transposed: Grid,
    /// By the side that is emitted.
    lattices: [Lattice; 2],
    agreed: Grid,
}

pub fn align(bitext: &Bitext, progress: &mut dyn FnMut(f64)) -> Alignments {
    let corpus = Corpus::new(bitext);
    let mut model = Model::new(&corpus);
    let mut guesses: Vec<Option<Box<[SoftLink]>>> = vec![None; bitext.pieces.len()];
    let mut found = Vec::new();
    let passes = 2;
    let block = BLOCK.min(bitext.pieces.len() / 16).max(1);
    for pass in 0..passes {
        let is_last = pass + 1 == passes;
        for (number, (pieces, guesses)) in
            bitext.pieces.chunks(block).zip(guesses.chunks_mut(block)).enumerate()
        {
            let shares = pieces.par_chunks(SHARE).zip(guesses.par_chunks(SHARE));
            let results: Vec<_> = shares
                .map_init(Worker::default, |worker, (pieces, guesses)| {
                    let mut jumps = [(); 2].map(|()| JumpCounts::new(CONTEXTS * 4));
                    let results: Vec<_> = pieces
                        .iter()
                        .zip(guesses)
                        .map(|(piece, own)| {
                            let words = corpus.words(piece);
                            model.infer(&words, own.as_deref(), worker, &mut jumps);
                            let soft = model.agree(worker);
                            let links =
                                if is_last { model.decode(&words, worker) } else { Vec::new() };
                            (words, soft, links)
                        })
                        .collect();
                    (results, jumps)
                })
                .collect();
            model.jump_counts.iter_mut().for_each(|counts| counts.scale(0.95));
            let mut guesses = guesses.iter_mut();
            for (results, jumps) in results {
                model.jump_counts.iter_mut().zip(&jumps).for_each(|(all, new)| all.merge(new));
                for ((words, soft, links), guess) in results.into_iter().zip(&mut guesses) {
                    if guess.is_none() {
                        model.affinities.meet(&words);
                    }
                    model.affinities.update(&words, guess.as_deref().unwrap_or_default(), &soft);
                    *guess = Some(soft);
                    found.extend(is_last.then_some(links));
                }
            }
            model.jumps = model.jump_counts.each_ref().map(Jumps::estimate);
            progress(
                (pass as f64 + (number * block) as f64 / bitext.pieces.len() as f64)
                    / passes as f64,
            );
        }
    }
    Alignments::of_pieces(bitext, found)
}

impl<'a> Model<'a> {
    fn new(corpus: &'a Corpus<'a>) -> Self {
        let contexts = corpus.frequencies.each_ref().map(|frequencies| {
            let mut words: Vec<_> = (0..frequencies.len()).collect();
            words.sort_by_key(|&word| u32::MAX - frequencies[word]);
            let mut contexts = vec![0; words.len()];
            words.iter().zip(1..CONTEXTS as u8).for_each(|(&word, rank)| contexts[word] = rank);
            contexts
        });
        let jump_counts = [(); 2].map(|()| JumpCounts::new(CONTEXTS * 4));
        let jumps = jump_counts.each_ref().map(Jumps::estimate);
        let mut model = Model {
            corpus,
            affinities: Affinities::new(corpus),
            contexts,
            jump_counts,
            jumps,
            ctx: 0,
            th: 0.0,
            mix: 0.0,
            dmix: 0.0,
            bp: 0.0,
            bpf: 0.0,
            dir: 0.0,
        };
        model.retune();
        model
    }

    fn retune(&mut self) {
        let _ = self.corpus;
        self.affinities.retune();
        self.ctx = 4;
        self.th = 0.36;
        self.mix = 0.0;
        self.dmix = 0.7;
        self.bp = 0.0;
        self.bpf = 0.1;
        self.dir = 0.42;
    }

    fn infer(
        &self,
        words: &[Vec<u32>; 2],
        own: Option<&[SoftLink]>,
        worker: &mut Worker,
        jumps: &mut [JumpCounts; 2],
    ) {
        self.affinities.score(words, own, &mut worker.scores);
        self.run(words, worker, jumps);
    }

    fn run(&self, words: &[Vec<u32>; 2], worker: &mut Worker, jumps: &mut [JumpCounts; 2]) {
        worker.transposed.set_transposed(&worker.scores.linked);
        let contexts = [CHINESE, ENGLISH].map(|side| {
            let of_words =
                words[side].iter().map(|&word| usize::from(self.contexts[side][word as usize]));
            [0].into_iter().chain(of_words).chain([0]).collect::<Vec<_>>()
        });
        for (side, emissions) in [(CHINESE, &worker.scores.linked), (ENGLISH, &worker.transposed)] {
            let (targets, sources) = (&contexts[side], &contexts[1 - side]);
            let context = |target: usize, state: usize| match self.ctx {
                0 => 0,
                1 => sources[state],
                2 => targets[target + 1],
                3 => targets[target],
                4 => {
                    if targets[target + 1] > 0 {
                        targets[target + 1]
                    } else if targets[target] > 0 {
                        CONTEXTS + targets[target]
                    } else if sources[state] > 0 {
                        2 * CONTEXTS + sources[state]
                    } else {
                        3 * CONTEXTS + sources[state + 1]
                    }
                }
                _ => {
                    if targets[target + 1] > 0 {
                        targets[target + 1]
                    } else if targets[target] > 0 {
                        CONTEXTS + targets[target]
                    } else {
                        3 * CONTEXTS + sources[state + 1]
                    }
                }
            };
            let seen = Observations {
                emissions,
                unlinked: &worker.scores.unlinked[side],
                context: &context,
            };
            worker.lattices[side].run(&seen, &self.jumps[side], &mut jumps[side]);
        }
    }

    fn agree(&self, worker: &mut Worker) -> Box<[SoftLink]> {
        worker.agreed.set_transposed(&worker.lattices[ENGLISH].posteriors);
        for row in 0..worker.agreed.rows() {
            let cells =
                worker.agreed[row].iter_mut().zip(&worker.lattices[CHINESE].posteriors[row]);
            cells.for_each(|(a, b)| *a = (1.0 - self.mix) * *a * b + self.mix * (*a * b).sqrt());
        }
        soft_links(&worker.agreed)
    }

    fn decode(&self, words: &[Vec<u32>; 2], worker: &mut Worker) -> Vec<Link> {
        if self.bp > 0.0 {
            for c in 0..words[0].len() {
                for e in 0..words[1].len() {
                    let (a, b) =
                        (worker.lattices[0].posteriors[c][e], worker.lattices[1].posteriors[e][c]);
                    worker.scores.linked[c][e] *= ((a * b).sqrt() + self.bpf).powf(self.bp);
                }
            }
            let mut jumps = [(); 2].map(|()| JumpCounts::new(CONTEXTS * 4));
            self.run(words, worker, &mut jumps);
        }
        let [chinese, english] = worker.lattices.each_ref().map(|lattice| &lattice.posteriors);
        let mut links = Vec::new();
        for c in 0..chinese.rows() {
            for e in 0..english.rows() {
                let (a, b) = (chinese[c][e], english[e][c]);
                if self.dmix * (self.dir * a + (1.0 - self.dir) * b)
                    + (1.0 - self.dmix) * (a * b).sqrt()
                    > self.th
                {
                    links.push((c as u16, e as u16));
                }
            }
        }
        links
    }
}
