//! One translation of a word, as a lexicon holds it: a line of fields apart by tabs.

use std::fmt::Write;

/// One translation of a word.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sense<'a> {
    /// Its part of speech.
    pub part: &'a str,
    /// The translation. Empty for a word that is left unsaid.
    pub text: &'a str,
    /// How much worse than an ideal first sense it is.
    pub cost: f32,
    /// Each `key=value`, apart by `|`.
    pub features: &'a str,
    /// Its conditions as a row writes them, apart by spaces.
    pub cues: &'a str,
}

impl<'a> Sense<'a> {
    /// Its features, as keys and values.
    pub fn features(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.features.split('|').filter_map(|feature| feature.split_once('='))
    }

    /// The value of a feature.
    pub fn feature(self, key: &str) -> Option<&'a str> {
        self.features().find(|feature| feature.0 == key).map(|feature| feature.1)
    }

    /// Whether it is a name.
    pub fn is_name(self) -> bool {
        matches!(self.part, "nr" | "ns" | "nt" | "nz")
    }

    /// Appends its line to an entry.
    pub fn encode(self, entry: &mut String) {
        let Sense { part, text, cost, features, cues } = self;
        let _ = write!(entry, "{part}\t{}\t{text}\t{features}\t{cues}", (cost * 10.0).round());
        entry.truncate(entry.trim_end_matches('\t').len());
        entry.push('\n');
    }
}

/// The senses in a lexicon's entry.
pub fn senses(entry: &str) -> impl Iterator<Item = Sense<'_>> + Clone {
    entry.lines().filter_map(|line| {
        let mut fields = line.split('\t');
        let (part, tenths) = (fields.next()?, fields.next()?.parse::<i16>().ok()?);
        let [text, features, cues] = [(); 3].map(|()| fields.next().unwrap_or_default());
        Some(Sense { part, text, cost: f32::from(tenths) / 10.0, features, cues })
    })
}
