//! Chinese has no articles, so they come from the noun's kind, its modifiers and its place.

use super::Writer;
use weiyi_phrase::Phrase;

/// Adjectives that single one thing out.
const DEFINING: &str = "same only whole entire main last next following above former latter right wrong \
                        current present latest best worst first overall past coming original";
/// A noun phrase that starts with one of these has its determiner.
const DETERMINED: &str = "the a an one one's this that these those all some any no each every many much \
                          several such more most other another both various last next my your his her \
                          its our their few something everything nothing anything";

fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

impl Writer<'_, '_> {
    /// The article of a noun phrase, or a possessive in its place. Empty for none.
    pub(super) fn article(&self, noun: &Phrase, is_plural: bool) -> &'static str {
        let before = || {
            noun.dependents
                .iter()
                .filter(|dependent| dependent.is_before && dependent.role != "outer")
        };
        let first = before()
            .next()
            .map_or(noun.text(), |first| first.feature("attr").unwrap_or(first.text()));
        let first_word = first.split(' ').next().unwrap_or_default();
        let is_determined = before().any(|word| {
            ["determiner", "owner", "title"].contains(&word.role) || word.label == "rz"
        }) || (is_among(first_word, DETERMINED)
            && !["last", "next"].contains(&first))
            || first.contains("'s");
        let is_defined = before().any(|word| {
            word.label == "ordinal"
                || word.get("degree") == "superlative"
                || (word.label != "n" && is_among(word.text(), DEFINING))
        });
        if is_determined || noun.get("article") == "none" || noun.get("use") == "modifier" {
            return "";
        }
        if noun.label == "r" {
            return "";
        }
        if noun.find("number").is_some() {
            return if is_defined { "the" } else { "" };
        }
        if is_defined {
            return "the";
        }
        let is_one = !is_plural && !noun.has("count", "mass");
        if noun.get("article") == "a" && !is_plural {
            return "a";
        }
        if noun.get("shared-article") == "none" {
            return "";
        }
        if !["n", "v", "a"].contains(&noun.label) {
            return if noun.has("article", "the") { "the" } else { "" };
        }

        let has =
            |role| noun.find(role).is_some() || (role == "of" && noun.find("of-deed").is_some());
        let is_described = before().any(|word| word.label == "a" || word.label == "v");
        let is_new = noun.get("given") == "no";
        let is_owned = (noun.has("class", "kin") || noun.has("class", "body"))
            && noun.dependents.is_empty()
            && !is_new;
        match self.subject {
            Some(subject) if is_owned && noun.role != "subject" && subject.is_animate() => {
                subject.possessive()
            }
            _ if is_owned && noun.role == "subject" && noun.has("class", "kin") => "my",
            _ if self.is_heading
                && noun.span() == self.work.span()
                && noun.dependents.iter().all(|own| own.is_before) =>
            {
                ""
            }
            _ if is_one
                && is_new
                && !noun.has("article", "the")
                && !noun.has("frame", "to")
                && (is_described || !has("of")) =>
            {
                "a"
            }
            _ if has("of")
                || noun.get("article") == "the" && !(is_described && noun.has("count", "mass")) =>
            {
                "the"
            }
            _ if has("relative")
                && (is_one
                    || !is_new
                        && noun
                            .find("relative")
                            .is_some_and(|own| own.get("gap") != "subject")) =>
            {
                "the"
            }
            _ if !is_one => "",
            _ if is_described && noun.role != "subject" => "a",
            _ => "the",
        }
    }
}
