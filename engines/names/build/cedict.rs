//! What CC-CEDICT's proper nouns say about surnames, places and foreign spellings.

use crate::kind::Kind;
use crate::origins::Origins;
use crate::{Table, toneless};
use weiyi_chinese::is_han;
use weiyi_sources::CedictEntry;

/// The generic parts that headwords have, the longest first.
const GENERICS: [&str; 9] = ["地区", "省", "市", "县", "区", "镇", "乡", "旗", "盟"];
const PLACE_WORDS: &str = "county city district prefecture town township banner league province \
                           capital state island river region";

pub fn add_names(entries: &[CedictEntry], table: &mut Table, origins: &mut Origins) {
    for entry in entries {
        let is_surname = |sense: &String| {
            sense.starts_with("surname ") || sense.starts_with("two-character surname ")
        };
        if entry.simplified.chars().count() <= 2 && entry.senses.iter().any(is_surname) {
            table.add(Kind::Surname, &entry.simplified, &toneless(&entry.pinyin));
        }
        let Some(sense) = entry.senses.first().filter(|_| entry.is_proper()) else { continue };
        for word in entry.senses.iter().flat_map(|sense| sense.split([' ', ',', '(', ')'])) {
            if is_capitalised(word) && word.len() > 2 {
                table.add(Kind::Latin, &word.to_lowercase(), "");
            }
        }
        // The lexer takes some of these for people, and then dictionaries refuse the lower case.
        if let Some((words, rest)) = sense.strip_prefix("the ").map(leading_name)
            && !words.is_empty()
            && (rest.is_empty() || rest.starts_with([',', '(']))
        {
            table.add(Kind::Exonym, &entry.simplified, &format!("the {}", words.join(" ")));
        }
        let (words, rest) = leading_name(sense);
        if entry.simplified.contains('·') {
            add_full_name(entry, &words, table, origins);
        } else if entry.simplified.chars().count() < 2 || !entry.simplified.chars().all(is_han) {
            continue;
        } else if sense.split([' ', ',']).any(is_place_word) && !is_life(rest) {
            add_place(entry, &words, table, origins);
        } else {
            add_person(entry, &words, rest, table, origins);
        }
    }
}

fn add_full_name(entry: &CedictEntry, words: &[&str], table: &mut Table, origins: &mut Origins) {
    if entry.simplified.split('·').count() == words.len() {
        for (part, word) in entry.simplified.split('·').zip(words) {
            if part.chars().all(is_han) && part.chars().count() > 1 {
                table.add(Kind::Foreign, part, word);
                origins.count(part, true);
            }
        }
    }
}

fn add_place(entry: &CedictEntry, words: &[&str], table: &mut Table, origins: &mut Origins) {
    let stems = GENERICS.iter().filter_map(|generic| entry.simplified.strip_suffix(generic));
    let stem = stems.into_iter().find(|stem| stem.chars().count() > 1).unwrap_or(&entry.simplified);
    let length = stem.chars().count();
    let syllables: Vec<_> = entry.pinyin.split(' ').take(length).map(toneless).collect();
    let (Some(first), true) = (words.first(), syllables.len() == length) else { return };
    if toneless(first) == syllables.concat() {
        table.add(Kind::Place, stem, &syllables.join(" "));
        origins.count(stem, false);
    } else if !entry.pinyin.split(' ').skip(1).take(length - 1).any(has_capital)
        && words.iter().skip(1).all(|word| is_place_word(word))
        && !syllables.concat().starts_with(&toneless(first))
    {
        table.add(Kind::Exonym, stem, first);
        origins.count(stem, true);
    }
}

fn add_person(
    entry: &CedictEntry,
    words: &[&str],
    rest: &str,
    table: &mut Table,
    origins: &mut Origins,
) {
    let Some(last) = words.last() else { return };
    if toneless(&words.concat()) == toneless(&entry.pinyin) {
        origins.count(&entry.simplified, false);
    // A second capital marks the given name of a Chinese, Japanese or Korean name.
    } else if !entry.pinyin.split(' ').skip(1).any(has_capital)
        && (is_life(rest) || words.len() == 1 && rest.contains("name)"))
    {
        table.add(Kind::Foreign, &entry.simplified, last);
        origins.count(&entry.simplified, true);
    }
}

/// The capitalised words that a sense starts with, and what follows them.
fn leading_name(sense: &str) -> (Vec<&str>, &str) {
    let (mut words, mut rest) = (Vec::new(), sense);
    loop {
        let (word, after) = rest.split_at(rest.find([' ', ',']).unwrap_or(rest.len()));
        if !is_capitalised(word) {
            return (words, rest);
        }
        words.push(word);
        rest = after.strip_prefix(' ').unwrap_or(after);
    }
}

/// Whether the text starts with a person's dates.
fn is_life(text: &str) -> bool {
    text.strip_prefix('(').is_some_and(|text| text.starts_with(|c: char| c.is_ascii_digit()))
}

fn is_place_word(word: &str) -> bool {
    PLACE_WORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

fn has_capital(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

fn is_capitalised(word: &str) -> bool {
    has_capital(word) && word.chars().all(|c| c.is_alphabetic() && !is_han(c) || "'-".contains(c))
}
