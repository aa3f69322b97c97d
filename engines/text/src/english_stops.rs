//! Whether a full stop after Latin letters ends a sentence.

use weiyi_engine::{Chart, Class};
use weiyi_inflection::Abbreviation;

/// With a capital, these start a sentence far more often than they go on with a name.
const STARTERS: &str = "The A An This That These Those There It Its He She We They I You His Her \
    Our Their My Your But And Or So Yet However Meanwhile Then Now Still Also In On At For As If \
    When While After Before Although Though Because Since With By From To According Despite During \
    What Why How Who Where Some Many Most Both All Each Other Another Such Last Earlier Mr Mrs Ms";
/// The longest abbreviation that is looked for, in sections.
const MAX_SECTIONS: usize = 12;

/// Whether the word before the full stop at `stop` lets it end a sentence.
pub fn can_end_sentence(chart: &Chart, stop: usize) -> bool {
    let mut start = stop - 1;
    while start >= 2
        && stop - start < MAX_SECTIONS
        && chart.section_text(start - 1) == "."
        && chart.sections()[start - 2].class == Class::Letters
        && [start - 1, start].iter().all(|&at| chart.gap_before(at).is_empty())
    {
        start -= 2;
    }
    let (word, before) = (chart.text(start..stop), chart.section_text(start.wrapping_sub(1)));
    // The end of don't, 1990s or $5m.
    let is_ending = chart.gap_before(start).is_empty()
        && before.ends_with(|c: char| c.is_ascii_digit() || "'’°".contains(c));
    match Abbreviation::of(word) {
        _ if is_ending && word.len() == 1 => true,
        None => word.chars().count() > 1 || (start > 0 && starts_sentence(chart, stop + 1)),
        Some(Abbreviation::Leading) => false,
        Some(Abbreviation::Numbering) => {
            !chart.section_text(stop + 1).starts_with(|c: char| c.is_ascii_digit())
        }
        Some(Abbreviation::Initial) if word == "I" && before.starts_with(char::is_lowercase) => {
            true
        }
        // The letter of a list item.
        Some(Abbreviation::Initial) if start == 0 => false,
        Some(Abbreviation::Initial | Abbreviation::Trailing) => starts_sentence(chart, stop + 1),
    }
}

/// Whether the first word from a section on is one that typically opens a sentence.
pub fn starts_sentence(chart: &Chart, from: usize) -> bool {
    let is_quote = |at| ["\"", "“", "”", "'", "‘", "’", "(", ")"].contains(&chart.section_text(at));
    (from..from + 3).find(|&at| !is_quote(at)).is_some_and(|at| {
        // A. is one more initial.
        STARTERS.split(' ').any(|starter| starter == chart.section_text(at))
            && (chart.section_text(at).len() > 1 || chart.section_text(at + 1) != ".")
    })
}
