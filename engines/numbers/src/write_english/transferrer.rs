//! Gives each expression its English word.

use super::number::{fraction, ordinal, several};
use super::{date, quantity, time};
use crate::features::Features;
use crate::word::Word;
use weiyi_engine::{Engine, Host, Result, Transfer, Transferrer};

weiyi_engine::export! {
    /// Writes what `numbers` found in English, by value: 35亿 is "3.5 billion".
    ///
    /// Plain digits stay as they were written, and nothing is ever rounded.
    transferrer "numerals" => Numerals,
}

pub struct Numerals;

impl Engine for Numerals {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Numerals)
    }
}

impl Transferrer for Numerals {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        english(&work.node()).map_or(Ok(()), |word| word.offer(work))
    }
}

pub fn english(node: &dyn Features) -> Option<Word> {
    let adverbial = |(text, at): (String, &str)| Word { text, features: vec![("at", at.into())] };
    let text = match node.label() {
        "date" => return date::write(node).map(adverbial),
        "time" => return time::write(node).map(adverbial),
        "number" => quantity::number(node)?,
        "percent" => quantity::percent(node)?,
        "discount" => format!("{} off", quantity::percent(node)?),
        "money" => quantity::money(node)?,
        "measure" => quantity::measure(node)?,
        "several" => several(node.decimal("value")?)?,
        "ordinal" => ordinal(node.whole("value")?),
        "fraction" => fraction(node.decimal("value")?, node.decimal("denominator")?),
        "score" => {
            let mark = if node.get("ratio").is_some() { ':' } else { '-' };
            format!(
                "{}{mark}{}",
                node.decimal("value")?.grouped(),
                node.decimal("against")?.grouped()
            )
        }
        _ => return None,
    };
    Some(Word::new(text, node))
}
