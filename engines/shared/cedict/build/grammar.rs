//! Guesses what CC-CEDICT does not say: a gloss's part of speech, and its features.

use crate::gloss::Gloss;
use weiyi_inflection::uses;
use weiyi_sources::CedictEntry;

const ADJECTIVE_ENDS: [&str; 10] =
    ["ous", "ful", "less", "able", "ible", "ive", "ical", "ed", "ish", "tic"];
const MASS_ENDS: [&str; 14] = [
    "ness", "ism", "ity", "ing", "tion", "ics", "ogy", "ence", "ance", "ium", "ide", "acid",
    "itis", "oil",
];
const PREPOSITIONS: [&str; 9] = ["in", "on", "at", "by", "with", "without", "for", "from", "as"];

/// `tag` is the word's commonest in jieba's dictionary, or empty.
pub fn part(gloss: &Gloss, entry: &CedictEntry, tag: &str) -> &'static str {
    let words: Vec<_> = gloss.text.split(' ').collect();
    let (first, last) = (words[0], words[words.len() - 1]);
    let known = uses(last);
    let looks_adjectival = known.is_some_and(|uses| uses.adjective && !uses.noun)
        || (ADJECTIVE_ENDS.iter().any(|end| last.ends_with(end))
            && !known.is_some_and(|uses| uses.noun));
    match tag {
        _ if entry.is_proper() && first.starts_with(char::is_uppercase) => match tag {
            "nr" | "nrt" | "nrfg" => "nr",
            "ns" => "ns",
            "nt" => "nt",
            _ => "nz",
        },
        _ if gloss.is_verb => "v",
        _ if gloss.is_state => "a",
        "t" => "t",
        "d" | "c" => "d",
        _ if words.len() > 1 && PREPOSITIONS.contains(&first) => "d",
        _ if last.ends_with("ly") && !known.is_some_and(|uses| uses.noun) => "d",
        "a" | "z" | "ad" => "a",
        "b" => "b",
        _ if looks_adjectival && (words.len() == 1 || !tag.starts_with('n')) => "a",
        // A proverb is a whole utterance.
        "i" | "l" | "" if words.len() > 5 => "e",
        _ => "n",
    }
}

pub fn features(text: &str, part: &str) -> &'static str {
    match part {
        "v" => "frame=vt vi",
        "n" if MASS_ENDS.iter().any(|end| text.ends_with(end)) => "count=mass",
        "n" if text.ends_with('s') && !text.ends_with("ss") && !text.ends_with("us") => {
            "count=plural"
        }
        "a" if text.split(' ').count() > 3 => "position=after",
        "d" if text.contains(' ') => "position=end",
        _ => "",
    }
}
