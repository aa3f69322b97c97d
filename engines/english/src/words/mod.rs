//! English source text as tokens, with their Penn tags and lemmas.

mod casing;
mod clues;
mod commands;
mod constraints;
mod contractions;
mod lattice;
mod lemmas;
mod model;
mod recognizer;
mod tag;
mod tagger;
mod tokens;
mod training;
mod treebank;
mod vocabulary;
mod word;

#[cfg(test)]
mod tests;
