//! What several parts of the generator ask of a phrase.

use weiyi_phrase::Phrase;

/// In source words and marks.
pub fn length(phrase: &Phrase) -> usize {
    phrase.span().range().len()
}

/// What its head word comes to.
pub fn said<'s>(phrase: &Phrase<'s>) -> &'s str {
    phrase.feature("says").unwrap_or(phrase.text())
}

/// How many characters its head word has.
pub fn syllables(phrase: &Phrase) -> usize {
    said(phrase).chars().count()
}

pub fn has_role(phrase: &Phrase, roles: &[&str]) -> bool {
    phrase.dependents.iter().any(|dependent| roles.contains(&dependent.role))
}

pub fn has_class(noun: &Phrase, classes: &[&str]) -> bool {
    classes.iter().any(|class| noun.has("class", class))
}

pub fn is_person(noun: &Phrase) -> bool {
    noun.label == "nr" || has_class(noun, &["human", "kin", "title"])
}

pub fn is_place(noun: &Phrase) -> bool {
    ["ns", "s", "NNP", "nz"].contains(&noun.label) || noun.has("class", "place")
}

pub fn is_time(noun: &Phrase) -> bool {
    ["t", "date", "time"].contains(&noun.label) || noun.has("class", "time")
}

pub fn is_amount(noun: &Phrase) -> bool {
    ["percent", "money", "measure", "number"].contains(&noun.label)
}

/// Whether it is a counted time: "three years", "a week".
pub fn is_duration(noun: &Phrase) -> bool {
    let is_count = |word: &Phrase| word.role == "number" || word.get("type") == "article";
    let is_definite = |word: &Phrase| word.role == "determiner" && !is_count(word);
    is_time(noun)
        && !noun.dependents.iter().any(is_definite)
        && (noun.dependents.iter().any(is_count) || noun.has("form", "plural"))
}

pub fn dependent_mut<'p, 's>(phrase: &'p mut Phrase<'s>, role: &str) -> Option<&'p mut Phrase<'s>> {
    phrase.dependents.iter_mut().find(|dependent| dependent.role == role)
}

/// The comma before an afterthought, unless that is a mark itself.
pub fn pause(phrase: &Phrase) -> &'static str {
    if phrase.role == "trailing" && ![".", ","].contains(&phrase.text()) { "，" } else { "" }
}

/// Takes out the afterthoughts within a phrase that will stand before its head, since they would
/// part the two.
pub fn lift_trailing<'s>(phrase: &mut Phrase<'s>) -> Vec<Phrase<'s>> {
    let is_nominal =
        |own: &&mut Phrase| ["object", "attribute", "conjunct", "action"].contains(&own.role);
    let inner = phrase.dependents.iter_mut().filter(is_nominal);
    let mut lifted: Vec<_> = inner.flat_map(lift_trailing).collect();
    lifted.extend(phrase.take("trailing"));
    lifted
}
