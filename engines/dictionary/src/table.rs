//! The compiled dictionaries.
//!
//! A key is a folded word, and its score the word's log probability. Its text has a line for each
//! sense: the translation, a tab, the cost in tenths, and perhaps a tab and the labels that the
//! word before must have. Senses with such a condition come first.

/// One of the built-in dictionaries.
pub trait Table: Send + Sync + 'static {
    const BYTES: &'static [u8];
}

pub struct Core;

impl Table for Core {
    const BYTES: &'static [u8] = include_bytes!(concat!(env!("OUT_DIR"), "/core.bin"));
}

pub struct Cedict;

impl Table for Cedict {
    const BYTES: &'static [u8] = include_bytes!(concat!(env!("OUT_DIR"), "/cedict.bin"));
}

pub struct Sense<'a> {
    pub text: &'a str,
    pub cost: f64,
    /// Labels apart by spaces. Empty for a sense that fits anywhere.
    pub after: &'a str,
}

pub fn senses(entry: &str) -> impl Iterator<Item = Sense<'_>> + Clone {
    entry.split('\n').filter_map(|line| {
        let mut fields = line.split('\t');
        let (text, tenths) = (fields.next()?, fields.next()?.parse::<u16>().ok()?);
        Some(Sense {
            text,
            cost: f64::from(tenths) / 10.0,
            after: fields.next().unwrap_or_default(),
        })
    })
}
