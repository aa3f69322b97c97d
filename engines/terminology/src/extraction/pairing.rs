//! Stages C and D: the best set of term pairs among the rivals of a pair of sentences.

use super::counts::Uses;
use super::windows::Rival;
use super::{Model, Stage, ends};
use crate::spotting::{Sentence, Words, overlap};
use weiyi_alignment::Candidate;
use weiyi_candidates::reserved::digit_runs;

/// How many sets the search keeps.
const BEAM: usize = 20;
/// The support of a word that nothing in the other term translates.
const LEAST_SUPPORT: f32 = 0.02;
const LEAST_QUALITY: f32 = 0.02;

// The exponents of a quality's factors.
const LIKELIHOOD: f32 = 0.5;
const INDEPENDENCE: f32 = 0.6;
const LEXICAL: f32 = 0.5;
const WEAKEST_WORD: f32 = 0.15;
const PHRASAL: f32 = 0.15;
const REPETITION: f32 = 0.4;
/// Of a pair's length. Over 1, a whole term beats its parts.
const LENGTH: f32 = 1.4;

#[derive(Clone)]
pub struct TermPair {
    pub words: [Words; 2],
    pub hashes: [u64; 2],
    /// How far its sides translate each other, from 0 to 1.
    pub fidelity: f32,
    /// The same, and how far they are whole terms.
    pub quality: f32,
}

impl TermPair {
    fn gain(&self) -> f32 {
        self.quality * (self.words[1].len() as f32).powf(LENGTH)
    }
}

/// In the order of their English sides. None overlaps another.
pub(super) fn best(
    model: &Model,
    pair: &[Sentence; 2],
    rivals: &[Vec<Rival>; 2],
    links: &[Candidate],
    stage: Stage,
) -> Vec<TermPair> {
    let hashed = [0, 1].map(|side| {
        Vec::from_iter(rivals[side].iter().map(|rival| (rival, pair[side].hash(&rival.words))))
    });
    let mut candidates = Vec::new();
    for &(english, second) in &hashed[1] {
        let own = links.iter().map(|link| ends(link.0)).filter(|it| english.words.contains(&it[1]));
        let linked: Vec<_> = own.map(|ends| ends[0]).collect();
        for &(chinese, first) in &hashed[0] {
            let (words, hashes) = ([chinese.words.clone(), english.words.clone()], [first, second]);
            let digits = |side: usize| digit_runs(pair[side].written(&words[side]));
            if !linked.iter().any(|at| words[0].contains(at)) || !digits(0).eq(digits(1)) {
                continue;
            }
            let mut fidelity = lexical_support(model, pair, &words, hashes);
            if stage == Stage::D {
                fidelity *= agreement(&words, links);
            }
            let likelihood = (chinese.likelihood * english.likelihood).powf(LIKELIHOOD);
            let quality = likelihood * fidelity * corpus_support(model, hashes);
            if quality >= LEAST_QUALITY {
                candidates.push(TermPair { words, hashes, fidelity, quality });
            }
        }
    }
    search(&candidates, pair[1].words.len())
}

/// How well each word is translated by some word of the other term.
fn lexical_support(
    model: &Model,
    pair: &[Sentence; 2],
    words: &[Words; 2],
    hashes: [u64; 2],
) -> f32 {
    // Runs that keep meeting vouch for a word that the aligner passes over, as 细胞 in 细胞因子.
    let repeated = 1.0 - 1.0 / model.counts.meetings(hashes) as f32;
    let least = LEAST_SUPPORT + 0.5 * repeated * model.counts.dice(hashes).powi(2);
    let mut best = words.each_ref().map(|words| vec![least; words.len()]);
    for ends in words[0].clone().flat_map(|one| words[1].clone().map(move |other| [one, other])) {
        let [inverse, direct] = model.table.probabilities(pair, ends);
        for side in 0..2 {
            let own = &mut best[side][ends[side] - words[side].start];
            *own = own.max(inverse).max(direct);
        }
    }
    let of_side = |best: &Vec<f32>| {
        let mean = best.iter().product::<f32>().powf(1.0 / best.len() as f32);
        mean.powf(LEXICAL) * best.iter().copied().fold(1.0, f32::min).powf(WEAKEST_WORD)
    };
    best.iter().map(of_side).product()
}

/// The phrase probabilities and the frequency of formulas 4.4 and 4.6, and each side's independence.
fn corpus_support(model: &Model, hashes: [u64; 2]) -> f32 {
    let meetings = model.counts.meetings(hashes) as f32;
    let of_side = |uses: Uses| {
        (meetings / (uses.count as f32 + 1.0)).powf(PHRASAL)
            * uses.independence().powf(INDEPENDENCE)
    };
    let sides: f32 = (0..2).map(|side| of_side(model.counts.uses(side, hashes[side]))).product();
    sides * (meetings / (meetings + 1.0)).powf(REPETITION)
}

/// The share of the word alignment's probability that the pair's constraint leaves (formula 4.11),
/// if each link stands alone.
fn agreement(words: &[Words; 2], links: &[Candidate]) -> f32 {
    let conflicts = links.iter().filter(|link| {
        let [chinese, english] = ends(link.0);
        words[0].contains(&chinese) != words[1].contains(&english)
    });
    // The aligner is surer than it should be.
    conflicts.map(|link| 1.0 - 0.8 * link.1).product()
}

/// A beam search along the English sentence. `candidates` are in the order of their starts there.
fn search(candidates: &[TermPair], length: usize) -> Vec<TermPair> {
    let mut beams: Vec<Vec<(f32, Vec<&TermPair>)>> = vec![Vec::new(); length + 1];
    beams[0].push((0.0, Vec::new()));
    let mut candidates = candidates.iter().peekable();
    for at in 0..length {
        let mut beam = std::mem::take(&mut beams[at]);
        beam.sort_by(|one, other| other.0.total_cmp(&one.0));
        beam.truncate(BEAM);
        while let Some(next) = candidates.next_if(|next| next.words[1].start == at) {
            let is_free =
                |set: &[&TermPair]| !set.iter().any(|own| overlap(&own.words[0], &next.words[0]));
            for (gain, set) in beam.iter().filter(|own| is_free(&own.1)) {
                beams[next.words[1].end].push((gain + next.gain(), [&set[..], &[next]].concat()));
            }
        }
        beams[at + 1].append(&mut beam);
    }
    let best = beams[length].iter().max_by(|one, other| one.0.total_cmp(&other.0));
    best.into_iter().flat_map(|best| best.1.iter().copied().cloned()).collect()
}
