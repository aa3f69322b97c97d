//! Tags one sentence at a time.

use super::clues::{Clue, Clues};
use super::constraints::constrain;
use super::lattice::Lattice;
use super::model::Model;
use super::tag::{Tag, TagSet};
use super::word::{Keys, Word};

/// The last sentence's tags. The memory is reused.
#[derive(Default)]
pub struct Tagger {
    keys: Keys,
    clues: Clues,
    noticed: Vec<Clue>,
    allowed: Vec<TagSet>,
    lattice: Lattice,
    best: Vec<Tag>,
}

impl Tagger {
    pub fn tag(&mut self, model: &Model, words: &[Word]) {
        self.keys.set(words);
        let keys = self.keys.all();
        self.clues.set(words, keys, |word| model.profile(word));
        constrain(words, keys, &mut self.allowed);
        self.lattice.clear();
        for (at, key) in keys.iter().enumerate() {
            self.noticed.clear();
            self.clues.each(words, key, at, |clue| self.noticed.push(clue));
            self.lattice.push(&model.weigh(&self.noticed), self.allowed[at]);
        }
        self.lattice.solve(&model.transitions);
        self.best.clear();
        self.best.extend(self.lattice.marginals().iter().map(|row| {
            let likelier = |a: Tag, b: Tag| if row[b as usize] > row[a as usize] { b } else { a };
            Tag::all().fold(Tag::Nn, likelier)
        }));
    }

    pub fn keys(&self) -> &[String] {
        self.keys.all()
    }

    /// Each word's likeliest tag.
    pub fn best(&self) -> &[Tag] {
        &self.best
    }

    /// Whether training met the word, in any case.
    pub fn is_known(&self, at: usize) -> bool {
        self.clues.is_known(at)
    }

    /// A word's other tags within `margin` of its best, each with the difference in log probability.
    pub fn alternatives(&self, at: usize, margin: f64) -> impl Iterator<Item = (Tag, f64)> {
        let (row, best) = (&self.lattice.marginals()[at], self.best[at]);
        let least = row[best as usize] * (-margin).exp() as f32;
        let close = Tag::all().filter(move |&tag| tag != best && row[tag as usize] > least);
        close.map(move |tag| (tag, f64::from(row[tag as usize] / row[best as usize]).ln()))
    }
}
