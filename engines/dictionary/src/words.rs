//! Puts a dictionary's words on the chart.

use crate::table::Table;
use std::marker::PhantomData;
use weiyi_chinese::{FoldedSentence, features};
use weiyi_engine::{Class, Engine, Host, Node, Recognition, Recognizer, Result};
use weiyi_lexicon::Lexicon;

/// The doubt of a word for each of its ends that lies inside one of the lexer's.
const CUT: f64 = -3.0;

pub struct Words<T>(Lexicon<'static>, PhantomData<T>);

impl<T: Table> Engine for Words<T> {
    type Options = ();
    const SCORES: &[&str] = &["probability", "doubt"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Words(Lexicon::new(T::BYTES)?, PhantomData))
    }
}

impl<T: Table> Recognizer for Words<T> {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let mut sentence = work.scratch::<FoldedSentence>();
        sentence.set(work.spaced_sections());
        let mut is_inside = work.scratch::<Vec<bool>>();
        find_insides(work, &mut is_inside);
        for (start, section) in work.sections().iter().enumerate() {
            if !matches!(section.class, Class::Han | Class::Letters) {
                continue;
            }
            for (length, entry) in self.0.prefixes(sentence.from(start)) {
                let Some(end) = sentence.end_of(start, length) else { continue };
                let cuts = usize::from(is_inside[start]) + usize::from(is_inside[end]);
                let (score, doubt) = (f64::from(entry.score), CUT * cuts as f64);
                // A node that scores as well makes this one needless.
                let is_rival = |node: Node| {
                    node.feature(features::ALTERNATIVE).is_none()
                        && node.total() > score + doubt - 0.01
                };
                if !work.spanning((start..end).into()).any(is_rival) {
                    let mut node = work.node(start..end, "word");
                    if cuts > 0 {
                        node.feature(features::ALTERNATIVE, "yes").score("doubt", doubt);
                    }
                    work.add(node.score("probability", score))?;
                }
            }
        }
        Ok(())
    }
}

/// Marks the gaps between sections that lie inside a word of the best reading, and at the edge of none.
fn find_insides(work: &Recognition, is_inside: &mut Vec<bool>) {
    is_inside.clear();
    is_inside.resize(work.sections().len() + 1, false);
    let words = work.nodes().filter(|node| node.feature(features::ALTERNATIVE).is_none());
    let spans = words.map(|node| node.span().range());
    spans.clone().for_each(|span| is_inside[span.start + 1..span.end].fill(true));
    spans.for_each(|span| (is_inside[span.start], is_inside[span.end]) = (false, false));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::Cedict;
    use weiyi_testkit::{Sentence, recognizer};

    #[test]
    fn adds_the_words_that_the_chart_lacks() {
        let mut sentence = Sentence::new("用區塊鏈").with("用", "v");
        let added = sentence.recognize(&recognizer::<Words<Cedict>>("").unwrap()).unwrap();
        let texts: Vec<_> = added.into_iter().map(|node| node.text).collect();
        assert_eq!(texts, ["區", "區塊", "區塊鏈", "塊", "鏈"]);
    }
}
