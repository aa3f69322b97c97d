//! Chinese leaves a question word where its answer would stand. English moves it to the front.

use super::modifiers::is_adverbial;
use weiyi_phrase::Phrase;

/// Takes out the phrase that a clause asks about, unless that is its subject.
pub fn take_asked<'s>(clause: &mut Phrase<'s>) -> Option<Phrase<'s>> {
    if clause.find("subject").is_some_and(Phrase::asks) {
        return None;
    }
    let at =
        clause.dependents.iter().position(|dependent| dependent.label != "v" && dependent.asks());
    let Some(at) = at else {
        let verb = clause.text();
        let mut actions = clause.dependents.iter_mut().filter(|own| is_open(own, verb));
        return actions.find_map(take_asked);
    };

    let asked = &mut clause.dependents[at];
    let is_stranded = |object: &Phrase| !is_adverbial(object) && asked.get("type") != "locative";
    if asked.label == "p" && asked.find("object").is_some_and(is_stranded) {
        return asked.take("object").pop();
    }
    let asked = clause.dependents.remove(at);
    if asked.role == "object" && !is_adverbial(&asked) {
        clause.set("gap", "object");
    }
    Some(asked)
}

/// Gives each question word its sense, and says whether the clause asks by one. In a question 几 is
/// "how many", and in one with 吗 什么 is "anything".
pub fn settle(clause: &mut Phrase, is_question: bool) -> bool {
    let may_ask = (is_question && clause.feature("polar").is_none()) || clause.role == "clause";
    if may_ask && is_question && !asks(clause) {
        reword(clause, "asked");
    } else if is_question && !may_ask {
        reword(clause, "unasked");
    }
    may_ask && asks(clause)
}

fn reword(phrase: &mut Phrase, key: &str) {
    if let Some(text) = phrase.feature(key) {
        phrase.set("says", text);
        phrase.set("asks", if key == "asked" { "wh" } else { "" });
    }
    phrase
        .dependents
        .iter_mut()
        .filter(|own| own.role != "clause")
        .for_each(|own| reword(own, key));
}

/// Whether a question word may leave this verb phrase or clause: what do you think he wants?
fn is_open(dependent: &Phrase, verb: &str) -> bool {
    ["action", "purpose"].contains(&dependent.role)
        || (dependent.role == "clause" && verb == "think")
}

fn asks(clause: &Phrase) -> bool {
    clause.asks() || clause.dependents.iter().any(|own| is_open(own, clause.text()) && asks(own))
}
