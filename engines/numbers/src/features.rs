//! Reads an expression back from a node.

use crate::decimal::Decimal;
use weiyi_engine::Node;

pub trait Features {
    fn label(&self) -> &str;

    fn get(&self, key: &str) -> Option<&str>;

    fn decimal(&self, key: &str) -> Option<Decimal> {
        Decimal::parse(self.get(key)?)
    }

    fn whole(&self, key: &str) -> Option<u32> {
        self.decimal(key)?.to_u32()
    }
}

impl Features for Node<'_> {
    fn label(&self) -> &str {
        Node::label(*self)
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.feature(key)
    }
}

/// One number. Digits that are too many, or only a code, have no value.
#[derive(Clone, Copy)]
pub struct Figure<'a> {
    pub value: Option<Decimal>,
    pub written: Option<&'a str>,
}

impl Figure<'_> {
    /// Its digits as they were written, or else its value as `write` has it.
    pub fn written_or(self, write: impl Fn(Decimal) -> String) -> Option<String> {
        self.written.map(String::from).or_else(|| self.value.map(write))
    }
}

/// A number, or two that make a range or a rough pair.
pub struct Quantity<'a> {
    pub low: Figure<'a>,
    /// The other end, after `to` or `or`.
    pub high: Option<(&'static str, Figure<'a>)>,
    pub is_negative: bool,
    pub bound: Option<&'a str>,
}

impl<'a> Quantity<'a> {
    pub fn of(node: &'a dyn Features) -> Self {
        let high = ["to", "or"].into_iter().find_map(|joint| {
            let value = Some(node.decimal(joint)?);
            Some((joint, Figure { value, written: node.get("to-written") }))
        });
        Quantity {
            low: Figure { value: node.decimal("value"), written: node.get("written") },
            high,
            is_negative: node.get("sign").is_some(),
            bound: node.get("bound"),
        }
    }

    /// Whether it is one number, and no estimate.
    pub fn is_exact(&self) -> bool {
        self.high.is_none() && self.bound.is_none()
    }

    pub fn is_one(&self) -> bool {
        self.is_exact() && !self.is_negative && self.low.value == Some(Decimal::whole(1))
    }
}
