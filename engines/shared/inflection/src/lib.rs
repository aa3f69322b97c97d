//! English word forms, in both directions.
//!
//! ```
//! use weiyi_inflection::{Form, inflect, lemma};
//!
//! assert_eq!(inflect("give up", Form::Past), "gave up");
//! assert_eq!(inflect("head of state", Form::Plural), "heads of state");
//! assert_eq!(lemma("hoping", Form::Ing).unwrap(), "hope");
//! ```

mod abbreviations;
mod article;
mod irregular;
mod lemmas;
mod vocabulary;
mod words;

pub use abbreviations::Abbreviation;
pub use article::takes_an;
pub use lemmas::lemma;
pub use vocabulary::{Uses, uses};

/// An inflected form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// books
    Plural,
    /// goes
    Third,
    /// went
    Past,
    /// gone
    Participle,
    /// going
    Ing,
    /// bigger, more useful
    Comparative,
    /// biggest, most useful
    Superlative,
    /// quickly
    Adverb,
}

impl Form {
    /// Every form, with its name as a feature's value.
    pub const ALL: [(Form, &str); 8] = [
        (Form::Plural, "plural"),
        (Form::Third, "third"),
        (Form::Past, "past"),
        (Form::Participle, "participle"),
        (Form::Ing, "ing"),
        (Form::Comparative, "comparative"),
        (Form::Superlative, "superlative"),
        (Form::Adverb, "adverb"),
    ];

    /// The form with this name.
    pub fn named(name: &str) -> Option<Form> {
        Form::ALL.iter().find(|known| known.1 == name).map(|known| known.0)
    }

    /// Its name as a feature's value.
    pub fn name(self) -> &'static str {
        Form::ALL[self as usize].1
    }
}

const PREPOSITIONS: [&str; 16] = [
    "of", "in", "for", "on", "to", "with", "at", "from", "by", "against", "under", "without",
    "that", "who", "about", "between",
];

const VERBS_IN_LY: &str =
    "apply ally bully comply fly imply multiply ply rally rely reply supply tally";

/// A word or phrase in some form. Of a verb phrase the first word changes, and of a noun phrase
/// its head.
pub fn inflect(phrase: &str, form: Form) -> String {
    let mut parts: Vec<String> = phrase.split(' ').map(String::from).collect();
    let last = parts.len() - 1;
    match form {
        Form::Plural => {
            let head = noun_head(phrase);
            parts[head] = match parts[head].split_once("-in-") {
                Some((relative, rest)) => format!("{}-in-{rest}", words::plural(relative)),
                None => words::plural(&parts[head]),
            };
        }
        Form::Third | Form::Past | Form::Participle | Form::Ing => {
            let verb = verb_head(phrase);
            // Both verbs of "buy and sell".
            let twin = Some(verb + 2).filter(|&at| at <= last && parts[at - 1] == "and");
            for at in [Some(verb), twin].into_iter().flatten() {
                parts[at] = words::verb(&parts[at], form);
            }
        }
        Form::Comparative | Form::Superlative if last > 0 => {
            parts.insert(0, if form == Form::Comparative { "more" } else { "most" }.into())
        }
        Form::Comparative | Form::Superlative => parts[0] = words::degree(phrase, form),
        Form::Adverb if last == 0 => parts[0] = words::adverb(phrase),
        Form::Adverb if last == 2 && parts[1] == "and" => {
            parts = vec![words::adverb(&parts[0]), "and".into(), words::adverb(&parts[2])]
        }
        Form::Adverb => {}
    }
    parts.join(" ")
}

/// Which word of a noun phrase takes the plural.
pub fn noun_head(phrase: &str) -> usize {
    let words = phrase.split(' ');
    let preposition = words.clone().skip(1).position(|word| PREPOSITIONS.contains(&word));
    preposition.unwrap_or(words.count() - 1)
}

/// Which word of a verb phrase is the verb: the first that is no adverb.
pub fn verb_head(phrase: &str) -> usize {
    let is_adverb = |word: &&str| {
        (word.ends_with("ly") && !VERBS_IN_LY.split(' ').any(|verb| verb == *word))
            || ["not", "never", "always", "also", "just", "still"].contains(word)
    };
    phrase.split(' ').take_while(is_adverb).count().min(phrase.split(' ').count() - 1)
}

#[cfg(test)]
mod tests;
