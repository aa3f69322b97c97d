//! jieba takes for a person almost anything that starts with a surname: 高新区, 白石灰, 胡先生.

use crate::glosses::Definition;
use std::collections::HashMap;
use weiyi_lexical::Tag;
use weiyi_lexical::names::{is_title, person_tag};

/// Rarer names that no dictionary defines are often a name and the next word.
pub const TRUSTED_NAME: f32 = 10.0;
/// A word is common if jieba has counted it this often.
const COMMON: u64 = 100;
/// A common word is a given name too if this many names end with it.
const GIVEN_NAME: usize = 3;

/// jieba's count and tag for each folded word.
pub type Counted<'a> = HashMap<&'a str, (u64, &'a str)>;

/// Retags or drops the persons that look like something else. Layer 2 can still find them.
pub fn weed(counted: &mut Counted, definitions: &HashMap<String, Definition>) {
    let is_person = |tag: &str| Tag::from_jieba(tag).is_some_and(Tag::is_person);
    let persons: Vec<_> =
        counted.iter().filter(|word| is_person(word.1.1)).map(|word| (*word.0, word.1.0)).collect();
    let cut = |name: &str, count| name.char_indices().nth(count).map_or(name.len(), |(at, _)| at);
    let mut tails: HashMap<&str, usize> = HashMap::new();
    persons.iter().for_each(|(name, _)| *tails.entry(&name[cut(name, 1)..]).or_default() += 1);

    let is_common = |word: &str| {
        word.chars().count() == 2
            && definitions.get(word).is_some_and(|known| known.proper.is_empty())
            && counted.get(word).is_some_and(|word| word.0 >= COMMON)
    };
    let judge = |&(name, count): &(&'_ str, u64)| {
        let (head, tail, definition) =
            (&name[..cut(name, 2)], &name[cut(name, 1)..], definitions.get(name));
        let holds_word =
            head != name && is_common(head) || is_common(tail) && tails[tail] < GIVEN_NAME;
        let is_two_words = is_common(head) && is_common(&name[head.len()..]);
        match person_tag(name) {
            _ if is_two_words && definition.is_none() => None,
            None => Some(if name.chars().count() == 4 { "nl" } else { "n" }),
            Some(Tag::PERSON)
                if definition.is_none()
                    && (is_title(tail) || holds_word && (count as f32) < TRUSTED_NAME) =>
            {
                None
            }
            Some(Tag::PERSON)
                if holds_word && definition.is_none_or(|known| known.proper.is_empty()) =>
            {
                Some("n")
            }
            Some(Tag::PERSON)
                if holds_word
                    && definition.is_some_and(|known| known.proper == [Tag::OTHER_NAME]) =>
            {
                Some("nz")
            }
            _ => Some(counted[name].1),
        }
    };
    let tags: Vec<_> = persons.iter().map(judge).collect();
    for (&(name, count), tag) in persons.iter().zip(tags) {
        match tag {
            Some(tag) => counted.insert(name, (count, tag)),
            None => counted.remove(name),
        };
    }
    // It also takes rare names for other words.
    counted.retain(|word, (count, tag)| {
        let is_opaque = || {
            ![word, &word[..cut(word, 2)], &word[cut(word, 1)..]]
                .iter()
                .any(|&part| definitions.contains_key(part))
        };
        let is_doubtful = (*count as f32) < TRUSTED_NAME
            && !["nr", "nrfg", "nrt", "ns"].contains(tag)
            && word.chars().count() == 3;
        !(is_doubtful && person_tag(word) == Some(Tag::PERSON) && is_opaque())
    });
}
