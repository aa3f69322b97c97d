//! Which word a prepositional phrase belongs to.

use super::{Word, dependents, settle};
use crate::forest;
use weiyi_engine::{Chart, Engine, Host, Node, Result, Selection, Selector};

weiyi_engine::export! {
    /// Settles which word a prepositional phrase belongs to. Put it after `parser`.
    ///
    /// It judges the phrases of rules marked `ambiguity attachment`: a word takes the preposition that
    /// its dictionary row names, a time goes with a verb, and a name or a pronoun takes none.
    selector "attachment" => Attachment,
}

const GOVERNED: f64 = 2.5;
const TIME_OF_A_NOUN: f64 = -1.0;
const AFTER_A_NAME: f64 = -1.0;

pub struct Attachment;

impl Engine for Attachment {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Attachment)
    }
}

impl Selector for Attachment {
    fn select(&self, work: &Selection) -> Result<()> {
        settle(work, |kind, node| (kind == "attachment").then(|| weigh(work, node))?);
        Ok(())
    }
}

fn weigh<'s>(chart: &Chart<'s>, node: Node<'s>) -> Option<f64> {
    let (site, mut phrase) = (Word::of(chart, node)?, dependents(node).next()?);
    let preposition = Word::of(chart, phrase)?;
    if site.is("coverb", &[preposition.feature("coverb")])
        && !preposition.feature("coverb").is_empty()
    {
        return Some(GOVERNED);
    }
    while dependents(phrase).next().is_none() {
        phrase = forest::head(phrase)?;
    }
    let object = Word::of(chart, dependents(phrase).next_back()?)?;
    let is_time = object.is("class", &["time"])
        || ["t", "date", "time"].contains(&object.translation.label());
    match site.translation.label() {
        "n" if is_time
            && !site.is("class", &["time", "event"])
            && !["of", "for", "在"].contains(&preposition.node.text()) =>
        {
            Some(TIME_OF_A_NOUN)
        }
        "r" | "nr" | "ns" => Some(AFTER_A_NAME),
        _ => None,
    }
}
