//! Phrase-structure trees, and their alignment.
