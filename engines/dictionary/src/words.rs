//! Puts a dictionary's words on the chart.

use crate::table::Table;
use std::marker::PhantomData;
use std::ops::Range;
use weiyi_chinese::{FoldedSentence, features};
use weiyi_engine::{Class, Engine, Host, Node, Recognition, Recognizer, Result};
use weiyi_lexicon::Lexicon;

/// The doubt of a word for each of its ends that lies inside one of the lexer's.
const CUT: f64 = -4.5;
/// The doubt of one whose characters the lexer has left apart, such as the 将来 of 他将来北京.
const CHANCE: f64 = -1.5;
/// How much a phrase such as 上市公司 beats the lexer's words in it.
const PHRASE: f64 = 1.5;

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
        let (mut sentence, mut reading) =
            (work.scratch::<FoldedSentence>(), work.scratch::<Reading>());
        sentence.set(work.spaced_sections());
        reading.set(work);
        for (start, section) in work.sections().iter().enumerate() {
            if !matches!(section.class, Class::Han | Class::Letters) {
                continue;
            }
            for (length, entry) in self.0.prefixes(sentence.from(start)) {
                let Some(end) = sentence.end_of(start, length) else { continue };
                let cuts = [start, end].iter().filter(|&&at| reading.is_inside[at]).count();
                let (mut score, mut doubt) = (f64::from(entry.score), CUT * cuts as f64);
                match reading.words_in(start..end) {
                    // A word of the best reading has a tag, so it stands unless it is far worse.
                    Some((1, own)) if own > score + CUT => continue,
                    Some((count @ 2.., _)) if count == end - start => doubt += CHANCE,
                    Some((2.., sum)) => score = score.max(sum + PHRASE),
                    _ => {}
                }
                let is_rival = |node: Node| node.total() > score + doubt - 0.01;
                if !work.spanning((start..end).into()).any(is_rival) {
                    let mut node = work.node(start..end, "word");
                    if doubt < 0.0 {
                        node.feature(features::ALTERNATIVE, "yes").score("doubt", doubt);
                    }
                    work.add(node.score("probability", score))?;
                }
            }
        }
        Ok(())
    }
}

/// Whether a node is part of the best reading.
pub fn is_settled(node: &Node) -> bool {
    node.feature(features::ALTERNATIVE).is_none()
}

/// The best reading that the steps before have found.
#[derive(Default)]
struct Reading {
    /// For each gap between sections: it lies inside a word, and at the edge of none.
    is_inside: Vec<bool>,
    /// The first word that was added at each section.
    words: Vec<Option<Word>>,
}

#[derive(Clone, Copy)]
struct Word {
    id: usize,
    end: usize,
    score: f64,
}

impl Reading {
    fn set(&mut self, work: &Recognition) {
        let (Reading { is_inside, words }, length) = (self, work.sections().len());
        is_inside.clear();
        is_inside.resize(length + 1, false);
        words.clear();
        words.resize(length, None);
        // A phrase takes the sum of its words' scores, and must not take a term's bonus.
        let is_word = |node: &Node| is_settled(node) && node.feature(features::TERM).is_none();
        for node in work.nodes().filter(is_word) {
            let Range { start, end } = node.span().range();
            is_inside[start + 1..end].fill(true);
            if words[start].is_none_or(|first| node.id() < first.id) {
                words[start] = Some(Word { id: node.id(), end, score: node.total() });
            }
        }
        for (start, word) in words.iter().enumerate().filter_map(|(at, word)| Some((at, (*word)?)))
        {
            (is_inside[start], is_inside[word.end]) = (false, false);
        }
    }

    /// How many words these sections are, and the sum of their scores.
    fn words_in(&self, span: Range<usize>) -> Option<(usize, f64)> {
        let (mut at, mut count, mut sum) = (span.start, 0, 0.0);
        while at < span.end {
            let Word { end, score, .. } = self.words[at]?;
            (at, count, sum) = (end, count + 1, sum + score);
        }
        (at == span.end).then_some((count, sum))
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

    #[test]
    fn phrases_beat_their_words_and_words_that_cut_others_are_doubted() {
        let mut sentence =
            Sentence::new("上市公司").with("上市", "v").score(-2.0).with("公司", "n").score(-3.0);
        let added = sentence.recognize(&recognizer::<Words<Cedict>>("").unwrap()).unwrap();
        let node = |text| added.iter().find(|node| node.text == text).unwrap();
        assert!(node("上市公司").score > -5.0 && node("上市公司").features.is_empty());
        assert!(node("市").features.contains_key(features::ALTERNATIVE));
    }
}
