//! The forms of single words.

use crate::Form;
use crate::irregular::IRREGULAR;

/// A verb with one of these is inflected as its stem is: rewrite, undergo.
pub const PREFIXES: [&str; 13] =
    ["", "re", "un", "mis", "out", "over", "under", "up", "with", "fore", "off", "pre", "cross"];
/// A compound that ends in one of these has its plural.
pub const COMPOUNDING: [&str; 13] = [
    "man", "child", "foot", "tooth", "wife", "knife", "shelf", "wolf", "leaf", "fish", "craft",
    "sheep", "deer",
];

fn is_vowel(letter: u8) -> bool {
    b"aeiou".contains(&letter)
}

/// The stem of a word that ends in a consonant and y.
fn before_y(word: &str) -> Option<&str> {
    word.strip_suffix('y').filter(|stem| stem.bytes().last().is_some_and(|last| !is_vowel(last)))
}

fn syllables(word: &str) -> usize {
    let sounded = word.strip_suffix('e').filter(|stem| !stem.ends_with('l') || word.len() < 5);
    let letters = sounded.unwrap_or(word).as_bytes();
    // The y of "layer" parts two syllables.
    let is_glide = |at: usize| {
        is_vowel(letters[at - 1]) && letters.get(at + 1).is_some_and(|&next| is_vowel(next))
    };
    let is_nucleus =
        |at: usize| is_vowel(letters[at]) || (at > 0 && letters[at] == b'y' && !is_glide(at));
    (0..letters.len()).filter(|&at| is_nucleus(at) && (at == 0 || !is_nucleus(at - 1))).count()
}

/// The word as it stands before -ed, -ing, -er and -est.
fn stem(word: &str) -> String {
    let closes_short = match word.replace("qu", "qw").as_bytes() {
        &[.., before, vowel, last] => {
            !is_vowel(before) && is_vowel(vowel) && b"bdgklmnprtvz".contains(&last)
        }
        _ => false,
    };
    let is_stressed = |stem: &str| {
        IRREGULAR.doubling.contains(stem) || (stem != word && IRREGULAR.verbs.contains_key(stem))
    };
    let stems = || PREFIXES.iter().filter_map(|prefix| word.strip_prefix(prefix));
    if closes_short && (syllables(word) == 1 || stems().any(is_stressed)) {
        return format!("{word}{}", &word[word.len() - 1..]);
    }
    if word.ends_with("ic") { format!("{word}k") } else { word.into() }
}

/// With an ending that starts with e.
pub fn suffixed(word: &str, ending: &str) -> String {
    match (before_y(word), word.strip_suffix('e')) {
        (Some(stem), _) => format!("{stem}i{ending}"),
        (_, Some(stem)) => format!("{stem}{ending}"),
        _ => stem(word) + ending,
    }
}

pub fn with_s(word: &str) -> String {
    match before_y(word) {
        Some(stem) => format!("{stem}ies"),
        None if ["s", "x", "z", "ch", "sh"].iter().any(|end| word.ends_with(end)) => {
            format!("{word}es")
        }
        None => format!("{word}s"),
    }
}

pub fn plural(word: &str) -> String {
    if let Some(forms) = IRREGULAR.plurals.get(word) {
        return forms[0].into();
    }
    let is_plural =
        word.ends_with('s') && !["ss", "us", "is", "as"].iter().any(|end| word.ends_with(end));
    let is_people = word.ends_with("ese") && word.starts_with(char::is_uppercase);
    if (is_plural && word != "lens")
        || is_people
        || IRREGULAR.unchanging.contains(word)
        || !word.ends_with(|last: char| last.is_ascii_alphabetic())
    {
        return word.into();
    }
    // Names and abbreviations keep their spelling: Kennedys, GPUs.
    if word.ends_with(char::is_uppercase)
        || (word.starts_with(char::is_uppercase) && word.ends_with('y') && !word.ends_with("ty"))
    {
        return format!("{word}s");
    }
    let compound = COMPOUNDING.iter().find_map(|last| Some((word.strip_suffix(last)?, *last)));
    match (compound, word.strip_suffix("sis")) {
        (Some((first, last)), _) => format!("{first}{}", IRREGULAR.plurals[last][0]),
        (_, Some(stem)) => format!("{stem}ses"),
        _ => with_s(word),
    }
}

pub fn verb(word: &str, form: Form) -> String {
    if let Some((first, last)) = word.rsplit_once('-') {
        return format!("{first}-{}", verb(last, form));
    }
    if !word.ends_with(|last: char| last.is_ascii_alphabetic()) {
        return word.into();
    }
    let strong = PREFIXES
        .iter()
        .find_map(|prefix| Some((prefix, IRREGULAR.verbs.get(word.strip_prefix(prefix)?)?)));
    match (form, word, strong) {
        (Form::Third, "be", _) => "is".into(),
        (Form::Third, "have", _) => "has".into(),
        (Form::Third, "quiz", _) => "quizzes".into(),
        (Form::Third, ..) if word.ends_with('o') && !word.ends_with("oo") => format!("{word}es"),
        (Form::Third, ..) => with_s(word),
        (Form::Ing, ..) => match (word.strip_suffix("ie"), word.strip_suffix('e')) {
            (Some(stem), _) => format!("{stem}ying"),
            (_, Some(stem)) if word != "be" && !stem.ends_with(['e', 'o', 'y']) => {
                format!("{stem}ing")
            }
            _ => stem(word) + "ing",
        },
        (Form::Past, _, Some((prefix, forms))) => format!("{prefix}{}", forms[0]),
        (_, _, Some((prefix, forms))) => format!("{prefix}{}", forms[forms.len() - 1]),
        _ => suffixed(word, "ed"),
    }
}

pub fn degree(word: &str, form: Form) -> String {
    let (at, ending, adverb) =
        if form == Form::Comparative { (0, "er", "more") } else { (1, "est", "most") };
    let is_short = match syllables(word) {
        0 | 1 => !word.ends_with("ed") || word.len() < 4,
        2 => before_y(word).is_some() && (!word.ends_with("ly") || word.len() < 6),
        _ => false,
    };
    match IRREGULAR.degrees.get(word) {
        Some(forms) => forms[at].into(),
        None if is_short
            && word.bytes().all(|letter| letter.is_ascii_lowercase())
            && !IRREGULAR.periphrastic.contains(word) =>
        {
            suffixed(word, ending)
        }
        None => format!("{adverb} {word}"),
    }
}

pub fn adverb(word: &str) -> String {
    let after_consonant = |stem: &&str| stem.bytes().last().is_some_and(|last| !is_vowel(last));
    match (IRREGULAR.adverbs.get(word), word.strip_suffix("le").filter(after_consonant)) {
        (Some(forms), _) => forms[0].into(),
        _ if word.ends_with("ly") || !word.bytes().all(|letter| letter.is_ascii_lowercase()) => {
            word.into()
        }
        (_, Some(stem)) => format!("{stem}ly"),
        _ if word.ends_with("ic") => format!("{word}ally"),
        _ => before_y(word).map_or_else(|| format!("{word}ly"), |stem| format!("{stem}ily")),
    }
}
