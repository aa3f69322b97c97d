//! The one target word that an expression becomes.

use crate::features::{Features, Quantity};
use weiyi_engine::{Result, Transfer};

pub struct Word {
    pub text: String,
    pub features: Vec<(&'static str, String)>,
}

impl Word {
    /// A `number` tells the grammar what the noun after it must agree with.
    pub fn new(text: String, node: &dyn Features) -> Self {
        let mut features = Vec::new();
        if node.label() == "number" {
            let quantity = Quantity::of(node);
            let number = if quantity.is_one() { "singular" } else { "plural" };
            let sign = if quantity.is_negative { "-" } else { "" };
            let digits = node.get("value").or(quantity.low.written).unwrap_or_default();
            features.push(("number", number.into()));
            features.push(("value", format!("{sign}{}", digits.replace(',', ""))));
        }
        Word { text, features }
    }

    pub fn offer(&self, work: &Transfer) -> Result<()> {
        let mut word = work.word(&self.text);
        for (key, value) in &self.features {
            word.feature(key, value);
        }
        work.offer(word)
    }
}
