//! What suggests a link before any corpus is read: the dictionary, spelling, numbers and sound.

mod numbers;
pub mod sounds;

use crate::{cedict, english};
use weiyi_chinese::is_han;

/// Marks that stand for each other.
const MARKS: [&[&str]; 9] = [
    &["。", "."],
    &["、", ","],
    &["\"", "“", "”", "「", "」", "《", "》", "``", "''", "&quot;"],
    &["'", "‘", "『", "』", "`"],
    &["——", "—", "–", "--", "-"],
    &["……", "…", "..."],
    &["(", "【", "[", "-lrb-"],
    &[")", "】", "]", "-rrb-"],
    &["%", "percent"],
];

/// The lower-case English words that a folded Chinese word may stand for, each with a strength of
/// up to 1. A word may come twice.
pub fn suggestions(word: &str) -> Vec<(String, f32)> {
    let mut found = vec![(word.to_owned(), 1.0)];
    let marks = MARKS.iter().filter(|marks| marks.contains(&word)).flat_map(|marks| marks.iter());
    found.extend(marks.map(|&mark| (mark.into(), 1.0)));
    found.extend(numbers::spellings(word).into_iter().map(|number| (number, 1.0)));
    let latin = word.split(|c: char| !c.is_ascii_alphabetic()).filter(|run| run.len() > 1);
    found.extend(latin.take(4).map(|run| (run.into(), 0.5)));
    let is_listed = cedict::glosses(word).next().is_some();
    for part in cedict::headwords_in(word) {
        // A part says little if it is one character, or if the whole has glosses of its own.
        let share = match (part.len() == word.len(), part.chars().count(), is_listed) {
            (true, ..) => 1.0,
            (_, 1, true) => 0.03,
            (_, 1, false) => 0.1,
            (_, _, true) => 0.3,
            (_, _, false) => 0.7,
        };
        add_glosses(part, share, &mut found);
    }
    if word.chars().all(is_han) {
        found.extend(sounds::romanised(word).into_iter().map(|name| (name, 0.5)));
    }
    found
}

fn add_glosses(headword: &str, share: f32, found: &mut Vec<(String, f32)>) {
    for sense in cedict::glosses(headword) {
        let mut words = cedict::gloss_words(sense.text);
        if words.len() > 1 {
            words.retain(|word| !english::is_function_word(word));
        }
        let strength = share * (-0.2 * sense.cost.max(0.0)).exp() / (words.len() as f32).sqrt();
        found.extend(words.into_iter().map(|word| (word, strength)));
    }
}
