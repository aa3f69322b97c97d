//! The words of numbers.

use super::Read;
use super::tokens::Place;

/// Each value, as a cardinal and as an ordinal.
const SMALL: [(u32, &str, &str); 28] = [
    (0, "zero", "zeroth"),
    (1, "one", "first"),
    (2, "two", "second"),
    (3, "three", "third"),
    (4, "four", "fourth"),
    (5, "five", "fifth"),
    (6, "six", "sixth"),
    (7, "seven", "seventh"),
    (8, "eight", "eighth"),
    (9, "nine", "ninth"),
    (10, "ten", "tenth"),
    (11, "eleven", "eleventh"),
    (12, "twelve", "twelfth"),
    (13, "thirteen", "thirteenth"),
    (14, "fourteen", "fourteenth"),
    (15, "fifteen", "fifteenth"),
    (16, "sixteen", "sixteenth"),
    (17, "seventeen", "seventeenth"),
    (18, "eighteen", "eighteenth"),
    (19, "nineteen", "nineteenth"),
    (20, "twenty", "twentieth"),
    (30, "thirty", "thirtieth"),
    (40, "forty", "fortieth"),
    (50, "fifty", "fiftieth"),
    (60, "sixty", "sixtieth"),
    (70, "seventy", "seventieth"),
    (80, "eighty", "eightieth"),
    (90, "ninety", "ninetieth"),
];

/// From the largest down, each with its power of ten.
pub const SCALES: [(&str, i32); 5] =
    [("trillion", 12), ("billion", 9), ("million", 6), ("thousand", 3), ("hundred", 2)];

pub fn cardinal_word(word: &str) -> Option<u32> {
    SMALL.iter().find(|small| small.1.eq_ignore_ascii_case(word)).map(|small| small.0)
}

pub fn ordinal_word(word: &str) -> Option<u32> {
    let large = || {
        let &(_, power) = SCALES.iter().find(|scale| word.strip_suffix("th") == Some(scale.0))?;
        10_u32.checked_pow(power.unsigned_abs())
    };
    SMALL
        .iter()
        .find(|small| small.2.eq_ignore_ascii_case(word))
        .map(|small| small.0)
        .or_else(large)
}

/// A number below 100 in words.
pub fn below_hundred(at: Place<'_>) -> Option<Read<'_>> {
    let first = cardinal_word(at.text())?;
    let second = at.next().skip_hyphen();
    Some(match cardinal_word(second.text()) {
        Some(ones @ 1..10) if first >= 20 => (first + ones, second.next()),
        _ => (first, at.next()),
    })
}

/// A whole number in digits, or one below 100 in words.
pub fn small(at: Place<'_>) -> Option<Read<'_>> {
    match at.digits() {
        Some(digits) => Some((digits.parse().ok()?, at.next())),
        None => below_hundred(at),
    }
}

/// 21st, or twenty-first.
pub fn ordinal(at: Place<'_>) -> Option<Read<'_>> {
    if let Some(digits) = at.digits() {
        let rest = at.next().word("st nd rd th").filter(|_| at.next().is_joined())?;
        return Some((digits.replace(',', "").parse().ok()?, rest));
    }
    let Some(tens) = cardinal_word(at.text()) else {
        return Some((ordinal_word(at.text())?, at.next()));
    };
    let last = at.next().skip_hyphen();
    // "A thirty-second delay" lasts thirty seconds.
    let is_duration = last.is("second") && at.previous().is("a an");
    let ones = ordinal_word(last.text())
        .filter(|ones| (1..10).contains(ones) && tens >= 20 && !is_duration)?;
    Some((tens + ones, last.next()))
}
