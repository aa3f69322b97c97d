//! Prepositional phrases, adjectives and adverbs.

use super::Writer;
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

/// A determiner, and what it is before a plural and before a mass noun.
const DETERMINERS: [[&str; 3]; 9] = [
    ["this", "these", "this"],
    ["that", "those", "that"],
    ["many", "many", "much"],
    ["how many", "how many", "how much"],
    ["too many", "too many", "too much"],
    ["so many", "so many", "so much"],
    ["a large number of", "a large number of", "a large amount of"],
    ["a few", "a few", "a little"],
    ["few", "few", "little"],
];

/// Gives a prepositional phrase the preposition that its head's dictionary row asks for.
pub fn govern<'s>(dependent: &mut Phrase<'s>, head: &Phrase<'s>) {
    if let Some(preposition) = head.governed(dependent.get("coverb")) {
        dependent.set("says", preposition);
    }
}

/// Whether a phrase says where or when without a preposition: here, abroad, yesterday.
pub fn is_adverbial(phrase: &Phrase) -> bool {
    ["s", "d", "p", "f"].contains(&phrase.label) || phrase.feature("at") == Some("")
}

/// The preposition for being at a place or a time.
pub fn locative<'s>(phrase: &Phrase<'s>) -> &'s str {
    let is_pointed_at = phrase
        .find("determiner")
        .is_some_and(|word| ["this", "that", "every", "next", "last"].contains(&word.text()));
    let is_pointed_at = is_pointed_at
        || phrase
            .dependents
            .iter()
            .any(|own| own.text().starts_with("this ") || own.text().starts_with("last "));
    let is_time = phrase.label == "t" || phrase.has("class", "time");
    match phrase.feature("at") {
        _ if is_adverbial(phrase) || (is_time && is_pointed_at && phrase.text() != "time") => "",
        Some(preposition) => preposition,
        None if phrase.label == "t"
            && phrase.dependents.iter().all(|own| !own.is_before)
            && !phrase.has("article", "the") =>
        {
            ""
        }
        None if phrase.has("class", "event") => "at",
        None => "in",
    }
}

impl<'w, 's> Writer<'w, 's> {
    pub(super) fn preposition(
        &mut self,
        phrase: &mut Phrase<'s>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        let is_locative = phrase.get("type") == "locative";
        let (own, says) = (phrase.text(), phrase.feature("says"));
        let object = phrase.dependents.iter_mut().find(|dependent| dependent.role == "object");
        let text = match object {
            Some(object)
                if object.label == "f"
                    && object.get("type") == "locative"
                    && !is_locative
                    && own != "than" =>
            {
                // 从桌子上 is "from the table".
                object.set("says", "");
                says.unwrap_or(own)
            }
            Some(object) if is_adverbial(object) && (is_locative || own == "to") => "",
            Some(object) => {
                object.suggest("case", "object");
                let is_plain = phrase.label == "p"
                    || object.feature("at").is_some()
                    || (own == "on" && object.has("class", "abstract"));
                says.unwrap_or(if is_locative && is_plain { locative(object) } else { own })
            }
            None => says.unwrap_or(own),
        };
        self.all(phrase.take_if(|dependent| dependent.is_before), line)?;
        self.head(phrase, Some(text), "", line)?;
        self.all(phrase.take("object"), line)?;
        self.list(phrase, line)
    }

    pub(super) fn modifier(
        &mut self,
        phrase: &mut Phrase<'s>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        let is_adverb = phrase.get("form") == "adverb" && phrase.label != "d";
        let text = match phrase.feature(if is_adverb { "adv" } else { "attr" }) {
            Some(other) if is_adverb || phrase.get("use") == "modifier" => Some(other),
            _ => phrase.feature("adv").filter(|_| phrase.get("form") == "of-verb"),
        };
        let form = [if is_adverb && text.is_none() { "adverb" } else { "" }, phrase.get("degree")];
        let is_behind = |own: &Phrase| own.role == "oblique" || own.get("position") == "end";
        self.all(phrase.take_if(|dependent| dependent.is_before && !is_behind(dependent)), line)?;
        self.head(phrase, text.or(fitted(phrase)), form.join(" ").trim(), line)?;
        self.list(phrase, line)
    }
}

/// A determiner in the form that its noun needs.
pub fn fitted(word: &Phrase) -> Option<&'static str> {
    let forms = DETERMINERS.iter().find(|forms| forms[0] == word.text())?;
    ["singular", "plural", "mass"]
        .iter()
        .position(|fit| *fit == word.get("fit"))
        .map(|at| forms[at])
}
