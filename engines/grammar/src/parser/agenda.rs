//! The rules that are worth trying in one sentence. Most name a word that it lacks.

use super::leaves::Input;
use crate::rules::{CategoryId, Grammar, LITERAL, Rule, Test, WordId};

/// A rule of several symbols, with enough of it to pass over most items without reading it.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub rule: u32,
    /// The category of its last symbol but one.
    pub before: CategoryId,
    /// The least start of its last child: by there, all the words before that have been seen.
    pub from: u32,
}

#[derive(Default)]
pub struct Agenda {
    /// By the category of the last symbol.
    pub ending: Vec<Vec<Candidate>>,
    /// For each word that rules name: where it first ends.
    first_ends: Vec<u32>,
}

impl Agenda {
    pub fn set(&mut self, grammar: &Grammar, input: &Input) {
        self.first_ends.splice(.., std::iter::repeat_n(u32::MAX, grammar.words.len() + 1));
        for item in
            input.leaves.iter().map(|leaf| &leaf.item).filter(|item| item.category == LITERAL)
        {
            self.first_ends
                .get_mut(usize::from(item.word))
                .into_iter()
                .for_each(|end| *end = item.end.min(*end));
        }
        self.ending.resize_with(grammar.categories.len(), Vec::new);
        self.ending.iter_mut().for_each(Vec::clear);
        for (rule, id) in grammar.rules.iter().chain(&input.rules).zip(0..) {
            if let Some(candidate) = self.candidate(rule, id) {
                self.ending[usize::from(rule.symbols[rule.symbols.len() - 1].category)]
                    .push(candidate);
            }
        }
    }

    fn candidate(&self, rule: &Rule, id: u32) -> Option<Candidate> {
        let [.., before, _] = &rule.symbols[..] else { return None };
        // A piece of a phrase with slots is no word of the grammar's, and is always there.
        let first_end =
            |word: &WordId| self.first_ends.get(usize::from(*word)).copied().unwrap_or(0);
        let mut from = 1;
        for (at, symbol) in rule.symbols.iter().enumerate() {
            for test in &symbol.tests {
                if let Test::Word { words, holds: true } = test {
                    let end = words.iter().map(first_end).min().filter(|&end| end != u32::MAX)?;
                    from = if at + 1 < rule.symbols.len() { from.max(end) } else { from };
                }
            }
        }
        Some(Candidate { rule: id, before: before.category, from })
    }
}
