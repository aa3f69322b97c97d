//! The English of a parenthesis, as words to look for in the Chinese.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use weiyi_alignment::english::{is_content_word, lemma, stem};
use weiyi_inflection::uses;

const MAX_ABBREVIATION_BYTES: usize = 10;

/// Chinese writes these prefixes as characters of their own, which is where a term then starts.
const PREFIXES: [(&str, &str); 22] = [
    ("anti", "反抗防"),
    ("auto", "自"),
    ("bi", "双二"),
    ("co", "协共余辅"),
    ("de", "去解脱反"),
    ("down", "下降"),
    ("hyper", "超高"),
    ("inter", "间际互"),
    ("meta", "元"),
    ("micro", "微"),
    ("multi", "多"),
    ("non", "非无不"),
    ("over", "过"),
    ("post", "后"),
    ("pre", "预前"),
    ("re", "重再"),
    ("semi", "半"),
    ("sub", "子次亚下"),
    ("super", "超"),
    ("under", "欠"),
    ("un", "非无不未"),
    ("up", "上升"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Term,
    /// Capitalised words of the language.
    Title,
    /// Capitalised, with a word that is not of the language.
    Name,
    Abbreviation,
}

pub struct English {
    pub kind: Kind,
    /// In lower case.
    pub whole: String,
    /// Those that carry meaning, or the letters of an abbreviation.
    pub words: Vec<Word>,
}

pub struct Word {
    /// In lower case, without accents.
    pub text: String,
    pub lemma: String,
    pub stem: String,
    pub is_capitalised: bool,
    /// The dictionary's glosses use it.
    pub is_known: bool,
    /// The characters that may stand for it, if it is a prefix.
    pub as_prefix: &'static str,
}

impl English {
    pub fn new(text: &str) -> Self {
        if is_abbreviation(text) {
            let letters = text.strip_suffix('s').unwrap_or(text).matches(char::is_alphabetic);
            let words = letters.map(|letter| Word::new(&letter.to_lowercase(), true)).collect();
            return English { kind: Kind::Abbreviation, whole: text.to_lowercase(), words };
        }
        let plain: String = text.nfd().filter(|&c| !is_combining_mark(c)).collect();
        let parts = plain.split(|c: char| !c.is_alphanumeric() && c != '\'').flat_map(humps);
        let mut words = Vec::new();
        for part in parts.map(|part| part.strip_suffix("'s").unwrap_or(part)) {
            let (lower, is_capitalised) =
                (part.to_lowercase(), part.starts_with(char::is_uppercase));
            if is_content_word(&lower) {
                words.extend(without_prefix(&lower).map(|text| Word::new(text, is_capitalised)));
            }
        }
        let kind = match () {
            _ if words.iter().any(|word| word.is_capitalised && !word.is_known) => Kind::Name,
            _ if words.len() > 1 && words.iter().all(|word| word.is_capitalised) => Kind::Title,
            _ => Kind::Term,
        };
        English { kind, whole: text.to_lowercase(), words }
    }

    /// The abbreviation that a writer might make of it.
    pub fn initials(&self) -> Option<String> {
        let initials = self.words.iter().filter_map(|word| word.text.chars().next());
        Some(String::from_iter(initials).to_uppercase()).filter(|short| is_abbreviation(short))
    }

    /// About how many characters its Chinese has for each word.
    pub fn expected_chars(&self, word: &Word) -> f32 {
        match self.kind {
            Kind::Abbreviation => 2.0,
            _ if !word.as_prefix.is_empty() || word.text.len() == 1 => 1.0,
            Kind::Name if word.is_capitalised => 0.6 + 0.4 * word.text.len() as f32,
            _ => 2.0,
        }
    }
}

impl Word {
    fn new(text: &str, is_capitalised: bool) -> Self {
        let (lemma, prefix) = (lemma(text), PREFIXES.iter().find(|prefix| prefix.0 == text));
        Word {
            is_known: prefix.is_some() || is_known(&lemma),
            stem: stem(text),
            text: text.into(),
            lemma,
            is_capitalised,
            as_prefix: prefix.map_or("", |prefix| prefix.1),
        }
    }
}

fn is_known(word: &str) -> bool {
    uses(word).is_some_and(|uses| uses.noun || uses.verb || uses.adjective)
}

/// Parts a prefix from a word that the dictionary knows better without it.
fn without_prefix(word: &str) -> impl Iterator<Item = &str> {
    let is_rare = uses(&lemma(word)).is_none_or(|uses| uses.count < 3);
    let rest = |prefix: &(&str, _)| {
        word.strip_prefix(prefix.0)
            .filter(|rest| is_rare && rest.len() > 4 && is_known(&lemma(rest)))
    };
    let cut = PREFIXES.iter().find_map(rest).map_or(0, |rest| word.len() - rest.len());
    [&word[..cut], &word[cut..]].into_iter().filter(|part| !part.is_empty())
}

/// The words of `DenseNet`.
fn humps(word: &str) -> Vec<&str> {
    let is_hump = |&(at, c): &(usize, char)| {
        at > 2
            && c.is_ascii_uppercase()
            && word[..at].ends_with(char::is_lowercase)
            && word[at + 1..].starts_with(char::is_lowercase)
    };
    match word.char_indices().find(is_hump) {
        Some((at, _)) => vec![&word[..at], &word[at..]],
        None => vec![word],
    }
}

pub fn is_abbreviation(text: &str) -> bool {
    let count = |test: fn(&char) -> bool| text.chars().filter(test).count();
    let (upper, lower) = (count(char::is_ascii_uppercase), count(char::is_ascii_lowercase));
    let is_dotted = count(|&c| c == '.') >= lower.max(2);
    text.len() <= MAX_ABBREVIATION_BYTES
        && !text.contains(' ')
        && (upper >= 2 && upper >= lower || is_dotted)
}

/// Whether a longer text starts as an abbreviation does, and has its letters in order.
pub fn abbreviates(short: &str, long: &str) -> bool {
    let (short, long) = (short.trim_end_matches('s').to_lowercase(), long.to_lowercase());
    let long = long.strip_prefix("the ").unwrap_or(&long);
    let mut letters = long.chars();
    long.len() > short.len()
        && long.chars().next() == short.chars().next()
        && short.chars().filter(|c| c.is_alphabetic()).all(|c| letters.any(|own| own == c))
}
