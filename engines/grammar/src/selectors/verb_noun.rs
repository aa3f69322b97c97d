//! A verb before two nouns: 维护消费者权益 is a verb with its object, 保护环境措施 one noun phrase.

use super::{Word, dependents, settle};
use crate::forest::{self, AMBIGUITY};
use weiyi_chinese::features::CUE;
use weiyi_engine::{Chart, Engine, Host, Node, Result, Selection, Selector};

weiyi_engine::export! {
    /// Settles whether a verb before two nouns takes both as its object, or with the first describes
    /// the second. Put it after `parser`.
    ///
    /// It judges the phrases of rules marked `ambiguity verb-object` and `ambiguity verb-modifier`, by
    /// collocations, and by whether the last noun can be the doer or name a deed.
    selector "verb-noun-noun" => VerbNounNoun,
}

const COLLOCATION: f64 = 1.5;
const DOER: f64 = 0.8;
const NAMES_A_DEED: f64 = 1.0;

pub struct VerbNounNoun;

impl Engine for VerbNounNoun {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(VerbNounNoun)
    }
}

impl Selector for VerbNounNoun {
    fn select(&self, work: &Selection) -> Result<()> {
        settle(work, |kind, node| match kind {
            "verb-object" => as_object(work, node),
            "verb-modifier" => as_modifier(work, node),
            _ => None,
        });
        Ok(())
    }
}

/// Whether the dictionary chose either word's sense for the other's sake.
fn collocate(verb: Word, noun: Word) -> bool {
    let chose = |a: Word, b: Word| {
        a.feature(CUE).parse().is_ok_and(|at| b.node.span().range().contains(&at))
    };
    chose(verb, noun) || chose(noun, verb)
}

/// The verb and the head of its object, in a phrase or down the heads of one.
fn verb_and_object<'s>(chart: &Chart<'s>, mut phrase: Node<'s>) -> Option<[Word<'s>; 2]> {
    while phrase.feature(AMBIGUITY) != Some("verb-object") {
        phrase = forest::head(phrase)?;
    }
    Some([Word::of(chart, phrase)?, Word::of(chart, dependents(phrase).next_back()?)?])
}

fn as_object<'s>(chart: &Chart<'s>, node: Node<'s>) -> Option<f64> {
    let [verb, noun] = verb_and_object(chart, node)?;
    let is_second_noun = dependents(node).next_back()?.span() != noun.node.span();
    (is_second_noun && collocate(verb, noun)).then_some(COLLOCATION)
}

fn as_modifier<'s>(chart: &Chart<'s>, node: Node<'s>) -> Option<f64> {
    let (noun, mut modifiers) = (Word::of(chart, node)?, dependents(node));
    let [verb, object] = match (modifiers.next()?, modifiers.next()) {
        (verb, Some(object)) => [Word::of(chart, verb)?, Word::of(chart, object)?],
        (phrase, None) => verb_and_object(chart, phrase)?,
    };
    let kind = match () {
        () if noun.is("frame", &["to", "ing", "clause"]) => NAMES_A_DEED,
        () if noun.is("class", &["human", "title", "animal"]) => DOER,
        () => 0.0,
    };
    Some(kind + if collocate(verb, object) { COLLOCATION } else { 0.0 })
}
