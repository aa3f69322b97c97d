//! The ARPA format, in which other toolkits exchange backoff models.

mod complete;
mod parse;
mod write;

use crate::Error;
use crate::budget::Budget;
use crate::gram::Entry;
use crate::vocabulary::Vocabulary;
use std::io::Read;
use weiyi_spill::Tape;

/// A file's words, and the entries of each order as [`crate::model::compile`] takes them.
pub fn read(
    source: impl Read,
    name: &str,
    budget: &Budget,
) -> Result<(Vocabulary, Vec<Tape<Entry>>), Error> {
    let (vocabulary, mut orders) = parse::parse(source, name)?;
    complete::complete(&mut orders);
    let record = |entries: Vec<Entry>| {
        let mut tape = budget.tape();
        entries.into_iter().try_for_each(|entry| tape.push(entry)).map(|()| tape)
    };
    match orders.into_iter().map(record).collect() {
        Ok(orders) => Ok((vocabulary, orders)),
        Err(cause) => Err(Error::Unwritable { path: budget.folder.clone(), cause }),
    }
}
