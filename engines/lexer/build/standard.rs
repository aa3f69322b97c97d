//! Brings the dictionaries' headwords to PKU's word standard, which splits phrases that they keep
//! whole. Places and organisations that split become examples for layer 3.

use crate::glosses::Definition;
use crate::persons::TRUSTED_NAME;
use crate::seed::Words;
use crate::written::STANDARD;
use std::collections::HashMap;
use weiyi_chinese::is_han;
use weiyi_lexical::lists::list;
use weiyi_lexical::names::place_stem;
use weiyi_lexical::{NestedName, SeedWord, Tag, nested_suffix};

pub fn mark_phrases(
    words: &mut Words,
    definitions: &HashMap<String, Definition>,
) -> Vec<NestedName> {
    // The parts of a word are judged before it.
    let mut keys: Vec<_> = words.keys().cloned().collect();
    keys.sort_by_cached_key(|key| key.chars().count());
    let mut nested = Vec::new();
    for key in keys {
        let (word, characters) = (&words[&key], key.chars().collect::<Vec<_>>());
        let parts = (characters.len() > 3).then(|| longer_parts(words, &key)).flatten();
        let name = parts.as_ref().and_then(|parts| nested_name(word, parts));
        let is_idiom = definitions.get(&key).is_some_and(|known| known.is_idiom);
        let is_phrase = match characters[..] {
            _ if STANDARD.get("whole").has(&key) => false,
            _ if STANDARD.get("split").has(&key) || name.is_some() => true,
            [_] => false,
            _ if !key.contains(is_han)
                || key.contains(|c: char| c.is_ascii_digit())
                || is_date(word, &key) =>
            {
                false
            }
            _ if is_counted(word, &key) => true,
            _ if word.tags[0].0.is_person() => !word.is_defined && word.count < TRUSTED_NAME,
            [_, _] | [_, _, _] => is_short_phrase(words, word, &characters),
            _ => !is_idiom && is_long_phrase(word, &key, parts.is_some()),
        };
        nested.extend(name);
        words.entry(key).and_modify(|word| word.is_phrase = is_phrase);
    }
    nested
}

/// The likeliest way to cut a word into others of two characters and more.
fn longer_parts<'w>(words: &'w Words, key: &str) -> Option<Vec<&'w SeedWord>> {
    let cuts: Vec<_> = key.char_indices().map(|(at, _)| at).chain([key.len()]).collect();
    let mut best: Vec<Option<(f32, Vec<&SeedWord>)>> = vec![Some((0.0, Vec::new()))];
    for end in 1..cuts.len() {
        let way = |start: usize| {
            let word = words
                .get(&key[cuts[start]..cuts[end]])
                .filter(|word| !word.is_phrase && end - start < cuts.len() - 1)?;
            let (cost, before) =
                best[start].as_ref().filter(|_| word.is_defined || word.count >= 50.0)?;
            Some((cost + 18.0 - word.count.ln(), [&before[..], &[word]].concat()))
        };
        best.push((0..end - 1).filter_map(way).min_by(|a, b| a.0.total_cmp(&b.0)));
    }
    Some(best.pop()??.1)
}

fn nested_name(word: &SeedWord, parts: &[&SeedWord]) -> Option<NestedName> {
    let (first, last) = (parts.first()?, parts.last()?);
    let tag = nested_suffix(&last.text, last.tags[0].0).filter(|_| word.tags[0].0.is_name())?;
    let is_proper = first.tags[0].0.is_name() || list("organisation-starts").has(&first.text);
    is_proper.then(|| NestedName {
        tag,
        parts: parts.iter().map(|part| (part.text.clone(), part.tags[0].0)).collect(),
    })
}

fn is_date(word: &SeedWord, key: &str) -> bool {
    word.tags[0].0 == Tag::TIME
        && matches!(key.trim_start_matches(is_numeral), "年" | "月" | "日" | "月份" | "时")
        && (key.chars().count() > 4 || !key.ends_with('年'))
}

fn is_numeral(c: char) -> bool {
    list("numerals").has_char(c) || list("magnitudes").has_char(c) || "第数半".contains(c)
}

/// 三个, 第二次, 这件, 两万多.
fn is_counted(word: &SeedWord, key: &str) -> bool {
    let rest = key.trim_start_matches(is_numeral);
    let is_measure = list("measures").has(rest) || rest.starts_with(['多', '余']);
    let is_quantity = matches!(word.tags[0].0.major(), b'm' | b'q')
        && !word.is_defined
        && !rest.starts_with("分之");
    rest.len() < key.len()
        && !rest.is_empty()
        && (is_measure || is_quantity)
        && !(word.is_defined && word.tags[0].0.is_name())
}

/// 这是, 很大, 走了, 看不懂, 孩子们.
fn is_short_phrase(words: &Words, word: &SeedWord, characters: &[char]) -> bool {
    let (first, last) = (characters[0], characters[characters.len() - 1]);
    let tag = word.tags[0].0;
    let is_word = |part: &[char]| {
        words.get(&String::from_iter(part)).is_some_and(|part| part.is_defined && !part.is_phrase)
    };
    let has_loose_end =
        STANDARD.get("loose-starts").has_char(first) || STANDARD.get("loose-ends").has_char(last);
    match (characters.len(), word.is_defined) {
        _ if tag.is_name() && (word.is_defined || tag != Tag::OTHER_NAME) => false,
        (2, true) => last == '了',
        (2, false) => has_loose_end || STANDARD.get("loose-measures").has_char(first),
        (_, true) => STANDARD.get("always-loose-ends").has_char(last) && is_word(&characters[..2]),
        (_, false) => {
            let is_suffixed =
                is_word(&characters[..2]) && (list("noun-suffixes").has_char(last) || last == '化');
            !is_suffixed
                && (has_loose_end
                    || !b"nzsbt".contains(&tag.major())
                    || is_word(&characters[1..]) && !is_word(&characters[..2]))
        }
    }
}

fn is_long_phrase(word: &SeedWord, key: &str, has_parts: bool) -> bool {
    let tag = word.tags[0].0;
    match tag.pku() {
        _ if key.ends_with("主义") || tag == Tag::FOREIGN_PLACE && place_stem(key) == key => {
            false
        }
        "i" => has_parts && !word.is_defined,
        "ns" | "nz" | "z" | "j" | "m" | "t" => has_parts,
        _ => has_parts || !word.is_defined,
    }
}
