//! CC-CEDICT as two lexicons of `weiyi-entries`' senses. It is a crate of its own so that editing
//! the core dictionary does not compile it again.

/// By folded Chinese word. The score is the word's log probability.
pub const CHINESE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/chinese.bin"));

/// By lower-case English gloss.
pub const ENGLISH: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/english.bin"));
