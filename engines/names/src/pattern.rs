//! Fills a pattern of `data/organisations.tsv` with a name's words.

use crate::name::Name;
use crate::wording::{Word, join};

/// The English generic part of a place, and what it becomes in the name of an authority there.
const RANKS: [(&str, &str); 2] = [(" City", " Municipal"), (" Province", " Provincial")];
const SCOPES: [&str; 4] = ["National", "International", "Federal", "World"];
const AUTHORITIES: &str =
    "Administration Bureau Commission Committee Congress Department Government";

/// `words` are those before the body's own. `rank` is the 省 or 市 that the place was written with.
pub fn fill(patterns: &str, words: &[Word], rank: Option<char>) -> Name {
    // The National of `National Institute of Health` stands where a place would.
    let is_scope = |at: usize| {
        patterns.contains("of *") && at + 1 < words.len() && SCOPES.contains(&&*words[at].text)
    };
    let count = (0..words.len()).take_while(|&at| words[at].is_place || is_scope(at)).count();
    let (places, others) = words.split_at(count);
    let fits = |pattern: &&str| {
        pattern.contains(['@', '~']) != places.is_empty()
            && pattern.contains('*') != others.is_empty()
            // What follows `of` is a subject, and no name.
            && !(pattern.contains("of *") && others.iter().any(|word| word.is_name))
    };
    let pattern =
        patterns.split('|').find(fits).or(patterns.rsplit('|').next()).unwrap_or_default();

    let place = |form: fn(&Word) -> &str| ranked(join(places.iter().map(form)), pattern, rank);
    let adjective: fn(&Word) -> &str = match places.len() {
        1 => |word| word.attributive.as_deref().unwrap_or(&word.text),
        _ => |word| &word.text,
    };
    let others = match others.split_last().filter(|_| pattern.contains("of *")) {
        Some((noun, before)) => join(before.iter().map(Word::before_noun).chain([&*noun.text])),
        None => join(others.iter().map(Word::before_noun)),
    };
    let (place, adjective) = (place(|word| &word.text), place(adjective));
    let needs_article =
        pattern.contains("of @") && places.first().is_some_and(|first| first.has_article);
    let place = if needs_article { format!("the {place}") } else { place };
    let parts = pattern.split(' ').map(|part| match part {
        "@" => &place,
        "~" => &adjective,
        "*" => &others,
        _ => part,
    });
    // 环县县委 says County twice.
    let mut parts: Vec<_> = parts.flat_map(str::split_whitespace).collect();
    parts.dedup();
    Name::new(&join(parts.into_iter()))
}

fn ranked(place: String, pattern: &str, rank: Option<char>) -> String {
    let Some((noun, adjective)) = rank.map(|rank| RANKS[usize::from(rank == '省')]) else {
        return place;
    };
    let is_authority = pattern.split(' ').any(|part| AUTHORITIES.split(' ').any(|a| a == part));
    let bare = place.strip_suffix(noun).or(place.strip_suffix(" Municipality")).unwrap_or(&place);
    let is_wanted = is_authority && !pattern.contains(adjective);
    [bare, if is_wanted { adjective } else { "" }].concat()
}
