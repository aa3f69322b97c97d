//! Conjunctions whose Chinese depends on their clause: 还是 in a question, 而且 after 不仅.

use weiyi_phrase::Phrase;

pub fn fit(clause: &mut Phrase) {
    // A question that offers a choice takes no 吗.
    if clause.get("mood") == "question" && offer_choice(clause) {
        clause.set("alternatives", "yes");
    }
    if clause.dependents.iter().any(|own| own.text() == "不仅") {
        let is_but = |own: &&mut Phrase| ["and", "tag"].contains(&own.role) && own.text() == "但";
        clause.dependents.iter_mut().filter(is_but).for_each(|own| own.set("says", "而且"));
    }
}

/// Turns the "or" of a predicate into 还是, and tells whether there was one.
fn offer_choice(phrase: &mut Phrase) -> bool {
    // "Do you have a pen or a pencil?" and "any milk or sugar" ask for yes or no.
    if phrase.text() == "有" || phrase.dependents.iter().any(|own| own.text() == "任何") {
        return false;
    }
    phrase.dependents.iter_mut().any(|own| match own.role {
        "and" if own.text() == "或" => {
            own.set("says", "还是");
            true
        }
        "object" | "action" | "oblique" => offer_choice(own),
        _ => false,
    })
}
