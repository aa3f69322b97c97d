//! Parts a place's name into its stem and its generic part.

use crate::kind::Kind;
use crate::name::Name;
use crate::table::{Ending, endings};

pub const GENERICS: &[Kind] = &[Kind::Division, Kind::Landmark];

/// Whether the lexer has taken a place for a person. No given name ends like these.
pub fn is_misread(label: &str, name: &str) -> bool {
    let is_generic = match label {
        "nr" => name.ends_with(['市', '县', '区', '礁']),
        "nrf" => name.ends_with(['省', '州', '市', '县', '区', '镇', '村', '岛']),
        _ => false,
    };
    is_generic && name.chars().count() > 2
}

/// The English for a word that is only a generic part.
pub fn alone(word: &str) -> Option<&'static str> {
    let pattern = GENERICS.iter().find_map(|kind| kind.get(word))?;
    Some(pattern.split_once("* ")?.1)
}

pub struct Parts<'a> {
    pub stem: &'a str,
    /// Those that an autonomous place is named for, in English.
    peoples: Vec<&'static str>,
    pub generic: Ending<'a>,
}

impl<'a> Parts<'a> {
    /// The longest generic part of a folded name that leaves a stem of so many characters.
    pub fn of(name: &'a str, shortest_stem: usize) -> Option<Self> {
        let is_stem = |stem: &str| stem.chars().count() >= shortest_stem;
        let generic = endings(name, GENERICS).find(|ending| is_stem(ending.stem))?;
        let (mut stem, mut peoples) = (generic.stem, Vec::new());
        let is_named_for_people = generic.word.starts_with("自治") || stem.ends_with('族');
        // The 蒙古 of 内蒙古 is no people.
        while let Some(people) = endings(stem, &[Kind::People])
            .find(|people| is_named_for_people && people.stem.chars().count() > 1)
        {
            peoples.insert(0, people.english);
            stem = people.stem;
        }
        Some(Parts { stem, peoples, generic })
    }

    /// The whole name, given the stem's English.
    pub fn name(&self, stem: &str) -> Name {
        let stem = stem.strip_prefix("the ").unwrap_or(stem);
        let words = match self.peoples.split_last() {
            None => stem.into(),
            Some((only, [])) => format!("{stem} {only}"),
            Some((last, others)) => format!("{stem} {} and {last}", others.join(", ")),
        };
        // A dictionary's name for the stem may have the generic part already.
        let is_said = self.generic.english.rsplit(' ').next() == stem.rsplit(' ').next();
        let pattern = match (is_said, self.generic.english.starts_with("the ")) {
            (false, _) => self.generic.english,
            (true, true) => "the *",
            (true, false) => "*",
        };
        Name::new(pattern.replace('*', &words).trim())
    }
}
