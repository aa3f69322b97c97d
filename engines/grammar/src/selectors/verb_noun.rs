//! A verb before two nouns: 维护消费者权益 is a verb with its object, 保护环境措施 one noun phrase.

use super::{Word, dependents, settle};
use weiyi_chinese::features::CUE;
use weiyi_engine::{Chart, Engine, Host, Node, Result, Selection, Selector};

weiyi_engine::export! {
    /// Settles whether a verb before two nouns takes both as its object, or with the first describes
    /// the second. Put it after `parser`.
    ///
    /// It judges the phrases of rules marked `ambiguity verb-object` and `ambiguity verb-modifier`, by
    /// collocations, by whether the last noun can be the doer or name a deed, and by rhythm.
    selector "verb-noun-noun" => VerbNounNoun,
}

const COLLOCATION: f64 = 2.0;
/// A verb of one syllable seldom starts a compound.
const SHORT_VERB: f64 = 0.7;
const DOER: f64 = 1.0;
const NAMES_A_DEED: f64 = 1.2;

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

fn as_object<'s>(chart: &Chart<'s>, node: Node<'s>) -> Option<f64> {
    let (verb, object) = (Word::of(chart, node)?, Word::of(chart, dependents(node).next_back()?)?);
    let chose = |a: Word, b: Word| {
        a.feature(CUE).parse().is_ok_and(|at| b.node.span().range().contains(&at))
    };
    let rhythm = if verb.node.span().range().len() == 1 { SHORT_VERB } else { 0.0 };
    Some(rhythm + if chose(verb, object) || chose(object, verb) { COLLOCATION } else { 0.0 })
}

fn as_modifier<'s>(chart: &Chart<'s>, node: Node<'s>) -> Option<f64> {
    let noun = Word::of(chart, node)?;
    match () {
        () if noun.is("frame", &["to", "ing", "clause"]) => Some(NAMES_A_DEED),
        () if noun.is("class", &["human", "title", "org", "animal"]) => Some(DOER),
        () => None,
    }
}
