//! Adverbs, modals and negation: their order, and the forms that they take beside each other.

use super::aspect::Aspect;
use super::queries::{dependent_mut, has_role, length};
use weiyi_phrase::Phrase;

/// The longest object that leads its verb without a coverb.
const SHORT_TOPIC: usize = 2;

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
    let is_bare = !has_role(clause, &["action", "clause", "asked", ""])
        && (clause.find("object").is_none() || tells_of_skill(clause))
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
            // 很好地 has its degree already.
            ("manner" | "adverb", _)
                if own.text().starts_with('很') && own.find("adverb").is_some_and(is_grading) =>
            {
                own.set("says", own.text().trim_start_matches('很'));
                own.role = "manner";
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

/// Whether a clause says how well someone does a thing, so that its object may lead: 英语说得很好.
fn tells_of_skill(clause: &Phrase) -> bool {
    let is_short = |object: &Phrase| object.label != "r" && length(object) <= SHORT_TOPIC;
    clause.find("manner").is_some_and(|own| own.get("zh-result") == "好")
        && clause.find("object").is_some_and(is_short)
        && !has_role(clause, &["not", "modal"])
        && !clause.has("kind", "state")
}

/// Nothing may part a verb from 得: its object goes first, and 唱歌 becomes 唱.
pub fn fit_result(clause: &mut Phrase) {
    if clause.find("result").is_none() {
        return;
    }
    if let Some(object) = dependent_mut(clause, "object") {
        (object.role, object.is_before) = ("", true);
    }
    if let Some(stem) = clause.feature("zh-stem") {
        clause.set("says", stem);
    }
    negate_result(clause);
}

/// "Does not sing very well" denies the result and not the singing: 唱得不太好.
fn negate_result(clause: &mut Phrase) {
    if has_role(clause, &["modal", "oblique"]) {
        return;
    }
    let Some(mut not) = clause.take("not").pop() else { return };
    let Some(result) = dependent_mut(clause, "result") else { return };
    not.set("says", "不");
    not.is_before = true;
    let is_very = |own: &&mut Phrase| ["非常", "很"].contains(&own.text());
    result.dependents.iter_mut().filter(is_very).for_each(|own| own.set("says", "太"));
    result.dependents.insert(0, not);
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
        negate_modal(&mut words, modal, aspect);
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
fn negate_modal(words: &mut [Phrase], modal: usize, aspect: Aspect) {
    let not = words.iter().position(|own| own.role == "not").filter(|&not| not < modal);
    let of_the_past = words[modal].feature("zh-not-perfect").filter(|_| aspect.is_perfect);
    if let (Some(not), Some(negative)) = (not, of_the_past.or(words[modal].feature("zh-not"))) {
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

/// Whether an adverb takes the place of 很, as 非常 does and 真的 does not.
fn is_grading(adverb: &Phrase) -> bool {
    is_degree(adverb) && adverb.text() != "真的"
}

fn is_outer(adverb: &Phrase) -> bool {
    adverb.feature("zh-outer").is_some() && adverb.role != "modal"
}
