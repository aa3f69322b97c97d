//! Leaves text as it is.

use weiyi_engine::{Class, Engine, Host, Result, Transfer, Transferrer, keys};

weiyi_engine::export! {
    /// Copies a node's text. It never declines, so it goes last in a list.
    ///
    /// A protected node's word is marked as protected too, and generators leave it alone.
    /// Score: `untranslated`, a high cost for each Han character of any other node.
    transferrer "copy" => Copier,
}

/// Worse than a guess in pinyin.
const UNTRANSLATED: f64 = -50.0;

struct Copier;

impl Engine for Copier {
    type Options = ();
    const SCORES: &[&str] = &["untranslated"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Copier)
    }
}

impl Transferrer for Copier {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        if let Some(text) = node.feature(keys::PROTECTED) {
            return work.offer(work.word(text).feature(keys::PROTECTED, text));
        }
        let sections = work.sections()[node.span().range()].iter();
        let han = sections.filter(|section| section.class == Class::Han).count();
        work.offer(work.word(node.text()).score("untranslated", UNTRANSLATED * han as f64))
    }
}
