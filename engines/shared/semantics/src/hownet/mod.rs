//! HowNet (知网), and Liu's measure on its senses (Liu 2004, chapter 4).

mod definition;
mod glossary;
mod hierarchy;
mod measure;
mod tree;

pub use glossary::{Glossary, Sense};
pub use hierarchy::Hierarchy;
pub use tree::Tree;

use crate::explanation::Comparison;
use crate::{Class, Error, Word};
use definition::Definition;
use glossary::Entry;
use smallvec::{SmallVec, smallvec};

/// What HowNet says of the members of a class that it lists, for those that it does not.
const TYPICAL: [(Class, &str, &str); 5] = [
    (Class::Person, "N", "human|人,ProperName|专"),
    (Class::Place, "N", "place|地方,ProperName|专"),
    (Class::Organisation, "N", "institution|机构,ProperName|专"),
    (Class::Time, "N", "time|时间"),
    (Class::Number, "NUM", "qValue|数量值,amount|多少,cardinal|基"),
];

/// Sememes that too many senses have to tell of a topic.
const COMMONPLACE: [&str; 9] =
    ["aValue", "attribute", "desired", "undesired", "ProperName", "human", "fact", "part", "tool"];

pub type Senses<'a> = SmallVec<[Sense<'a>; 4]>;

pub struct HowNet {
    glossary: Glossary,
    hierarchy: Hierarchy,
    typical: [Entry; TYPICAL.len()],
}

impl HowNet {
    pub fn new(glossary: Glossary, hierarchy: Hierarchy) -> Self {
        HowNet { glossary, hierarchy, typical: Default::default() }
    }

    pub fn has_tree(&self) -> bool {
        matches!(self.hierarchy, Hierarchy::Tree(_))
    }

    pub fn senses(&self, word: &str) -> impl ExactSizeIterator<Item = Sense<'_>> + use<'_> {
        self.glossary.senses(word)
    }

    /// One sense alone, by its number from 1.
    pub fn sense(&self, word: &str, number: usize) -> Result<Senses<'_>, Error> {
        let found = self.senses(word).find(|sense| sense.number == number);
        found.map(|sense| smallvec![sense]).ok_or_else(|| Error::NoSuchSense {
            word: word.into(),
            number,
            count: self.senses(word).len(),
        })
    }

    /// The senses that agree with a word's class. If none does, a name has none (高兴 is no mood
    /// when it is a man), and another word has all.
    pub fn senses_in_context(&self, word: Word) -> Senses<'_> {
        let mut senses: Senses = self.senses(word.text).collect();
        if let Some(class) = word.class {
            let agrees = |sense: &Sense| {
                self.class_of(sense) == class || class == Class::Noun && sense.tag == "N"
            };
            if class.is_entity() || senses.iter().any(agrees) {
                senses.retain(|sense| agrees(sense));
            }
        }
        senses
    }

    /// The sense of any member of a class, if there is a glossary to compare it with.
    pub fn typical(&self, class: Class) -> Option<Sense<'_>> {
        let at = TYPICAL.iter().position(|typical| typical.0 == class)?;
        let (_, tag, text) = TYPICAL[at];
        (!self.glossary.is_empty()).then(|| self.typical[at].sense(None, 1, tag, text))
    }

    pub fn class_of(&self, sense: &Sense) -> Class {
        let definition = self.definition(sense);
        let is_name = || definition.others.iter().any(|value| value.english() == "ProperName");
        match (definition.first.english(), sense.tag) {
            _ if definition.is_function_word => Class::Other,
            ("time", _) => Class::Time,
            ("qValue", _) => Class::Number,
            ("human", _) if is_name() => Class::Person,
            ("place" | "land" | "waters", _) if is_name() => Class::Place,
            ("institution" | "community" | "InstitutePlace", _) if is_name() => Class::Organisation,
            (_, "N") => Class::Noun,
            (_, "V") => Class::Verb,
            (_, "ADJ") => Class::Adjective,
            _ => Class::Other,
        }
    }

    /// The two senses that are most alike, and their score (formula 4.2).
    pub fn closest<'a>(&self, a: &[Sense<'a>], b: &[Sense<'a>]) -> Option<(f64, [Sense<'a>; 2])> {
        let pairs = a.iter().flat_map(|a| b.iter().map(move |b| [*a, *b]));
        let scored = pairs.map(|pair| {
            let [a, b] = pair.map(|sense| self.definition(&sense));
            (measure::score(a, b, &self.hierarchy), pair)
        });
        scored.reduce(|best, next| if next.0 > best.0 { next } else { best })
    }

    /// The same two senses, with the parts of their score.
    pub fn compare(&self, a: &[Sense], b: &[Sense]) -> Option<Comparison> {
        let (_, senses) = self.closest(a, b)?;
        let [a, b] = senses.map(|sense| self.definition(&sense));
        let parts = measure::explain(a, b, &self.hierarchy);
        Some(Comparison { senses: senses.map(|sense| sense.describe()), parts })
    }

    /// The telling sememes and specific words of some senses, in whatever role: sorted, each once.
    pub fn topics<'a>(&self, senses: &[Sense<'a>]) -> Vec<&'a str> {
        let values = senses.iter().flat_map(|sense| self.definition(sense).values());
        let telling = values.filter(|value| !COMMONPLACE.contains(&value.english()));
        let mut topics: Vec<_> = telling.map(|value| &*value.name).collect();
        topics.sort_unstable();
        topics.dedup();
        topics
    }

    fn definition<'a>(&self, sense: &Sense<'a>) -> &'a Definition {
        sense.parsed.get_or_init(|| Box::new(Definition::parse(sense.text, &self.hierarchy)))
    }
}
