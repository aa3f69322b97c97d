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
        let mut actions = clause
            .dependents
            .iter_mut()
            .filter(|dependent| ["action", "purpose"].contains(&dependent.role));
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

/// Whether a clause holds a question word.
pub fn asks(clause: &Phrase) -> bool {
    clause.asks()
        || clause
            .dependents
            .iter()
            .any(|own| ["action", "purpose"].contains(&own.role) && asks(own))
}
