//! The word generator (Liu 2004 §7.6.2).

use crate::structure::INFLECT;
use weiyi_engine::{Engine, Generation, Generator, Host, OptionValue, Result, Target, keys};
use weiyi_inflection::{Form, inflect, takes_an};

weiyi_engine::export! {
    /// Inflects English words: plurals, verb forms, pronouns, comparison, and a or an.
    ///
    /// It reads the feature `inflect`, which `english-structure` sets. Protected words stay as they are.
    generator "english-inflection" => Inflection,
}

weiyi_engine::options! {
    pub struct InflectionOptions {
        /// Whether to write "don't" and "I'm": `always`, `never`, or `speech` for short sentences
        /// and those with "I" or "you".
        contractions: Contractions = Contractions::Speech,
    }
}

#[derive(Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Contractions {
    Always,
    Speech,
    Never,
}

impl OptionValue for Contractions {}

/// A sentence of up to this many words is taken for speech.
const SHORT_SENTENCE: usize = 12;
/// Each pronoun as a subject, an object, an owner, and an owner with no noun.
const PRONOUNS: [[&str; 4]; 8] = [
    ["I", "me", "my", "mine"],
    ["we", "us", "our", "ours"],
    ["you", "you", "your", "yours"],
    ["he", "him", "his", "his"],
    ["she", "her", "her", "hers"],
    ["it", "it", "its", "its"],
    ["they", "them", "their", "theirs"],
    ["who", "who", "whose", "whose"],
];
const NEGATIVE_OPERATORS: &str = "do does did is are was were have has could would should must";

pub struct Inflection(InflectionOptions);

impl Engine for Inflection {
    type Options = InflectionOptions;

    fn new(options: InflectionOptions, _: &Host) -> Result<Self> {
        Ok(Inflection(options))
    }
}

impl Generator for Inflection {
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>> {
        let words: Vec<_> =
            work.tree().words().into_iter().filter(|word| !word.text().is_empty()).collect();
        let mut texts: Vec<_> = words.iter().map(|&word| inflected(word)).collect();
        let is_speech =
            words.len() <= SHORT_SENTENCE || texts.iter().any(|text| text == "I" || text == "you");
        let contracts = match self.0.contractions {
            Contractions::Speech => is_speech,
            choice => choice == Contractions::Always,
        };
        for at in 0..words.len() {
            join(&words[at..], &mut texts[at..], contracts);
        }

        let mut finished = words.iter().zip(&texts).peekable();
        work.map_words(|word| match finished.next_if(|(own, _)| own.id() == word.id()) {
            Some((_, text)) if text != word.text() => work.add(work.revise(word).text(text)),
            _ => Ok(word),
        })
    }
}

fn inflected(word: Target) -> String {
    let forms = word.feature(INFLECT).filter(|_| word.feature(keys::PROTECTED).is_none());
    forms.unwrap_or_default().split(' ').fold(word.text().into(), in_form)
}

fn in_form(text: String, form: &str) -> String {
    if let Some(case) = ["object", "possessive", "absolute"].iter().position(|case| *case == form) {
        return PRONOUNS
            .iter()
            .find(|pronoun| pronoun[0] == text)
            .map_or(text, |pronoun| pronoun[case + 1].into());
    }
    let after_be = text.strip_prefix("be").filter(|rest| rest.is_empty() || rest.starts_with(' '));
    match (form, after_be, Form::named(form.trim_end_matches("-plural"))) {
        ("ordinal", ..) => ordinal(text),
        ("title", ..) => text.split(' ').map(capitalised).collect::<Vec<_>>().join(" "),
        ("first", Some(rest), _) => format!("am{rest}"),
        ("present", Some(rest), _) => format!("are{rest}"),
        ("past-plural", Some(rest), _) => format!("were{rest}"),
        (_, _, Some(form)) => inflect(&text, form),
        _ => text,
    }
}

fn ordinal(number: String) -> String {
    const SPELT: [[&str; 2]; 6] = [
        ["one", "first"],
        ["two", "second"],
        ["three", "third"],
        ["five", "fifth"],
        ["eight", "eighth"],
        ["nine", "ninth"],
    ];
    let ending = match number.as_bytes() {
        [.., b'1', _] => "th",
        [.., b'1'] => "st",
        [.., b'2'] => "nd",
        [.., b'3'] => "rd",
        _ => "th",
    };
    SPELT
        .iter()
        .find(|pair| pair[0] == number)
        .map_or_else(|| format!("{number}{ending}"), |pair| pair[1].into())
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    match letters.next() {
        Some(first)
            if !["of", "and", "the", "for", "in", "on", "to", "a", "an"].contains(&word)
                && !word.contains(char::is_uppercase) =>
        {
            first.to_uppercase().chain(letters).collect()
        }
        _ => word.into(),
    }
}

/// Settles the first word by those after it.
fn join(words: &[Target], texts: &mut [String], contracts: bool) {
    let ([word, next_word, ..], [text, next, later @ ..]) = (words, texts) else { return };
    if word.feature(keys::PROTECTED).is_some() || text.is_empty() {
        return;
    }
    let (is_verb, is_before_verb) =
        (word.feature(INFLECT).is_some(), next_word.feature(INFLECT).is_some());
    let goes_on = later
        .first()
        .is_some_and(|after| after != "not" && after.starts_with(char::is_alphanumeric));
    let is_subject = matches!(text.as_str(), "I" | "it" | "that" | "what" | "you" | "we" | "they");
    let joined = match (text.as_str(), next.as_str()) {
        ("a", _) | ("half a", _)
            if word.feature(INFLECT) == Some("article") || ["rz", "m"].contains(&word.label()) =>
        {
            let sounded = [&*next]
                .into_iter()
                .chain(&*later)
                .find(|own| own.contains(char::is_alphanumeric) && !own.starts_with('<'));
            return text.push_str(if sounded.is_some_and(|own| takes_an(own)) { "n" } else { "" });
        }
        (_, "'s")
            if text.ends_with('s') && !text.ends_with("ss") && !word.label().starts_with("nr") =>
        {
            format!("{text}'")
        }
        _ if next_word.feature(keys::PROTECTED).is_some() => return,
        ("can", "not") => if contracts { "can't" } else { "cannot" }.into(),
        _ if !contracts => return,
        ("will", "not") => "won't".into(),
        (_, "not") if is_verb && NEGATIVE_OPERATORS.split(' ').any(|own| own == text) => {
            format!("{text}n't")
        }
        ("I", "am")
            if later.first().is_some_and(|after| after.starts_with(char::is_alphanumeric)) =>
        {
            "I'm".into()
        }
        ("it" | "that" | "what" | "there" | "he" | "she", "is")
        | ("you" | "we" | "they", "are")
            if goes_on && is_before_verb =>
        {
            format!("{text}'{}", &next[1..])
        }
        (_, "will") if is_subject && goes_on && is_before_verb && text.len() < 4 => {
            format!("{text}'ll")
        }
        ("I" | "you" | "we", "have") if goes_on && next_word.label() != "v" && is_before_verb => {
            format!("{text}'ve")
        }
        _ => return,
    };
    (*text, *next) = (joined, String::new());
}
