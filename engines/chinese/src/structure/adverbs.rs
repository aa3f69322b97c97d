//! Adverbs, modals and negation: their order, and the forms that they take beside each other.

use super::aspect::Aspect;
use super::queries::{dependent_mut, has_role};
use weiyi_phrase::Phrase;

/// Moves a negative object's negation to the verb: "has no money" is 没有钱.
pub fn deny_object(clause: &mut Phrase) {
    let Some(object) = dependent_mut(clause, "object") else { return };
    let is_negative = |word: &Phrase| word.get("polarity") == "negative";
    let word = match is_negative(object) {
        true => Some(object),
        false => dependent_mut(object, "determiner").filter(|word| is_negative(word)),
    };
    if let Some(word) = word {
        word.set("says", word.get("zh-denied"));
        clause.set("denied", "yes");
    }
}

/// Gives each adverb the role that its place in Chinese calls for.
pub fn recast(clause: &mut Phrase) {
    let is_bare = !has_role(clause, &["object", "action", "clause", "asked", ""])
        && clause.find("oblique").is_none_or(|own| own.text() == "比")
        && clause.label == "v"
        && clause.get("voice").is_empty();
    let is_reported = clause.get("mood") != "imperative" && clause.get("finite") != "no";
    for own in &mut clause.dependents {
        match (own.role, own.feature("zh-result")) {
            ("manner", Some(result)) if is_bare && is_reported => {
                own.set("says", result);
                own.role = "result";
            }
            ("manner", _) if is_outer(own) || own.feature("zh-aspect").is_some() => {
                own.role = "adverb"
            }
            ("adverb", _) if own.text().ends_with('地') => own.role = "manner",
            // 对他非常重要.
            ("adverb", _) if is_degree(own) && clause.label == "a" => own.role = "manner",
            _ => {}
        }
    }
}

/// Takes out what stands between the subject and the coverbs, in order. The negation is returned
/// too if no word there says it.
pub fn take<'s>(clause: &mut Phrase<'s>, aspect: Aspect) -> (Vec<Phrase<'s>>, &'static str) {
    let mut words = clause.take_if(|own| ["adverb", "not", "modal", "prefix"].contains(&own.role));
    // 也不 and 仍然会, though English has "does not also" and "will still".
    words.sort_by_key(|own| !is_outer(own));
    let modal = words.iter().position(|own| own.role == "modal");
    let negation = if modal.is_some() { "不" } else { aspect.negation(clause) };
    for own in &mut words {
        let form = match own.role {
            "not" => Some(negation),
            _ if own.feature("polarity").is_some() && modal.is_some() => own.feature("zh-modal"),
            _ if own.feature("polarity").is_some() && aspect.is_past => own.feature("zh-perfect"),
            _ if aspect.is_perfect && !aspect.is_negated => own.feature("zh-perfect"),
            "modal" if clause.get("mood") == "question" || clause.asks() => {
                own.feature("zh-question")
            }
            _ => None,
        };
        form.into_iter().for_each(|form| own.set("says", form));
    }
    if let Some(modal) = modal {
        negate_modal(&mut words, modal);
        clause.set("modal", "yes");
    }
    let is_denied = clause.feature("denied").is_some();
    (
        words,
        if !is_denied {
            ""
        } else if clause.text() == "有" {
            "没"
        } else {
            negation
        },
    )
}

/// A modal may have a negative of its own, as 必须 has 不得. "Never" comes before it.
fn negate_modal(words: &mut [Phrase], modal: usize) {
    let not = words.iter().position(|own| own.role == "not").filter(|&not| not < modal);
    if let (Some(not), Some(negative)) = (not, words[modal].feature("zh-not")) {
        words[not].set("says", "");
        words[modal].set("says", negative);
    }
    let never =
        words.iter().position(|own| own.feature("zh-modal").is_some()).filter(|&at| at > modal);
    if let Some(never) = never {
        let plain = words[modal].feature("zh-question").unwrap_or(words[modal].text());
        words[modal].set("says", plain);
        words[modal..=never].rotate_right(1);
    }
}

/// 都, which sums up a subject such as "all the students" or "everyone".
pub fn summary(clause: &Phrase) -> &'static str {
    let is_total = |word: &Phrase| word.feature("zh-total").is_some();
    let is_said = clause.dependents.iter().any(|own| own.text() == "都");
    match clause.find("subject") {
        Some(subject)
            if !is_said && (is_total(subject) || subject.dependents.iter().any(is_total)) =>
        {
            "都"
        }
        _ => "",
    }
}

fn is_degree(adverb: &Phrase) -> bool {
    adverb.has("position", "degree") || ["更", "最"].contains(&adverb.text())
}

fn is_outer(adverb: &Phrase) -> bool {
    adverb.feature("zh-outer").is_some() && adverb.role != "modal"
}
