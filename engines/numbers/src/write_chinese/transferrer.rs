//! Gives each expression its Chinese word.

use super::number::{fraction, ordinal, several};
use super::{date, quantity, time};
use crate::features::Features;
use crate::word::Word;
use weiyi_engine::{Engine, Host, Result, Transfer, Transferrer};

weiyi_engine::export! {
    /// Writes what `english-numbers` found in Chinese, by value: "4.2 million" is 420万.
    ///
    /// Digits that are not round stay as they were written, and nothing is ever rounded.
    transferrer "chinese-numerals" => ChineseNumerals,
}

pub struct ChineseNumerals;

impl Engine for ChineseNumerals {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(ChineseNumerals)
    }
}

impl Transferrer for ChineseNumerals {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        chinese(&work.node()).map_or(Ok(()), |word| word.offer(work))
    }
}

pub fn chinese(node: &dyn Features) -> Option<Word> {
    let text = match node.label() {
        "date" => date::write(node)?,
        "time" => time::write(node)?,
        "number" => quantity::number(node)?,
        "percent" => quantity::percent(node)?,
        "discount" => quantity::discount(node)?,
        "money" => quantity::money(node)?,
        "measure" => quantity::measure(node)?,
        "several" => several(node.decimal("value")?)?,
        "ordinal" => ordinal(node.whole("value")?, node.get("written")),
        "fraction" => fraction(node.decimal("value")?, node.decimal("denominator")?),
        "score" => format!("{}比{}", node.decimal("value")?, node.decimal("against")?),
        _ => return None,
    };
    Some(Word::new(text, node))
}
