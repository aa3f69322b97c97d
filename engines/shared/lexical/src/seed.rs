//! What is known before any corpus: the built-in words, tags and names.
//!
//! The built-in model is made from this alone. Training adds a corpus to it, so a small corpus
//! still gives a whole model.

use crate::Tag;
use std::fmt::{self, Write};

/// The built-in knowledge.
#[derive(Debug, Default, PartialEq)]
pub struct Seed {
    /// Its words.
    pub words: Vec<SeedWord>,
    /// Places and organisations of several words.
    pub nested: Vec<NestedName>,
    /// For some pairs of tags, how much likelier the second is after the first than anywhere.
    pub tag_ratios: Vec<(Tag, Tag, f32)>,
}

/// One word.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SeedWord {
    /// Its usual spelling.
    pub text: String,
    /// How common it is beside the others.
    pub count: f32,
    /// Its tags with their shares, the commonest first.
    pub tags: Vec<(Tag, f32)>,
    /// The word standard would split it.
    pub is_phrase: bool,
    /// The built-in dictionary has a translation.
    pub is_defined: bool,
    /// Traditional spellings that folding does not bring to it, such as 瞭解 for 了解.
    pub variants: Vec<String>,
}

/// A place or an organisation.
#[derive(Clone, Debug, PartialEq)]
pub struct NestedName {
    /// Which of the two.
    pub tag: Tag,
    /// Its words with their tags.
    pub parts: Vec<(String, Tag)>,
}

/// Rows for [`Seed::parse`]. They pass only from a build script to its own library.
impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for word in &self.words {
            let kind = u8::from(word.is_phrase) + 2 * u8::from(word.is_defined);
            write!(
                f,
                "{kind} {} {}",
                [std::slice::from_ref(&word.text), &word.variants[..]].concat().join("\t"),
                word.count
            )?;
            word.tags.iter().try_for_each(|(tag, share)| write!(f, " {} {share}", tag.index()))?;
            f.write_char('\n')?;
        }
        for name in &self.nested {
            write!(f, "n {}", name.tag.index())?;
            name.parts.iter().try_for_each(|(word, tag)| write!(f, " {word} {}", tag.index()))?;
            f.write_char('\n')?;
        }
        self.tag_ratios
            .iter()
            .try_for_each(|(a, b, ratio)| writeln!(f, "r {} {} {ratio}", a.index(), b.index()))
    }
}

impl Seed {
    /// Reads what was printed.
    pub fn parse(text: &str) -> Option<Self> {
        let tag = |field: &str| Tag::all().nth(field.parse().ok()?);
        let mut seed = Seed::default();
        for row in text.lines() {
            match row.split(' ').collect::<Vec<_>>()[..] {
                ["r", a, b, ratio] => seed.tag_ratios.push((tag(a)?, tag(b)?, ratio.parse().ok()?)),
                ["n", kind, ref parts @ ..] => {
                    let parts =
                        parts.chunks_exact(2).map(|part| Some((part[0].into(), tag(part[1])?)));
                    seed.nested
                        .push(NestedName { tag: tag(kind)?, parts: parts.collect::<Option<_>>()? });
                }
                [kind, spellings, count, ref tags @ ..] => {
                    let (kind, mut spellings) =
                        (kind.parse::<u8>().ok()?, spellings.split('\t').map(String::from));
                    let tags = tags
                        .chunks_exact(2)
                        .map(|share| Some((tag(share[0])?, share[1].parse().ok()?)));
                    seed.words.push(SeedWord {
                        text: spellings.next()?,
                        count: count.parse().ok()?,
                        tags: tags.collect::<Option<_>>()?,
                        is_phrase: kind & 1 != 0,
                        is_defined: kind & 2 != 0,
                        variants: spellings.collect(),
                    });
                }
                _ => return None,
            }
        }
        Some(seed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_seed_is_read_back_whole() {
        let tags = vec![(Tag::VERB, 0.75), (Tag::NOUN, 0.25)];
        let word = SeedWord {
            text: "了解".into(),
            count: 9.5,
            tags,
            is_defined: true,
            variants: vec!["瞭解".into()],
            ..SeedWord::default()
        };
        let name = NestedName {
            tag: Tag::ORGANISATION,
            parts: vec![("北京".into(), Tag::PLACE), ("大学".into(), Tag::NOUN)],
        };
        let seed = Seed {
            words: vec![word],
            nested: vec![name],
            tag_ratios: vec![(Tag::VERB, Tag::NOUN, 1.5)],
        };
        assert_eq!(Seed::parse(&seed.to_string()), Some(seed));
    }
}
