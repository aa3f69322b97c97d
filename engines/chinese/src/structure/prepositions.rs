//! A preposition or a conjunction, with the localiser that closes its phrase: 在…上, 当…时.

use super::Writer;
use super::queries::{has_class, is_duration, is_person, is_place, is_time, lift_trailing};
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

/// Gives a prepositional phrase the coverb that its head's dictionary row asks for.
pub fn govern<'s>(dependent: &mut Phrase<'s>, head: &Phrase<'s>) {
    let Some(coverb) = head.governed(dependent.get("coverb")) else { return };
    // A book on a table is not about it, and a rise in May is not of May.
    let is_setting =
        |object: &Phrase| is_time(object) || (coverb == "关于" && object.get("zh-at") == "上");
    if dependent.get("type") != "locative" || !dependent.find("object").is_some_and(is_setting) {
        dependent.set("says", coverb);
    }
}

/// The word that closes a phrase.
fn localiser<'s>(phrase: &Phrase<'s>) -> &'s str {
    let own = phrase.get("tail");
    let is_replaced = |says: &str| says != phrase.text() && phrase.get("coverb") != "into";
    let is_vague = ["locative", "goal"].contains(&phrase.get("type"));
    match phrase.find("object") {
        _ if phrase.feature("says").is_some_and(is_replaced) => "",
        _ if ["成", "为", ""].iter().any(|says| phrase.feature("says") == Some(says)) => "",
        Some(object) if is_vague && object.label != "v" => vague_localiser(phrase, object, own),
        _ if phrase.get("use") == "attribute" => phrase.feature("zh-attr-tail").unwrap_or(own),
        _ => own,
    }
}

/// "In", "on" and "at" leave the choice to the noun: 在北京, 在会议上, 在房间里.
fn vague_localiser<'s>(phrase: &Phrase<'s>, object: &Phrase<'s>, own: &'s str) -> &'s str {
    let is_within = ["in", "over"].contains(&phrase.get("coverb"));
    let is_counted = object.find("number").is_some() || object.has("form", "plural");
    match object.feature("zh-at") {
        _ if phrase.get("coverb") == "to" => "",
        _ if is_within && is_duration(object) => "内",
        _ if is_within && is_time(object) && is_counted => "里",
        Some(localiser) if localiser != "里" || own == "中" => localiser,
        _ if is_place(object)
            || is_time(object)
            || object.label == "nt"
            || has_class(object, &["org"]) =>
        {
            ""
        }
        _ if own.is_empty() && object.has("class", "event") => "上",
        _ if own == "中" && has_class(object, &["vehicle", "clothes"]) => "里",
        _ if own == "上" && is_person(object) => "身上",
        _ => own,
    }
}

impl<'w, 's> Writer<'w, 's> {
    pub(super) fn preposition(
        self,
        phrase: &mut Phrase<'s>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        self.all(phrase.take_if(|dependent| dependent.is_before), line)?;
        self.coverb(phrase, line)?;
        self.all(std::mem::take(&mut phrase.dependents), line)
    }

    /// Writes the word, its object and its localiser.
    pub(super) fn coverb(self, phrase: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        let in_its_use = match phrase.get("use") {
            "attribute" => phrase.feature("attr"),
            "predicate" => phrase.feature("zh-predicate"),
            _ => None,
        };
        let text = phrase.feature("says").or(in_its_use).unwrap_or(phrase.text());
        let localiser = localiser(phrase);
        let trailing = if localiser.is_empty() { Vec::new() } else { lift_trailing(phrase) };
        self.head(phrase, text, line)?;
        for mut object in phrase.take("object") {
            object.suggest("in-phrase", "yes");
            // 因为他来了, but 如果他来.
            object.suggest("finite", if phrase.get("type") == "after" { "" } else { "no" });
            line.nodes.push(self.write(object)?);
        }
        line.add(localiser, &[])?;
        self.afterthoughts(trailing, line)
    }
}
