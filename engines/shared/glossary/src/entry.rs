//! The spellings by which terms are found.

use crate::key::{cased_letters, key};
use weiyi_chinese::is_han;
use weiyi_corpus::{Glossary, Term};

/// The number of a glossary, and that of a row in it.
pub type Place = (u32, u32);

/// One spelling of a term.
pub struct Entry {
    /// The key's first bytes, which settle most comparisons without following a pointer.
    pub(crate) head: u64,
    /// The spelling as a [`key`].
    pub key: Box<str>,
    /// Its row.
    pub place: Place,
    /// The spelling, if it has capitals that the text must have too.
    pub capitals: Option<Box<str>>,
}

impl Entry {
    /// A spelling of the row at `place`.
    pub fn new(spelling: &str, place: Place) -> Self {
        // Chinese is careless of case: T恤, t恤.
        let has_capitals = spelling.contains(char::is_uppercase) && !spelling.contains(is_han);
        let capitals = has_capitals.then(|| spelling.into());
        let key = key(spelling);
        let head =
            key.bytes().chain([0; 8]).take(8).fold(0, |head, byte| head << 8 | u64::from(byte));
        Entry { head, key: key.into(), place, capitals }
    }

    /// Its row.
    pub fn term<'g>(&self, glossaries: &'g [Glossary]) -> &'g Term {
        &glossaries[self.place.0 as usize].terms[self.place.1 as usize]
    }

    /// Its file and line.
    pub fn location(&self, glossaries: &[Glossary]) -> String {
        format!("{}:{}", glossaries[self.place.0 as usize].name, self.term(glossaries).line)
    }

    pub(crate) fn letters(&self) -> impl Iterator<Item = char> {
        cased_letters(self.capitals.as_deref().unwrap_or_default())
    }
}

/// By key, then in the order of the glossaries and their rows.
pub fn sorted<T>(mut items: Vec<T>, entry: impl Fn(&T) -> &Entry) -> Vec<T> {
    items.sort_by(|a, b| {
        let (a, b) = (entry(a), entry(b));
        (a.head, &a.key, a.place).cmp(&(b.head, &b.key, b.place))
    });
    items
}
