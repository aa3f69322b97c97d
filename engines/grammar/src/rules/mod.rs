//! A grammar, compiled to integers. `docs/grammar.md` describes its files.

mod conditions;
mod declarations;
mod features;
mod production;
pub mod source;

pub use conditions::{Condition, Test};
pub use features::{Bits, Field};

use features::Features;
use rustc_hash::FxHashMap;
use source::{Mistake, Source};

pub type CategoryId = u16;
/// A word that some rule names, from 1. Any other word is 0.
pub type WordId = u16;

/// The words that rules name.
pub const LITERAL: CategoryId = 0;
/// Any word at all.
pub const WORD: CategoryId = 1;
/// The most symbols on a rule's right side.
pub const MAX_SYMBOLS: usize = 7;

#[derive(Default)]
pub struct Grammar {
    pub features: Features,
    pub categories: Vec<Category>,
    pub words: FxHashMap<String, WordId>,
    /// What the translations with each label are.
    pub labels: FxHashMap<String, Vec<Mother>>,
    /// What a phrase with slots is, by its label, and what may fill each slot.
    pub phrases: FxHashMap<String, Mother>,
    pub slots: FxHashMap<String, Symbol>,
    /// The labels of what may stand anywhere in a phrase, each with its weight.
    pub skipped: FxHashMap<String, f32>,
    /// The features that transfers may set, each with its values if they are listed.
    pub targets: FxHashMap<String, Vec<String>>,
    pub rules: Vec<Rule>,
}

#[derive(Default)]
pub struct Category {
    pub name: String,
    /// The bits of its features.
    pub bits: Bits,
    /// Whether it keeps its head word.
    pub has_word: bool,
    /// Whether it holds single words, which a transfer may drop.
    pub is_lexical: bool,
    /// Its bonus as a piece of a sentence that has no whole parse.
    pub piece: f32,
    /// Higher than that of any category that it can be made from alone.
    pub rank: usize,
    /// The rules with it as their only symbol.
    pub unary: Vec<u32>,
}

/// One child of a rule.
#[derive(Clone, Default)]
pub struct Symbol {
    pub category: CategoryId,
    pub tests: Vec<Test>,
}

/// The left side of a rule.
#[derive(Clone, Default)]
pub struct Mother {
    pub category: CategoryId,
    /// The values that it may take from its head.
    pub inherited: Bits,
    pub fixed: Bits,
    /// Features from other children.
    pub copied: Vec<(usize, Field)>,
    /// The child that gives it its word.
    pub word: Option<usize>,
}

#[derive(Clone, Default)]
pub struct Rule {
    pub name: String,
    pub mother: Mother,
    pub symbols: Vec<Symbol>,
    pub head: Option<usize>,
    /// What no single child decides.
    pub constraints: Vec<Condition>,
    pub weight: f32,
    pub preferences: Vec<(f32, Vec<Condition>)>,
    /// Each names the children by position. The last has no conditions.
    pub transfers: Vec<(String, Vec<Condition>)>,
    pub ambiguity: Option<String>,
}

impl Grammar {
    pub fn compile(source: &Source) -> Result<Self, Mistake> {
        let mut grammar = Grammar::default();
        for name in ["LITERAL", "WORD"] {
            grammar.add_category(name).is_lexical = true;
        }
        for line in &source.declarations {
            declarations::declare(&mut grammar, line).map_err(|cause| line.mistake(cause))?;
        }
        for written in &source.rules {
            for rule in production::compile(&mut grammar, written)? {
                grammar.index(rule).map_err(|cause| written.title.mistake(cause))?;
            }
        }
        Ok(grammar)
    }

    fn index(&mut self, rule: Rule) -> Result<(), String> {
        let (id, mother) = (self.rules.len() as u32, rule.mother.category);
        let only = (rule.symbols.len() == 1).then(|| usize::from(rule.symbols[0].category));
        self.rules.push(rule);
        let Some(child) = only else { return Ok(()) };
        self.categories[child].unary.push(id);
        self.raise(mother, child)
    }

    /// Ranks a category above one that it is made from, and all that is made from it above that.
    fn raise(&mut self, category: CategoryId, above: usize) -> Result<(), String> {
        let mut pending = vec![(usize::from(category), self.categories[above].rank + 1)];
        while let Some((at, rank)) = pending.pop() {
            if at == above {
                let name = &self.categories[at].name;
                return Err(format!(
                    "rules of one symbol lead from `{name}` back to itself; give this one another category"
                ));
            }
            if self.categories[at].rank < rank {
                self.categories[at].rank = rank;
                let mothers =
                    self.categories[at].unary.iter().map(|&id| &self.rules[id as usize].mother);
                pending.extend(mothers.map(|mother| (usize::from(mother.category), rank + 1)));
            }
        }
        Ok(())
    }
}
