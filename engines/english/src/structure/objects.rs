//! What follows a verb: objects first, then the phrases that it governs, then the others.

use super::Writer;
use super::modifiers::{govern, is_adverbial};
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

/// Verbs whose object is new to the reader, and takes "a".
const INTRODUCING: &str = "be have become buy need want make get find build create hold give write \
                           receive establish launch form set issue take provide reach achieve";
/// Verbs whose bare object is a whole kind: I like cats.
const LIKING: &str =
    "like love hate dislike enjoy prefer sell collect raise grow produce import export";

fn is_among(verb: &str, list: &str) -> bool {
    list.split_whitespace().any(|known| Some(known) == verb.split(' ').next())
}

impl<'w, 's> Writer<'w, 's> {
    /// `particle` is the part of the verb that goes behind a pronoun.
    pub(super) fn complements(
        &mut self,
        clause: &mut Phrase<'s>,
        particle: &str,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        for mut twin in clause.take_if(|own| ["twin", "twin-link"].contains(&own.role)) {
            twin.suggest(
                "form",
                if clause.get("voice") == "passive" {
                    "participle"
                } else {
                    clause.get("verb-form")
                },
            );
            twin.suggest("shared-tense", clause.get("verb-tense"));
            twin.role = "conjunct";
            line.nodes.push(self.write(twin)?);
        }
        let mut obliques = clause.take("oblique");
        for oblique in &mut obliques {
            let heads = [
                Some(&*clause),
                clause.find("action"),
                clause.find("object"),
                clause.find("complement"),
            ];
            heads.into_iter().rev().flatten().for_each(|head| govern(oblique, head));
        }
        // A phrase whose preposition the verb drops is its direct object.
        let direct: Vec<_> =
            obliques.extract_if(.., |oblique| oblique.feature("says") == Some("")).collect();
        self.all(direct, line)?;
        self.objects(clause, line)?;
        line.add(particle, &[])?;
        line.add(clause.get("tail"), &[])?;
        self.all(clause.take("particle"), line)?;
        self.all(clause.take("complement"), line)?;

        let is_close =
            |oblique: &mut Phrase| oblique.feature("says").is_some() || !oblique.is_before;
        let mut close: Vec<_> = obliques.extract_if(.., is_close).collect();
        close.sort_by_key(|oblique| oblique.is_before);
        self.all(close, line)?;
        self.all(clause.take("action"), line)?;
        // What stands furthest from the verb in Chinese does so in English, on the other side.
        self.all(obliques.into_iter().rev(), line)
    }

    fn objects(&mut self, clause: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        let (verb, mut preposition) = (clause.text(), clause.get("prep"));
        let mut first = clause.take_if(|own| ["indirect", "moved"].contains(&own.role));
        // 把书给我 is "give me the book".
        if clause.has("frame", "double")
            && preposition.is_empty()
            && first.iter().all(|own| own.role == "moved")
        {
            first.splice(
                ..0,
                clause.take_if(|own| own.role == "object" && own.label == "r" && !own.asks()),
            );
        }
        for mut object in first {
            object.suggest("case", "object");
            if object.role == "moved" && clause.find("object").is_none() {
                line.add(std::mem::take(&mut preposition), &[])?;
            }
            object.suggest(
                "article",
                if object.role == "moved" && object.label == "n" { "the" } else { "" },
            );
            line.nodes.push(self.write(object)?);
        }
        self.all(clause.take_if(|own| !own.is_before && own.role.is_empty()), line)?;

        for mut object in clause.take("object") {
            if is_adverbial(&object)
                && object.label != "f"
                && ["to", "at", "in"].contains(&preposition)
            {
                preposition = "";
            }
            if object.label == "f" && !preposition.is_empty() && object.get("type") == "locative" {
                object.set("says", "");
            }
            // Rise by 5%, but rise to the top.
            let is_amount = ["percent", "money", "measure", "number", "q"].contains(&object.label);
            line.add(
                if preposition == "by" && !is_amount {
                    ""
                } else {
                    std::mem::take(&mut preposition)
                },
                &[],
            )?;
            object.suggest("case", "object");
            object.suggest("given", if is_among(verb, INTRODUCING) { "no" } else { "" });
            let is_kind = is_among(verb, LIKING)
                && !["of", "relative", "after"].iter().any(|role| object.find(role).is_some());
            match self.subject.filter(|_| verb == "be" && clause.find("object").is_none()) {
                Some(subject)
                    if clause.get("type") != "existential" && object.has("class", "human") =>
                {
                    object.suggest("number", if subject.is_plural { "plural" } else { "singular" })
                }
                _ => object.suggest("shared-number", if is_kind { "plural" } else { "" }),
            }
            line.nodes.push(self.write(object)?);
        }
        let is_stranded = clause.get("gap") == "object" || clause.get("voice") == "passive";
        line.add(
            if is_stranded && preposition != "by" && clause.find("action").is_none() {
                preposition
            } else {
                ""
            },
            &[],
        )
    }
}
