//! What CC-CEDICT's English says of a word's part of speech.

use std::collections::HashSet;
use weiyi_lexical::Tag;
use weiyi_sources::CedictEntry;

const PLACE_WORDS: &str = "county city province district town township river capital island islands country prefecture \
    mountain mountains lake region state village banner peninsula strait sea bay desert gulf plateau";
const ORGANISATION_WORDS: &str = "university ministry association organization committee party agency council bank \
    institute commission academy college bureau department union army federation administration court";
const ADJECTIVE_ENDINGS: [&str; 12] =
    ["ful", "ous", "ive", "able", "ible", "less", "ical", "ish", "ant", "ent", "ed", "ic"];

/// All the entries for one word.
#[derive(Default)]
pub struct Definition {
    pub spelling: String,
    /// A vote from each of the first senses of its ordinary readings.
    pub common: Vec<Tag>,
    /// The same for its readings as a name. A plain `nz` tells nothing more.
    pub proper: Vec<Tag>,
    pub is_idiom: bool,
}

impl Definition {
    pub fn add(&mut self, entry: &CedictEntry, places: &HashSet<&str>) {
        self.spelling.clone_from(&entry.simplified);
        self.is_idiom |=
            entry.senses.iter().any(|sense| sense.contains("(idiom") || sense.contains("(proverb"));
        if entry.is_proper() {
            return self.proper.push(name_tag(entry, places));
        }
        let senses = entry
            .senses
            .iter()
            .filter(|sense| !sense.contains("variant of") && !sense.starts_with("see "));
        self.common.extend(senses.take(4).map(|sense| sense_tag(sense)));
        if self.common.is_empty() {
            self.common.push(Tag::NOUN);
        }
    }
}

fn sense_tag(sense: &str) -> Tag {
    // A leading note such as (coll.) or (of a bird).
    let sense = sense
        .strip_prefix('(')
        .and_then(|rest| rest.split_once(") "))
        .map_or(sense, |parts| parts.1);
    let head = sense.split([';', ',', '(']).next().unwrap_or(sense).trim();
    let is_one_word = !head.contains(' ') && head.len() > 4;
    Tag::of(match () {
        _ if head.starts_with("to ") => "v",
        _ if head.starts_with("classifier") => "q",
        _ if is_one_word && head.ends_with("ly") => "d",
        _ if is_one_word
            && !head.ends_with("ment")
            && ADJECTIVE_ENDINGS.iter().any(|ending| head.ends_with(ending)) =>
        {
            "a"
        }
        _ => "n",
    })
}

/// The names that definitions place things in, as in "capital of Iraq". Their own say no more than
/// "Iraq".
pub fn english_places(entries: &[CedictEntry]) -> HashSet<&str> {
    let senses = entries.iter().flat_map(|entry| &entry.senses);
    let leads = [
        "capital of ",
        "city in ",
        "town in ",
        "state of ",
        "region of ",
        "province of ",
        "island of ",
        "river in ",
    ];
    let after =
        senses.flat_map(|sense| leads.iter().filter_map(|lead| Some(sense.split_once(lead)?.1)));
    after
        .filter_map(|rest| {
            rest.trim_start_matches("the ")
                .split(|c: char| !c.is_ascii_alphabetic() && c != ' ')
                .next()
        })
        .map(str::trim)
        .collect()
}

fn name_tag(entry: &CedictEntry, places: &HashSet<&str>) -> Tag {
    let text = entry.senses.join(" ").to_lowercase();
    let words = || text.split(|c: char| !c.is_alphabetic()).take(12);
    let has = |list: &str| words().any(|word| list.split_whitespace().any(|listed| listed == word));
    let has_years = text.split('(').skip(1).any(|note| {
        note.trim_start_matches("c. ").starts_with(|c: char| c.is_ascii_digit() || c == '-')
            && note.split(')').next().is_some_and(|years| years.contains('-'))
    });
    let is_period = has("dynasty war era reign period rebellion movement");
    let is_person = entry.simplified.contains('·')
        || text.contains("(name)")
        || text.contains("surname")
        || has_years && !is_period;
    match () {
        _ if is_person => Tag::PERSON,
        _ if entry
            .senses
            .iter()
            .filter_map(|sense| sense.split([',', '(']).next())
            .any(|head| !head.is_empty() && places.contains(head.trim())) =>
        {
            Tag::PLACE
        }
        _ if has("language ethnic people festival company brand")
            && !has("county city province autonomous") =>
        {
            Tag::OTHER_NAME
        }
        _ if has(ORGANISATION_WORDS) && !has("county district capital town") => Tag::ORGANISATION,
        _ if has(PLACE_WORDS) && !is_period => Tag::PLACE,
        _ => Tag::OTHER_NAME,
    }
}
