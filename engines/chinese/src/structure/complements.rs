//! What follows the verb: its aspect suffix, objects, goals and clauses, and the clauses joined to it.

use super::Writer;
use super::aspect::Aspect;
use super::obliques::{Obliques, joins_verb};
use super::queries::{has_role, length, pause};
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

/// The roles of what stands right behind the verb. A dictionary's phrase gives its parts none.
const OBJECTS: [&str; 4] = ["", "object", "after", "complement"];
/// The longest object clause that needs no comma before it.
const SHORT_CLAUSE: usize = 7;
/// The longest clause whose purpose follows without a pause.
const SHORT_DEED: usize = 12;

impl<'w, 's> Writer<'w, 's> {
    pub(super) fn complements(
        self,
        clause: &mut Phrase<'s>,
        aspect: Aspect,
        obliques: Obliques<'s>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        let Obliques { goals, trailing, .. } = obliques;
        let has_object = has_role(clause, &["", "object", "indirect", "asked"]);
        let is_joined = !has_object && goals.first().is_some_and(joins_verb);
        let suffix = match is_joined || clause.find("result").is_some() {
            true => "",
            false => aspect.suffix(clause, !has_object && goals.is_empty()),
        };
        // 走出来了, but 买了书.
        if !has_object {
            self.all(clause.take("complement"), line)?;
        }
        line.add(suffix, &[])?;
        for result in clause.take("result") {
            line.add(
                if result.dependents.is_empty() && result.feature("compared").is_none() {
                    "得很"
                } else {
                    "得"
                },
                &[],
            )?;
            line.nodes.push(self.write(result)?);
        }
        self.all(clause.take("indirect"), line)?;
        self.all(clause.take_if(|own| OBJECTS.contains(&own.role)), line)?;
        self.all(goals, line)?;
        self.all(clause.take("action"), line)?;
        self.all(clause.take("asked"), line)?;
        self.object_clauses(clause, line)?;
        self.purposes(clause, line)?;
        self.afterthoughts(trailing, line)
    }

    fn object_clauses(self, clause: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        for own in clause.take("clause") {
            let is_set_off = length(&own) > SHORT_CLAUSE
                || clause.text() == "是"
                || (clause.has("kind", "say") && clause.text() != "说");
            line.add(if is_set_off && clause.role != "attribute" { "，" } else { "" }, &[])?;
            line.nodes.push(self.write(own)?);
        }
        Ok(())
    }

    fn purposes(self, clause: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        let link = match () {
            () if clause.text().ends_with(['去', '来']) || clause.label != "v" => "",
            () if length(clause) > SHORT_DEED && clause.role != "attribute" => "，以",
            () => "来",
        };
        self.each_between([link, ""], clause.take("purpose"), line)
    }

    /// Joined verbs and clauses, and the closing marks.
    pub(super) fn continuations(
        self,
        clause: &mut Phrase<'s>,
        aspect: Aspect,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        let asks = clause.get("mood") == "question" && clause.feature("alternatives").is_none();
        for mut own in std::mem::take(&mut clause.dependents) {
            if own.role == "conjunct" {
                let is_past = aspect.is_asserted && (aspect.is_past || own.has("form", "past"));
                own.suggest("tense", if is_past { "past" } else { "" });
                own.suggest(
                    "voice",
                    if own.find("object").is_none() { clause.get("voice") } else { "" },
                );
            }
            line.add(pause(&own), &[])?;
            line.add(if own.role == "mark" && asks { "吗" } else { "" }, &[])?;
            line.nodes.push(self.write(own)?);
        }
        Ok(())
    }
}
