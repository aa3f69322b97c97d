//! Finds a text among the user's lessons and memories. A lesson comes first.

use crate::aligned::Example;
use crate::index::{self, Memories};
use crate::learning::Lessons;
use crate::text::{Atom, other};
use weiyi_chinese::{fold_char, is_han};
use weiyi_tokens::Language;

/// Simplified text has these too, though they fold.
const IN_BOTH_SCRIPTS: &str = "著乾瞭藉徵覆么";

#[derive(Clone, Copy)]
pub struct Recall<'a> {
    pub lessons: Option<&'a Lessons>,
    pub memories: &'a Memories,
}

/// An example with the very text of a query.
#[derive(Clone, Copy)]
pub struct Exact<'a> {
    pub example: Example<'a>,
    /// With its markup, if the query has that.
    pub translation: &'a str,
    pub is_traditional: bool,
}

impl<'a> Exact<'a> {
    fn new(example: Example<'a>, translation: &'a str, has_traditional_code: bool) -> Self {
        let is_telling = |c: char| is_han(c) && fold_char(c) != c && !IN_BOTH_SCRIPTS.contains(c);
        let chinese = example.aligned(Language::Chinese).text;
        Exact {
            example,
            translation,
            is_traditional: has_traditional_code || chinese.contains(is_telling),
        }
    }
}

impl<'a> Recall<'a> {
    /// Within the first memory that has one, the target's own script comes first.
    pub fn exact(self, source: Language, text: &str, wants_traditional: bool) -> Option<Exact<'a>> {
        let target = other(source);
        if let Some(example) = self.lessons.and_then(|own| own.exact(source, text)) {
            return Some(Exact::new(example, example.aligned(target).text, false));
        }
        let ranked = |index::Exact { example: unit, is_marked }: index::Exact<'a>| {
            let translation = unit.shard.texts.text(unit.unit, target, is_marked);
            let own = Exact::new(unit.pair(), translation, unit.record().is_traditional());
            let is_foreign = target == Language::Chinese && own.is_traditional != wants_traditional;
            ((unit.memory(), is_foreign), own)
        };
        self.memories
            .exact(source, text)
            .into_iter()
            .map(ranked)
            .min_by_key(|own| own.0)
            .map(|own| own.1)
    }

    /// The best matches with at least some score, best first, and their scores.
    pub fn fuzzy(
        self,
        source: Language,
        query: &[Atom],
        least: f64,
        limit: usize,
    ) -> Vec<(Example<'a>, f64)> {
        let mut all = self.lessons.map_or(Vec::new(), |own| own.fuzzy(source, query, least, limit));
        let units = self.memories.fuzzy(source, query, least, limit);
        all.extend(units.iter().map(|own| (own.example.pair(), own.score)));
        all.sort_by(|a, b| b.1.total_cmp(&a.1));
        all.truncate(limit);
        all
    }
}
