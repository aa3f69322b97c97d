//! The structure generator (Liu 2004 §7.6.2). `docs/grammar.md` lists the roles and features that it reads.

mod agreement;
mod articles;
mod chains;
mod clauses;
mod modifiers;
mod nouns;
mod objects;
mod questions;
mod subjects;
mod tense;
mod verb_group;

use agreement::Agreement;
use weiyi_engine::{Engine, Generation, Generator, Host, Result, Target};
use weiyi_phrase::{Line, Phrase};

weiyi_engine::export! {
    /// Gives English its word order, auxiliaries, questions, articles and tenses.
    ///
    /// It reads the roles and features that rules and dictionaries leave in the tree, and marks each
    /// word's form for `english-inflection`, which must follow it.
    generator "english-structure" => Structure,
}

/// The feature that tells the word generator which form a word takes.
pub const INFLECT: &str = "inflect";

pub struct Structure;

impl Engine for Structure {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Structure)
    }
}

impl Generator for Structure {
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>> {
        let last = work.section_text(work.sections().len() - 1);
        let is_heading = last.ends_with(char::is_alphanumeric);
        let mut writer = Writer {
            work,
            subject: None,
            is_past: false,
            is_heading,
            stray_subject: None,
            drops_that: false,
            is_reported: false,
        };
        weiyi_phrase::generate(work, |sentence| writer.write(sentence))
    }
}

/// Writes a sentence from left to right, and remembers what later clauses leave unsaid.
struct Writer<'w, 's> {
    work: &'w Generation<'s>,
    /// That of the clause at hand, or of the last that had one.
    subject: Option<Agreement>,
    /// Whether the sentence has been telling of the past.
    is_past: bool,
    /// Whether the sentence lacks an end mark, as a title or a label does.
    is_heading: bool,
    /// A noun phrase just before this piece, which no rule joined to it.
    stray_subject: Option<Agreement>,
    /// Whether the verb whose clause comes next does without "that", as in "I think".
    drops_that: bool,
    /// Whether that verb reports what someone said, which moves the clause's tense back.
    is_reported: bool,
}

impl<'w, 's> Writer<'w, 's> {
    fn write(&mut self, mut phrase: Phrase<'s>) -> Result<Target<'s>> {
        let mut line = Line::new(self.work, &phrase);
        match phrase.label {
            "v" | "a" if phrase.get("form") == "noun" => self.noun(&mut phrase, &mut line)?,
            "v" if phrase.word.is_some() => self.clause(&mut phrase, &mut line)?,
            "p" | "f" => self.preposition(&mut phrase, &mut line)?,
            "a" | "b" | "d" | "s" => self.modifier(&mut phrase, &mut line)?,
            label if nouns::is_noun(label) => self.noun(&mut phrase, &mut line)?,
            _ => {
                self.all(phrase.take_if(|dependent| dependent.is_before), &mut line)?;
                let as_preposition =
                    phrase.feature("prep").filter(|_| phrase.get("form") == "preposition");
                // Hundreds of, with no noun.
                let alone = phrase.text().strip_suffix(" of").filter(|_| phrase.role != "number");
                let text = alone
                    .or(modifiers::fitted(&phrase))
                    .or(as_preposition)
                    .or(phrase.feature("says"));
                let form = if phrase.get("form") == "ordinal" { "ordinal" } else { "" };
                self.head(&mut phrase, text, form, &mut line)?;
                self.list(&mut phrase, &mut line)?;
            }
        }
        line.finish(&phrase)
    }

    fn all(
        &mut self,
        phrases: impl IntoIterator<Item = Phrase<'s>>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        for phrase in phrases {
            line.nodes.push(self.write(phrase)?);
        }
        Ok(())
    }

    /// Writes the head word, perhaps with another text, or else the parts in its place.
    fn head(
        &mut self,
        phrase: &mut Phrase<'s>,
        text: Option<&str>,
        form: &str,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        if let Some(word) = phrase.word {
            return line.put(
                word,
                &self.resolve(text.unwrap_or(word.text())),
                &[(INFLECT, [form, phrase.get("capitals")].join(" ").trim())],
            );
        }
        let are_pieces = phrase.label == "pieces";
        for mut part in std::mem::take(&mut phrase.parts) {
            // The words of a name are finished.
            if nouns::is_noun(phrase.label) {
                part.set("article", "none");
            }
            let subject = (are_pieces && !part.text().is_empty()).then(|| Agreement::of(&part));
            let follows_a_word = part.text().contains(char::is_alphanumeric)
                && part.label != "c"
                && part.label != "e";
            line.nodes.push(self.write(part)?);
            self.stray_subject = subject.filter(|_| follows_a_word);
        }
        Ok(())
    }

    /// Gives "one's" and "oneself" their owner.
    fn resolve(&self, text: &str) -> String {
        let owner = self.subject.unwrap_or(Agreement::YOU);
        match text.contains("one") {
            true => {
                let resolve = |word| match word {
                    "one's" => owner.possessive(),
                    "oneself" => owner.reflexive(),
                    _ => word,
                };
                text.split(' ').map(resolve).collect::<Vec<_>>().join(" ")
            }
            false => text.into(),
        }
    }

    /// Writes the dependents that are left, in order. Conjuncts take the head's form, and "and" or
    /// commas where they have no conjunction.
    fn list(&mut self, phrase: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        let is_open = phrase.find("etc").is_some();
        let mut left =
            phrase.dependents.iter().filter(|dependent| dependent.role == "conjunct").count();
        let mut is_joined = false;
        for mut dependent in std::mem::take(&mut phrase.dependents) {
            match dependent.role {
                "conjunct" => {
                    left -= 1;
                    line.add(
                        if is_joined {
                            ""
                        } else if left > 0 || is_open {
                            ","
                        } else {
                            "and"
                        },
                        &[],
                    )?;
                    for key in [
                        "form",
                        "case",
                        "use",
                        "shared-article",
                        "shared-tense",
                        "shared-number",
                        "degree",
                    ] {
                        let is_early = key == "case"
                            && left > 0
                            && phrase.get(key) == "possessive"
                            && dependent.label != "r";
                        dependent.suggest(key, if is_early { "" } else { phrase.get(key) });
                    }
                }
                "after" | "oblique" => modifiers::govern(&mut dependent, phrase),
                "of" => {
                    line.add(if modifiers::is_adverbial(&dependent) { "" } else { "of" }, &[])?;
                    dependent.suggest("case", "object");
                }
                // Yesterday afternoon, and on March 5 at noon.
                "later" if phrase.label == "t" && dependent.label == "t" => {
                    dependent.set("article", "none")
                }
                "later" => line.add(modifiers::locative(&dependent), &[])?,
                _ => {}
            }
            is_joined = dependent.role == "and";
            line.nodes.push(self.write(dependent)?);
        }
        Ok(())
    }
}
