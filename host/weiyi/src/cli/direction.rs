//! Tells which way to translate, by Unicode's scripts and cases alone.

use crate::setup::Language;
use weiyi_eval::corpus::is_han;

/// How many Latin words on other lines a Han character outweighs, since Chinese text holds whole
/// lines of code.
const LEANING: f64 = 4.0;
/// The same within a line.
const LEANING_IN_A_LINE: f64 = 1.5;
/// The most Han characters in a row that an English sentence is taken to quote.
const LONGEST_QUOTATION: usize = 8;

/// Whether there is anything to judge by.
pub fn has_words<'a>(mut lines: impl Iterator<Item = &'a str>) -> bool {
    lines.any(|line| line.contains(is_han) || latin_words(line).next().is_some())
}

/// The language to translate into, if the lines have any words. It is logged.
pub fn detect<'a>(lines: impl Iterator<Item = &'a str>) -> Option<Language> {
    let (mut chinese, mut english) = (0.0, 0.0);
    for line in lines {
        let han = line.chars().filter(|&c| is_han(c)).count() as f64;
        // A word with capitals may well be a name in Chinese text.
        let words: f64 = latin_words(line).map(|word| if is_lower(word) { 1.0 } else { 0.5 }).sum();
        if han * LEANING_IN_A_LINE >= words && !only_quotes_han(line) {
            chinese += han * LEANING;
        } else {
            english += words;
        }
    }
    if chinese + english == 0.0 {
        return None;
    }
    let (source, target) =
        if chinese >= english { ("Chinese", Language::En) } else { ("English", Language::Zh) };
    log::info!(
        "detected {source}, so the pipeline is `{}`; --to overrides this",
        target.pipeline()
    );
    Some(target)
}

/// Runs of Latin letters that stand alone. Addresses, flags and most code have none.
fn latin_words(line: &str) -> impl Iterator<Item = &str> {
    let tokens = line.split(|c: char| c.is_whitespace() || is_han(c) || is_wide_mark(c));
    let bare = tokens.map(|token| token.trim_matches(|c| "\"'“”‘’()[]*.,:;!?…".contains(c)));
    bare.filter(|word| {
        word.starts_with(is_latin) && word.chars().all(|c| is_latin(c) || "'’-".contains(c))
    })
}

/// Whether a line starts and ends as an English sentence does, around a few Han characters.
fn only_quotes_han(line: &str) -> bool {
    let line = line.trim_end().trim_end_matches(['”', '’']);
    let runs = || line.split(|c| !is_han(c)).filter(|run| !run.is_empty());
    line.chars().find(|c| c.is_alphabetic()).is_some_and(char::is_uppercase)
        && line.ends_with(|c: char| c.is_ascii())
        && latin_words(line).any(is_lower)
        && latin_words(line).count() > runs().count()
        && runs().all(|run| run.chars().count() <= LONGEST_QUOTATION)
}

fn is_lower(word: &str) -> bool {
    !word.contains(char::is_uppercase)
}

fn is_latin(c: char) -> bool {
    c.is_alphabetic() && matches!(c, 'A'..='\u{24F}' | '\u{1E00}'..='\u{1EFF}')
}

fn is_wide_mark(c: char) -> bool {
    matches!(c, '\u{3000}'..='\u{303F}' | '\u{FF00}'..='\u{FF65}')
}
