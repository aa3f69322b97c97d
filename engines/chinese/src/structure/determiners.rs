//! Articles, possessives, plurals and measure words, which Chinese says less often than English or more.

use super::queries::{dependent_mut, has_class, has_role, is_amount, is_time, said};
use weiyi_phrase::Phrase;

/// Fits an object to its clause: 他举起手, 他没有车.
pub fn fit_object(clause: &mut Phrase) {
    let subject = clause.find("subject").filter(|own| own.label == "r").map(Phrase::text);
    let is_unreal = clause.find("not").is_some() || !clause.get("mood").is_empty();
    let Some(object) = dependent_mut(clause, "object") else { return };
    object.suggest("generic", if is_unreal { "yes" } else { "" });
    let is_inalienable =
        has_class(object, &["body", "clothes"]) || object.feature("zh-own").is_some();
    let owner = dependent_mut(object, "owner").filter(|owner| Some(owner.text()) == subject);
    if let Some(owner) = owner.filter(|_| is_inalienable) {
        owner.set("says", "");
    }
}

/// Settles what a noun's determiner says, and what the noun says if it stands bare.
pub fn fit(noun: &mut Phrase) {
    let is_bare = noun
        .dependents
        .iter()
        .all(|own| !own.is_before || said(own).is_empty() && own.word.is_some());
    let is_plural = noun.has("form", "plural") || noun.feature("zh-plural") == Some("人们");
    if let Some(plural) = noun.feature("zh-plural").filter(|_| is_bare && is_plural) {
        noun.suggest("says", plural);
    }
    let is_needless = is_article_needless(noun);
    let pointer =
        noun.feature("zh-the").filter(|&pointer| pointer != "这" || noun.role == "subject");
    let is_counted = noun.find("number").is_some();
    let Some(determiner) = dependent_mut(noun, "determiner") else { return };
    // 这两本书, not 这些两本书.
    if let Some(pointer) = determiner.feature("zh-counted").filter(|_| is_counted) {
        determiner.set("says", pointer);
    }
    match (determiner.get("type"), pointer) {
        ("article", _) if is_needless => determiner.set("says", ""),
        ("definite", Some(pointer)) if is_bare && !is_plural => {
            determiner.set("says", pointer);
            determiner.set("type", if pointer == "这" { "counting" } else { "" });
        }
        _ => {}
    }
}

/// After a counted noun, "a" counts too: 两辆车和一匹马.
pub fn count_conjuncts(noun: &mut Phrase) {
    let is_count =
        |own: &Phrase| counts(own) && (own.role == "number" || own.get("type") == "article");
    if noun.dependents.iter().any(is_count) {
        let conjuncts = noun.dependents.iter_mut().filter(|own| own.role == "conjunct");
        conjuncts.for_each(|own| own.suggest("counted", "yes"));
    }
}

/// Whether "a" only marks the noun as indefinite, and does not count it.
fn is_article_needless(noun: &Phrase) -> bool {
    let is_numbered = |word: &Phrase| word.role == "number" || word.label == "ordinal";
    if noun.dependents.iter().any(is_numbered) || noun.text().starts_with(['一', '十', '半']) {
        return true;
    }
    if noun.feature("counted").is_some() || is_time(noun) || noun.feature("measure") == Some("") {
        return false;
    }
    let is_described = has_role(noun, &["modifier", "attribute"]);
    let is_abstract = noun.has("class", "abstract") || noun.has("count", "mass");
    let is_sized = |own: &Phrase| own.is_before && is_amount(own);
    match noun.role {
        _ if noun.feature("generic").is_some() || noun.dependents.iter().any(is_sized) => true,
        "attribute" | "title" | "conjunct" => true,
        "object" if noun.feature("in-phrase").is_some() => !is_described || is_abstract,
        "object" => {
            is_abstract && noun.feature("measure").is_none() && noun.find("attribute").is_some()
        }
        _ => false,
    }
}

/// Whether a measure word must follow a dependent.
pub fn counts(word: &Phrase) -> bool {
    let is_number = ["number", "ordinal", "several", "CD"].contains(&word.label);
    ["number", "determiner", "modifier", "outer"].contains(&word.role)
        && !said(word).is_empty()
        && (is_number || ["counting", "article"].contains(&word.get("type")))
}

/// The measure word between a count and its noun.
pub fn measure<'s>(count: &Phrase, noun: &Phrase<'s>, is_adjacent: bool) -> &'s str {
    let is_figure = count
        .text()
        .ends_with(|c: char| c.is_ascii_digit() || "两三四五六七八九十百千万亿多".contains(c));
    match noun.feature("measure") {
        // 420万人.
        _ if is_figure && is_adjacent && noun.text() == "人" => "",
        // 750万农民. 位 is too polite for a crowd.
        Some("位") if count.text().ends_with(['万', '亿']) => "",
        Some(measure) => measure,
        None if noun.has("count", "mass") => "种",
        None => "个",
    }
}
