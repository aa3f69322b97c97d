//! One unit of a memory, read in place.

use super::Shard;
use super::texts::Record;
use crate::aligned::{Aligned, Example, LANGUAGES};
use weiyi_tokens::Language;

#[derive(Clone, Copy)]
pub struct Located<'a> {
    pub shard: &'a Shard,
    pub unit: usize,
}

impl<'a> Located<'a> {
    /// Its memory's place in the user's list.
    pub fn memory(self) -> usize {
        self.shard.memory
    }

    pub fn record(self) -> &'a Record {
        &self.shard.texts.records()[self.unit]
    }

    pub fn text(self, language: Language) -> &'a str {
        self.shard.texts.text(self.unit, language, false)
    }

    pub fn ids(self, language: Language) -> &'a [u32] {
        self.shard.texts.side(language).of(self.unit)
    }

    pub fn pair(self) -> Example<'a> {
        Example(LANGUAGES.map(|language| self.aligned(language)))
    }

    /// It has no places unless the memories were opened with their alignment.
    pub fn aligned(self, language: Language) -> Aligned<'a> {
        let side = self.shard.texts.side(language);
        let atoms = side.starts[self.unit] as usize..side.starts[self.unit + 1] as usize - 1;
        let places = self.shard.links.as_ref().map(|links| &links.places(language)[atoms]);
        Aligned { text: self.text(language), places: places.unwrap_or_default() }
    }
}
