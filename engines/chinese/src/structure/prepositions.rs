//! A preposition or a conjunction, with the localiser that closes its phrase: 在…上, 当…时.

use super::Writer;
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

/// Gives a prepositional phrase the coverb that its head's dictionary row asks for.
pub fn govern<'s>(dependent: &mut Phrase<'s>, head: &Phrase<'s>) {
    if let Some(coverb) = head.governed(dependent.get("coverb")) {
        dependent.set("says", coverb);
    }
}

/// Whether a noun says where or when by itself: 在北京, not 在北京中.
fn is_located(object: &Phrase) -> bool {
    ["ns", "nt", "t", "date", "time", "s", "NNP"].contains(&object.label)
        || ["place", "org", "time"].iter().any(|class| object.has("class", class))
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
        let as_attribute = phrase.feature("attr").filter(|_| phrase.get("use") == "attribute");
        let text = phrase.feature("says").or(as_attribute).unwrap_or(phrase.text());
        let is_vague = ["locative", "goal"].contains(&phrase.get("type"));
        let object = phrase.find("object");
        let tail = match phrase.get("tail") {
            _ if phrase.feature("says").is_some_and(|says| says != phrase.text()) => "",
            _ if is_vague && object.is_some_and(is_located) => "",
            "" if text == "在" && object.is_some_and(|object| object.has("class", "event")) => {
                "上"
            }
            tail => tail,
        };
        self.head(phrase, text, line)?;
        for mut object in phrase.take("object") {
            object.suggest("in-phrase", "yes");
            object.suggest("finite", "no");
            line.nodes.push(self.write(object)?);
        }
        line.add(tail, &[])
    }
}
