//! Noun phrases.

use super::agreement::{Agreement, is_plural};
use super::{INFLECT, Writer};
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

pub fn is_noun(label: &str) -> bool {
    matches!(label, "n" | "r" | "t" | "q" | "latin" | "date" | "time" | "nr" | "ns" | "nt" | "nz")
}

/// English puts these first, whatever their order in Chinese.
fn rank(dependent: &Phrase) -> u8 {
    match dependent.role {
        "outer" => 0,
        "determiner" | "owner" => 1,
        _ if dependent.label == "ordinal" => 2,
        "number" => 3,
        _ => 4,
    }
}

impl<'w, 's> Writer<'w, 's> {
    pub(super) fn noun(&mut self, noun: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        move_behind(noun);
        let is_modifier = noun.get("use") == "modifier";
        let is_plural = is_plural(noun)
            && !((is_modifier || noun.role == "title") && noun.feature("number").is_none());
        let article = self.article(noun, is_plural);
        let is_determined =
            ["determiner", "owner", "number"].iter().any(|role| noun.find(role).is_some());
        if is_determined {
            noun.suggest("shared-article", "none");
            noun.suggest("shared-number", if is_plural { "plural" } else { "" });
        }

        let is_titled =
            noun.get("use") == "work" || (noun.get("use") == "title" && noun.has("class", "title"));
        noun.suggest("capitals", if is_titled { "title" } else { "" });
        let is_titled = noun.feature("capitals").is_some();
        let agreement = Agreement::of(noun);
        let mut before = noun.take_if(|dependent| dependent.is_before);
        before.sort_by_key(rank);
        let mut article = Some(article);
        for mut dependent in before {
            if dependent.role != "outer" {
                line.add(article.take().unwrap_or_default(), &[(INFLECT, "article")])?;
            }
            match dependent.role {
                // US policy, and not the United States' policy.
                "owner"
                    if dependent.feature("attr").is_some()
                        && dependent.has("article", "the")
                        && dependent.label == "ns" =>
                {
                    dependent.set("use", "modifier")
                }
                "owner" => dependent.set("case", "possessive"),
                "modifier" => dependent.suggest("use", "modifier"),
                _ => {}
            }
            dependent.suggest("capitals", if is_titled { "title" } else { "" });
            dependent.suggest(
                "fit",
                if is_plural {
                    "plural"
                } else if noun.has("count", "mass") {
                    "mass"
                } else {
                    "singular"
                },
            );
            line.nodes.push(self.write(dependent)?);
        }
        line.add(article.unwrap_or_default(), &[(INFLECT, "article")])?;

        let is_personal = noun.label == "r" && noun.feature("person").is_some();
        let case = noun.get("case");
        let form = match noun.label {
            "r" if case == "possessive" && !is_personal && noun.text() != "who" => "",
            "r" => case,
            "v" => "ing",
            "n" | "t" | "q" | "nz" if is_plural && !noun.has("count", "plural") => "plural",
            _ => "",
        };
        let text = match noun.text() {
            "oneself" if case == "possessive" => Some("one's"),
            "oneself" if noun.role == "subject" => {
                Some(self.subject.unwrap_or(Agreement::YOU).pronoun())
            }
            _ => noun.feature("attr").filter(|_| is_modifier).or(noun.feature("says")),
        };
        self.head(noun, text, form, line)?;

        for dependent in &mut noun.dependents {
            if dependent.role == "relative" {
                dependent
                    .suggest("antecedent", if agreement.is_plural { "plural" } else { "singular" });
            }
        }
        // The last conjunct takes the case.
        let is_joined = noun.find("conjunct").is_some();
        let (subject, is_past) = (self.subject, self.is_past);
        self.list(noun, line)?;
        (self.subject, self.is_past) = (subject, is_past);
        if ["possessive", "absolute"].contains(&case)
            && form != case
            && text.is_none()
            && !is_joined
        {
            line.add("'s", &[(INFLECT, "clitic")])?;
        }
        Ok(())
    }
}

/// Moves behind a noun the modifiers that English cannot put before it.
fn move_behind(noun: &mut Phrase) {
    let is_indefinite =
        noun.label == "r" && ["thing", "one", "body"].iter().any(|end| noun.text().ends_with(end));
    let mut moved = noun.take_if(|dependent| {
        let is_phrase = dependent.get("position") == "after"
            || dependent
                .dependents
                .iter()
                .any(|own| ["oblique", "after", "action"].contains(&own.role));
        dependent.is_before
            && dependent.role == "modifier"
            && ["a", "b"].contains(&dependent.label)
            && (is_phrase || is_indefinite)
    });
    moved.iter_mut().for_each(|dependent| dependent.is_before = false);
    noun.dependents.append(&mut moved);
}
