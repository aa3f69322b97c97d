//! Spells a name by beam search.

use super::Model;
use super::features::{Group, History, positions};
use crate::kind::Kind;

const BEAM: usize = 16;
/// What a spelling gains by being a name that the lists have.
const KNOWN: f32 = 1.5;

struct Hypothesis {
    letters: String,
    history: History,
    score: f32,
}

impl Model {
    /// Spellings of a folded name in lower case, best first, with scores that are log probabilities
    /// but for the gain of a known name. There are none if a character has no reading.
    pub fn spell(&self, name: &str) -> Vec<(String, f32)> {
        let mut beam =
            vec![Hypothesis { letters: String::new(), history: History::START, score: 0.0 }];
        let (mut steps, mut scores) = (Vec::new(), Vec::new());
        for position in positions(name).unwrap_or_default() {
            // A syllable that training never met stands for itself.
            let itself = [Group::new(&position.syllable.replace('ü', "u"))];
            let groups = self.groups().get(position.syllable).map_or(&itself[..], Vec::as_slice);
            let fixed = groups.iter().map(|group| {
                let mut score = 0.0;
                position.fixed_slots(group, |slot| score += self.weight(slot));
                score
            });
            let fixed: Vec<f32> = fixed.collect();
            steps.clear();
            for (from, before) in beam.iter().enumerate() {
                scores.clone_from(&fixed);
                for (group, score) in groups.iter().zip(&mut scores) {
                    position
                        .history_slots(group, before.history, |slot| *score += self.weight(slot));
                }
                normalise(&mut scores);
                steps.extend(
                    scores.iter().enumerate().map(|(at, own)| (before.score + own, from, at)),
                );
            }
            beam = advance(&beam, groups, &mut steps);
        }
        let gain = |letters: &str| if Kind::Latin.has(letters) { KNOWN } else { 0.0 };
        let spelt = beam.into_iter().filter(|found| !found.letters.is_empty());
        let mut spellings: Vec<_> = spelt.map(|found| (found.letters, found.score)).collect();
        spellings.iter_mut().for_each(|(letters, score)| *score += gain(letters));
        spellings.sort_by(|a, b| b.1.total_cmp(&a.1));
        spellings
    }
}

/// Takes the best steps, each a score, a hypothesis and a group. Ways to the same letters add up.
fn advance(
    beam: &[Hypothesis],
    groups: &[Group],
    steps: &mut [(f32, usize, usize)],
) -> Vec<Hypothesis> {
    let by_score = |a: &(f32, usize, usize), b: &(f32, usize, usize)| b.0.total_cmp(&a.0);
    let kept = steps.len().min(BEAM);
    if kept < steps.len() {
        steps.select_nth_unstable_by(kept, by_score);
    }
    steps[..kept].sort_by(by_score);
    let mut next: Vec<Hypothesis> = Vec::with_capacity(kept);
    for &(score, from, group) in &steps[..kept] {
        let (before, group) = (&beam[from], &groups[group]);
        let letters = [&*before.letters, &group.letters].concat();
        match next.iter_mut().find(|other| other.letters == letters) {
            Some(other) => other.score += (score - other.score).exp().ln_1p(),
            None => next.push(Hypothesis { letters, history: before.history.then(group), score }),
        }
    }
    next
}

/// Turns scores into log probabilities.
pub fn normalise(scores: &mut [f32]) {
    let most = scores.iter().copied().fold(f32::NEG_INFINITY, f32::max);
    let total = most + scores.iter().map(|score| (score - most).exp()).sum::<f32>().ln();
    scores.iter_mut().for_each(|score| *score -= total);
}
