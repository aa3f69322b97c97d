//! Gives each English word the case that it has inside a sentence, so that "The" and "the" are one
//! word and "Paris" keeps its capital. Typography puts a sentence's capital back.

use rustc_hash::FxHashMap;
use std::borrow::Cow;
use weiyi_tokens::tokens;

/// The usual case of each word of a corpus.
pub struct Casing {
    /// By lower case, the commonest form where the writer had a choice.
    usual: FxHashMap<String, String>,
}

impl Casing {
    /// From lines of English.
    pub fn learn<E>(lines: impl Iterator<Item = Result<String, E>>) -> Result<Self, E> {
        let mut counts: FxHashMap<String, u32> = FxHashMap::default();
        for line in lines {
            for (word, _) in placed(&line?).into_iter().filter(|(_, is_forced)| !is_forced) {
                match counts.get_mut(word) {
                    Some(count) => *count += 1,
                    None => _ = counts.insert(word.into(), 1),
                }
            }
        }
        Ok(Casing::of_counts(counts))
    }

    fn of_counts(counts: impl IntoIterator<Item = (String, u32)>) -> Self {
        let mut forms: Vec<_> = counts.into_iter().map(|(form, count)| (count, form)).collect();
        // The last form wins, and of equals that is the lower case.
        forms.sort_unstable();
        Casing { usual: forms.into_iter().map(|(_, form)| (form.to_lowercase(), form)).collect() }
    }

    /// A line's tokens, with straight apostrophes.
    pub fn tokens<'a>(&'a self, line: &'a str) -> Vec<Cow<'a, str>> {
        let recase = |(word, is_forced): (&'a str, bool)| -> Cow<'a, str> {
            if !is_forced || !word.contains(char::is_uppercase) {
                return word.into();
            }
            let lower = word.to_lowercase();
            let stem = lower.split(['\'', '’']).next().unwrap_or_default();
            match self.usual.get(&lower) {
                Some(usual) => usual.into(),
                None if stem != "i" && weiyi_inflection::uses(stem).is_some() => lower.into(),
                None => word.into(),
            }
        };
        let straighten = |word: Cow<'a, str>| {
            if word != "’" && word.contains('’') {
                word.replace('’', "'").into()
            } else {
                word
            }
        };
        placed(line).into_iter().map(recase).map(straighten).collect()
    }
}

/// Each token, and whether its place would give it a capital.
fn placed(line: &str) -> Vec<(&str, bool)> {
    let words: Vec<_> = tokens(line).map(|token| token.text).collect();
    let long =
        || words.iter().filter(|word| word.len() > 3 && word.starts_with(char::is_alphabetic));
    let is_heading = long().count() > 2 && long().all(|word| word.starts_with(char::is_uppercase));
    let mut starts = true;
    let place = |word| {
        let is_forced = is_heading || starts;
        starts = matches!(word, "." | "!" | "?" | ":" | "“" | "…")
            || (starts && !word.contains(char::is_alphanumeric));
        (word, is_forced)
    };
    words.iter().copied().map(place).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_forced_capital_goes() {
        let counts = [("the", 9), ("The", 1), ("Rome", 2), ("bill", 1), ("Bill", 1), ("NASA", 1)];
        let casing = Casing::of_counts(counts.map(|(word, count)| (word.to_owned(), count)));
        for (line, expected) in [
            ("The man saw Bill. \"Rome fell.\"", "the man saw Bill . “ Rome fell . ”"),
            ("Nasa Will Sign The Bill", "NASA will sign the bill"),
            (
                "Zorblat isn’t here. I’m glad. We’re late.",
                "Zorblat isn't here . I'm glad . we're late .",
            ),
        ] {
            assert_eq!(casing.tokens(line).join(" "), expected);
        }
    }
}
