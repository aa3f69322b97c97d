//! Japanese names, with the given name first as English news has it.

use crate::kind::Kind;
use crate::spelling;

/// A name whose parts all have Japanese readings.
pub fn known(name: &str) -> Option<String> {
    let alone = Kind::JapaneseSurname.get(name).map(String::from);
    alone.or_else(|| splits(name).find_map(|(family, rest)| Some(given(rest)? + " " + family)))
}

/// A known surname, and the rest in pinyin.
pub fn guessed(name: &str) -> Option<String> {
    let (family, rest) = splits(name).next()?;
    Some(spelling::proper(rest, Kind::Given)? + " " + family)
}

/// The reading of each surname that starts the name, the longest first, and what follows it.
fn splits(name: &str) -> impl Iterator<Item = (&'static str, &str)> {
    let places = name.char_indices().rev();
    places.filter_map(|(at, _)| Some((Kind::JapaneseSurname.get(&name[..at])?, &name[at..])))
}

fn given(name: &str) -> Option<String> {
    Kind::JapaneseGiven.get(name).map(String::from).or_else(|| {
        let (first, rest) = name.split_at(name.chars().next()?.len_utf8());
        let last = Kind::JapaneseLast.get(rest).or_else(|| Kind::JapaneseGiven.get(rest))?;
        Some(format!("{}{}", Kind::JapaneseFirst.get(first)?, last.to_lowercase()))
    })
}
