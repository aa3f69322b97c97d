//! Puts a dictionary's words on the chart.

use crate::choice::suits;
use crate::reading::{CUT, Reading};
use crate::search::Search;
use crate::tables::{Table, is_english};
use std::marker::PhantomData;
use weiyi_chinese::features;
use weiyi_engine::{Class, Engine, Host, Node, Recognition, Recognizer, Result};
use weiyi_entries::senses;

/// The doubt of a word whose characters the lexer has left apart, such as the 将来 of 他将来北京.
const CHANCE: f64 = -1.5;
pub struct Words<T>(PhantomData<T>);

impl<T: Table> Engine for Words<T> {
    type Options = ();
    const SCORES: &[&str] = &["probability", "doubt"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Words(PhantomData))
    }
}

impl<T: Table> Recognizer for Words<T> {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let (mut search, mut reading) = (work.scratch::<Search>(), work.scratch::<Reading>());
        let (lexicon, is_english) = (T::of(work), is_english(work));
        search.set(work, is_english);
        reading.set(work);
        for (start, section) in work.sections().iter().enumerate() {
            if !matches!(section.class, Class::Han | Class::Letters) {
                continue;
            }
            search.each(work, lexicon, start, |found| {
                let span = start..found.end;
                let (cuts, words, own) =
                    (reading.cuts(&span), reading.words(&span), reading.score(&span));
                let (mut score, mut doubt) = (f64::from(found.entry.score), CUT * cuts as f64);
                match (cuts, words) {
                    (0, 2..) if is_english => {
                        let text = work.text(span.clone());
                        if !senses(found.entry.text).any(|sense| suits(sense, text, found.form)) {
                            return Ok(());
                        }
                        score = own + T::PHRASE;
                    }
                    _ if is_english => return Ok(()),
                    // A word of the best reading has a tag, so it stands unless it is far worse.
                    (0, 1) if own > score + CUT => return Ok(()),
                    (0, count @ 2..) => {
                        // The lexer knows CC-CEDICT's words, and has chosen against this one.
                        score =
                            if T::IS_CORE { score.max(own + T::PHRASE) } else { own + T::PHRASE };
                        doubt = if count == span.len() { CHANCE } else { 0.0 };
                    }
                    (1.., _) if T::IS_CORE && reading.is_part(work, &span, lexicon) => {
                        (score, doubt) =
                            (own, part_doubt(found.entry.text, span.len()) * cuts as f64)
                    }
                    _ => {}
                }
                // A preferred term's bonus is no reason to keep its competitor off the chart.
                let is_rival = |node: Node| {
                    node.total() > score + doubt - 0.01 && node.feature(features::TERM).is_none()
                };
                if work.spanning(span.clone().into()).any(is_rival) {
                    return Ok(());
                }
                let mut node = work.node(span, "word");
                if doubt < 0.0 {
                    node.feature(features::ALTERNATIVE, "yes").score("doubt", doubt);
                }
                if is_english {
                    node.feature(features::LEMMA, found.key);
                    found.form.map(|form| node.feature(features::FORM, form));
                }
                work.add(node.score("probability", score)).map(drop)
            })?;
        }
        Ok(())
    }
}

/// The doubt for each end of a word that lies within one that the dictionary lacks. The grammar
/// can join a function word, as in 不是, but two single characters seldom mean their sum.
fn part_doubt(entry: &str, length: usize) -> f64 {
    let is_function_word = senses(entry).next().is_some_and(|sense| {
        !["n", "v", "a", "b", "d", "t", "s", "e"].contains(&sense.part) && !sense.is_name()
            || sense.feature("type").is_some()
            || sense.feature("position") == Some("degree")
    });
    match length {
        _ if is_function_word => -0.3,
        1 => -3.0,
        _ => -0.8,
    }
}
