//! How alike two Chinese words are.
