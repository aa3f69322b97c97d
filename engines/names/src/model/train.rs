//! Estimates a model: aligns the names, then fits the weights by AdaGrad.

use super::align::{Pair, align};
use super::features::{Group, History, Position, SLOTS, positions};
use super::search::normalise;
use super::{Example, Groups, Model};
use std::collections::BTreeMap;

/// How many letter groups a syllable may have.
const GROUPS: usize = 32;
const EPOCHS: usize = 4;
const RATE: f32 = 0.07;
/// The sum of squares that each weight starts with, which damps its first steps.
const DAMPING: f32 = 3.0;
/// Gradients below this are skipped, which keeps rare features out of the shared slots.
const NEGLIGIBLE: f32 = 0.003;

/// One character, and the group that it had.
struct Choice<'a> {
    position: &'a Position,
    history: History,
    groups: &'a [Group],
    right: usize,
    weight: f32,
}

/// The model, and how many of the examples it learnt from. The same examples give the same model.
pub fn train(examples: &[Example], progress: &dyn Fn(&str, f64)) -> (Model, usize) {
    let usable = examples.iter().filter(|example| example.is_usable());
    let names: Vec<_> = usable.filter_map(|e| Some((e, positions(&e.chinese)?))).collect();
    let pairs = names.iter().map(|(example, positions)| Pair {
        syllables: positions.iter().map(|position| position.syllable).collect(),
        letters: &example.latin,
    });
    let pairs: Vec<_> = pairs.collect();
    let alignments = align(&pairs, &|done| progress("aligning", done));
    let groups = commonest_groups(&pairs, &alignments);

    let mut choices = Vec::new();
    for ((example, positions), alignment) in names.iter().zip(&alignments) {
        let (mut history, weight) = (History::START, (example.count as f32).ln() * 0.5 + 1.0);
        for (position, letters) in positions.iter().zip(alignment.iter().flatten()) {
            let groups = groups.get(position.syllable).map_or(&[][..], Vec::as_slice);
            if let Some(right) = groups.iter().position(|group| group.letters == *letters) {
                choices.push(Choice { position, history, groups, right, weight });
            }
            history = history.then(&Group::new(letters));
        }
    }
    let weights = fit(&mut choices, &|done| progress("fitting", done));
    (Model::from_parts(&weights, &groups), alignments.iter().flatten().count())
}

fn commonest_groups(pairs: &[Pair], alignments: &[Option<Vec<&str>>]) -> Groups {
    let mut counts: BTreeMap<&str, BTreeMap<&str, u32>> = BTreeMap::new();
    for (pair, alignment) in pairs.iter().zip(alignments) {
        for (syllable, letters) in pair.syllables.iter().zip(alignment.iter().flatten()) {
            *counts.entry(syllable).or_default().entry(letters).or_default() += 1;
        }
    }
    let ranked = counts.into_iter().map(|(syllable, counts)| {
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let groups = counts.iter().take(GROUPS).map(|(letters, _)| Group::new(letters));
        (syllable.into(), groups.collect())
    });
    ranked.collect()
}

fn fit(choices: &mut [Choice], progress: &dyn Fn(f64)) -> Vec<f32> {
    let (mut weights, mut squares) = (vec![0.0; SLOTS], vec![DAMPING; SLOTS]);
    let (mut order, mut scores) = (fastrand::Rng::with_seed(1), Vec::new());
    for epoch in 0..EPOCHS {
        progress(epoch as f64 / EPOCHS as f64);
        order.shuffle(choices);
        for choice in &*choices {
            scores.clear();
            scores.extend(choice.groups.iter().map(|group| {
                let mut score = 0.0;
                choice.each_slot(group, |slot| score += weights[slot]);
                score
            }));
            normalise(&mut scores);
            for (at, (group, score)) in choice.groups.iter().zip(&scores).enumerate() {
                let gradient = (f32::from(at == choice.right) - score.exp()) * choice.weight;
                if gradient.abs() > NEGLIGIBLE {
                    choice.each_slot(group, |slot| {
                        squares[slot] += gradient * gradient;
                        weights[slot] += RATE * gradient / squares[slot].sqrt();
                    });
                }
            }
        }
    }
    weights
}

impl Choice<'_> {
    fn each_slot(&self, group: &Group, mut visit: impl FnMut(usize)) {
        self.position.fixed_slots(group, &mut visit);
        self.position.history_slots(group, self.history, visit);
    }
}
