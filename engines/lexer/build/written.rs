//! Reads the files in `data/`, whose head comments describe them.

use crate::seed::Words;
use crate::tags::tidy;
use std::collections::{BTreeMap, HashSet};
use std::sync::LazyLock;
use weiyi_chinese::fold;
use weiyi_lexical::lists::{Lists, list, subclasses};
use weiyi_lexical::{NestedName, SeedWord, Tag};
use weiyi_sources::Result;

pub static STANDARD: LazyLock<Lists> =
    LazyLock::new(|| Lists::parse(include_str!("../data/standard.txt")));

/// The least count of a word that a list names.
const LISTED: f32 = 30.0;
const TOTAL_COUNT: f32 = 6e7;

fn tag(name: &str) -> Result<Tag> {
    Ok(Tag::parse(name).ok_or(format!("there is no tag `{name}`"))?)
}

/// Reads `v*7,vn*3`: tags with their weights.
fn shares(name: &str) -> Result<Vec<(Tag, f32)>> {
    let share = |part: &str| {
        let (name, weight) = part.split_once('*').unwrap_or((part, "1"));
        Ok((tag(name)?, weight.parse()?))
    };
    let weights = name.split(',').map(share).collect::<Result<Vec<(Tag, f32)>>>()?;
    let total: f32 = weights.iter().map(|tag| tag.1).sum();
    Ok(weights.into_iter().map(|(tag, weight)| (tag, weight / total)).collect())
}

fn word<'w>(words: &'w mut Words, text: &str, tag: Tag, count: f32) -> &'w mut SeedWord {
    let new = || SeedWord { text: text.into(), tags: vec![(tag, 1.0)], ..SeedWord::default() };
    let word = words.entry(fold(text).into()).or_insert_with(new);
    word.count = word.count.max(count);
    word
}

pub fn add_words(words: &mut Words) -> Result<()> {
    for (tag, listed) in subclasses() {
        for text in listed.iter() {
            let word = word(words, text, tag, LISTED);
            if word.tags.iter().all(|old| old.0.pku() != tag.pku()) {
                word.tags = tidy(
                    text,
                    word.tags.iter().map(|old| (old.0, old.1 * 0.4)).chain([(tag, 0.6)]),
                );
            }
        }
    }
    for (name, tag) in [
        ("separable", Tag::of("vi")),
        ("titles", Tag::NOUN),
        ("organisation-words", Tag::NOUN),
        ("place-words", Tag::NOUN),
    ] {
        list(name).iter().for_each(|text| _ = word(words, text, tag, LISTED));
    }
    for text in STANDARD.get("whole").iter() {
        let count = |part: &str| words.get(part).map_or(0.0, |word| word.count);
        let apart = text
            .char_indices()
            .map(|(at, _)| count(&text[..at]) * count(&text[at..]) / TOTAL_COUNT)
            .fold(LISTED, f32::max);
        word(words, text, Tag::NOUN, 6.0 * apart);
    }
    let mut tagged = HashSet::new();
    for (name, listed) in Lists::parse(include_str!("../data/tags.txt")).iter() {
        let shares = shares(name)?;
        if let Some(twice) = listed.iter().find(|text| !tagged.insert(text.to_string())) {
            return Err(format!("data/tags.txt has `{twice}` under two heads; keep one").into());
        }
        listed.iter().for_each(|text| {
            word(words, text, Tag::NOUN, LISTED).tags = tidy(text, shares.iter().copied())
        });
    }
    for (name, listed) in Lists::parse(include_str!("../data/counts.txt")).iter() {
        let (name, count) = name.split_once('=').ok_or("write `tag=count`")?;
        for text in listed.iter() {
            word(words, text, tag(name)?, 0.0).count = count.parse()?;
        }
    }
    // Any surname goes with any given name, so a few pairs teach every part.
    let given = list("japanese-given").iter().cycle();
    for (surname, given) in list("japanese-surnames").iter().zip(given) {
        word(words, &format!("{surname}{given}"), Tag::JAPANESE, 1.0);
    }
    let affixes = list("before-surname")
        .iter()
        .map(|prefix| (prefix, ""))
        .chain(list("after-surname").iter().map(|suffix| ("", suffix)));
    for ((prefix, suffix), surname) in affixes
        .flat_map(|affix| list("surnames").iter().take(12).map(move |surname| (affix, surname)))
    {
        word(words, &format!("{prefix}{surname}{suffix}"), Tag::PERSON, 1.0);
    }
    add_numerals(words);
    Ok(())
}

/// The dictionaries have few dates in numerals. These teach each numeral each of its places.
fn add_numerals(words: &mut Words) {
    let digits = || "一二三四五六七八九".chars();
    let mut times = vec!["十月".to_owned(), "十一月".into(), "十二月".into(), "三十一日".into()];
    for digit in digits() {
        for zero in "〇○零".chars() {
            times.extend([format!("二{zero}{digit}{zero}年"), format!("二{zero}{zero}{digit}年")]);
            word(words, &format!("{digit}百{zero}{digit}"), Tag::NUMBER, 1.0);
        }
        times.extend([
            format!("一{digit}{digit}{digit}年"),
            format!("{digit}月"),
            format!("十{digit}日"),
            format!("二十{digit}日"),
        ]);
    }
    for time in times {
        word(words, &time, Tag::TIME, 1.0).tags = vec![(Tag::TIME, 1.0)];
    }
}

/// Each word that ends nested names, in the usual shapes of one.
pub fn nested_names() -> Vec<NestedName> {
    let part = |text: &str, tag| (text.to_owned(), tag);
    let mut places =
        STANDARD.get("sample-places").iter().cycle().map(|text| part(text, Tag::PLACE));
    let mut brands =
        STANDARD.get("sample-brands").iter().cycle().map(|text| part(text, Tag::OTHER_NAME));
    let mut fields = STANDARD.get("fields").iter().cycle().map(|text| part(text, Tag::NOUN));
    let mut names = Vec::new();
    let mut add = |tag, shape: &str, suffix: &str| {
        let parts = shape.chars().filter_map(|c| match c {
            'P' => places.next(),
            'B' => brands.next(),
            'F' => fields.next(),
            _ => Some(part(&c.to_string(), Tag::of("w"))),
        });
        names.push(NestedName { tag, parts: parts.chain([part(suffix, Tag::NOUN)]).collect() });
    };
    for suffix in list("organisation-words").iter() {
        ["P", "PF", "PP"].iter().for_each(|shape| add(Tag::ORGANISATION, shape, suffix));
    }
    for suffix in list("place-words").iter() {
        ["P", "P", "PF", "B", "PP", "PB"].iter().for_each(|shape| add(Tag::PLACE, shape, suffix));
    }
    for suffix in STANDARD.get("companies").iter().cycle().take(60) {
        ["B", "BF", "BF", "PB", "PBF", "PBFF", "BF(P)", "B(P)F"]
            .iter()
            .for_each(|shape| add(Tag::ORGANISATION, shape, suffix));
    }
    names
}

pub fn tag_ratios() -> Result<Vec<(Tag, Tag, f32)>> {
    let matching = |pattern: &str| -> Result<Vec<Tag>> {
        let fits = |tag: &Tag| {
            pattern
                .strip_suffix('-')
                .map_or(tag.ict() == pattern, |start| tag.ict().starts_with(start))
        };
        Ok(Some(Tag::all().filter(fits).collect::<Vec<_>>())
            .filter(|tags| !tags.is_empty())
            .ok_or(format!("no tag fits `{pattern}`"))?)
    };
    let mut ratios = BTreeMap::new();
    let rows = include_str!("../data/sequences.txt").lines().filter(|row| !row.starts_with('#'));
    for (befores, afters) in rows.filter_map(|row| row.split_once(": ")) {
        for (after, ratio) in afters.split(' ').filter_map(|after| after.split_once('*')) {
            for before in befores.split(' ').map(matching).collect::<Result<Vec<_>>>()?.concat() {
                for after in matching(after)? {
                    ratios.insert((before, after), ratio.parse()?);
                }
            }
        }
    }
    Ok(ratios.into_iter().map(|((before, after), ratio)| (before, after, ratio)).collect())
}
