//! Finds which letters go with which character, by expectation maximisation.

use std::collections::HashMap;

const ROUNDS: usize = 8;
/// How likely a group of each length is taken to be, before anything is known.
const LENGTHS: [f64; 7] = [0.002, 0.3, 1.0, 0.6, 0.15, 0.02, 0.003];
/// The mean log probability of a group below which a pair is no transliteration.
const NOISE: f64 = -5.5;

pub struct Pair<'a> {
    pub syllables: Vec<&'static str>,
    /// ASCII.
    pub letters: &'a str,
}

/// One syllable taking some letters. Vertices count syllables, then letters.
struct Arc {
    from: u16,
    to: u16,
    unit: u32,
}

struct Unit<'a> {
    syllable: usize,
    letters: &'a str,
    probability: f64,
}

/// Each pair's letter groups, or `None` if its two sides do not seem to belong together.
pub fn align<'a>(pairs: &[Pair<'a>], progress: &dyn Fn(f64)) -> Vec<Option<Vec<&'a str>>> {
    let (mut syllable_ids, mut unit_ids, mut units) = (HashMap::new(), HashMap::new(), Vec::new());
    let mut unit = |syllable: &'static str, letters: &'a str| {
        *unit_ids.entry((syllable, letters)).or_insert_with(|| {
            let next = syllable_ids.len();
            let syllable = *syllable_ids.entry(syllable).or_insert(next);
            units.push(Unit { syllable, letters, probability: LENGTHS[letters.len()] });
            units.len() as u32 - 1
        })
    };
    let lattices: Vec<_> = pairs.iter().map(|pair| lattice(pair, &mut unit)).collect();
    for round in 0..ROUNDS {
        progress(round as f64 / ROUNDS as f64);
        let mut counts = vec![0.0; units.len()];
        lattices.iter().for_each(|arcs| count_expected(arcs, &units, &mut counts));
        let mut totals = vec![f64::MIN_POSITIVE; syllable_ids.len()];
        units.iter().zip(&counts).for_each(|(unit, count)| totals[unit.syllable] += count);
        for (unit, count) in units.iter_mut().zip(counts) {
            // Squaring small counts keeps a group from living on the one name that has it.
            unit.probability = (count * count / (count + 1.0) / totals[unit.syllable]).max(1e-12);
        }
    }
    lattices.iter().map(|arcs| best_groups(arcs, &units)).collect()
}

/// The arcs that lie on some whole path, in order.
fn lattice<'a>(pair: &Pair<'a>, unit: &mut impl FnMut(&'static str, &'a str) -> u32) -> Vec<Arc> {
    let (length, longest, mut arcs) = (pair.letters.len(), LENGTHS.len() - 1, Vec::new());
    let vertex = |done: usize, letter: usize| (done * (length + 1) + letter) as u16;
    for (at, syllable) in pair.syllables.iter().enumerate() {
        let least = length.saturating_sub((pair.syllables.len() - at - 1) * longest);
        for start in 0..=length.min(at * longest) {
            for end in start.max(least)..=length.min(start + longest) {
                let unit = unit(syllable, &pair.letters[start..end]);
                arcs.push(Arc { from: vertex(at, start), to: vertex(at + 1, end), unit });
            }
        }
    }
    arcs
}

fn count_expected(arcs: &[Arc], units: &[Unit], counts: &mut [f64]) {
    let Some(end) = arcs.last().map(|arc| usize::from(arc.to)) else { return };
    let (mut forward, mut backward) = (vec![0.0; end + 1], vec![0.0; end + 1]);
    (forward[0], backward[end]) = (1.0, 1.0);
    let probability = |arc: &Arc| units[arc.unit as usize].probability;
    for arc in arcs {
        forward[usize::from(arc.to)] += forward[usize::from(arc.from)] * probability(arc);
    }
    for arc in arcs.iter().rev().filter(|_| forward[end] > 0.0) {
        let onward = probability(arc) * backward[usize::from(arc.to)];
        backward[usize::from(arc.from)] += onward;
        counts[arc.unit as usize] += forward[usize::from(arc.from)] * onward / forward[end];
    }
}

fn best_groups<'a>(arcs: &[Arc], units: &[Unit<'a>]) -> Option<Vec<&'a str>> {
    let end = usize::from(arcs.last()?.to);
    let mut best: Vec<(f64, Option<&Arc>)> = vec![(0.0, None); end + 1];
    best[0].0 = 1.0;
    for arc in arcs {
        let probability = best[usize::from(arc.from)].0 * units[arc.unit as usize].probability;
        if probability > best[usize::from(arc.to)].0 {
            best[usize::from(arc.to)] = (probability, Some(arc));
        }
    }
    let path = std::iter::successors(best[end].1, |arc| best[usize::from(arc.from)].1);
    let mut groups: Vec<_> = path.map(|arc| units[arc.unit as usize].letters).collect();
    groups.reverse();
    (best[end].0.ln() > NOISE * groups.len() as f64).then_some(groups)
}
