//! The structure generator for Chinese. `docs/grammar.md` lists the roles and features that it reads.

mod adverbs;
mod aspect;
mod clauses;
mod complements;
mod conjunctions;
mod determiners;
mod joints;
mod nouns;
mod obliques;
mod prepositions;
mod queries;
mod voice;

use weiyi_engine::{Engine, Generation, Generator, Host, Result, Target};
use weiyi_phrase::{Line, Phrase};

weiyi_engine::export! {
    /// Gives Chinese its word order, measure words, 的, aspect, negation and question particles.
    ///
    /// It reads the roles and features that rules and dictionaries leave in the tree.
    generator "chinese-structure" => Structure,
}

pub struct Structure;

impl Engine for Structure {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Structure)
    }
}

impl Generator for Structure {
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>> {
        weiyi_phrase::generate(work, |sentence| Writer { work }.write(sentence))
    }
}

#[derive(Clone, Copy)]
struct Writer<'w, 's> {
    work: &'w Generation<'s>,
}

impl<'w, 's> Writer<'w, 's> {
    fn write(self, mut phrase: Phrase<'s>) -> Result<Target<'s>> {
        let mut line = Line::new(self.work, &phrase);
        let is_noun = ["determiner", "number", "owner", "modifier", "attribute"]
            .iter()
            .any(|role| phrase.find(role).is_some());
        match phrase.label {
            _ if is_noun => self.noun(&mut phrase, &mut line)?,
            _ if phrase.get("use") == "predicate" || phrase.find("subject").is_some() => {
                self.clause(&mut phrase, &mut line)?
            }
            label if label == "v" || label.starts_with("VB") => {
                self.clause(&mut phrase, &mut line)?
            }
            "p" | "c" => self.preposition(&mut phrase, &mut line)?,
            _ => self.noun(&mut phrase, &mut line)?,
        }
        // A noun joins its own modifiers.
        if phrase.role != "modifier" && phrase.role != "attribute" {
            line.add(phrase.get("joint"), &[])?;
            line.add(joints::missing_noun(&phrase), &[])?;
        }
        line.finish(&phrase)
    }

    fn all(
        self,
        phrases: impl IntoIterator<Item = Phrase<'s>>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        for phrase in phrases {
            line.nodes.push(self.write(phrase)?);
        }
        Ok(())
    }

    /// Writes each phrase between two texts, such as commas.
    fn each_between(
        self,
        [before, after]: [&str; 2],
        phrases: Vec<Phrase<'s>>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        for phrase in phrases {
            line.add(before, &[])?;
            line.nodes.push(self.write(phrase)?);
            line.add(after, &[])?;
        }
        Ok(())
    }

    /// Writes what was held back until a phrase's end.
    fn afterthoughts(self, phrases: Vec<Phrase<'s>>, line: &mut Line<'w, 's>) -> Result<()> {
        for phrase in phrases {
            line.add(queries::pause(&phrase), &[])?;
            line.nodes.push(self.write(phrase)?);
        }
        Ok(())
    }

    /// Writes the head word, or the parts in its place.
    fn head(self, phrase: &mut Phrase<'s>, text: &str, line: &mut Line<'w, 's>) -> Result<()> {
        match phrase.word {
            Some(word) => line.put(word, text, &[]),
            None => self.all(std::mem::take(&mut phrase.parts), line),
        }
    }
}
