//! Translation by examples: exact and repaired matches, aligned fragments, online learning,
//! search, and word similarity.

mod aligned;
mod commands;
mod fragments;
mod index;
mod learning;
mod matching;
mod quoting;
mod recall;
mod repair;
mod sentence;
mod text;
mod written;
