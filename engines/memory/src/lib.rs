//! Translation by examples: exact and repaired matches, aligned fragments, search, and word similarity.

mod commands;
mod fragments;
mod index;
mod matching;
mod quoting;
mod repair;
mod sentence;
mod text;
mod written;
