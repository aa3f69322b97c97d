//! Leaves text as it is.

use weiyi_engine::{Engine, Host, Result, Transfer, Transferrer, keys};

weiyi_engine::export! {
    /// Copies a node's text. It never declines, so it goes last in a list.
    ///
    /// A protected node's word is marked as protected too, and generators leave it alone.
    transferrer "copy" => Copier,
}

struct Copier;

impl Engine for Copier {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Copier)
    }
}

impl Transferrer for Copier {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        work.offer(match work.node().feature(keys::PROTECTED) {
            Some(text) => work.word(text).feature(keys::PROTECTED, text),
            None => work.word(work.node().text()),
        })
    }
}
