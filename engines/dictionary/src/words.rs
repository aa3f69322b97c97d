//! Puts a dictionary's words on the chart.

use crate::table::Table;
use std::marker::PhantomData;
use weiyi_chinese::FoldedSentence;
use weiyi_engine::{Class, Engine, Host, Recognition, Recognizer, Result};
use weiyi_lexicon::Lexicon;

pub struct Words<T>(Lexicon<'static>, PhantomData<T>);

impl<T: Table> Engine for Words<T> {
    type Options = ();
    const SCORES: &[&str] = &["probability"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Words(Lexicon::new(T::BYTES)?, PhantomData))
    }
}

impl<T: Table> Recognizer for Words<T> {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let mut sentence = work.scratch::<FoldedSentence>();
        sentence.set(work.spaced_sections());
        for (start, section) in work.sections().iter().enumerate() {
            if !matches!(section.class, Class::Han | Class::Letters) {
                continue;
            }
            for (length, entry) in self.0.prefixes(sentence.from(start)) {
                let Some(end) = sentence.end_of(start, length) else { continue };
                let score = f64::from(entry.score);
                // A node that scores as well makes this one needless.
                if work.spanning((start..end).into()).all(|node| node.total() < score - 0.01) {
                    work.add(work.node(start..end, "word").score("probability", score))?;
                }
            }
        }
        Ok(())
    }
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
