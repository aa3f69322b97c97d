//! Translates a node piece by piece.

use std::ops::Range;
use weiyi_engine::support::best_combinations;
use weiyi_engine::{Engine, Host, Result, Target, Transfer, Transferrer};

weiyi_engine::export! {
    /// Translates a node as its children's translations, in the source's order.
    ///
    /// Text that no child covers or that has no translation is copied, at a cost in the score
    /// `copied` for each section. Declines a node with no children.
    transferrer "concatenate" => Concatenate,
}

/// Worse than any engine's translation of a section.
const COPIED: f64 = -100.0;

struct Concatenate;

impl Engine for Concatenate {
    type Options = ();
    const SCORES: &[&str] = &["copied"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Concatenate)
    }
}

impl Transferrer for Concatenate {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        if node.children().len() == 0 {
            return Ok(());
        }
        let copy = |sections: Range<usize>| {
            let mut word = work.word(work.text(sections.clone()));
            work.add(
                word.label("x").score("copied", COPIED * sections.len() as f64).origin(sections),
            )
        };

        // Every piece's choices in one list, and each piece's range of it.
        let mut choices: Vec<Target> = Vec::with_capacity(node.children().len());
        let mut pieces = Vec::with_capacity(node.children().len());
        let mut done = node.span().range().start;
        for child in node.children().map(Some).chain([None]) {
            let translations = child.map(|child| work.translations(child, work.wanted()));
            if translations.as_ref().is_some_and(|found| found.len() == 0) {
                continue;
            }
            let end = node.span().range().end;
            let span = child.map_or(end..end, |child| child.span().range());
            if done < span.start {
                pieces.push(choices.len()..choices.len() + 1);
                choices.push(copy(done..span.start)?);
            }
            if let Some(translations) = translations {
                pieces.push(choices.len()..choices.len() + translations.len());
                choices.extend(translations);
            }
            done = span.end;
        }

        let lists: Vec<&[Target]> = pieces.into_iter().map(|piece| &choices[piece]).collect();
        for picks in best_combinations(&lists, |choice| choice.total(), work.wanted()) {
            work.offer(work.phrase(lists.iter().zip(picks).map(|(list, pick)| list[pick])))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::soft_fail::SoftFail;
    use weiyi_testkit::{Sentence, recognizer, transferrer};

    #[test]
    fn candidates_come_best_first_and_gaps_are_copied() {
        let mut sentence = Sentence::new("大甲乙书丙")
            .with("大", "a")
            .translated(&["big", "large", "great"])
            .with("书", "n")
            .translated(&["book"]);
        sentence.recognize(&recognizer::<SoftFail>("").unwrap()).unwrap();
        let concatenate = transferrer::<Concatenate>("").unwrap();
        assert_eq!(
            sentence.transfer(&concatenate, "大甲乙书丙").unwrap(),
            ["big 甲乙 book 丙", "large 甲乙 book 丙", "great 甲乙 book 丙"]
        );
        assert!(sentence.transfer(&concatenate, "大").unwrap().is_empty());
    }
}
