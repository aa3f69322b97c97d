//! What `glossary` tells `terms` about a node.

use weiyi_corpus::Part;

pub use weiyi_chinese::features::{TERM, TRADITIONAL};

/// The labels of its parts of speech, best first and apart by spaces.
pub const PARTS: &str = "parts";

/// A part of speech, with the keys of its features.
pub struct Keys {
    pub label: &'static str,
    /// The translation as this part.
    pub text: &'static str,
    /// The form of the English source as this part, if it is inflected.
    pub form: &'static str,
}

/// In the order of [`Part`].
pub const KEYS: [Keys; 5] = [
    Keys { label: "n", text: "as-n", form: "form-n" },
    Keys { label: "v", text: "as-v", form: "form-v" },
    Keys { label: "a", text: "as-a", form: "form-a" },
    Keys { label: "d", text: "as-d", form: "form-d" },
    Keys { label: "nz", text: "as-nz", form: "form-nz" },
];

pub fn keys_of(part: Part) -> &'static Keys {
    &KEYS[part as usize]
}
